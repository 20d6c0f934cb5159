//! The parser that pest generates is checked in, which keeps pest's generator out of users' builds.

use std::{env, fs};

const PATH: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/src/read/generated.rs");
const HEADER: &str =
    "// @generated from ibnf.pest by `RDP_REGENERATE=1 cargo test -p rdp-core --test read`.\n\n";

#[test]
fn the_checked_in_reader_is_current() {
    let input = r#"#[grammar = "src/read/ibnf.pest"] pub struct Ibnf;"#;
    let parser = pest_generator::derive_parser(input.parse().unwrap(), false);
    let file = syn::parse_file(&format!("pub struct Ibnf; {parser}")).unwrap();
    let fresh = HEADER.to_owned() + &prettyplease::unparse(&file);
    if env::var_os("RDP_REGENERATE").is_some() {
        fs::write(PATH, &fresh).unwrap();
    }
    let checked_in = fs::read_to_string(PATH).unwrap().replace("\r\n", "\n");
    assert!(
        checked_in == fresh,
        "{PATH} is stale: run this test with RDP_REGENERATE=1"
    );
}
