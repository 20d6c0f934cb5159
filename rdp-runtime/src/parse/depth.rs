//! Keeps the calls of generated code within the limits on nesting and on stack.
#![allow(clippy::missing_errors_doc, reason = "every error here is a `Stop`")]

use super::context::Stopped;
use super::{Cx, Input, Parsed, Stop};

/// How deep a rule call is. Each passes it to the next, which keeps it in a register.
#[derive(Clone, Copy, Debug)]
pub struct Depth {
    calls_left: u32,
}

/// Roughly where the stack ends at present. It grows downwards on every platform that Rust has.
#[inline]
pub(super) fn stack_address() -> usize {
    let marker = core::mem::MaybeUninit::<u8>::uninit();
    marker.as_ptr().addr()
}

impl<N, E> Input<'_, N, E> {
    /// The depth outside every rule.
    #[inline]
    #[must_use]
    pub fn top(&self) -> Depth {
        let calls_left = self.0.cx.max_depth;
        Depth { calls_left }
    }

    /// The depth of a rule that is called at `caller`, if the limits allow the call.
    #[inline]
    pub fn descend(&mut self, caller: Depth) -> Parsed<Depth> {
        let cx = &mut self.0.cx;
        match caller.calls_left.checked_sub(1) {
            Some(calls_left) if stack_address() >= cx.stack_floor => Ok(Depth { calls_left }),
            _ => Err(too_deep(cx, caller)),
        }
    }

    /// `-R`: says that `rule`, which has that `depth`, is entered or left.
    pub fn trace_at(&self, depth: Depth, verb: &str, rule: &str) {
        let callers = self.0.cx.max_depth - depth.calls_left - 1;
        crate::engine::trace(callers as usize, verb, rule);
    }
}

/// Parsers before format 3 keep their depth in `Cx`.
impl<N, E> Input<'_, N, E> {
    /// Begins a rule call.
    #[inline]
    pub fn enter(&mut self) -> Parsed<()> {
        self.0.cx.calls_left = self.descend(self.kept_depth())?.calls_left;
        Ok(())
    }

    /// Ends a rule call.
    #[inline]
    pub fn leave(&mut self) {
        self.0.cx.calls_left += 1;
    }

    /// [`Self::trace_at`] the depth of the call that is open.
    pub fn trace(&self, verb: &str, rule: &str) {
        self.trace_at(self.kept_depth(), verb, rule);
    }

    #[inline]
    fn kept_depth(&self) -> Depth {
        let calls_left = self.0.cx.calls_left;
        Depth { calls_left }
    }
}

#[cold]
fn too_deep(cx: &mut Cx<'_>, caller: Depth) -> Stop {
    (cx.too_deep, cx.calls_left) = (true, caller.calls_left);
    if caller.calls_left > 0 {
        cx.stopped = Some(Stopped::OutOfStack);
    }
    Stop(())
}
