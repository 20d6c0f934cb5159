//! The command `tm`: loads TM code and runs it.

use std::io::{self, BufWriter};
use std::process::ExitCode;

use cminus::tm::{self, Console, Stop};

fn main() -> ExitCode {
    tm::loader::main_with(|(), setup, program| {
        let console = Console {
            input: io::stdin().lock(),
            output: BufWriter::new(io::stdout().lock()),
            trace: BufWriter::new(io::stderr()),
        };
        match tm::run(setup, console) {
            Ok(()) => {}
            Err(Stop::Fault(fault)) => program.report(*fault),
            Err(Stop::Io(error)) => return Err(error),
        }
        Ok(())
    })
}
