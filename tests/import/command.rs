//! Files, flags and bad input.

use std::fmt::Write;

use crate::folder::Folder;

#[test]
fn bad_sources_are_refused_and_nothing_is_written() {
    let deep = format!(
        "grammar G; s : {}'a'{} ;",
        "(".repeat(5000),
        ")".repeat(5000)
    );
    let doubling = (1..40).fold(
        "grammar G; s : A0 ; A0 : A1 ; fragment A40 : 'a' ;".to_owned(),
        |text, n| text + &format!("\nfragment A{n} : A{0} A{0} ;", n + 1),
    );
    let folder = Folder::with(&[
        ("syntax.g4", "grammar G;\ns : 'a' ( ;"),
        ("undefined.g4", "grammar G;\ns : t ;"),
        ("twice.g4", "grammar G;\ns : 'a' ;\ns : 'b' ;"),
        ("endless.g4", "grammar G;\ns : 'a' s ;"),
        (
            "lonely.g4",
            "parser grammar G;\noptions { tokenVocab = Lost; }\ns : A ;",
        ),
        ("deep.g4", &deep),
        ("doubling.g4", &doubling),
        ("good.g4", "grammar G; s : 'a' ;"),
        ("code.y", "%%\ns : 'a' { f(\n"),
        ("tokens.l", "%%\na return A;\n"),
        ("open.ebnf", "s = ( \"a\" ;\n"),
        ("empty.ebnf", ""),
        ("out.bnf", "kept"),
    ]);
    let calls = [
        "syntax.g4",
        "undefined.g4",
        "twice.g4",
        "endless.g4",
        "lonely.g4",
        "deep.g4",
        "doubling.g4",
        "code.y",
        "open.ebnf",
        "empty.ebnf",
        "tokens.l",
        "good.g4 code.y",
        "good.g4 --start t",
    ];
    let mut shown = String::new();
    for call in calls {
        let done = folder.rdp_on(
            &format!("import {call} -o out.bnf --message-format short"),
            "",
        );
        writeln!(shown, "{call}: status {}\n{}", done.status, done.err).unwrap();
    }
    assert_eq!(
        std::fs::read_to_string(folder.path("out.bnf")).unwrap(),
        "kept"
    );
    insta::assert_snapshot!(shown);
}

#[test]
fn a_source_is_never_replaced() {
    let folder = Folder::with(&[("g.bnf", "s = \"a\" ;")]);
    assert_eq!(folder.rdp_on("import g.bnf -o g.bnf", "").status, 2);
    assert_eq!(
        std::fs::read_to_string(folder.path("g.bnf")).unwrap(),
        "s = \"a\" ;"
    );
}

#[test]
fn line_ends_and_encodings_make_no_difference() {
    let sources = [
        (
            "g.g4",
            "grammar G;\n// é\n// two\ns : 'a' // one\n  | B ;\n\nB : 'b'+ ;\n",
        ),
        (
            "g.y",
            "/* é\n   two */\n%token NUM\n%%\ns : 'a'\n  | NUM ;\n",
        ),
        ("g.ebnf", "[1] s ::= 'a' /* é */\n  | b\n[2] b ::= [0-9]+\n"),
        ("g.txt", "S → a S\n  | é\n"),
    ];
    for (name, text) in sources {
        let folder = Folder::with(&[(name, text)]);
        let expected = folder.rdp_on(&format!("import {name}"), "").out;
        let windows = format!("\u{FEFF}{}", text.replace('\n', "\r\n"));
        for bytes in [
            windows.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            windows.into_bytes(),
        ] {
            folder.write(name, bytes);
            assert_eq!(folder.rdp_on(&format!("import {name}"), "").out, expected);
        }
        assert!(expected.contains('é'), "{expected}");
    }
}

#[test]
fn a_guessed_encoding_is_reported_beside_a_syntax_error() {
    let folder = Folder::with(&[]);
    folder.write("G.g4", b"grammar G;\n// \xE9\ns : ( ;\n");
    let done = folder.rdp_on("import G.g4 --message-format short", "");
    assert_eq!(done.status, 1);
    for start in ["G.g4:2:4: warning", "G.g4:3:7: error"] {
        assert!(done.err.contains(start), "{}", done.err);
    }
}

#[test]
fn a_source_past_the_limits_is_refused() {
    let many: Vec<_> = (0..5001).map(|it| format!("r{it} : 'a' ;")).collect();
    for rules in [
        format!("a : '{}' ;", "a".repeat(600_000)),
        format!("a : {} ;", "'a' ".repeat(5001)),
        many[..25].concat().replace("'a'", &"'a' ".repeat(4500)),
        many.concat(),
    ] {
        let folder = Folder::with(&[("G.g4", &format!("grammar G;\n{rules}"))]);
        let done = folder.rdp_on("import G.g4 --message-format json", "");
        assert!(done.status == 1 && done.out.is_empty(), "{rules:.20}");
        assert!(done.err.contains(r#""code": "too-large""#), "{}", done.err);
    }
}

#[test]
fn tokens_that_are_too_large_only_together_are_one_error() {
    let tokens: Vec<_> = (0..60).map(|it| format!("T{it} : 'x{it}' F ;")).collect();
    let fragments = format!(
        "fragment F : {0} ; fragment G : {1} ;",
        "G ".repeat(200),
        ". ".repeat(200)
    );
    let source = format!("grammar G; s : T0 ; {fragments} {}", tokens.concat());
    let done = Folder::with(&[("G.g4", &source)]).rdp_on("import G.g4 --message-format short", "");
    assert_eq!(
        (done.status, done.err.matches("error:").count()),
        (1, 1),
        "{}",
        done.err
    );
    assert!(done.err.contains("the tokens up to here"), "{}", done.err);
}
