//! Grammars with known verdicts, and faulty ones with the code and line of their fault.

use crate::support::{check, json_lines, rdp_check};

pub const VERDICTS: &str = include_str!("../cases/verdicts.jsonl");

#[test]
fn verdicts_agree_with_an_independent_model() {
    for case in json_lines(VERDICTS) {
        let grammar = case["grammar"].as_str().unwrap();
        let checked = check(grammar);
        let errors = checked
            .diagnostics
            .iter()
            .filter(|diagnostic| diagnostic.is_error());
        let codes: Vec<_> = errors.map(|error| error.code).collect();
        match case["verdict"].as_str().unwrap() {
            "ll1" => assert!(codes.is_empty(), "{grammar}{codes:?}"),
            verdict => assert!(codes.contains(&verdict), "{grammar}{codes:?}"),
        }
    }
}

#[test]
fn each_fault_has_its_code_line_and_exit_status() {
    for case in json_lines(include_str!("../cases/diagnostics.jsonl")) {
        let run = rdp_check("--message-format json", case["grammar"].as_str().unwrap());
        let is_wanted = |message: &serde_json::Value| {
            ["code", "line", "severity"]
                .iter()
                .all(|&key| message[key] == case[key])
        };
        assert!(
            run.messages().iter().any(is_wanted),
            "{case}\n{}",
            run.stderr
        );
        assert_eq!(run.status, i32::from(case["severity"] == "error"), "{case}");
    }
}
