use std::fs;
use std::path::Path;

use tempfile::TempDir;

use crate::{Run, folder_with, rdp, run};

fn cargo(folder: &Path, arguments: &[&str]) -> Run {
    run(crate::cargo::command(env!("CARGO"))
        .current_dir(folder)
        .args(arguments))
}

fn names_in(folder: &Path) -> Vec<String> {
    let entries = fs::read_dir(folder).unwrap();
    entries
        .map(|it| it.unwrap().file_name().into_string().unwrap())
        .collect()
}

/// The members of the workspace that `folder` is in, once all its dependencies have been resolved.
fn members(folder: &Path) -> Vec<String> {
    let lock = concat!(env!("CARGO_MANIFEST_DIR"), "/Cargo.lock");
    if !folder.join("Cargo.lock").exists() {
        fs::copy(lock, folder.join("Cargo.lock")).unwrap();
    }
    let tree = cargo(folder, &["tree", "--workspace", "--depth=0"]);
    assert!(!tree.stderr.contains("warning"), "{}", tree.stderr);
    let tree = tree.success();
    let names = tree
        .lines()
        .filter_map(|line| Some(line.split_once(' ')?.0));
    names
        .filter(|name| !name.contains("rdp-"))
        .map(String::from)
        .collect()
}

fn workspace(manifest: &str) -> TempDir {
    let outer = TempDir::new().unwrap();
    fs::write(outer.path().join("Cargo.toml"), manifest).unwrap();
    outer
}

/// The tutorial's test builds one that stands alone.
#[test]
#[ignore = "slow"]
fn a_new_crate_runs_beside_another_in_a_workspace_and_follows_its_grammar() {
    let manifest = "[workspace]\nmembers = [\"crates/*\"]\nresolver = \"3\"\n";
    let outer = workspace(manifest);
    for folder in ["crates/My calc", "crates/other"] {
        rdp(&outer, &["new", folder]).success();
    }
    assert_eq!(
        fs::read_to_string(outer.path().join("Cargo.toml")).unwrap(),
        manifest
    );
    // It must not depend on where it was made.
    let folder = outer.path().join("crates/moved");
    fs::rename(outer.path().join("crates/My calc"), &folder).unwrap();
    assert_eq!(members(outer.path()), ["my-calc", "other"]);
    cargo(&folder, &["vendor"]).success();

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
fn a_new_crate_is_added_to_the_members_and_nothing_else_changes() {
    for (before, after) in [
        (
            "[workspace]\nresolver = '3' # Ours.\n",
            "[workspace]\nresolver = '3' # Ours.\nmembers = [\"a/x\", \"a/y\"]\n",
        ),
        (
            "\u{FEFF}[workspace]\r\nresolver='3'\r\nmembers = [\r\n  './a/x/', # First.\r\n]\r\n",
            "\u{FEFF}[workspace]\r\nresolver='3'\r\nmembers = [\r\n  './a/x/', # First.\r\n  \"a/y\",\r\n]\r\n",
        ),
    ] {
        let outer = workspace(before);
        rdp(&outer, &["new", "a/x"]).success();
        assert!(
            rdp(&outer, &["new", "a/y"])
                .stderr
                .contains("added `y` to the members")
        );
        assert_eq!(
            fs::read_to_string(outer.path().join("Cargo.toml")).unwrap(),
            after
        );
        assert_eq!(members(outer.path()), ["x", "y"]);
    }
}

#[test]
fn crates_that_no_workspace_takes_stand_alone_and_can_be_used_together() {
    for manifest in ["[workspace]\n", "[workspace]\nexclude = ['a']\n"] {
        let outer = workspace(manifest);
        rdp(&outer, &["new", "a/x"]).success();
        rdp(&outer, &["new", "a/my_y"]).success();
        assert_eq!(
            fs::read_to_string(outer.path().join("Cargo.toml")).unwrap(),
            manifest
        );
        let folder = outer.path().join("a/x");
        fs::write(outer.path().join("a/my_y/src/lib.rs"), "").unwrap();
        let own = fs::read_to_string(folder.join("Cargo.toml")).unwrap();
        let both = own.replace("[dependencies]", "[dependencies]\nmy_y.path = '../my_y'");
        fs::write(folder.join("Cargo.toml"), both).unwrap();
        assert_eq!(members(&folder), ["x"]);
        cargo(&folder, &["vendor"]).success();
        assert_eq!(members(&folder), ["x"]);
    }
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
