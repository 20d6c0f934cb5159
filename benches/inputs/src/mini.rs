//! Programs in mini, with conditions and loops. They parse, but are not meant to be run.

use fastrand::Rng;

use crate::{filled, joined, pick};

const NAMES: &[&str] = &["a", "b", "count", "total", "limit", "next"];

/// A program of about `bytes` bytes.
#[must_use]
pub fn program(bytes: usize) -> String {
    let rng = &mut Rng::with_seed(5);
    filled(bytes, "", || {
        let line = if rng.u8(..6) == 0 {
            declaration(rng)
        } else {
            statement(rng, 0)
        };
        line + ";\n"
    })
}

fn declaration(rng: &mut Rng) -> String {
    let variables = joined(rng.usize(1..4), ", ", || {
        if rng.bool() {
            assignment(rng)
        } else {
            pick(rng, NAMES).to_owned()
        }
    });
    format!("int {variables}")
}

fn statement(rng: &mut Rng, depth: usize) -> String {
    let line = format!("\n{}", "  ".repeat(depth));
    match rng.usize((2 * depth).min(6)..12) {
        0..3 => {
            let choice = format!(
                "if {} then{line}  {}",
                condition(rng),
                statement(rng, depth + 1)
            );
            if rng.bool() {
                format!("{choice}{line}else {}", statement(rng, depth + 1))
            } else {
                choice
            }
        }
        3..6 => {
            let body = joined(rng.usize(2..5), ";", || {
                format!("{line}  {}", statement(rng, depth + 1))
            });
            format!("while {} do begin{body}{line}end", condition(rng))
        }
        6..8 => format!(
            r#"print("{} is ", {}, "\n")"#,
            pick(rng, NAMES),
            expression(rng)
        ),
        _ => assignment(rng),
    }
}

fn assignment(rng: &mut Rng) -> String {
    format!("{} = {}", pick(rng, NAMES), expression(rng))
}

fn condition(rng: &mut Rng) -> String {
    format!(
        "{} {} {}",
        expression(rng),
        pick(rng, &["<", "<=", "==", "!=", ">=", ">"]),
        operand(rng)
    )
}

fn expression(rng: &mut Rng) -> String {
    match rng.u8(..12) {
        0..5 => format!(
            "{} {} {}",
            expression(rng),
            pick(rng, &["+", "-", "*", "/", "**"]),
            operand(rng)
        ),
        5 => format!("-{}", operand(rng)),
        _ => operand(rng),
    }
}

fn operand(rng: &mut Rng) -> String {
    match rng.u8(..10) {
        0 => format!("({})", expression(rng)),
        1..4 => rng.u8(..).to_string(),
        _ => pick(rng, NAMES).to_owned(),
    }
}
