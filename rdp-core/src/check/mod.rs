//! The checks on a grammar's shape: what the analysis found, as diagnostics.

mod conflict;
mod endless;
mod left_recursion;
mod notation;

use rdp_runtime::{Diagnostic, Span};

use self::notation::Notation;
use crate::analyse::Analysis;
use crate::model::Grammar;
use crate::resolve::Files;

/// With `force`, conflicts are warnings, unless the parser could loop on one for ever.
pub(crate) fn check(
    grammar: &Grammar,
    analysis: &Analysis,
    files: &Files,
    force: bool,
) -> Vec<Diagnostic<Span>> {
    let notation = Notation {
        grammar,
        sets: &analysis.sets,
        sources: &files.sources,
    };
    let mut diagnostics: Vec<_> = analysis
        .cycles
        .iter()
        .map(|cycle| left_recursion::explain(notation, cycle))
        .collect();
    let mut recursive = vec![false; grammar.rules.len()];
    analysis
        .cycles
        .iter()
        .flatten()
        .for_each(|call| recursive[call.0] = true);
    diagnostics.extend(endless::explain(grammar, &analysis.sets));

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
    diagnostics.extend(hidden_tokens(grammar));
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

fn hidden_tokens(grammar: &Grammar) -> impl Iterator<Item = Diagnostic<Span>> {
    let hidden = grammar
        .numbered_tokens()
        .filter(|&(id, _)| grammar.is_hidden(id));
    hidden.map(|(_, token)| {
        Diagnostic::warning("hidden-token", token.span, format!("the scanner never gives `{}`", token.name))
            .with_label("an earlier `TOKEN` matches every text that this does")
            .with_help("on a tie the `TOKEN` declared first wins, and built-in tokens come last: declare the narrower one first")
    })
}
