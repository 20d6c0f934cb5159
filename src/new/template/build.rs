fn main() {
    rdp_core::build("src/grammar.bnf");
}
