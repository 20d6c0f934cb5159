//! Faulty programs get an error at the right place.

use crate::tools::Tool::{self, Minicalc, Minicond, Miniloop, Minitree};

/// The messages of the tools, which must fail and agree.
#[track_caller]
fn messages(tools: impl IntoIterator<Item = Tool>, source: &str) -> String {
    let mut runs: Vec<_> = tools.into_iter().map(|tool| tool.run(source)).collect();
    runs.dedup();
    assert!(runs.len() == 1 && runs[0].failed, "{runs:?}");
    runs.remove(0).messages
}

#[test]
fn a_variable_must_be_declared_before_any_use() {
    insta::assert_snapshot!(messages(Minicalc.onwards(), "int a = a;\nb = 1 / c;\nprint(a);"), @r"
    p.m:1:9: error: undeclared variable `a`
    p.m:2:1: error: undeclared variable `b`
    p.m:2:9: error: undeclared variable `c`
    ");
    insta::assert_snapshot!(messages(Minicond.onwards(), "if 0 then b = c;"), @r"
    p.m:1:11: error: undeclared variable `b`
    p.m:1:15: error: undeclared variable `c`
    ");
}

#[test]
fn a_division_by_zero_ends_the_output() {
    for tool in Minicalc.onwards() {
        let ran = tool.run(r#"int zero; print("a", 1 / zero, "b"); print(2 / zero);"#);
        assert_eq!((ran.output.as_str(), ran.failed), ("a", true), "{tool:?}");
        assert_eq!(
            ran.messages.matches("division by zero").count(),
            1,
            "{tool:?}"
        );
    }
}

#[test]
fn the_interpreters_point_at_the_operator_that_fails() {
    let report = [
        "int a = 1 + 4 / (2 - 2);",
        "print(0 ** (-1));",
        "print(9223372036854775807 + 1);",
        "print(3037000500 * 3037000500);",
        "print(2 ** 63);",
        "print(2 ** 4294967296);",
        "int least = (-2) ** 63; least = -least;",
        "int least = (-2) ** 63; least = least / -1;",
        "print(9223372036854775808);",
    ]
    .map(|source| format!("{source}\n{}", messages([Minicalc, Minicond], source)));
    insta::assert_snapshot!(report.join("\n"));
}

#[test]
fn the_compilers_refuse_what_the_machine_cannot_hold() {
    let long = format!("int a;\n{}", "a = a + 1;\n".repeat(5000));
    let wide = format!("int a;\nif a then\n  a = a{};", " + a".repeat(9000));
    let report = [
        "print(32768,\n -32769, 0xFFFF, - -32768);",
        "int __T0;",
        &long,
        &wide,
    ]
    .map(|source| messages([Miniloop, Minitree], source));
    insta::assert_snapshot!(report.join("\n"));
}
