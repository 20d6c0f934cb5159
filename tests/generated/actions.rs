//! Actions, attributes, parameters, macros, `state` and `cx`.

mod parser {
    rdp_macros::include_grammar!("actions.bnf");
}

use std::borrow::Cow;

use parser::{Log, Value};
use rdp_runtime::{Options, Outcome};

fn run(text: &str) -> (Outcome<Vec<Value<'_>>>, Vec<&str>) {
    let mut log = Log { names: Vec::new() };
    (
        parser::parse_with(text, &mut log, Options::new().name("in")),
        log.names,
    )
}

fn values(text: &str) -> Vec<Value<'_>> {
    run(text).0.into_result().unwrap()
}

fn messages(text: &str) -> Vec<String> {
    run(text)
        .0
        .diagnostics
        .iter()
        .map(ToString::to_string)
        .collect()
}

#[test]
fn an_action_holds_any_rust() {
    assert_eq!(
        values("tricky ."),
        [Value::Owned("*]|r\"*]|two\n  lines}".into())]
    );
}

#[test]
fn text_takes_the_widest_type_and_is_copied_only_for_escapes() {
    let texts =
        values(r#"text a text + text "plain" text "\x41\1012\n\q\xg""" text 'it''s' text < c >"#);
    let texts: Vec<_> = texts
        .iter()
        .map(|value| {
            if let Value::Text(text) = value {
                (&**text, matches!(text, Cow::Borrowed(_)))
            } else {
                panic!()
            }
        })
        .collect();
    assert_eq!(
        texts,
        [
            ("a", true),
            ("+", true),
            ("plain", true),
            ("AA2\nqxg\"", false),
            ("it's", false),
            (" c ", true)
        ]
    );
    assert_eq!(values("owned abc"), [Value::Owned("abc".into())]);
}

#[test]
fn numbers_and_characters_have_their_values() {
    assert_eq!(values("sum 007 0x1f 1_000UL"), [Value::Sum(1038)]);
    assert_eq!(
        values("real 2.5e1f real"),
        [Value::Real(25.0), Value::Real(-1.0)]
    );
    assert_eq!(
        values(r"char ?é char ?\n char ?\351"),
        ['é', '\n', 'é'].map(Value::Letter)
    );
    assert_eq!(
        messages("sum 1 9223372036854775808"),
        ["in:1:7: error: the number `9223372036854775808` is too large"]
    );
}

#[test]
fn arguments_are_converted_and_may_use_the_state() {
    assert_eq!(values("name a scaled 1.5")[1], Value::Owned("3x1".into()));
}

#[test]
fn a_macro_pastes_its_arguments_whole() {
    assert_eq!(values("macro"), [Value::Sum(900)]);
}

#[test]
fn a_last_call_is_a_loop() {
    assert_eq!(
        values(&format!("sum {}", "1 ".repeat(1_000_000))),
        [Value::Sum(1_000_000)]
    );
}

#[test]
fn warnings_keep_the_value_and_errors_go_on() {
    assert_eq!(values("warn x").len(), 1);
    assert_eq!(
        messages("error\r\n\twarn é"),
        [
            "in:1:1: error: wrong",
            "in:2:7: error: expected an identifier, found `é`"
        ]
    );
    assert_eq!(
        messages("error\n warn x"),
        ["in:1:1: error: wrong", "in:2:7: warning: x at (2, 7)"]
    );
    assert_eq!(run(&"error ".repeat(99)).0.diagnostics.len(), 25);
}

#[test]
fn no_action_runs_after_a_fatal_or_a_syntax_error() {
    let (outcome, names) = run("name a fatal name b +");
    assert_eq!((outcome.diagnostics.len(), names), (1, vec!["a"]));
    let (outcome, names) = run("name a name 1 name b name c name + name d");
    assert_eq!(
        (outcome.diagnostics.len(), outcome.value, names),
        (2, None, vec!["a"])
    );
}

#[test]
fn parsers_run_on_many_threads() {
    std::thread::scope(|scope| {
        for n in 0..8 {
            scope.spawn(move || assert_eq!(values(&format!("sum {n} {n}")), [Value::Sum(2 * n)]));
        }
    });
}
