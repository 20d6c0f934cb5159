//! The generated parser and the callbacks that it asks for.
#![allow(clippy::pedantic, reason = "generated code")]

use logos::Logos;

use crate::lexer::Token;

include!(concat!(env!("OUT_DIR"), "/generated.rs"));

impl<'src> ParserCallbacks<'src> for Parser<'src> {
    type Diagnostic = Span;
    type Context = ();

    fn create_tokens(
        (): &mut (),
        source: &'src str,
        errors: &mut Vec<Span>,
    ) -> (Vec<Token>, Vec<Span>) {
        let checked = |(token, span): (Result<Token, ()>, Span)| {
            if token.is_err() {
                errors.push(span.clone());
            }
            (token.unwrap_or(Token::Error), span)
        };
        Token::lexer(source).spanned().map(checked).unzip()
    }

    fn create_diagnostic(&self, span: Span, _message: String) -> Span {
        span
    }
}
