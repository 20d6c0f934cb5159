//! The stages in order, from the source's grammar to formatted IBNF.

use rdp_core::format::format;
use rdp_runtime::Span;
use rdp_runtime::source::SourceMap;

use super::conflicts::conflicts;
use super::limits::{check_count, check_parts};
use super::modes::extract_modes;
use super::report::Report;
use super::rules::{RuleId, rules};
use super::settle::settle;
use super::source::{self, Expr, Kind, Role, Rule, Scanning};
use super::tokens::lexicon;
use super::write::{Comments, Document, Spelling};

/// `None` if the source has errors.
pub fn convert(
    mut source: source::Grammar,
    sources: &SourceMap<'_>,
    report: &mut Report,
) -> Option<String> {
    if let Err(error) = check_count(&source).and_then(|()| check_parts(&source)) {
        report.add(*error);
    }
    if report.has_errors() {
        return None;
    }
    extract_modes(&mut source, report);
    let start = start_rule(&mut source, report);
    if report.has_errors() {
        return None;
    }
    let lexicon = &lexicon(&source, report);
    if report.has_errors() {
        return None;
    }
    let (source, mut grammar) = (&source, rules(&source, lexicon, start, report));
    if report.has_errors() {
        return None;
    }
    settle(&mut grammar, |grammar| {
        conflicts(Document {
            source,
            lexicon,
            grammar,
        })
    });
    let document = Document {
        source,
        lexicon,
        grammar: &grammar,
    };
    report_losses(document, report);
    let text = document.text(&Comments::new(source, sources));
    Some(format(&text).unwrap_or(text))
}

/// The rule that the source or the user has named. If that is a token, or there are only tokens, a
/// rule is made for it.
fn start_rule(source: &mut source::Grammar, report: &mut Report) -> Option<RuleId> {
    let named = source
        .start
        .as_ref()
        .and_then(|name| source.numbers().get(&**name).copied());
    let tokens = match named {
        Some(rule) if source.rules[rule].is_syntax() => return named,
        Some(rule) => {
            source.rules[rule].role = Role::Token(Scanning::default());
            vec![&source.rules[rule]]
        }
        None if source.rules.iter().any(Rule::is_syntax) => return None,
        None => source
            .rules
            .iter()
            .filter(|rule| rule.scanning() == Some(&Scanning::default()))
            .collect(),
    };
    let Some(span) = tokens.first().map(|rule| rule.span) else {
        report.error("undefined-rule", Span::at(0), "the grammar has no rules");
        return None;
    };
    let mut body = Expr::choice(
        tokens
            .iter()
            .map(|rule| Kind::Name(rule.name.clone()).at(span))
            .collect(),
        span,
    );
    if tokens.len() > 1 {
        report.guessed(
            span,
            "the grammar has only tokens, so the result takes any series of them",
            "give its parser too",
        );
        body = body.repeated(source::Repetition::ANY, span);
    }
    source.rules.push(Rule::new(
        "start".to_owned(),
        Role::Syntax(None),
        vec![body],
        span,
    ));
    Some(source.rules.len() - 1)
}

fn report_losses(
    Document {
        source,
        lexicon,
        grammar,
    }: Document<'_>,
    report: &mut Report,
) {
    let spelling = Spelling::new(lexicon, grammar);
    for (id, rule) in grammar.existing() {
        for group in rule.body.groups() {
            let Some(loss) = group.settlement.as_ref().and_then(|it| it.loss.as_ref()) else {
                continue;
            };
            let spans = group.alternatives.iter().map(|it| it.span);
            let span = spans
                .min_by_key(|span| span.start)
                .or(source.rules.get(rule.origin).map(|it| it.span));
            let message = format!(
                "in `{}`, input that goes on with {} may be refused",
                spelling.rule(id),
                spelling.tokens(loss)
            );
            let help = "a way that is tried earlier matches its start; rewrite the rule so that it does not";
            report.inexact(span.unwrap_or_default(), message, help);
        }
    }
}
