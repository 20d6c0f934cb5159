//! What an editor shows of an input: its colours and its nesting.
//!
//! It is made from the steps of the parse, since a tree leaves out what the grammar promotes away.

use std::ops::Range;

use rdp_core::Interpreter;
use rdp_core::model::{Grammar, TokenId};
use rdp_runtime::generator::{Mending, Step};
use rdp_runtime::{Options, Span};

use super::colours::Colour;

#[derive(Default)]
pub struct Outline {
    /// In order, and apart from each other.
    pub colours: Vec<(Span, Colour)>,
    /// Each comes after those inside it. None is empty, or has white space at an end.
    pub parts: Vec<(Span, Part)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Part {
    Token,
    Comment,
    /// What a rule has taken.
    Phrase,
    /// From an opening to a closing bracket, or a phrase with keywords of its own at both ends.
    Enclosure,
}

impl Outline {
    pub fn new(interpreter: &Interpreter<'_>, text: &str, mending: &Mending) -> Self {
        Self::of(interpreter, text, mending, 0..usize::MAX)
    }

    /// The colours of a `part` of the text, and of some around it.
    pub fn colours_of(
        interpreter: &Interpreter<'_>,
        text: &str,
        mending: &Mending,
        part: Range<usize>,
    ) -> Vec<(Span, Colour)> {
        Self::of(interpreter, text, mending, part).colours
    }

    fn of(
        interpreter: &Interpreter<'_>,
        text: &str,
        mending: &Mending,
        part: Range<usize>,
    ) -> Self {
        let mut builder = Builder {
            grammar: interpreter.grammar(),
            colours: (interpreter.grammar().tokens.iter().map(Colour::of_kind)).collect(),
            text,
            outline: Self::default(),
            calls: Vec::new(),
            end: 0,
        };
        interpreter.steps(text, Options::new(), mending, part, &mut |it| {
            builder.follow(it);
        });
        // The parse may have given up.
        while !builder.calls.is_empty() {
            builder.follow(Step::Leave);
        }
        builder.outline
    }
}

struct Builder<'a> {
    grammar: &'a Grammar,
    /// By token.
    colours: Vec<Option<Colour>>,
    text: &'a str,
    outline: Outline,
    calls: Vec<Call>,
    /// Of the last token that has text.
    end: usize,
}

#[derive(Default)]
struct Call {
    /// `None` until a token with text is taken.
    start: Option<usize>,
    /// Whether the rule's last call of itself, which ends together with its caller.
    is_restart: bool,
    /// Whether its first and its latest token are keywords that it took itself.
    keywords: (bool, bool),
    /// Where each bracket is that it has opened and not closed.
    openers: Vec<usize>,
}

impl Builder<'_> {
    fn follow(&mut self, step: Step) {
        match step {
            Step::Resume { offset } => self.end = offset,
            Step::Enter { .. } | Step::Restart { .. } => {
                if let Some(caller) = self.calls.last_mut() {
                    caller.keywords.1 = false;
                }
                self.calls.push(Call {
                    is_restart: matches!(step, Step::Restart { .. }),
                    ..Call::default()
                });
            }
            Step::Leave => loop {
                self.end_phrase();
                if !self.calls.pop().is_some_and(|call| call.is_restart) {
                    break;
                }
            },
            Step::LeftOperand => self.end_phrase(),
            Step::Take { token, span, .. } => self.take(token, span),
            Step::Skip { token, span } => drop(self.paint(token, span)),
            Step::Choose { .. } => {}
        }
    }

    fn end_phrase(&mut self) {
        let Some((call, start)) = self.calls.last().and_then(|it| Some((it, it.start?))) else {
            return;
        };
        let part = match call.keywords {
            (true, true) => Part::Enclosure,
            _ => Part::Phrase,
        };
        let (span, parts) = (Span::new(start, self.end), &mut self.outline.parts);
        if parts.last().is_none_or(|last| last.0 != span) {
            parts.push((span, part));
        }
    }

    fn take(&mut self, token: TokenId, span: Span) {
        let Some((span, colour)) = self.paint(token, span) else {
            return;
        };
        let Some(call) = self.calls.last_mut() else {
            return;
        };
        call.keywords.1 = colour == Some(Colour::Keyword);
        call.keywords.0 |= call.keywords.1 && call.start.is_none();
        let literal = self.grammar.token(token).literal().unwrap_or_default();
        if literal.starts_with([')', ']', '}']) {
            let brackets = call.openers.pop().map(|start| Span::new(start, span.end));
            self.outline
                .parts
                .extend(brackets.map(|it| (it, Part::Enclosure)));
        } else if literal.ends_with(['(', '[', '{']) {
            call.openers.push(span.start);
        }
        for call in self
            .calls
            .iter_mut()
            .rev()
            .take_while(|it| it.start.is_none())
        {
            call.start = Some(span.start);
        }
    }

    /// Colours a token, and as a comment what was skipped before it. Gives the span of the token's
    /// text, if it has any.
    fn paint(&mut self, token: TokenId, span: Span) -> Option<(Span, Option<Colour>)> {
        let painted = self.outline.colours.last().map_or(0, |last| last.0.end);
        let gap = Span::new(painted.max(self.end), span.start);
        if let Some(comment) = self.trimmed(gap) {
            self.outline.colours.push((comment, Colour::Comment));
            self.outline.parts.push((comment, Part::Comment));
        }
        let span = self.trimmed(span).filter(|it| it.start >= gap.start)?;
        let colour = self.colours.get(usize::from(token)).copied().flatten();
        let colour =
            colour.or_else(|| Colour::of_text(self.grammar.token(token), &self.text[span.range()]));
        self.outline.colours.extend(colour.map(|it| (span, it)));
        let is_comment = colour == Some(Colour::Comment);
        let part = if is_comment {
            Part::Comment
        } else {
            Part::Token
        };
        self.outline.parts.push((span, part));
        self.end = span.end;
        Some((span, colour))
    }

    fn trimmed(&self, span: Span) -> Option<Span> {
        let rest = self.text.get(span.range())?.trim_ascii_start().trim_start();
        let start = span.end - rest.len();
        (!rest.is_empty()).then(|| Span::new(start, start + rest.trim_end().len()))
    }
}
