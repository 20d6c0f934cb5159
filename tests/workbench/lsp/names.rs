//! Definitions, references, renaming and the outline.

use serde_json::{Value, json};

use super::editor::Editor;

const MAIN: &str =
    "TOKEN(NUM /[0-9]+/) INCLUDE(\"lib/part\")\nsum ::= term { '+' term } .\nlog ::= [* *] .";
const PART: &str = "term ::= NUM log\n  | '+' '(' sum ')' .";

fn rename(editor: &mut Editor, name: &str, around: &str, to: &str) -> Result<Vec<String>, String> {
    let params = json!({"position": editor.position(name, around), "newName": to});
    let edit = editor
        .ask("rename", name, params)
        .map_err(|(_, message)| message)?;
    Ok(editor.all_edited(&edit))
}

#[test]
fn definitions_are_found_across_files() {
    let mut editor = Editor::with(&[("main.bnf", MAIN), ("lib/part.bnf", PART)]);
    for (name, around, expected) in [
        ("main.bnf", "$term {", "lib/part.bnf:1 «term»"),
        ("main.bnf", "term$ }", "lib/part.bnf:1 «term»"),
        ("main.bnf", "lib/$part", "lib/part.bnf:1 «»"),
        ("lib/part.bnf", "N$UM", "main.bnf:1 «NUM»"),
        ("lib/part.bnf", "l$og", "main.bnf:3 «log»"),
    ] {
        let location = editor.ask_at("definition", name, around);
        assert_eq!(editor.place(&location), expected);
    }
    assert_eq!(editor.ask_at("definition", "main.bnf", ":$:="), Value::Null);
}

#[test]
fn references_are_listed_with_or_without_the_definition() {
    let mut editor = Editor::with(&[("main.bnf", MAIN), ("lib/part.bnf", PART)]);
    let mut references = |around, all| {
        let params = json!({"position": editor.position("main.bnf", around), "context": {"includeDeclaration": all}});
        let found = editor.ask("references", "main.bnf", params).unwrap();
        found
            .as_array()
            .unwrap()
            .iter()
            .map(|it| editor.place(it))
            .collect::<Vec<_>>()
    };
    assert_eq!(
        references("$sum", true),
        ["lib/part.bnf:2 «sum»", "main.bnf:2 «sum»"]
    );
    assert_eq!(references("$sum", false), ["lib/part.bnf:2 «sum»"]);
    assert_eq!(
        references("'$+'", true),
        ["lib/part.bnf:2 «'+'»", "main.bnf:2 «'+'»"]
    );
    let highlights = editor.ask_at("documentHighlight", "main.bnf", "$term");
    assert_eq!(highlights.as_array().unwrap().len(), 2);
}

/// In each text `%` is the name to be renamed, and `x` is something else of that name.
#[test]
fn rename_reaches_every_use_and_nothing_else() {
    for text in [
        "% ::= % '+' % | ID . PARSER(%) LABEL(% \"x\") RECOVER(% '+') PRECEDENCE(% LEFT '+')",
        "TOKEN(% /x/) LABEL(% \"x\") RECOVER(a %) PRECEDENCE(a LEFT %) a ::= a % a | ( ID )@% .",
        "% ::= 'x' ID:x [* x(); *] (* x *) . SYMBOL_TABLE(x [* *]) ARG_BOOLEAN(x x \"x\")",
        "% ::= a ( % ) a(% %) ID ( % ) f(x) f ( x ) . a ::= 'a' . f(x:u8) ::= 'f' .",
        "% ::= 'half' ( typed ; % 'x' ID:x (* x *) [* x *] % .\nb ::= %\nLABEL(% \"x\")\nc ::= % .",
        "% ::= 'a' . RECOVER(% ';'\nb(p: ::= % .",
    ] {
        let mut editor = Editor::with(&[("g.bnf", &text.replace('%', "x"))]);
        let around = text[..text.find('%').unwrap()].to_owned() + "$";
        let expected = format!("g.bnf: {}", text.replace('%', "fn"));
        assert_eq!(
            rename(&mut editor, "g.bnf", &around, "fn"),
            Ok(vec![expected])
        );
    }
}

#[test]
fn rename_reaches_the_closed_grammars_that_share_the_rule() {
    let mut editor = Editor::with(&[
        ("one.bnf", "a ::= x . INCLUDE(\"part\")"),
        ("two.bnf", "a ::= x b . b ::= . INCLUDE(\"part\")"),
        ("apart.bnf", "x ::= ID . INCLUDE(\"two.txt\")"),
        ("part.bnf", "x ::= ID ."),
    ]);
    let mut rename = |around, to| rename(&mut editor, "one.bnf", around, to);
    let expected = [
        "one.bnf: a ::= y . INCLUDE(\"part\")",
        "part.bnf: y ::= ID .",
        "two.bnf: a ::= y b . b ::= . INCLUDE(\"part\")",
    ];
    assert_eq!(rename("$x", "y").unwrap(), expected);
    assert_eq!(
        rename("$x", "b").unwrap_err(),
        "`b` is already defined in two.bnf"
    );
    assert_eq!(
        rename("$a", "b").unwrap(),
        ["one.bnf: b ::= x . INCLUDE(\"part\")"]
    );
}

#[test]
fn rename_refuses_what_would_break_the_grammar() {
    let mut editor = Editor::with(&[(
        "g.bnf",
        "TOKEN(N /n/) TOKEN(ID /i/) a ::= N:n ID 'k' lost .",
    )]);
    for (around, to, why) in [
        ("$a", "", "is no name"),
        ("$a", "1st", "is no name"),
        ("$a", "b c", "is no name"),
        ("$a", "é", "is no name"),
        ("$a", "TREE", "is a word of IBNF"),
        ("$a", "REAL", "is a word of IBNF"),
        ("$N /", "LEFT", "is a word of IBNF"),
        ("$a", "N", "is already defined"),
        ("$ID", "b", "cannot be renamed"),
        ("N:$n", "b", "cannot be renamed"),
        ("'$k'", "b", "cannot be renamed"),
        ("$lost", "b", "cannot be renamed"),
    ] {
        let message = rename(&mut editor, "g.bnf", around, to).unwrap_err();
        assert!(message.contains(why), "{around} to {to}: {message}");
    }
    let range = editor.ask_at("prepareRename", "g.bnf", "$N:");
    assert_eq!(
        editor.place(&json!({"uri": editor.uri("g.bnf"), "range": range})),
        "g.bnf:1 «N»"
    );
}

#[test]
fn the_outline_has_the_files_own_rules_and_tokens_in_either_form() {
    let text = "TOKEN(N /n/)\na ::= ( b\nb ::= N .";
    let mut editor = Editor::with(&[("g.bnf", text)]);
    let flat = editor.ask("documentSymbol", "g.bnf", json!({})).unwrap();
    let names: Vec<_> = flat
        .as_array()
        .unwrap()
        .iter()
        .map(|symbol| &symbol["name"])
        .collect();
    assert_eq!(names, ["N", "a", "b"]);
    assert_eq!(editor.place(&flat[2]["location"]), "g.bnf:3 «b ::= N .»");

    let capabilities =
        json!({"textDocument": {"documentSymbol": {"hierarchicalDocumentSymbolSupport": true}}});
    let mut editor = Editor::launch("lsp").initialized(&capabilities);
    editor.open("g.bnf", text);
    let nested = editor.ask("documentSymbol", "g.bnf", json!({})).unwrap();
    assert_eq!(nested[2]["range"], flat[2]["location"]["range"]);
    assert_eq!(
        nested[2]["selectionRange"]["end"],
        json!({"line": 2, "character": 1})
    );
}
