//! The simulator, `mvmsim`: loads an object file and runs it.

mod loader;
mod mvmsim;

use std::io::{self, Write};
use std::process::ExitCode;

use rdp_runtime::driver::Program;
use rdp_runtime::{Diagnostic, Errors, Options, Span};

use crate::{Image, Machine, RunError};
use loader::Loader;

/// Reads the text of an object file.
///
/// # Errors
/// Each line that is not well formed, or does not fit in memory.
pub fn load(object: &str) -> Result<Image, Errors> {
    let mut loader = Loader::default();
    mvmsim::parse_with(object, &mut loader, Options::new()).into_result()?;
    Ok(loader.image)
}

/// The whole program.
#[must_use]
pub fn main() -> ExitCode {
    mvmsim::main_with(|(), loader, program| {
        simulate(program, &loader.image, loader.trace, loader.max_steps)
    })
}

/// Runs `image` on standard output. A fault is an error at the text that gave its instruction.
pub(crate) fn simulate(
    program: &mut Program<'_, '_>,
    image: &Image,
    trace: bool,
    max_steps: Option<u64>,
) -> io::Result<()> {
    if image.transfer().is_none() {
        program.warning_at(
            Span::at(0),
            "no transfer address: the program starts at 0000",
        );
    }
    let mut machine = Machine::new(image);
    (machine.trace, machine.max_steps) = (trace, max_steps);
    let mut out = io::stdout().lock();
    match machine.run(&mut out) {
        Ok(()) => {}
        Err(RunError::Output(error)) => return Err(error),
        Err(error @ RunError::Fault(address, _)) => {
            let origin = image.origin(address).unwrap_or_default();
            program.report(Diagnostic::error("fault", origin, error.to_string()));
        }
    }
    out.flush()?;
    program.say(format_args!(
        "{} MVM instructions executed",
        machine.steps()
    ));
    Ok(())
}
