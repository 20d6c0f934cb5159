//! Starting, stopping, and messages that make no sense.

use serde_json::{Value, json};

use super::editor::{Editor, positions};

fn code(answer: Result<Value, (i32, String)>) -> i32 {
    answer.unwrap_err().0
}

#[test]
fn requests_are_served_only_between_initialize_and_shutdown() {
    let mut editor = Editor::launch("lsp --stdio");
    assert_eq!(code(editor.request("shutdown", Value::Null)), -32002);
    let answer = editor
        .request("initialize", json!({"capabilities": {}}))
        .unwrap();
    assert_eq!(answer["capabilities"]["positionEncoding"], "utf-16");
    assert_eq!(code(editor.request("initialize", json!({}))), -32600);
    assert_eq!(editor.request("shutdown", Value::Null), Ok(Value::Null));
    assert_eq!(code(editor.ask("formatting", "g.bnf", json!({}))), -32600);
    editor.notify("exit", Value::Null);
    assert_eq!(editor.finish(), (0, String::new()));
}

#[test]
fn an_end_without_shutdown_has_the_status_1() {
    let mut editor = Editor::launch("lsp").initialized(&json!({}));
    editor.notify("exit", Value::Null);
    assert_eq!(editor.finish().0, 1);
    assert_eq!(Editor::launch("lsp").finish().0, 1);
}

#[test]
fn nonsense_is_answered_and_the_server_goes_on() {
    let mut editor = Editor::with(&[("g.bnf", "a ::= b .")]);
    assert_eq!(
        code(editor.request("textDocument/dance", json!({}))),
        -32601
    );
    assert_eq!(
        code(editor.request("textDocument/hover", Value::Null)),
        -32602
    );
    let at = |line: i64| json!({"position": {"line": line, "character": 99}});
    assert_eq!(code(editor.ask("hover", "g.bnf", at(-1))), -32602);
    assert_eq!(editor.ask("hover", "g.bnf", at(99)), Ok(Value::Null));
    assert_eq!(editor.ask("hover", "unknown.bnf", at(0)), Ok(Value::Null));
    editor.notify("$/cancelRequest", json!({"id": 1}));
    editor.notify("textDocument/didChange", json!(7));
    assert_eq!(editor.problems(), ["g.bnf:1 undefined-rule «b»"]);
    assert_eq!(editor.heard.len(), 1);
    assert_eq!(editor.heard[0]["method"], "window/logMessage");
}

#[test]
fn a_broken_frame_is_answered_and_spoils_no_other() {
    let mut editor = Editor::launch("lsp").initialized(&json!({}));
    let shutdown = r#"{"id": "last", "method": "shutdown"}"#;
    editor.send_frame(2, "[]");
    editor.send_frame(5, shutdown);
    editor.send_frame(shutdown.len(), shutdown);
    editor.send_frame(usize::MAX, "{");
    let (status, rest) = editor.finish();
    let bodies = rest
        .split("Content-Length")
        .filter_map(|frame| frame.split_once("\r\n\r\n"));
    let answers = bodies.map(|(_, body)| serde_json::from_str::<Value>(body).unwrap());
    let answers: Vec<_> = answers
        .map(|it| format!("{} {}", it["id"], it["error"]["code"]))
        .collect();
    assert_eq!(
        answers,
        ["null -32600", "null -32700", "\"last\" null", "null -32700"]
    );
    assert_eq!(status, 0);
}

#[test]
fn an_editor_that_can_watch_files_is_asked_to() {
    let capabilities =
        json!({"workspace": {"didChangeWatchedFiles": {"dynamicRegistration": true}}});
    let mut editor = Editor::launch("lsp").initialized(&capabilities);
    editor.published();
    let registration = &editor.heard[0]["params"]["registrations"][0];
    assert_eq!(registration["method"], "workspace/didChangeWatchedFiles");
}

#[test]
fn every_request_is_answered_while_a_grammar_is_typed() {
    let text = "TOKEN(N /é/)\r\n(* 😀 *) a(p:&'src u8):T^ ::= [? p ?] ( N:n 'é' )@',' | m(p) [* \"é\" *] .\rm(x) ::= .";
    let mut editor = Editor::with(&[("g.bnf", "")]);
    for (offset, position) in positions(text) {
        let range = json!({"start": {"line": 0, "character": 0}, "end": position});
        let params = json!({"position": position, "range": range, "newName": "z"});
        let methods =
            "codeAction completion definition documentSymbol formatting hover references rename";
        for typed in [&text[..offset], &text[offset..]] {
            editor.change("g.bnf", typed);
            for method in methods.split(' ') {
                if let Err((code, message)) = editor.ask(method, "g.bnf", params.clone()) {
                    assert_eq!((method, code), ("rename", -32803), "{typed}: {message}");
                }
            }
        }
    }
    assert_eq!(editor.heard, [] as [Value; 0]);
}
