//! Numbers the tokens as rules use them, and checks each once.

use std::collections::HashMap;

use rdp_runtime::v1::INVALID;
use rdp_runtime::{Diagnostic, Span};

use super::words::{BUILT_IN_TOKENS, is_ibnf_word, look_up};
use super::{MAX_KINDS, Resolver, arguments};
use crate::model::{Dfa, Form, Pattern, PatternError, Token, TokenId, TokenKind};
use crate::read::ast::{Argument, Text};

pub(super) struct TokenTable {
    pub tokens: Vec<Token>,
    /// By name, with the arguments of a built-in, and a keyword in lower case if case is ignored.
    numbers: HashMap<String, TokenId>,
    classes: HashMap<String, Class>,
    skips: Vec<Pattern>,
    built_in_word: Pattern,
    pub overflowed: bool,
}

struct Class {
    /// `None` if it is faulty.
    pattern: Option<Pattern>,
    turn: usize,
    span: Span,
}

fn built_in_pattern(source: &str) -> Pattern {
    Pattern {
        source: source.into(),
        dfa: Dfa::new(source).expect("the built-in patterns are valid"),
    }
}

impl Default for TokenTable {
    fn default() -> Self {
        let special = |name: &str| Token {
            name: name.into(),
            kind: TokenKind::Unscanned,
            span: Span::default(),
            label: None,
        };
        Self {
            tokens: vec![special("EOF"), special("INVALID")],
            numbers: HashMap::new(),
            classes: HashMap::new(),
            skips: Vec::new(),
            built_in_word: built_in_pattern("[A-Za-z_][A-Za-z0-9_]*"),
            overflowed: false,
        }
    }
}

impl TokenTable {
    pub fn word(&self) -> &Pattern {
        self.classes
            .get("ID")
            .and_then(|class| class.pattern.as_ref())
            .unwrap_or(&self.built_in_word)
    }

    pub fn skips(&self) -> Vec<Pattern> {
        let line_ends_count = self.tokens.iter().any(|token| token.name == "EOLN");
        let white_space = || {
            built_in_pattern(if line_ends_count {
                r"[ \t\v\f]+"
            } else {
                r"[ \t\n\v\f\r]+"
            })
        };
        if self.skips.is_empty() {
            vec![white_space()]
        } else {
            self.skips.clone()
        }
    }

    /// Whether a name stands for a built-in token or a `TOKEN`.
    pub fn is_class(&self, name: &str) -> bool {
        self.classes.contains_key(name) || look_up(&BUILT_IN_TOKENS, name).is_some()
    }

    /// Whether parentheses after this name hold its arguments.
    pub fn takes_arguments(&self, name: &str) -> bool {
        !self.classes.contains_key(name)
            && look_up(&BUILT_IN_TOKENS, name).is_some_and(|form| form.contains('('))
    }

    pub fn class_names(&self) -> impl Iterator<Item = &str> {
        self.classes
            .keys()
            .map(String::as_str)
            .chain(BUILT_IN_TOKENS.iter().map(|token| token.0))
    }

    pub fn declaration(&self, name: &str) -> Option<Span> {
        self.classes.get(name).map(|class| class.span)
    }

    /// The token with this name, if a rule uses it.
    pub fn find(&self, name: &str, any_case: bool) -> Option<TokenId> {
        let with_arguments = || {
            (0..)
                .zip(&self.tokens)
                .skip(2)
                .find(|(_, token)| token.name == name)
                .map(|(id, _)| id)
        };
        self.numbers
            .get(&self.key(name, any_case))
            .copied()
            .or_else(with_arguments)
    }

    fn key(&self, name: &str, any_case: bool) -> String {
        let literal = name
            .strip_prefix('\'')
            .and_then(|name| name.strip_suffix('\''));
        if any_case && literal.is_some_and(|text| self.word().dfa.matches(text)) {
            name.to_ascii_lowercase()
        } else {
            name.into()
        }
    }

    fn number(
        &mut self,
        key: String,
        name: &str,
        span: Span,
        kind: impl FnOnce(&Self) -> TokenKind,
    ) -> TokenId {
        if let Some(&known) = self.numbers.get(&key) {
            return known;
        }
        let Some(id) = TokenId::try_from(self.tokens.len())
            .ok()
            .filter(|&id| usize::from(id) < MAX_KINDS)
        else {
            self.overflowed = true;
            return INVALID;
        };
        self.tokens.push(Token {
            name: name.into(),
            kind: kind(self),
            span,
            label: None,
        });
        self.numbers.insert(key, id);
        id
    }

    /// A token in place of something faulty, so that the rule around it keeps its shape.
    pub fn stand_in(&mut self, name: &str, span: Span) -> TokenId {
        self.number(format!("?{name}"), name, span, |_| TokenKind::Unscanned)
    }
}

impl Resolver<'_> {
    pub(super) fn declare_class(&mut self, name: &str, name_span: Span, source: &str, span: Span) {
        if name == "EOF" || is_ibnf_word(name) && look_up(&BUILT_IN_TOKENS, name).is_none() {
            self.error(
                "bad-token",
                name_span,
                format!("`{name}` is a word of IBNF, so it cannot name a token"),
            );
        }
        let class = Class {
            pattern: self.pattern(source, span),
            turn: self.tokens.classes.len(),
            span: name_span,
        };
        self.tokens.classes.insert(name.into(), class);
    }

    pub(super) fn declare_skip(&mut self, source: &str, span: Span) {
        let pattern = self.pattern(source, span);
        self.tokens.skips.extend(pattern);
    }

    fn pattern(&mut self, source: &str, span: Span) -> Option<Pattern> {
        let fault =
            |message: &str| Diagnostic::error("bad-token", span, format!("this regex {message}"));
        let diagnostic = match Dfa::new(source) {
            Ok(dfa) => return Some(Pattern { source: source.into(), dfa }),
            Err(PatternError::Invalid(why)) => fault("is not valid").with_label(why),
            Err(PatternError::MatchesEmpty) => fault("matches the empty text").with_help("a token needs a character at least: try `+` for `*`"),
            Err(PatternError::MatchesNothing) => fault("matches nothing"),
            Err(PatternError::LooksAround) => fault("looks at the text around the token")
                .with_help(r"remove `^`, `$`, `\b` and the like: a token starts where the last one ended, and the longest match wins"),
            Err(PatternError::TooLarge) => fault("is too large").with_note("the limit is an automaton of 10,000 states"),
        };
        self.report(diagnostic);
        None
    }

    pub(super) fn literal(&mut self, Text { text, span }: &Text) -> TokenId {
        let name = format!("'{text}'");
        if !self.is_token_text(text, *span) {
            return self.tokens.stand_in(&name, *span);
        }
        let key = self.tokens.key(&name, self.settings.case_insensitive);
        self.tokens
            .number(key, &name, *span, |_| TokenKind::Literal(text.clone()))
    }

    fn is_token_text(&mut self, text: &str, span: Span) -> bool {
        let words: Vec<_> = text.split_whitespace().map(crate::read::quoted).collect();
        if text.is_empty() {
            self.report(
                Diagnostic::error("bad-token", span, "a token cannot be empty")
                    .with_help("for something optional, write `[ … ]`"),
            );
        } else if text.contains(char::is_whitespace) {
            let spaced = Diagnostic::error("bad-token", span, "a token cannot hold white space");
            self.report(match words.join(" ") {
                apart if apart.is_empty() => {
                    spaced.with_help("white space is skipped; to match it, use `SKIP` and `TOKEN`")
                }
                apart => spaced
                    .with_help(format!("write {apart}"))
                    .with_fix(span, apart),
            });
        } else {
            return true;
        }
        false
    }

    /// The token for a name that [`TokenTable::is_class`].
    pub(super) fn class(
        &mut self,
        Text { text: name, span }: &Text,
        arguments: &[Argument],
    ) -> TokenId {
        let simple = |table: &TokenTable| match (table.classes.get(name), name.as_str()) {
            (Some(class), _) => class
                .pattern
                .clone()
                .map_or(TokenKind::Unscanned, |pattern| {
                    TokenKind::Class(pattern, class.turn)
                }),
            (None, "ID") => TokenKind::Identifier,
            (None, "INTEGER") => TokenKind::Integer,
            (None, "REAL") => TokenKind::Real,
            (None, _) => TokenKind::LineEnd,
        };
        if !self.tokens.takes_arguments(name) {
            return self.tokens.number(name.clone(), name, *span, simple);
        }
        let Some(form) = self.form(name, arguments) else {
            let wrong =
                Diagnostic::error("bad-token", *span, format!("wrong arguments for `{name}`"));
            self.report(wrong.with_help(format!(
                "it is written like `{}`",
                look_up(&BUILT_IN_TOKENS, name).unwrap_or_default()
            )));
            return self.tokens.stand_in(name, *span);
        };
        let texts = arguments
            .iter()
            .filter_map(|argument| Some((arguments::literal(argument)?, argument.span)));
        if texts
            .filter(|&(text, span)| !self.is_token_text(text, span))
            .count()
            > 0
        {
            return self.tokens.stand_in(name, *span);
        }
        let skipped = name.starts_with("COMMENT") && !name.ends_with("_VISIBLE");
        let key = format!("{name}{form:?}");
        self.tokens.number(key, name, *span, |_| {
            if skipped {
                TokenKind::Comment(form)
            } else {
                TokenKind::Delimited(form)
            }
        })
    }

    fn form(&self, name: &str, arguments: &[Argument]) -> Option<Form> {
        let texts: Vec<_> = arguments
            .iter()
            .map(arguments::literal)
            .collect::<Option<_>>()?;
        Some(match (name.trim_end_matches("_VISIBLE"), &texts[..]) {
            ("STRING", &[quote]) => Form::String {
                quote: quote.into(),
                escape: None,
            },
            ("STRING_ESC", &[quote, escape]) => Form::String {
                quote: quote.into(),
                escape: (escape != quote).then(|| escape.into()),
            },
            ("CHAR", &[open]) => Form::Char {
                open: open.into(),
                escape: None,
            },
            ("CHAR_ESC", &[open, escape]) => Form::Char {
                open: open.into(),
                escape: Some(escape.into()),
            },
            ("COMMENT_LINE", &[open]) => Form::Line { open: open.into() },
            (word @ ("COMMENT" | "COMMENT_NEST"), &[open, close]) => {
                let any_case = self.settings.case_insensitive
                    && [open, close]
                        .iter()
                        .any(|text| self.tokens.word().dfa.matches(text));
                Form::Comment {
                    open: open.into(),
                    close: close.into(),
                    nests: word == "COMMENT_NEST",
                    any_case,
                }
            }
            _ => return None,
        })
    }

    /// Finds tokens that the scanner could never give, and classes that no rule uses.
    pub(super) fn check_tokens(&mut self) {
        let table = &self.tokens;
        let mut by_text: HashMap<String, &Token> = HashMap::new();
        for token in &table.tokens {
            let Some(text) = token.fixed_text() else {
                continue;
            };
            if let Some(rival) = by_text.insert(
                table.key(&format!("'{text}'"), self.settings.case_insensitive),
                token,
            ) {
                let message = format!(
                    "the scanner cannot tell {} from {}: both start with `{text}`",
                    token.name, rival.name
                );
                self.diagnostics.push(
                    Diagnostic::error("bad-token", token.span, message)
                        .with_related(rival.span, "the other one"),
                );
            }
        }
        // `ID` says what a keyword is even if no rule uses it.
        for (name, class) in table
            .classes
            .iter()
            .filter(|(name, _)| *name != "ID" && !table.numbers.contains_key(*name))
        {
            let unused = Diagnostic::warning(
                "unused-token",
                class.span,
                format!("no rule uses `{name}`, so the scanner does not match it"),
            );
            self.diagnostics.push(unused);
        }
    }
}
