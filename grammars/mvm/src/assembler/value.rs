//! The values of expressions, and the ranges that they must fit.

use std::fmt::Display;
use std::ops::RangeInclusive;

use rdp_runtime::{Cx, Span};

use crate::{ArithmeticError, Operator};

/// The value of an expression.
#[derive(Clone, Copy, Debug)]
pub struct Value {
    /// `None` if it needs a label that has no value yet, or after an error in it.
    pub number: Option<i64>,
    pub span: Span,
}

/// The operators of expressions: the machine's, and some more of C's.
#[derive(Clone, Copy, Debug)]
pub enum Infix {
    Machine(Operator),
    Or,
    And,
    BitXor,
    BitOr,
    BitAnd,
    ShiftLeft,
    ShiftRight,
}

/// Reports an error on the last pass. Before it, labels may have values that will not last.
pub fn complain(cx: &mut Cx<'_>, span: Span, message: impl Display) {
    if cx.is_last_pass() {
        cx.error_at(span, message);
    }
}

impl Value {
    pub fn new(number: i64, span: Span) -> Self {
        let number = Some(number);
        Self { number, span }
    }

    pub fn combine(self, cx: &mut Cx<'_>, operator: impl Into<Infix>, right: Self) -> Self {
        let (operator, span) = (operator.into(), self.span.to(right.span));
        let right = match operator {
            Infix::ShiftLeft | Infix::ShiftRight => right.within(cx, "a shift count", 0..=63),
            _ => right.number,
        };
        let number = self.number.zip(right).and_then(|(left, right)| {
            let result = operator.apply(left, right);
            result.map_err(|error| complain(cx, span, error)).ok()
        });
        Self { number, span }
    }

    pub fn address(self, cx: &mut Cx<'_>) -> u16 {
        low_word(self.within(cx, "an address", 0..=0xFFFF))
    }

    /// A word may be written with or without a sign.
    pub fn word(self, cx: &mut Cx<'_>) -> u16 {
        low_word(self.within(cx, "a word", -0x8000..=0xFFFF))
    }

    pub fn count(self, cx: &mut Cx<'_>) -> usize {
        low_word(self.within(cx, "a number of words", 0..=0x8000)).into()
    }

    fn within(self, cx: &mut Cx<'_>, what: &str, range: RangeInclusive<i64>) -> Option<i64> {
        let number = self.number?;
        if range.contains(&number) {
            return Some(number);
        }
        let (low, high) = range.into_inner();
        let message = format_args!("{number} is out of range: {what} is from {low} to {high}");
        complain(cx, self.span, message);
        None
    }
}

/// A missing value counts as zero, so that the pass can go on.
fn low_word(number: Option<i64>) -> u16 {
    let [.., high, low] = number.unwrap_or(0).to_be_bytes();
    u16::from_be_bytes([high, low])
}

impl Infix {
    /// A shift count must be in range.
    fn apply(self, left: i64, right: i64) -> Result<i64, ArithmeticError> {
        match self {
            Self::Machine(operator) => operator.apply(left, right),
            Self::Or => Ok((left != 0 || right != 0).into()),
            Self::And => Ok((left != 0 && right != 0).into()),
            Self::BitXor => Ok(left ^ right),
            Self::BitOr => Ok(left | right),
            Self::BitAnd => Ok(left & right),
            Self::ShiftLeft => (i128::from(left) << right)
                .try_into()
                .map_err(|_| ArithmeticError::Overflow),
            Self::ShiftRight => Ok(left >> right),
        }
    }
}

impl From<Operator> for Infix {
    fn from(operator: Operator) -> Self {
        Self::Machine(operator)
    }
}
