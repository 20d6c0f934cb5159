//! The one description of a grammar's tokens, from which both scanners come: for each first byte,
//! the matchers that compete there.

mod interpret;
mod shape;

pub(crate) use interpret::Scanner;
pub(crate) use shape::{ByteClass, byte_ranges, shortcut, shortcuts};

use rdp_runtime::v1::{INVALID, SKIPPED};

use crate::model::{Dfa, Grammar, Pattern, TokenId, TokenKind};

/// How many rivals of a pattern are held against it, and of how many states at most.
const COMPARED_RIVALS: usize = 4;
const COMPARED_STATES: usize = 16;

pub(crate) struct Lexicon<'g> {
    /// The literals and openers that are no keywords, longest first.
    pub literals: Vec<(&'g str, TokenId)>,
    pub keywords: Vec<(&'g str, TokenId)>,
    /// Each with its token, which may be `SKIPPED`, or `INVALID` for words if `ID` is not used.
    pub patterns: Vec<(&'g Pattern, TokenId)>,
    /// The pattern of words, among `patterns`.
    pub word: usize,
    /// The built-in tokens, or `INVALID` where the grammar does not use them.
    pub integer: TokenId,
    pub real: TokenId,
    pub line_end: Option<TokenId>,
    /// For each first byte. The earlier wins a tie.
    pub matchers: Vec<Vec<Matcher>>,
    /// A class of bytes that is skipped wherever a token could start, and can start none.
    pub blanks: Option<ByteClass>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Matcher {
    Literals,
    /// A word. If it is no keyword, it is `ID` or nothing.
    Keywords {
        or_identifier: bool,
    },
    Pattern(usize),
    Number,
    LineEnd,
}

impl<'g> Lexicon<'g> {
    pub fn new(grammar: &'g Grammar) -> Self {
        let find = |wanted: fn(&TokenKind) -> bool| {
            grammar
                .numbered_tokens()
                .find(|(_, token)| wanted(&token.kind))
                .map(|(id, _)| id)
        };
        let fixed = grammar
            .numbered_tokens()
            .filter_map(|(id, token)| Some((token.fixed_text()?, id)));
        let (keywords, mut literals): (Vec<_>, Vec<_>) =
            fixed.partition(|(text, _)| grammar.word.dfa.matches(text));
        literals.sort_by_key(|(text, _)| std::cmp::Reverse(text.len()));

        let mut classes: Vec<_> = grammar
            .numbered_tokens()
            .filter_map(|(id, token)| {
                if let TokenKind::Class(pattern, turn) = &token.kind {
                    Some((*turn, pattern, id))
                } else {
                    None
                }
            })
            .collect();
        classes.sort_by_key(|class| class.0);
        let mut patterns: Vec<_> = classes
            .into_iter()
            .map(|(_, pattern, id)| (pattern, id))
            .collect();
        let identifier = grammar.identifier().unwrap_or(INVALID);
        let word = patterns
            .iter()
            .position(|pattern| pattern.1 == identifier)
            .unwrap_or_else(|| {
                patterns.push((&grammar.word, identifier));
                patterns.len() - 1
            });
        patterns.extend(grammar.skips.iter().map(|skip| (skip, SKIPPED)));

        let mut lexicon = Self {
            literals,
            keywords,
            patterns,
            word,
            integer: find(|kind| matches!(kind, TokenKind::Integer)).unwrap_or(INVALID),
            real: find(|kind| matches!(kind, TokenKind::Real)).unwrap_or(INVALID),
            line_end: find(|kind| matches!(kind, TokenKind::LineEnd)),
            matchers: Vec::new(),
            blanks: None,
        };
        lexicon.matchers = (0..=255).map(|byte| lexicon.matchers_at(byte)).collect();
        lexicon.take_out_blanks();
        lexicon
    }

    /// The literals that start with `byte`, longest first.
    pub fn literals_at(&self, byte: u8) -> impl Iterator<Item = (&'g str, TokenId)> {
        self.literals
            .iter()
            .copied()
            .filter(move |(text, _)| text.as_bytes()[0] == byte)
    }

    /// The token, if `byte` is always one by itself.
    pub fn whole_token(&self, grammar: &Grammar, byte: u8) -> Option<TokenId> {
        let (text, token) = self.literals_at(byte).next()?;
        let is_alone = self.matchers[usize::from(byte)] == [Matcher::Literals] && text.len() == 1;
        (is_alone && grammar.token(token).literal().is_some()).then_some(token)
    }

    /// Whether scanning with this pattern could take quadratic time, unless failures are remembered.
    pub fn may_read_in_vain(&self, pattern: usize) -> bool {
        let dfa = &self.patterns[pattern].0.dfa;
        let contests = (0..=255)
            .filter(|&byte| dfa.step(Dfa::START, byte) != 0)
            .map(|byte| &self.matchers[usize::from(byte)]);
        let has_rivals = contests.clone().any(|contest| contest.len() > 1);
        if !shape::may_read_in_vain(dfa, has_rivals, &[]) {
            return false;
        }
        let rivals = (0..self.patterns.len()).filter(|&other| {
            let competes = |contest: &Vec<_>| contest.contains(&Matcher::Pattern(other));
            other != pattern && contests.clone().any(competes)
        });
        // Comparing two automata costs the product of their sizes.
        let small: Vec<_> = rivals
            .map(|other| &self.patterns[other].0.dfa)
            .filter(|other| other.states().count() <= COMPARED_STATES)
            .take(COMPARED_RIVALS)
            .collect();
        shape::may_read_in_vain(dfa, has_rivals, &small)
    }

    fn matchers_at(&self, byte: u8) -> Vec<Matcher> {
        let starts = |pattern: usize| self.patterns[pattern].0.dfa.step(Dfa::START, byte) != 0;
        let patterns = |skipped: bool| {
            let wanted = move |&pattern: &usize| {
                self.patterns[pattern].1 != INVALID
                    && (self.patterns[pattern].1 == SKIPPED) == skipped
            };
            (0..self.patterns.len())
                .filter(wanted)
                .filter(move |&pattern| starts(pattern))
                .map(Matcher::Pattern)
        };
        let mut matchers = Vec::from_iter(self.literals_at(byte).next().map(|_| Matcher::Literals));
        let mut classes = patterns(false).peekable();
        if !self.keywords.is_empty() && starts(self.word) {
            // One reading of the word serves both, unless a class ranks between keywords and `ID`.
            matchers.push(Matcher::Keywords {
                or_identifier: classes.next_if_eq(&Matcher::Pattern(self.word)).is_some(),
            });
        }
        matchers.extend(classes);
        if byte.is_ascii_digit() && (self.integer, self.real) != (INVALID, INVALID) {
            matchers.push(Matcher::Number);
        }
        if matches!(byte, b'\n' | b'\r') && self.line_end.is_some() {
            matchers.push(Matcher::LineEnd);
        }
        matchers.extend(patterns(true));
        matchers
    }

    /// White space comes before most tokens, so it is worth a path of its own.
    fn take_out_blanks(&mut self) {
        for (index, (pattern, _)) in self
            .patterns
            .iter()
            .enumerate()
            .filter(|(_, pattern)| pattern.1 == SKIPPED)
        {
            let Some(class) = shape::single_class(&pattern.dfa) else {
                continue;
            };
            let bytes = || {
                class
                    .iter()
                    .flat_map(|&(low, high)| low..=high)
                    .map(usize::from)
            };
            if bytes().all(|byte| self.matchers[byte] == [Matcher::Pattern(index)]) {
                bytes().for_each(|byte| self.matchers[byte].clear());
                self.blanks = Some(class);
                return;
            }
        }
    }
}
