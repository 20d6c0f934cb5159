//! Runs a code file.

use std::io::{self, Write};
use std::process::ExitCode;

fn main() -> ExitCode {
    syrec::code_file::main_with(|(), machine, program| {
        let mut output = io::stdout().lock();
        if let Some(fault) = machine.run(&mut output)? {
            program.report(fault);
        }
        output.flush()
    })
}
