use std::fs;
use std::path::Path;
use std::process::Command;

use tempfile::TempDir;

use crate::{Run, folder_with, rdp, run};

fn cargo(folder: &Path, arguments: &[&str]) -> Run {
    let target = Path::new(env!("CARGO_TARGET_TMPDIR")).join("downstream");
    run(Command::new(env!("CARGO"))
        .current_dir(folder)
        .env("CARGO_TARGET_DIR", target)
        .env("CARGO_NET_OFFLINE", "true")
        .args(arguments))
}

fn names_in(folder: &Path) -> Vec<String> {
    let entries = fs::read_dir(folder).unwrap();
    entries
        .map(|it| it.unwrap().file_name().into_string().unwrap())
        .collect()
}

#[test]
fn a_new_crate_runs_inside_another_workspace_and_follows_its_grammar() {
    let outer = TempDir::new().unwrap();
    fs::write(outer.path().join("Cargo.toml"), "[workspace]\n").unwrap();
    rdp(&outer, &["new", "tools/My calc"]).success();
    // It must not depend on where it was made.
    let folder = outer.path().join("moved");
    fs::rename(outer.path().join("tools/My calc"), &folder).unwrap();

    let first = cargo(&folder, &["run"]);
    assert!(!first.stderr.contains("warning"), "{}", first.stderr);
    assert_eq!(first.success(), "2 * (3 + 4) = 14\n");
    assert!(cargo(&folder, &["test"]).success().contains("2 passed"));
    rdp(&folder, &["fmt", "--check", "src/grammar.bnf"]).success();

    assert_eq!(cargo(&folder, &["run", "6 over 4"]).status, Some(1));
    let path = folder.join("src/grammar.bnf");
    fs::write(
        &path,
        fs::read_to_string(&path).unwrap().replace("'/'", "'over'"),
    )
    .unwrap();
    assert_eq!(
        cargo(&folder, &["run", "6 over 4"]).success(),
        "6 over 4 = 1.5\n"
    );
}

#[test]
fn any_folder_gives_a_name_that_cargo_takes() {
    let outer = TempDir::new().unwrap();
    for (folder, name) in [
        ("my_calc", "my_calc"),
        ("My calc.v2", "my-calc-v2"),
        ("2d", "parser-2d"),
        ("語", "parser"),
        ("build", "build-parser"),
        ("rdp_core", "rdp_core-parser"),
    ] {
        rdp(&outer, &["new", folder]).success();
        let arguments = ["metadata", "--no-deps", "--format-version", "1"];
        let metadata = cargo(&outer.path().join(folder), &arguments).success();
        let metadata: serde_json::Value = serde_json::from_str(&metadata).unwrap();
        assert_eq!(metadata["packages"][0]["name"], name);
    }
}

#[test]
fn an_empty_folder_is_filled() {
    let outer = TempDir::new().unwrap();
    let folder = outer.path().join("here");
    fs::create_dir(&folder).unwrap();
    let run = rdp(&folder, &["new", "."]);
    assert!(run.stderr.contains("the crate `here`"), "{run:?}");
    assert!(folder.join("src/grammar.bnf").is_file());
}

#[test]
fn a_failure_changes_nothing() {
    let outer = folder_with("mine");
    let too_long = format!("made/on/the/way/{}", "x".repeat(300));
    for folder in [".", "g.bnf", "g.bnf/inside", "made/..", &too_long] {
        assert_eq!(rdp(&outer, &["new", folder]).status, Some(2), "{folder}");
        assert_eq!(names_in(outer.path()), ["g.bnf"]);
        assert_eq!(
            fs::read_to_string(outer.path().join("g.bnf")).unwrap(),
            "mine"
        );
    }
}
