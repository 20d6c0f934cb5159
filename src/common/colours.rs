//! What colour a token gets, in a grammar and in an input.

use rdp_core::model::{Form, Token, TokenKind};
use rdp_core::resolve::is_ibnf_word;
use rdp_runtime::Span;

use super::pieces::{Piece, expects_own_name, pieces};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Colour {
    Keyword,
    Operator,
    Variable,
    Number,
    String,
    Comment,
    Function,
    Macro,
}

impl Colour {
    /// In the order of the variants. They are token types of the Language Server Protocol.
    pub const NAMES: [&str; 8] = [
        "keyword", "operator", "variable", "number", "string", "comment", "function", "macro",
    ];

    /// The colour of a token, unless that depends on its text or it has none.
    pub fn of_kind(token: &Token) -> Option<Self> {
        let is_called = |word| {
            token
                .name
                .split('_')
                .any(|it| it.eq_ignore_ascii_case(word))
        };
        Some(match &token.kind {
            TokenKind::Literal(text) if text.contains(char::is_alphabetic) => Self::Keyword,
            TokenKind::Literal(_) => Self::Operator,
            TokenKind::Identifier => Self::Variable,
            TokenKind::Integer | TokenKind::Real => Self::Number,
            TokenKind::Delimited(Form::String { .. } | Form::Char { .. }) => Self::String,
            TokenKind::Delimited(_) => Self::Comment,
            // A grammar does not say what a `TOKEN` is for, so its name has to.
            TokenKind::Class(..) if is_called("COMMENT") => Self::Comment,
            TokenKind::Class(..) if is_called("TEXT") || is_called("STRING") => Self::String,
            _ => return None,
        })
    }

    /// The colour of a `TOKEN` whose name does not tell.
    pub fn of_text(token: &Token, text: &str) -> Option<Self> {
        let TokenKind::Class(..) = token.kind else {
            return None;
        };
        Some(if text.contains(['"', '\'', ' ']) {
            Self::String
        } else if (text.trim_start_matches(['+', '-', '.']))
            .starts_with(|it: char| it.is_ascii_digit())
        {
            Self::Number
        } else if text.contains(|it: char| it.is_alphanumeric() || it == '_') {
            Self::Variable
        } else {
            Self::Operator
        })
    }
}

/// The colours of a grammar, which may be half typed.
pub fn of_grammar(text: &str) -> Vec<(Span, Colour)> {
    let mut colours = Vec::new();
    for (piece, span) in pieces(text, Span::new(0, text.len())) {
        let written = &text[span.range()];
        let colour = match piece {
            Piece::Enclosed { .. } if written.starts_with('(') => Colour::Comment,
            Piece::Enclosed { .. } if written.starts_with('[') => Colour::Macro,
            Piece::Enclosed { .. } => Colour::String,
            Piece::Word(word) if word.starts_with(|it: char| it.is_ascii_digit()) => Colour::Number,
            Piece::Word(_) if expects_own_name(&text[..span.start]) => Colour::Variable,
            Piece::Word(word) if is_ibnf_word(word) || !word.contains(char::is_lowercase) => {
                Colour::Keyword
            }
            Piece::Word(_) => Colour::Function,
            Piece::Mark(_) => Colour::Operator,
        };
        colours.push((span, colour));
    }
    colours
}
