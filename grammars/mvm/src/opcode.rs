//! The instruction set.

use std::fmt;

use crate::Operator;

/// What an instruction does. It prints as its mnemonic.
///
/// In memory an instruction is the opcode's byte and a mode byte, then, unless it is `HALT`, a
/// word for the destination and one for each source.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Opcode {
    /// Stops the machine.
    Halt,
    /// Stores the result of an operation on two sources.
    Diadic(Operator),
    /// Stores the source.
    Copy,
    /// Jumps to the destination unless the source is zero.
    BranchUnlessZero,
    /// Jumps to the destination if the source is zero.
    BranchIfZero,
    /// Prints the bytes from the address that the source gives up to the next zero.
    PrintString,
    /// Prints the source in decimal.
    PrintInteger,
}

/// The nibble of the mode byte for a source that is the operand itself.
pub(crate) const IMMEDIATE: u8 = 0;
/// The nibble for a source that is the word at the operand's address.
pub(crate) const DIRECT: u8 = 1;

/// In the order of their bytes.
const OPCODES: [(Opcode, &str); 17] = [
    (Opcode::Halt, "HALT"),
    (Opcode::Diadic(Operator::Add), "ADD"),
    (Opcode::Diadic(Operator::Subtract), "SUB"),
    (Opcode::Diadic(Operator::Multiply), "MUL"),
    (Opcode::Diadic(Operator::Divide), "DIV"),
    (Opcode::Diadic(Operator::Power), "EXP"),
    (Opcode::Diadic(Operator::Equal), "EQ"),
    (Opcode::Diadic(Operator::NotEqual), "NE"),
    (Opcode::Diadic(Operator::Greater), "GT"),
    (Opcode::Diadic(Operator::GreaterOrEqual), "GE"),
    (Opcode::Diadic(Operator::Less), "LT"),
    (Opcode::Diadic(Operator::LessOrEqual), "LE"),
    (Opcode::Copy, "CPY"),
    (Opcode::BranchUnlessZero, "BNE"),
    (Opcode::BranchIfZero, "BEQ"),
    (Opcode::PrintString, "PRTS"),
    (Opcode::PrintInteger, "PRTI"),
];

impl Opcode {
    /// How many bytes the instruction takes.
    #[must_use]
    pub fn size(self) -> usize {
        match self.sources() {
            0 => 2,
            sources => 4 + 2 * sources,
        }
    }

    pub(crate) fn sources(self) -> usize {
        match self {
            Self::Halt => 0,
            Self::Diadic(_) => 2,
            _ => 1,
        }
    }

    pub(crate) fn from_byte(byte: u8) -> Option<Self> {
        OPCODES.get(usize::from(byte)).map(|entry| entry.0)
    }

    pub(crate) fn byte(self) -> u8 {
        (0..=u8::MAX)
            .find(|&byte| Self::from_byte(byte) == Some(self))
            .expect("every opcode is in the table")
    }
}

impl fmt::Display for Opcode {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(OPCODES[usize::from(self.byte())].1)
    }
}
