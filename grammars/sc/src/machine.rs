//! The interpreter of stack code. `runtime.c` is the same machine in C, with the same limits.

use std::io::{self, Write};
use std::mem;

use rdp_runtime::{Diagnostic, Span};

use crate::ast::Place;
use crate::code::{Code, Instruction};
use crate::text;

/// How deep calls may nest.
pub(crate) const MAX_CALLS: usize = 1_000_000;
/// How much the stack and the globals may hold, so that a runaway program ends with a message.
pub(crate) const MAX_BYTES: usize = 1 << 29;
/// What a place on the stack counts for, beside its text.
pub(crate) const SLOT_BYTES: usize = 32;

pub(crate) const TOO_DEEP: &str = "stack overflow: calls are nested too deeply";
pub(crate) const TOO_LARGE: &str = "out of memory: the program's strings are too large";

/// Why a program did not come to its end.
#[derive(Debug)]
pub enum Stop {
    /// It passed a limit, in this function.
    Fault(Box<Diagnostic<Span>>),
    /// Its output could not be written.
    Io(io::Error),
}

/// Calls `main` with `argument`.
///
/// # Errors
/// If calls nest too deeply, strings take too much memory, or `output` fails.
pub fn run(code: &Code<'_>, argument: &[u8], output: &mut impl Write) -> Result<(), Stop> {
    let mut machine = Machine {
        code,
        stack: Vec::new(),
        globals: vec![Vec::new(); code.program.definitions.len()],
        frame: Frame {
            routine: code.main,
            next: 0,
            base: 0,
        },
        callers: Vec::new(),
        bytes: 0,
    };
    machine.push(argument.to_vec())?;
    while !machine.stack.is_empty() {
        machine.step(output)?;
    }
    Ok(())
}

struct Machine<'a> {
    code: &'a Code<'a>,
    stack: Vec<Vec<u8>>,
    globals: Vec<Vec<u8>>,
    frame: Frame,
    callers: Vec<Frame>,
    /// What counts towards [`MAX_BYTES`].
    bytes: usize,
}

struct Frame {
    routine: usize,
    next: usize,
    /// Where the argument is on the stack.
    base: usize,
}

impl Machine<'_> {
    fn step(&mut self, output: &mut impl Write) -> Result<(), Stop> {
        let instructions = &self.code.routines[self.frame.routine].instructions;
        let Some(&instruction) = instructions.get(self.frame.next) else {
            self.leave();
            return Ok(());
        };
        self.frame.next += 1;
        match instruction {
            Instruction::Constant(value) => self.push(value.to_vec())?,
            Instruction::Push(source) => {
                let value = self.variable(source.place).clone();
                self.push(value)?;
            }
            Instruction::Store(target) => self.store(target.place),
            Instruction::Local => self.push(Vec::new())?,
            Instruction::Dup => self.push(self.stack[self.stack.len() - 1].clone())?,
            Instruction::Pop => drop(self.pop()),
            Instruction::Negate => {
                let operand = self.pop();
                self.push(text::negate(&operand))?;
            }
            Instruction::Binary(operator) => {
                let (right, left) = (self.pop(), self.pop());
                self.push(text::apply(operator, left, &right))?;
            }
            Instruction::Call(routine) => self.call(routine)?,
            Instruction::Print => output.write_all(&self.pop()).map_err(Stop::Io)?,
            Instruction::Return => {
                self.store(Place::Frame(0));
                self.leave();
            }
            Instruction::Label(_) => {}
            Instruction::Branch(label) => self.frame.next = self.code.labels[label],
            Instruction::BranchIfFalse(label) => {
                if text::is_false(&self.pop()) {
                    self.frame.next = self.code.labels[label];
                }
            }
        }
        Ok(())
    }

    fn call(&mut self, routine: usize) -> Result<(), Stop> {
        if self.callers.len() + 1 == MAX_CALLS {
            return Err(self.fault(TOO_DEEP));
        }
        let frame = Frame {
            routine,
            next: 0,
            base: self.stack.len() - 1,
        };
        self.callers.push(mem::replace(&mut self.frame, frame));
        Ok(())
    }

    /// Leaves the argument's place on the stack as the result. After `main` nothing is left.
    fn leave(&mut self) {
        while self.stack.len() > self.frame.base + 1 {
            self.pop();
        }
        match self.callers.pop() {
            Some(caller) => self.frame = caller,
            None => self.stack.clear(),
        }
    }

    fn push(&mut self, value: Vec<u8>) -> Result<(), Stop> {
        self.bytes += SLOT_BYTES + value.len();
        if self.bytes > MAX_BYTES {
            return Err(self.fault(TOO_LARGE));
        }
        self.stack.push(value);
        Ok(())
    }

    fn pop(&mut self) -> Vec<u8> {
        let value = self.stack.pop().expect("the code pushes each operand");
        self.bytes -= SLOT_BYTES + value.len();
        value
    }

    fn store(&mut self, place: Place) {
        let value = self.pop();
        self.bytes += value.len();
        self.bytes -= mem::replace(self.variable(place), value).len();
    }

    fn variable(&mut self, place: Place) -> &mut Vec<u8> {
        match place {
            Place::Global(number) => &mut self.globals[number],
            Place::Frame(offset) => &mut self.stack[self.frame.base + offset],
        }
    }

    fn fault(&self, message: &str) -> Stop {
        let name = &self.code.routines[self.frame.routine].function.name;
        let fault = Diagnostic::error("runtime", name.span, message);
        Stop::Fault(Box::new(fault.with_label("in this function")))
    }
}
