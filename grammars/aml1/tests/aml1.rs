//! `aml1`, as a program and through its parser.

use std::fs;
use std::process::Command;

use rdp_core::sample;
use rdp_runtime::{Options, Outcome};

fn parse(source: &str) -> Outcome<()> {
    aml1::parse_with(source, &mut aml1::Translator::default(), Options::new())
}

/// The assembler source, with `|` for line ends and single spaces.
fn translate(source: &str) -> String {
    let outcome = parse(source);
    assert_eq!(outcome.diagnostics, []);
    let lines = outcome
        .output
        .lines()
        .map(|line| line.split_whitespace().collect::<Vec<_>>().join(" "));
    lines.collect::<Vec<_>>().join("|")
}

fn errors(source: &str) -> String {
    parse(source).into_result().unwrap_err().to_string()
}

fn program(declarations: &str, main: &str) -> String {
    format!("PROGRAM p HERE\n{declarations}\nMAIN {main} ENDPROGRAM")
}

#[test]
fn the_command_writes_its_file_only_without_errors() {
    let folder = tempfile::tempdir().unwrap();
    let (bad, asm) = (folder.path().join("bad.aml"), folder.path().join("out.asm"));
    let aml1 = |source: &std::path::Path| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_aml1"));
        command
            .arg(source)
            .arg("-o")
            .arg(&asm)
            .output()
            .unwrap()
            .status
            .code()
    };
    fs::write(&bad, program("", "CALL nowhere ENDCALL")).unwrap();
    assert_eq!(aml1(&bad), Some(1));
    assert!(!asm.exists());
    assert_eq!(aml1("examples/greet.aml".as_ref()), Some(0));
    insta::assert_snapshot!(fs::read_to_string(&asm).unwrap());
}

#[test]
fn the_sample_of_the_thesis_takes_either_ending() {
    let sample = include_str!("../examples/thesis.aml");
    let expected = "NAM example|JMP L1|work_space EQU *|work_1 RMB 1|L1 EQU *||SWI|END";
    assert_eq!(translate(sample), expected);
    assert_eq!(
        translate(&sample.replace("ENDPROGRAM", "endmain endprogram")),
        expected
    );
}

#[test]
fn assembler_text_is_unchanged() {
    let text = "\r\nloop\tLDAA  #'\"  (* IF é\n JSR SENDCODE ; ENDCODES END CODE\n* ENDPROGRAM\n";
    let outcome = parse(&program(
        "",
        &format!("code{text}EndCode; CALL loop ENDCALL"),
    ));
    assert_eq!(outcome.diagnostics, []);
    assert!(
        outcome
            .output
            .contains(&format!("*\n{text}        JSR     loop\n")),
        "{}",
        outcome.output
    );
}

#[test]
fn new_labels_avoid_the_programs_own() {
    let source = program(
        "PROC l1 BODY CALL L2 ENDCALL ENDPROC",
        "IF cs THEN CODE\nL2 RTS\nENDCODE END",
    );
    assert_eq!(
        translate(&source),
        "NAM p|JMP L3|l1 JSR L2|RTS|L3 BCS L4|JMP L5|L4 EQU *||L2 RTS|L5 SWI|END"
    );
}

#[test]
fn numbers_and_strings() {
    for (declarations, expected) in [
        (
            "DEFINE b = 101B DEFINE q 17 q DEFINE d 10D",
            "b EQU %101|q EQU @17|d EQU 10",
        ),
        (
            "DEFINE h = ff00h DEFINE eq = 1B H DEFINE c = h",
            "h EQU $FF00|eq EQU $1B|c EQU h",
        ),
        (
            "DEFINE ah = 65535 DATA a BYTES ah ENDDATA",
            "ah EQU 65535|a RMB ah",
        ),
        (
            "DATA a AT 80 H REF r BYTE lt ENDDATA",
            "L2 EQU *|ORG $80|a EQU *|r RMB 2|lt RMB 1|ORG L2",
        ),
        (
            r#"DATA s BYTES "a ""b""" BYTES '' ENDDATA"#,
            r#"s FCC /a "b"/|FCB 0|FCB 0"#,
        ),
        (
            r#"DATA s BYTES '"/''' ENDDATA"#,
            "s FCB 34|FCB 47|FCB 39|FCB 0",
        ),
    ] {
        let source = program(declarations, "CODE NOP ENDCODE");
        assert_eq!(
            translate(&source),
            format!("NAM p|JMP L1|{expected}|L1 EQU *|NOP|SWI|END")
        );
    }
}

#[test]
fn bad_names_numbers_and_strings() {
    let declarations = "DEFINE a = a DEFINE b = 65536 DEFINE c = 12B DEFINE d = 1F DEFINE e = H
DATA a AT 100 BYTES 'two
lines' BYTE x BYTES x ENDDATA";
    let calls = program("DATA x BYTES 1 ENDDATA", "CALL x ENDCALL CALL y ENDCALL");
    insta::assert_snapshot!(
        [
            errors(&program(declarations, "CODE ENDCODE")),
            errors(&calls)
        ]
        .join("\n\n")
    );
}

#[test]
fn recovery_finds_one_error_in_each_broken_part() {
    let source = "PROGRAM p HERE
DEFINE = = = =
DATA a HERE BYTE 1 2 3 BYTE x BYTE y BYTE z REF 4 5 6 ENDDATA
DATA b HERE REF REP REP REP BYTE
DATA c HERE BYTES = = = =
PROC q BODY IF DO DO DO CALL CALL
PROC r BODY CALL q ENDCALL ENDPROC
MAIN CALL ENDCALL ENDPROGRAM";
    let lines: Vec<_> = parse(source)
        .diagnostics
        .iter()
        .map(|error| error.place.line)
        .collect();
    assert_eq!(lines, [2, 3, 4, 5, 6, 8], "{}", errors(source));
}

#[test]
fn unclosed_assembler_text_is_reported_where_it_opens() {
    insta::assert_snapshot!(errors(&program("", "CODE NOP")));
}

#[test]
fn nesting_has_a_limit_and_length_has_none() {
    let nested = |depth| {
        program(
            "",
            &format!(
                "{}CODE ENDCODE{}",
                "IF EQ THEN ".repeat(depth),
                " END".repeat(depth)
            ),
        )
    };
    // A test's thread has 2 MiB of stack.
    assert_eq!(translate(&nested(256)).matches("BEQ").count(), 256);
    assert_eq!(parse(&nested(1_000_000)).diagnostics[0].code, "too-deep");
    let long = parse(&program("", &"CODE INX ENDCODE ".repeat(100_000)));
    assert_eq!(long.output.matches("INX").count(), 100_000);
}

#[test]
fn only_near_misses_have_syntax_errors() {
    let has_one = |text: &String| parse(text).diagnostics.iter().any(|it| it.code == "syntax");
    assert_eq!(
        sample::sentences("src/aml1.bnf", 1, 200)
            .into_iter()
            .find(has_one),
        None
    );
    assert_eq!(
        sample::near_misses("src/aml1.bnf", 1, 200)
            .iter()
            .find(|text| !has_one(text)),
        None
    );
}
