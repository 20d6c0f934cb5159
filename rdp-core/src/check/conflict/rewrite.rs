//! Edits that may end a conflict and keep the language. They are only candidates: `remedy` tries them.

use rdp_runtime::Span;
use rdp_runtime::source::SourceMap;

use super::Finding;
use super::factor::factor;
use crate::analyse::{ConflictKind, Moment, Sets, Way};
use crate::model::{Alternative, Grammar, Group, GroupId, Item, RuleId};

/// A change to the text of a grammar.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Edit {
    pub span: Span,
    pub text: String,
}

pub(super) struct Rewrite {
    pub kind: RewriteKind,
    /// Without actions, attributes or promotions: what is shown and tried.
    pub bare: Edit,
    /// The text with all of those, if the rewrite can keep them.
    pub exact: Option<String>,
}

#[derive(Clone, PartialEq, Eq)]
pub(super) enum RewriteKind {
    Precedence,
    MoreLevels,
    /// With the bodies of these rules written in place of their calls.
    Factor(Vec<RuleId>),
    /// The empty input is matched in one way only.
    EmptyOnce,
    /// An empty alternative becomes an option with `!`.
    GreedyOption,
}

#[derive(Clone, Copy)]
pub(super) struct Rewriter<'a> {
    pub grammar: &'a Grammar,
    pub sets: &'a [Sets],
    pub sources: &'a SourceMap<'a>,
}

/// Whether two pieces of a grammar differ in white space at most.
pub(super) fn reads_alike(one: &str, other: &str) -> bool {
    one == other
        || !one.contains("[*")
            && one
                .split_whitespace()
                .flat_map(str::chars)
                .eq(other.split_whitespace().flat_map(str::chars))
}

pub(super) fn syntax(alternative: &Alternative) -> impl DoubleEndedIterator<Item = &Item> {
    alternative.items.iter().filter(|item| item.is_syntax())
}

impl Rewriter<'_> {
    pub fn candidate(self, finding: &Finding<'_>) -> Option<Rewrite> {
        let conflict = finding.conflict();
        let (id, rule) = (conflict.group, self.grammar.groups[conflict.group].rule);
        match conflict.kind {
            ConflictKind::EmptyBody | ConflictKind::BothEmpty => self.empty_once(id, conflict.kind),
            ConflictKind::FirstFollow if self.grammar.rules[rule].tails == Some(id) => {
                self.precedence(rule)
            }
            ConflictKind::FirstFollow if conflict.moment == Moment::Choice => self
                .greedy_option(id, conflict.ways[1])
                .filter(|_| finding.greed_is_harmless()),
            ConflictKind::FirstFollow | ConflictKind::SharedFirst => factor(self, finding),
        }
    }

    /// An item without Rust and promotions.
    pub fn item(self, item: &Item) -> String {
        match item {
            Item::Token(used) if self.grammar.token(used.token).form().is_some() => {
                let written = self.sources.text(used.span);
                written[..written.rfind(')').map_or(written.len(), |close| close + 1)].into()
            }
            Item::Token(used) => self.grammar.token(used.token).written(),
            Item::Call(call) => self.grammar.rules[call.rule].name.clone(),
            Item::Action(_) => String::new(),
            Item::Group(id) => {
                let group = &self.grammar.groups[*id];
                self.bracket(group, group.lo, &self.alternatives(&group.alternatives))
            }
        }
    }

    pub fn alternative(self, alternative: &Alternative) -> String {
        let predicate = alternative
            .predicate
            .iter()
            .map(|code| format!("[?{}?]", self.sources.text(code.span)));
        let left = alternative
            .left
            .iter()
            .map(|call| self.grammar.rules[call.rule].name.clone());
        let items = syntax(alternative).map(|item| self.item(item));
        predicate
            .chain(left)
            .chain(items)
            .collect::<Vec<_>>()
            .join(" ")
    }

    fn alternatives(self, alternatives: &[Alternative]) -> Vec<String> {
        alternatives
            .iter()
            .map(|alternative| self.alternative(alternative))
            .collect()
    }

    /// `alternatives` in the brackets of `group`, but with this lower bound.
    fn bracket(self, group: &Group, lo: u32, alternatives: &[String]) -> String {
        let (body, greedy) = (
            alternatives.join(" | "),
            if group.greedy.is_some() { "!" } else { "" },
        );
        match (lo, group.hi, &group.delimiter) {
            (1, Some(1), _) => format!("( {body} )"),
            (0, Some(1), _) => format!("[ {body} ]{greedy}"),
            (0, None, None) => format!("{{ {body} }}{greedy}"),
            (1, None, None) => format!("< {body} >{greedy}"),
            (_, hi, delimiter) => {
                let bound =
                    |bound: Option<u32>| bound.map(|bound| bound.to_string()).unwrap_or_default();
                let delimiter = delimiter.as_ref().map_or_else(
                    || "#".into(),
                    |used| self.grammar.token(used.token).written(),
                );
                format!(
                    "( {body} ){}@{} {delimiter}{greedy}",
                    bound(Some(lo).filter(|&lo| lo != 1)),
                    bound(hi)
                )
            }
        }
    }

    /// Puts `text` in the place of a group, exactly if the group holds nothing but syntax.
    fn replace_group(self, id: GroupId, kind: RewriteKind, text: String) -> Option<Rewrite> {
        let group = &self.grammar.groups[id];
        let before = if group.bracketed {
            self.item(&Item::Group(id))
        } else if self.grammar.body(group.rule) == id {
            self.alternatives(&group.alternatives).join(" | ")
        } else {
            return None;
        };
        let exact = reads_alike(self.sources.text(group.span), &before).then(|| text.clone());
        Some(Rewrite {
            kind,
            bare: Edit {
                span: group.span,
                text,
            },
            exact,
        })
    }

    /// Levels for the operators of a left-recursive rule that have none.
    fn precedence(self, id: RuleId) -> Option<Rewrite> {
        let rule = &self.grammar.rules[id];
        let (operands, tails) = (rule.tails? - 1, rule.tails?);
        let ends_in_operand = |alternative: &Alternative| {
            let mut items = syntax(alternative);
            matches!(items.next_back(), Some(Item::Call(call)) if call.rule == id)
                && items.next().is_some()
        };
        let levels = |group: GroupId, fixity: &'static str, with_operand: bool| {
            let alternatives = self.grammar.groups[group]
                .alternatives
                .iter()
                .zip(&self.sets[group].alternatives);
            alternatives
                .filter(move |(alternative, _)| {
                    alternative.level <= 1 && !alternative.items.iter().any(Item::is_operand)
                })
                .filter(move |(alternative, _)| ends_in_operand(alternative) == with_operand)
                .map(move |(_, first)| {
                    let operators: Vec<_> = first
                        .tokens
                        .iter()
                        .map(|token| self.grammar.token(token).written())
                        .collect();
                    format!(" {fixity} {}", operators.join(" "))
                })
        };
        let text: String = levels(tails, "LEFT", true)
            .chain(levels(operands, "PREFIX", true))
            .chain(levels(tails, "POSTFIX", false))
            .collect();
        let (kind, at, text) = match rule.levels.last() {
            Some(last) => (RewriteKind::MoreLevels, last.span.end, text),
            None => (
                RewriteKind::Precedence,
                rule.definition.end,
                format!("\nPRECEDENCE({}{text})", rule.name),
            ),
        };
        Some(Rewrite {
            kind,
            exact: Some(text.clone()),
            bare: Edit {
                span: Span::at(at),
                text,
            },
        })
    }

    /// `x | ` as `[ x ]!`.
    fn greedy_option(self, id: GroupId, empty: Way) -> Option<Rewrite> {
        let (group, Way::Alternative(empty)) = (&self.grammar.groups[id], empty) else {
            return None;
        };
        if group.lo != 1 || group.is_loop() || syntax(&group.alternatives[empty]).next().is_some() {
            return None;
        }
        let mut others = self.alternatives(&group.alternatives);
        others.remove(empty);
        self.replace_group(
            id,
            RewriteKind::GreedyOption,
            format!("[ {} ]!", others.join(" | ")),
        )
    }

    /// `{ [ x ] }` as `{ x }`, `[ x ] | [ y ]` as `[ x | y ]`, and the like.
    fn empty_once(self, id: GroupId, kind: ConflictKind) -> Option<Rewrite> {
        let group = &self.grammar.groups[id];
        let repeats_freely = group.hi.is_none() && group.delimiter.is_none();
        let text = if kind == ConflictKind::EmptyBody
            && group.lo == 0
            && (!group.is_loop() || group.delimiter.is_some())
        {
            match &self.alternatives(&group.alternatives)[..] {
                [only] if !group.is_loop() => only.clone(),
                alternatives => self.bracket(group, 1, alternatives),
            }
        } else {
            let mut alternatives = Vec::new();
            for (alternative, first) in group.alternatives.iter().zip(&self.sets[id].alternatives) {
                if !first.nullable {
                    alternatives.push(self.alternative(alternative));
                } else if repeats_freely || syntax(alternative).count() <= 1 {
                    for item in syntax(alternative) {
                        alternatives.extend(self.not_empty(item, repeats_freely)?);
                    }
                } else {
                    return None;
                }
            }
            if alternatives.is_empty() {
                return None;
            } else if group.delimiter.is_none() {
                self.bracket(group, 0, &alternatives)
            } else {
                self.bracket(
                    group,
                    group.lo,
                    &[format!("[ {} ]", alternatives.join(" | "))],
                )
            }
        };
        self.replace_group(id, RewriteKind::EmptyOnce, text)
    }

    /// Alternatives for what a bracket matches, the empty input aside.
    fn not_empty(self, item: &Item, is_repeated: bool) -> Option<Vec<String>> {
        let Item::Group(id) = *item else {
            return None;
        };
        let group = Some(&self.grammar.groups[id]).filter(|_| !self.sets[id].body.nullable)?;
        let alternatives = self.alternatives(&group.alternatives);
        Some(
            if !group.is_loop() || is_repeated && group.delimiter.is_none() {
                alternatives
            } else {
                vec![self.bracket(group, 1, &alternatives)]
            },
        )
    }
}
