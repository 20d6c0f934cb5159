//! Grammars and inputs that are huge or hostile end with a result or a diagnostic.

use std::fmt::Write;

use crate::Folder;

/// The status and the codes of generating a parser from `grammar`.
fn generate(grammar: &str) -> (i32, Vec<String>) {
    let done = Folder::with(&[("g.bnf", grammar)]).rdp("g --message-format json");
    let mut codes = done.codes();
    codes.dedup();
    (done.status, codes)
}

fn refused(code: &str) -> (i32, Vec<String>) {
    (1, vec![code.into()])
}

fn numbered(count: usize, line: impl Fn(usize, usize) -> String) -> String {
    (0..count).fold(String::new(), |mut text, number| {
        let _ = writeln!(text, "{}", line(number, number + 1));
        text
    })
}

fn parse(grammar: &str, input: &str, flags: &str) -> crate::Done {
    Folder::with(&[("g.bnf", grammar), ("in", input)]).rdp(&format!("parse g in {flags}"))
}

#[test]
fn deep_grammars() {
    let nest = |open: &str, inside: &str, close: &str, depth| {
        format!("{}{inside}{}", open.repeat(depth), close.repeat(depth))
    };
    assert_eq!(
        generate(&format!("s ::= {} .", nest("( 'a' ", "'b'", " )", 100_000))),
        refused("too-deep")
    );
    assert_eq!(
        generate(&format!(
            "s ::= 'a' [* {}; *] .",
            nest("(", "1", ")", 100_000)
        )),
        refused("too-deep")
    );
    assert_eq!(
        generate(&format!("s:{} ::= 'a' .", nest("Vec<", "u8", ">", 100_000))),
        refused("too-deep")
    );
    assert_eq!(
        generate(&format!("s ::= {} .", nest("{ 'a' ", "'b'", " 'c' }", 150))),
        (0, vec![])
    );
}

#[test]
#[ignore = "slow"]
fn a_chain_of_3000_rules() {
    let grammar = numbered(3000, |this, next| {
        format!("r{this} ::= 'k{this}' | r{next} .")
    }) + "r3000 ::= ID .";
    assert_eq!(generate(&grammar), (0, vec![]));
    assert_eq!(
        parse(&grammar, "x", "--tree sexp").out.matches('(').count(),
        3001
    );
    assert_eq!(
        parse(&grammar, "1", "--message-format json").codes(),
        ["syntax"]
    );
    assert_eq!(
        generate(&grammar.replace("::= ID", "::= r0")),
        refused("left-recursion")
    );
}

#[test]
fn macros_that_never_end() {
    let doubling = numbered(64, |this, next| {
        format!("m{this}(x) ::= m{next}(x) m{next}(x) .")
    });
    assert_eq!(
        generate(&format!(
            "s ::= 'a' m0(1) .\n{doubling}m64(x) ::= [* let _ = x; *] ."
        )),
        refused("too-deep")
    );
    let growing = numbered(64, |this, next| {
        format!("m{this}(x) ::= m{next}([* x + x *]) .")
    });
    assert_eq!(
        generate(&format!(
            "s ::= 'a' m0(1) .\n{growing}m64(x) ::= [* let _ = x; *] ."
        )),
        refused("too-deep")
    );
    assert!(
        generate("s ::= 'a' m(1) .\nm(x) ::= [* *] n(x) .\nn(x) ::= m(x) .")
            .1
            .contains(&"left-recursion".into())
    );
}

#[test]
fn regexes_that_explode() {
    for regex in [
        "(a|b)*a(a|b){40}",
        "((a{1000}){1000}){1000}",
        r"\w{100000}",
        &"(".repeat(100_000),
        "(){4000000000}",
    ] {
        assert_eq!(
            generate(&format!("TOKEN(T /{regex}/) s ::= T .")),
            refused("bad-token"),
            "{regex:.30}"
        );
    }
}

#[test]
fn huge_bounds_and_cycles_of_files() {
    let grammar = "s ::= ( 'a' )4000000000@ # .";
    assert_eq!(generate(grammar), (0, vec![]));
    assert_eq!(
        parse(grammar, "a a a", "--message-format json").codes(),
        ["syntax"]
    );
    assert_eq!(
        generate("s ::= ( 'a' )99999999999999999999@ # ."),
        refused("bad-iterator")
    );
    assert_eq!(
        generate("INCLUDE(\"g.bnf\") s ::= 'a' ."),
        refused("bad-include")
    );
}

#[test]
#[ignore = "slow"]
fn lookahead_that_blows_up() {
    let rules = numbered(40, |this, next| {
        format!("r{this} ::= r{next} [ 'a{this}' ] | '(' r0 ')' r{next} 'b{this}' .")
    });
    assert_eq!(
        generate(&format!(
            "LOOKAHEAD(8) s ::= r0 'x' | r0 'y' .\n{rules}r40 ::= ID ."
        )),
        refused("conflict")
    );
}

const SUM: &str = "sum ::= term^ { '+'^^^ term } .\nterm ::= INTEGER^^ | '('^ sum^ ')'^ .";

#[test]
fn an_input_of_100_megabytes() {
    let line = format!("1 + (22 + 333) +{}\n", " ".repeat(183));
    assert_eq!(
        parse(SUM, &(line.repeat(500_000) + "1"), "--tree none").status,
        0
    );
}

#[test]
fn an_error_in_a_line_of_10_megabytes_has_a_short_message() {
    let half = "1234567 + ".repeat(500_000);
    let done = parse(SUM, &format!("{half}+ {half}1"), "");
    assert!(
        done.status == 1 && done.err.len() < 1000 && done.err.contains("in:1:5000001"),
        "{done:?}"
    );
}

#[test]
fn megabytes_of_wrong_tokens() {
    for wrong in [") +  ) )  ", "§§ ? @@@ "] {
        assert_eq!(
            parse(
                SUM,
                &wrong.repeat(300_000),
                "--tree none --message-format json"
            )
            .codes(),
            ["syntax"]
        );
    }
    assert_eq!(
        parse(
            SUM,
            &"1 + 2 + 3 ".repeat(300_000),
            "--tree none --message-format json"
        )
        .codes()
        .len(),
        25
    );
}

#[test]
#[ignore = "slow"]
fn a_sum_of_a_million_terms_in_every_format() {
    let folder = Folder::with(&[("g.bnf", SUM), ("in", &("1+".repeat(999_999) + "1"))]);
    for format in ["text", "sexp", "json", "dot", "vcg"] {
        let status = folder
            .command(&format!("parse g in --tree {format}"))
            .stdout(std::process::Stdio::null())
            .status();
        assert!(status.unwrap().success(), "{format}");
    }
}

#[test]
fn a_million_brackets_are_too_deep() {
    assert_eq!(
        parse(SUM, &"(".repeat(1_000_000), "--message-format json").codes(),
        ["too-deep"]
    );
}

#[test]
fn a_class_that_fails_late_is_not_read_again_and_again() {
    assert_eq!(
        parse(
            "TOKEN(LONG /a+b/) TOKEN(A /a/) s ::= { LONG | A } .",
            &"a".repeat(1_000_000),
            "--tree none"
        )
        .status,
        0
    );
}

#[test]
fn nested_predicates_are_not_tried_in_every_combination() {
    let grammar = "e ::= [? f() ?] '(' e ')' 'x' | [? g() ?] '(' e ')' 'y' | '(' e ')' 'z' | ID .";
    let input = format!("{}a{}", "(".repeat(100), ") x".repeat(100));
    assert_eq!(parse(grammar, &input, "--tree none").status, 0);
}

#[test]
#[cfg(target_os = "linux")]
fn a_tree_that_memory_cannot_hold_is_an_error() {
    // Each term makes a hundred nodes; those that a token labels also fill a second table.
    for (label, term) in [("", "1"), ("'1'^^", &"1".repeat(101))] {
        let chain = numbered(100, |this, next| format!("r{this} ::= {label} r{next} ."));
        let grammar = format!("s ::= {{ r0 }} .\n{chain}r100 ::= '1' .");
        let folder = Folder::with(&[("g.bnf", &grammar), ("in", &term.repeat(200_000))]);
        let script = "ulimit -v 700000; exec \"$0\" parse g in --message-format short";
        let mut shell = std::process::Command::new("sh");
        let done = shell
            .args(["-c", script, env!("CARGO_BIN_EXE_rdp")])
            .current_dir(&folder.0)
            .output()
            .unwrap();
        let message = String::from_utf8(done.stderr).unwrap();
        assert_eq!(
            (done.status.code(), message.as_str()),
            (
                Some(1),
                "in:1:1: error: there is not enough memory for the tree of this input\n"
            )
        );
    }
}
