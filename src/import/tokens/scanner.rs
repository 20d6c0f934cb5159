//! Builds the lexicon from the source's rules for tokens and from the texts in its other rules.

use std::collections::{HashMap, HashSet};

use super::difference::Comparer;
use super::expand::Expander;
use super::lexicon::{Form, Lexicon, Skip, Token, TokenId, is_in_word};
use super::pattern::Pattern;
use crate::import::names;
use crate::import::report::Report;
use crate::import::source::{
    Expr, Grammar, Kind, MAIN_MODE, Mode, ModeChange, Outcome, Repetition, Rule,
};

/// One thing that the source's scanner looks for.
#[derive(Clone)]
struct Candidate {
    name: String,
    pattern: Pattern,
    mode: Mode,
    outcome: Outcome,
    origin: Option<usize>,
    /// The key under which rules may use it without its name.
    text: Option<String>,
    /// Its brackets, if it is a comment that nests.
    nest: Option<(String, String)>,
}

pub fn lexicon(grammar: &Grammar, report: &mut Report) -> Lexicon {
    let mut candidates = candidates(grammar, &mut Expander::new(grammar, report));
    if report.has_errors() {
        return Lexicon::default();
    }
    join_continued(grammar, &mut candidates);
    let comparer = &Comparer::default();
    let mut lexicon = Lexicon {
        any_case: prefers_any_case(&candidates),
        ..Lexicon::default()
    };
    let syntax = grammar
        .rules
        .iter()
        .filter(|rule| rule.is_syntax())
        .flat_map(Rule::exprs);
    let used: HashSet<_> = syntax
        .filter_map(|expr| expr.name().map(str::to_owned).or_else(|| key(expr)))
        .collect();
    // Texts are left out, since comparing each with each would be slow for a thousand keywords.
    let mut rivals: Vec<&Candidate> = Vec::new();
    let mut literals = HashMap::new();
    for candidate in candidates.iter().take_while(|_| !comparer.is_spent()) {
        let earlier = rivals.iter().filter(|rival| rival.mode == candidate.mode);
        let earlier: Vec<_> = earlier.copied().collect();
        let name = match &candidate.outcome {
            Outcome::Renamed(name) => name,
            _ => &candidate.name,
        };
        if let (Outcome::Skipped, Some(origin)) = (&candidate.outcome, candidate.origin) {
            let form = match candidate.nest.clone() {
                Some((open, close)) => Form::Nest(open, close),
                None => Form::Class(candidate.pattern.clone()),
            };
            let is_real = can_match(&candidate.pattern);
            lexicon.skips.extend(is_real.then_some(Skip {
                form,
                mode: candidate.mode,
                origin,
            }));
        } else {
            let is_used =
                used.contains(name) || candidate.text.as_ref().is_some_and(|it| used.contains(it));
            let form = form(comparer, candidate, &earlier, lexicon.any_case, is_used);
            let id = form.and_then(|form| add(&mut lexicon, &mut literals, candidate, form));
            let named = candidate
                .origin
                .map(|_| lexicon.by_name.entry(name.clone()).or_default());
            let written = candidate
                .text
                .clone()
                .map(|text| lexicon.by_text.entry(text).or_default());
            for ids in named.into_iter().chain(written) {
                ids.extend(id.filter(|id| !ids.contains(id)));
            }
        }
        if candidate.outcome == Outcome::Skipped
            || literal(&candidate.pattern, lexicon.any_case).is_none()
        {
            rivals.push(candidate);
        }
    }
    if lexicon.tokens.len() > usize::from(TokenId::MAX) {
        report.error(
            "too-large",
            grammar.rules[0].span,
            "the grammar has too many tokens",
        );
    }
    let mut words: Vec<_> = literals
        .into_iter()
        .filter(|(text, (_, mode))| {
            let classes: Vec<_> = rivals
                .iter()
                .copied()
                .filter(|it| it.mode == *mode)
                .collect();
            is_unguarded_word(comparer, text, &classes)
        })
        .map(|(_, (id, _))| id)
        .collect();
    comparer.check(report);
    words.sort_unstable();
    lexicon.unguarded_words = words;
    lexicon
}

/// By what a text or a set of characters in a rule of syntax is known.
pub fn key(expr: &Expr) -> Option<String> {
    match &expr.kind {
        Kind::Text(text) if !text.is_empty() => Some(format!("'{text}'")),
        Kind::Set(set) => Some(format!("/{set}/")),
        _ => None,
    }
}

/// First come the texts that have no rule of their own, as in ANTLR.
fn candidates(grammar: &Grammar, expander: &mut Expander<'_>) -> Vec<Candidate> {
    let mut declared = Vec::new();
    for (number, rule) in grammar.rules.iter().enumerate() {
        let Some(scanning) = rule.scanning() else {
            continue;
        };
        let nest = nest(rule)
            .filter(|_| scanning.outcome == Outcome::Skipped && scanning.mode == MAIN_MODE);
        declared.push(Candidate {
            name: rule.name.clone(),
            pattern: if nest.is_some() {
                expander.expr(&rule.alternatives[0].body.items()[0], false)
            } else {
                expander.token(number)
            },
            mode: scanning.mode,
            outcome: scanning.outcome.clone(),
            origin: Some(number),
            text: rule.text().and_then(|_| key(&rule.alternatives[0].body)),
            nest,
        });
    }
    let mut known: HashSet<_> = declared.iter().filter_map(|it| it.text.clone()).collect();
    let mut implicit = Vec::new();
    for rule in grammar.rules.iter().filter(|rule| rule.is_syntax()) {
        for (expr, text) in rule.exprs().filter_map(|expr| Some((expr, key(expr)?))) {
            if known.insert(text.clone()) {
                implicit.push(Candidate {
                    name: match &expr.kind {
                        Kind::Text(text) => names::of_text(text),
                        _ => format!("{}_CHAR", rule.name.to_uppercase()),
                    },
                    pattern: expander.expr(expr, rule.any_case),
                    mode: MAIN_MODE,
                    outcome: Outcome::Itself,
                    origin: None,
                    text: Some(text),
                    nest: None,
                });
            }
        }
    }
    implicit.into_iter().chain(declared).collect()
}

/// The brackets of a rule such as `'/*' ( COMMENT | . )*? '*/'`.
fn nest(rule: &Rule) -> Option<(String, String)> {
    let bracket = |expr: &Expr| match &expr.kind {
        Kind::Text(text) if is_literal(text) => Some(text.clone()),
        _ => None,
    };
    let [alternative] = &rule.alternatives[..] else {
        return None;
    };
    let [open, inside @ .., close] = alternative.body.items() else {
        return None;
    };
    let nests = inside
        .iter()
        .flat_map(Expr::descendants)
        .any(|it| it.name() == Some(&rule.name));
    bracket(open).zip(bracket(close)).filter(|_| nests)
}

/// Puts the text of ANTLR's `more` rules in front of each token that they lead to.
fn join_continued(grammar: &Grammar, candidates: &mut Vec<Candidate>) {
    let change = |candidate: &Candidate| grammar.rules[candidate.origin?].scanning()?.change;
    let (continued, mut whole): (Vec<_>, Vec<_>) = candidates
        .drain(..)
        .partition(|it| it.outcome == Outcome::Continued);
    let filler = |mode: Mode| {
        let parts = continued
            .iter()
            .filter(|it| it.mode == mode && change(it).is_none());
        Pattern::choice(parts.map(|it| it.pattern.clone())).repeated(Repetition {
            is_lazy: true,
            ..Repetition::ANY
        })
    };
    for candidate in &mut whole {
        let entries = continued.iter().filter(|it| {
            matches!(change(it), Some(ModeChange::Push(mode) | ModeChange::Switch(mode)) if mode == candidate.mode)
        });
        let entries: Vec<_> = entries.collect();
        let openers = entries.iter().map(|it| it.pattern.clone());
        let opener = if entries.is_empty() {
            Pattern::EMPTY
        } else {
            Pattern::choice(openers)
        };
        candidate.pattern =
            Pattern::sequence([opener, filler(candidate.mode), candidate.pattern.clone()]);
        candidate.mode = entries.first().map_or(candidate.mode, |entry| entry.mode);
    }
    *candidates = whole;
}

fn is_literal(text: &str) -> bool {
    !text.is_empty()
        && !text.contains(|it: char| it.is_whitespace() || it.is_control() || it == '\u{FEFF}')
}

/// The literal that matches just what `pattern` does.
fn literal(pattern: &Pattern, any_case: bool) -> Option<String> {
    let text = pattern.text(|set| match set.single() {
        Some(letter) if any_case && letter.to_lowercase().ne(letter.to_uppercase()) => None,
        None if any_case => set.letter_in_either_case(),
        single => single,
    });
    text.filter(|text| is_literal(text))
}

/// Whether more tokens can be literals with `CASE_INSENSITIVE` than without.
fn prefers_any_case(candidates: &[Candidate]) -> bool {
    let count = |any_case| {
        candidates
            .iter()
            .filter_map(|it| literal(&it.pattern, any_case))
            .count()
    };
    count(true) > count(false)
}

fn can_match(pattern: &Pattern) -> bool {
    [pattern.before_end(), pattern.up_to_end()]
        .iter()
        .any(|it| it.nonempty() != Pattern::NEVER)
}

/// `None` if it never wins. One that an earlier token hides stays if it is used, since the author
/// may want to move it.
fn form(
    comparer: &Comparer,
    candidate: &Candidate,
    earlier: &[&Candidate],
    any_case: bool,
    is_used: bool,
) -> Option<Form> {
    let own = &candidate.pattern;
    let text = literal(own, any_case);
    let contested = |rival: &&&Candidate| match &text {
        Some(text) if any_case => {
            comparer.matches(&rival.pattern, text)
                || comparer.matches(&rival.pattern, &text.to_uppercase())
        }
        Some(text) => comparer.matches(&rival.pattern, text),
        None => {
            (!is_used || rival.outcome == Outcome::Skipped) && comparer.overlap(own, &rival.pattern)
        }
    };
    let rivals: Vec<_> = earlier.iter().filter(contested).collect();
    if let (Some(text), []) = (&text, &rivals[..]) {
        return Some(Form::Literal(text.clone()));
    }
    // Taking a text out of a lazy pattern would make it run on.
    let without = |pattern: Pattern, rival: &&Candidate| {
        comparer
            .difference(&pattern, &rival.pattern)
            .filter(|_| !pattern.is_lazy())
            .unwrap_or(pattern)
    };
    let (skips, tokens): (Vec<_>, Vec<_>) = rivals
        .into_iter()
        .partition(|it| it.outcome == Outcome::Skipped);
    let pattern = skips.into_iter().fold(own.clone(), without);
    let is_hidden = !is_used && !can_match(&tokens.into_iter().fold(pattern.clone(), without));
    (can_match(&pattern) && !is_hidden).then_some(Form::Class(pattern))
}

/// Modes often repeat a token, and here it is one.
fn add(
    lexicon: &mut Lexicon,
    literals: &mut HashMap<String, (TokenId, Mode)>,
    candidate: &Candidate,
    form: Form,
) -> Option<TokenId> {
    let id = TokenId::try_from(lexicon.tokens.len()).ok();
    let known = match &form {
        Form::Literal(text) => Some(
            literals
                .entry(text.clone())
                .or_insert((id?, candidate.mode))
                .0,
        )
        .filter(|&known| Some(known) != id),
        _ if candidate.outcome == Outcome::Itself => None,
        _ => lexicon
            .ids()
            .find(|&known| lexicon.token(known).form == form),
    };
    if known.is_none() {
        lexicon.tokens.push(Token {
            name: candidate.name.clone(),
            form,
            origin: candidate.origin,
        });
    }
    known.or(id)
}

/// Whether `text` is a word that no class makes longer if a letter or a digit follows.
fn is_unguarded_word(comparer: &Comparer, text: &str, classes: &[&Candidate]) -> bool {
    let is_outmatched = |next| {
        classes
            .iter()
            .any(|it| comparer.matches(&it.pattern, &format!("{text}{next}")))
    };
    text.chars().all(is_in_word)
        && !text.starts_with(|it: char| it.is_ascii_digit())
        && !['a', 'Z', '0', '_'].into_iter().all(is_outmatched)
}
