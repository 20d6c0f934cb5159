//! The parts from which scanners are made, generated or interpreted.
//!
//! A scanner is a function that moves a [`Cursor`] to the next token. At each first byte it asks
//! the few matchers that can start there. A matcher answers with a [`Found`]: a token and its
//! end, or [`INVALID`] and how far it got. [`longer`] settles the contest.

mod automaton;
mod closers;
mod cursor;
mod delimited;
mod escape;
mod files;
mod keywords;
mod layout;
mod number;
mod point;
mod quoted;
mod replay;
mod runs;
mod starts;

pub use automaton::{Automaton, ReleasedAutomaton};
pub use closers::{Closers, Group};
pub use cursor::Cursor;
pub(crate) use cursor::{Fault, Place};
pub use delimited::Delimited;
pub use keywords::{Keywords, Slot};
pub(crate) use layout::Blocks;
pub use layout::{Layout, LineEnds, starts_file, starts_line};
pub use number::{integer_value, number, real_value};
pub(crate) use point::Point;
pub use quoted::{Escape, Quoted};
pub(crate) use replay::Replayed;
pub use runs::{ByteSet, Shortcut, run_of, run_of_blanks, run_until};
pub use starts::{Scanned, Start, Starts};

/// The token at the end of the input.
pub const EOF: u16 = 0;
/// Text that is no token.
pub const INVALID: u16 = 1;
/// Text that is skipped. It never leaves the scanner.
pub const SKIPPED: u16 = u16::MAX;

/// What moves a cursor to the next token, in the cursor's mode.
pub type Scanner<'a> = &'a dyn Fn(&mut Cursor<'_>);

/// A token and the offset of its end.
pub type Found = (u16, usize);

/// The longer of two matches, `preferred` on a tie.
#[inline]
#[must_use]
pub fn longer(preferred: Found, other: Found) -> Found {
    let rank = |(token, end): Found| (token != INVALID, end);
    if rank(other) > rank(preferred) {
        other
    } else {
        preferred
    }
}

/// The longest of several matches, the first on a tie.
#[inline]
#[must_use]
pub fn longest<const N: usize>(matches: [Found; N]) -> Found {
    matches.into_iter().fold((INVALID, 0), longer)
}

/// The byte at `at`. Past the end it is 0xFF, which UTF-8 never holds, so no token takes it.
#[inline]
#[must_use]
pub fn byte(text: &[u8], at: usize) -> u8 {
    if at < text.len() { text[at] } else { 0xFF }
}

/// Whether `literal` stands at `at`.
#[inline]
#[must_use]
pub fn has(text: &[u8], at: usize, literal: &str) -> bool {
    text.get(at..at + literal.len()) == Some(literal.as_bytes())
}

/// Matches `token`, the grammar's `EOLN`, at `at`, where a CR or an LF stands.
#[inline]
#[must_use]
pub fn line_end(text: &[u8], at: usize, token: u16) -> Found {
    (token, at + 1 + usize::from(has(text, at, "\r\n")))
}

/// A match of a regex that ends by looking at a character, or at the end of the text, without that.
#[inline]
#[must_use]
pub fn before_last(text: &[u8], (token, end): Found) -> Found {
    if token == INVALID {
        return (token, end);
    }
    let mut at = end - 1;
    while matches!(byte(text, at), 0x80..=0xBF) {
        at -= 1;
    }
    (token, at)
}

/// `word`, unless looking it up among the reserved words has made it `looked_up`, another token.
#[inline]
#[must_use]
pub fn unless_reserved(word: Found, looked_up: Found) -> Found {
    if word == looked_up {
        word
    } else {
        (INVALID, word.1)
    }
}
