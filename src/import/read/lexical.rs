//! Finds the tokens in EBNF, which describes characters and syntax in the same way.
//!
//! A rule is a token if a regex can say it and it is written in terms of single characters, as
//! `letter { letter | digit }` is. White space is skipped between tokens, unless the rules spell it
//! out. If they do, and the longest match would not tell the tokens apart, each character is a token.

use std::collections::{HashMap, HashSet};

use super::guess::{self, Keywords};
use crate::import::characters::CharSet;
use crate::import::report::Report;
use crate::import::source::{Expr, Grammar, Kind, Outcome, Repetition, Role, Rule, Scanning};
use crate::import::tokens::{Comparer, Expander, Pattern};

/// A choice of this many letters and digits is a class of characters, and not of operators.
const FEWEST_IN_CLASS: usize = 2;

pub fn find_tokens(grammar: &mut Grammar, report: &mut Report) {
    // Some leave a rule empty, and say in a comment what it matches.
    let is_blank = |rule: &Rule| rule.bodies().all(|body| body.items().is_empty());
    grammar
        .rules
        .retain(|rule| !is_blank(rule) || guess::described(&rule.name, rule.span).is_none());
    let written = grammar.rules.len();
    guess::define(
        grammar,
        &guess::undefined(grammar),
        Keywords::AsWritten,
        report,
    );
    let is_regular = regular_rules(grammar);
    for (rule, _) in grammar
        .rules
        .iter_mut()
        .zip(&is_regular)
        .filter(|(_, is_regular)| **is_regular)
    {
        rule.role = Role::Fragment;
    }
    let mut unheard = Report::default();
    let mut expander = Expander::new(grammar, &mut unheard);
    let patterns: Vec<_> = (0..grammar.rules.len())
        .map(|rule| is_regular[rule].then(|| expander.token(rule)))
        .collect();
    let is_lexical = lexical_rules(grammar, &patterns, written);
    assign_roles(grammar, &is_lexical, &patterns, report);
    let classes: Vec<_> = (0..grammar.rules.len())
        .filter(|&rule| {
            grammar.rules[rule]
                .scanning()
                .is_some_and(|it| it.outcome == Outcome::Itself)
        })
        .filter_map(|rule| Some((rule, patterns[rule].as_ref()?)))
        .collect();
    let in_syntax = || {
        grammar
            .rules
            .iter()
            .filter(|rule| rule.is_syntax())
            .flat_map(Rule::exprs)
    };
    let spells_spaces = classes.iter().any(|(_, pattern)| pattern.matches(" "))
        || in_syntax().any(|expr| {
            matches!(&expr.kind, Kind::Text(text) if text == " ")
                || matches!(&expr.kind, Kind::Set(set) if set.contains(' '))
        });
    let comparer = &Comparer::default();
    let clashes = |(index, (_, one)): (usize, &(usize, &Pattern))| {
        let one = one.nonempty();
        (classes[..index].iter()).any(|(_, other)| comparer.overlap(&one, other))
    };
    let takes_sign = |expr: &Expr| match &expr.kind {
        Kind::Text(text) => {
            !text.chars().all(char::is_alphabetic)
                && classes
                    .iter()
                    .any(|(_, pattern)| comparer.matches(pattern, text))
        }
        Kind::Set(_) | Kind::Except(_) => true,
        _ => false,
    };
    if spells_spaces && (classes.iter().enumerate().any(clashes) || in_syntax().any(takes_sign)) {
        comparer.check(report);
        return split_into_characters(grammar, &is_regular);
    }
    let classes: Vec<_> = classes
        .into_iter()
        .map(|(rule, pattern)| (grammar.rules[rule].name.clone(), pattern))
        .collect();
    share_texts(grammar, &classes, comparer);
    comparer.check(report);
    let has_own_skip = grammar.rules.iter().zip(&patterns).any(|(rule, pattern)| {
        rule.scanning()
            .is_some_and(|it| it.outcome == Outcome::Skipped)
            && pattern.as_ref().is_some_and(|it| it.matches(" "))
    });
    if !spells_spaces && !has_own_skip {
        guess::skip_white_space(grammar);
    }
}

/// Those that call themselves only first or last, and otherwise only such rules.
fn regular_rules(grammar: &Grammar) -> Vec<bool> {
    let numbers = grammar.numbers();
    let mut is_regular = vec![false; grammar.rules.len()];
    let qualifies = |rule: &Rule, is_regular: &[bool]| {
        rule.bodies().all(|body| {
            let is_own = |expr: &Expr| expr.name() == Some(&rule.name);
            let inner = match body.items() {
                [own, rest @ ..] | [rest @ .., own] if is_own(own) => rest,
                all => all,
            };
            inner
                .iter()
                .flat_map(Expr::descendants)
                .filter_map(Expr::name)
                .all(|name| is_regular[numbers[name]])
        })
    };
    loop {
        let found: Vec<_> = (0..is_regular.len())
            .filter(|&rule| !is_regular[rule] && qualifies(&grammar.rules[rule], &is_regular))
            .collect();
        if found.is_empty() {
            return is_regular;
        }
        for rule in found {
            is_regular[rule] = true;
        }
    }
}

/// The rules after the first `written` are guessed tokens.
fn lexical_rules(grammar: &Grammar, patterns: &[Option<Pattern>], written: usize) -> Vec<bool> {
    let numbers = grammar.numbers();
    let is_class = |rule: usize| match &patterns[rule] {
        Some(Pattern::Set(set)) => {
            ('0'..='z')
                .filter(|it| it.is_alphanumeric() && set.contains(*it))
                .count()
                >= FEWEST_IN_CLASS
        }
        _ => false,
    };
    let is_blank = |rule: usize| {
        patterns[rule]
            .as_ref()
            .is_some_and(|it| it.matches(" ") && !it.matches("a"))
    };
    let is_capitals = |rule: &Rule| rule.name.len() > 1 && !rule.name.contains(char::is_lowercase);
    let capitals_are_tokens = !grammar.rules[..written]
        .iter()
        .enumerate()
        .any(|(number, rule)| is_capitals(rule) && patterns[number].is_none());
    let is_lexical = |(number, rule): (usize, &Rule)| {
        let has_characters = rule.exprs().any(|expr| match &expr.kind {
            Kind::Name(name) => is_class(numbers[&**name]),
            kind => matches!(kind, Kind::Set(_)),
        });
        // What has tokens and white space for its parts is syntax.
        let has_spaces = !is_blank(number)
            && rule
                .exprs()
                .filter_map(Expr::name)
                .any(|name| is_blank(numbers[name]) && !is_class(numbers[name]));
        let is_marked = is_capitals(rule) && capitals_are_tokens;
        patterns[number].is_some()
            && (number >= written
                || is_marked
                || is_class(number)
                || is_blank(number)
                || has_characters && !has_spaces)
    };
    grammar.rules.iter().enumerate().map(is_lexical).collect()
}

/// What a token uses is a fragment, unless a rule of syntax uses it too.
fn assign_roles(
    grammar: &mut Grammar,
    is_lexical: &[bool],
    patterns: &[Option<Pattern>],
    report: &mut Report,
) {
    let numbers: HashMap<_, _> = grammar
        .numbers()
        .into_iter()
        .map(|(name, number)| (name.to_owned(), number))
        .collect();
    let callees = |rule: usize| {
        grammar.rules[rule]
            .exprs()
            .filter_map(Expr::name)
            .map(|name| numbers[name])
            .filter(move |&it| it != rule)
    };
    let all = || 0..grammar.rules.len();
    let mut in_token = is_lexical.to_vec();
    let mut pending: Vec<_> = all().filter(|&rule| is_lexical[rule]).collect();
    while let Some(rule) = pending.pop() {
        pending.extend(
            callees(rule).filter(|&callee| !std::mem::replace(&mut in_token[callee], true)),
        );
    }
    let called: HashSet<_> = all().flat_map(callees).collect();
    let by_syntax: HashSet<_> = all()
        .filter(|&rule| !in_token[rule])
        .flat_map(callees)
        .collect();
    let has_syntax = in_token.contains(&false);
    for (number, rule) in grammar.rules.iter_mut().enumerate() {
        let is_ignored = rule.name.to_lowercase().contains("comment")
            || patterns[number].as_ref().is_some_and(|it| it.matches(" "));
        rule.role = if !in_token[number] {
            Role::Syntax(None)
        } else if by_syntax.contains(&number) || !has_syntax && !called.contains(&number) {
            Role::Token(Scanning::default())
        } else if called.contains(&number) {
            Role::Fragment
        } else if is_ignored {
            report.guessed(
                rule.span,
                format!("no rule uses `{}`, so it is taken to be skipped", rule.name),
                "if it is not, remove its `SKIP`",
            );
            Role::Token(Scanning {
                outcome: Outcome::Skipped,
                ..Scanning::default()
            })
        } else {
            report.left_out(
                rule.span,
                format!("no rule uses `{}`, so it is left out", rule.name),
                "to start from it, name it in `--start`",
            );
            Role::Fragment
        };
    }
    // A token that can be empty is an optional one that cannot.
    let is_optional = |name: &str| {
        by_syntax.contains(&numbers[name])
            && in_token[numbers[name]]
            && patterns[numbers[name]]
                .as_ref()
                .is_some_and(Pattern::is_nullable)
    };
    replace_in_syntax(grammar, &|expr| {
        expr.name()
            .is_some_and(is_optional)
            .then(|| expr.clone().repeated(Repetition::OPTIONAL, expr.span))
    });
}

fn replace_in_syntax(grammar: &mut Grammar, replacement: &impl Fn(&Expr) -> Option<Expr>) {
    fn replace(expr: &mut Expr, replacement: &impl Fn(&Expr) -> Option<Expr>) {
        match replacement(expr) {
            Some(new) => *expr = new,
            None => expr
                .children_mut()
                .iter_mut()
                .for_each(|child| replace(child, replacement)),
        }
    }
    let syntax = grammar.rules.iter_mut().filter(|rule| rule.is_syntax());
    syntax
        .flat_map(|rule| &mut rule.alternatives)
        .for_each(|it| replace(&mut it.body, replacement));
}

/// A text has only one token. Where one class lies within another, the narrower is scanned, and the
/// rules take it for the wider too.
fn share_texts(grammar: &mut Grammar, classes: &[(String, &Pattern)], comparer: &Comparer) {
    let is_class = |(_, pattern): &&(_, &Pattern)| pattern.text(CharSet::single).is_none();
    let narrow = classes.iter().filter(is_class);
    let narrow: Vec<_> = narrow.map(|(name, it)| (name, it.nonempty())).collect();
    let is_within = |narrow: &Pattern, wide: &Pattern| {
        comparer.overlap(narrow, wide) && comparer.difference(narrow, wide) == Some(Pattern::NEVER)
    };
    let narrower: HashMap<_, Vec<_>> = classes
        .iter()
        .map(|(name, wide)| {
            (
                name.clone(),
                narrow
                    .iter()
                    .filter(|(_, narrow)| is_within(narrow, wide))
                    .map(|it| it.0.clone())
                    .collect(),
            )
        })
        .collect();
    replace_in_syntax(grammar, &|expr| {
        let names = narrower.get(expr.name()?).filter(|names| names.len() > 1)?;
        Some(Expr::choice(
            names
                .iter()
                .map(|name| Kind::Name(name.clone()).at(expr.span))
                .collect(),
            expr.span,
        ))
    });
    grammar
        .rules
        .sort_by_key(|rule| narrower.get(&rule.name).map_or(0, Vec::len));
}

/// Makes every rule one of syntax, over tokens that are the characters which the rules tell apart.
fn split_into_characters(grammar: &mut Grammar, is_regular: &[bool]) {
    let mut before = Grammar {
        rules: grammar.rules.clone(),
        ..Grammar::default()
    };
    for (rule, &is_regular) in before.rules.iter_mut().zip(is_regular) {
        rule.role = if is_regular {
            Role::Fragment
        } else {
            Role::Syntax(None)
        };
    }
    grammar
        .rules
        .iter_mut()
        .for_each(|rule| rule.role = Role::Syntax(None));
    replace_in_syntax(grammar, &|expr| match &expr.kind {
        Kind::Text(text) => Some(Expr::sequence(
            text.chars()
                .map(|it| Kind::Set(CharSet::of(it)).at(expr.span))
                .collect(),
            expr.span,
        )),
        Kind::Except(_) | Kind::Choice(_) => {
            let mut unheard = Report::default();
            match Expander::new(&before, &mut unheard).expr(expr, false) {
                Pattern::Set(set) if !unheard.has_errors() => Some(Kind::Set(set).at(expr.span)),
                _ => None,
            }
        }
        _ => None,
    });
    let sets = grammar
        .rules
        .iter()
        .flat_map(Rule::exprs)
        .filter_map(|expr| {
            if let Kind::Set(set) = &expr.kind {
                Some(set)
            } else {
                None
            }
        });
    let parts = CharSet::partition(sets);
    replace_in_syntax(grammar, &|expr| {
        let Kind::Set(set) = &expr.kind else {
            return None;
        };
        let own = parts
            .iter()
            .filter(|part| part.first().is_some_and(|it| set.contains(it)));
        let token = |part: &CharSet| {
            part.single()
                .map_or_else(|| Kind::Set(part.clone()), |it| Kind::Text(it.into()))
                .at(expr.span)
        };
        Some(Expr::choice(own.map(token).collect(), expr.span))
    });
}
