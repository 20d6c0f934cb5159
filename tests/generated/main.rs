//! Generated parsers as their users meet them. Each module has its grammar beside it.

mod actions;
mod ast;
mod clashes;
mod expansions;
mod extensions;
mod passes;
mod quoted;
mod released;
mod stale;
mod trees;
mod values;
mod well_formed;
