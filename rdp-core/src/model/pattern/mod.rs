//! Regular expressions as deterministic automata on bytes.
//!
//! They are built here and not by `regex-automata`, which would add seconds to every user's build.

mod determinise;
mod nfa;

/// An automaton in the layout that the runtime runs. State 0 is dead, and state 1 is the start.
#[derive(Clone, Debug)]
pub struct Dfa {
    pub columns: Box<[u8; 256]>,
    pub width: usize,
    pub next: Vec<u16>,
    /// This state and all later ones accept.
    pub first_accepting: u16,
}

/// Why a regular expression cannot be a token.
#[derive(Clone, Debug)]
pub enum PatternError {
    Invalid(String),
    LooksAround,
    MatchesEmpty,
    MatchesNothing,
    TooLarge,
}

impl Dfa {
    pub const START: u16 = 1;

    /// # Errors
    /// If `source` is no regular expression, or none that a token can have.
    pub fn new(source: &str) -> Result<Self, PatternError> {
        let hir = regex_syntax::parse(source).map_err(|error| {
            PatternError::Invalid(match error {
                regex_syntax::Error::Parse(error) => error.kind().to_string(),
                regex_syntax::Error::Translate(error) => error.kind().to_string(),
                other => other.to_string(),
            })
        })?;
        determinise::determinise(&nfa::Nfa::new(&hir)?)
    }

    /// Every state but the dead one.
    pub fn states(&self) -> impl Iterator<Item = u16> + use<> {
        (0..).take(self.next.len() / self.width).skip(1)
    }

    #[must_use]
    pub fn step(&self, state: u16, byte: u8) -> u16 {
        self.next[usize::from(state) * self.width + usize::from(self.columns[usize::from(byte)])]
    }

    #[must_use]
    pub fn accepts(&self, state: u16) -> bool {
        state >= self.first_accepting
    }

    /// Whether the whole of `text` matches.
    #[must_use]
    pub fn matches(&self, text: &str) -> bool {
        self.accepts(
            text.bytes()
                .fold(Self::START, |state, byte| self.step(state, byte)),
        )
    }

    /// The live states that `state` leads to, with repeats.
    pub fn successors(&self, state: u16) -> impl Iterator<Item = u16> {
        self.next[usize::from(state) * self.width..][..self.width]
            .iter()
            .copied()
            .filter(|&next| next != 0)
    }
}
