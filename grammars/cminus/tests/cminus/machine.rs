//! `tm` on code that no compiler of ours wrote.

use cminus::tm::{Setup, loader};
use rdp_runtime::Options;

use crate::support::{Folder, transcript};

fn run(code: &str, flags: &str, input: &str) -> (i32, String, String) {
    Folder::with("a.tm", code).call(&format!("tm a.tm {flags}"), input)
}

fn prints(code: &str, flags: &str, input: &str) -> String {
    let (status, output, messages) = run(code, flags, input);
    assert_eq!((status, messages.as_str()), (0, ""));
    output
}

#[test]
fn the_example_gives_a_factorial() {
    assert_eq!(
        prints(include_str!("../../examples/factorial.tm"), "", " \n+10"),
        "3628800\n"
    );
}

#[test]
fn lines_come_in_any_order_and_layout() {
    let code = "* it's \"any\" text: 1,2(3) /* é\u{a0}\x0b\r\n\x0c\r\n  3 :\tOUT 1 , 0 , 0 9: HALT 0,0,0\n\
                1: LDC 1,5(0)\n0:LD 0,0,0*top\n \t* indented\n2: OUT 0,0,0\r1: LDC 1, - 2147483648 ( 0 )x";
    assert_eq!(prints(code, "--memory 1024", ""), "1023\n-2147483648\n");
}

#[test]
fn cells_that_no_line_fills_hold_halt() {
    assert_eq!(prints("", "", ""), "");
    assert_eq!(prints("0: OUT 7,0,0\n2: OUT 7,0,0\n", "", ""), "1\n");
}

#[test]
fn arithmetic_wraps_and_division_truncates() {
    for (opcode, input, output) in [
        ("ADD", "2147483647 1", "-2147483648\n"),
        ("SUB", "-2147483648 1", "2147483647\n"),
        ("MUL", "65536 65537", "65536\n"),
        ("DIV", "-7 2", "-3\n"),
        ("DIV", "-2147483648 -1", "-2147483648\n"),
    ] {
        let code = format!("0: IN 1,0,0\n1: IN 2,0,0\n2: {opcode} 3,1,2\n3: OUT 3,0,0\n");
        assert_eq!(prints(&code, "", input), output);
    }
}

#[test]
fn jumps_compare_with_zero() {
    let taken = |opcode| {
        let code = format!("0: IN 1,0,0\n1: {opcode} 1,1(7)\n3: OUT 1,0,0\n");
        ["-1", "0", "1"]
            .map(|input| prints(&code, "", input))
            .concat()
            .replace('\n', ";")
    };
    assert_eq!(
        ["JLT", "JLE", "JGT", "JGE", "JEQ", "JNE"].map(taken),
        ["-1;", "-1;0;", "1;", "0;1;", "0;", "-1;1;"]
    );
}

#[test]
fn the_trace_goes_to_standard_error_and_halt_is_a_step() {
    let (status, output, trace) = run("0: LDC 2,7(0)\n1: OUT 2,0,0\n", "--trace --max-steps 3", "");
    assert_eq!((status, output.as_str()), (0, "7\n"));
    insta::assert_snapshot!(trace);
}

#[test]
fn a_fault_points_at_its_instruction_and_keeps_the_output() {
    let cases = [
        ("DIV 0,0,0", ""),
        ("LD 0,-1(0)", ""),
        ("ST 0,8(0)", ""),
        ("LDC 7,-1(0)", ""),
        ("LDC 7,8(0)", ""),
        ("LDA 7,-1(7)", ""),
        ("IN 0,0,0", " \n"),
        ("IN 0,0,0", "1x\x1b"),
        ("IN 0,0,0", "2147483648"),
        ("IN 0,0,0", &"0".repeat(99)),
    ];
    let messages = cases.map(|(instruction, input)| {
        let code = format!("0: OUT 0,0,0\n1: {instruction}\n");
        let (status, output, message) = run(&code, "--memory 8 --max-steps 9", input);
        assert_eq!((status, output.as_str()), (1, "0\n"));
        format!("{instruction:12} {message}")
    });
    insta::assert_snapshot!(messages.concat());
}

#[test]
fn bad_lines() {
    let lines = [
        "HALT 0,0,0",
        "0 HALT 0,0,0",
        "0: HALT",
        "0: halt 0,0,0",
        "0: NOP 0,0,0",
        "0: ADD 1,2",
        "0: ADD 1,2(3)",
        "0: ADD 8,-1,0",
        "0: LD 0,1(8)",
        "0: LD 0,1(2",
        "0: LD ac,0(0)",
        "0: LDC 0,2147483648(0)",
        "-1: HALT 0,0,0",
        "4194304: HALT 0,0,0",
        "99999999999999999999: HALT 0,0,0",
        "what is this\n1: and this\n2: OUT 0,0,0",
    ];
    insta::assert_snapshot!(transcript(&lines, |line| {
        loader::parse_with(line, &mut Setup::default(), Options::new()).diagnostics
    }));
}

#[test]
fn nothing_runs_after_a_bad_line_or_flag() {
    let (status, output, _) = run("0: OUT 0,0,0\n1: NOP 0,0,0\n", "", "");
    assert_eq!((status, output.as_str()), (1, ""));
    for flags in ["--memory 0", "--memory 99999999999", "--max-steps -1"] {
        let (status, output, _) = run("0: OUT 0,0,0\n", flags, "");
        assert_eq!((status, output.as_str()), (2, ""), "{flags}");
    }
}
