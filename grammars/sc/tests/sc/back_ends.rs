//! What programs mean. Each runs both in the interpreter and as C.

use std::fmt::Write;

use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

use crate::support::{Folder, run};

#[test]
fn the_example_draws_a_triangle() {
    assert_eq!(
        run(include_str!("../../examples/triangle.sc"), &[]),
        "*\n**\n***\n****\n"
    );
}

#[test]
fn operators() {
    let cases = [
        (r#""3" + "4""#, "7.000000"),
        (r#""-1" + "-.5""#, "-1.500000"),
        (r#"("1" - "2") + "1""#, "0.000000"),
        (r#""a" + "1" + "2""#, "a12"),
        (r#""3 pears" + "1""#, "4.000000"),
        (r#""10" - "4" - "3" * -"2" / "4""#, "7.500000"),
        (r#""x" * "2""#, "0.000000"),
        (r#""16777216" + "1""#, "16777216.000000"),
        (r#""1" / "128""#, "0.007812"),
        (r#""-1" / "0" * "2""#, "-inf"),
        (r#""0" / "0""#, "nan"),
        (r#""-1" == "0" - "1.0""#, "true"),
        (r#""1.0" != "1""#, "false"),
        (r#""a" != "b" == "true""#, "true"),
    ];
    let prints = cases.map(|(expression, _)| format!(r#"print {expression}; print "\n";"#));
    let output = run(&format!("main() {{ {} }}", prints.concat()), &[]);
    assert_eq!(output.lines().collect::<Vec<_>>(), cases.map(|case| case.1));
}

#[test]
fn only_false_and_zero_are_false() {
    let source = r#"t(x) { if (x) print "T"; else print "F"; }
        main() { t("false"); t("0"); t("0.00"); t(-"0"); t("true"); t("1"); t("-2"); t(""); t("no"); }"#;
    assert_eq!(run(source, &[]), "FFFFTTTTT");
}

#[test]
fn the_argument_may_look_like_a_flag() {
    let source = r#"main(n) { print n + "1"; }"#;
    assert_eq!(run(source, &["-3"]), "-2.000000");
    assert_eq!(run(source, &["-x y"]), "-x y1");
    assert_eq!(run(source, &[]), "1");
}

#[test]
fn scopes() {
    let source = r#"var a; early(a) { var a; return "[" + a + "]"; } var b;
        late() { var b; var later; b = "local"; return a + b; }
        main() { a = "A"; b = "B"; print early("x") + late() + a + b + later("!"); }
        later(b) { b = b + b; return b; }"#;
    assert_eq!(run(source, &[]), "[]AlocalAB!!");
}

#[test]
fn unused_values_keep_their_effects_in_order() {
    let source = r#"say(x) { print x; }
        main(n) { say("a") + -say(n = "b") * (n = "c"); print n; if (n) say("d"); while (n) n = "0"; }"#;
    assert_eq!(run(source, &[]), "abcd");
}

#[test]
fn text_stays_text() {
    let source =
        r#"main() { print "%s%n ??/ ??) \"q\" \\ /* é */ \303\251 \x41B\1011\0end\q\t"; }"#;
    assert_eq!(
        run(source, &[]),
        "%s%n ??/ ??) \"q\" \\ /* é */ é ABA1\0endq\t"
    );
}

#[test]
fn any_name_will_do() {
    let source = r#"var int; var stdout; var EOF; var stack; var PUSH; var name; var linux;
        printf(char) { return char + int + stdout + EOF + stack + PUSH + name + linux; }
        exit(resume) { return printf(resume); } BEGIN(NULL) { return exit(NULL); } CALL() { return BEGIN("0"); }
        main() { int = stdout = EOF = stack = PUSH = name = linux = "x"; print CALL(); }"#;
    assert_eq!(run(source, &[]), "0xxxxxxx");
}

#[test]
fn strings_and_recursion_are_not_small() {
    let source = r#"twice(s) { return s + s; }
        down(n) { if (n == "0") return "0"; return down(n - "1") + "1"; }
        main(s) { var i; i = "16"; while (i) { s = twice(s); i = i - "1"; } print s + down("50000"); }"#;
    assert_eq!(run(source, &["ab"]), "ab".repeat(1 << 16) + "50000.000000");
}

#[test]
fn runaway_programs_end_with_a_message() {
    for (source, message) in [
        (
            r#"main() { print "x"; f(); } f() { f(); }"#,
            "stack overflow",
        ),
        (
            r#"main(s) { s = "s"; while ("1") { print "x"; s = s + s; } }"#,
            "out of memory",
        ),
    ] {
        for done in Folder::with(source).run_both(&[]) {
            assert_eq!((done.status.code(), done.stdout[0]), (Some(1), b'x'));
            assert!(String::from_utf8_lossy(&done.stderr).contains(message));
        }
    }
}

#[test]
fn random_operands_give_the_same_results() {
    let operand =
        r"( |\\t)?[-+]?(0x|inf|nan|false|[0-9]{0,9}\.?[0-9]{0,8})([eE][-+]?[0-9]{0,3})?[a.1]?";
    let mut runner = TestRunner::deterministic();
    let mut source = String::from(
        r#"var a; show(x) { print x; if (x) print "+"; print " "; }
           all(b) { print a + " and "; print b; print ": "; show(b); show(-b); show(a + b); show(a - b);
                    show(a * b); show(a / b); show(a == b); show(a != b); show(a / b - a * b); print "\n"; }
           main() {"#,
    );
    for _ in 0..1000 {
        let [a, b] = [operand; 2].new_tree(&mut runner).unwrap().current();
        writeln!(source, r#"a = "{a}"; all("{b}");"#).unwrap();
    }
    assert_eq!(run(&(source + "}"), &[]).lines().count(), 1000);
}
