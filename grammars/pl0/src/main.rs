//! Compiles a PL/0 program and runs it.

use std::io;
use std::process::ExitCode;

fn main() -> ExitCode {
    pl0::main_with(|(), compiler, program| {
        if compiler.list {
            *program.output() = compiler.code.to_string();
            program.write_output()?;
        }
        if let Some(fault) = pl0::run(&compiler.code, io::stdin().lock(), io::stdout().lock())? {
            program.report(fault);
        }
        Ok(())
    })
}
