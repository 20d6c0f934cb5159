//! The command `cminus`: compiles C-Minus to TM code.

fn main() -> std::process::ExitCode {
    cminus::parser::main()
}
