//! The assembler, `mvmasm`. The language is in `mvmasm.bnf`.

mod assembly;
mod labels;
mod listing;
mod mvmasm;
mod value;

use std::process::ExitCode;

use rdp_runtime::{Errors, Options};

use crate::Image;
use crate::simulator::simulate;
use assembly::Assembly;

/// Assembles a source that includes no files.
///
/// # Errors
/// Each error in it.
pub fn assemble(source: &str) -> Result<Image, Errors> {
    let mut assembly = Assembly::default();
    mvmasm::parse_with(source, &mut assembly, Options::new()).into_result()?;
    Ok(assembly.image)
}

/// The whole program.
#[must_use]
pub fn main() -> ExitCode {
    mvmasm::main_with(|(), assembly, program| {
        if assembly.execute {
            program.write_output()?;
            simulate(program, &assembly.image, assembly.trace, assembly.max_steps)?;
        }
        Ok(())
    })
}
