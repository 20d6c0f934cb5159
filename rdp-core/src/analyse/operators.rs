//! `PRECEDENCE`: gives each operator alternative its level, and its last operand the loosest level
//! that may stand there.

use rdp_runtime::{Diagnostic, Span};

use super::{First, Sets};
use crate::model::{Alternative, CallPosition, Fixity, Grammar, Item, Level, RuleId, TokenSet};

pub(super) fn assign_levels(grammar: &mut Grammar, sets: &[Sets]) -> Vec<Diagnostic<Span>> {
    let mut diagnostics = Vec::new();
    for (id, rule) in grammar
        .rules
        .iter()
        .enumerate()
        .filter(|(_, rule)| !rule.levels.is_empty())
    {
        let Some(tails) = rule.tails else {
            let message = format!(
                "no alternative of `{}` starts with `{0}`, so these levels settle nothing",
                rule.name
            );
            diagnostics.push(Diagnostic::warning(
                "bad-directive",
                rule.levels[0].span,
                message,
            ));
            continue;
        };
        let operands = tails - 1;
        for (alternative, first) in grammar.groups[operands]
            .alternatives
            .iter_mut()
            .zip(&sets[operands].alternatives)
        {
            if ends_in_operand(&alternative.items, id)
                && let Some((number, _)) = level_of(&rule.levels, first, &[Fixity::Prefix])
            {
                mark_operand(alternative, number + 1);
            }
        }
        for (alternative, first) in grammar.groups[tails]
            .alternatives
            .iter_mut()
            .zip(&sets[tails].alternatives)
        {
            let infix = level_of(
                &rule.levels,
                first,
                &[Fixity::Left, Fixity::Right, Fixity::None],
            );
            if let Some((number, level)) = infix.filter(|_| ends_in_operand(&alternative.items, id))
            {
                alternative.level = number;
                mark_operand(
                    alternative,
                    number + u8::from(level.fixity != Fixity::Right),
                );
                alternative.not_before = if level.fixity == Fixity::None {
                    level.operators.clone()
                } else {
                    TokenSet::default()
                };
            } else if let Some((number, _)) = level_of(&rule.levels, first, &[Fixity::Postfix]) {
                alternative.level = number;
            } else if grammar.settings.left_recursion {
                // It binds as loosely as can be, so it belongs to no operand.
                alternative.level = 1;
            } else {
                let fixity = if ends_in_operand(&alternative.items, id) {
                    "LEFT"
                } else {
                    "POSTFIX"
                };
                let names: Vec<_> = first
                    .tokens
                    .iter()
                    .take(8)
                    .map(|token| grammar.tokens[usize::from(token)].name.as_str())
                    .collect();
                let levelless = Diagnostic::error(
                    "left-recursion",
                    alternative.span,
                    format!(
                        "this alternative of `{}` is left-recursive, and has no level",
                        rule.name
                    ),
                )
                .with_related(
                    rule.levels[0]
                        .span
                        .to(rule.levels[rule.levels.len() - 1].span),
                    "the levels",
                );
                diagnostics.push(match names.len() {
                    0 => levelless.with_help("put an operator after the first operand"),
                    1 => levelless.with_help(format!("add `{fixity} {}` to them", names[0])),
                    _ => levelless.with_help(format!("its operators must share a level, such as `{fixity} {}`; or write an alternative for each", names.join(" "))),
                });
            }
        }
    }
    diagnostics
}

/// The level of one of these fixities that has all the tokens in `first`, and its number.
/// Numbers start at 2, which leaves 1 for a tail that has no level.
fn level_of<'a>(
    levels: &'a [Level],
    first: &First,
    fixities: &[Fixity],
) -> Option<(u8, &'a Level)> {
    let fits = |level: &Level| {
        fixities.contains(&level.fixity)
            && !first.nullable
            && first.tokens.without(&level.operators).is_empty()
    };
    (2..).zip(levels).find(|(_, level)| fits(level))
}

/// Whether `items` are something and then a call of `rule`.
pub(crate) fn ends_in_operand(items: &[Item], rule: RuleId) -> bool {
    let mut syntax = items.iter().filter(|item| item.is_syntax());
    matches!(syntax.next_back(), Some(Item::Call(call)) if call.rule == rule)
        && syntax.next().is_some()
}

fn mark_operand(alternative: &mut Alternative, loosest: u8) {
    if let Some(Item::Call(call)) = alternative.items.iter_mut().rfind(|item| item.is_syntax()) {
        call.position = CallPosition::Operand(loosest);
    }
}
