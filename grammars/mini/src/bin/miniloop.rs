//! Compiles a miniloop program in one pass.

fn main() -> std::process::ExitCode {
    mini::miniloop::main()
}
