//! Compiles a SYREC program to a code file.

use std::io;
use std::process::ExitCode;

use rdp_runtime::driver::print;

fn main() -> ExitCode {
    syrec::source::main_with(|(), compiler, program| {
        *program.output() = compiler.listing();
        program.write_output()?;
        // With no file to go to, the code has just been printed.
        if compiler.list && program.output_path().is_some() {
            print(compiler.listing()).map_err(io::Error::other)?;
        }
        Ok(())
    })
}
