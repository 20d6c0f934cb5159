//! Tells keywords from other words where they stand: one load, one multiplication, one comparison.

use alloc::vec::Vec;

use super::{Found, INVALID};

/// An open-addressed table of keywords. `Slots` is an array in generated code.
#[derive(Clone, Debug)]
pub struct Keywords<Slots, const ANY_CASE: bool> {
    slots: Slots,
    shape: Shape,
}

#[derive(Clone, Copy, Debug)]
struct Shape {
    /// The length of the longest keyword.
    longest: usize,
    multiplier: u64,
    /// Whether every keyword has the first slot that is tried for it.
    is_perfect: bool,
}

/// How many multipliers are tried for a perfect hash. Some 40 keywords usually get one.
const MULTIPLIERS: u32 = 100;

/// An odd number whose bits look random.
const MIX: u64 = 0x9E37_79B9_7F4A_7C15;

/// One place in a table of [`Keywords`].
#[derive(Clone, Copy, Debug)]
pub struct Slot<'a> {
    /// The first eight bytes of the keyword, in the bits of `counts`.
    head: u64,
    counts: u64,
    word: &'a [u8],
    token: u16,
}

/// The bit in which the cases of an ASCII letter differ.
const CASE: u8 = 0x20;

impl Slot<'_> {
    const EMPTY: Self = Self {
        // No word matches it, not even an empty one.
        head: 1,
        counts: 0,
        word: &[],
        token: INVALID,
    };

    /// How many slots a table for this many keywords has: enough that most words hit an empty one.
    #[must_use]
    pub const fn count_for(keywords: usize) -> usize {
        (keywords * 4 + 2).next_power_of_two()
    }
}

impl<'a, const SLOTS: usize, const ANY_CASE: bool> Keywords<[Slot<'a>; SLOTS], ANY_CASE> {
    /// Builds the table at compile time. `SLOTS` is a power of two from [`Slot::count_for`].
    #[must_use]
    pub const fn new(keywords: &[(&'a str, u16)]) -> Self {
        let mut slots = [Slot::EMPTY; SLOTS];
        let shape = Self::fill(&mut slots, keywords);
        Self { slots, shape }
    }
}

impl<'a, const ANY_CASE: bool> Keywords<Vec<Slot<'a>>, ANY_CASE> {
    /// Builds the table at run time.
    #[must_use]
    pub fn collect(keywords: &[(&'a str, u16)]) -> Self {
        let mut slots = alloc::vec![Slot::EMPTY; Slot::count_for(keywords.len())];
        let shape = Self::fill(&mut slots, keywords);
        Self { slots, shape }
    }
}

impl<'a, Slots: AsRef<[Slot<'a>]>, const ANY_CASE: bool> Keywords<Slots, ANY_CASE> {
    /// The keyword that the match from `start` spells, or else that match unchanged.
    #[allow(
        clippy::inline_always,
        reason = "the size of the table is then a constant"
    )]
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[must_use]
    pub fn find(&self, text: &[u8], start: usize, (other, end): Found) -> Found {
        let (length, slots) = (end - start, self.slots.as_ref());
        let Shape {
            longest,
            multiplier,
            is_perfect,
        } = self.shape;
        // Neither a word's length nor whether it is a keyword can be predicted, so this avoids
        // branches on them.
        let may_be_long = length.wrapping_sub(9) < longest.saturating_sub(8);
        if may_be_long {
            return (self.find_slowly(text, start, (other, end)), end);
        }
        // Calling `head` for the end of the text would cost every word a stack frame.
        let eight = match super::runs::chunk_at(text, start) {
            Some(&eight) => u64::from_le_bytes(eight),
            None => (text.iter().skip(start)).rfold(0, |later, &byte| later << 8 | u64::from(byte)),
        };
        let home = home(Self::first_bytes(eight, length), multiplier, slots.len());
        let is_word = |slot: &Slot<'_>| {
            (eight & slot.counts ^ slot.head) | (slot.word.len() ^ length) as u64 == 0
        };
        let token = if is_perfect {
            let slot = &slots[home];
            // If the optimiser sees through the pair, it makes a branch of this.
            core::hint::black_box([other, slot.token])[usize::from(is_word(slot))]
        } else {
            probe(slots, home, other, is_word)
        };
        (token, end)
    }

    /// For a word as long as a long keyword.
    #[cold]
    #[inline(never)]
    fn find_slowly(&self, text: &[u8], start: usize, (other, end): Found) -> u16 {
        let (word, slots) = (&text[start..end], self.slots.as_ref());
        let is_word = |slot: &Slot<'_>| {
            if ANY_CASE {
                slot.word.eq_ignore_ascii_case(word)
            } else {
                slot.word == word
            }
        };
        let home = home(Self::hashed(word), self.shape.multiplier, slots.len());
        probe(slots, home, other, is_word)
    }

    /// What goes into the hash from the first `length` of `eight` bytes. Past eight, the length
    /// counts modulo eight. The parser waits for this, and a shift is quicker than a table of masks.
    #[inline]
    #[allow(clippy::cast_possible_truncation, reason = "only three bits count")]
    const fn first_bytes(eight: u64, length: usize) -> u64 {
        let cases = u64::from_ne_bytes([if ANY_CASE { CASE } else { 0 }; 8]);
        (eight & !cases).wrapping_shl((length as u32).wrapping_mul(8).wrapping_neg())
    }

    /// Long keywords often share a prefix, so their last bytes count too.
    const fn hashed(word: &[u8]) -> u64 {
        let tail = match word.last_chunk() {
            Some(&eight) if word.len() > 8 => Self::first_bytes(u64::from_le_bytes(eight), 8),
            _ => 0,
        };
        let length = if word.len() > 8 { 8 } else { word.len() };
        Self::first_bytes(head(word), length) ^ tail.rotate_left(20)
    }

    /// A multiplier that gives each keyword a slot of its own, if one is soon found.
    const fn perfect_multiplier(keywords: &[(&'a str, u16)], slots: usize) -> Option<u64> {
        const MOST: usize = 63;
        if slots > Slot::count_for(MOST) || keywords.len() > MOST {
            return None;
        }
        let (mut hashes, mut at) = ([0; MOST], 0);
        while at < keywords.len() {
            hashes[at] = Self::hashed(keywords[at].0.as_bytes());
            at += 1;
        }
        let (mut multiplier, mut tries) = (MIX, 0);
        while tries < MULTIPLIERS {
            let (mut is_taken, mut at) = ([false; Slot::count_for(MOST)], 0);
            while at < keywords.len() && !is_taken[home(hashes[at], multiplier, slots)] {
                is_taken[home(hashes[at], multiplier, slots)] = true;
                at += 1;
            }
            if at == keywords.len() {
                return Some(multiplier);
            }
            (multiplier, tries) = (multiplier.wrapping_mul(MIX), tries + 1);
        }
        None
    }

    const fn fill(slots: &mut [Slot<'a>], mut keywords: &[(&'a str, u16)]) -> Shape {
        let (multiplier, is_perfect) = match Self::perfect_multiplier(keywords, slots.len()) {
            Some(multiplier) => (multiplier, true),
            None => (MIX, false),
        };
        let mut longest = 0;
        while let &[(word, token), ref others @ ..] = keywords {
            let word = word.as_bytes();
            let mut index = home(Self::hashed(word), multiplier, slots.len());
            while slots[index].token != INVALID {
                index = (index + 1) % slots.len();
            }
            let (mut counts, mut at) = (0, 0);
            while at < word.len() && at < 8 {
                counts |= if ANY_CASE && word[at].is_ascii_alphabetic() {
                    (!CASE) as u64
                } else {
                    0xFF
                } << (8 * at);
                at += 1;
            }
            slots[index] = Slot {
                head: head(word) & counts,
                counts,
                word,
                token,
            };
            longest = if word.len() > longest {
                word.len()
            } else {
                longest
            };
            keywords = others;
        }
        Shape {
            longest,
            multiplier,
            is_perfect,
        }
    }
}

#[inline]
fn probe(
    slots: &[Slot<'_>],
    mut index: usize,
    other: u16,
    is_word: impl Fn(&Slot<'_>) -> bool,
) -> u16 {
    loop {
        let slot = &slots[index];
        if slot.token == INVALID {
            return other;
        }
        if is_word(slot) {
            return slot.token;
        }
        index = (index + 1) & (slots.len() - 1);
    }
}

/// The first eight bytes of `word`, or all, the first lowest.
const fn head(word: &[u8]) -> u64 {
    if let Some(&eight) = word.first_chunk() {
        return u64::from_le_bytes(eight);
    }
    let (mut packed, mut at) = (0, 0);
    while at < word.len() {
        packed |= (word[at] as u64) << (8 * at);
        at += 1;
    }
    packed
}

/// The top bits of a product are the best mixed.
#[inline]
#[allow(
    clippy::cast_possible_truncation,
    reason = "it is below the number of slots"
)]
const fn home(hashed: u64, multiplier: u64, slots: usize) -> usize {
    (hashed.wrapping_mul(multiplier) >> (64 - slots.trailing_zeros())) as usize
}

#[cfg(test)]
mod tests {
    use std::format;
    use std::string::String;
    use std::vec::Vec;

    use super::Keywords;

    const OTHER: u16 = 999;

    #[test]
    fn perfect_and_crowded_tables_find_their_keywords_and_nothing_else() {
        for (count, longest, is_perfect) in [(20, 8, true), (20, 12, true), (300, 12, false)] {
            let spell = |n: usize| format!("{n:a<width$}", width = 1 + n % longest);
            let words: Vec<String> = (0..count).map(spell).collect();
            let keywords: Vec<_> = words.iter().map(String::as_str).zip(2..).collect();
            let table = Keywords::<_, true>::collect(&keywords);
            assert_eq!(table.shape.is_perfect, is_perfect);
            for word in &words {
                let near = [word.to_uppercase(), format!("{word}a"), word[1..].into()];
                for (word, after) in near.iter().flat_map(|it| [(it, ""), (it, " aaaaaaaa")]) {
                    let known = keywords.iter().find(|it| it.0.eq_ignore_ascii_case(word));
                    let text = format!("{word}{after}");
                    let found = table.find(text.as_bytes(), 0, (OTHER, word.len()));
                    assert_eq!(found.0, known.map_or(OTHER, |it| it.1), "{text}");
                }
            }
        }
    }
}
