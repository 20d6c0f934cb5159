//! Checks the syntax of a minicalc program.

fn main() -> std::process::ExitCode {
    mini::mini_syn::main()
}
