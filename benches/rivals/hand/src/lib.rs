//! Parsers written by hand with speed in mind: the mark that generated ones must meet.

pub mod json;
pub mod pascal;

/// How deep either parser lets its input nest.
const MAX_DEPTH: u32 = 1000;
