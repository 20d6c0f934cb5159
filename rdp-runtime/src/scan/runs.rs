//! Runs of bytes from one class, crossed many bytes at a time.
//!
//! A class is a few inclusive ranges, none of which holds both 0x7F and 0x80. Generated scanners
//! pass constants, so that after inlining a class costs two or three instructions a range.
#![allow(
    clippy::inline_always,
    reason = "the classes only fold into constants when inlined"
)]

use core::ops::Range;

/// Inclusive ranges of bytes.
pub(super) type Class = [(u8, u8)];

/// A class as a table. A `match` on its ranges would branch for each, and which of them holds the
/// byte is seldom predictable.
#[derive(Debug)]
pub struct ByteSet([bool; 256]);

impl ByteSet {
    /// Builds the table at compile time.
    #[must_use]
    pub const fn new(mut class: &Class) -> Self {
        let mut members = [false; 256];
        while let [(low, high), others @ ..] = class {
            let mut byte = *low as usize;
            while byte <= *high as usize {
                members[byte] = true;
                byte += 1;
            }
            class = others;
        }
        Self(members)
    }

    /// Whether it holds `byte`.
    #[inline]
    #[must_use]
    pub fn has(&self, byte: u8) -> bool {
        self.0[usize::from(byte)]
    }
}

/// The end of the run of bytes in `class` that starts at `at`.
#[cfg_attr(not(debug_assertions), inline(always))]
#[must_use]
pub fn run_of(text: &[u8], at: usize, class: &Class) -> usize {
    run(text, at, class, &class.iter().copied().map(lanes), true)
}

/// The same for white space. Most of that is indentation, which one comparison crosses.
#[cfg_attr(not(debug_assertions), inline(always))]
#[must_use]
pub fn run_of_blanks(text: &[u8], mut at: usize, class: &Class) -> usize {
    if contains(class, b' ') && class.iter().all(|&(_, high)| high <= b' ') {
        at = run_of(text, at, &[(b' ', b' ')]);
        if text.get(at).is_some_and(|&next| next > b' ') {
            return at;
        }
    }
    run_of(text, at, class)
}

/// The offset of the first byte in `class` from `at` on, or else the end of the text.
#[cfg_attr(not(debug_assertions), inline(always))]
#[must_use]
pub fn run_until(text: &[u8], at: usize, class: &Class) -> usize {
    run(text, at, class, &class.iter().copied().map(lanes), false)
}

/// Whether `byte` stands in that `part` of the text. `None` if the search comes too near the end of
/// the text, or starts past it.
#[inline]
pub(super) fn holds(text: &[u8], mut part: Range<usize>, byte: u8) -> Option<bool> {
    loop {
        let chunk = chunk_at(text, part.start)?;
        let length = wide::run_length(chunk, [lanes((byte, byte))].into_iter(), false);
        part.start += length.unwrap_or(chunk.len());
        if length.is_some() || part.is_empty() {
            return Some(!part.is_empty());
        }
    }
}

/// A class that is not a constant, in the form that is quickest to run over.
#[derive(Clone, Copy, Debug)]
pub struct Shortcut {
    class: [(u8, u8); 4],
    /// The same, with each bound repeated to fill a vector.
    lanes: [Lanes; 4],
    inside: bool,
}

impl Shortcut {
    /// For runs of bytes that are in `class` or, unless `inside`, are not. Repeat a range to fill it.
    #[must_use]
    pub const fn new(class: [(u8, u8); 4], inside: bool) -> Self {
        let [a, b, c, d] = class;
        Self {
            class,
            lanes: [lanes(a), lanes(b), lanes(c), lanes(d)],
            inside,
        }
    }

    /// The end of the run that starts at `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[must_use]
    pub fn run(&self, text: &[u8], at: usize) -> usize {
        run(
            text,
            at,
            &self.class,
            &self.lanes.iter().copied(),
            self.inside,
        )
    }
}

/// A range in every lane of a vector: what moves its lowest byte to `i8::MIN`, and where that
/// moves its highest. A signed comparison then tests both ends.
type Lanes = ([u8; 16], [u8; 16]);

#[cfg_attr(not(debug_assertions), inline(always))]
const fn lanes((low, high): (u8, u8)) -> Lanes {
    ([0x80_u8.wrapping_sub(low); 16], [0x80 + (high - low); 16])
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn contains(class: &Class, byte: u8) -> bool {
    let mut found = false;
    for &(low, high) in class {
        found |= low <= byte && byte <= high;
    }
    found
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn run(
    text: &[u8],
    mut at: usize,
    class: &Class,
    lanes: &(impl Iterator<Item = Lanes> + Clone),
    inside: bool,
) -> usize {
    // Without optimisation, every vector operation is a call and a plain loop is faster.
    if !cfg!(debug_assertions) {
        // Most runs end in their first chunk, which is quicker outside the loop.
        let first = chunk_at(text, at);
        if let Some(length) = first.and_then(|it| wide::run_length(it, lanes.clone(), inside)) {
            return at + length;
        }
        seldom();
        at += first.map_or(0, |chunk| chunk.len());
        while let Some(chunk) = chunk_at(text, at) {
            if let Some(length) = wide::run_length(chunk, lanes.clone(), inside) {
                return at + length;
            }
            at += chunk.len();
        }
    }
    while at < text.len() && contains(class, text[at]) == inside {
        at += 1;
    }
    at
}

/// Tells the optimiser that few runs come this way.
#[cold]
#[inline]
fn seldom() {}

#[cfg_attr(not(debug_assertions), inline(always))]
#[allow(unsafe_code, reason = "one comparison a chunk instead of three")]
pub(super) fn chunk_at<const N: usize>(text: &[u8], at: usize) -> Option<&[u8; N]> {
    // SAFETY: `at + N <= text.len()` has just been checked, in a form that cannot overflow.
    (at < text.len().saturating_sub(N - 1)).then(|| unsafe { &*text.as_ptr().add(at).cast() })
}

#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
use portable as wide;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
use sse2 as wide;

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod sse2 {
    use core::arch::x86_64::{
        _mm_add_epi8, _mm_and_si128, _mm_cmpgt_epi8, _mm_loadu_si128, _mm_movemask_epi8,
        _mm_set1_epi8,
    };

    /// The length of the run at the front of `chunk`, unless it fills the chunk.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[allow(
        unsafe_code,
        reason = "vectors pay for themselves on white space, digits and strings"
    )]
    pub fn run_length(
        chunk: &[u8; 16],
        class: impl Iterator<Item = super::Lanes>,
        inside: bool,
    ) -> Option<usize> {
        // SAFETY: this module is only built where SSE2 is enabled. The one access to memory reads
        // an array of 16 bytes, with a load that needs no alignment.
        let strangers = unsafe {
            let load = |sixteen: &[u8; 16]| _mm_loadu_si128(sixteen.as_ptr().cast());
            let bytes = load(chunk);
            let mut strangers = _mm_set1_epi8(-1);
            for (shift, highest) in class {
                let beyond = _mm_cmpgt_epi8(_mm_add_epi8(bytes, load(&shift)), load(&highest));
                strangers = _mm_and_si128(strangers, beyond);
            }
            _mm_movemask_epi8(strangers)
        };
        let stops = if inside {
            strangers
        } else {
            strangers ^ 0xFFFF
        };
        (stops != 0).then(|| stops.trailing_zeros() as usize)
    }
}

#[cfg(any(test, not(all(target_arch = "x86_64", target_feature = "sse2"))))]
mod portable {
    const EACH_BYTE: u64 = u64::MAX / 255;
    const HIGH_BITS: u64 = EACH_BYTE * 0x80;

    /// The high bit of each byte of `word` whose low seven bits are from `low` to `high`.
    #[inline]
    const fn low_seven_in(word: u64, low: u8, high: u8) -> u64 {
        let seven = word & !HIGH_BITS;
        let from_low = seven + EACH_BYTE * (0x80 - low as u64);
        let past_high = seven + EACH_BYTE * (0x7F - high as u64);
        from_low & !past_high & HIGH_BITS
    }

    /// The length of the run at the front of `chunk`, unless it fills the chunk.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[allow(
        clippy::trivially_copy_pass_by_ref,
        reason = "the vector version has this signature"
    )]
    pub fn run_length(
        chunk: &[u8; 8],
        class: impl Iterator<Item = super::Lanes>,
        inside: bool,
    ) -> Option<usize> {
        let word = u64::from_le_bytes(*chunk);
        let mut members = 0;
        for ([shift, ..], [highest, ..]) in class {
            let (low, width) = (0x80_u8.wrapping_sub(shift), highest - 0x80);
            let right_half = if low < 0x80 { !word } else { word };
            members |= low_seven_in(word, low & 0x7F, (low + width) & 0x7F) & right_half;
        }
        let stops = if inside { members ^ HIGH_BITS } else { members };
        (stops != 0).then(|| stops.trailing_zeros() as usize / 8)
    }
}

#[cfg(test)]
mod tests {
    use super::{contains, holds, portable, run_of_blanks, wide};

    /// Debug builds take the plain loop, so nothing else would test the wide ones.
    fn agrees_with_the_plain_loop<const N: usize>(
        run_length: fn(&[u8; N], std::vec::IntoIter<super::Lanes>, bool) -> Option<usize>,
    ) {
        let classes: [&super::Class; 3] = [
            &[(b'0', b'9')],
            &[(0, 31), (b'"', b'"'), (0x7F, 0x7F)],
            &[(b'a', b'z'), (0x80, 0xFF)],
        ];
        for class in classes {
            let lanes: std::vec::Vec<_> = class.iter().copied().map(super::lanes).collect();
            for (filler, odd) in (0..=255).flat_map(|a| (0..=255).step_by(15).map(move |b| (a, b)))
            {
                let mut chunk = [filler; N];
                chunk[usize::from(odd) % N] = odd;
                for inside in [true, false] {
                    let plain = chunk
                        .iter()
                        .position(|&byte| contains(class, byte) != inside);
                    assert_eq!(
                        run_length(&chunk, lanes.clone().into_iter(), inside),
                        plain,
                        "{chunk:?} in {class:?}"
                    );
                }
            }
        }
    }

    #[test]
    fn a_byte_is_found_only_inside_the_part() {
        for at in 0..40 {
            let mut text = [b'x'; 60];
            text[at] = b'\\';
            for (start, end) in (0..40).flat_map(|start| (start..40).map(move |end| (start, end))) {
                let expected = (start..end).contains(&at);
                assert_eq!(
                    holds(&text, start..end, b'\\'),
                    Some(expected),
                    "{at} in {start}..{end}"
                );
            }
        }
        assert_eq!(holds(b"\\", 0..1, b'\\'), None);
    }

    #[test]
    fn a_run_of_blanks_has_just_those_of_its_class() {
        for (run, stop) in [(" ", "x "), ("  \t", "\n "), ("  ,", "x"), ("\t", " x")] {
            let class: std::vec::Vec<_> = run.bytes().map(|byte| (byte, byte)).collect();
            for (length, after) in (0..40).flat_map(|length| [(length, 0), (length, 20)]) {
                let (run, stop) = (run.bytes().cycle(), stop.bytes().cycle());
                let text: std::vec::Vec<_> = run.take(length).chain(stop.take(after)).collect();
                assert_eq!(run_of_blanks(&text, 0, &class), length, "{text:?}");
            }
        }
    }

    #[test]
    fn wide_loops_agree_with_the_plain_one() {
        agrees_with_the_plain_loop(wide::run_length);
        agrees_with_the_plain_loop(portable::run_length);
    }
}
