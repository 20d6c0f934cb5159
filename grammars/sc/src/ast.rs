//! The tree of a program.
//!
//! A chain of operators is as deep as it is long, so expressions lie in one list and are walked
//! without recursion. Statements nest no deeper than the parser does.

use std::ops::Index;

use rdp_runtime::{Cx, Span};

use crate::text;

/// A program's global variables and functions, in the order written.
#[derive(Debug, Default)]
pub struct Program {
    pub(crate) definitions: Vec<Definition>,
    pub(crate) expressions: Vec<Expr>,
}

#[derive(Debug)]
pub(crate) enum Definition {
    Global(Name),
    Function(Function),
}

#[derive(Debug)]
pub(crate) struct Function {
    pub name: Name,
    pub parameter: Option<Name>,
    pub locals: Vec<Name>,
    pub body: Vec<Statement>,
}

#[derive(Debug)]
pub(crate) enum Statement {
    Evaluate(ExprId),
    Block(Vec<Statement>),
    If(ExprId, Box<Statement>, Option<Box<Statement>>),
    While(ExprId, Box<Statement>),
    Return(ExprId),
    Print(ExprId),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct ExprId(usize);

#[derive(Debug)]
pub(crate) enum Expr {
    Text(Literal),
    Variable(Variable),
    Assign(Variable, ExprId),
    Call(Name, Option<ExprId>),
    Negate(ExprId),
    Binary(Operator, ExprId, ExprId),
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Operator {
    Equal,
    NotEqual,
    Add,
    Sub,
    Mul,
    Div,
}

#[derive(Debug)]
pub(crate) struct Name {
    pub text: String,
    pub span: Span,
}

/// A use of a variable.
#[derive(Debug)]
pub(crate) struct Variable {
    pub name: String,
    pub place: Place,
}

/// Where a variable is kept.
#[derive(Clone, Copy, Debug)]
pub enum Place {
    /// Its number among the global names.
    Global(usize),
    /// Its offset in the frame: 0 is the argument, and the locals follow.
    Frame(usize),
}

/// A string constant.
#[derive(Debug)]
pub(crate) struct Literal {
    /// With its quotes and escapes.
    pub written: String,
    pub value: Vec<u8>,
}

impl Program {
    pub(crate) fn add(&mut self, expression: Expr) -> ExprId {
        self.expressions.push(expression);
        ExprId(self.expressions.len() - 1)
    }

    pub(crate) fn functions(&self) -> impl Iterator<Item = &Function> {
        self.definitions
            .iter()
            .filter_map(|definition| match definition {
                Definition::Function(function) => Some(function),
                Definition::Global(_) => None,
            })
    }

    pub(crate) fn globals(&self) -> impl Iterator<Item = &Name> {
        self.definitions
            .iter()
            .filter_map(|definition| match definition {
                Definition::Global(name) => Some(name),
                Definition::Function(_) => None,
            })
    }
}

impl Expr {
    /// The expressions right inside this one, in the order of evaluation.
    pub fn operands(&self) -> impl DoubleEndedIterator<Item = ExprId> {
        let operands = match *self {
            Self::Text(_) | Self::Variable(_) => [None, None],
            Self::Call(_, argument) => [argument, None],
            Self::Assign(_, operand) | Self::Negate(operand) => [Some(operand), None],
            Self::Binary(_, left, right) => [Some(left), Some(right)],
        };
        operands.into_iter().flatten()
    }
}

impl Index<ExprId> for Program {
    type Output = Expr;

    fn index(&self, id: ExprId) -> &Expr {
        &self.expressions[id.0]
    }
}

impl Name {
    /// The token just matched.
    pub fn read(cx: &Cx<'_>) -> Self {
        Self {
            text: cx.text().to_owned(),
            span: cx.span(),
        }
    }
}

impl Literal {
    /// The token just matched.
    pub fn read(cx: &mut Cx<'_>) -> Self {
        let written = cx.text();
        let value = text::unescape(&written[1..written.len() - 1]).unwrap_or_else(|| {
            cx.error("an octal escape cannot be above `\\377`");
            Vec::new()
        });
        Self {
            written: written.to_owned(),
            value,
        }
    }
}
