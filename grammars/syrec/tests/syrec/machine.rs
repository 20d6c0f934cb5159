//! Code files that no compiler wrote.

use crate::execute;

#[test]
fn bad_code_is_refused_before_it_runs() {
    for (code, error) in [
        (
            "1 WRITEINT 0 0\n2 FLY 0 0",
            "2:1: error: there is no instruction `FLY`",
        ),
        ("1 ADD 0 8", "1:1: error: there is no register 8"),
        ("1 JIZ 1 -1", "1:1: error: there is no register -1"),
        (
            "1 JMP 3 0\n2 HLT 0 0",
            "1:1: error: there is no instruction at address 3",
        ),
        (
            "1 CAL -1 0",
            "1:1: error: there is no instruction at address -1",
        ),
        (
            "1 HLT 0 0\n3 HLT 0 0\n4 HLT 0 0",
            "2:1: error: expected address 2, found 3",
        ),
        (
            "1 LOADIMMED 0 9223372036854775808",
            "1:15: error: this number does not fit in 64 bits",
        ),
    ] {
        assert_eq!(execute(code), error);
    }
    assert!(execute("").starts_with("1:1: error: expected"));
    assert!(execute("1 HLT 0\n").starts_with("1:8: error: expected"));
}

#[test]
fn faults_name_their_instruction() {
    for (code, fault) in [
        ("1 MDL 0 1", "division by zero"),
        ("1 CAL 1 0", "stack overflow"),
        ("1 CAL 1 9223372036854775807", "stack overflow"),
        ("1 CAL 1 -1", "a frame cannot have a negative size"),
        ("1 RET 0 0", "`RET` without a call"),
        ("1 LOADLOCAL 0 -1", "this address is outside the stack"),
        ("1 STORGLOBL 1048576 0", "this address is outside the stack"),
        ("1 NEG 0 0", "the code ends without `HLT`"),
    ] {
        assert_eq!(execute(code), format!("{fault} at `{code}`"));
    }
}

#[test]
fn a_jump_to_0_halts() {
    assert_eq!(
        execute("\n1 writebool 0 7\r\n\n2 jmp 0 0\n3 writeint 0 0"),
        "FALSE\n"
    );
}
