//! For each choice in a grammar, which tokens go which way; and the conflicts where that is not
//! clear. Both back ends are made from these, so they cannot disagree about a choice.

use std::collections::BTreeMap;

use super::lookahead::{Lookahead, Network, Undecided};
use super::{Analysis, First, Sets};
use crate::model::{Grammar, Group, GroupId, TokenSet};

/// Past this many in one decision, more conflicts would say nothing new.
const MAX_CONFLICTS: usize = 20;

/// A way on from a decision.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Way {
    Alternative(usize),
    /// Take the delimiter, and then another copy.
    Delimiter,
    /// Leave the bracket.
    Exit,
}

/// When in a group a decision is made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Moment {
    /// A copy must come: which alternative?
    Choice,
    /// A copy may come: which alternative, or none?
    Entry,
    /// After a copy: is there a delimiter?
    Delimiter,
}

#[derive(Clone, Debug, Default)]
pub struct Decisions {
    pub choice: Decision,
    /// Before the first copy if `lo` is 0, and between copies if there is no delimiter.
    pub entry: Option<Decision>,
    pub delimiter: Option<Decision>,
}

#[derive(Clone, Debug, Default)]
pub struct Decision {
    /// The guarded ones first. Unguarded ones share only the tokens in `lookahead`.
    pub branches: Vec<Branch>,
    /// The way for a token that no branch takes.
    pub otherwise: Option<Way>,
    /// First tokens that need more tokens after them.
    pub lookahead: Vec<(TokenSet, Lookahead)>,
}

#[derive(Clone, Debug)]
pub struct Branch {
    pub way: Way,
    pub tokens: TokenSet,
    pub guarded: bool,
    /// If not 0, it is open only to calls that allow operators of this level.
    pub level: u8,
}

#[derive(Clone, Debug)]
pub struct Conflict {
    pub group: GroupId,
    pub moment: Moment,
    pub kind: ConflictKind,
    /// Under `-F` the first of the two wins.
    pub ways: [Way; 2],
    /// The tokens on which both are possible.
    pub tokens: TokenSet,
    /// Whether lookahead was given up because it grew too large.
    pub too_large: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ConflictKind {
    /// Two alternatives start alike.
    SharedFirst,
    /// Two alternatives can be empty.
    BothEmpty,
    /// The first way starts with a token that can follow the second, which reads nothing.
    FirstFollow,
    /// The body can be empty where `lo` is 0, or in a loop with no delimiter.
    EmptyBody,
}

/// A way, with what the grammar says about it.
struct Candidate {
    way: Way,
    first: First,
    guarded: bool,
    level: u8,
}

struct Decider<'a> {
    grammar: &'a Grammar,
    sets: &'a [Sets],
    /// `None` if one token is all that may be looked at.
    network: Option<Network>,
    conflicts: Vec<Conflict>,
}

pub(super) fn compute(grammar: &Grammar, analysis: &mut Analysis, steps_a_decision: usize) {
    let looks_ahead = grammar.settings.lookahead > 1 && analysis.cycles.is_empty();
    let network = looks_ahead.then(|| Network::new(grammar, steps_a_decision));
    let mut decider = Decider {
        grammar,
        sets: &analysis.sets,
        network,
        conflicts: Vec::new(),
    };
    for (id, group) in grammar.groups.iter().enumerate() {
        let sets = &analysis.sets[id];
        let has_entry = group.lo == 0 || group.delimiter.is_none() && group.may_stop_or_go_on();
        let has_delimiter = group.delimiter.is_some() && group.may_stop_or_go_on();
        let empty = sets.alternatives.iter().position(|first| first.nullable);
        if let Some(empty) =
            empty.filter(|_| group.lo == 0 || group.is_loop() && group.delimiter.is_none())
        {
            let (ways, tokens) = ([Way::Alternative(empty), Way::Exit], sets.follow.clone());
            decider.conflicts.push(Conflict {
                group: id,
                moment: Moment::Entry,
                kind: ConflictKind::EmptyBody,
                ways,
                tokens,
                too_large: false,
            });
        }
        analysis.decisions.push(Decisions {
            choice: decider.decide(id, Moment::Choice),
            entry: has_entry.then(|| decider.decide(id, Moment::Entry)),
            delimiter: has_delimiter.then(|| decider.decide(id, Moment::Delimiter)),
        });
        let enters_on_follow = has_entry && !sets.body.tokens.intersection(&sets.follow).is_empty();
        let repeats_on_follow = has_delimiter
            && group
                .delimiter
                .as_ref()
                .is_some_and(|delimiter| sets.follow.contains(delimiter.token));
        if group.greedy.is_some() && !enters_on_follow && !repeats_on_follow {
            analysis.needless_greed.push(id);
        }
    }
    analysis.conflicts = decider.conflicts;
}

fn candidates(group: &Group, sets: &Sets, moment: Moment) -> Vec<Candidate> {
    let plain = |way, first| Candidate {
        way,
        first,
        guarded: false,
        level: 0,
    };
    let mut candidates: Vec<_> = match &group.delimiter {
        Some(delimiter) if moment == Moment::Delimiter => vec![plain(
            Way::Delimiter,
            First {
                tokens: TokenSet::of(delimiter.token),
                nullable: false,
            },
        )],
        _ => (group
            .alternatives
            .iter()
            .zip(&sets.alternatives)
            .enumerate())
        .map(|(index, (alternative, first))| Candidate {
            way: Way::Alternative(index),
            first: first.clone(),
            guarded: alternative.predicate.is_some(),
            level: alternative.level,
        })
        .collect(),
    };
    if moment != Moment::Choice {
        candidates.push(plain(
            Way::Exit,
            First {
                tokens: TokenSet::default(),
                nullable: true,
            },
        ));
    }
    candidates
}

impl Decider<'_> {
    fn decide(&mut self, id: GroupId, moment: Moment) -> Decision {
        let (group, sets) = (&self.grammar.groups[id], &self.sets[id]);
        let predicts = |candidate: &Candidate| match candidate.way {
            // With `!` the exit is only for tokens that nothing else wants.
            Way::Exit if group.greedy.is_some() => TokenSet::default(),
            Way::Exit => sets.follow.clone(),
            _ if candidate.first.nullable => candidate.first.tokens.union(&sets.body_follow),
            _ => candidate.first.tokens.clone(),
        };
        let (guarded, open): (Vec<_>, Vec<_>) = candidates(group, sets, moment)
            .into_iter()
            .partition(|candidate| candidate.guarded);
        let predicted: Vec<_> = open.iter().map(predicts).collect();
        let (mut seen, mut contested) = (TokenSet::default(), TokenSet::default());
        for tokens in &predicted {
            contested.add(&tokens.intersection(&seen));
            seen.add(tokens);
        }
        let (lookahead, too_large) = self.look_ahead(id, &open, &predicted, &contested);
        let decided = lookahead
            .iter()
            .fold(TokenSet::default(), |all, (tokens, _)| all.union(tokens));
        self.note_conflicts(
            id,
            moment,
            &open,
            &predicted,
            &contested.without(&decided),
            too_large,
        );

        let branch = |candidate: &Candidate, tokens| Branch {
            way: candidate.way,
            tokens,
            guarded: candidate.guarded,
            level: candidate.level,
        };
        let mut branches: Vec<_> = guarded
            .iter()
            .map(|candidate| branch(candidate, predicts(candidate)))
            .collect();
        let mut taken = TokenSet::default();
        for (candidate, predicted) in open.iter().zip(&predicted) {
            branches.push(branch(
                candidate,
                candidate
                    .first
                    .tokens
                    .without(&taken)
                    .union(&predicted.intersection(&decided)),
            ));
            taken.add(&candidate.first.tokens);
        }
        branches.retain(|branch| !branch.tokens.is_empty());
        Decision {
            branches,
            otherwise: open
                .iter()
                .find(|candidate| candidate.first.nullable)
                .map(|candidate| candidate.way),
            lookahead,
        }
    }

    /// Settles what it can of the `contested` tokens, and says whether it gave up on any.
    fn look_ahead(
        &mut self,
        id: GroupId,
        open: &[Candidate],
        predicted: &[TokenSet],
        contested: &TokenSet,
    ) -> (Vec<(TokenSet, Lookahead)>, bool) {
        let Some(network) = self.network.as_mut().filter(|_| !contested.is_empty()) else {
            return (Vec::new(), false);
        };
        let ways: Vec<_> = open
            .iter()
            .zip(predicted)
            .filter(|(_, tokens)| !tokens.intersection(contested).is_empty())
            .map(|(candidate, _)| candidate.way)
            .collect();
        let mut tables: BTreeMap<Lookahead, TokenSet> = BTreeMap::new();
        let mut too_large = false;
        for (token, table) in network.decide(self.grammar, id, &ways, contested) {
            match table {
                Ok(table) => tables.entry(table).or_default().insert(token),
                Err(why) => too_large |= why == Undecided::TooLarge,
            }
        }
        (
            tables
                .into_iter()
                .map(|(table, tokens)| (tokens, table))
                .collect(),
            too_large,
        )
    }

    fn note_conflicts(
        &mut self,
        group: GroupId,
        moment: Moment,
        open: &[Candidate],
        predicted: &[TokenSet],
        unsettled: &TokenSet,
        too_large: bool,
    ) {
        let involved = |&index: &usize| {
            open[index].first.nullable || !predicted[index].intersection(unsettled).is_empty()
        };
        let involved: Vec<_> = (0..open.len()).filter(involved).collect();
        let pairs = involved.iter().enumerate().flat_map(|(turn, &later)| {
            involved[..turn]
                .iter()
                .map(move |&earlier| (earlier, later))
        });
        // Each pair is reported once: alternatives among themselves at the choice.
        let pairs =
            pairs.filter(|&(_, later)| moment == Moment::Choice || open[later].way == Way::Exit);
        let conflict = |(earlier, later): (usize, usize)| {
            let (this, that) = (&open[earlier], &open[later]);
            let tokens = predicted[earlier]
                .intersection(&predicted[later])
                .intersection(unsettled);
            let shared = this
                .first
                .tokens
                .intersection(&that.first.tokens)
                .intersection(unsettled);
            let (kind, ways, tokens) = match (this.first.nullable, that.first.nullable) {
                (true, true) if that.way == Way::Exit => return None,
                (true, true) => (ConflictKind::BothEmpty, [this.way, that.way], tokens),
                _ if tokens.is_empty() => return None,
                _ if !shared.is_empty() => {
                    (ConflictKind::SharedFirst, [this.way, that.way], shared)
                }
                (true, false) => (ConflictKind::FirstFollow, [that.way, this.way], tokens),
                (false, _) => (ConflictKind::FirstFollow, [this.way, that.way], tokens),
            };
            Some(Conflict {
                group,
                moment,
                kind,
                ways,
                tokens,
                too_large,
            })
        };
        self.conflicts
            .extend(pairs.filter_map(conflict).take(MAX_CONFLICTS));
    }
}
