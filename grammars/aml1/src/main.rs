//! Translates an AML/1 program.

fn main() -> std::process::ExitCode {
    aml1::main()
}
