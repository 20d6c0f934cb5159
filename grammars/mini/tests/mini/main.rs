//! Tests of the five programs. `cases.jsonl` holds random programs with the output of an
//! independent evaluator.

mod agreement;
mod errors;
mod grammars;
mod paper;
mod random;
mod tools;
mod walk_through;
