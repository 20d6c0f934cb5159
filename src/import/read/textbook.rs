//! Reads BNF whose terminals stand bare.
//!
//! Its brackets may be terminals or notation. Parentheses are notation if they hold a choice. The
//! others are, unless the grammar writes its lists and options without them.

use std::collections::HashSet;

use rdp_runtime::Span;

use super::ebnf::{is_epsilon, join_ranges, name};
use super::escapes::unquoted;
use super::file::{self, Errors, File};
use super::guess;
use crate::import::report::Report;
use crate::import::source::{Expr, Grammar, Kind, Repetition, Role, Rule};
use parser::ast;

mod parser {
    rdp_macros::include_grammar!("textbook.bnf");
}

struct Reader<'a> {
    file: File<'a>,
    report: &'a mut Report,
    names: HashSet<String>,
    /// Whether names stand in angle brackets, so that a bare word is none.
    has_angles: bool,
    /// Whether square brackets and braces are notation.
    is_extended: bool,
    /// Whether each letter is a symbol, as in `S → aSb`.
    is_unspaced: bool,
}

pub fn read(file: File<'_>, report: &mut Report) -> Result<Grammar, Errors> {
    let outcome = parser::parse_with(file.text, file.options());
    let comments = outcome.tree.comments().map(|it| file.comment(it)).collect();
    let tree = file::value(outcome.value, outcome.diagnostics)?;
    let names: HashSet<_> = tree.rules.iter().map(|rule| defined(rule.head)).collect();
    let is_plain_bnf = tree.rules.iter().any(|rule| {
        let mut firsts = rule.alternatives.iter().map(|line| {
            line.parts
                .first()
                .map(|part| name(&[file.slice(part.span())]))
        });
        firsts.any(|first| {
            first.is_none_or(|first| is_epsilon(&first) || first == defined(rule.head))
        })
    });
    let mut parts = tree
        .rules
        .iter()
        .flat_map(|rule| &rule.alternatives)
        .flat_map(|line| &line.parts);
    let is_unspaced = names.iter().all(|name| letters(name).count() == 1)
        && parts.any(|part| {
            matches!(part, ast::Part::Piece(ast::Piece::Word { text, .. }) if !names.contains(*text) && letters(text).any(|it| names.contains(it)))
        });
    let has_angles = tree.rules.iter().any(|rule| rule.head.contains('<'));
    let mut reader = Reader {
        file,
        report,
        names,
        has_angles,
        is_extended: !is_plain_bnf,
        is_unspaced,
    };
    let mut grammar = Grammar {
        comments,
        ..Grammar::default()
    };
    for rule in &tree.rules {
        let ways = rule.alternatives.iter().map(|line| {
            let mut items = Vec::new();
            for part in &line.parts {
                match part {
                    ast::Part::Piece(piece) => reader.piece(piece, &mut items),
                    ast::Part::Closer { span } => items.push(reader.terminal(*span)),
                }
            }
            let (span, is_ellipsis) = (
                file.span(line.span),
                ["...", "…"].contains(&file.slice(line.span)),
            );
            ((!is_ellipsis).then(|| Expr::sequence(items, span)), span)
        });
        let ways = join_ranges(ways.collect(), true, reader.report);
        let indent = rule.head.len() - rule.head.trim_start().len();
        grammar.rules.push(Rule::new(
            defined(rule.head),
            Role::Syntax(None),
            ways,
            file.span(Span::new(rule.span.start + indent, rule.span.end)),
        ));
    }
    Ok(grammar)
}

/// The name in the head of a rule.
fn defined(head: &str) -> String {
    let signs = ["::=", "-->", "->", "→", "⟶", "⇒"];
    name(&[signs
        .iter()
        .find_map(|sign| head.strip_suffix(sign))
        .unwrap_or(head)
        .trim()])
}

/// Each with the primes after it.
fn letters(word: &str) -> impl Iterator<Item = &str> {
    let starts = word
        .char_indices()
        .filter(|(_, it)| !"'′".contains(*it))
        .map(|(offset, _)| offset);
    starts
        .clone()
        .zip(starts.skip(1).chain([word.len()]))
        .map(|(start, end)| &word[start..end])
}

impl Reader<'_> {
    fn terminal(&self, span: Span) -> Expr {
        Kind::Text(self.file.slice(span).to_owned()).at(self.file.span(span))
    }

    fn piece(&mut self, piece: &ast::Piece<'_>, items: &mut Vec<Expr>) {
        let span = self.file.span(piece.span());
        match piece {
            ast::Piece::Name { name: angled, .. } => {
                let name = name(&[angled]);
                items.extend(
                    (self.names.contains(&name) || !is_epsilon(&name))
                        .then(|| Kind::Name(name).at(span)),
                );
            }
            ast::Piece::Word { text, .. } if self.is_unspaced => {
                items.extend(letters(text).filter_map(|it| self.word(it, span)));
            }
            ast::Piece::Word { text, .. } => items.extend(self.word(text, span)),
            ast::Piece::Quoted { text, .. } => {
                items.push(Kind::Text(unquoted(text).to_owned()).at(span));
            }
            ast::Piece::Sign { text, span: own } => {
                // `<digit>+ ` repeats, and `<a>+<b>` adds.
                let is_postfix = ["*", "+", "?"].contains(text)
                    && self.file.text[own.end..]
                        .chars()
                        .next()
                        .is_none_or(char::is_whitespace);
                match items.pop_if(|last| {
                    is_postfix && last.span.end == span.start && !matches!(last.kind, Kind::Text(_))
                }) {
                    Some(last) => items.push(last.repeated(Repetition::of_sign(text), span)),
                    None => items.push(self.terminal(*own)),
                }
            }
            ast::Piece::Opener { span } => items.push(self.terminal(*span)),
            ast::Piece::Pair {
                opener,
                alternatives,
                span: own,
            } => self.pair(opener, alternatives, *own, items),
        }
    }

    fn word(&self, word: &str, span: Span) -> Option<Expr> {
        let is_name = if self.names.contains(word) {
            !self.has_angles
        } else {
            guess::is_class_word(word)
        };
        let kind = if is_name { Kind::Name } else { Kind::Text };
        (is_name || !is_epsilon(word)).then(|| kind(word.to_owned()).at(span))
    }

    fn pair(
        &mut self,
        opener: &str,
        alternatives: &[ast::Sequence<'_>],
        own: Span,
        items: &mut Vec<Expr>,
    ) {
        let span = self.file.span(own);
        let ways = alternatives.iter().map(|way| {
            let mut items = Vec::new();
            way.pieces
                .iter()
                .for_each(|piece| self.piece(piece, &mut items));
            Expr::sequence(items, self.file.span(way.span))
        });
        let inside = Expr::choice(ways.collect(), span);
        let mut after = self.file.text[own.end..].chars();
        let is_repeated = after.next().is_some_and(|it| "*+?".contains(it))
            && after.next().is_none_or(char::is_whitespace);
        let is_notation = alternatives.len() > 1
            || if opener == "(" {
                is_repeated
            } else {
                self.is_extended && !inside.items().is_empty()
            };
        if opener != "(" {
            let meaning = if is_notation { "notation" } else { "terminals" };
            self.report.guessed(
                span,
                format!("these brackets are taken for {meaning}"),
                "to be sure, put the terminals in quotes",
            );
        }
        match opener {
            _ if !is_notation => {
                let [open, close] =
                    [own.start, own.end - 1].map(|at| self.terminal(Span::new(at, at + 1)));
                items.extend([open, inside, close]);
            }
            "[" => items.push(inside.repeated(Repetition::OPTIONAL, span)),
            "{" => items.push(inside.repeated(Repetition::ANY, span)),
            _ => items.push(Expr { span, ..inside }),
        }
    }
}
