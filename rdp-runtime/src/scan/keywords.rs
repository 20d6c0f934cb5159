//! Tells keywords from other words where they stand: one load, one multiplication, one comparison.

use super::runs::low_seven_in;
use super::{Found, INVALID};

/// An open-addressed table of keywords. `Slots` is an array in generated code.
#[derive(Clone, Debug)]
pub struct Keywords<Slots, const ANY_CASE: bool> {
    slots: Slots,
    longest: usize,
}

/// One place in a table of [`Keywords`].
#[derive(Clone, Copy, Debug)]
pub struct Slot<'a> {
    head: u64,
    word: &'a [u8],
    token: u16,
}

impl Slot<'_> {
    const EMPTY: Self = Self {
        head: 0,
        word: &[],
        token: INVALID,
    };

    /// How many slots a table for this many keywords has: enough that most words hit an empty one.
    #[must_use]
    pub const fn count_for(keywords: usize) -> usize {
        (keywords * 4).next_power_of_two()
    }
}

impl<'a, const SLOTS: usize, const ANY_CASE: bool> Keywords<[Slot<'a>; SLOTS], ANY_CASE> {
    /// Builds the table at compile time. `SLOTS` comes from [`Slot::count_for`].
    #[must_use]
    pub const fn new(keywords: &[(&'a str, u16)]) -> Self {
        let mut slots = [Slot::EMPTY; SLOTS];
        let longest = fill(&mut slots, keywords, ANY_CASE);
        Self { slots, longest }
    }
}

impl<'a, const ANY_CASE: bool> Keywords<alloc::vec::Vec<Slot<'a>>, ANY_CASE> {
    /// Builds the table at run time.
    #[must_use]
    pub fn collect(keywords: &[(&'a str, u16)]) -> Self {
        let mut slots = alloc::vec![Slot::EMPTY; Slot::count_for(keywords.len())];
        let longest = fill(&mut slots, keywords, ANY_CASE);
        Self { slots, longest }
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
        let length = end - start;
        if length > self.longest {
            return (other, end);
        }
        let token = match text.get(start..).and_then(<[u8]>::first_chunk) {
            Some(&eight) if (1..=8).contains(&length) => {
                let head = fold(
                    u64::from_le_bytes(eight) & (u64::MAX >> (64 - 8 * length)),
                    ANY_CASE,
                );
                self.probe(head, home(head, &[], ANY_CASE), |keyword| {
                    keyword.len() == length
                })
            }
            _ => self.find_slowly(&text[start..end]),
        };
        (if token == INVALID { other } else { token }, end)
    }

    /// For a long word, or one at the very end of the text.
    #[inline(never)]
    fn find_slowly(&self, word: &[u8]) -> u16 {
        let head = fold(
            word.first_chunk()
                .map_or_else(|| pack(word), |&eight| u64::from_le_bytes(eight)),
            ANY_CASE,
        );
        let is_word = |keyword: &[u8]| {
            if ANY_CASE {
                keyword.eq_ignore_ascii_case(word)
            } else {
                keyword == word
            }
        };
        self.probe(head, home(head, word, ANY_CASE), is_word)
    }

    #[inline]
    fn probe(&self, head: u64, mut index: usize, is_word: impl Fn(&[u8]) -> bool) -> u16 {
        let slots = self.slots.as_ref();
        loop {
            let slot = &slots[index & (slots.len() - 1)];
            if slot.token == INVALID || slot.head == head && is_word(slot.word) {
                return slot.token;
            }
            index += 1;
        }
    }
}

/// Returns the length of the longest keyword.
const fn fill<'a>(slots: &mut [Slot<'a>], keywords: &[(&'a str, u16)], any_case: bool) -> usize {
    let (mut next, mut longest) = (0, 0);
    while next < keywords.len() {
        let (word, token) = (keywords[next].0.as_bytes(), keywords[next].1);
        let head = fold(pack(word), any_case);
        let mut index = home(head, word, any_case) % slots.len();
        while slots[index].token != INVALID {
            index = (index + 1) % slots.len();
        }
        slots[index] = Slot { head, word, token };
        if word.len() > longest {
            longest = word.len();
        }
        next += 1;
    }
    longest
}

/// The first eight bytes of `word`, or all, the first lowest.
const fn pack(word: &[u8]) -> u64 {
    let (mut packed, mut at) = (0, 0);
    while at < word.len() && at < 8 {
        packed |= (word[at] as u64) << (8 * at);
        at += 1;
    }
    packed
}

#[inline]
const fn fold(packed: u64, any_case: bool) -> u64 {
    if any_case {
        packed | (low_seven_in(packed, b'A', b'Z') & !packed) >> 2
    } else {
        packed
    }
}

/// Long keywords often share a prefix, so their last bytes count too.
#[inline]
const fn home(head: u64, word: &[u8], any_case: bool) -> usize {
    let tail = match word.last_chunk() {
        Some(&eight) if word.len() > 8 => fold(u64::from_le_bytes(eight), any_case),
        _ => 0,
    };
    // The top bits of a product are the best mixed, and the table is indexed by the lowest.
    ((head ^ tail.rotate_left(20))
        .wrapping_mul(0x9E37_79B9_7F4A_7C15)
        .swap_bytes()
        & 0xFF_FFFF) as usize
}
