//! SYREC: a one-pass compiler for a small typed language, and the register machine that it targets.

mod code;
mod compile;
mod instruction;
mod machine;

pub use compile::Compiler;
pub use machine::Machine;

/// The parser of SYREC source, which fills a [`Compiler`].
pub mod source {
    rdp_macros::include_grammar!("syrec.bnf", main);
}

/// The parser of code files, which loads a [`Machine`].
pub mod code_file {
    rdp_macros::include_grammar!("code_file.bnf", main);
}

/// The value of the `NUMBER` just matched.
fn last_number(cx: &mut rdp_runtime::Cx<'_>) -> i64 {
    cx.text().parse().unwrap_or_else(|_| {
        cx.error("this number does not fit in 64 bits");
        1
    })
}
