//! The one description of a grammar's tokens, from which both scanners come: for each mode and
//! each first byte, the matchers that compete there.

mod interpret;
mod mode;
mod overlap;
mod quoted;
mod regexes;
mod shape;

pub(crate) use interpret::Scanner;
pub(crate) use mode::{Matcher, ModeLexicon};
pub(crate) use overlap::Overlap;
pub(crate) use quoted::Quoted;
pub(crate) use regexes::Regex;
pub(crate) use shape::{ByteClass, byte_ranges, shortcut, shortcuts};

use rdp_runtime::v2::SKIPPED;

use crate::analyse::Modes;
use crate::model::{Closers, Form, Grammar, Token, TokenId, TokenKind};

/// To find out whether a regex reads in vain, it is compared with this many of the regexes that
/// compete with it, each of at most this many states.
const COMPARED_RIVALS: usize = 4;
const COMPARED_STATES: usize = 16;

pub(crate) struct Lexicon<'g> {
    /// Those of all modes. The first is that of words.
    pub regexes: Vec<Regex<'g>>,
    pub modes: Vec<ModeLexicon<'g>>,
    /// `EOLN`, `INDENT` and `DEDENT`, each `SKIPPED` if the grammar does not use it.
    pub layout: [TokenId; 3],
}

/// The number of the regex of words.
pub(crate) const WORD: usize = 0;

/// What is left to do when a token has won by its first part.
#[derive(Clone, Copy)]
pub(crate) enum Ending<'g> {
    /// No letter may follow.
    Number,
    Delimited(&'g Form),
    Closers(&'g Closers),
}

impl<'g> Ending<'g> {
    pub fn of(token: &'g Token) -> Option<Self> {
        match &token.kind {
            TokenKind::Integer | TokenKind::Real => Some(Self::Number),
            TokenKind::Delimited(form) | TokenKind::Comment(form) => Some(Self::Delimited(form)),
            _ => token.pattern()?.closers.as_ref().map(Self::Closers),
        }
    }
}

/// The class of the bytes that closers with no `$1` start with.
pub(crate) fn first_bytes(closers: &Closers) -> ByteClass {
    byte_ranges(|byte| closers.pieces.iter().any(|it| it[0].as_bytes()[0] == byte))
}

impl<'g> Lexicon<'g> {
    pub fn new(grammar: &'g Grammar, modes: &'g Modes) -> Self {
        let mut regexes = regexes::Regexes::new(grammar);
        let ids = 0..grammar.modes.len();
        let modes = ids
            .map(|id| ModeLexicon::new(grammar, modes, id, &mut regexes))
            .collect();
        let find = |is_wanted: fn(&Token) -> bool| {
            let mut tokens = grammar.numbered_tokens();
            tokens
                .find(|(_, token)| is_wanted(token))
                .map_or(SKIPPED, |(id, _)| id)
        };
        Self {
            regexes: regexes.list,
            modes,
            layout: [
                find(Token::is_line_end),
                find(|token| matches!(token.kind, TokenKind::Indent)),
                find(|token| matches!(token.kind, TokenKind::Dedent)),
            ],
        }
    }

    /// Whether scanning with this regex could take quadratic time, unless failures are remembered.
    pub fn may_read_in_vain(&self, regex: usize) -> bool {
        let mut modes = self.modes.iter();
        modes.any(|mode| mode.runs(regex) && self.may_read_in_vain_in(mode, regex))
    }

    fn may_read_in_vain_in(&self, mode: &ModeLexicon<'_>, regex: usize) -> bool {
        let dfa = &*self.regexes[regex].dfa;
        let contests = (0..=255)
            .filter(|&byte| dfa.can_start(byte))
            .map(|byte| &mode.matchers[usize::from(byte)]);
        let has_rivals = contests.clone().any(|contest| contest.len() > 1);
        if !shape::may_read_in_vain(dfa, has_rivals, &[]) {
            return false;
        }
        // What a rival is sure to take as a token is not read in vain.
        let rivals = (0..self.regexes.len()).filter(|&other| {
            let competes = |contest: &Vec<_>| {
                contest.contains(&Matcher::Regex(other))
                    || other == WORD && contest.contains(&Matcher::Word)
            };
            other != regex && self.regexes[other].is_plain() && contests.clone().any(competes)
        });
        // Comparing two automata costs the product of their sizes.
        let small: Vec<_> = rivals
            .map(|other| &*self.regexes[other].dfa)
            .filter(|other| other.states().count() <= COMPARED_STATES)
            .take(COMPARED_RIVALS)
            .collect();
        shape::may_read_in_vain(dfa, has_rivals, &small)
    }
}
