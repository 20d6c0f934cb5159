//! Which neighbours on a line have a space between them.

use crate::lexeme::Kind::{
    BlockClose, BlockOpen, Character, CloseBracket, Comment, Diadic, Directive, FieldDelimiter,
    IndentingKeyword, Item, Keyword, Monadic, OpenBracket, Punctuation, Splice, String,
};
use crate::lexeme::{Kind, Lexeme};

pub fn needs_space(left: &Lexeme<'_>, right: &Lexeme<'_>) -> bool {
    is_customary(left.kind, right.kind) || would_join(left, right)
}

fn is_customary(left: Kind, right: Kind) -> bool {
    let is_word = matches!(right, Keyword | IndentingKeyword | Item);
    match left {
        // This space stands in for any that the next line loses.
        _ if right == Splice => true,
        Punctuation => true,
        Comment | Diadic => !matches!(right, OpenBracket | CloseBracket),
        Monadic => matches!(
            right,
            BlockOpen
                | BlockClose
                | Character
                | Comment
                | Diadic
                | Keyword
                | IndentingKeyword
                | Monadic
                | Directive
                | String
        ),
        CloseBracket => is_word,
        Keyword => is_word || right == Diadic,
        IndentingKeyword => is_word || matches!(right, Diadic | OpenBracket),
        Item => is_word || matches!(right, Diadic | String),
        String => matches!(right, Diadic | Item | String),
        BlockClose => matches!(right, Diadic | Monadic),
        BlockOpen | Character | FieldDelimiter => right == Diadic,
        _ => false,
    }
}

/// Whether the two could be read as other tokens if they touched.
fn would_join(left: &Lexeme<'_>, right: &Lexeme<'_>) -> bool {
    let is_digit = |c: char| c.is_ascii_digit();
    let (left_text, right) = (left.text, right.text);
    let is_number = left.kind == Item && left_text.trim_start_matches('.').starts_with(is_digit);
    match left_text {
        "L" | "u" | "U" | "u8" if right.starts_with('\'') => true,
        "." | "..." => right.starts_with('.') || right.starts_with(is_digit),
        "<" | "%" => right.starts_with(['<', ':']),
        "::" => right.starts_with('>'),
        _ if is_number => {
            right.starts_with(['.', '\'', 'L', 'u', 'U'])
                || left_text.ends_with(['e', 'E', 'p', 'P']) && right.starts_with(['+', '-'])
        }
        // The prefix of a literal would become the end of a word.
        _ => {
            matches!(left.kind, Keyword | IndentingKeyword | Item)
                && right.starts_with(char::is_alphabetic)
        }
    }
}
