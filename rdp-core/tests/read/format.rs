//! How the formatter lays grammars out.

use rdp_core::format::format;

#[test]
fn a_careful_layout_is_left_alone() {
    let text = include_str!("layouts/tidy.ibnf");
    assert_eq!(format(text).unwrap(), text);
}

#[test]
fn a_careless_layout_is_mended() {
    insta::assert_snapshot!(format(include_str!("layouts/untidy.ibnf")).unwrap());
}

#[test]
fn line_ends_and_the_byte_order_mark_are_kept() {
    for line_end in ["\n", "\r\n", "\r"] {
        let text = "\u{FEFF}a::=b\n|c.\n\n\nb::=.".replace('\n', line_end);
        let expected = "\u{FEFF}a ::= b\n    | c .\n\nb ::= .\n".replace('\n', line_end);
        assert_eq!(format(&text).unwrap(), expected);
    }
}

#[test]
fn an_empty_file_stays_empty() {
    assert_eq!(format(" \n").unwrap(), "");
}

#[test]
fn a_file_with_faults_is_refused() {
    assert_eq!(format("a ::= ( b .").unwrap_err()[0].code, "syntax");
}
