//! Checks the syntax of a minicalc program.

mod parser {
    include!(concat!(env!("OUT_DIR"), "/mini_syn.rs"));
}

fn main() -> std::process::ExitCode {
    parser::main()
}
