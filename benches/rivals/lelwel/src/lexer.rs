//! The scanner, which lelwel leaves to its user. White space is dropped here, as rdp drops it.

use logos::Logos;

#[derive(Clone, Copy, Debug, Logos, PartialEq)]
#[logos(skip r"[ \t\r\n]+")]
#[allow(clippy::upper_case_acronyms, reason = "lelwel fixes the name `EOF`")]
#[rustfmt::skip]
pub enum Token {
    EOF,
    Error,
    #[regex(r#""([^"\\\x00-\x1f]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#)] String,
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")] Number,
    #[token("true")] True, #[token("false")] False, #[token("null")] Null,
    #[token("[")] LeftBracket, #[token("]")] RightBracket,
    #[token("{")] LeftBrace, #[token("}")] RightBrace,
    #[token(",")] Comma, #[token(":")] Colon,
}
