//! Grammars written for the C program check with `-p -F`, and give a recogniser.

use crate::support::{Run, rdp};

fn run(arguments: &str, input: &str) -> Run {
    let files: [(&str, &[u8]); 4] = [
        ("ledger.bnf", include_bytes!("classic/ledger.bnf")),
        ("tokens.bnf", include_bytes!("classic/tokens.bnf")),
        ("turtle.bnf", include_bytes!("classic/turtle.bnf")),
        ("input", input.as_bytes()),
    ];
    rdp(arguments, &files)
}

#[test]
fn they_check_with_only_the_dangling_else_to_warn_of() {
    let run = run("check -p -F ledger turtle --message-format json", "");
    let examples: Vec<_> = run
        .messages()
        .iter()
        .map(|message| message["example"].clone())
        .collect();
    assert_eq!(
        examples,
        ["when 1 do when 2 do x += 3 otherwise"],
        "{}",
        run.stderr
    );
    assert_eq!(run.status, 0);
}

#[test]
fn their_c_is_refused_without_plain() {
    for grammar in ["ledger", "turtle"] {
        let run = run(&format!("check -F {grammar} --message-format json"), "");
        assert!(
            run.messages()
                .iter()
                .any(|message| message["code"] == "bad-action"),
            "{}",
            run.stderr
        );
        assert_eq!(run.status, 1);
    }
}

#[test]
fn they_recognise_their_languages() {
    for (grammar, good, bad) in [
        (
            "ledger",
            "open a = 2, b; { pay } when a do group a -= 1; show('it''s', a) end otherwise b += -1; -- done",
            "open a, ;",
        ),
        (
            "turtle",
            "top: forward 2 ** 3 + n' ; go\nPath (1, 2) (3, [4])\nmark `a $\\n\n",
            "path (1)\n",
        ),
    ] {
        let status = |input| run(&format!("parse -p -F {grammar} input"), input).status;
        assert_eq!((status(good), status(bad)), (0, 1), "{grammar}");
        assert_eq!(
            run(&format!("-p -F {grammar} -o -"), "").status,
            0,
            "{grammar}"
        );
    }
}
