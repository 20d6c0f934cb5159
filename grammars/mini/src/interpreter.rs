//! Evaluation for minicalc and minicond.
//!
//! The parser goes through the branch of an `if` that is not taken too. So a fault such as a
//! division by zero is only a value, and becomes an error when a statement that runs needs it.

use mvm::ArithmeticError;
use rdp_runtime::{Cx, Span};

use crate::language::{Sign, printed};

/// What an expression gives: a number, or its first fault and the operator that had it.
pub type Value = Result<i64, (ArithmeticError, Span)>;

pub fn apply(left: Value, sign: Sign, right: Value) -> Value {
    let result = sign.operator.apply(left?, right?);
    result.map_err(|error| (error, sign.span))
}

/// The number that a statement needs, unless it is not to run: nothing runs after an error.
pub fn demand(cx: &mut Cx<'_>, value: Value) -> Option<i64> {
    if cx.has_errors() {
        return None;
    }
    value.map_err(|(error, span)| cx.error_at(span, error)).ok()
}

pub fn print_number(cx: &mut Cx<'_>, value: Value) {
    if let Some(number) = demand(cx, value) {
        print!("{number}");
    }
}

pub fn print_string(cx: &Cx<'_>, string: &str) {
    if !cx.has_errors() {
        print!("{}", printed(string));
    }
}
