//! Texts that fit a token's form. Whether the scanner gives them to that token is not known here.

use std::collections::VecDeque;

use super::random::Random;
use crate::model::{Dfa, Form, Grammar, TokenId, TokenKind};

const WORDS: [&str; 12] = [
    "a", "b", "c", "i", "n", "x", "y", "count", "item", "name", "total", "value",
];

/// Up to this turn a text is one that a person might write. Later ones are ever longer and
/// stranger, to get past rivals that take all the usual ones.
const TAME_TURNS: u64 = 32;

/// Makes texts for one token.
pub(super) enum Lexemes<'g> {
    None,
    Fixed(&'g str),
    Identifier(Walker<'g>),
    Integer,
    Real,
    Pattern(Walker<'g>),
    Delimited(&'g Form),
}

impl<'g> Lexemes<'g> {
    pub fn new(grammar: &'g Grammar, token: TokenId) -> Self {
        match &grammar.token(token).kind {
            TokenKind::Unscanned => Self::None,
            TokenKind::Literal(text) => Self::Fixed(text),
            TokenKind::LineEnd => Self::Fixed("\n"),
            TokenKind::Identifier => Self::Identifier(Walker::new(&grammar.word.dfa)),
            TokenKind::Integer => Self::Integer,
            TokenKind::Real => Self::Real,
            TokenKind::Class(pattern, _) => Self::Pattern(Walker::new(&pattern.dfa)),
            TokenKind::Delimited(form) | TokenKind::Comment(form) => Self::Delimited(form),
        }
    }

    /// How many turns are worth taking before the token is given up.
    pub fn turns(&self) -> u64 {
        match self {
            Self::None => 0,
            Self::Fixed(_) => 1,
            _ => 600,
        }
    }

    pub fn make(&self, turn: u64, random: &mut Random) -> String {
        let is_tame = turn < TAME_TURNS;
        let word = WORDS[random.index(WORDS.len())];
        let number = random.below(if is_tame { 100 } else { 1 << (turn % 32) });
        match self {
            Self::None => String::new(),
            Self::Fixed(text) => (*text).into(),
            Self::Identifier(_) if is_tame => word.into(),
            Self::Identifier(walker) | Self::Pattern(walker) => walker.walk(turn, random),
            Self::Integer => match random.below(4) {
                1 if !is_tame => format!("0x{number:X}"),
                2 if !is_tame => format!("{number}_000"),
                3 if !is_tame => format!("{number}u"),
                _ => number.to_string(),
            },
            Self::Real => match random.below(3) {
                1 if !is_tame => format!("{number}e{}", random.below(10)),
                2 if !is_tame => format!("{number}.5f"),
                _ => format!("{number}.{}", random.below(100)),
            },
            Self::Delimited(form) if is_tame => delimited(form, word, " "),
            Self::Delimited(form) => delimited(form, &number.to_string(), ""),
        }
    }
}

fn delimited(form: &Form, inside: &str, padding: &str) -> String {
    match form {
        Form::String { quote, .. } => format!("{quote}{inside}{quote}"),
        Form::Char { open, .. } => format!("{open}{}", &inside[..1]),
        Form::Comment { open, close, .. } => format!("{open}{padding}{inside}{padding}{close}"),
        Form::Line { open } => format!("{open}{padding}{inside}"),
    }
}

/// Takes random paths through an automaton.
pub(super) struct Walker<'g> {
    dfa: &'g Dfa,
    /// For each state, the fewest bytes to one that accepts.
    distances: Vec<Option<u32>>,
}

impl<'g> Walker<'g> {
    pub fn new(dfa: &'g Dfa) -> Self {
        let mut sources = vec![Vec::new(); dfa.states().count() + 1];
        for state in dfa.states() {
            for next in dfa.successors(state) {
                sources[usize::from(next)].push(state);
            }
        }
        let mut distances = vec![None; sources.len()];
        let accepting = dfa.states().filter(|&state| dfa.accepts(state));
        let mut queue: VecDeque<_> = accepting.map(|state| (state, 0)).collect();
        while let Some((state, distance)) = queue.pop_front() {
            let state = usize::from(state);
            if distances[state].is_none() {
                distances[state] = Some(distance);
                queue.extend(sources[state].iter().map(|&source| (source, distance + 1)));
            }
        }
        Self { dfa, distances }
    }

    /// Wanders for a few bytes, and then takes a shortest way to the end.
    fn walk(&self, turn: u64, random: &mut Random) -> String {
        let is_tame = turn < TAME_TURNS;
        let is_short = is_tame || random.one_in(2);
        let wander = 1 + random.below(if is_short { 5 } else { turn });
        let (mut state, mut text) = (Dfa::START, Vec::new());
        loop {
            let is_ending = text.len() as u64 >= wander;
            let here = self.distances[usize::from(state)];
            let mut bytes: Vec<u8> = (0..=255)
                .filter(|&byte| {
                    let there = self.distances[usize::from(self.dfa.step(state, byte))];
                    there.is_some() && (!is_ending || there < here)
                })
                .collect();
            if is_tame || random.one_in(2) {
                let least = if random.one_in(4) { 1 } else { 0 };
                let rank = |byte: &u8| strangeness(*byte).max(least);
                let plainest = bytes.iter().map(rank).min();
                bytes.retain(|byte| Some(rank(byte)) == plainest);
            } else {
                // The bytes of a column do the same, and a rare one should have its chance.
                let column = |byte: &u8| self.dfa.columns[usize::from(*byte)];
                let mut columns: Vec<u8> = bytes.iter().map(column).collect();
                columns.dedup();
                let chosen = random.pick(&columns).copied();
                bytes.retain(|byte| Some(column(byte)) == chosen);
            }
            let Some(&byte) = random.pick(&bytes) else {
                return String::from_utf8_lossy(&text).into_owned();
            };
            text.push(byte);
            state = self.dfa.step(state, byte);
        }
    }
}

fn strangeness(byte: u8) -> u8 {
    match byte {
        b'a'..=b'z' | b'0'..=b'9' => 0,
        b' '..=b'~' => 1,
        b'\n' | b'\t' => 2,
        // Two-byte characters from 0xC2 include controls.
        0x80..=0xC1 | 0xC3.. => 3,
        _ => 4,
    }
}
