//! A generated scanner's dispatch on the first byte.
//!
//! It is small enough to be inlined wherever a rule takes a token, so each such place has its own
//! branch history, and a token of one byte costs no call. Every other kind of token has a small
//! function, which needs no stack frame as one large `match` would.
#![allow(clippy::inline_always, reason = "see above")]

use super::{Cursor, Found, INVALID, SKIPPED, byte};

/// Scans what starts at an offset in the cursor's text, which is passed too.
pub type Scan = fn(&mut Cursor<'_>, &[u8], usize) -> Scanned;

/// Whether scanning has come to a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Scanned(bool);

impl Scanned {
    /// False after skipped text, and at the start of another file.
    #[inline]
    #[must_use]
    pub fn is_token(self) -> bool {
        self.0
    }
}

/// What some first bytes mean.
#[derive(Clone, Copy, Debug)]
pub enum Start {
    /// The byte is this token, whatever follows.
    Token(u16),
    /// This function scans what starts with it.
    Scan(Scan),
    /// The byte is skipped, and so is what else this function skips.
    Blank(Scan),
}

/// What each first byte means. At the end of a file the byte is 0xFF.
#[derive(Clone, Debug)]
pub struct Starts {
    tokens: [u16; 256],
    scans: [Scan; 256],
    skips_space: bool,
}

impl Starts {
    /// Builds the table at compile time, from inclusive ranges of bytes.
    #[must_use]
    pub const fn new(mut entries: &[(&[(u8, u8)], Start)]) -> Self {
        let mut starts = Self {
            tokens: [INVALID; 256],
            scans: [|cursor, _, at| cursor.finish(at, (INVALID, at)); 256],
            skips_space: false,
        };
        while let [(class, start), later @ ..] = entries {
            let mut class = *class;
            while let [(low, high), others @ ..] = class {
                let mut byte = *low as usize;
                while byte <= *high as usize {
                    match *start {
                        Start::Token(token) => starts.tokens[byte] = token,
                        Start::Scan(scan) | Start::Blank(scan) => starts.scans[byte] = scan,
                    }
                    starts.skips_space |= byte == b' ' as usize && matches!(start, Start::Blank(_));
                    byte += 1;
                }
                class = others;
            }
            entries = later;
        }
        starts
    }

    /// Moves the cursor to the next token.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn scan(&self, cursor: &mut Cursor<'_>) {
        let (text, mut at) = (cursor.bytes(), cursor.offset());
        let mut first = byte(text, at);
        if self.skips_space && first == b' ' {
            at += 1;
            first = byte(text, at);
        }
        if !self.dispatch(cursor, text, at, first).0 {
            self.scan_on(cursor);
        }
    }

    /// Scans what starts at `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn scan_at(&self, cursor: &mut Cursor<'_>, text: &[u8], at: usize) -> Scanned {
        self.dispatch(cursor, text, at, byte(text, at))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn dispatch(&self, cursor: &mut Cursor<'_>, text: &[u8], at: usize, first: u8) -> Scanned {
        match self.tokens[first as usize] {
            INVALID => self.scans[first as usize](cursor, text, at),
            token => cursor.finish_token(at, (token, at + 1)),
        }
    }

    /// After a comment, or in the next file.
    #[cold]
    #[inline(never)]
    fn scan_on(&self, cursor: &mut Cursor<'_>) {
        while !self.scan_at(cursor, cursor.bytes(), cursor.offset()).0 {}
    }
}

impl Cursor<'_> {
    /// Ends a [`Scan`] with what won at `start`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn finish(&mut self, start: usize, found: Found) -> Scanned {
        match found {
            (SKIPPED, end) => {
                self.place.end = end;
                Scanned(false)
            }
            (INVALID, reached) => self.finish_invalid(start, reached),
            _ => self.finish_token(start, found),
        }
    }

    /// The same for what is known to be a token.
    #[inline]
    pub fn finish_token(&mut self, start: usize, found: Found) -> Scanned {
        self.stop_at(start, found);
        Scanned(true)
    }

    /// The [`Scan`] at the end of a file. A grammar without `EOLN` passes `INVALID`.
    pub fn finish_file(&mut self, line_end: u16) -> Scanned {
        Scanned(!self.next_file(line_end))
    }

    #[cold]
    #[inline(never)]
    fn finish_invalid(&mut self, start: usize, reached: usize) -> Scanned {
        self.reject(start, reached);
        Scanned(true)
    }
}
