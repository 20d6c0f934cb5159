//! A thread's input: the tokens of the text from its own position on, as recovery has edited them.

use alloc::vec::Vec;

use super::Machine;
use crate::Span;
use crate::scan::{Cursor, EOF, INVALID, Point, SKIPPED};

/// In place of a token: the thread has not needed its next one yet.
pub(crate) const UNSCANNED: u16 = SKIPPED;

/// In place of the mode that scanned a token: it stays in every mode.
pub(crate) const ANY_MODE: u16 = u16::MAX;

/// How many tokens are kept for glances. One is long if scanning it takes more than so many bytes.
const GLIMPSED: usize = 512;
const LONG: usize = 256;

/// A token as a thread meets it.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Lexeme {
    pub kind: u16,
    /// The mode that scanned it.
    pub mode: u16,
    pub invented: bool,
    pub span: Span,
    pub after: Point,
}

/// Where a thread is in the edited input.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Position {
    pub point: Point,
    /// What turns an offset in the point's file into a distance.
    skew: usize,
    /// How many tokens lie before it.
    pub taken: usize,
    /// How many edits lie before it.
    pub edits: usize,
}

impl Position {
    pub fn at(point: Point) -> Self {
        Self {
            point,
            ..Self::default()
        }
    }

    /// How far into the input it is. Unlike an offset, this never falls where a file is included.
    #[inline]
    pub fn distance(&self) -> usize {
        self.point.offset.wrapping_add(self.skew)
    }

    /// The distance, which here grows with invented tokens too.
    #[inline]
    pub fn progress(&self) -> usize {
        self.distance() + self.edits
    }

    #[inline]
    pub fn move_to(&mut self, point: Point) {
        if point.file != self.point.file {
            self.skew = (self.distance() + 1).wrapping_sub(point.offset);
        }
        self.point = point;
    }

    #[inline]
    pub fn pass(&mut self, lexeme: &Lexeme) {
        self.move_to(lexeme.after);
        self.taken += 1;
        self.edits += usize::from(lexeme.invented);
    }
}

/// One step of a repair. A thread that stands at `from` gets the invented token, if there is one,
/// and goes on at `to`. A thread whose mode puts no token's end there passes it by.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Edit {
    pub from: Position,
    pub invents: Option<u16>,
    pub to: Point,
}

impl Machine<'_, '_> {
    /// The thread's next token, as it reads it.
    #[inline]
    pub fn token(&mut self) -> u16 {
        if self.thread.token == UNSCANNED {
            self.scan_next();
        }
        self.thread.token
    }

    /// The token of the unedited text at `point`.
    #[inline(never)]
    pub fn lexeme_at(&mut self, point: Point, mode: u16) -> Lexeme {
        self.scan_at(point, mode)
    }

    #[allow(clippy::inline_always, reason = "the token must stay in registers")]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn scan_at(&mut self, point: Point, mode: u16) -> Lexeme {
        let token = self.cursor.token_at(self.scan, point, mode);
        Lexeme {
            kind: token.kind,
            mode,
            invented: false,
            span: token.span,
            after: token.after,
        }
    }

    #[inline(never)]
    pub(super) fn scan_next(&mut self) -> u16 {
        self.effort = self.effort.wrapping_add(1);
        let position = &self.thread.position;
        let is_edited = position.edits < self.edits.len();
        if is_edited || !(self.glimpses_end..self.history.from).contains(&position.taken) {
            return self.scan_with_care();
        }
        self.thread.next = self.scan_at(position.point, self.thread.mode);
        self.thread.token = self.thread.next.kind;
        self.thread.token
    }

    #[cold]
    fn scan_with_care(&mut self) -> u16 {
        let mode = self.thread.mode;
        self.thread.next = loop {
            let position = &mut self.thread.position;
            let point = position.point;
            match self.edits.get(position.edits) {
                Some(edit) if edit.from.point == point => match edit.invents {
                    Some(kind) => break self.invent(kind, edit.to),
                    None => position.move_to(edit.to),
                },
                Some(edit) if edit.from.distance() < position.distance() => {}
                _ if position.taken < self.glimpses_end => break self.glimpse(point, mode),
                _ => break self.lexeme_at(point, mode),
            }
            position.edits += 1;
        };
        if self.thread.position.taken >= self.history.from {
            self.note_visit();
        }
        self.thread.token = self.thread.next.kind;
        self.thread.token
    }

    /// Scans a token unless a recent glance has.
    fn glimpse(&mut self, point: Point, mode: u16) -> Lexeme {
        self.glimpsed.resize(GLIMPSED, None);
        let slot =
            (point.offset + 97 * usize::from(point.last_token) + 31 * usize::from(mode)) % GLIMPSED;
        let length =
            |point: &Point, lexeme: &Lexeme| lexeme.after.offset.saturating_sub(point.offset);
        let known = match &self.glimpsed[slot] {
            Some((at, lexeme)) if (*at, lexeme.mode) == (point, mode) => return *lexeme,
            Some((at, lexeme)) => length(at, lexeme),
            None => 0,
        };
        let lexeme = self.lexeme_at(point, mode);
        // An open string may be megabytes long, and must outlast the tokens around it.
        if known <= LONG || length(&point, &lexeme) > LONG {
            self.glimpsed[slot] = Some((point, lexeme));
        }
        lexeme
    }

    pub(super) fn invent(&self, kind: u16, after: Point) -> Lexeme {
        Lexeme {
            kind,
            mode: self.thread.mode,
            invented: true,
            span: Span::at(self.cursor.offset_of(self.thread.position.point)),
            after,
        }
    }

    /// Whether `lexeme` is the last of the input.
    pub fn is_last(&self, lexeme: &Lexeme) -> bool {
        lexeme.kind == EOF || lexeme.span.start >= self.cut
    }
}

impl Machine<'_, '_> {
    /// The tokens of a text that is not in the input, unless some of it is no token.
    pub fn tokens_of(&self, text: &str, mode: u16) -> Option<Vec<u16>> {
        let mut cursor = Cursor::new(text, 0);
        let (mut point, mut tokens) = (Point::default(), Vec::new());
        point.last_token = INVALID;
        loop {
            let token = cursor.token_at(self.scan, point, mode);
            match token.kind {
                INVALID => return None,
                _ if token.span.start == text.len() => return Some(tokens),
                kind => tokens.push(kind),
            }
            point = token.after;
        }
    }

    /// The token that such a text is, if it is one.
    pub fn sole_token(&self, text: &str, mode: u16) -> Option<u16> {
        match self.tokens_of(text, mode)?[..] {
            [token] => Some(token),
            _ => None,
        }
    }
}
