//! Conflicts, explained.

use rdp_runtime::source::SourceMap;
use rdp_runtime::{Diagnostic, Span};

use crate::analyse::{Analysis, Conflict};
use crate::model::Grammar;

/// One diagnostic for each of `conflicts`, in order.
pub(super) fn explain(
    grammar: &Grammar,
    _analysis: &Analysis,
    _sources: &SourceMap<'_>,
    conflicts: &[&Conflict],
) -> Vec<Diagnostic<Span>> {
    let explain = |conflict: &&Conflict| {
        let group = &grammar.groups[conflict.group];
        let tokens: Vec<_> = conflict
            .tokens
            .iter()
            .take(8)
            .map(|token| grammar.token(token).name.as_str())
            .collect();
        let message = format!(
            "`{}` cannot decide between {:?} on {}",
            grammar.rules[group.rule].name,
            conflict.ways,
            tokens.join(" ")
        );
        Diagnostic::error("conflict", group.span, message)
    };
    conflicts.iter().map(explain).collect()
}
