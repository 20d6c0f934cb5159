//! Rules that can never finish: those on a cycle with no way out, and those that need one of them.

use rdp_runtime::{Diagnostic, Span};

use crate::analyse::Sets;
use crate::model::{Call, Grammar, Item, RuleId};

pub(super) fn explain(grammar: &Grammar, sets: &[Sets]) -> Vec<Diagnostic<Span>> {
    let rules = 0..grammar.rules.len();
    let obstacles: Vec<_> = rules
        .clone()
        .map(|rule| obstacle(grammar, sets, rule))
        .collect();
    let is_cause = on_cycles(&obstacles);
    let explain = |rule: RuleId| {
        let (name, span) = (&grammar.rules[rule].name, grammar.rules[rule].span);
        if let Some(call) = obstacles[rule].filter(|_| !is_cause[rule]) {
            let message = format!(
                "`{name}` can never finish, because `{}` cannot",
                grammar.rules[call.rule].name
            );
            return Diagnostic::error("endless-rule", span, message)
                .with_related(call.span, "the endless call");
        }
        let diagnostic =
            Diagnostic::error("endless-rule", span, format!("`{name}` can never finish"))
                .with_label("no input of finite length matches it");
        match obstacles[rule] {
            Some(call) => diagnostic
                .with_related(call.span, "every alternative leads to a call like this")
                .with_help("add an alternative that does not recur, or put the call in `[ … ]`"),
            None => diagnostic.with_help(format!(
                "add an alternative that does not start with `{name}`"
            )),
        }
    };
    rules
        .filter(|&rule| !sets[grammar.body(rule)].finishes)
        .map(explain)
        .collect()
}

/// A call that keeps the first alternative of `rule` from finishing. An endless rule has one,
/// unless all its alternatives are left-recursive.
fn obstacle<'g>(grammar: &'g Grammar, sets: &[Sets], rule: RuleId) -> Option<&'g Call> {
    let mut group = Some(grammar.body(rule)).filter(|&body| !sets[body].finishes)?;
    loop {
        let mut items = grammar.groups[group].alternatives.first()?.items.iter();
        match items.find(|item| {
            grammar
                .group_of(item)
                .is_some_and(|inner| !sets[inner].finishes)
        })? {
            Item::Call(call) => return Some(call),
            item => group = grammar.group_of(item)?,
        }
    }
}

/// For each rule, whether its obstacles lead back to it.
fn on_cycles(obstacles: &[Option<&Call>]) -> Vec<bool> {
    let next = |rule: RuleId| obstacles[rule].map_or(rule, |call| call.rule);
    let (mut walked_from, mut on_cycle) =
        (vec![None; obstacles.len()], vec![false; obstacles.len()]);
    for start in 0..obstacles.len() {
        let mut rule = start;
        while walked_from[rule].is_none() {
            walked_from[rule] = Some(start);
            rule = next(rule);
        }
        while walked_from[rule] == Some(start) && !on_cycle[rule] {
            on_cycle[rule] = true;
            rule = next(rule);
        }
    }
    on_cycle
}
