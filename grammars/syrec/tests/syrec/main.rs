//! `syrecc` and `syreci`, as programs and through their parsers.

mod language;
mod machine;
mod programs;

use rdp_runtime::{Diagnostic, Options};
use syrec::{Compiler, Machine};

/// The listing, and the diagnostics.
fn compile(source: &str) -> (String, Vec<Diagnostic>) {
    let mut compiler = Compiler::default();
    let outcome = syrec::source::parse_with(source, &mut compiler, Options::new());
    (compiler.listing(), outcome.diagnostics)
}

/// What a code file writes, then any fault with the instruction that caused it.
fn execute(code: &str) -> String {
    let mut machine = Machine::default();
    let outcome = syrec::code_file::parse_with(code, &mut machine, Options::new());
    if let Err(errors) = outcome.into_result() {
        return errors.to_string();
    }
    let mut output = Vec::new();
    let fault = machine.run(&mut output).unwrap();
    let fault = fault.map(|fault| format!("{} at `{}`", fault.message, &code[fault.place.range()]));
    String::from_utf8(output).unwrap() + &fault.unwrap_or_default()
}
