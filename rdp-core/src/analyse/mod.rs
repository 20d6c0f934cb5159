//! The analysis: what can come where, and how each decision is made. In order:
//!
//! 1. `first`: which groups can be empty or can finish at all, and their FIRST sets.
//! 2. `operators`: the level of each operator alternative, which depends on FIRST.
//! 3. `follow`: FOLLOW sets, to which the operands of operators add nothing.
//! 4. `left_recursion`: the cycles that remain, on which no lookahead can be computed.
//! 5. `decisions`: a table for each choice, with `lookahead` where one token is too few, and the
//!    conflicts that are left.

mod decisions;
mod first;
mod follow;
mod left_recursion;
mod lookahead;
mod operators;

pub use decisions::{Branch, Conflict, ConflictKind, Decision, Decisions, Moment, Way};
pub use left_recursion::Cycle;
pub use lookahead::Lookahead;
pub(crate) use lookahead::{MAX_CASES, MAX_STEPS, MAX_STEPS_A_DECISION};
pub(crate) use operators::ends_in_operand;
use rdp_runtime::{Diagnostic, Span};

use crate::model::{Grammar, Group, GroupId, TokenSet};

/// How a phrase can begin.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct First {
    pub tokens: TokenSet,
    /// Whether it can match no input.
    pub nullable: bool,
}

/// The sets of one group.
#[derive(Clone, Debug, Default)]
pub struct Sets {
    /// Of the whole group, with all its copies.
    pub first: First,
    /// Of one copy.
    pub body: First,
    pub alternatives: Vec<First>,
    /// Whether some finite input matches it.
    pub finishes: bool,
    /// What can come after the whole group.
    pub follow: TokenSet,
    /// What can come after one copy.
    pub body_follow: TokenSet,
}

impl Sets {
    /// The tokens with which `group`, whose sets these are, goes on after a copy if it is a loop.
    pub(crate) fn next_round(&self, group: &Group) -> TokenSet {
        match &group.delimiter {
            Some(delimiter) => TokenSet::of(delimiter.token),
            None => self.body.tokens.clone(),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Analysis {
    /// By group.
    pub sets: Vec<Sets>,
    /// By group.
    pub decisions: Vec<Decisions>,
    pub cycles: Vec<Cycle>,
    pub conflicts: Vec<Conflict>,
    /// The groups whose `!` settles nothing.
    pub needless_greed: Vec<GroupId>,
}

/// Analyses `grammar`, and writes the levels of its operators into it.
pub fn analyse(grammar: &mut Grammar) -> (Analysis, Vec<Diagnostic<Span>>) {
    analyse_within(grammar, MAX_STEPS_A_DECISION)
}

/// The same, with so many steps for the lookahead of one decision.
pub(crate) fn analyse_within(
    grammar: &mut Grammar,
    steps_a_decision: usize,
) -> (Analysis, Vec<Diagnostic<Span>>) {
    let order = grammar.callees_first(0..grammar.rules.len());
    let mut sets = first::compute(grammar, &order);
    let diagnostics = operators::assign_levels(grammar, &sets);
    follow::compute(grammar, &order, &mut sets);
    let cycles = left_recursion::find(grammar, &sets);
    let mut analysis = Analysis {
        sets,
        decisions: Vec::new(),
        cycles,
        conflicts: Vec::new(),
        needless_greed: Vec::new(),
    };
    decisions::compute(grammar, &mut analysis, steps_a_decision);
    (analysis, diagnostics)
}

pub use first::of_items as first_of;
