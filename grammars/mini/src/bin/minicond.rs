//! Runs a minicond program.

use std::io::Write;

fn main() -> std::process::ExitCode {
    mini::minicond::main_with(|(), (), _| std::io::stdout().flush())
}
