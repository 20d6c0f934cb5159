//! Pascal by LALRPOP and logos.

use logos::Logos;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, clippy::pedantic)]
    grammar,
    "/pascal.rs"
);

/// Whether `text` is a Pascal program.
#[must_use]
pub fn recognise(text: &str) -> bool {
    let tokens = Token::lexer(text)
        .spanned()
        .map(|(token, span)| token.map(|token| (span.start, token, span.end)));
    grammar::ProgramParser::new().parse(tokens).is_ok()
}

/// A token of Pascal.
#[derive(Clone, Copy, Debug, Logos)]
#[logos(skip r"[ \t-\r]+")]
#[logos(skip r"(\{|\(\*)([^*}]|\*+[^*)}])*(\}|\*+[)}])")]
#[rustfmt::skip]
pub enum Token {
    #[regex("[A-Za-z_][A-Za-z0-9_]*")] Name,
    #[regex("[0-9]+")] Integer,
    #[regex(r"[0-9]+(\.[0-9]+([eE][+-]?[0-9]+)?|[eE][+-]?[0-9]+)")] Real,
    #[regex(r"'([^'\r\n]|'')+'")] Text,
    #[token("[")] #[token("(.")] LeftBracket,
    #[token("]")] #[token(".)")] RightBracket,
    #[token("^")] #[token("@")] Arrow,
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("=")] Equal,
    #[token("<>")] Unequal,
    #[token("<")] Less,
    #[token("<=")] AtMost,
    #[token(">")] Greater,
    #[token(">=")] AtLeast,
    #[token(":=")] Becomes,
    #[token(".")] Dot,
    #[token("..")] Dots,
    #[token(",")] Comma,
    #[token(":")] Colon,
    #[token(";")] Semicolon,
    #[token("(")] LeftParen,
    #[token(")")] RightParen,
    #[token("and", ignore(case))] And,
    #[token("array", ignore(case))] Array,
    #[token("begin", ignore(case))] Begin,
    #[token("case", ignore(case))] Case,
    #[token("const", ignore(case))] Const,
    #[token("div", ignore(case))] Div,
    #[token("downto", ignore(case))] Downto,
    #[token("do", ignore(case))] Do,
    #[token("else", ignore(case))] Else,
    #[token("end", ignore(case))] End,
    #[token("file", ignore(case))] File,
    #[token("for", ignore(case))] For,
    #[token("function", ignore(case))] Function,
    #[token("goto", ignore(case))] Goto,
    #[token("if", ignore(case))] If,
    #[token("in", ignore(case))] In,
    #[token("label", ignore(case))] Label,
    #[token("mod", ignore(case))] Mod,
    #[token("nil", ignore(case))] Nil,
    #[token("not", ignore(case))] Not,
    #[token("of", ignore(case))] Of,
    #[token("or", ignore(case))] Or,
    #[token("packed", ignore(case))] Packed,
    #[token("procedure", ignore(case))] Procedure,
    #[token("program", ignore(case))] Program,
    #[token("record", ignore(case))] Record,
    #[token("repeat", ignore(case))] Repeat,
    #[token("set", ignore(case))] Set,
    #[token("then", ignore(case))] Then,
    #[token("to", ignore(case))] To,
    #[token("type", ignore(case))] Type,
    #[token("until", ignore(case))] Until,
    #[token("var", ignore(case))] Var,
    #[token("while", ignore(case))] While,
    #[token("with", ignore(case))] With,
}
