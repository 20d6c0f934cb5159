//! Passes, symbol tables and included files.

mod parser {
    rdp_macros::include_grammar!("passes.bnf");
}

use rdp_runtime::{Options, SourceStore};

/// What the actions noted, and the diagnostics, for the first of `files`.
fn run(files: &[(&str, &str)]) -> (Vec<String>, Vec<String>) {
    let folder = tempfile::tempdir().unwrap();
    std::fs::create_dir(folder.path().join("sub")).unwrap();
    for (name, text) in files {
        std::fs::write(folder.path().join(name), text).unwrap();
    }
    let (path, store, mut notes) = (
        folder.path().join(files[0].0),
        SourceStore::new(),
        Vec::new(),
    );
    let outcome = parser::parse_with(
        files[0].1,
        &mut notes,
        Options::new().name(path.to_str().unwrap()).store(&store),
    );
    let prefix = format!("{}/", folder.path().display());
    (
        notes,
        outcome
            .diagnostics
            .iter()
            .map(|diagnostic| diagnostic.to_string().replace(&prefix, ""))
            .collect(),
    )
}

#[test]
fn a_later_pass_sees_what_an_earlier_one_learnt() {
    let (notes, messages) = run(&[("a", "GOTO End\nwarn\nend:")]);
    assert_eq!(notes, ["before", "a:3", "after 1"]);
    assert_eq!(messages, ["a:2:1: warning: once"]);
}

#[test]
fn a_pass_with_errors_is_the_last() {
    assert_eq!(
        run(&[("a", "x:\nx:\ngoto y")]),
        (vec!["before".into()], vec!["a:2:2: error: twice".into()])
    );
}

#[test]
fn an_included_file_stands_right_after_the_last_token() {
    let files = [
        ("a", "goto c\ninclude \"sub/b\"\ngoto a\na:"),
        ("sub/b", "\nboth \"c\" \"d\""),
        ("sub/c", "\n\nc:"),
        ("sub/d", "goto d\nd:"),
    ];
    assert_eq!(
        run(&files),
        (
            ["before", "c:3", "d:2", "a:4", "after 3"]
                .map(String::from)
                .into(),
            vec![]
        )
    );
}

#[test]
fn messages_name_the_right_file() {
    let (_, messages) = run(&[
        ("a", "include \"b\"\nx:\ny:\ngoto :\ninclude \"unread\""),
        ("b", "\nb:\nc: :\nd:\n"),
    ]);
    assert_eq!(
        messages,
        [
            "b:3:4: error: expected the end of the line, found `:`",
            "a:4:6: error: expected an identifier, found `:`"
        ]
    );
}

#[test]
fn a_cycle_or_a_missing_file_is_an_error() {
    assert_eq!(
        run(&[("a", "include \"b\""), ("b", "\ninclude \"sub/../a\"")]).1,
        ["b:2:9: error: `sub/../a` includes itself"]
    );
    assert!(run(&[("a", "include \"b\"")]).1[0].starts_with("a:1:9: error: cannot read `b`"));
}

#[test]
fn plain_parse_opens_no_file() {
    let errors = parser::parse("include \"Cargo.toml\"").unwrap_err();
    assert_eq!(
        errors.to_string(),
        "1:9: error: cannot include `Cargo.toml`: this parse may not open files"
    );
}
