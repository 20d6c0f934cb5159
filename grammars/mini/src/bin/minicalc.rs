//! Runs a minicalc program.

use std::io::Write;

fn main() -> std::process::ExitCode {
    mini::minicalc::main_with(|(), (), _| std::io::stdout().flush())
}
