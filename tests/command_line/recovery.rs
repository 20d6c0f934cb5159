//! The mistakes that people make in the bundled languages, and what is said and offered for each.

use std::fmt::Write;

use serde_json::Value;

use crate::Folder;

/// For each input: its errors with their help, and the text after all their fixes.
fn transcript(grammar: &str, inputs: &[&str]) -> String {
    let folder = Folder::with(&[]);
    let bundled = format!("{}/grammars/{grammar}/src", env!("CARGO_MANIFEST_DIR"));
    match std::fs::read_dir(bundled) {
        Ok(files) => {
            for file in files.map(Result::unwrap).filter(|it| it.path().is_file()) {
                let name = file.file_name().into_string().unwrap();
                let name = name.replace(&format!("{grammar}.bnf"), "g.bnf");
                folder.write(&name, std::fs::read(file.path()).unwrap());
            }
        }
        Err(_) => folder.write("g.bnf", grammar),
    }
    let mut shown = String::new();
    for input in inputs {
        let done = folder.rdp_on("parse g.bnf --tree none --message-format json", input);
        writeln!(shown, "{input:?}").unwrap();
        let mut fixes = Vec::new();
        for line in done.err.lines() {
            let error: Value = serde_json::from_str(line).unwrap();
            let list = |key: &str| error[key].as_array().cloned().unwrap_or_default();
            for place in [&error].into_iter().chain(&list("related")) {
                let message = place["message"].as_str().unwrap();
                writeln!(shown, "  {}:{}: {message}", place["line"], place["column"]).unwrap();
            }
            for help in list("help") {
                writeln!(shown, "    help: {}", help.as_str().unwrap()).unwrap();
            }
            fixes.extend(
                error
                    .get("fix")
                    .cloned()
                    .into_iter()
                    .chain(list("more_fixes")),
            );
        }
        let mut fixed = (*input).to_owned();
        for fix in fixes.iter().rev() {
            let [start, end]: [usize; 2] =
                ["start", "end"].map(|key| fix[key].to_string().parse().unwrap());
            fixed.replace_range(start..end, fix["replacement"].as_str().unwrap());
        }
        if !fixes.is_empty() {
            writeln!(shown, "  fixed: {fixed:?}").unwrap();
        }
        shown.push('\n');
    }
    shown
}

#[test]
fn pascal() {
    let inputs = [
        "program p; begin if x != 1 then y := 2 end.",
        "program p; begin if a && b then y := 10 % 3 end.",
        "program p; begin if a then b; else c end.",
        "program p; begin writeln(\"Hello, world\") end.",
        "program p; begin if x > 1 writeln(x) end.",
        "program p; var x: integer; const n = 3; begin x := n end.",
        "program p;\nprocedure q;\nbegin\n  if a then begin\n    b;\n  c\nend;\nbegin\n  q\nend.",
    ];
    insta::assert_snapshot!(transcript("pascal", &inputs));
}

#[test]
fn json() {
    let inputs = [
        "[.5]",
        "[1, 2,]",
        "[1 2]",
        "{\"a\": \"one,\n \"b\": \"two\"\n}",
        "{“a”: True, b: 'c'} // note",
        "[1,\u{A0}2]",
        "[\n<<<<<<< ours\n1\n=======\n2\n>>>>>>> theirs\n]",
    ];
    insta::assert_snapshot!(transcript("json", &inputs));
}

#[test]
fn lua() {
    let inputs = [
        "if a then\n  x()\nelse if b then\n  y()\nend\n",
        "function f()\n  if a then\n    g()\n  return 1\nend\n",
        "f() // not a comment here\ng()\n",
        "x = t.\nlocal y = 1\n",
        "x = 1\nSome words were pasted here\ny = 2\n",
        "t = {\n  path = /one/two\",\n  name = \"x\",\n}\n",
    ];
    insta::assert_snapshot!(transcript("lua", &inputs));
}

#[test]
fn across_modes_and_lines() {
    let toml = ["a = 1\nb 2\nc = \"x\nd = [1, 2\ne = 3\n", "a = hello\n"];
    let python = [
        "def f(a, b:\n    return a\n",
        "if a = 1:\n    pass\nelse if b:\n    pass\n",
        "for x in y:\nprint(x)\n",
        "def f():\n    '''One.\n    '''\n    a = b = c = d = e = 1\n    g(\"cut\n    h()\ndef i():\n    '''Two words.'''\n",
        "if a:\n    b\n   c\n    d\n",
    ];
    insta::assert_snapshot!(transcript("toml", &toml) + &transcript("python", &python));
}

#[test]
fn a_long_string_or_comment_with_no_opener_is_one_error() {
    let prose = "  listen on port 80 $ or not;\n  log to $file, and so on;\n".repeat(5);
    let shown = [
        transcript(
            "lua",
            &[&format!("t = {{\n  a = 1,\n{prose}  ]],\n  b = 2,\n}}")],
        ),
        transcript(
            "pascal",
            &[&format!("program p;\n{prose} the end *)\nbegin end.")],
        ),
        transcript(
            "python",
            &[
                &format!("def f():\n{prose}  \"\"\"\n  pass\n"),
                "x = = 1\ny = 2 2\n\"\"\"a string, whole\"\"\"\n",
            ],
        ),
    ];
    insta::assert_snapshot!(
        shown
            .concat()
            .replace(&prose.escape_debug().to_string(), "…")
    );
}

#[test]
fn a_second_mistake_is_not_skipped_with_the_first() {
    let statements = "s ::= { 'while' e 'do' s 'end' | 'let' ID '=' e ';' | ID '=' e ';' } .
                      e ::= ( ID | INTEGER | '(' e ')' )@'*' .";
    let inputs = [
        "let a = 3\nlet b = a * * 2;",
        "let a = 1 * ; let b = (2 * a;",
        "whle busy do\n  a = (a * 2;\nend",
    ];
    let lines = "s ::= { [ ID '=' INTEGER ] EOLN } .";
    let chains = "PRECEDENCE(e NONE '<') e ::= e '<' e | INTEGER .";
    insta::assert_snapshot!(
        transcript(statements, &inputs)
            + &transcript(lines, &["a = \n= 3\n"])
            + &transcript(chains, &["1 < 2 < 3"])
    );
}

#[test]
fn rules_are_finished_also_through_counted_loops() {
    let grammar = "s ::= 'a' r . r ::= ( 'end' 'do' 'end' | ( '+' )2@2 r )1@0 '!'? ID .";
    let done = Folder::with(&[("g.bnf", grammar)]).rdp_on("parse g --tree sexp", "a");
    assert_eq!(done.out, "(s \"a\" (r #error #error #error #error))\n");
}

#[test]
fn the_opener_is_named_also_in_a_trial_that_goes_on_for_long() {
    let grammar = "s ::= list '!' ~ ';' | '(' ID .\nlist ::= '(' { '[' INTEGER ']' } ')' .";
    let input = format!("([1] [20000\n{}) ! ;", "[3]\n".repeat(30_000));
    let shown = transcript(grammar, &[&input]);
    assert!(shown.contains("\n  1:6: this `[` is not closed\n"));
}

#[test]
fn in_a_long_file_the_opener_is_named_from_near_and_from_far() {
    let grammar = "s ::= { '(' s ')' '!' | block '!' | ID ';' } . block ::= 'do' s 'end' .";
    let lines = |count| "  name;\n".repeat(count);
    for (opener, inside) in [("(", 1), ("(", 9000), ("do", 1), ("do", 9000)] {
        let input = format!("{}{opener}\n{}!", lines(9000), lines(inside));
        let shown = transcript(grammar, &[&input]);
        let note = format!("\n  9001:1: this `{opener}` is not closed\n");
        assert!(shown.contains(&note), "{opener} before {inside} lines");
    }
}
