//! Stack code: what the last pass emits, and its listing.

use std::fmt;

use rdp_runtime::Span;

use crate::Symbol;
use crate::checks::{Mention, Role};

/// Each has its number in `OPR`.
#[derive(Clone, Copy, Debug)]
pub enum Operator {
    Add = 2,
    Subtract = 3,
    Multiply = 4,
    Divide = 5,
    Equal = 8,
    NotEqual = 9,
    Less = 10,
    GreaterOrEqual = 11,
    Greater = 12,
    LessOrEqual = 13,
}

/// `out` is how many blocks further out a name was declared.
#[derive(Clone, Copy, Debug)]
pub enum Op {
    Literal(i64),
    Load { out: usize, offset: usize },
    Store { out: usize, offset: usize },
    Call { out: usize, address: usize },
    Reserve(usize),
    Jump(usize),
    JumpUnless(usize),
    Return,
    Negate,
    Odd,
    Binary(Operator),
    Read,
    Write,
}

/// A compiled program. It displays as its listing.
#[derive(Debug, Default)]
pub struct Code {
    /// With the place in the source that a fault is blamed on.
    pub(crate) ops: Vec<(Op, Span)>,
    /// The jumps that wait for a target, innermost last.
    open: Vec<usize>,
}

impl Code {
    pub(crate) fn len(&self) -> usize {
        self.ops.len()
    }

    pub(crate) fn emit(&mut self, op: Op, place: Span) {
        self.ops.push((op, place));
    }

    /// Emits a jump to the matching [`Self::land`].
    pub(crate) fn forward(&mut self, jump: fn(usize) -> Op, place: Span) {
        self.open.push(self.len());
        self.emit(jump(0), place);
    }

    pub(crate) fn land(&mut self) {
        let here = self.len();
        match self.open.pop().map(|jump| &mut self.ops[jump].0) {
            Some(Op::Jump(target) | Op::JumpUnless(target)) => *target = here,
            _ => unreachable!("the grammar pairs each `land` with a `forward`"),
        }
    }

    /// Loads, stores or calls a name from a block that is `depth` procedures deep.
    pub(crate) fn access(&mut self, mention: &Mention<'_>, depth: usize) {
        let op = match (
            mention.symbol.expect("the checks have passed"),
            mention.role,
        ) {
            (Symbol::Constant(value), _) => Op::Literal(value),
            (Symbol::Variable { level, offset }, Role::Target) => Op::Store {
                out: depth - level,
                offset,
            },
            (Symbol::Variable { level, offset }, _) => Op::Load {
                out: depth - level,
                offset,
            },
            (Symbol::Procedure { level, address }, _) => Op::Call {
                out: depth - level,
                address,
            },
        };
        self.emit(op, mention.place);
    }
}

impl fmt::Display for Code {
    fn fmt(&self, listing: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut ops = self.ops.iter().enumerate();
        ops.try_for_each(|(address, (op, _))| writeln!(listing, "{address:4} {op}"))
    }
}

impl fmt::Display for Op {
    fn fmt(&self, line: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (mnemonic, level, argument) = match *self {
            Self::Literal(value) => return write!(line, "LIT 0 {value}"),
            Self::Load { out, offset } => ("LOD", out, offset),
            Self::Store { out, offset } => ("STO", out, offset),
            Self::Call { out, address } => ("CAL", out, address),
            Self::Reserve(count) => ("INT", 0, count),
            Self::Jump(address) => ("JMP", 0, address),
            Self::JumpUnless(address) => ("JPC", 0, address),
            Self::Return => ("OPR", 0, 0),
            Self::Negate => ("OPR", 0, 1),
            Self::Odd => ("OPR", 0, 6),
            Self::Binary(operator) => ("OPR", 0, operator as usize),
            Self::Read => ("OPR", 0, 14),
            Self::Write => ("OPR", 0, 15),
        };
        write!(line, "{mnemonic} {level} {argument}")
    }
}
