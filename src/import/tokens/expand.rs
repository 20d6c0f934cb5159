//! Turns rules over characters into patterns, with their fragments written out.

use std::collections::HashMap;

use rdp_runtime::Span;

use super::difference::Comparer;
use super::pattern::Pattern;
use crate::import::characters::CharSet;
use crate::import::report::Report;
use crate::import::source::{Expr, Grammar, Kind, Repetition, Rule};

/// How many times a rule that nests is written out inside itself.
const MAX_NESTING: usize = 3;
/// Fragments that each use the one before twice would otherwise fill the memory.
const MAX_SIZE: usize = 50_000;
/// So would a long chain of rules, each of which holds all the later ones.
const MAX_ALL_SIZES: usize = 2_000_000;

pub struct Expander<'a> {
    grammar: &'a Grammar,
    numbers: HashMap<&'a str, usize>,
    /// The rules that are being expanded, outermost first.
    open: Vec<usize>,
    /// The size of the token so far.
    size: usize,
    /// The same for the earlier tokens together.
    spent: usize,
    comparer: Comparer,
    pub report: &'a mut Report,
}

impl<'a> Expander<'a> {
    pub fn new(grammar: &'a Grammar, report: &'a mut Report) -> Self {
        Self {
            grammar,
            numbers: grammar.numbers(),
            open: Vec::new(),
            size: 0,
            spent: 0,
            comparer: Comparer::default(),
            report,
        }
    }

    pub fn token(&mut self, rule: usize) -> Pattern {
        if self.spent > MAX_ALL_SIZES {
            return Pattern::NEVER;
        }
        self.size = 0;
        let pattern = self.rule(rule);
        self.spent += self.size;
        let Rule { name, span, .. } = &self.grammar.rules[rule];
        let message = if self.size > MAX_SIZE {
            format!("`{name}` is too large for a regex")
        } else if self.spent > MAX_ALL_SIZES {
            format!("the tokens up to here have more than {MAX_ALL_SIZES} parts")
        } else {
            return pattern;
        };
        self.report.error("too-large", *span, message);
        Pattern::NEVER
    }

    /// A rule that calls itself first or last is a loop, and so needs no unrolling.
    fn rule(&mut self, number: usize) -> Pattern {
        let rule = &self.grammar.rules[number];
        if self.open.iter().filter(|&&open| open == number).count() > MAX_NESTING {
            let message = format!(
                "`{}` nests, and a regex can follow that only {MAX_NESTING} deep",
                rule.name
            );
            self.report.inexact(
                rule.span,
                message,
                "for any depth, make it a rule with a `MODE`",
            );
            return Pattern::NEVER;
        }
        self.open.push(number);
        let is_own = |expr: &Expr| expr.name() == Some(&rule.name);
        let (mut before, mut middle, mut after) = (Vec::new(), Vec::new(), Vec::new());
        for body in rule.bodies() {
            let (parts, items) = match body.items() {
                [first, rest @ ..] if is_own(first) => (&mut after, rest),
                [rest @ .., last] if is_own(last) => (&mut before, rest),
                items => (&mut middle, items),
            };
            parts.push(self.sequence(items, rule.any_case));
        }
        self.open.pop();
        let any = |parts| Pattern::choice(parts).repeated(Repetition::ANY);
        Pattern::sequence([any(before), Pattern::choice(middle), any(after)])
    }

    fn sequence(&mut self, items: &[Expr], any_case: bool) -> Pattern {
        Pattern::sequence(
            items
                .iter()
                .map(|item| self.expr(item, any_case))
                .collect::<Vec<_>>(),
        )
    }

    pub fn expr(&mut self, expr: &Expr, any_case: bool) -> Pattern {
        self.size += 1;
        let set = |set: &CharSet| {
            Pattern::set(if any_case {
                set.in_either_case()
            } else {
                set.clone()
            })
        };
        match &expr.kind {
            _ if self.size > MAX_SIZE => Pattern::NEVER,
            Kind::Name(name) => self.call(name, expr.span),
            Kind::Text(text) => Pattern::sequence(text.chars().map(|it| set(&CharSet::of(it)))),
            Kind::Set(characters) => set(characters),
            Kind::Any => Pattern::Set(CharSet::all()),
            Kind::End => Pattern::End,
            Kind::Sequence(items) => self.sequence(items, any_case),
            Kind::Choice(items) => Pattern::choice(
                items
                    .iter()
                    .map(|item| self.expr(item, any_case))
                    .collect::<Vec<_>>(),
            ),
            Kind::Repeat(body, repetition) => self.expr(body, any_case).repeated(*repetition),
            Kind::Except(both) => {
                let [kept, excluded] = both.each_ref().map(|part| self.expr(part, any_case));
                self.comparer
                    .difference(&kept, &excluded)
                    .unwrap_or_else(|| {
                        let message =
                            "this exception is left out, as it would make the regex too large";
                        self.report
                            .left_out(both[1].span, message, "check it in an action");
                        kept
                    })
            }
        }
    }

    fn call(&mut self, name: &str, span: Span) -> Pattern {
        match self.numbers.get(name) {
            Some(&rule) if !self.grammar.rules[rule].is_syntax() => return self.rule(rule),
            Some(_) => self.report.error(
                "bad-token",
                span,
                format!("a token cannot use `{name}`, a rule of the parser"),
            ),
            None => self
                .report
                .error("undefined-rule", span, format!("`{name}` is not defined")),
        }
        Pattern::NEVER
    }
}
