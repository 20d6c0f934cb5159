//! The programs of the case study give what it prints for them.

use std::process::Command;

use crate::tools::{Ran, Tool};

const CALC: &str = "a is 7\nb is 14, -b is -14\n7 cubed is 343\n";
const COND: &str = "z equals a\nz does not equal a\n";
const LOOP: &str = "a is 3\na is 2\na is 1\n";

fn mini_syn(file: &str) -> Ran {
    let mut command = Command::new(env!("CARGO_BIN_EXE_mini_syn"));
    command
        .args(["--message-format=short", file])
        .output()
        .unwrap()
        .into()
}

#[test]
fn the_test_programs_print_their_output() {
    Tool::Minicalc.all_print(include_str!("../../examples/testcalc.m"), CALC);
    Tool::Minicond.all_print(
        include_str!("../../examples/testcond.m"),
        &[CALC, COND].concat(),
    );
    Tool::Miniloop.all_print(
        include_str!("../../examples/testloop.m"),
        &[CALC, COND, LOOP].concat(),
    );
}

#[test]
fn the_syntax_checker_finds_two_errors_and_no_more() {
    assert_eq!(mini_syn("examples/testcalc"), Ran::default());
    let ran = mini_syn("examples/error");
    let places: Vec<_> = ran
        .messages
        .lines()
        .filter_map(|line| line.split(": ").next())
        .collect();
    assert_eq!(places, ["examples/error.m:5:6", "examples/error.m:9:9"]);
    assert!(ran.failed);
}

#[test]
fn the_tree_has_only_statements_operators_and_operands() {
    let source = r#"
        int a, b = 1;
        a = (a + b * 3) / 2 - -+b ** 2 ** a;
        print("a is ", a);
        if a == 1 then a = 0;
        if a > b then a = 0 else a = 1;
        while a < b do begin print(a); a = a + 1 end;
    "#;
    let tree = mini::minitree::parse(source).unwrap();
    let statements: Vec<_> = tree
        .root()
        .children()
        .map(|node| format!("{node:?}"))
        .collect();
    insta::assert_snapshot!(statements.join("\n"));
}

#[test]
fn minitree_draws_its_tree() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("p.m"), "int a = 1;").unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_minitree"));
    let output = command.current_dir(&folder).args(["-Vp.vcg", "p"]).output();
    assert_eq!(Ran::from(output.unwrap()), Ran::default());
    let drawing = std::fs::read_to_string(folder.path().join("p.vcg")).unwrap();
    let counts = ["node:", "edge:"].map(|item| drawing.matches(item).count());
    assert_eq!(counts, [4, 3], "{drawing}");
}
