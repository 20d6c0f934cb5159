//! `json FILE`: prints a JSON file compactly, or its errors.

use std::fmt::Write;

fn main() -> std::process::ExitCode {
    json::main_with(|value, (), program| {
        writeln!(program.output(), "{value}").map_err(std::io::Error::other)
    })
}
