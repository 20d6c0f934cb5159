//! The program `pascal`, on whole files.

use std::fs;
use std::path::Path;
use std::process::{Command, Output};

fn pascal(file: impl AsRef<Path>) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_pascal"));
    command
        .arg("--message-format=short")
        .arg(file.as_ref())
        .output()
        .unwrap()
}

#[test]
fn every_example_passes_in_silence() {
    let examples: Vec<_> = fs::read_dir("examples")
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect();
    assert!(!examples.is_empty());
    for example in examples {
        let output = pascal(&example);
        assert_eq!(String::from_utf8_lossy(&output.stderr), "");
        assert!(
            output.status.success() && output.stdout.is_empty(),
            "{example:?}"
        );
    }
}

#[test]
fn three_typos_give_three_errors() {
    let output = pascal("tests/pascal/typos.pas");
    assert_eq!(output.status.code(), Some(1));
    let messages = String::from_utf8(output.stderr).unwrap();
    let places: Vec<_> = messages
        .lines()
        .filter_map(|line| line.split(": ").next()?.split_once(':'))
        .map(|(_, place)| place)
        .collect();
    assert_eq!(places, ["4:3", "7:8", "10:21"], "{messages}");
}

#[test]
fn a_missing_file_is_a_wrong_call() {
    assert_eq!(pascal("examples/missing.pas").status.code(), Some(2));
}
