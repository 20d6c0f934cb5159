//! What the shape of a pattern's automaton says about how to run it fast.

use std::collections::BTreeSet;

use crate::model::Dfa;

/// Inclusive ranges of bytes, none of which holds both 0x7F and 0x80.
pub(crate) type ByteClass = Vec<(u8, u8)>;

/// More ranges than this cost a vector loop more than it gains.
const MAX_RANGES: usize = 4;

/// A class with ranges repeated, if need be, to make up that number.
type FullClass = [(u8, u8); MAX_RANGES];

pub(crate) fn byte_ranges(contains: impl Fn(u8) -> bool) -> ByteClass {
    let mut ranges = ByteClass::new();
    for byte in (0..=255).filter(|&byte| contains(byte)) {
        match ranges.last_mut() {
            Some((_, high)) if *high + 1 == byte && byte != 0x80 => *high = byte,
            _ => ranges.push((byte, byte)),
        }
    }
    ranges
}

/// The bytes on which `state` stays, if few ranges name them (`true`) or all others (`false`).
pub(crate) fn shortcut(dfa: &Dfa, state: u16) -> Option<(ByteClass, bool)> {
    shortcut_stopping(dfa, state, |_| false)
}

/// The same, but it also stops at the bytes that are `rare`.
fn shortcut_stopping(dfa: &Dfa, state: u16, rare: fn(u8) -> bool) -> Option<(ByteClass, bool)> {
    // A shortcut sees the bytes of the text, and not those of their classes.
    let knows_no_class =
        dfa.classes.is_empty() || (0xC2..=0xF4).all(|it| dfa.step(state, it) == state);
    let stays = |byte: u8| {
        // UTF-8 never holds these, so they may go with their neighbours.
        let byte = match byte {
            0xC0 | 0xC1 => 0xC2,
            0xF5.. => 0xF4,
            other => other,
        };
        !rare(byte) && dfa.step(state, byte) == state && (byte.is_ascii() || knows_no_class)
    };
    let (inside, outside) = (byte_ranges(stays), byte_ranges(|byte| !stays(byte)));
    let best = if inside.len() <= outside.len() || outside.is_empty() {
        (inside, true)
    } else {
        (outside, false)
    };
    (1..=MAX_RANGES).contains(&best.0.len()).then_some(best)
}

/// The shortcut of every state, the dead one included, as the runtime takes them.
pub(crate) fn shortcuts(dfa: &Dfa) -> Vec<Option<(FullClass, bool)>> {
    let filled = |(class, inside): (ByteClass, bool)| {
        (
            std::array::from_fn(|index| class[index % class.len()]),
            inside,
        )
    };
    // A table goes on by itself where a shortcut stops early. So control characters can be one
    // range, and so can the braces with the `|` between them.
    let rarities: [fn(u8) -> bool; 4] = [
        |_| false,
        |byte| byte == b'|',
        |byte| byte < b' ',
        |byte| byte < b' ' || byte == b'|',
    ];
    let of_state = |state| (rarities.iter()).find_map(|&rare| shortcut_stopping(dfa, state, rare));
    [None]
        .into_iter()
        .chain(dfa.states().map(|state| of_state(state).map(filled)))
        .collect()
}

pub(super) fn bytes(class: &[(u8, u8)]) -> impl Iterator<Item = u8> + Clone {
    class.iter().flat_map(|&(low, high)| low..=high)
}

/// If the pattern matches any run of some ASCII bytes, in few ranges, and goes on after one only as
/// it would start: those bytes, and the others with which it can go on.
pub(super) fn blank_run(dfa: &Dfa) -> Option<(ByteClass, ByteClass)> {
    let start = |byte| dfa.step(Dfa::START, byte);
    let mut runs = [b' ']
        .into_iter()
        .chain(0..0x80)
        .map(|byte| (byte, start(byte)));
    let (_, run) = runs.find(|&(byte, run)| dfa.accepts(run) && dfa.step(run, byte) == run)?;
    let is_blank = |byte: u8| byte.is_ascii() && dfa.step(run, byte) == run;
    let class = byte_ranges(is_blank);
    let sequels = byte_ranges(|byte| dfa.step(run, byte) != 0 && !is_blank(byte));
    let starts_alike = bytes(&class)
        .chain(bytes(&sequels))
        .all(|byte| dfa.step(run, byte) == start(byte));
    (starts_alike && dfa.is_complete && class.len() <= MAX_RANGES).then_some((class, sequels))
}

/// Whether `rival` can still be matching where `skip` has a match.
pub(super) fn may_outlast(rival: &Dfa, skip: &Dfa) -> bool {
    if !rival.is_complete {
        return true;
    }
    let mut seen = BTreeSet::new();
    let mut pending = vec![(Dfa::START, Dfa::START)];
    while let Some((ours, theirs)) = pending.pop() {
        if skip.accepts(theirs) {
            return true;
        }
        let steps = (0..=255).map(|byte| (rival.step(ours, byte), skip.step(theirs, byte)));
        pending.extend(steps.filter(|&next| next.0 != 0 && next.1 != 0 && seen.insert(next)));
    }
    false
}

/// Whether the pattern can read any distance and still come back with a short token: its own
/// earlier match or, if it `has_rivals`, another's. What one of `others` takes is not read in vain.
pub(crate) fn may_read_in_vain(dfa: &Dfa, has_rivals: bool, others: &[&Dfa]) -> bool {
    let mut taken: BTreeSet<_> = dfa.states().filter(|&state| dfa.accepts(state)).collect();
    for other in others {
        taken.extend(states_taken_by(other, dfa));
    }
    let mut frontier: Vec<_> = taken.iter().copied().collect();
    frontier.extend(has_rivals.then_some(Dfa::START));
    // A path through more states than there are holds a cycle.
    for _ in dfa.states() {
        frontier = frontier
            .iter()
            .flat_map(|&state| dfa.successors(state))
            .filter(|next| !taken.contains(next))
            .collect();
        frontier.sort_unstable();
        frontier.dedup();
    }
    !frontier.is_empty()
}

/// The states of `dfa` that only text which `other` matches leads to.
fn states_taken_by(other: &Dfa, dfa: &Dfa) -> BTreeSet<u16> {
    let mut seen = BTreeSet::from([(Dfa::START, Dfa::START)]);
    let mut pending = vec![(Dfa::START, Dfa::START)];
    let mut taken: BTreeSet<_> = dfa.states().collect();
    while let Some((ours, theirs)) = pending.pop() {
        if !other.accepts(theirs) {
            taken.remove(&ours);
        }
        let steps = (0..=255).map(|byte| (dfa.step(ours, byte), other.step(theirs, byte)));
        pending.extend(steps.filter(|&next| next.0 != 0 && seen.insert(next)));
    }
    taken
}
