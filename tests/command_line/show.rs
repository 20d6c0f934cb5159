//! `rdp GRAMMAR` with the classic flags, which show the grammar file itself.

use crate::Folder;

#[test]
fn tokens_come_before_generating_or_in_its_place() {
    let tokens = "1:1 ID \"a\"\n1:3 '::=' \"::=\"\n2:2 LITERAL \"'b'\"\n2:6 '.' \".\"\n";
    for (words, generates) in [("g -s", true), ("g -L", false)] {
        let folder = Folder::with(&[("g.bnf", "a ::= (* c *)\n 'b' .")]);
        let done = folder.rdp(words);
        assert_eq!((done.status, done.out.as_str()), (0, tokens));
        assert_eq!(folder.read("g.rs").is_some(), generates);
    }
}

#[test]
fn the_tree_is_printed_and_drawn() {
    let folder = Folder::with(&[("g.bnf", "PASSES(2) a:u8 ::= ID:x | [ 'b' ] .")]);
    let done = folder.rdp("g --tree sexp -V g.vcg");
    assert_eq!((done.status, done.err.as_str()), (0, ""));
    insta::assert_snapshot!(done.out, @r#"(file (directive "PASSES" "2") (rule "a" (type "u8") (alternative (symbol "ID" (attribute "x"))) (alternative (bracket "[" (alternative (symbol "'b'")) "]"))))"#);
    let drawing = folder.read("g.vcg").unwrap();
    assert!(drawing.starts_with("graph") && drawing.contains("directive"));
    assert!(folder.read("g.rs").is_some());
}

#[test]
fn a_grammar_with_errors_has_only_tokens() {
    let folder = Folder::with(&[("g.bnf", "a")]);
    let done = folder.rdp("g -s --tree sexp -V g.vcg --message-format json");
    assert_eq!((done.status, done.out.as_str()), (1, "1:1 ID \"a\"\n"));
    assert_eq!(done.codes(), ["syntax"]);
    assert_eq!(folder.read("g.vcg"), None);
    assert_eq!(folder.rdp("g -L").status, 0);
}

#[test]
fn the_drawing_never_replaces_the_grammar() {
    let folder = Folder::with(&[("g.bnf", "a ::= 'b' .")]);
    assert_eq!(folder.rdp("g -V g.bnf").status, 2);
    assert_eq!(folder.read("g.bnf").unwrap(), "a ::= 'b' .");
}
