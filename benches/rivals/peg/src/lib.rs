//! The rival written with peg.

pub mod json;
