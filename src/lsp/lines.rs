//! Between byte offsets and the protocol's positions. A line ends in LF, CRLF or CR.

use rdp_runtime::Span;

use super::protocol::{Position, Range};

pub struct Lines {
    pub text: String,
    starts: Vec<usize>,
    /// After each character beyond ASCII: the offset in bytes, and in UTF-16 units.
    wide: Vec<(usize, usize)>,
}

impl Lines {
    pub fn new(text: String) -> Self {
        let (mut starts, mut wide, mut units) = (vec![0], Vec::new(), 0);
        for (offset, character) in text.char_indices() {
            let end = offset + character.len_utf8();
            units += character.len_utf16();
            if character == '\n' || character == '\r' && !text[end..].starts_with('\n') {
                starts.push(end);
            } else if !character.is_ascii() {
                wide.push((end, units));
            }
        }
        Self { text, starts, wide }
    }

    pub fn range(&self, span: Span) -> Range {
        Range {
            start: self.position(span.start),
            end: self.position(span.end),
        }
    }

    /// A position past the end of its line, or of the text, means that end.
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

    fn position(&self, offset: usize) -> Position {
        let line = self.starts.partition_point(|&start| start <= offset) - 1;
        Position {
            line,
            character: self.units_before(offset) - self.units_before(self.starts[line]),
        }
    }

    fn units_before(&self, offset: usize) -> usize {
        let before = &self.wide[..self.wide.partition_point(|&(end, _)| end <= offset)];
        before
            .last()
            .map_or(offset, |&(end, units)| units + offset - end)
    }
}
