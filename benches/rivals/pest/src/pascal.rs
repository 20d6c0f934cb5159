//! Pascal by pest. Every rule that can be silent is, so that it builds as few pairs as it can.

use pest::Parser;

#[derive(pest_derive::Parser)]
#[grammar = "pascal.pest"]
struct Pascal;

/// Whether `text` is a Pascal program.
#[must_use]
pub fn recognise(text: &str) -> bool {
    Pascal::parse(Rule::program, text).is_ok()
}
