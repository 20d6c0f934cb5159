//! The checks on a grammar's shape: what the analysis found, as diagnostics.

mod conflict;

use rdp_runtime::{Diagnostic, Span};

use crate::analyse::{Analysis, Cycle};
use crate::model::Grammar;
use crate::resolve::Files;

/// How many calls of a cycle a message shows.
const CYCLE_SHOWN: usize = 8;

/// With `force`, conflicts are warnings, unless the parser could loop on one for ever.
pub(crate) fn check(
    grammar: &Grammar,
    analysis: &Analysis,
    files: &Files,
    force: bool,
) -> Vec<Diagnostic<Span>> {
    let mut diagnostics: Vec<_> = analysis
        .cycles
        .iter()
        .map(|cycle| left_recursion(grammar, cycle))
        .collect();
    let mut recursive = vec![false; grammar.rules.len()];
    analysis
        .cycles
        .iter()
        .flatten()
        .for_each(|call| recursive[call.0] = true);
    diagnostics.extend(endless_rules(grammar, analysis));

    // Left recursion always brings a conflict with it, which would only repeat it.
    let conflicts: Vec<_> = analysis
        .conflicts
        .iter()
        .filter(|conflict| !recursive[grammar.groups[conflict.group].rule])
        .collect();
    diagnostics.extend(conflict::explain(
        grammar, analysis, files, &conflicts, force,
    ));
    for span in analysis
        .needless_greed
        .iter()
        .filter_map(|&group| grammar.groups[group].greedy)
    {
        let needless = Diagnostic::warning("needless-greedy", span, "this `!` settles no conflict");
        diagnostics.push(needless.with_help("remove it").with_fix(span, ""));
    }
    diagnostics.extend(unused_rules(grammar));
    diagnostics
}

fn left_recursion(grammar: &Grammar, cycle: &Cycle) -> Diagnostic<Span> {
    let name = |turn: usize| &grammar.rules[cycle[turn % cycle.len()].0].name;
    let label = |turn: usize| {
        let hidden = if cycle[turn].2 {
            "what stands before this can be empty, so "
        } else {
            ""
        };
        format!(
            "{hidden}`{}` can start with `{}`",
            name(turn),
            name(turn + 1)
        )
    };
    let mut diagnostic = Diagnostic::error(
        "left-recursion",
        cycle[0].1,
        format!("`{}` is left-recursive", name(0)),
    )
    .with_label(label(0));
    for (turn, call) in cycle.iter().enumerate().take(CYCLE_SHOWN).skip(1) {
        diagnostic = diagnostic.with_related(call.1, label(turn));
    }
    let mut path: Vec<_> = (0..cycle.len().min(CYCLE_SHOWN))
        .map(|turn| name(turn).as_str())
        .collect();
    path.extend((cycle.len() > CYCLE_SHOWN).then_some("…"));
    diagnostic = diagnostic.with_note(format!(
        "the parser would go round {} → {} without reading a token",
        path.join(" → "),
        name(0)
    ));

    let rule = &grammar.rules[cycle[0].0];
    let stands_first = grammar.groups[rule.groups.start]
        .alternatives
        .iter()
        .any(|alternative| alternative.span.start == cycle[0].1.start);
    diagnostic = diagnostic.with_help("write it as a loop: `a ::= a x | y .` is `a ::= y { x } .`");
    if cycle.len() == 1 && stands_first {
        diagnostic
            .with_help(format!("or keep it as it is, and add `LEFT_RECURSION`, or `PRECEDENCE({} LEFT …)` for operators", rule.name))
            .with_fix(Span::at(rule.definition.start), "LEFT_RECURSION\n")
    } else {
        diagnostic.with_help("`LEFT_RECURSION` allows only a call of the rule itself, as the very first item of an alternative")
    }
}

/// Reports the rules that cannot finish, but not those that merely need one of them.
fn endless_rules(grammar: &Grammar, analysis: &Analysis) -> Vec<Diagnostic<Span>> {
    let endless = |rule: usize| !analysis.sets[grammar.body(rule)].finishes;
    let endless_call = |rule: usize| grammar.calls(rule).find(|call| endless(call.rule));
    let mut walked_from = vec![None; grammar.rules.len()];
    let mut diagnostics = Vec::new();
    for start in (0..grammar.rules.len()).filter(|&rule| endless(rule)) {
        let mut at = start;
        while walked_from[at].is_none() {
            walked_from[at] = Some(start);
            at = endless_call(at).map_or(at, |call| call.rule);
        }
        if walked_from[at] != Some(start) {
            continue;
        }
        for rule in std::iter::successors(Some(at), |&rule| {
            endless_call(rule)
                .map(|call| call.rule)
                .filter(|&next| next != at)
        }) {
            let (name, span) = (&grammar.rules[rule].name, grammar.rules[rule].span);
            let mut diagnostic =
                Diagnostic::error("endless-rule", span, format!("`{name}` can never finish"))
                    .with_label("no input of finite length matches it");
            if let Some(call) = endless_call(rule) {
                diagnostic = diagnostic
                    .with_related(call.span, "every alternative leads to a call like this");
            }
            diagnostics.push(
                diagnostic.with_help(
                    "add an alternative that does not recur, or put the call in `[ … ]`",
                ),
            );
        }
    }
    diagnostics
}

fn unused_rules(grammar: &Grammar) -> Vec<Diagnostic<Span>> {
    let mut reached = vec![false; grammar.rules.len()];
    grammar
        .callees_first([grammar.start])
        .into_iter()
        .for_each(|rule| reached[rule] = true);
    let start = &grammar.rules[grammar.start].name;
    let unused = grammar
        .rules
        .iter()
        .zip(reached)
        .filter(|(rule, reached)| !reached && !rule.declares_comments);
    unused
        .map(|(rule, _)| {
            Diagnostic::warning(
                "unused-rule",
                rule.span,
                format!("`{}` is never used", rule.name),
            )
            .with_label(format!("the start rule, `{start}`, does not reach it"))
            .with_help(format!(
                "call it, remove it, or start with it: `PARSER({})`",
                rule.name
            ))
        })
        .collect()
}
