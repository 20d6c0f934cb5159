//! Small repairs: one token deleted, inserted or replaced, at an error or shortly before it.

use alloc::vec::Vec;

use super::Engine;
use super::machine::Stack;
use super::probe::Probe;
use super::tokens::{Lexeme, Tokens};
use crate::scan::{EOF, INVALID};
use crate::{sorted, spelling};

/// How many tokens must parse after a repair, and how many of them from the error on.
pub(super) const PROOF: usize = 3;

/// How far rival repairs are followed before the preferred one wins. Those that differ in what
/// they leave open often part only at the end of a long block.
pub(super) const HORIZON: usize = 20_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Edit {
    Delete,
    Insert(u16),
    Replace(u16),
    /// A replacement by a keyword that is spelt almost the same.
    Respell(u16),
}

/// An edit of the token that is `at` tokens ahead.
#[derive(Clone, Copy, Debug)]
pub(super) struct Repair {
    pub at: usize,
    pub edit: Edit,
}

impl Edit {
    pub fn new_token(self) -> Option<u16> {
        match self {
            Self::Delete => None,
            Self::Insert(token) | Self::Replace(token) | Self::Respell(token) => Some(token),
        }
    }

    pub fn removes(self) -> bool {
        !matches!(self, Self::Insert(_))
    }
}

/// A repair that has passed its proof, with its probes `reached` tokens ahead.
struct Candidate<'a> {
    repair: Repair,
    probes: Vec<Probe<'a>>,
    reached: usize,
    rank: (u8, usize, u8, u32),
}

impl Engine<'_, '_> {
    /// The repair that parses furthest. `fronts` holds the probes before each of the next tokens;
    /// the last of those is the error.
    pub(super) fn best_repair(&mut self, fronts: &[Vec<Probe<'_>>]) -> Option<Repair> {
        let error = fronts.len() - 1;
        let mut candidates = Vec::new();
        let mut consider = |candidate: Option<_>| {
            if let Some(candidate) = candidate {
                sorted::insert(&mut candidates, candidate, |candidate: &Candidate<'_>| {
                    candidate.rank
                });
            }
        };
        for (at, front) in fronts.iter().enumerate() {
            let front: Vec<_> = front.iter().map(|probe| probe.fork(0)).collect();
            let here = self.tokens.peek(at);
            // Text that is no token is wrong in itself, whatever came before.
            if at < error && self.tokens.peek(error).token == INVALID {
                continue;
            }
            if here.token != EOF {
                consider(self.prove(
                    Repair {
                        at,
                        edit: Edit::Delete,
                    },
                    front.clone(),
                    error,
                ));
            }
            for token in INVALID + 1..self.machine.token_count {
                let after = self
                    .machine
                    .feed_exactly(front.clone(), token, &mut |_, _| {});
                if after.is_empty() {
                    continue;
                }
                if here.token != EOF && here.token != token {
                    let edit = if self.is_misspelt(&here, token) {
                        Edit::Respell(token)
                    } else {
                        Edit::Replace(token)
                    };
                    consider(self.prove(Repair { at, edit }, after.clone(), error));
                }
                consider(self.prove(
                    Repair {
                        at,
                        edit: Edit::Insert(token),
                    },
                    after,
                    error,
                ));
            }
        }

        // All start level, one token after the error's proof; some have that token still to take.
        let start = error + PROOF + 1;
        let mut probes = Vec::new();
        for (origin, candidate) in candidates.iter_mut().enumerate() {
            let behind = start - candidate.reached;
            let level = follow(
                self.machine,
                core::mem::take(&mut candidate.probes),
                &mut self.tokens,
                candidate.reached,
                behind,
            );
            probes.extend(level.iter().map(|probe| probe.fork(origin)));
        }
        let ended = (0..start).any(|ahead| self.tokens.peek(ahead).token == EOF);
        let winner = self.machine.race(
            probes,
            &mut self
                .tokens
                .kinds(start)
                .take(if ended { 0 } else { HORIZON }),
        );
        candidates
            .get(winner.unwrap_or(0))
            .map(|candidate| candidate.repair)
    }

    /// Goes on from a repair with `probes`, which have taken its new token.
    fn prove<'p>(
        &mut self,
        repair: Repair,
        probes: Vec<Probe<'p>>,
        error: usize,
    ) -> Option<Candidate<'p>> {
        let depth = probes.first()?.top().depth;
        let resume = repair.at + usize::from(repair.edit.removes());
        let reached = resume.max(error) + PROOF;
        let probes = follow(
            self.machine,
            probes,
            &mut self.tokens,
            resume,
            reached - resume,
        );
        // Between equals: a misspelling, then the nearest to the error, then the edit that invents
        // least, then the token that ends most, as `;` does and `+` does not.
        let invention = match repair.edit {
            Edit::Insert(token) if self.is_punctuation(token) => 0,
            Edit::Delete => 1,
            Edit::Insert(token) if self.literal(token).is_none() => 2,
            Edit::Insert(_) => 3,
            Edit::Replace(token)
                if self.is_punctuation(token)
                    == self.is_punctuation(self.tokens.queue[repair.at].token) =>
            {
                4
            }
            Edit::Replace(_) | Edit::Respell(_) => 5,
        };
        let rank = (
            u8::from(!matches!(repair.edit, Edit::Respell(_))),
            error - repair.at,
            invention,
            depth,
        );
        (!probes.is_empty()).then_some(Candidate {
            repair,
            probes,
            reached,
            rank,
        })
    }

    fn is_misspelt(&self, written: &Lexeme, token: u16) -> bool {
        let Some(keyword) = self.literal(token).filter(|_| !self.is_punctuation(token)) else {
            return false;
        };
        self.literal(written.token).is_none()
            && spelling::distance(self.text(written), keyword).is_some()
    }

    pub(super) fn is_punctuation(&self, token: u16) -> bool {
        self.literal(token)
            .is_some_and(|text| !text.contains(char::is_alphanumeric))
    }

    /// The text of a token that is a literal.
    pub(super) fn literal(&self, token: u16) -> Option<&str> {
        self.tables.names[usize::from(token)]
            .strip_prefix('\'')?
            .strip_suffix('\'')
    }
}

/// The probes that take `count` tokens from `ahead` on, or all up to the end of the input.
pub(super) fn follow<'p>(
    machine: &super::Machine,
    mut probes: Vec<Probe<'p>>,
    tokens: &mut Tokens<'_, '_>,
    ahead: usize,
    count: usize,
) -> Vec<Probe<'p>> {
    if ahead > 0 && tokens.peek(ahead - 1).token == EOF {
        return probes;
    }
    for token in tokens.kinds(ahead).take(count) {
        if probes.is_empty() {
            break;
        }
        probes = machine.feed(probes, token);
    }
    probes
}
