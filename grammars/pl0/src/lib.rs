//! A compiler for Wirth's PL/0 that reads its source five times, and the stack machine that runs its code.

mod checks;
mod code;
mod machine;

mod parser {
    include!(concat!(env!("OUT_DIR"), "/pl0.rs"));
}

pub use code::Code;
pub use machine::run;
pub use parser::{main_with, parse_with};

/// What lasts from pass to pass.
#[derive(Debug, Default)]
pub struct Compiler {
    /// Whether `-l` was given.
    pub list: bool,
    /// Empty until the last pass, which only a correct program reaches.
    pub code: Code,
    checks: checks::Checks,
}

/// What a name stands for. A level is the number of procedures around the declaration.
#[derive(Clone, Copy, Debug)]
enum Symbol {
    Constant(i64),
    Variable { level: usize, offset: usize },
    Procedure { level: usize, address: usize },
}
