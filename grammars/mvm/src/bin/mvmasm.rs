//! The MVM assembler.

fn main() -> std::process::ExitCode {
    mvm::assembler::main()
}
