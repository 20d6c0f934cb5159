//! Parsers as earlier releases generated them. They are never generated again: they stand for those
//! that users have checked in, which every later runtime must build and run. `v0_1`, `guessed` and
//! `scripts`, which `program.rs` runs, use every item of `v1` that release 0.1 could emit.

mod format_2;
mod format_3;
mod format_4;
mod guessed;
mod v0_1;

use rdp_runtime::Options;

const PROGRAM: &str = "LET on = 1 + 2 * -3; (* a (* b *) *) show on, 1.5, \"a\\n\", ?x, é, <<ab>>; on: known; /* c */\n";

#[test]
fn it_parses() {
    let outcome = v0_1::parse_with(PROGRAM, &mut v0_1::Flags::default(), Options::new());
    assert_eq!(
        (outcome.diagnostics, outcome.output.as_str()),
        (vec![], "-5 1.5 a\n x é ab known 1")
    );
    assert_eq!(
        outcome
            .tree
            .root()
            .descendants()
            .find(|node| node.kind() == v0_1::NodeKind::Let)
            .map(|node| node.fields().value),
        Some(-5)
    );
}

#[test]
fn its_tables_still_explain_errors() {
    let errors =
        v0_1::parse("let a = ; show 1.5; let b = 1 < 2 < 3; show 2.5; let = = = =; show 1.5;\n")
            .unwrap_err();
    let places: Vec<_> = errors.iter().map(|error| error.place.start).collect();
    assert_eq!(places, [8, 34, 53]);
    assert_eq!(errors[0].message, "expected a value, found `;`");
}

#[test]
fn a_wrong_guess_at_a_predicate_falls_back_on_the_engine() {
    let tree = guessed::parse("a = 1 + 2").unwrap();
    assert_eq!(tree.to_string(), r#"(line "a" "=" (sum "1" "+" "2") #)"#);
}

#[test]
fn format_2_has_modes_blocks_trials_and_repairs() {
    use format_2::ast::{Expr, Stmt};

    let text = "#!run\nif [[a]!]: {- why -}\n  show, é = (r#\"\"\"#,\n\"a ${1}\",)\n  show 1 between 2 + 3 and 4\n";
    let file = format_2::parse(text).unwrap();
    let [Stmt::If { test, body, .. }] = &file.body[..] else {
        panic!("{file:?}");
    };
    assert!(matches!(test, Expr::Forced { .. }), "{test:?}");
    assert!(
        matches!(&body[..], [Stmt::Assign { names, .. }, Stmt::Show { .. }] if *names == ["show", "é"]),
        "{body:?}"
    );
    assert_eq!(format_2::parse_expr("a + 1").unwrap().span().range(), 0..5);

    let outcome = format_2::parse_with("a = (1,\nif b:\n  c\n", Options::new().repair(true));
    assert_eq!(outcome.diagnostics[0].place.line, 2);
    assert_eq!(
        (outcome.diagnostics.len(), outcome.value.unwrap().body.len()),
        (1, 2)
    );
}

#[test]
fn format_3_returns_values_and_explains_errors() {
    assert_eq!(format_3::parse("a b").unwrap(), ["a", "b"]);
    assert_eq!(format_3::parse("a ; b").unwrap_err()[0].place.start, 2);
}

#[test]
fn format_4_crosses_escapes_and_explains_errors() {
    let long = format!(r#""{}""#, r#"a\"\\\x0f"#.repeat(20));
    let text = format!(r#"{long} "b" {long}"#);
    assert_eq!(format_4::parse(&text).unwrap(), [&long, r#""b""#, &long]);
    let errors = format_4::parse(&text.replacen("x0f", "x0g", 1)).unwrap_err();
    assert_eq!(errors.len(), 1);
}
