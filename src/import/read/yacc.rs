//! Reads grammars for yacc and bison.

use std::collections::HashMap;

use rdp_runtime::Span;

use super::escapes::{self, Escapes, unquoted};
use super::file::{self, Errors, File};
use super::guess::{self, Undefined};
use super::lex;
use crate::import::report::Report;
use crate::import::source::{
    Alternative, Associativity, Expr, Grammar, Kind, Precedence, Role, Rule,
};
use parser::ast;

mod parser {
    rdp_macros::include_grammar!("yacc.bnf");
}

struct Reader<'a> {
    file: File<'a>,
    report: &'a mut Report,
    tokens: Vec<Undefined>,
    /// By a symbol as it is written.
    levels: HashMap<&'a str, Precedence>,
    /// The token that a text in double quotes stands for.
    aliases: HashMap<&'a str, &'a str>,
    start: Option<String>,
}

/// Without a `scanner` for lex, the tokens are guessed from their names.
pub fn read(
    file: File<'_>,
    scanner: Option<File<'_>>,
    report: &mut Report,
) -> Result<Grammar, Errors> {
    let outcome = parser::parse_with(file.text, file.options());
    let comments = outcome.tree.comments().map(|it| file.comment(it)).collect();
    let tree = file::value(outcome.value, outcome.diagnostics)?;
    let mut reader = Reader {
        file,
        report,
        tokens: Vec::new(),
        levels: HashMap::new(),
        aliases: HashMap::new(),
        start: None,
    };
    tree.declarations
        .iter()
        .enumerate()
        .for_each(|(rank, it)| reader.declaration(it, rank));
    let mut grammar = Grammar {
        comments,
        ..Grammar::default()
    };
    for rule in &tree.rules {
        let alternatives = rule
            .alternatives
            .iter()
            .filter_map(|it| reader.alternative(it))
            .collect();
        grammar.rules.push(Rule {
            alternatives,
            ..Rule::new(
                rule.name.to_owned(),
                Role::Syntax(None),
                Vec::new(),
                file.span(rule.span),
            )
        });
    }
    grammar.merge_namesakes();
    let Reader {
        mut tokens, start, ..
    } = reader;
    if let Some(epilogue) = tree
        .epilogue
        .filter(|it| it.code.is_some_and(|code| !code.trim().is_empty()))
    {
        report.code(file.span(Span::new(
            epilogue.span.start,
            epilogue.span.start + "%%".len(),
        )));
    }
    grammar.start = start.or_else(|| Some(tree.rules.first()?.name.to_owned()));
    if let Some(scanner) = scanner {
        lex::read(scanner, &tokens, &mut grammar, report)?;
    } else {
        let used = guess::undefined(&grammar);
        tokens.retain(|token| used.iter().any(|it| it.name == token.name));
        guess::define(&mut grammar, &tokens, guess::Keywords::LowerCase, report);
        guess::skip_white_space(&mut grammar);
    }
    Ok(grammar)
}

impl<'a> Reader<'a> {
    fn declaration(&mut self, declaration: &ast::Declaration<'a>, rank: usize) {
        let span = self.file.span(declaration.span());
        let (name, arguments) = match declaration {
            ast::Declaration::Prologue { .. } => return self.report.code(span),
            ast::Declaration::Stop { .. } => return,
            ast::Declaration::Directive {
                name, arguments, ..
            } => (*name, arguments),
        };
        let symbols = arguments.iter().filter_map(|argument| match argument {
            // Bison marks an alias for translation as `_("…")`.
            ast::Argument::Symbol(symbol) => Some(symbol).filter(|it| it.name != Some("_")),
            _ => None,
        });
        let associativity = match name {
            "%token" | "%term" => return self.tokens(symbols),
            "%start" => {
                return self.start = symbols.filter_map(|it| it.name).map(str::to_owned).next();
            }
            "%left" => Associativity::Left,
            "%right" | "%precedence" => Associativity::Right,
            "%nonassoc" | "%binary" => Associativity::None,
            _ => {
                return self.report.left_out(
                    span,
                    format!("`{name}` is left out"),
                    "it is about values or the generated code, and not the language",
                );
            }
        };
        for symbol in symbols {
            self.levels.insert(
                self.written(symbol),
                Precedence {
                    rank,
                    associativity,
                },
            );
            self.tokens(std::iter::once(symbol).filter(|it| it.name.is_some()));
        }
    }

    fn tokens<'s>(&mut self, symbols: impl Iterator<Item = &'s ast::Symbol<'a>>)
    where
        'a: 's,
    {
        let mut last = None;
        for symbol in symbols {
            match (symbol.name, symbol.quoted, last) {
                (Some(name), ..) => {
                    last = Some(name);
                    if !self.tokens.iter().any(|token| token.name == name) {
                        self.tokens.push(Undefined {
                            name: name.to_owned(),
                            alias: None,
                            span: self.file.span(symbol.span),
                        });
                    }
                }
                (_, Some(alias), Some(name)) if alias.starts_with('"') => {
                    self.aliases.insert(alias, name);
                    let text = escapes::code_points(unquoted(alias), Escapes::C)
                        .into_iter()
                        .map(char::from_u32);
                    self.tokens
                        .iter_mut()
                        .filter(|token| token.name == name)
                        .for_each(|token| token.alias = text.clone().collect());
                }
                _ => {}
            }
        }
    }

    /// Its name if it has one, and otherwise its text in quotes.
    fn written(&self, symbol: &ast::Symbol<'a>) -> &'a str {
        let written = self.file.slice(symbol.span);
        self.aliases.get(written).unwrap_or(&written)
    }

    /// `None` for one that recovers from an error.
    fn alternative(&mut self, alternative: &ast::Alternative<'a>) -> Option<Alternative> {
        let (mut symbols, mut given) = (Vec::new(), None);
        for part in &alternative.parts {
            let span = self.file.span(part.span());
            match part {
                ast::Part::Symbol(symbol) => symbols.push((self.written(symbol), span)),
                ast::Part::Action { .. } | ast::Part::Merge { .. } => self.report.code(span),
                ast::Part::Predicate { .. } => self.report.predicate(span),
                ast::Part::Precedence { like, .. } => given = self.levels.get(self.written(like)),
                ast::Part::Empty { .. } => {}
            }
        }
        let span = self.file.span(alternative.span);
        if symbols.iter().any(|symbol| symbol.0 == "error") {
            let help = "rdp recovers by itself, and `RECOVER` tells it where to go on";
            self.report
                .left_out(span, "this alternative for errors is left out", help);
            return None;
        }
        // Whether yacc shifts an operator goes by that token, and whether it reduces by the last.
        let level = |symbol: &(&str, Span)| self.levels.get(symbol.0);
        let of_operator = symbols
            .get(1)
            .and_then(level)
            .filter(|_| level(&symbols[0]).is_none());
        let precedence = given
            .or(of_operator)
            .or_else(|| symbols.iter().rev().find_map(level))
            .copied();
        let items = symbols.into_iter().map(|(written, span)| match written {
            "YYEOF" => Kind::End.at(span),
            _ if written.starts_with(['\'', '"']) => {
                escapes::text(unquoted(written), Escapes::C, span)
            }
            _ => Kind::Name(written.to_owned()).at(span),
        });
        Some(Alternative {
            body: Expr::sequence(items.collect(), span),
            precedence,
        })
    }
}
