//! How the formatter lays grammars out.

use rdp_core::format::{first_difference, format};
use rdp_core::read::read;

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

/// The formatter gives no such pairs, so they cannot be tried through it.
#[test]
fn every_change_but_layout_is_found() {
    let old = "TREE (* c *) a ::= b:x [* f(\"1\n 2\");\n g(); *] . b ::= ( 'c' )@',' .";
    let place = |from: &str, to: &str| {
        let new = old.replace(from, to);
        first_difference(read(old, 0).0, read(&new, 0).0).map(|span| &old[span.range()][..4])
    };
    assert_eq!(place(" ::= ", "\n::="), None);
    assert_eq!(place("\n g", "\n     g"), None);
    assert_eq!(place("\n 2", "\n   2"), Some("a ::"));
    assert_eq!(place(":x", ":y"), Some("a ::"));
    assert_eq!(place("@','", "@#"), Some("b ::"));
    assert_eq!(place("(* c *)", ""), Some("(* c"));
    assert_eq!(place("TREE", ""), Some("TREE"));
}
