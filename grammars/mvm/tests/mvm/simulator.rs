//! Object files and the machine, through the library.

use mvm::assembler::assemble;
use mvm::simulator::load;
use mvm::{ArithmeticError, Fault, Image, Machine, RunError};

use crate::messages;

fn run(image: &Image) -> Result<String, (u16, Fault)> {
    let (mut machine, mut output) = (Machine::new(image), Vec::new());
    machine.max_steps = Some(100);
    match machine.run(&mut output) {
        Ok(()) => Ok(String::from_utf8(output).unwrap()),
        Err(RunError::Fault(address, fault)) => Err((address, fault)),
        Err(error) => panic!("{error}"),
    }
}

#[test]
fn words_are_signed_and_wrap() {
    for (instruction, left, right, result) in [
        ("ADD", 16384, 0, 16384),
        ("ADD", 32767, 1, -32768),
        ("SUB", -32768, 1, 32767),
        ("MUL", 300, 300, 24464),
        ("DIV", -7, 2, -3),
        ("DIV", 0, 5, 0),
        ("DIV", -32768, -1, -32768),
        ("EXP", -2, 15, -32768),
        ("EXP", 3, 32767, -21845),
        ("EXP", 5, -1, 0),
        ("EXP", -1, -32768, 1),
        ("LT", -1, 1, 1),
        ("GE", -32768, 32767, 0),
        ("GT", 16384, 1, 1),
    ] {
        let source = format!("{instruction} 100, #{left}, #{right}\nPRTI 100\nHALT");
        let output = run(&assemble(&source).unwrap());
        assert_eq!(output, Ok(format!("{result} -- Halted --\n")), "{source}");
    }
}

#[test]
fn a_fault_names_its_instruction() {
    let by_zero = Fault::Arithmetic(ArithmeticError::DivisionByZero);
    for (object, address, fault) in [
        ("0010 1100\n0000 *0010", 0x10, Fault::BadOpcode(0x11)),
        ("0000 1021 0000 0000", 0, Fault::BadMode(0x21)),
        ("0000 0400 0100 0001 0000", 0, by_zero),
        ("0000 0500 0100 0000 FFFF", 0, by_zero),
        ("0000 1011 0000 FFFF", 0, Fault::OutOfRange),
        ("0000 0C01 FFFF 0001", 0, Fault::OutOfRange),
        ("0000 0F01 0000 FFFE\nFFFE 4142", 0, Fault::OutOfRange),
        ("FFFC 0100 0000\n0000 *FFFC", 0xFFFC, Fault::OutOfRange),
        ("FFFA 0C01 0000 0000\n0000 *FFFA", 0xFFFA, Fault::OutOfRange),
        ("0000 0E01 0000 0000", 0, Fault::StepLimit(100)),
    ] {
        assert_eq!(
            run(&load(object).unwrap()),
            Err((address, fault)),
            "{object}"
        );
    }
}

#[test]
fn an_instruction_reads_only_its_own_operands() {
    // `HALT` has the last two bytes, and the mode of `PRTI` calls its absent second source direct.
    let image = load("FFF8 1001 0000 0007 0011\n0000 *FFF8").unwrap();
    assert_eq!(run(&image).unwrap(), "7 -- Halted --\n");
}

#[test]
fn an_object_file_may_be_loosely_laid_out() {
    let image = load("\r\n0002 \n0002 0a 0B0c\r\n0003 ff\n\n0005 *0002").unwrap();
    assert_eq!(
        image.bytes().collect::<Vec<_>>(),
        [(2, 10), (3, 255), (4, 12)]
    );
    assert_eq!(image.transfer(), Some(2));
}

#[test]
fn a_bad_object_file_is_an_error_at_its_line() {
    let errors = load("100 00\n10000 00\n1000 0C0\nFFFF 0011\n1000 *10\n1000 * \n").unwrap_err();
    insta::assert_snapshot!(messages(&errors));
}
