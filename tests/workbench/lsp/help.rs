//! Hover, completion and formatting.

use serde_json::{Value, json};

use super::editor::Editor;

#[test]
fn hover_shows_the_type_the_comment_and_the_sets() {
    let text = "TOKEN(NUM /[0-9]+/) (* Not about the list. *)
(* A <b>list</b>, *)
(* perhaps *empty*. *)
list:Vec<i64> ::= [* result = vec![]; *] { item:it } .

(* Too far away. *)

item:i64 ::= INTEGER:result | '```' list ';' | NUM .
half ::= ( item";
    let mut editor = Editor::with(&[("g.bnf", text)]);
    let hovers = [
        "$list ';'",
        "( $item",
        "item:$it",
        "| $NUM",
        "$INTEGER",
        "$TOKEN",
    ]
    .map(|around| {
        let hover = editor.ask_at("hover", "g.bnf", around);
        format!(
            "---- {around}\n{}\n",
            hover["contents"]["value"].as_str().unwrap()
        )
    });
    insta::assert_snapshot!(hovers.concat());
    assert_eq!(editor.ask_at("hover", "g.bnf", "<b>$list"), Value::Null);
}

#[test]
fn completion_offers_what_can_stand_at_the_cursor() {
    const PROBES: [&str; 6] = ["ID", "LEFT", "NUM", "TITLE", "lost", "term"];
    let mut editor = Editor::with(&[
        ("g.bnf", ""),
        ("part.bnf", "TOKEN(NUM /1/) term ::= NUM lost ."),
    ]);
    for (text, expected) in [
        ("a ::= $", "ID NUM term"),
        ("a:T<'src> ::= '.' ( te$\nb ::= a .", "ID NUM term"),
        ("a ::= [* f(); *] (* c *)\n  | $ .", "ID NUM term"),
        ("a ::= b . $", "TITLE lost"),
        ("STATE(T<'src>) TI$", "TITLE lost"),
        ("PARSER($)", "term"),
        ("PARSER(t$", "term"),
        ("PRECEDENCE(term $", "ID LEFT NUM term"),
        ("TITLE(\"$\")", ""),
        ("a ::= ID:$", ""),
        ("a ::= 'te$", ""),
        ("a ::= [* te$ *] .", ""),
        ("(* te$ *)", ""),
    ] {
        editor.change(
            "g.bnf",
            &format!("INCLUDE(\"part\")\n{}", text.replace('$', "")),
        );
        let items = editor.ask_at("completion", "g.bnf", text);
        let labels = items
            .as_array()
            .unwrap()
            .iter()
            .map(|item| item["label"].as_str().unwrap());
        let probes: Vec<_> = labels.filter(|label| PROBES.contains(label)).collect();
        assert_eq!(probes.join(" "), expected, "{text}");
    }
}

#[test]
fn formatting_edits_only_what_is_untidy_and_parses() {
    let mut editor = Editor::with(&[("g.bnf", "")]);
    let mut edits = |text| {
        editor.change("g.bnf", text);
        editor
            .ask(
                "formatting",
                "g.bnf",
                json!({"options": {"tabSize": 4, "insertSpaces": true}}),
            )
            .unwrap()
    };
    assert_eq!(edits("a ::= ( b ."), Value::Null);
    assert_eq!(edits("a ::= b .\n"), json!([]));
    let edits = edits("a::=bb.\r\nbb::='😀'.");
    assert_eq!(
        editor.edited("g.bnf", &edits),
        "a  ::= bb .\r\nbb ::= '😀' .\r\n"
    );
}
