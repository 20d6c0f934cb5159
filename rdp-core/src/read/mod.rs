//! The reader: IBNF text to a syntax tree.

pub mod ast;
