//! The program that release 0.1 generated from `scripts.bnf`, run as a process. This test is its
//! own subject: with `RUN_RELEASED_PROGRAM` set, it is that program.

mod scripts;

use std::path::Path;
use std::process::{Command, ExitCode};

const SWITCH: &str = "RUN_RELEASED_PROGRAM";

/// The exit status, standard output and standard error.
fn run(folder: &Path, arguments: &[&str]) -> (Option<i32>, String, String) {
    let mut command = Command::new(std::env::current_exe().unwrap());
    let command = command.args(arguments).env(SWITCH, "1").current_dir(folder);
    let output = command.output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (
        output.status.code(),
        text(output.stdout),
        text(output.stderr),
    )
}

fn main() -> ExitCode {
    if std::env::var_os(SWITCH).is_some() {
        return scripts::main();
    }
    // A runner that asks for the names of tests, or for the ignored ones, finds none.
    if std::env::args().any(|argument| ["--list", "--ignored"].contains(&&*argument)) {
        return ExitCode::SUCCESS;
    }
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    for (name, text) in [
        ("types.script", "; type t; // shared\nsay 1"),
        (
            "good.script",
            "include \"types.script\"; t * x; y * 2; begin say 2, aab, #00ff00, %αβ, @ @, ?\\n, <=; end;",
        ),
        (
            "bad.script",
            "include \"types.script\"; t * 3; say 1 2;\nbegin say 3; end;",
        ),
    ] {
        std::fs::write(folder.join(name), text).unwrap();
    }

    let flags = ["--base", "10", "-p>", "--loud", "--tree", "sexp", "good"];
    let tree = r##"(script ("include" "\"types.script\"") ("type" "t") ("say" "1") (statement "t" "*" "x") (statement "y" "*" "2") ("begin" (script ("say" "2" "aab" "#00ff00" "%αβ" "@ @" "?\\n" "<="))))"##;
    let printed = format!("{tree}\n>11\nnew x\n>12\n");
    assert_eq!(run(folder, &flags), (Some(0), printed, String::new()));

    let (status, _, errors) = run(folder, &["--message-format", "short", "bad"]);
    let errors: Vec<_> = errors
        .lines()
        .map(|line| line.split(": expected").next())
        .collect();
    let places = [
        "bad.script:1:29: error: in rule `statement`",
        "bad.script:1:38: error: in rule `statement`",
    ];
    assert_eq!((status, errors), (Some(1), places.map(Some).to_vec()));

    let (status, tokens, _) = run(folder, &["-L", "types"]);
    assert_eq!(status, Some(0));
    assert_eq!(tokens.lines().nth(2), Some("1:8 ID \"t\""));
    println!("1 passed, 0 failed");
    ExitCode::SUCCESS
}
