//! The arithmetic that the machine, its assembler and the mini languages have in common.

use std::fmt;

/// What a diadic instruction computes. A comparison gives 1 or 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    /// `+`
    Add,
    /// `-`
    Subtract,
    /// `*`
    Multiply,
    /// `/`, which rounds towards zero.
    Divide,
    /// `**`. With a negative exponent it is `1 / left ** -right`.
    Power,
    /// `==`
    Equal,
    /// `!=`
    NotEqual,
    /// `>`
    Greater,
    /// `>=`
    GreaterOrEqual,
    /// `<`
    Less,
    /// `<=`
    LessOrEqual,
}

/// Why an operation has no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ArithmeticError {
    /// The divisor is zero, or zero is raised to a negative power.
    DivisionByZero,
    /// The result does not fit in 64 bits.
    Overflow,
}

impl Operator {
    /// The exact result.
    ///
    /// # Errors
    /// If there is none, or it does not fit.
    pub fn apply(self, left: i64, right: i64) -> Result<i64, ArithmeticError> {
        let result = match self {
            Self::Add => left.checked_add(right),
            Self::Subtract => left.checked_sub(right),
            Self::Multiply => left.checked_mul(right),
            Self::Divide if right == 0 => return Err(ArithmeticError::DivisionByZero),
            Self::Divide => left.checked_div(right),
            Self::Power if left == 0 && right < 0 => return Err(ArithmeticError::DivisionByZero),
            Self::Power => power(left, right),
            Self::Equal => Some((left == right).into()),
            Self::NotEqual => Some((left != right).into()),
            Self::Greater => Some((left > right).into()),
            Self::GreaterOrEqual => Some((left >= right).into()),
            Self::Less => Some((left < right).into()),
            Self::LessOrEqual => Some((left <= right).into()),
        };
        result.ok_or(ArithmeticError::Overflow)
    }

    /// The low 16 bits of the exact result, which is what the machine computes.
    #[expect(clippy::cast_possible_truncation, reason = "words wrap")]
    pub(crate) fn apply_to_words(self, left: i16, right: i16) -> Result<i16, ArithmeticError> {
        match (self, u32::try_from(right)) {
            // The one result that can outgrow 64 bits too.
            (Self::Power, Ok(exponent)) => Ok(left.wrapping_pow(exponent)),
            _ => Ok(self.apply(left.into(), right.into())? as i16),
        }
    }
}

fn power(base: i64, exponent: i64) -> Option<i64> {
    match (base, exponent) {
        (_, 0) => Some(1),
        (-1, _) if exponent % 2 == 0 => Some(1),
        (-1..=1, _) => Some(base),
        (_, ..0) => Some(0),
        _ => base.checked_pow(exponent.try_into().ok()?),
    }
}

impl fmt::Display for ArithmeticError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Self::DivisionByZero => "division by zero",
            Self::Overflow => "overflow: the result does not fit in 64 bits",
        })
    }
}

impl std::error::Error for ArithmeticError {}
