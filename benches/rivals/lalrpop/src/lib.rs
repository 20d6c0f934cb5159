//! The rivals written with LALRPOP, each on a logos scanner.

pub mod json;
pub mod pascal;
