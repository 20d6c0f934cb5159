//! The MVM simulator.

fn main() -> std::process::ExitCode {
    mvm::simulator::main()
}
