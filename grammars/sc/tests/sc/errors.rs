//! Programs and calls that are wrong.

use std::fs;

use crate::support::Folder;

#[test]
fn each_error_has_its_place_and_writes_nothing() {
    let sources = [
        "",
        "var main;",
        "main() { print x; y = x; }",
        "main() { print late; } var late;",
        "f(p) { var q; } main() { p = q; }",
        "main() { return main; }",
        "main() { main = main(); }",
        "main(n) { n(); }",
        "main() { f(g()); return f(); h(); } var g;",
        "main() { } main() { }",
        "var f; f() { } main() { }",
        "main() { var main; } var main;",
        "main(a, b) { }",
        "main(n) { print n; var late; }",
        "main(n) { { var inner; } }",
        "main(n) { print 1; }",
        "main(n) { print --n; }",
        "main(n) { n + n = n; }",
        "main(n) { return; }",
        "main(n) { print \"open; }",
        "main(n) { print \"a\tb\"; }",
        r#"main(n) { print "\400"; }"#,
        "main(n) { print n print n; n = ; }",
    ];
    let messages = sources.map(|source| {
        let folder = Folder::with(source);
        let done = folder.sc(&["-o", "a.c", "--run"]);
        assert_eq!(
            (done.status.code(), done.stdout.len()),
            (Some(1), 0),
            "{source}"
        );
        assert!(!folder.0.path().join("a.c").exists());
        format!("> {source}\n{}", String::from_utf8(done.stderr).unwrap())
    });
    insta::assert_snapshot!(messages.concat());
}

#[test]
fn a_second_definition_of_a_variable_is_ignored() {
    let done = Folder::with(r#"var a; var a; main() { var b; var b; var c; print a = c = "x"; }"#)
        .run_both(&[]);
    assert_eq!(done[0].stdout, b"x");
    assert_eq!(
        String::from_utf8_lossy(&done[0].stderr),
        "a.sc:1:12: warning: `a` is defined again, which is ignored\n\
         a.sc:1:35: warning: `b` is defined again, which is ignored\n"
    );
}

#[test]
fn wrong_calls() {
    let folder = Folder::with("main() { }");
    for arguments in [
        &["8"][..],
        &["--run", "1", "2"],
        &["-o", "a.sc"],
        &["-o", "missing/a.c"],
    ] {
        assert_eq!(folder.sc(arguments).status.code(), Some(2), "{arguments:?}");
    }
    assert_eq!(
        fs::read_to_string(folder.0.path().join("a.sc")).unwrap(),
        "main() { }"
    );
}
