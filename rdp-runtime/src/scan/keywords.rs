//! Tells keywords from other words where they stand: one load, one multiplication, one comparison.

use super::runs::low_seven_in;
use super::{Found, INVALID};

/// An open-addressed table of keywords. `Slots` is an array in generated code.
#[derive(Clone, Debug)]
pub struct Keywords<Slots, const ANY_CASE: bool>(Slots);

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
        fill(&mut slots, keywords, ANY_CASE);
        Self(slots)
    }
}

impl<'a, const ANY_CASE: bool> Keywords<alloc::vec::Vec<Slot<'a>>, ANY_CASE> {
    /// Builds the table at run time.
    #[must_use]
    pub fn collect(keywords: &[(&'a str, u16)]) -> Self {
        let mut slots = alloc::vec![Slot::EMPTY; Slot::count_for(keywords.len())];
        fill(&mut slots, keywords, ANY_CASE);
        Self(slots)
    }
}

impl<'a, Slots: AsRef<[Slot<'a>]>, const ANY_CASE: bool> Keywords<Slots, ANY_CASE> {
    /// The keyword that the match from `start` spells, or else that match unchanged.
    #[inline]
    #[must_use]
    pub fn find(&self, text: &[u8], start: usize, (other, end): Found) -> Found {
        let slots = self.0.as_ref();
        let word = &text[start..end];
        let head = match text[start..].first_chunk() {
            Some(&eight) if !word.is_empty() => {
                u64::from_le_bytes(eight) & (u64::MAX >> (64 - 8 * word.len().min(8)))
            }
            _ => pack(word, 0),
        };
        let head = fold(head, ANY_CASE);
        let mut index = home(head, word, ANY_CASE);
        loop {
            let slot = &slots[index & (slots.len() - 1)];
            if slot.token == INVALID {
                return (other, end);
            }
            if slot.head == head
                && slot.word.len() == word.len()
                && same_tail(slot.word, word, ANY_CASE)
            {
                return (slot.token, end);
            }
            index += 1;
        }
    }
}

#[inline]
fn same_tail(keyword: &[u8], word: &[u8], any_case: bool) -> bool {
    word.len() <= 8
        || if any_case {
            keyword[8..].eq_ignore_ascii_case(&word[8..])
        } else {
            keyword == word
        }
}

const fn fill<'a>(slots: &mut [Slot<'a>], keywords: &[(&'a str, u16)], any_case: bool) {
    let mut next = 0;
    while next < keywords.len() {
        let (word, token) = (keywords[next].0.as_bytes(), keywords[next].1);
        let head = fold(pack(word, 0), any_case);
        let mut index = home(head, word, any_case) % slots.len();
        while slots[index].token != INVALID {
            index = (index + 1) % slots.len();
        }
        slots[index] = Slot { head, word, token };
        next += 1;
    }
}

/// Up to eight bytes of `word` from `from` on, the first lowest.
const fn pack(word: &[u8], from: usize) -> u64 {
    let (mut packed, mut at) = (0, from);
    while at < word.len() && at < from + 8 {
        packed |= (word[at] as u64) << (8 * (at - from));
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
    let mixed = head ^ tail.rotate_left(20);
    ((mixed ^ mixed >> 29).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 44) as usize
}
