//! Reads EBNF whose terminals stand in quotes.

use std::collections::HashSet;

use rdp_runtime::{Cx, Span};

use super::escapes::{self, Escapes, unquoted};
use super::file::{self, Errors, File};
use super::guess;
use crate::import::characters::CharSet;
use crate::import::report::Report;
use crate::import::source::{Expr, Grammar, Kind, Repetition, Role, Rule};
use parser::ast;

mod parser {
    rdp_macros::include_grammar!("ebnf.bnf");
}

/// What has to be known of a file before it can be parsed.
#[derive(Default)]
pub struct Dialect {
    text: String,
    /// Whether square brackets hold characters, as the W3C has it, unless they plainly do not.
    is_w3c: bool,
}

impl Dialect {
    fn of(text: &str) -> Self {
        let outside_quotes = text
            .lines()
            .flat_map(|line| line.split(['"', '\'']).step_by(2));
        let has_postfix = outside_quotes.clone().any(|part| {
            part.replace("*)", "").replace("*/", "").contains(")*")
                || part.contains(")+")
                || part.contains(")?")
        });
        let has_class = outside_quotes
            .flat_map(|part| part.split('[').skip(1))
            .any(|rest| is_plainly_class(rest.split(']').next().unwrap_or_default()));
        Self {
            text: text.to_owned(),
            is_w3c: has_class || has_postfix,
        }
    }

    /// Whether the `[` that comes next starts a class of characters, and not an option.
    fn starts_class(&self, cx: &Cx<'_>) -> bool {
        let members = self.text[cx.next_span().end..]
            .split([']', '\n'])
            .next()
            .unwrap_or_default();
        let is_name = members.len() > 2
            && members.chars().all(|it| it.is_alphanumeric() || it == '_')
            && self.text.matches(members).nth(1).is_some()
            && !self.text.contains(&format!("[{members}]*"));
        let is_text = members.len() > 2
            && ['"', '\'']
                .iter()
                .any(|&quote| members.starts_with(quote) && members[1..].contains(quote));
        let has_items = members.trim().contains(' ') && members.contains(char::is_alphanumeric)
            || members.starts_with(['<', ' '])
                && members.ends_with(['>', ' '])
                && members.len() > 3;
        is_plainly_class(members) || self.is_w3c && !is_name && !is_text && !has_items
    }
}

fn is_plainly_class(members: &str) -> bool {
    let has_range = ["a-z", "A-Z", "0-9", "1-9", "a-f", "A-F", "0-7", "#x"]
        .iter()
        .any(|it| members.contains(it));
    members.starts_with('^')
        || has_range && !members.contains(['[', '|']) && !members.starts_with(' ')
}

/// Many write no sign at the end of a rule.
fn starts_rule(cx: &mut Cx<'_>) -> bool {
    cx.peek(0)
        .starts_with(|it: char| it.is_alphabetic() || "<_".contains(it))
        && ["::=", ":=", "=", ":", "->", "<-", "→", "⟶"].contains(&cx.peek(1))
}

struct Reader<'a> {
    file: File<'a>,
    report: &'a mut Report,
    names: HashSet<String>,
    escapes: Escapes,
}

pub fn read(file: File<'_>, report: &mut Report) -> Result<Grammar, Errors> {
    let mut dialect = Dialect::of(file.text);
    let outcome = parser::parse_with(file.text, &mut dialect, file.options());
    let comments = outcome.tree.comments().map(|it| file.comment(it)).collect();
    let tree = file::value(outcome.value, outcome.diagnostics)?;
    let names = tree.rules.iter().map(|rule| name(&rule.words)).collect();
    let mut reader = Reader {
        file,
        report,
        names,
        escapes: if dialect.is_w3c {
            Escapes::W3c
        } else {
            Escapes::C
        },
    };
    let mut grammar = Grammar {
        comments,
        ..Grammar::default()
    };
    for rule in &tree.rules {
        grammar.rules.push(Rule::new(
            name(&rule.words),
            Role::Syntax(None),
            reader.choice(&rule.body),
            file.span(rule.span),
        ));
    }
    Ok(grammar)
}

/// Without angle brackets, and with one space between its words.
pub fn name(words: &[&str]) -> String {
    let words = words
        .iter()
        .flat_map(|word| word.trim_matches(['<', '>']).split_whitespace());
    words.collect::<Vec<_>>().join(" ")
}

/// What ISO's `3 *` means.
fn times(digits: &str) -> Repetition {
    let count = digits.parse().unwrap_or(u32::MAX);
    Repetition::greedy(count, Some(count))
}

pub fn is_epsilon(word: &str) -> bool {
    ["ε", "ϵ", "ɛ", "λ", "Λ", "epsilon", "empty", "eps"]
        .iter()
        .any(|it| it.eq_ignore_ascii_case(word))
}

/// Takes the ellipses out of `"a" … "z"` and of `"a" | "b" | … | "z"`. An ellipsis comes as `None`.
pub fn join_ranges(
    parts: Vec<(Option<Expr>, Span)>,
    keeps_ends: bool,
    report: &mut Report,
) -> Vec<Expr> {
    let character = |part: Option<&Expr>| match &part?.kind {
        Kind::Text(text) if text.chars().count() == 1 => text.chars().next().map(u32::from),
        _ => None,
    };
    let mut joined: Vec<Expr> = Vec::new();
    let mut parts = parts.into_iter().peekable();
    while let Some((part, span)) = parts.next() {
        let next = parts.peek().and_then(|next| next.0.as_ref());
        match (part, character(joined.last()).zip(character(next))) {
            (Some(part), _) => joined.push(part),
            (None, Some((low, high))) => {
                if !keeps_ends {
                    joined.pop();
                    parts.next();
                }
                joined.push(Kind::Set(CharSet::range(low, high)).at(span));
            }
            (None, None) => report.left_out(
                span,
                "this ellipsis is left out, as it is not between two characters",
                "write out what it stands for",
            ),
        }
    }
    joined
}

impl Reader<'_> {
    fn choice(&mut self, choice: &ast::Choice<'_>) -> Vec<Expr> {
        let ways = choice.alternatives.iter().map(|way| {
            let is_ellipsis = matches!(&way.terms[..], [only] if matches!(only.factor.primary, ast::Primary::Ellipsis { .. }));
            ((!is_ellipsis).then(|| self.sequence(way)), self.file.span(way.span))
        });
        join_ranges(ways.collect(), true, self.report)
    }

    fn sequence(&mut self, sequence: &ast::Sequence<'_>) -> Expr {
        let mut parts = Vec::new();
        let mut terms = &sequence.terms[..];
        while !terms.is_empty() {
            let (count, name) = self.longest_name(terms);
            let (term, span) = (
                &terms[count - 1],
                self.file.span(terms[0].span.to(terms[count - 1].span)),
            );
            let is_ellipsis = matches!(term.factor.primary, ast::Primary::Ellipsis { .. });
            let name = name.map(|name| match terms[0].factor.primary {
                ast::Primary::Number { digits, .. } => {
                    Kind::Name(name).at(span).repeated(times(digits), span)
                }
                _ => Kind::Name(name).at(span),
            });
            parts.push(((!is_ellipsis).then(|| self.term(term, name)), span));
            terms = &terms[count..];
        }
        Expr::sequence(
            join_ranges(parts, false, self.report),
            self.file.span(sequence.span),
        )
    }

    /// If `terms` start with the words of one rule's name: how many they are, and that name.
    fn longest_name(&self, terms: &[ast::Term<'_>]) -> (usize, Option<String>) {
        const MOST_WORDS: usize = 8;
        let word = |(index, term): (usize, &ast::Term<'_>)| {
            let primary = match &term.factor.primary {
                ast::Primary::Number {
                    repeated: Some(body),
                    ..
                } if index == 0 => body,
                primary => primary,
            };
            matches!(primary, ast::Primary::Name { .. }).then(|| primary.span())
        };
        let spans: Vec<_> = terms
            .iter()
            .take(MOST_WORDS)
            .enumerate()
            .map_while(word)
            .collect();
        let joined = |count: usize| name(&[self.file.slice(spans[0].to(spans[count - 1]))]);
        let found = (2..=spans.len())
            .rev()
            .map(|count| (count, joined(count)))
            .find(|(_, name)| self.names.contains(name));
        found.map_or((1, None), |(count, name)| (count, Some(name)))
    }

    /// `name` stands for the term's own primary, if that is the last word of a longer name.
    fn term(&mut self, term: &ast::Term<'_>, name: Option<Expr>) -> Expr {
        let primary = name.unwrap_or_else(|| self.primary(&term.factor.primary));
        let kept = self.repeated(primary, &term.factor);
        let Some(excluded) = &term.excluded else {
            return kept;
        };
        let primary = self.primary(&excluded.primary);
        kept.except(self.repeated(primary, excluded), self.file.span(term.span))
    }

    fn repeated(&self, primary: Expr, factor: &ast::Factor<'_>) -> Expr {
        factor.signs.iter().fold(primary, |body, sign| {
            body.repeated(Repetition::of_sign(sign), self.file.span(factor.span))
        })
    }

    fn primary(&mut self, primary: &ast::Primary<'_>) -> Expr {
        let span = self.file.span(primary.span());
        match primary {
            ast::Primary::Name { name: word, .. } => self.name(&name(&[word]), span),
            ast::Primary::Text { text, .. }
                if self.escapes == Escapes::W3c || text.starts_with('`') =>
            {
                Kind::Text(unquoted(text).to_owned()).at(span)
            }
            ast::Primary::Text { text, .. } => self.text(unquoted(text), span),
            ast::Primary::CodePoint { text, .. } => escapes::text(text, Escapes::W3c, span),
            ast::Primary::Number {
                digits,
                repeated: None,
                ..
            } => Kind::Text((*digits).to_owned()).at(span),
            ast::Primary::Number {
                digits,
                repeated: Some(body),
                ..
            } => self.primary(body).repeated(times(digits), span),
            ast::Primary::Ellipsis { .. } | ast::Primary::Note { .. } => {
                self.report.left_out(
                    span,
                    "this is left out",
                    "if it limits the language, check that in an action",
                );
                Expr::empty(span)
            }
            ast::Primary::Special(special) => self.special(special.text.unwrap_or_default(), span),
            ast::Primary::Class(class) => {
                let members = class.members.unwrap_or_default();
                let is_escaped = [r"\n", r"\t", r"\r", r"\\"]
                    .iter()
                    .any(|it| members.contains(it))
                    && !self.file.text.contains("#x");
                let set = escapes::negatable_class(
                    members,
                    if is_escaped { Escapes::C } else { Escapes::W3c },
                );
                Kind::Set(set.unwrap_or_else(|_| CharSet::none())).at(span)
            }
            ast::Primary::Group { body, .. } => Expr::choice(self.choice(body), span),
            ast::Primary::Option { body, .. } => {
                Expr::choice(self.choice(body), span).repeated(Repetition::OPTIONAL, span)
            }
            ast::Primary::Loop { body, nonempty, .. } => Expr::choice(self.choice(body), span)
                .repeated(nonempty.map_or(Repetition::ANY, |_| Repetition::SOME), span),
        }
    }

    /// Only the escapes that everyone has are taken for such.
    fn text(&self, text: &str, span: Span) -> Expr {
        let mut after_backslashes = text.split('\\').skip(1);
        if text == r"\\"
            || after_backslashes.all(|rest| rest.starts_with(['n', 'r', 't', '"', '\'']))
        {
            escapes::text(text, self.escapes, span)
        } else {
            Kind::Text(text.to_owned()).at(span)
        }
    }

    fn name(&self, name: &str, span: Span) -> Expr {
        let named = |name: &str| Kind::Name(name.to_owned()).at(span);
        match name.split_once('-') {
            _ if self.names.contains(name) => named(name),
            Some((kept, excluded))
                if self.names.contains(kept) && self.names.contains(excluded) =>
            {
                named(kept).except(named(excluded), span)
            }
            _ if is_epsilon(name) => Expr::empty(span),
            _ if name == "EOF" => Kind::End.at(span),
            _ => named(name),
        }
    }

    fn special(&mut self, description: &str, span: Span) -> Expr {
        let Some(meaning) = guess::described(description, span) else {
            self.report.left_out(
                span,
                "this is in words, so it matches nothing",
                "write it as a `TOKEN`",
            );
            return Kind::Choice(Vec::new()).at(span);
        };
        self.report.guessed(
            span,
            "this is in words, so its characters are a guess",
            "check the regex that it has become",
        );
        meaning
    }
}
