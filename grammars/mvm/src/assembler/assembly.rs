//! The state of a pass: where the next byte goes, and the object file and listing of the last.

use std::fmt::Write;

use rdp_runtime::{Cx, Diagnostic, Span};

use super::listing;
use super::value::complain;
use crate::image::Hex;
use crate::opcode::{DIRECT, IMMEDIATE};
use crate::{Image, MEMORY_SIZE, Opcode};

/// The flags of `mvmasm`, and what has been assembled.
#[derive(Debug, Default)]
pub struct Assembly {
    pub list: bool,
    pub execute: bool,
    pub trace: bool,
    pub max_steps: Option<u64>,
    pub image: Image,
    /// The next address of each segment. After an error it can be far past the end of memory.
    locations: [usize; 2],
    segment: Segment,
    line: Line,
}

/// Which of the two location counters is in use.
#[derive(Clone, Copy, Debug, Default)]
pub enum Segment {
    #[default]
    Code,
    Data,
}

/// A source operand.
#[derive(Clone, Copy, Debug)]
pub enum Source {
    Immediate(u16),
    Direct(u16),
}

/// The line that is being assembled.
#[derive(Debug, Default)]
struct Line {
    first_token: Span,
    /// Its location, which wraps for a line that stands just past the end of memory.
    address: u16,
    /// What follows the address in the object file.
    object: String,
}

impl Assembly {
    pub fn begin_pass(&mut self, cx: &mut Cx<'_>) {
        (self.locations, self.segment) = Default::default();
        // Even a source with no bytes gets its object file.
        cx.output().clear();
    }

    pub fn begin_line(&mut self, cx: &Cx<'_>) {
        let [.., high, low] = self.location().to_be_bytes();
        self.line = Line {
            first_token: cx.next_span(),
            address: u16::from_be_bytes([high, low]),
            object: String::new(),
        };
    }

    pub fn end_line(&self, cx: &mut Cx<'_>) {
        let Line {
            first_token,
            address,
            object,
        } = &self.line;
        if !object.is_empty() {
            let _ = writeln!(cx.output(), "{address:04X} {object}");
        }
        if self.list {
            listing::print_line(cx, *address, object, *first_token);
        }
    }

    pub fn location(&self) -> i64 {
        (self.locations[self.segment as usize].try_into()).unwrap_or(i64::MAX)
    }

    pub fn select(&mut self, segment: Segment) {
        self.segment = segment;
    }

    pub fn move_to(&mut self, address: u16) {
        self.locations[self.segment as usize] = address.into();
    }

    pub fn set_transfer(&mut self, cx: &mut Cx<'_>, address: u16) {
        if self.image.transfer.replace(address).is_some() {
            cx.warning_at(self.span(cx), "this `END` overrides an earlier one");
        }
        self.line.object = format!("*{address:04X}");
    }

    pub fn instruction(&mut self, cx: &mut Cx<'_>, opcode: Opcode, to: u16, sources: &[Source]) {
        // A source that is absent has the mode of a direct one.
        let nibble = |index| match sources.get(index) {
            Some(Source::Immediate(_)) => IMMEDIATE,
            _ => DIRECT,
        };
        let mut bytes = vec![opcode.byte(), nibble(0) << 4 | nibble(1)];
        if opcode != Opcode::Halt {
            bytes.extend(to.to_be_bytes());
        }
        for Source::Immediate(operand) | Source::Direct(operand) in sources {
            bytes.extend(operand.to_be_bytes());
        }
        self.emit(cx, &bytes);
    }

    pub fn emit(&mut self, cx: &mut Cx<'_>, bytes: &[u8]) {
        if !self.reserve(cx, bytes.len()) || !cx.is_last_pass() {
            return;
        }
        self.line.object = Hex(bytes).to_string();
        let span = self.span(cx);
        if let Some(earlier) = self.image.load(self.line.address, bytes, span) {
            cx.report(
                Diagnostic::warning("semantic", span, "these bytes overwrite earlier ones")
                    .with_related(earlier, "assembled here"),
            );
        }
    }

    /// Moves past `size` bytes, and says whether they are in memory. Of several lines in a row
    /// that are not, only the first is an error.
    pub fn reserve(&mut self, cx: &mut Cx<'_>, size: usize) -> bool {
        let start = self.locations[self.segment as usize];
        let end = start.saturating_add(size);
        self.locations[self.segment as usize] = end;
        if start <= MEMORY_SIZE && end > MEMORY_SIZE {
            let message = "address out of range: this runs past the end of memory, 0xFFFF";
            complain(cx, self.span(cx), message);
        }
        end <= MEMORY_SIZE
    }

    fn span(&self, cx: &Cx<'_>) -> Span {
        self.line.first_token.to(cx.span())
    }
}
