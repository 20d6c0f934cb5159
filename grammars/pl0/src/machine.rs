//! The stack machine. Its code comes from the compiler alone, so only the program's own faults are checked.

use std::io::{self, BufRead, Write};

use rdp_runtime::{Diagnostic, Span};

use crate::code::{Code, Op, Operator};

/// How many variables and calls, together, the stack holds.
const STACK_SIZE: usize = 1 << 21;

/// Input with no blank in it is not read for ever.
const LONGEST_WORD: usize = 64;

const OVERFLOW: &str = "integer overflow";

/// Runs a program that compiled without errors, and gives the fault that stopped it, if one did.
///
/// # Errors
/// If `input` cannot be read or `output` cannot be written.
pub fn run(
    code: &Code,
    mut input: impl BufRead,
    mut output: impl Write,
) -> io::Result<Option<Diagnostic<Span>>> {
    let mut machine = Machine {
        counter: 0,
        stack: Vec::new(),
        frames: vec![Frame::default()],
    };
    while !machine.frames.is_empty()
        && let Some(&(op, place)) = code.ops.get(machine.counter)
    {
        machine.counter += 1;
        match machine.step(op, &mut input, &mut output) {
            Ok(()) => {}
            Err(Stop::Fault(message)) => {
                return Ok(Some(Diagnostic::error("run-time", place, message)));
            }
            Err(Stop::Io(error)) => return Err(error),
        }
    }
    Ok(None)
}

enum Stop {
    Fault(String),
    Io(io::Error),
}

impl From<&str> for Stop {
    fn from(message: &str) -> Self {
        Self::Fault(message.into())
    }
}

/// A block that is running.
#[derive(Default)]
struct Frame {
    /// Where its variables start on the stack.
    base: usize,
    /// The static link: the frame of the block that declared it.
    outer: usize,
    return_address: usize,
}

struct Machine {
    counter: usize,
    stack: Vec<i64>,
    frames: Vec<Frame>,
}

impl Machine {
    fn step(
        &mut self,
        op: Op,
        input: &mut impl BufRead,
        output: &mut impl Write,
    ) -> Result<(), Stop> {
        match op {
            Op::Literal(value) => self.stack.push(value),
            Op::Load { out, offset } => self.stack.push(self.stack[self.cell(out, offset)]),
            Op::Store { out, offset } => {
                let cell = self.cell(out, offset);
                self.stack[cell] = self.pop();
            }
            Op::Call { out, address } => {
                if self.stack.len() + self.frames.len() >= STACK_SIZE {
                    return Err("stack overflow".into());
                }
                self.frames.push(Frame {
                    base: self.stack.len(),
                    outer: self.frame(out),
                    return_address: self.counter,
                });
                self.counter = address;
            }
            Op::Return => {
                let frame = self.frames.pop().expect("a block is running");
                self.stack.truncate(frame.base);
                self.counter = frame.return_address;
            }
            Op::Reserve(count) => self.stack.resize(self.stack.len() + count, 0),
            Op::Jump(address) => self.counter = address,
            Op::JumpUnless(address) => {
                if self.pop() == 0 {
                    self.counter = address;
                }
            }
            Op::Negate => *self.top() = self.top().checked_neg().ok_or(OVERFLOW)?,
            Op::Odd => *self.top() &= 1,
            Op::Binary(operator) => {
                let right = self.pop();
                *self.top() = apply(operator, *self.top(), right)?;
            }
            Op::Read => self.stack.push(read_integer(input)?),
            Op::Write => writeln!(output, "{}", self.pop()).map_err(Stop::Io)?,
        }
        Ok(())
    }

    fn pop(&mut self) -> i64 {
        self.stack
            .pop()
            .expect("operands come before their operator")
    }

    fn top(&mut self) -> &mut i64 {
        self.stack
            .last_mut()
            .expect("operands come before their operator")
    }

    /// The frame that is `out` static links from the current one.
    fn frame(&self, out: usize) -> usize {
        (0..out).fold(self.frames.len() - 1, |frame, _| self.frames[frame].outer)
    }

    fn cell(&self, out: usize, offset: usize) -> usize {
        self.frames[self.frame(out)].base + offset
    }
}

fn apply(operator: Operator, left: i64, right: i64) -> Result<i64, &'static str> {
    Ok(match operator {
        Operator::Add => left.checked_add(right).ok_or(OVERFLOW)?,
        Operator::Subtract => left.checked_sub(right).ok_or(OVERFLOW)?,
        Operator::Multiply => left.checked_mul(right).ok_or(OVERFLOW)?,
        Operator::Divide if right == 0 => return Err("division by zero"),
        Operator::Divide => left.checked_div(right).ok_or(OVERFLOW)?,
        Operator::Equal => i64::from(left == right),
        Operator::NotEqual => i64::from(left != right),
        Operator::Less => i64::from(left < right),
        Operator::GreaterOrEqual => i64::from(left >= right),
        Operator::Greater => i64::from(left > right),
        Operator::LessOrEqual => i64::from(left <= right),
    })
}

fn read_integer(input: &mut impl BufRead) -> Result<i64, Stop> {
    let word = io::Read::bytes(input)
        .skip_while(|byte| byte.as_ref().is_ok_and(u8::is_ascii_whitespace))
        .take_while(|byte| !byte.as_ref().is_ok_and(u8::is_ascii_whitespace))
        .take(LONGEST_WORD)
        .collect::<io::Result<Vec<_>>>()
        .map_err(Stop::Io)?;
    let text = String::from_utf8_lossy(&word);
    match text.parse() {
        Ok(value) if word.len() < LONGEST_WORD => Ok(value),
        _ if word.is_empty() => Err("the input has no more numbers".into()),
        _ => Err(Stop::Fault(format!(
            "the input has `{text}` in place of a 64-bit integer"
        ))),
    }
}
