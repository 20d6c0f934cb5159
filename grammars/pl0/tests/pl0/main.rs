//! `pl0`, as a program and through its parser.

mod language;
mod program;
