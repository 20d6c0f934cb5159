//! Tokens that come of how the input is laid out in lines: `INDENT`, `DEDENT`, and the line ends of
//! `EOLN_AFTER`.

use alloc::vec::Vec;
use core::cmp::Ordering;

use super::{Cursor, EOF, Fault, Found, INVALID, SKIPPED, byte, line_end, run_until};
use crate::sorted;

/// How far a token is indented: in columns, and in columns if a tab were one.
pub(crate) type Width = (u32, u32);

/// Every stack of open blocks that has occurred, each under one number, so that a stack is saved
/// and compared as that number. 0 is the empty stack.
#[derive(Clone, Debug, Default)]
pub(crate) struct Blocks {
    /// The innermost block of each stack from 1 on.
    stacks: Vec<Block>,
    numbers: Vec<(Block, u32)>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Block {
    /// The stack outside it.
    outer: u32,
    width: Width,
    /// Whether recovery has dropped its `INDENT`, so that it ends without a `DEDENT`.
    is_ghost: bool,
}

impl Blocks {
    #[inline]
    fn block(&self, stack: u32) -> Block {
        let index = (stack as usize).wrapping_sub(1);
        self.stacks.get(index).copied().unwrap_or_default()
    }

    /// The stack outside the innermost block of `stack`, and that block's width.
    pub fn innermost(&self, stack: u32) -> (u32, Width) {
        let block = self.block(stack);
        (block.outer, block.width)
    }

    pub fn is_ghost(&self, stack: u32) -> bool {
        self.block(stack).is_ghost
    }

    /// `stack` with one more block.
    pub fn open(&mut self, stack: u32, width: Width) -> u32 {
        self.number(stack, width, false)
    }

    /// The same for one that ends without a `DEDENT`.
    pub fn open_ghost(&mut self, stack: u32, width: Width) -> u32 {
        self.number(stack, width, true)
    }

    /// `stack` once its innermost real block has been given its `DEDENT`, though its lines go on.
    pub fn dissolve(&mut self, mut stack: u32) -> u32 {
        let width = self.block(stack).width;
        while self.is_ghost(stack) {
            stack = self.block(stack).outer;
        }
        self.open_ghost(self.block(stack).outer, width)
    }

    fn number(&mut self, outer: u32, width: Width, is_ghost: bool) -> u32 {
        let block = Block {
            outer,
            width,
            is_ghost,
        };
        let fresh = u32::try_from(self.stacks.len() + 1).unwrap_or(u32::MAX);
        let number = *sorted::entry(&mut self.numbers, block, fresh);
        if number == fresh {
            self.stacks.push(block);
        }
        number
    }
}

/// The tokens of a mode that takes `INDENT` and `DEDENT`.
#[derive(Clone, Copy, Debug)]
pub struct Layout {
    line_end: u16,
    indent: u16,
    dedent: u16,
    tab_width: u32,
}

impl Layout {
    /// A token that the grammar does not use is passed as `SKIPPED`.
    #[must_use]
    pub const fn new(line_end: u16, indent: u16, dedent: u16, tab_width: u32) -> Self {
        Self {
            line_end,
            indent,
            dedent,
            tab_width: if tab_width == 0 { 1 } else { tab_width },
        }
    }

    /// Moves `cursor` to the next token. `scan_text` is the mode's scanner for all other tokens.
    #[inline]
    pub fn scan<'src>(&self, cursor: &mut Cursor<'src>, scan_text: impl Fn(&mut Cursor<'src>)) {
        let last = cursor.place.last_token;
        let starts_line = last == self.line_end || last == EOF;
        if !starts_line && last != self.dedent || cursor.is_replaying() {
            return scan_text(cursor);
        }
        // A `DEDENT` stands at the line's first token, which so need not be scanned for each.
        if last == self.dedent && self.holds_layout(cursor, cursor.place.end) {
            return;
        }
        loop {
            scan_text(cursor);
            if !starts_line || cursor.place.token != self.line_end {
                break;
            }
        }
        if starts_line {
            self.holds_layout(cursor, cursor.place.start);
        }
    }

    /// Holds the line's first token, at `at`, against the innermost block. If they differ, this
    /// makes the empty token that says how the next one.
    fn holds_layout(&self, cursor: &mut Cursor<'_>, at: usize) -> bool {
        let (width, stack) = (self.width(cursor.bytes(), at), cursor.place.block);
        let block = cursor.blocks.block(stack);
        let (outer, open) = (block.outer, block.width);
        if block.is_ghost && width.0 < open.0 {
            return self.leave_ghost(cursor, at, outer, width);
        }
        let order = width.0.cmp(&open.0);
        let fault = if order != width.1.cmp(&open.1) {
            Fault::Tabs
        } else if order == Ordering::Equal {
            return false;
        } else if order == Ordering::Less {
            cursor.place.next_block = outer;
            cursor.stop_at(at, (self.dedent, at));
            return true;
        } else if cursor.place.last_token == self.dedent {
            Fault::Indentation
        } else {
            cursor.place.next_block = cursor.blocks.open(stack, width);
            cursor.stop_at(at, (self.indent, at));
            return true;
        };
        cursor.note_fault(at, fault);
        cursor.stop_at(at, (INVALID, at));
        true
    }

    /// The line at `at` is indented less than a block that has no `DEDENT`. If it lies between that
    /// and the block outside, it is still in the former.
    #[cold]
    fn leave_ghost(&self, cursor: &mut Cursor<'_>, at: usize, outer: u32, width: Width) -> bool {
        let is_between = width.0 > cursor.blocks.block(outer).width.0;
        let stack = if is_between {
            cursor.blocks.open_ghost(outer, width)
        } else {
            outer
        };
        (cursor.place.block, cursor.place.next_block) = (stack, stack);
        self.holds_layout(cursor, at)
    }

    /// Of the token at `at`. The end of the input is not indented.
    #[inline]
    fn width(&self, text: &[u8], at: usize) -> Width {
        if at == text.len() {
            return (0, 0);
        }
        let mut start = at;
        while let Some(&chunk) = text[..start].last_chunk() {
            let others = u128::from_le_bytes(chunk) ^ u128::from_le_bytes([b' '; 16]);
            start -= others.leading_zeros() as usize / 8;
            if others != 0 {
                break;
            }
        }
        while start > 0 && text[start - 1] == b' ' {
            start -= 1;
        }
        if start > 0 && text[start - 1] != b'\n' {
            return self.mixed_width(&text[..at]);
        }
        let spaces = u32::try_from(at - start).unwrap_or(u32::MAX);
        (spaces, spaces)
    }

    /// The width of the last line of `text`, which holds more than spaces.
    fn mixed_width(&self, text: &[u8]) -> Width {
        let text = text.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(text);
        let start = text.iter().rposition(|byte| b"\n\r\x0C".contains(byte));
        let line = &text[start.map_or(0, |before| before + 1)..];
        line.iter()
            .fold((0, 0), |(column, count), byte| match byte {
                b'\t' => (
                    (column - column % self.tab_width).saturating_add(self.tab_width),
                    count.saturating_add(1),
                ),
                0x80..=0xBF => (column, count),
                _ => (column.saturating_add(1), count.saturating_add(1)),
            })
    }
}

/// `EOLN_AFTER`, for a mode that takes `EOLN`.
#[derive(Clone, Copy, Debug)]
pub struct LineEnds<'a> {
    token: u16,
    after: &'a [u16],
}

impl<'a> LineEnds<'a> {
    /// A line end is `token` straight after one of `after`.
    #[must_use]
    pub const fn new(token: u16, after: &'a [u16]) -> Self {
        Self { token, after }
    }

    /// What a line end is here: the token, or else `INVALID`.
    #[inline]
    #[must_use]
    pub fn token(&self, cursor: &Cursor<'_>) -> u16 {
        if self.after.contains(&cursor.place.last_token) {
            self.token
        } else {
            INVALID
        }
    }

    /// Matches the line end at `at`, as a token or as skipped text.
    #[inline]
    #[must_use]
    pub fn find(&self, cursor: &Cursor<'_>, at: usize) -> Found {
        let token = self.token(cursor);
        let token = if token == INVALID { SKIPPED } else { token };
        line_end(cursor.bytes(), at, token)
    }

    /// For a skipped comment that `found` from `start`: the start and the match of its first line
    /// end if that is a token, and else the same unchanged.
    pub fn in_comment(
        &self,
        cursor: &mut Cursor<'_>,
        start: usize,
        found: Found,
    ) -> (usize, Found) {
        if found.0 != SKIPPED || self.token(cursor) == INVALID {
            return (start, found);
        }
        let comment = &cursor.bytes()[..found.1];
        let at = run_until(comment, start, &[(b'\n', b'\n'), (b'\r', b'\r')]);
        if at == comment.len() {
            return (start, found);
        }
        let token = line_end(comment, at, self.token);
        let key = cursor.place.base + token.1;
        sorted::entry(&mut cursor.comment_ends, key, found.1);
        (at, token)
    }

    /// Before a scan: if the last token was a line end in a comment, moves past that comment.
    #[inline]
    pub fn resume(&self, cursor: &mut Cursor<'_>) {
        let place = &mut cursor.place;
        if place.last_token == self.token {
            if let Some(&end) = sorted::get(&cursor.comment_ends, &(place.base + place.end)) {
                place.end = end;
            }
        }
    }
}

/// Whether `at` is the start of a file, after any byte-order mark.
#[inline]
#[must_use]
pub fn starts_file(text: &[u8], at: usize) -> bool {
    at == 0 || at == 3 && text.starts_with("\u{FEFF}".as_bytes())
}

/// Whether `at` is the start of a line.
#[inline]
#[must_use]
pub fn starts_line(text: &[u8], at: usize) -> bool {
    starts_file(text, at)
        || text[at - 1] == b'\n'
        || text[at - 1] == b'\r' && byte(text, at) != b'\n'
}
