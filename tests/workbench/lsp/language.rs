//! `rdp lsp --grammar`: the server for a grammar's own language.

use serde_json::{Value, json};

use super::editor::{Editor, capable};
use crate::folder::Folder;

const GRAMMAR: &str = "PRECEDENCE(e LEFT '+' LEFT '*') INCLUDE(\"part\")
    file ::= { stmt } .
    stmt ::= 'let'^ ID '=' e ';'^ | 'if' e block [ 'else' block ] | 'do' { stmt } 'end-do' .
    block ::= '{' { stmt } '}' .
    e ::= e '+' e | e '*' e | ID | INTEGER | STRING('\"') | 'true' .";
const PART: &str = "comment ::= COMMENT('/*' '*/') .";

fn serving(grammar: &str, text: &str) -> Editor {
    let folder = Folder::with(&[("g.bnf", grammar), ("part.bnf", PART)]);
    let mut capabilities = capable();
    capabilities["workspace"] = json!({"semanticTokens": {"refreshSupport": true}});
    let editor = Editor::launch_in(folder, "lsp --grammar g").initialized(&capabilities);
    editor.opening(&[("a.x", text)])
}

fn keywords(editor: &mut Editor, text: &str) -> String {
    editor.change("a.x", &text.replace('$', ""));
    let items = editor.ask_at("completion", "a.x", text);
    let labels = items
        .as_array()
        .unwrap()
        .iter()
        .map(|it| it["label"].as_str().unwrap());
    let mut labels: Vec<_> = labels.collect();
    labels.sort_unstable();
    labels.join(" ")
}

fn folds(editor: &mut Editor) -> Vec<String> {
    let folds = editor.ask("foldingRange", "a.x", json!({})).unwrap();
    let show = |it: &Value| format!("{}-{}", it["startLine"], it["endLine"]);
    folds.as_array().unwrap().iter().map(show).collect()
}

#[test]
fn errors_come_with_fixes_and_go_with_the_document() {
    let mut editor = serving(GRAMMAR, "let a = \"😀\"\nlet b = 2;");
    assert_eq!(editor.problems(), ["a.x:2 syntax «let»"]);
    let at = editor.position("a.x", "$let b");
    let params = json!({"range": {"start": at, "end": at}});
    let fixes = editor.ask("codeAction", "a.x", params).unwrap();
    let mended = editor.all_edited(&fixes[0]["edit"]);
    assert_eq!(mended, ["a.x: let a = \"😀\";\nlet b = 2;"]);
    editor.close("a.x");
    assert_eq!(editor.problems(), [""; 0]);
    assert_eq!(
        editor.ask("foldingRange", "a.x", json!({})),
        Ok(Value::Null)
    );
    assert_eq!(editor.ask("hover", "a.x", json!({})).unwrap_err().0, -32601);
}

#[test]
fn completion_offers_the_keywords_that_can_come() {
    let mut editor = serving(GRAMMAR, "");
    for (text, expected) in [
        ("$", "do if let"),
        ("let a = $", "true"),
        ("let $", ""),
        ("if a { } el$ let b = 1;", "do else if let"),
        ("let = = 1; let b = 2; do $", "do end-do if let"),
        ("do let a = ; le$ end-do let = = 1;", "do end-do if let"),
        ("do let a = $\nlet b = 2; end-do", "true"),
        ("/* i$ */", ""),
        ("let a = \"t$\";", ""),
    ] {
        assert_eq!(keywords(&mut editor, text), expected, "{text}");
    }
    keywords(&mut editor, "do end-d$");
    let items = editor.ask_at("completion", "a.x", "do end-d$");
    let item = items
        .as_array()
        .unwrap()
        .iter()
        .find(|it| it["label"] == "end-do");
    assert_eq!(
        editor.edited("a.x", &json!([item.unwrap()["textEdit"]])),
        "do end-do"
    );
}

#[test]
fn deep_in_a_long_file_a_request_gets_what_it_would_at_the_start() {
    let block = "if a { /* let\n */ let b = \"é\" + 1; }\n".repeat(700);
    let start = format!("{block}let = 1;\ndo\n{block}");
    let mut editor = serving(GRAMMAR, "");
    for (end, expected) in [
        ("$", "do else end-do if let"),
        ("let c = $\nend-do", "true"),
        ("/* i$ */ end-do", ""),
        ("let c = \"t$\"; end-do", ""),
    ] {
        let offered = keywords(&mut editor, &format!("{start}{end}"));
        assert_eq!(offered, expected, "{end}");
    }

    let at = |line| json!({"line": line, "character": 0});
    let ranges =
        [1, 699, 1401, 2799].map(|it| json!({"range": {"start": at(it), "end": at(it + 3)}}));
    let colours = |editor: &mut Editor| {
        (ranges.clone()).map(|it| editor.ask("semanticTokens/range", "a.x", it).unwrap())
    };
    let alone = colours(&mut editor);
    editor.ask("semanticTokens/full", "a.x", json!({})).unwrap();
    assert_eq!(alone, colours(&mut editor));
    assert!(alone.iter().all(|it| it["data"][20].is_number()));
}

#[test]
fn tokens_have_their_colours_line_by_line_even_among_errors() {
    let mut editor = serving(GRAMMAR, "/* 😀\r\n\r\n b */ let a = 1 1 \"é\"; /* c */");
    let (mut line, mut column, mut shown) = (0, 0, Vec::new());
    let answer = editor.ask("semanticTokens/full", "a.x", json!({})).unwrap();
    let data: Vec<usize> = serde_json::from_value(answer["data"].clone()).unwrap();
    for token in data.chunks(5) {
        line += token[0];
        column = if token[0] == 0 {
            column + token[1]
        } else {
            token[1]
        };
        let [start, end] =
            [column, column + token[2]].map(|it| json!({"line": line, "character": it}));
        let place = editor.place(&json!({"uri": "a.x", "range": {"start": start, "end": end}}));
        let legend = [
            "keyword", "operator", "variable", "number", "string", "comment",
        ];
        shown.push(format!(
            "{} {}",
            legend[token[3]],
            place.split_once(' ').unwrap().1
        ));
    }
    assert_eq!(
        shown.join(", "),
        "comment «/* 😀», comment « b */», keyword «let», variable «a», operator «=», number «1», \
         number «1», string «\"é\"», operator «;», comment «/* c */»"
    );
}

#[test]
fn brackets_phrases_and_comments_fold_and_lists_do_not() {
    let text = "let a = 1;\nif a {\n  let b =\n    2;\n} else {\nlet c = 3;\n}\n/*\n*/\ndo\nlet d = 4;\nend-do\n";
    let expected = ["1-3", "2-3", "4-5", "7-8", "9-10"];
    assert_eq!(folds(&mut serving(GRAMMAR, text)), expected);
}

#[test]
fn a_selection_grows_phrase_by_phrase() {
    let mut editor = serving(GRAMMAR, "do let a = 1 * b + 2 + 3; end-do");
    let params = json!({"positions": [editor.position("a.x", "$b")]});
    let answer = editor.ask("selectionRange", "a.x", params).unwrap();
    let chain = std::iter::successors(Some(&answer[0]), |it| it.get("parent"));
    let texts = chain.map(|it| editor.place(&json!({"uri": "a.x", "range": it["range"]})));
    assert_eq!(
        texts.collect::<String>().replace("a.x:1", ""),
        " «b» «1 * b» «1 * b + 2» «1 * b + 2 + 3» «let a = 1 * b + 2 + 3;» «do let a = 1 * b + 2 + 3; end-do»"
    );
}

#[test]
fn a_changed_grammar_is_taken_up_unasked_and_a_broken_one_is_not() {
    let mut editor = serving(GRAMMAR, "# note\n");
    assert_eq!(editor.problems().len(), 1);
    editor
        .folder
        .write("new.bnf", "comment ::= COMMENT_LINE('#') .");
    std::fs::rename(
        editor.folder.path("new.bnf"),
        editor.folder.path("part.bnf"),
    )
    .unwrap();
    assert_eq!(editor.listen()["params"]["diagnostics"], json!([]));
    assert_eq!(
        editor.listen()["method"],
        "workspace/semanticTokens/refresh"
    );

    editor.folder.write("g.bnf", "file ::= lost .");
    assert_eq!(keywords(&mut editor, "# note\n$"), "do if let");
    let complaint = editor
        .heard
        .iter()
        .rfind(|it| it["method"] == "window/showMessage");
    assert!(complaint.unwrap().to_string().contains("g.bnf:1:10: error"));
}

#[test]
fn a_grammar_may_be_broken_at_the_start_but_not_missing() {
    let mut editor = serving("file ::= ", "a b");
    assert_eq!(editor.problems(), [""; 0]);
    assert_eq!(editor.heard[0]["method"], "window/showMessage");
    editor.folder.write("g.bnf", "file ::= ID .");
    assert_eq!(editor.problems(), ["a.x:1 syntax «b»"]);
    assert_eq!(editor.folder.run("lsp --grammar lost", "").0, 2);
}

#[test]
fn every_request_is_answered_on_half_typed_and_very_deep_text() {
    let text = "/* é\r*/ if \"😀\" { let a = 1 + ; } } else \u{1} do\r\n\"";
    let (mut editor, deep) = (serving(GRAMMAR, ""), "do\n".repeat(5000));
    let cuts = text
        .char_indices()
        .flat_map(|(at, _)| [&text[..at], &text[at..]]);
    for typed in cuts.chain([&*deep]) {
        editor.change("a.x", typed);
        let at = json!({"line": typed.len() / 20, "character": 9});
        let params = json!({"position": at, "positions": [at], "range": {"start": at, "end": at}});
        for method in
            "codeAction completion foldingRange selectionRange semanticTokens/range".split(' ')
        {
            editor.ask(method, "a.x", params.clone()).expect(typed);
        }
    }
    assert_eq!(editor.heard, [] as [Value; 0]);
}
