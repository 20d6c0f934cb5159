//! Compiles a miniloop program by way of a tree.

fn main() -> std::process::ExitCode {
    mini::minitree::main()
}
