//! The tokens around an error, in its file, with their lines.

use alloc::vec::Vec;

use super::model::{Context, Item, Model};
use crate::Span;
use crate::engine::Vocabulary;
use crate::engine::machine::{Gap, Lexeme, Machine, Position, Thread, Visits};
use crate::engine::message::Found;
use crate::scan::{EOF, INVALID};

/// How many tokens after the error it holds.
const AHEAD: usize = 40;

/// How many before it the model does not learn, since a mistake would be evidence for itself.
const UNLEARNT: usize = 12;

/// How many columns a tab counts for.
const TAB: usize = 4;

/// How many bytes are searched for the ends of a line.
const LONG_LINE: usize = 1000;

/// A token of the scene.
pub(super) struct Seen {
    /// Before it.
    pub position: Position,
    pub lexeme: Lexeme,
    /// Its offsets in the scene's text.
    pub start: usize,
    pub end: usize,
    /// `None` if it is layout.
    pub item: Option<Item>,
    pub context: Context,
    /// The threads that came to it. There are none after the error.
    pub visits: Visits,
}

pub(super) struct Scene<'a> {
    /// The file, and the offset of its first byte.
    pub text: &'a str,
    pub base: usize,
    pub tokens: Vec<Seen>,
    /// The index of the token that the error is at.
    pub error: usize,
    /// The usual step of indentation.
    step: usize,
}

impl Seen {
    pub fn indent(&self) -> Option<usize> {
        self.item?.indent
    }

    /// Those of [`Self::visits`], in the same order.
    pub fn threads(&self) -> Vec<Thread> {
        self.visits.threads(self.position, self.lexeme)
    }

    fn settled(&self) -> Option<Thread> {
        Some(self.visits.settled?.thread(self.position, self.lexeme))
    }
}

impl<'a> Scene<'a> {
    pub fn new(
        machine: &mut Machine<'_, 'a>,
        words: Vocabulary<'_>,
        mut gaps: Vec<Gap>,
        found: &Found,
    ) -> Option<Self> {
        let (base, text) = machine.cursor.file_holding(found.lexeme.span.start);
        let holds = |lexeme: &Lexeme| {
            let is_inside = base <= lexeme.span.start && lexeme.span.end <= base + text.len();
            is_inside && lexeme.after.file == found.lexeme.after.file
        };
        // Going back, since only the error says which way of cutting up the text is meant.
        let (mut path, stuck) = (Vec::new(), found.thread.position);
        for (index, gap) in gaps.iter_mut().enumerate().rev() {
            let position = gap.position;
            if position.taken + path.len() != stuck.taken || position.distance() > stuck.distance()
            {
                continue;
            }
            if path.is_empty() {
                gap.next = found.lexeme;
            } else if position.edits < stuck.edits || gap.next.invented || !holds(&gap.next) {
                break;
            }
            path.push(index);
        }
        let error = path.len().checked_sub(1)?;
        let mut indices = 0..;
        gaps.retain(|_| {
            let is_on_path = indices.next() == path.last().copied();
            is_on_path && path.pop().is_some()
        });
        let (mut position, mut next) = (stuck, found.lexeme);
        while gaps.len() <= error + AHEAD && !machine.is_last(&next) {
            position.pass(&next);
            next = machine.lexeme_at(position.point, next.mode);
            if !holds(&next) {
                break;
            }
            gaps.push(Gap {
                position,
                next,
                visits: Visits::default(),
            });
        }
        let mut scene = Self {
            text,
            base,
            tokens: Vec::new(),
            error,
            step: 0,
        };
        scene.lay_out(words, gaps);
        Some(scene)
    }

    /// Makes `gaps` the scene's tokens.
    pub fn lay_out(&mut self, words: Vocabulary<'_>, gaps: Vec<Gap>) {
        let mut steps = [0_usize; 9];
        let (mut last_end, mut last_indent) = (None, 0);
        self.tokens.reserve(gaps.len());
        for gap in gaps {
            let Span { start, end } = gap.next.span;
            let (start, end) = (
                start.saturating_sub(self.base),
                end.saturating_sub(self.base),
            );
            let kind = gap.next.kind;
            let is_layout = words.is_layout(kind) || kind == INVALID && start == end;
            let item = (!is_layout).then(|| {
                let from = last_end.replace(end).unwrap_or_else(|| {
                    let line = self.line_start(start);
                    line + self.slice(line, start).len()
                        - self.slice(line, start).trim_start().len()
                });
                let is_first = self.tokens.iter().all(|seen| seen.item.is_none()) && from == start;
                self.item(kind, (from, start), is_first)
            });
            if let Some(indent) = item.and_then(|item| item.indent) {
                let step = indent.saturating_sub(core::mem::replace(&mut last_indent, indent));
                steps[step.min(8)] += usize::from(step > 0);
            }
            self.tokens.push(Seen {
                position: gap.position,
                lexeme: gap.next,
                start,
                end,
                item,
                context: Context::default(),
                visits: gap.visits,
            });
        }
        if self.step == 0 {
            let seen = (1..=8).rev().filter(|&step| steps[step] > 0);
            self.step = seen.max_by_key(|&step| steps[step]).unwrap_or(TAB);
        }
        let first = self.tokens.first().map_or(0, |seen| seen.start);
        let mut context = Context::default();
        context.indent = self.indentation(first).1;
        for seen in &mut self.tokens {
            seen.context = context;
            context = seen
                .item
                .map_or(context, |item| context.after(item, self.step));
        }
    }

    /// The token at `start`, after one that ends at `from`.
    pub fn item(&self, kind: u16, (from, start): (usize, usize), is_first: bool) -> Item {
        let starts_line = is_first || self.bytes(from, start).iter().any(is_line_break);
        let indent = match kind {
            EOF => Some(0),
            _ => starts_line.then(|| self.indentation(start).1),
        };
        Item { kind, indent }
    }

    /// An empty scene in the same file.
    pub fn like(&self) -> Self {
        Self {
            tokens: Vec::new(),
            error: usize::MAX,
            ..*self
        }
    }

    /// Shows the model the tokens before the error that it has not seen.
    pub fn teach(&self, model: &mut Model) {
        model.step = self.step;
        for seen in self.tokens.iter().take(self.error.saturating_sub(UNLEARNT)) {
            let distance = seen.position.distance() + 1;
            if let Some(item) = seen.item.filter(|_| distance > model.learnt) {
                model.learn(seen.context, item);
                model.learnt = distance;
            }
        }
    }

    /// Whether the model has seen the token at `index` and the next few.
    pub fn is_learnt(&self, index: usize) -> bool {
        index + 2 + UNLEARNT < self.error
    }

    /// The last state of the parse proper that does not depend on the token at `index`.
    pub fn settled_before(&self, index: usize) -> Option<Thread> {
        self.tokens[..=index].iter().rev().find_map(Seen::settled)
    }

    /// The first state of the parse proper.
    pub fn first_settled(&self) -> Option<Thread> {
        self.tokens.iter().find_map(Seen::settled)
    }

    pub fn slice(&self, start: usize, end: usize) -> &'a str {
        self.text.get(start..end).unwrap_or_default()
    }

    fn bytes(&self, start: usize, end: usize) -> &'a [u8] {
        self.slice(start, end).as_bytes()
    }

    pub fn text_of(&self, index: usize) -> &'a str {
        self.tokens
            .get(index)
            .map_or("", |seen| self.slice(seen.start, seen.end))
    }

    pub fn span(&self, start: usize, end: usize) -> Span {
        Span::new(self.base + start, self.base + end)
    }

    /// The start of the line that holds `offset`. A very long line counts as several.
    pub fn line_start(&self, offset: usize) -> usize {
        let from =
            crate::source::map::floor_char_boundary(self.text, offset.saturating_sub(LONG_LINE));
        let line_break = self.bytes(from, offset).iter().rposition(is_line_break);
        let start = line_break.map_or(from, |at| from + at + 1);
        if start == 0 && offset > 0 && self.text.starts_with('\u{FEFF}') {
            3
        } else {
            start
        }
    }

    /// The end of that line, before its line break.
    pub fn line_end(&self, offset: usize) -> usize {
        let to = crate::source::map::floor_char_boundary(self.text, offset + LONG_LINE);
        let line_break = self.bytes(offset, to).iter().position(is_line_break);
        line_break.map_or(to, |at| offset + at)
    }

    /// The start of the line after it.
    pub fn next_line(&self, offset: usize) -> usize {
        let end = self.line_end(offset);
        match self.text.as_bytes().get(end..) {
            Some([b'\r', b'\n', ..]) => end + 2,
            Some([b'\r' | b'\n', ..]) => end + 1,
            _ => end,
        }
    }

    /// The line that holds `offset`, without its indentation.
    pub fn line(&self, offset: usize) -> &'a str {
        self.slice(self.line_start(offset), self.line_end(offset))
            .trim()
    }

    /// The white space that it starts with, and the width of that.
    pub fn indentation(&self, offset: usize) -> (&'a str, usize) {
        let line = self.text.get(self.line_start(offset)..).unwrap_or_default();
        let blanks = line.bytes().take_while(|byte| matches!(byte, b' ' | b'\t'));
        let blank = &line[..blanks.count()];
        let tabs = blank.bytes().filter(|&byte| byte == b'\t').count();
        (blank, blank.len() + (TAB - 1) * tabs)
    }

    /// The index of the first token on the line of the one at `index`, layout aside.
    pub fn first_on_line(&self, index: usize) -> Option<usize> {
        self.tokens[..=index]
            .iter()
            .rposition(|seen| seen.indent().is_some())
    }

    /// The index of the first token, layout included, after the line end before the one at `index`.
    pub fn before_layout(&self, mut index: usize) -> usize {
        let is_block_mark = |seen: &Seen| seen.item.is_none() && seen.start == seen.end;
        while index > 0 && is_block_mark(&self.tokens[index - 1]) {
            index -= 1;
        }
        index
    }

    /// The first few tokens from `index` on that are not layout.
    pub fn items(&self, index: usize) -> impl Iterator<Item = Item> {
        let rest = self.tokens.get(index..).unwrap_or_default();
        rest.iter().filter_map(|seen| seen.item)
    }
}

#[expect(clippy::trivially_copy_pass_by_ref, reason = "iterators call it")]
fn is_line_break(byte: &u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}
