//! The Pascal checker, as a library and as a program.

mod program;
mod syntax;
