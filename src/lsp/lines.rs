//! Between byte offsets and the protocol's positions. A line ends in LF, CRLF or CR.

use rdp_runtime::Span;

use super::protocol::{Position, Range};
use crate::common::utf16::Utf16Offsets;

pub struct Lines {
    pub text: String,
    starts: Vec<usize>,
    utf16: Utf16Offsets,
}

impl Lines {
    pub fn new(text: String) -> Self {
        let bytes = text.as_bytes();
        let ends_line = |&at: &usize| !bytes[at..].starts_with(b"\r\n");
        let line_ends = memchr::memchr2_iter(b'\n', b'\r', bytes).filter(ends_line);
        let later_starts = line_ends.map(|at| at + 1);
        Self {
            starts: std::iter::once(0).chain(later_starts).collect(),
            utf16: Utf16Offsets::new(&text),
            text,
        }
    }

    pub fn range(&self, span: Span) -> Range {
        Range {
            start: self.position(span.start),
            end: self.position(span.end),
        }
    }

    /// A position past the end of its line, or of the text, means that end. One inside a surrogate
    /// pair means the start of that pair.
    pub fn offset(&self, position: Position) -> usize {
        let Some(&start) = self.starts.get(position.line) else {
            return self.text.len();
        };
        let mut units = 0;
        let stop = self.text[start..].find(|character: char| {
            units += character.len_utf16();
            units > position.character || matches!(character, '\n' | '\r')
        });
        stop.map_or(self.text.len(), |length| start + length)
    }

    pub fn line(&self, offset: usize) -> usize {
        self.starts.partition_point(|&start| start <= offset) - 1
    }

    /// Each line, with its line end.
    pub fn iter(&self) -> impl Iterator<Item = &str> {
        let ends = self.starts[1..].iter().copied().chain([self.text.len()]);
        (self.starts.iter().zip(ends)).map(|(&start, end)| &self.text[start..end])
    }

    pub fn position(&self, offset: usize) -> Position {
        let line = self.line(offset);
        let units_before = |offset| self.utf16.units_before(offset);
        Position {
            line,
            character: units_before(offset) - units_before(self.starts[line]),
        }
    }

    /// The text with `range` replaced. What that leaves of a surrogate pair becomes U+FFFD, which
    /// is one unit too, so later positions mean the same here as in the editor.
    pub fn replaced(mut self, range: Range, new: &str) -> String {
        let [(start, before), (end, after)] = [range.start, range.end.max(range.start)].map(|at| {
            let offset = self.offset(at);
            let is_pair = self.text[offset..].starts_with(|it: char| it.len_utf16() == 2);
            let is_cut = is_pair && self.position(offset) != at;
            (offset, if is_cut { "\u{FFFD}" } else { "" })
        });
        // A pair has four bytes.
        let end = if after.is_empty() { end } else { end + 4 };
        let new = [before, new, after].concat();
        self.text.replace_range(start..end, &new);
        self.text
    }
}
