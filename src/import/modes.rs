//! Turns the modes of a scanner into those of rules.
//!
//! In the source a token switches modes, and in IBNF a mode lasts as long as a rule. So a token that
//! enters a mode becomes a rule with the items after it that are in that mode.

use std::collections::{BTreeSet, HashMap, HashSet};

use super::report::Report;
use super::source::{
    Expr, Grammar, Kind, MAIN_MODE, Mode, ModeChange, Outcome, Role, Rule, Scanning,
};
use super::tokens::key;

struct Extractor<'a> {
    grammar: &'a Grammar,
    numbers: HashMap<&'a str, usize>,
    /// The ways in which each token can be scanned, by its name and by its text.
    tokens: HashMap<String, Vec<&'a Scanning>>,
    added: Vec<Rule>,
    /// The modes that a rule has been found for.
    entered: BTreeSet<Mode>,
}

/// A mode that only skipped tokens enter, and that lasts until the parser gets a token, is one token
/// in several parts. So a comment is often written.
fn join_skipped_modes(grammar: &mut Grammar) {
    let entered =
        |scanning: &Scanning| scanning.change?.entered().filter(|&mode| mode != MAIN_MODE);
    let scannings = || grammar.rules.iter().filter_map(Rule::scanning);
    let mut joined: HashSet<_> = scannings().filter_map(entered).collect();
    for scanning in scannings() {
        let is_seen = !matches!(scanning.outcome, Outcome::Skipped | Outcome::Continued);
        if let Some(mode) = entered(scanning) {
            joined.remove(&scanning.mode);
            if is_seen || scanning.mode != MAIN_MODE {
                joined.remove(&mode);
            }
        } else if is_seen && scanning.change.is_none() {
            joined.remove(&scanning.mode);
        }
    }
    for rule in &mut grammar.rules {
        if let Role::Token(scanning) = &mut rule.role
            && let Some(mode) =
                entered(scanning).or(scanning.change.is_none().then_some(scanning.mode))
            && joined.contains(&mode)
        {
            scanning.outcome = Outcome::Continued;
        }
    }
}

pub fn extract_modes(grammar: &mut Grammar, report: &mut Report) {
    join_skipped_modes(grammar);
    let mut tokens = HashMap::<_, Vec<_>>::new();
    for (rule, scanning) in grammar
        .rules
        .iter()
        .filter_map(|rule| Some((rule, rule.scanning()?)))
    {
        let name = match &scanning.outcome {
            Outcome::Itself => &rule.name,
            Outcome::Renamed(name) => name,
            Outcome::Skipped | Outcome::Continued => continue,
        };
        let text = rule.text().and_then(|_| key(&rule.alternatives[0].body));
        for key in text.into_iter().chain([name.clone()]) {
            tokens.entry(key).or_default().push(scanning);
        }
    }
    if tokens
        .values()
        .flatten()
        .all(|scanning| scanning.mode == MAIN_MODE)
    {
        return;
    }
    let mut extractor = Extractor {
        grammar,
        numbers: grammar.numbers(),
        tokens,
        added: Vec::new(),
        entered: BTreeSet::from([MAIN_MODE]),
    };
    let mut rules = grammar.rules.clone();
    for rule in rules.iter_mut().filter(|rule| rule.is_syntax()) {
        let count = extractor.added.len();
        for alternative in &mut rule.alternatives {
            extractor.extract(&mut alternative.body, &rule.name);
        }
        // A rule that is all in one mode needs no helper.
        if let ([only], Some(helper)) = (&rule.alternatives[..], extractor.added[count..].last())
            && only.body.name() == Some(&helper.name)
            && let Some(helper) = extractor.added.pop()
        {
            (rule.role, rule.alternatives) = (helper.role, helper.alternatives);
        }
    }
    for rule in &grammar.rules {
        let Some(Scanning {
            outcome,
            change: Some(ModeChange::Push(mode) | ModeChange::Switch(mode)),
            ..
        }) = rule.scanning()
        else {
            continue;
        };
        if *outcome != Outcome::Continued && !extractor.entered.contains(mode) {
            let message =
                "no rule has this token and then those of its mode, so it does not enter that mode";
            report.inexact(
                rule.span,
                message,
                "write such a rule, and list it in a `MODE`",
            );
        }
    }
    rules.extend(extractor.added);
    grammar.rules = rules;
}

impl Extractor<'_> {
    fn extract(&mut self, expr: &mut Expr, owner: &str) {
        let Kind::Sequence(items) = &mut expr.kind else {
            return expr
                .children_mut()
                .iter_mut()
                .for_each(|child| self.extract(child, owner));
        };
        *expr = Expr::sequence(self.sequence(std::mem::take(items), owner), expr.span);
    }

    fn sequence(&mut self, mut items: Vec<Expr>, owner: &str) -> Vec<Expr> {
        let mut index = 0;
        while index < items.len() {
            self.extract(&mut items[index], owner);
            let entered = self.entered_by(&items[index]);
            let end = entered.map_or(index + 1, |mode| {
                index + 1 + self.extent(&items[index + 1..], mode)
            });
            if let Some(mode) = entered.filter(|_| end > index + 1) {
                let span = items[index].span.to(items[end - 1].span);
                let mut inside = self.sequence(items.drain(index + 1..end).collect(), owner);
                inside.insert(0, items[index].clone());
                let stem = format!("{owner}_part");
                let count = self
                    .added
                    .iter()
                    .filter(|rule| rule.name.starts_with(&stem))
                    .count();
                let name = if count == 0 {
                    stem
                } else {
                    format!("{stem}_{}", count + 1)
                };
                items[index] = Kind::Name(name.clone()).at(span);
                self.added.push(Rule::new(
                    name,
                    Role::Syntax(Some(mode)),
                    vec![Expr::sequence(inside, span)],
                    span,
                ));
                self.entered.insert(mode);
            }
            index += 1;
        }
        items
    }

    /// How many of `items` come before `mode` is left.
    fn extent(&self, items: &[Expr], mode: Mode) -> usize {
        let mut stack = vec![mode];
        for (count, item) in items.iter().enumerate() {
            let Some(&current) = stack.last() else {
                return count;
            };
            let (tokens, is_optional) = self.edge(item, true);
            if !is_optional && !tokens.iter().any(|token| token.mode == current) {
                return count;
            }
            let (tokens, is_optional) = self.edge(item, false);
            let mut changes = tokens
                .iter()
                .filter(|token| token.mode == current)
                .map(|token| token.change);
            let change = changes
                .next()
                .flatten()
                .filter(|&first| !is_optional && changes.all(|it| it == Some(first)));
            match change {
                Some(ModeChange::Push(next)) => stack.push(next),
                Some(ModeChange::Switch(next)) if next != MAIN_MODE => {
                    stack.splice(stack.len() - 1.., [next]).for_each(drop);
                }
                // A call that ends so may have entered the mode that it leaves.
                Some(_)
                    if count + 1 < items.len()
                        && self
                            .edge(&items[count + 1], true)
                            .0
                            .iter()
                            .all(|it| it.mode == current)
                        && !matches!(items[count + 1].kind, Kind::End) => {}
                Some(_) => _ = stack.pop(),
                None => {}
            }
        }
        let is_outside = |item: &&Expr| {
            !self
                .edge(item, true)
                .0
                .iter()
                .any(|token| stack.contains(&token.mode))
        };
        items.len()
            - items
                .iter()
                .rev()
                .take_while(is_outside)
                .count()
                .min(if stack.is_empty() { 0 } else { items.len() })
    }

    /// The mode that the last token of `item` enters, if all that can be last agree on one.
    fn entered_by(&self, item: &Expr) -> Option<Mode> {
        let (tokens, is_optional) = self.edge(item, false);
        let mut modes = tokens.iter().filter_map(|token| token.change?.entered());
        let is_one_token = item
            .name()
            .is_some_and(|name| self.tokens.contains_key(name))
            || key(item).is_some();
        let all_change = is_one_token || tokens.iter().all(|token| token.change.is_some());
        modes
            .next()
            .filter(|&first| !is_optional && all_change && modes.all(|mode| mode == first))
    }

    /// The tokens that can be first in `expr`, or last, and whether it can be empty.
    fn edge(&self, expr: &Expr, is_first: bool) -> (Vec<&Scanning>, bool) {
        let mut tokens = Vec::new();
        let is_optional = self.collect_edge(expr, is_first, &mut HashSet::new(), &mut tokens);
        (tokens, is_optional)
    }

    fn collect_edge<'s>(
        &'s self,
        expr: &Expr,
        is_first: bool,
        seen: &mut HashSet<usize>,
        tokens: &mut Vec<&'s Scanning>,
    ) -> bool {
        let rule = expr
            .name()
            .and_then(|name| self.numbers.get(name))
            .filter(|&&rule| self.grammar.rules[rule].is_syntax());
        if rule.is_some_and(|&rule| !seen.insert(rule)) {
            return false;
        }
        let own = expr.name().map(str::to_owned).or_else(|| key(expr));
        tokens.extend(
            own.and_then(|key| self.tokens.get(&key))
                .into_iter()
                .flatten(),
        );
        if matches!(expr.kind, Kind::Any | Kind::Except(_)) {
            tokens.extend(self.tokens.values().flatten());
        }
        let mut is_optional = |part: &Expr| self.collect_edge(part, is_first, seen, tokens);
        match (&expr.kind, rule) {
            (_, Some(&rule)) => self.grammar.rules[rule]
                .bodies()
                .fold(false, |any, body| is_optional(body) | any),
            (Kind::Choice(ways), _) => ways.iter().fold(false, |any, way| is_optional(way) | any),
            (Kind::Sequence(items), _) if is_first => items.iter().all(is_optional),
            (Kind::Sequence(items), _) => items.iter().rev().all(is_optional),
            (Kind::Repeat(body, repetition), _) => is_optional(body) || repetition.min == 0,
            (kind, _) => matches!(kind, Kind::End),
        }
    }
}
