//! The processor: fetches, decodes and executes instructions.

use std::fmt;
use std::io::{self, Write};

use crate::opcode::{DIRECT, IMMEDIATE};
use crate::{ArithmeticError, Image, MEMORY_SIZE, Opcode};

/// A machine with a program loaded.
#[derive(Clone, Debug)]
pub struct Machine {
    /// Whether to print each instruction that is executed, before what the instruction prints.
    pub trace: bool,
    /// How many instructions may be executed.
    pub max_steps: Option<u64>,
    memory: Vec<u8>,
    counter: u16,
    steps: u64,
}

/// Why a program did not reach a `HALT`.
#[derive(Debug)]
pub enum RunError {
    /// The instruction at this address could not be executed.
    Fault(u16, Fault),
    /// What it printed could not be written.
    Output(io::Error),
}

/// Why an instruction could not be executed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    /// This byte is no opcode.
    BadOpcode(u8),
    /// This mode byte makes a source neither immediate nor direct.
    BadMode(u8),
    /// The instruction, the one after it, or a word or string of theirs runs past the last byte.
    OutOfRange,
    /// The operation has no result.
    Arithmetic(ArithmeticError),
    /// This many instructions were executed, and no more may be.
    StepLimit(u64),
}

/// An instruction with its sources fetched. An operand that it lacks is zero.
struct Instruction {
    opcode: Opcode,
    destination: u16,
    sources: [u16; 2],
}

/// What came of an instruction.
struct Effect {
    stored: Option<u16>,
    printed: Vec<u8>,
    /// The next instruction, unless this one halts.
    next: Option<u16>,
}

impl Machine {
    /// A machine that is about to execute the instruction at the transfer address, or else at 0.
    #[must_use]
    pub fn new(image: &Image) -> Self {
        let mut memory = vec![0; MEMORY_SIZE];
        for (address, byte) in image.bytes() {
            memory[usize::from(address)] = byte;
        }
        Self {
            trace: false,
            max_steps: None,
            memory,
            counter: image.transfer().unwrap_or(0),
            steps: 0,
        }
    }

    /// How many instructions have been executed.
    #[must_use]
    pub fn steps(&self) -> u64 {
        self.steps
    }

    /// Runs the program up to its `HALT`.
    ///
    /// # Errors
    /// The first fault, or a failure to write to `out`.
    pub fn run(&mut self, out: &mut impl Write) -> Result<(), RunError> {
        loop {
            let address = self.counter;
            let fault = |fault| RunError::Fault(address, fault);
            if self.max_steps.is_some_and(|limit| self.steps >= limit) {
                return Err(fault(Fault::StepLimit(self.steps)));
            }
            let instruction = self.fetch().map_err(fault)?;
            let effect = self.execute(&instruction).map_err(fault)?;
            self.steps += 1;
            if self.trace {
                write_trace(out, address, &instruction, &effect).map_err(RunError::Output)?;
            } else if !effect.printed.is_empty() {
                out.write_all(&effect.printed).map_err(RunError::Output)?;
            }
            match effect.next {
                Some(next) => self.counter = next,
                None => return Ok(()),
            }
        }
    }

    fn fetch(&self) -> Result<Instruction, Fault> {
        let start = usize::from(self.counter);
        let [byte, mode] = self.word(start)?.to_be_bytes();
        let opcode = Opcode::from_byte(byte).ok_or(Fault::BadOpcode(byte))?;
        let destination = match opcode {
            Opcode::Halt => 0,
            _ => self.word(start + 2)?,
        };
        let mut sources = [0; 2];
        let nibbles = [mode >> 4, mode & 0xF];
        for index in 0..opcode.sources() {
            let operand = self.word(start + 4 + 2 * index)?;
            sources[index] = match nibbles[index] {
                IMMEDIATE => operand,
                DIRECT => self.word(operand.into())?,
                _ => return Err(Fault::BadMode(mode)),
            };
        }
        Ok(Instruction {
            opcode,
            destination,
            sources,
        })
    }

    fn execute(&mut self, instruction: &Instruction) -> Result<Effect, Fault> {
        let &Instruction {
            opcode,
            destination,
            sources: [first, second],
        } = instruction;
        let stored = match opcode {
            Opcode::Diadic(operator) => {
                let result = operator.apply_to_words(first.cast_signed(), second.cast_signed());
                Some(result.map_err(Fault::Arithmetic)?.cast_unsigned())
            }
            Opcode::Copy => Some(first),
            _ => None,
        };
        if let Some(value) = stored {
            let cells = self.memory[destination.into()..].first_chunk_mut();
            *cells.ok_or(Fault::OutOfRange)? = value.to_be_bytes();
        }
        let printed = match opcode {
            Opcode::Halt => b" -- Halted --\n".to_vec(),
            Opcode::PrintString => self.string(first)?.to_vec(),
            Opcode::PrintInteger => first.cast_signed().to_string().into_bytes(),
            _ => Vec::new(),
        };
        let next = match opcode {
            Opcode::Halt => None,
            Opcode::BranchIfZero if first == 0 => Some(destination),
            Opcode::BranchUnlessZero if first != 0 => Some(destination),
            _ => {
                let after = usize::from(self.counter) + opcode.size();
                Some(after.try_into().map_err(|_| Fault::OutOfRange)?)
            }
        };
        Ok(Effect {
            stored,
            printed,
            next,
        })
    }

    fn word(&self, address: usize) -> Result<u16, Fault> {
        let bytes = self.memory.get(address..).and_then(<[u8]>::first_chunk);
        Ok(u16::from_be_bytes(*bytes.ok_or(Fault::OutOfRange)?))
    }

    fn string(&self, address: u16) -> Result<&[u8], Fault> {
        let rest = &self.memory[address.into()..];
        let length = rest.iter().position(|&byte| byte == 0);
        Ok(&rest[..length.ok_or(Fault::OutOfRange)?])
    }
}

fn write_trace(
    out: &mut impl Write,
    address: u16,
    instruction: &Instruction,
    effect: &Effect,
) -> io::Result<()> {
    let Instruction {
        opcode,
        destination,
        sources: [first, second],
    } = instruction;
    let stored = effect.stored.unwrap_or(0);
    write!(
        out,
        "{address:04X} {opcode} {destination:04X}, {first:04X}, {second:04X} -> {stored:04X}"
    )?;
    // The message of `HALT` brings its own space.
    if !effect.printed.is_empty() && *opcode != Opcode::Halt {
        out.write_all(b" ")?;
    }
    out.write_all(
        effect
            .printed
            .strip_suffix(b"\n")
            .unwrap_or(&effect.printed),
    )?;
    writeln!(out)
}

impl fmt::Display for Fault {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::BadOpcode(byte) => write!(out, "bad opcode {byte:02X}"),
            Self::BadMode(mode) => write!(out, "bad addressing mode {mode:02X}"),
            Self::OutOfRange => write!(out, "address out of range: memory ends at FFFF"),
            Self::Arithmetic(error) => error.fmt(out),
            Self::StepLimit(steps) => write!(out, "still running after {steps} steps, the limit"),
        }
    }
}

impl fmt::Display for RunError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Fault(address, fault) => write!(out, "at address {address:04X}: {fault}"),
            Self::Output(error) => write!(out, "cannot write the output: {error}"),
        }
    }
}

impl std::error::Error for RunError {}
