//! C-Minus and the Tiny Machine, from Kenneth Louden's *Compiler Construction*.
//!
//! `cminus.bnf` compiles in one pass: its actions call the [`Compiler`], which checks each phrase
//! and adds its code. No tree is built, so nothing recurses but the parser.

mod compiler;
pub mod tm;

pub use compiler::Compiler;

/// The parser of C-Minus. Its output is the program as TM code.
pub mod parser {
    rdp_macros::include_grammar!("cminus.bnf", main);
}
