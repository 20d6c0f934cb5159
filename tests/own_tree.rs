//! `rdp GRAMMAR` with the classic flags, which show the grammar file itself.

use std::fs;
use std::process::Command;

use tempfile::TempDir;

/// The exit status and standard output of `rdp g`, and the folder that it ran in.
fn rdp(grammar: &str, flags: &[&str]) -> (i32, String, TempDir) {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("g.bnf"), grammar).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_rdp"));
    command.current_dir(&folder).arg("g").args(flags);
    let output = command.output().unwrap();
    let stdout = String::from_utf8(output.stdout).unwrap();
    (output.status.code().unwrap(), stdout, folder)
}

#[test]
fn tokens_come_before_generating_or_in_its_place() {
    let tokens = "1:1 ID \"a\"\n1:3 '::=' \"::=\"\n2:2 LITERAL \"'b'\"\n2:6 '.' \".\"\n";
    for (flag, generates) in [("-s", true), ("-L", false)] {
        let (status, stdout, folder) = rdp("a ::= (* c *)\n 'b' .", &[flag]);
        assert_eq!((status, stdout.as_str()), (0, tokens));
        assert_eq!(folder.path().join("g.rs").exists(), generates);
    }
}

#[test]
fn the_tree_is_printed_and_drawn() {
    let (status, stdout, folder) = rdp(
        "PASSES(2) a:u8 ::= ID:x | [ 'b' ] .",
        &["--tree=sexp", "-Vg.vcg"],
    );
    assert_eq!(status, 0);
    insta::assert_snapshot!(stdout, @r#"(file (directive "PASSES" "2") (rule "a" (type "u8") (alternative (symbol "ID" (attribute "x"))) (alternative (bracket "[" (alternative (symbol "'b'")) "]"))))"#);
    let drawing = fs::read_to_string(folder.path().join("g.vcg")).unwrap();
    assert!(drawing.starts_with("graph") && drawing.contains("directive"));
    assert!(folder.path().join("g.rs").exists());
}

#[test]
fn a_grammar_with_errors_has_only_tokens() {
    let (status, stdout, folder) = rdp("a", &["-s", "--tree=sexp", "-Vg.vcg"]);
    assert_eq!((status, stdout.as_str()), (1, "1:1 ID \"a\"\n"));
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    assert_eq!(rdp("a", &["-L"]).0, 0);
}

#[test]
fn the_drawing_never_replaces_the_grammar() {
    let (status, _, folder) = rdp("a ::= 'b' .", &["-Vg.bnf"]);
    assert_eq!(status, 2);
    assert_eq!(
        fs::read(folder.path().join("g.bnf")).unwrap(),
        b"a ::= 'b' ."
    );
}
