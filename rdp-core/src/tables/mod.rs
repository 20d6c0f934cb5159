//! The first back end: a grammar as a program for the engine.

mod program;
mod roles;

use std::collections::HashSet;

use rdp_runtime::generator::Bytecode;
use rdp_runtime::v2::{FORMAT, Tables};

use crate::analyse::Analysis;
use crate::lower::Lowered;
use crate::model::{EOF, Grammar, Item, RuleId, Token, TreeKind};

/// The parts of [`Tables`] that it only borrows.
pub(crate) struct OwnedTables {
    pub names: Vec<String>,
    pub labels: Vec<(u16, String)>,
    /// The kind and the first mode of each.
    pub entries: Vec<(u16, u16)>,
    pub inline_entries: Vec<u16>,
    pub program: Bytecode,
    /// The kind of each group's epsilon.
    pub epsilons: Vec<u16>,
}

impl OwnedTables {
    /// With `name_rules`, syntax errors say which rule they are in.
    pub fn new(
        grammar: &Grammar,
        analysis: &Analysis,
        lowered: &Lowered<'_>,
        name_rules: bool,
    ) -> Self {
        let mut names: Vec<_> = grammar
            .tokens
            .iter()
            .map(|token| &token.name)
            .chain(grammar.rules.iter().map(|rule| &rule.name))
            .cloned()
            .collect();
        let labels = grammar
            .tokens
            .iter()
            .map(|token| &token.label)
            .chain(grammar.rules.iter().map(|rule| &rule.label));
        let labels = (0..)
            .zip(labels)
            .filter_map(|(kind, label)| Some((kind, label.clone()?)))
            .collect();
        let mut epsilons = vec![EOF; grammar.groups.len()];
        for rule in grammar
            .rules
            .iter()
            .filter(|_| grammar.settings.tree == Some(TreeKind::AnnotatedEpsilon))
        {
            let brackets = (1..).zip(
                rule.groups
                    .clone()
                    .filter(|&group| grammar.groups[group].bracketed),
            );
            for (number, group) in brackets.filter(|&(_, group)| grammar.groups[group].lo == 0) {
                epsilons[group] = u16::try_from(names.len()).unwrap_or(EOF);
                names.push(format!("#:{}_{number}", rule.name));
            }
        }
        let program = Bytecode {
            name_rules,
            ..program::assemble(grammar, analysis, lowered, &epsilons)
        };
        let entries = grammar.entries.iter().zip(&analysis.modes.of_entry);
        let entries = entries
            .map(|(&rule, &mode)| (grammar.kind(rule), u16::try_from(mode).unwrap_or_default()));
        Self {
            names,
            labels,
            entries: entries.collect(),
            inline_entries: inline_entries(grammar, analysis),
            program,
            epsilons,
        }
    }

    /// The tables of `grammar`. `names` and `labels` borrow those here.
    pub fn tables<'a>(
        &'a self,
        grammar: &Grammar,
        names: &'a [&'a str],
        labels: &'a [(u16, &'a str)],
    ) -> Tables<'a> {
        let settings = &grammar.settings;
        let rules = grammar.kind(0)..grammar.kind(grammar.rules.len());
        Tables::new(FORMAT, names, rules, &[])
            .decoded(&self.program)
            .entries(&self.entries)
            .inline_entries(&self.inline_entries)
            .labels(labels)
            .passes(settings.passes)
            .limits(
                settings.max_depth,
                settings.max_errors,
                settings.max_warnings,
            )
            .builds_tree(settings.tree.is_some())
            .keeps_epsilon(settings.keeps_epsilon())
            .keeps_comments(settings.retain_comments)
    }
}

/// In a grammar with lines, the kinds of the further entries whose last token never ends one.
fn inline_entries(grammar: &Grammar, analysis: &Analysis) -> Vec<u16> {
    let ends_line = |item: &Item| {
        let token = item.token().map(|token| grammar.token(token));
        token.is_some_and(|token| token.is_line_end() || token.is_layout())
    };
    let is_inline = |&rule: &RuleId| {
        let (mut pending, mut seen) = (vec![grammar.body(rule)], HashSet::new());
        while let Some(id) = pending.pop() {
            let group = &grammar.groups[id];
            let mut last_items = Vec::from_iter(&group.delimiter);
            for alternative in &group.alternatives {
                for item in alternative.items.iter().rev().filter(|it| it.is_syntax()) {
                    last_items.push(item);
                    let inner = grammar.group_of(item);
                    if !inner.is_some_and(|inner| analysis.sets[inner].first.nullable) {
                        break;
                    }
                }
            }
            if last_items.iter().copied().any(ends_line) {
                return false;
            }
            let inner = last_items.iter().filter_map(|item| grammar.group_of(item));
            let inner = inner.chain(grammar.rules[group.rule].tails);
            pending.extend(inner.filter(|&inner| seen.insert(inner)));
        }
        true
    };
    let has_lines = grammar.tokens.iter().any(Token::is_line_end);
    let entries = grammar.entries[1..].iter().copied();
    let inline = entries.filter(|rule| has_lines && is_inline(rule));
    inline.map(|rule| grammar.kind(rule)).collect()
}
