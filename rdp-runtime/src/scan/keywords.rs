//! Tells keywords from other words where they stand: one load, one multiplication, one comparison.

use alloc::vec::Vec;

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
        head: 0,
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
        let longest = Self::fill(&mut slots, keywords);
        Self { slots, longest }
    }
}

impl<'a, const ANY_CASE: bool> Keywords<Vec<Slot<'a>>, ANY_CASE> {
    /// Builds the table at run time.
    #[must_use]
    pub fn collect(keywords: &[(&'a str, u16)]) -> Self {
        let mut slots = alloc::vec![Slot::EMPTY; Slot::count_for(keywords.len())];
        let longest = Self::fill(&mut slots, keywords);
        Self { slots, longest }
    }
}

impl<'a, Slots: AsRef<[Slot<'a>]>, const ANY_CASE: bool> Keywords<Slots, ANY_CASE> {
    /// For a word of each length, the bits of eight bytes that go into its hash.
    const HASHED: [u64; 9] = {
        let (mut masks, mut length) = ([0; 9], 1);
        while length <= 8 {
            masks[length] = masks[length - 1] << 8 | if ANY_CASE { (!CASE) as u64 } else { 0xFF };
            length += 1;
        }
        masks
    };

    /// The keyword that the match from `start` spells, or else that match unchanged.
    #[allow(
        clippy::inline_always,
        reason = "the size of the table is then a constant"
    )]
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[must_use]
    pub fn find(&self, text: &[u8], start: usize, (other, end): Found) -> Found {
        let (length, slots) = (end - start, self.slots.as_ref());
        let token = match super::runs::chunk_at(text, start) {
            Some(&eight) if length <= 8 => {
                let eight = u64::from_le_bytes(eight);
                let home = home(eight & Self::HASHED[length], slots.len());
                probe(slots, home, other, |slot| {
                    eight & slot.counts == slot.head && slot.word.len() == length
                })
            }
            _ if length > self.longest => other,
            _ => self.find_slowly(text, start, (other, end)),
        };
        (token, end)
    }

    /// For a long word, or one at the very end of the text.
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
        probe(slots, home(Self::hashed(word), slots.len()), other, is_word)
    }

    /// Long keywords often share a prefix, so their last bytes count too.
    const fn hashed(word: &[u8]) -> u64 {
        let tail = match word.last_chunk() {
            Some(&eight) if word.len() > 8 => u64::from_le_bytes(eight) & Self::HASHED[8],
            _ => 0,
        };
        head(word) & Self::HASHED[8] ^ tail.rotate_left(20)
    }

    /// Returns the length of the longest keyword.
    const fn fill(slots: &mut [Slot<'a>], mut keywords: &[(&'a str, u16)]) -> usize {
        let mut longest = 0;
        while let &[(word, token), ref others @ ..] = keywords {
            let word = word.as_bytes();
            let mut index = home(Self::hashed(word), slots.len());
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
        longest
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
const fn home(hashed: u64, slots: usize) -> usize {
    (hashed.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (64 - slots.trailing_zeros())) as usize
}
