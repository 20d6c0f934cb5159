//! The inside of a quoted token: plain bytes and escapes, crossed a block at a time.
//!
//! A matcher that stops at each escape cannot predict where the next one is. Here the escapes of a
//! whole block are found and checked as bits of a word, so only the token's end costs a branch.
#![allow(
    clippy::inline_always,
    reason = "the classes only fold into constants when inlined"
)]
#![cfg_attr(
    not(all(target_arch = "x86_64", target_feature = "sse2")),
    allow(dead_code, reason = "only x86 reads blocks")
)]

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod avx2;

use super::runs::{Class, chunk_at, run_until};

const BLOCK: usize = 64;

/// Blocks overlap, so that an escape which opens in the first so many bytes ends in the same block.
const STRIDE: usize = BLOCK - 1 - Escape::MAX_DIGITS;

/// A set of ASCII bytes, as a vector looks them up: the low four bits of a byte pick an entry, and
/// the others one of its bits.
#[derive(Clone, Copy, Debug)]
struct AsciiSet([u8; 16]);

impl AsciiSet {
    const fn new(mut class: &Class) -> Self {
        let mut entries = [0; 16];
        while let [(low, high), others @ ..] = class {
            assert!(high.is_ascii(), "a class of quoted text is not ASCII");
            let mut byte = *low;
            while byte <= *high {
                entries[byte as usize % 16] |= 1 << (byte / 16);
                byte += 1;
            }
            class = others;
        }
        Self(entries)
    }
}

/// What can follow the escape byte: a byte of one class, and so many digits of another.
#[derive(Clone, Copy, Debug)]
pub struct Escape {
    lead: AsciiSet,
    digit: AsciiSet,
    digits: usize,
}

impl Escape {
    /// The most digits that an escape can have.
    pub const MAX_DIGITS: usize = 8;

    /// One that is a single byte of `class`, as `\n` is.
    #[must_use]
    pub const fn new(class: &Class) -> Self {
        Self {
            lead: AsciiSet::new(class),
            digit: AsciiSet::new(&[]),
            digits: 0,
        }
    }

    /// The same, followed by `count` bytes of `class`, all of which must be plain.
    ///
    /// # Panics
    /// If they are too many. Generated code calls it in a constant.
    #[must_use]
    pub const fn digits(mut self, count: usize, class: &Class) -> Self {
        assert!(count <= Self::MAX_DIGITS, "an escape has too many digits");
        (self.digits, self.digit) = (count, AsciiSet::new(class));
        self
    }
}

/// Text that is made of plain bytes and of escapes. All its classes are ASCII.
#[derive(Debug)]
pub struct Quoted<const N: usize> {
    /// The bytes that are not plain, among them the one that opens an escape.
    stops: &'static Class,
    stop_set: AsciiSet,
    opener: u8,
    escapes: [Escape; N],
}

impl<const N: usize> Quoted<N> {
    /// Builds the tables at compile time. The commonest escapes should come first.
    #[must_use]
    pub const fn new(stops: &'static Class, opener: u8, escapes: [Escape; N]) -> Self {
        Self {
            stops,
            stop_set: AsciiSet::new(stops),
            opener,
            escapes,
        }
    }

    /// Crosses plain bytes and whole escapes from `at` on, as far as that is quick. Most often that
    /// is to the first byte that is neither, but the caller must be able to read on from any.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[must_use]
    pub fn run(&self, text: &[u8], at: usize) -> usize {
        let at = run_until(text, at, self.stops);
        // Up to the first escape, blocks would cost more than they gain.
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        if super::byte(text, at) == self.opener {
            return avx2::run(self, text, at);
        }
        at
    }

    #[inline(always)]
    fn run_by_blocks<B: Block>(
        &self,
        text: &[u8],
        mut at: usize,
        load: impl Fn(&[u8; BLOCK]) -> B,
    ) -> usize {
        let stride = (1 << STRIDE) - 1;
        let mut first_is_escaped = 0;
        while let Some(bytes) = chunk_at(text, at) {
            let block = load(bytes);
            let marks = block.equal_to(self.opener);
            let openers = openers(marks & !first_is_escaped) & stride;
            let mut unknown = openers;
            for escape in &self.escapes {
                let mut known = block.members(&escape.lead) >> 1;
                if escape.digits > 0 {
                    let mut digits = block.members(&escape.digit) >> 1;
                    for _ in 0..escape.digits {
                        digits >>= 1;
                        known &= digits;
                    }
                }
                unknown &= !known;
                if unknown == 0 {
                    break;
                }
            }
            let escaped = openers << 1 | first_is_escaped;
            let ends = block.members(&self.stop_set) & !(marks | escaped) & stride | unknown;
            if ends != 0 {
                return at + ends.trailing_zeros() as usize;
            }
            first_is_escaped = escaped >> STRIDE;
            at += STRIDE;
        }
        // The digits of an escape that has been checked pass as plain bytes, but its lead may not.
        at + usize::from(first_is_escaped != 0)
    }
}

/// Bytes that can be tested all at once. An answer has a bit for each, the first byte's lowest.
trait Block {
    fn equal_to(&self, byte: u8) -> u64;
    fn members(&self, set: &AsciiSet) -> u64;
}

/// The first, third and so on of each run of `marks`: the others are escaped.
#[inline(always)]
const fn openers(marks: u64) -> u64 {
    const EVEN: u64 = u64::MAX / 3;
    // Adding its first bit clears a run, so this picks the runs that start on an even bit.
    let even_starts = marks & !(marks << 1) & EVEN;
    let even_runs = marks & !marks.wrapping_add(even_starts);
    marks & !(even_runs ^ EVEN)
}
