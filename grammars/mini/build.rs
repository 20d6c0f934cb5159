//! Generates the parser of each program.

fn main() {
    rdp_core::Builder::new("src/mini_syn.bnf")
        .main(true)
        .build();
}
