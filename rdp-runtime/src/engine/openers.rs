//! Finds the opener of each closer that recovery has invented, for its message to point to.

use alloc::vec::Vec;

use super::Vocabulary;
use super::machine::{Machine, Observer, Reason, Thread};
use super::recover::Mistake;
use crate::Span;
use crate::tables::{Address, Op, Role};

/// Most openers lie within so many bytes of their closers.
const NEAR: usize = 1 << 12;

/// A rule call under way.
#[derive(Clone, Copy, Default)]
struct Call {
    /// The last keyword that it has taken itself, and its first token if that is one.
    keyword: Option<Span>,
    opener: Option<Span>,
    has_begun: bool,
}

/// Follows the parse of the mended input.
struct Pairing<'a> {
    words: Vocabulary<'a>,
    calls: Vec<Call>,
    brackets: Vec<Span>,
    /// The openers, each with the number of the edit that invents its closer.
    found: Vec<(usize, Span)>,
    /// Whether an opener may lie before the place where it began to follow.
    may_have_missed: bool,
}

/// Makes each of the `mistakes` that asks for it point to its opener. The parse begins with `start`.
pub(super) fn point_to_openers(
    machine: &mut Machine<'_, '_>,
    start: &Thread,
    words: Vocabulary<'_>,
    mistakes: Vec<Mistake>,
) -> Vec<Mistake> {
    let found = find(machine, start, words, &mistakes);
    let point = |mut mistake: Mistake| {
        let edits = &mistake.edits;
        let opener = found.get(found.partition_point(|opener| opener.0 < edits.start));
        if let Some(opener) = opener.filter(|it| mistake.names_opener && it.0 < edits.end) {
            mistake.diagnostic = words.point_to_opener(mistake.diagnostic, opener.1);
        }
        mistake
    };
    mistakes.into_iter().map(point).collect()
}

fn find(
    machine: &mut Machine<'_, '_>,
    start: &Thread,
    words: Vocabulary<'_>,
    mistakes: &[Mistake],
) -> Vec<(usize, Span)> {
    let may_close = |token| {
        let closes =
            |op: &Op| matches!(*op, Op::Match { token: it, role: Role::Closes, .. } if it == token);
        words.is_keyword(token) || words.program.ops.iter().any(closes)
    };
    let asking = mistakes.iter().filter(|mistake| mistake.names_opener);
    let edits = asking.flat_map(|it| machine.edits.get(it.edits.clone()).unwrap_or_default());
    let mut closers =
        (edits.filter(|edit| edit.invents.is_some_and(may_close))).map(|edit| edit.from.distance());
    let Some(first) = closers.next() else {
        return Vec::new();
    };
    let last = closers.next_back().unwrap_or(first);
    let near = machine.last_milestone(|it| it.position.distance() + NEAR < first);
    let mut follow = |from: &Thread| {
        let mut pairing = Pairing {
            words,
            calls: Vec::new(),
            brackets: Vec::new(),
            found: Vec::new(),
            may_have_missed: false,
        };
        machine.show_up_to(from, last + 1, &mut pairing);
        pairing
    };
    let pairing = near.map(|it| follow(&it)).filter(|it| !it.may_have_missed);
    pairing.unwrap_or_else(|| follow(start)).found
}

impl Observer for Pairing<'_> {
    fn operation(&mut self, op: Op, machine: &mut Machine<'_, '_>) {
        match op {
            Op::Call { .. } => self.calls.push(Call::default()),
            Op::Return => drop(self.calls.pop()),
            Op::Match { token, role, .. } => self.take(&machine.thread, token, role),
            _ => {}
        }
    }

    fn choice(&mut self, _: u32, _: Address, _: Reason, _: &Thread) {}
}

impl Pairing<'_> {
    /// A keyword that ends its rule closes the keyword that began it, or else the caller's last one.
    fn take(&mut self, thread: &Thread, token: u16, role: Role) {
        let (next, is_keyword) = (&thread.next, self.words.is_keyword(token));
        let ends_rule = || self.words.program.ops[thread.address as usize + 1] == Op::Return;
        let opener = match (role, &self.calls[..]) {
            (Role::Closes, _) => {
                self.may_have_missed |= next.invented && self.brackets.is_empty();
                self.brackets.pop()
            }
            (_, calls) if next.invented && is_keyword && ends_rule() => {
                self.may_have_missed |= calls.len() < 2;
                let caller = calls.get(calls.len().saturating_sub(2));
                let call = calls.last().filter(|call| call.has_begun);
                call.and_then(|call| call.opener.or(caller?.keyword))
            }
            _ => None,
        };
        // An opener that is invented too is empty.
        if let Some(opener) = opener.filter(|it| next.invented && it.start < it.end) {
            self.found.push((thread.position.edits, opener));
        }
        self.brackets
            .extend((role == Role::Opens).then_some(next.span));
        if let Some(call) = self.calls.last_mut() {
            if is_keyword {
                call.keyword = Some(next.span);
                call.opener = call.opener.or((!call.has_begun).then_some(next.span));
            }
            call.has_begun = true;
        }
    }
}
