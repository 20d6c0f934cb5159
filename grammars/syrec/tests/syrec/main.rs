//! `syrecc` and `syreci`, as programs and through their parsers.

mod language;
mod machine;
mod programs;

use rdp_core::sample;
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

#[test]
fn both_grammars_take_sentences_and_refuse_near_misses() {
    let of_source: fn(&str) -> _ = |text| compile(text).1;
    let of_code: fn(&str) -> _ = |text| {
        syrec::code_file::parse_with(text, &mut Machine::default(), Options::new()).diagnostics
    };
    for (grammar, diagnose) in [("src/syrec.bnf", of_source), ("src/code_file.bnf", of_code)] {
        for (texts, valid) in [
            (sample::sentences(grammar, 1, 200), true),
            (sample::near_misses(grammar, 1, 200), false),
        ] {
            for text in texts {
                assert_eq!(
                    diagnose(&text).iter().all(|it| it.code != "syntax"),
                    valid,
                    "{text}"
                );
            }
        }
    }
}
