//! FOLLOW sets, as in the textbook.

use super::Sets;
use crate::model::{EOF, Grammar, GroupId, Item, RuleId, TokenSet};

/// `order` has callees first; this goes the other way.
pub(super) fn compute(grammar: &Grammar, order: &[RuleId], sets: &mut [Sets]) {
    sets[grammar.body(grammar.start)].follow.insert(EOF);
    let mut stale = vec![true; grammar.rules.len()];
    while stale.contains(&true) {
        for &rule in order.iter().rev() {
            if std::mem::take(&mut stale[rule]) {
                grammar.rules[rule]
                    .groups
                    .clone()
                    .for_each(|group| spread(grammar, sets, group, &mut stale));
            }
        }
    }
}

/// Passes what follows a group on to the groups and rules in it.
fn spread(grammar: &Grammar, sets: &mut [Sets], id: GroupId, stale: &mut [bool]) {
    let group = &grammar.groups[id];
    let mut body_follow = sets[id].follow.clone();
    if group.is_loop() {
        body_follow.add(&sets[id].next_round(group));
    }
    for alternative in &group.alternatives {
        let mut after = body_follow.clone();
        for item in alternative.items.iter().rev() {
            if let Item::Token(token) = item {
                after = TokenSet::of(token.token);
            }
            let Some(inner) = grammar.group_of(item) else {
                continue;
            };
            // That an operator can follow an operand is for the levels to settle.
            if !item.is_operand()
                && sets[inner].follow.add(&after)
                && let Item::Call(call) = item
            {
                stale[call.rule] = true;
            }
            let first = &sets[inner].first;
            after = if first.nullable {
                after.union(&first.tokens)
            } else {
                first.tokens.clone()
            };
        }
    }
    sets[id].body_follow = body_follow;
}
