//! A regular expression as a nondeterministic automaton on the bytes of valid UTF-8.

use std::collections::HashMap;

use regex_syntax::hir::{Class, ClassUnicode, Hir, HirKind, Repetition};
use regex_syntax::utf8::Utf8Sequences;

use super::PatternError;

const MAX_NODES: usize = 200_000;

pub(super) const LEADING_BYTES: (u8, u8) = (0xC2, 0xF4);
pub(super) const CONTINUATION_BYTES: (u8, u8) = (0x80, 0xBF);

pub(super) enum Node {
    Accept,
    Byte {
        low: u8,
        high: u8,
        next: usize,
    },
    /// In order of preference.
    Fork(Vec<usize>),
}

pub(super) struct Nfa {
    pub nodes: Vec<Node>,
    pub start: usize,
    /// Whether some repetition takes as little as it can.
    pub lazy: bool,
}

impl Nfa {
    pub fn new(hir: &Hir) -> Result<Self, PatternError> {
        let mut nfa = Self {
            nodes: vec![Node::Accept],
            start: 0,
            lazy: false,
        };
        nfa.start = nfa.compile(hir, 0)?;
        Ok(nfa)
    }

    /// The node that matches `hir` and goes on at `next`.
    fn compile(&mut self, hir: &Hir, next: usize) -> Result<usize, PatternError> {
        if self.nodes.len() > MAX_NODES {
            return Err(PatternError::TooLarge);
        }
        Ok(match hir.kind() {
            HirKind::Empty => self.add(Node::Fork(vec![next])),
            HirKind::Literal(literal) => literal
                .0
                .iter()
                .rfold(next, |next, &byte| self.byte((byte, byte), next)),
            HirKind::Class(Class::Unicode(class)) => self.class(class, next),
            HirKind::Class(Class::Bytes(class)) => {
                let ranges = class
                    .iter()
                    .map(|range| self.byte((range.start(), range.end()), next))
                    .collect();
                self.add(Node::Fork(ranges))
            }
            HirKind::Look(_) => return Err(PatternError::LooksAround),
            HirKind::Repetition(repetition) => self.repetition(repetition, next)?,
            HirKind::Capture(capture) => self.compile(&capture.sub, next)?,
            HirKind::Concat(parts) => parts
                .iter()
                .try_rfold(next, |next, part| self.compile(part, next))?,
            HirKind::Alternation(choices) => {
                let choices = choices
                    .iter()
                    .map(|choice| self.compile(choice, next))
                    .collect::<Result<_, _>>()?;
                self.add(Node::Fork(choices))
            }
        })
    }

    fn repetition(&mut self, repetition: &Repetition, exit: usize) -> Result<usize, PatternError> {
        let Repetition {
            min,
            max,
            greedy,
            ref sub,
        } = *repetition;
        self.lazy |= !greedy;
        let fork = |more| {
            Node::Fork(if greedy {
                vec![more, exit]
            } else {
                vec![exit, more]
            })
        };
        let mut next = exit;
        if let Some(max) = max {
            for _ in min..max {
                let more = self.compile(sub, next)?;
                next = self.add(fork(more));
            }
        } else {
            next = self.add(Node::Accept);
            self.nodes[next] = fork(self.compile(sub, next)?);
        }
        (0..min).try_fold(next, |next, _| self.compile(sub, next))
    }

    fn class(&mut self, class: &ClassUnicode, next: usize) -> usize {
        let mut ranges: Vec<_> = class
            .iter()
            .map(|range| (range.start(), range.end()))
            .collect();
        let mut choices = Vec::new();
        // The input is valid UTF-8, so "any character past ASCII" need not spell out its forms.
        if let Some((start, _)) = ranges.pop_if(|range| range.0 <= '\u{80}' && range.1 == char::MAX)
        {
            ranges.extend(start.is_ascii().then_some((start, '\x7F')));
            let rest = self.add(Node::Accept);
            self.nodes[rest] = Node::Fork(vec![self.byte(CONTINUATION_BYTES, rest), next]);
            choices.push(self.byte(LEADING_BYTES, rest));
        }
        let mut suffixes = HashMap::new();
        for sequence in ranges
            .into_iter()
            .flat_map(|(start, end)| Utf8Sequences::new(start, end))
        {
            choices.push(sequence.as_slice().iter().rfold(next, |next, range| {
                *suffixes
                    .entry((range.start, range.end, next))
                    .or_insert_with(|| self.byte((range.start, range.end), next))
            }));
        }
        self.add(Node::Fork(choices))
    }

    fn byte(&mut self, (low, high): (u8, u8), next: usize) -> usize {
        self.add(Node::Byte { low, high, next })
    }

    fn add(&mut self, node: Node) -> usize {
        self.nodes.push(node);
        self.nodes.len() - 1
    }
}
