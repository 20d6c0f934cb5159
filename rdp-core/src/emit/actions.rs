//! The user's Rust, spliced in as typed. Each line ends in its place in the grammar, so that
//! whatever rustc says about it, the way back is in view.

use super::Emitter;
use super::writer::lines;
use crate::model::{Action, Argument, Code, Item};
use crate::read::rust::{self, Lexeme};
use crate::resolve::identifier;

/// A line of the user's, and whether it begins or ends inside a string, where nothing may be added.
#[derive(Default)]
struct Line {
    text: String,
    starts_in_string: bool,
    ends_in_string: bool,
}

/// Whether `code` may use `name`. Strings count, for the sake of `format!("{name}")`.
pub(super) fn mentions(code: &str, name: &str) -> bool {
    let in_word = |character: char| character.is_alphanumeric() || character == '_';
    code.match_indices(name).any(|(at, _)| {
        !code[..at].ends_with(in_word) && !code[at + name.len()..].starts_with(in_word)
    })
}

impl Emitter<'_> {
    pub(super) fn action(&mut self, Action { code, pass }: &Action) {
        if let Some(pass) = pass {
            self.out
                .open(format_args!("if self.input.cx().pass() == {pass} {{"));
        }
        self.statements(code);
        if pass.is_some() {
            self.out.close("}");
        }
    }

    pub(super) fn statements(&mut self, code: &Code) {
        self.context_for(code)
            .iter()
            .for_each(|binding| self.out.line(binding));
        self.splice(code, rust::needs_semicolon(&code.text));
    }

    /// The `let`s that give `code` what it uses of `cx`, `state` and the symbol tables.
    pub(super) fn context_for(&self, code: &Code) -> Vec<String> {
        let settings = &self.grammar.settings;
        let cx = if self.has_fields() {
            "self.input.fields_cx()"
        } else {
            "self.input.cx()"
        };
        let mut offered = vec![("cx", cx.to_owned())];
        offered.extend(
            settings
                .state
                .as_ref()
                .map(|_| ("state", "&mut *self.state".to_owned())),
        );
        offered.extend(settings.symbol_tables.iter().map(|table| {
            (
                table.name.as_str(),
                format!("&mut self.table_{}", table.name),
            )
        }));
        let used = offered
            .into_iter()
            .filter(|(name, _)| mentions(&code.text, name));
        used.map(|(name, value)| format!("let {} = {value};", identifier(name)))
            .collect()
    }

    /// Whether any Rust in the rules can ask about the last token.
    pub(super) fn uses_cx(&self) -> bool {
        let grammar = self.grammar;
        let alternatives = grammar.groups.iter().flat_map(|group| &group.alternatives);
        let in_items = alternatives.flat_map(|alternative| &alternative.items).any(|item| match item {
            Item::Action(action) => mentions(&action.code.text, "cx"),
            Item::Call(call) => call.arguments.iter().any(|argument| matches!(argument, Argument::Expression(code) if mentions(&code.text, "cx"))),
            Item::Token(_) | Item::Group(_) => false,
        });

        let absent = grammar
            .groups
            .iter()
            .filter_map(|group| Some(&group.absent_action.as_ref()?.code));
        in_items
            || grammar
                .predicates()
                .chain(absent)
                .chain(&grammar.settings.post_parse)
                .any(|code| mentions(&code.text, "cx"))
    }

    pub(super) fn splice(&mut self, code: &Code, add_semicolon: bool) {
        let lines = split(&code.text, add_semicolon);
        let indent =
            |line: &Line| line.text.len() - line.text.trim_start_matches([' ', '\t']).len();
        let counts = |line: &&Line| !line.starts_in_string && !line.text.trim().is_empty();
        let margin = lines
            .iter()
            .skip(1)
            .filter(counts)
            .map(indent)
            .min()
            .unwrap_or(0);
        for (below, line) in lines.iter().enumerate() {
            let origin = if line.ends_in_string {
                String::new()
            } else {
                format!(" // {}", self.origin(code.span.start, below))
            };
            let text = if line.ends_in_string {
                &line.text
            } else {
                line.text.trim_end()
            };
            if line.starts_in_string {
                self.out.verbatim(&format!("{text}{origin}"));
            } else if !text.trim().is_empty() {
                self.out.line(format_args!(
                    "{}{origin}",
                    &text[if below == 0 { indent(line) } else { margin }..]
                ));
            }
        }
    }
}

fn split(code: &str, add_semicolon: bool) -> Vec<Line> {
    let pieces: Vec<_> = rust::lex(code).collect();
    let last = pieces.iter().rposition(|piece| piece.0.is_significant());
    let (mut done, mut line) = (Vec::new(), Line::default());
    for (index, &(lexeme, text)) in pieces.iter().enumerate() {
        for (number, part) in lines(text).enumerate() {
            if number > 0 {
                let in_string = lexeme == Lexeme::Literal;
                done.push(Line {
                    ends_in_string: in_string,
                    ..line
                });
                line = Line {
                    starts_in_string: in_string,
                    ..Line::default()
                };
            }
            line.text.push_str(part);
        }
        line.text
            .extend((add_semicolon && Some(index) == last).then_some(';'));
    }
    done.push(line);
    done
}
