//! One run of a parser: its options, the context that actions see, its passes and its outcome.

mod context;
#[cfg(feature = "std")]
mod include;
mod input;
mod log;
mod options;
mod outcome;
mod passes;

pub use context::{Cx, FieldsCx, Stop};
#[cfg(feature = "std")]
pub use include::SourceStore;
pub use input::{Input, Parsed, integer, real};
pub(crate) use log::Log;
pub use options::Options;
pub use outcome::Outcome;
pub use passes::{Rules, interpret, run};
#[cfg(feature = "driver")]
pub(crate) use passes::{Run, TreeOf, run_with};

/// All that the runtime knows about a grammar.
///
/// Tokens, rules and named brackets are numbered in that order, as kinds.
#[derive(Clone, Copy, Debug)]
#[allow(
    clippy::struct_excessive_bools,
    reason = "each is a directive of its own"
)]
pub struct Tables<'a> {
    /// The name of each kind: a literal in single quotes, anything else by its name.
    pub names: &'a [&'a str],
    /// The kind of the first rule.
    pub first_rule: u16,
    /// The kind after the last rule.
    pub first_bracket: u16,
    /// The kind of the start rule.
    pub start: u16,
    /// `LABEL`, by kind.
    pub labels: &'a [(u16, &'a str)],
    /// The engine's program.
    pub program: &'a [u32],
    /// `PASSES`.
    pub passes: u32,
    /// `MAX_DEPTH`.
    pub max_depth: u32,
    /// `MAX_ERRORS`.
    pub max_errors: u32,
    /// `MAX_WARNINGS`.
    pub max_warnings: u32,
    /// Whether the grammar has a tree directive.
    pub builds_tree: bool,
    /// Whether nodes labelled `#` stay.
    pub keeps_epsilon: bool,
    /// `RETAIN_COMMENTS`.
    pub keeps_comments: bool,
}

/// Prints a line of `-R`, indented for `depth` enclosing calls.
#[cfg_attr(not(feature = "std"), allow(unused_variables))]
pub(crate) fn trace(depth: usize, verb: &str, rule: &str) {
    #[cfg(feature = "std")]
    {
        use std::io::Write;
        // A trace that cannot be written is no reason to stop the parse.
        let _ = writeln!(
            std::io::stderr(),
            "{:indent$}{verb} {rule}",
            "",
            indent = 2 * depth.min(40)
        );
    }
}
