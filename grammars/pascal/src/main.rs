//! `pascal FILE`: reports the syntax errors of a Pascal program.

fn main() -> std::process::ExitCode {
    pascal::main()
}
