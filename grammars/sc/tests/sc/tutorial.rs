//! The tutorial's programs give the tutorial's results.

use crate::support::{Folder, run, stack_code};

const FACTORIAL: &str = include_str!("../../examples/factorial.sc");

#[test]
fn the_factorial_of_8() {
    assert_eq!(run(FACTORIAL, &["8"]), "40320.000000\n");
}

#[test]
fn the_stack_code() {
    assert_eq!(
        stack_code(FACTORIAL),
        r#"LPUSH(0); CALL(fact); PRINT; SPUSH("\n"); PRINT;"#
    );
    assert_eq!(
        stack_code(r#"main() { var a; var b; a = b = "test"; }"#),
        r#"LOCAL; LOCAL; SPUSH("test"); DUP; LSTORE(2); DUP; LSTORE(1); POP;"#
    );
}

#[test]
fn dead_code_is_removed() {
    assert_eq!(
        stack_code(r#"main() { "3" + f(); } f() {}"#),
        r#"SPUSH(""); CALL(f); POP;"#
    );
    assert_eq!(stack_code(r#"main(n) { "expression"; -n * n == n; }"#), "");
    assert_eq!(
        stack_code(r#"main(n) { "x" + (n = -n); { return n; } print n; }"#),
        "LPUSH(0); NEG; DUP; LSTORE(0); POP; LPUSH(0); RETURN;"
    );
    assert_eq!(
        stack_code("main(n) { if (n) return n; else return n; print n; }"),
        "LPUSH(0); BRF(label0); LPUSH(0); RETURN; label0: ; LPUSH(0); RETURN;"
    );
}

#[test]
fn the_trees() {
    let tree = |source: &str| Folder::with(source).prints(&["--tree"]);
    assert_eq!(
        tree("var a; main(n) { var b; }"),
        "( DefineVar a )\n( DefineFunc main ( DefineVar n ) ( DefineVar b ) SLIST )\n"
    );
    for (statement, expected) in [
        (
            r#"if ( b == "hello" ) print n;"#,
            r#"( If ( Equal b "hello" ) ( Print n ) )"#,
        ),
        (
            r#"while ( i != "10" ) { print i; i = i+"1"; }"#,
            r#"( While ( NotEqual i "10" ) ( SLIST ( Print i ) ( = i ( Add i "1" ) ) ) )"#,
        ),
        (
            r#"i = a + "3" * "9" + f("jim");"#,
            r#"( = i ( Add ( Add a ( Mul "3" "9" ) ) ( f "jim" ) ) )"#,
        ),
        (
            "if (a) if (b) {} else return -f() / n;",
            "( If a ( If b SLIST ( Return ( Div ( Sub f ) n ) ) ) )",
        ),
    ] {
        assert_eq!(
            tree(&format!(
                "g() {{ var a; var b; var i; var n; {statement} }}"
            )),
            format!("( DefineFunc g DefineVar ( DefineVar a b i n ) ( SLIST {expected} ) )\n")
        );
    }
}

#[test]
fn the_symbols() {
    let source = r#"var i; var j;
        f(k) { var local; var j; if ("true") local = "zippo"; }
        g() { var note; note = "1"; while (note) { i = "456"; } }"#;
    insta::assert_snapshot!(Folder::with(source).prints(&["-S"]));
}
