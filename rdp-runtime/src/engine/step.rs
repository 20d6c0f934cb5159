//! A parse as tools see it.

use super::Reason;
use crate::Span;
use crate::tables::Address;

/// One step of a parse, over the input as recovery has mended it. What is only tried makes none.
/// Rules and tokens are kinds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "only the generator sees the fields")]
pub enum Step {
    /// The steps up to this offset are left out, and so are the `Leave`s of their calls.
    Resume { offset: usize },
    /// A rule is called. Unless the parse gives up, a `Leave` matches it.
    Enter { rule: u16 },
    /// The innermost call ends.
    Leave,
    /// A rule calls itself with nothing left to do, so one `Leave` ends both calls.
    Restart { rule: u16 },
    /// What the rule has taken so far becomes an operand.
    LeftOperand,
    /// A decision is made, with this token next.
    Choose {
        decision: u32,
        to: Address,
        token: u16,
        span: Span,
        by: Reason,
    },
    /// A token is taken, or the end of the input. A soft keyword may be taken as an `ID`.
    Take {
        token: u16,
        span: Span,
        /// The mode that scanned it.
        mode: u16,
        /// Whether recovery made it up. Its span is then empty.
        invented: bool,
    },
    /// Recovery drops a token, or text that is none.
    Skip { token: u16, span: Span },
}
