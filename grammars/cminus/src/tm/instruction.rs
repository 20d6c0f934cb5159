//! Instructions, and how they are written.

use std::fmt;

/// A register's number, from 0 to [`PC`].
pub(crate) type Register = u8;

/// The program counter, which is the last register.
pub(crate) const PC: Register = 7;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Opcode {
    Halt,
    In,
    Out,
    Add,
    Sub,
    Mul,
    Div,
    Ld,
    St,
    Lda,
    Ldc,
    Jlt,
    Jle,
    Jgt,
    Jge,
    Jeq,
    Jne,
}

impl Opcode {
    /// Every opcode with its name, in the order of the variants.
    pub const NAMES: [(Self, &str); 17] = [
        (Self::Halt, "HALT"),
        (Self::In, "IN"),
        (Self::Out, "OUT"),
        (Self::Add, "ADD"),
        (Self::Sub, "SUB"),
        (Self::Mul, "MUL"),
        (Self::Div, "DIV"),
        (Self::Ld, "LD"),
        (Self::St, "ST"),
        (Self::Lda, "LDA"),
        (Self::Ldc, "LDC"),
        (Self::Jlt, "JLT"),
        (Self::Jle, "JLE"),
        (Self::Jgt, "JGT"),
        (Self::Jge, "JGE"),
        (Self::Jeq, "JEQ"),
        (Self::Jne, "JNE"),
    ];

    pub fn named(name: &str) -> Option<Self> {
        Self::NAMES
            .iter()
            .find(|entry| entry.1 == name)
            .map(|entry| entry.0)
    }

    /// Whether the operands are `r,s,t` rather than `r,d(s)`.
    pub fn takes_registers(self) -> bool {
        matches!(
            self,
            Self::Halt | Self::In | Self::Out | Self::Add | Self::Sub | Self::Mul | Self::Div
        )
    }
}

/// An instruction. Of `t` and `d`, the one that its opcode does not take is 0.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Instruction {
    pub opcode: Opcode,
    pub r: Register,
    pub s: Register,
    pub t: Register,
    pub d: i32,
}

impl Instruction {
    pub const HALT: Self = Self::with_registers(Opcode::Halt, [0, 0, 0]);

    pub const fn with_registers(opcode: Opcode, [r, s, t]: [Register; 3]) -> Self {
        Self {
            opcode,
            r,
            s,
            t,
            d: 0,
        }
    }

    pub const fn with_address(opcode: Opcode, r: Register, d: i32, s: Register) -> Self {
        Self {
            opcode,
            r,
            s,
            t: 0,
            d,
        }
    }
}

impl fmt::Display for Instruction {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { opcode, r, s, t, d } = *self;
        let name = Opcode::NAMES[opcode as usize].1;
        if opcode.takes_registers() {
            write!(out, "{name:4} {r},{s},{t}")
        } else {
            write!(out, "{name:4} {r},{d}({s})")
        }
    }
}
