fn main() {
    rdp_core::Builder::new("src/pl0.bnf").main(true).build();
}
