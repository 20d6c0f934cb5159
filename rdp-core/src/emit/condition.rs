//! Tests on the input, as values that can be joined and negated before they become Rust.

use super::Emitter;
use super::writer::{alternation, indented};
use crate::lower::Address;
use crate::model::{ModeId, TokenId, TokenSet};

/// So many tokens with consecutive numbers are written as a range.
const RANGE: u16 = 24;

/// A token of the input, by the mode of each one from the next up to it. `None` is the mode in force.
pub(super) type Ahead = Vec<Option<ModeId>>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Condition {
    Constant(bool),
    IsOneOf(Ahead, TokenSet),
    /// The condition of the token's case, or else the last one.
    Cases(Ahead, Vec<(TokenSet, Condition)>, Box<Condition>),
    /// The call allows operators of this level.
    Allows(u8),
    /// The trial with a function of this name parses.
    Attempt(String),
    /// The engine goes from the decision at one address to the other.
    LeadsTo(Address, Address),
    /// The counter of this name has reached the number.
    Reached(String, u32),
    Not(Box<Condition>),
    All(Vec<Condition>),
}

pub(super) const ALWAYS: Condition = Condition::Constant(true);
pub(super) const NEVER: Condition = Condition::Constant(false);

impl Condition {
    pub fn next_is(tokens: TokenSet) -> Self {
        Self::cases(Vec::new(), vec![(tokens, ALWAYS)], NEVER)
    }

    /// The simplest condition that does what [`Self::Cases`] would.
    pub fn cases(token: Ahead, cases: Vec<(TokenSet, Self)>, otherwise: Self) -> Self {
        let mut distinct: Vec<(TokenSet, Self)> = Vec::new();
        for (tokens, condition) in cases
            .into_iter()
            .filter(|it| !it.0.is_empty() && it.1 != otherwise)
        {
            match distinct.iter_mut().find(|known| known.1 == condition) {
                Some(known) => known.0 = known.0.union(&tokens),
                None => distinct.push((tokens, condition)),
            }
        }
        match (&distinct[..], &otherwise) {
            ([], _) => otherwise,
            ([(tokens, only)], Self::Constant(false)) => {
                Self::IsOneOf(token, tokens.clone()).and(only.clone())
            }
            ([(tokens, Self::Constant(false))], _) => {
                (!Self::IsOneOf(token, tokens.clone())).and(otherwise)
            }
            _ => Self::Cases(token, distinct, Box::new(otherwise)),
        }
    }

    pub fn and(self, other: Self) -> Self {
        let parts = |condition| match condition {
            Self::All(parts) => parts,
            single => vec![single],
        };
        match (self, other) {
            (Self::Constant(true), only) | (only, Self::Constant(true)) => only,
            (Self::Constant(false), _) => NEVER,
            (this, that) => Self::All([parts(this), parts(that)].concat()),
        }
    }
}

impl std::ops::Not for Condition {
    type Output = Self;

    fn not(self) -> Self {
        match self {
            Self::Constant(value) => Self::Constant(!value),
            Self::Not(inner) => *inner,
            other => Self::Not(Box::new(other)),
        }
    }
}

impl Emitter<'_> {
    pub(super) fn rust_of(&self, condition: &Condition) -> String {
        match condition {
            Condition::Not(inner) => self.rust_if(false, inner),
            _ => self.rust_if(true, condition),
        }
    }

    /// Rust that tests whether `condition` is `wanted`.
    fn rust_if(&self, wanted: bool, condition: &Condition) -> String {
        let (not, equal) = if wanted { ("", "==") } else { ("!", "!=") };
        match condition {
            Condition::Constant(value) => (*value == wanted).to_string(),
            Condition::IsOneOf(token, tokens) if tokens.len() == 1 => {
                format!(
                    "{} {equal} {}",
                    self.token_ahead(token),
                    self.pattern(tokens)
                )
            }
            Condition::IsOneOf(token, tokens) => {
                format!(
                    "{not}matches!({}, {})",
                    self.token_ahead(token),
                    indented(&self.pattern(tokens))
                )
            }
            Condition::Cases(token, cases, otherwise) => {
                let arm = |(tokens, case): &(_, _)| {
                    format!("\n{} => {},", self.pattern(tokens), self.rust_of(case))
                };
                let arms = cases.iter().map(arm).collect::<String>()
                    + "\n_ => "
                    + &self.rust_of(otherwise);
                format!(
                    "{not}(match {} {{{},\n}})",
                    self.token_ahead(token),
                    indented(&arms)
                )
            }
            Condition::Allows(level) => {
                format!("rdp_level {} {level}", if wanted { "<=" } else { ">" })
            }
            Condition::Attempt(trial) => format!("{not}self.attempt(Self::{trial}, rdp_depth)?"),
            Condition::LeadsTo(from, to) => format!("self.input.way_from({from}) {equal} {to}"),
            Condition::Reached(counter, count) => {
                format!("{counter} {} {count}", if wanted { ">=" } else { "<" })
            }
            Condition::Not(inner) => self.rust_if(!wanted, inner),
            Condition::All(parts) => {
                let all = parts
                    .iter()
                    .map(|part| self.rust_of(part))
                    .collect::<Vec<_>>()
                    .join(" && ");
                if wanted { all } else { format!("!({all})") }
            }
        }
    }

    fn token_ahead(&self, modes: &Ahead) -> String {
        if modes.is_empty() {
            "self.input.token()".into()
        } else if self.has_modes() {
            let modes: Vec<_> = modes
                .iter()
                .map(|&mode| self.mode_or_current(mode))
                .collect();
            format!("self.input.peek_in(&[{}])", modes.join(", "))
        } else {
            format!("self.input.peek({})", modes.len())
        }
    }

    pub(super) fn token_name(&self, token: TokenId) -> String {
        format!("Self::{}", self.names.tokens[usize::from(token)])
    }

    pub(super) fn pattern(&self, tokens: &TokenSet) -> String {
        let spell = |&(low, high): &(TokenId, TokenId)| {
            if high - low < RANGE {
                (low..=high).map(|token| self.token_name(token)).collect()
            } else {
                vec![format!(
                    "{}..={}",
                    self.token_name(low),
                    self.token_name(high)
                )]
            }
        };
        alternation(tokens.ranges().iter().flat_map(spell))
    }
}
