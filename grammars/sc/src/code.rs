//! Stack code, and its generation from the tree.
//!
//! Two kinds of dead code are left out: all of an unused value but its calls and assignments, and
//! statements that follow a `return`.

use std::collections::HashMap;

use rdp_runtime::{Diagnostic, Span};

use crate::ast::{Expr, ExprId, Function, Operator, Program, Statement, Variable};

/// A program as stack code.
#[derive(Debug)]
pub struct Code<'a> {
    pub(crate) program: &'a Program,
    pub(crate) routines: Vec<Routine<'a>>,
    pub(crate) main: usize,
    /// For each label, where it stands in its routine.
    pub(crate) labels: Vec<usize>,
}

#[derive(Debug)]
pub(crate) struct Routine<'a> {
    pub function: &'a Function,
    pub instructions: Vec<Instruction<'a>>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Instruction<'a> {
    Constant(&'a [u8]),
    Push(&'a Variable),
    Store(&'a Variable),
    Local,
    Dup,
    Pop,
    Negate,
    Binary(Operator),
    Call(usize),
    Print,
    Return,
    Label(usize),
    Branch(usize),
    BranchIfFalse(usize),
}

impl<'a> Code<'a> {
    /// Generates the code of a program that parsed without errors.
    ///
    /// # Errors
    /// Each call of a function that is not defined, and the lack of a `main`, which is reported
    /// at `end`.
    pub fn compile(program: &'a Program, end: Span) -> Result<Self, Vec<Diagnostic<Span>>> {
        let numbers: HashMap<_, _> = (program.functions().enumerate())
            .map(|(number, function)| (function.name.text.as_str(), number))
            .collect();
        let mut errors = undefined_calls(program, &numbers);
        let Some(&main) = numbers.get("main") else {
            errors.push(Diagnostic::error(
                "semantic",
                end,
                "the program has no function `main`",
            ));
            return Err(errors);
        };
        if !errors.is_empty() {
            return Err(errors);
        }
        let mut generator = Generator {
            program,
            numbers,
            instructions: Vec::new(),
            labels: Vec::new(),
        };
        let routines = program
            .functions()
            .map(|function| generator.routine(function))
            .collect();
        Ok(Self {
            program,
            routines,
            main,
            labels: generator.labels,
        })
    }
}

/// Dead code has its calls checked too.
fn undefined_calls(program: &Program, numbers: &HashMap<&str, usize>) -> Vec<Diagnostic<Span>> {
    let mut errors = Vec::new();
    for expression in &program.expressions {
        if let Expr::Call(name, _) = expression
            && !numbers.contains_key(name.text.as_str())
        {
            let message = format!("no function `{}` is defined", name.text);
            errors.push(Diagnostic::error("semantic", name.span, message));
        }
    }
    errors.sort_by_key(|error| error.place);
    errors
}

struct Generator<'a> {
    program: &'a Program,
    numbers: HashMap<&'a str, usize>,
    instructions: Vec<Instruction<'a>>,
    labels: Vec<usize>,
}

/// What an expression is evaluated for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Need {
    Value,
    Effects,
}

enum Step {
    Operands(ExprId, Need),
    Operation(ExprId, Need),
}

impl<'a> Generator<'a> {
    fn routine(&mut self, function: &'a Function) -> Routine<'a> {
        self.instructions = vec![Instruction::Local; function.locals.len()];
        for statement in &function.body {
            self.statement(statement);
        }
        Routine {
            function,
            instructions: std::mem::take(&mut self.instructions),
        }
    }

    fn statement(&mut self, statement: &Statement) {
        if !self.is_reachable() {
            return;
        }
        match statement {
            Statement::Evaluate(value) => self.expression(*value, Need::Effects),
            Statement::Block(body) => body.iter().for_each(|inner| self.statement(inner)),
            Statement::If(test, body, None) => {
                let end = self.guarded(*test, body);
                self.place(end);
            }
            Statement::If(test, body, Some(otherwise)) => {
                let other = self.guarded(*test, body);
                let end = self.is_reachable().then(|| self.label());
                self.instructions.extend(end.map(Instruction::Branch));
                self.place(other);
                self.statement(otherwise);
                if let Some(end) = end {
                    self.place(end);
                }
            }
            Statement::While(test, body) => {
                let top = self.label();
                self.place(top);
                let end = self.guarded(*test, body);
                self.instructions.push(Instruction::Branch(top));
                self.place(end);
            }
            Statement::Return(value) => self.consume(*value, Instruction::Return),
            Statement::Print(value) => self.consume(*value, Instruction::Print),
        }
    }

    /// Runs `body` if `test` holds, and otherwise goes to the label returned.
    fn guarded(&mut self, test: ExprId, body: &Statement) -> usize {
        let label = self.label();
        self.consume(test, Instruction::BranchIfFalse(label));
        self.statement(body);
        label
    }

    fn consume(&mut self, value: ExprId, instruction: Instruction<'a>) {
        self.expression(value, Need::Value);
        self.instructions.push(instruction);
    }

    fn expression(&mut self, root: ExprId, need: Need) {
        let mut steps = vec![Step::Operands(root, need)];
        while let Some(step) = steps.pop() {
            match step {
                Step::Operands(id, need) => {
                    let expression = &self.program[id];
                    let has_effect = matches!(expression, Expr::Assign(..) | Expr::Call(..));
                    if has_effect || need == Need::Value {
                        steps.push(Step::Operation(id, need));
                    }
                    let need = if has_effect { Need::Value } else { need };
                    steps.extend(
                        expression
                            .operands()
                            .rev()
                            .map(|id| Step::Operands(id, need)),
                    );
                }
                Step::Operation(id, need) => {
                    self.operation(&self.program[id]);
                    if need == Need::Effects {
                        self.instructions.push(Instruction::Pop);
                    }
                }
            }
        }
    }

    /// Replaces an expression's operands on the stack by its value.
    fn operation(&mut self, expression: &'a Expr) {
        let code = &mut self.instructions;
        match expression {
            Expr::Text(literal) => code.push(Instruction::Constant(&literal.value)),
            Expr::Variable(source) => code.push(Instruction::Push(source)),
            Expr::Assign(target, _) => code.extend([Instruction::Dup, Instruction::Store(target)]),
            Expr::Call(name, argument) => {
                if argument.is_none() {
                    code.push(Instruction::Constant(b""));
                }
                code.push(Instruction::Call(self.numbers[name.text.as_str()]));
            }
            Expr::Negate(_) => code.push(Instruction::Negate),
            Expr::Binary(operator, ..) => code.push(Instruction::Binary(*operator)),
        }
    }

    fn is_reachable(&self) -> bool {
        !matches!(self.instructions.last(), Some(Instruction::Return))
    }

    fn label(&mut self) -> usize {
        self.labels.push(0);
        self.labels.len() - 1
    }

    fn place(&mut self, label: usize) {
        self.labels[label] = self.instructions.len();
        self.instructions.push(Instruction::Label(label));
    }
}
