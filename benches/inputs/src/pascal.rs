//! The bundled Pascal examples, alone and as one large program.

use fastrand::Rng;

use crate::filled;

/// The bundled grammar.
pub const GRAMMAR: &str = include_str!("../../../grammars/pascal/src/pascal.bnf");

macro_rules! examples {
    ($($name:literal),*) => {
        &[$(($name, include_str!(concat!("../../../grammars/pascal/examples/", $name)))),*]
    };
}

/// The name and text of each example.
pub const EXAMPLES: &[(&str, &str)] = examples!(
    "calculator.pas",
    "concordance.pas",
    "library.pas",
    "lisp.pas",
    "numerics.pas",
    "puzzles.pas",
    "statistics.pas"
);

/// A program of about `bytes` bytes whose procedures are examples drawn at random.
#[must_use]
pub fn program(bytes: usize) -> String {
    let mut rng = Rng::with_seed(4);
    let procedures: Vec<_> = EXAMPLES
        .iter()
        .map(|(_, text)| as_procedure(text))
        .collect();
    let body = filled(bytes, "\n", || {
        procedures[rng.usize(..procedures.len())].clone()
    });
    format!("program large(input, output);\n{body}\nbegin end.\n")
}

fn as_procedure(program: &str) -> String {
    let lines = program
        .trim_end()
        .trim_end_matches('.')
        .lines()
        .map(|line| {
            let is_heading = line.to_ascii_lowercase().starts_with("program ");
            if is_heading { "procedure part;" } else { line }
        });
    lines.collect::<Vec<_>>().join("\n") + ";"
}
