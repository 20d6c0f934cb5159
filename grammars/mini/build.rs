//! Generates the parser of each program.

fn main() {
    for name in ["mini_syn", "minicalc", "minicond", "miniloop", "minitree"] {
        let grammar = format!("src/{name}.bnf");
        rdp_core::Builder::new(grammar).main(true).build();
    }
}
