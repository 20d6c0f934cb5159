//! What generated code calls to try a way and come back, and to ask the engine what it cannot
//! decide by itself.

use super::{Input, Parsed, Stop};
use crate::engine::{self, Frame};
use crate::memo::{Key, Memo, STRIDE};
use crate::scan::Place;

/// For each call or loop that is worth it: where it ended, or `None` if it failed.
pub(super) type Results<'src> = Memo<Option<Place<'src>>>;

/// Where a trial began.
#[derive(Debug)]
pub struct Trial<'src> {
    place: Place<'src>,
    pending: usize,
    /// For parsers before format 3, whose failed calls leave it lowered.
    calls_left: u32,
    callers: usize,
}

/// A rule call or a loop, in a trial, whose result may be worth remembering.
#[derive(Debug)]
pub struct Pending {
    earlier: usize,
    /// The stretch of the input in which a loop last asked for its result.
    stride: usize,
}

#[allow(clippy::missing_errors_doc, reason = "every error here is a `Stop`")]
impl<'src, N, E> Input<'src, N, E> {
    /// Begins a trial at the next token.
    #[inline]
    pub fn begin_trial(&mut self) -> Trial<'src> {
        let cx = &mut self.0.cx;
        if cx.open_trials == 0 {
            cx.results.pass(cx.cursor.span().start);
        }
        cx.open_trials += 1;
        Trial {
            place: cx.cursor.place,
            pending: cx.results.pending(),
            calls_left: cx.calls_left,
            callers: cx.callers.len(),
        }
    }

    /// Goes back to where `trial` began, and says whether it parsed. It fails only if the trial
    /// nested too deeply, which ends the parse.
    #[inline]
    pub fn end_trial(&mut self, trial: &Trial<'src>, outcome: &Parsed<()>) -> Parsed<bool> {
        let cx = &mut self.0.cx;
        if cx.too_deep {
            return Err(Stop(()));
        }
        // Nothing between a failure and its trial has another way to try.
        let reached = cx.cursor.span().start;
        cx.results.finish(trial.pending, reached, || None);
        cx.cursor.place = trial.place;
        cx.results.jump(reached, cx.cursor.span().start);
        cx.calls_left = trial.calls_left;
        cx.callers.truncate(trial.callers);
        cx.open_trials -= 1;
        Ok(outcome.is_ok())
    }

    /// Begins a rule call or a loop, for [`Self::recall`] and [`Self::remember`].
    #[inline]
    #[must_use]
    pub fn pending(&self) -> Pending {
        Pending {
            earlier: self.0.cx.results.pending(),
            stride: self.0.cx.cursor.span().start / STRIDE,
        }
    }

    /// Whether the result of the rule or loop `site` is known at this token. If so, the input has
    /// moved past it, or this fails as it did. `variant` stands for its hidden arguments.
    #[inline]
    pub fn recall(&mut self, site: u32, variant: u32) -> Parsed<bool> {
        let cx = &mut self.0.cx;
        let (offset, place) = (cx.cursor.span().start, &cx.cursor.place);
        let key = Key {
            offset,
            site,
            variant,
            block: place.block,
            mode: place.mode,
            token: place.token,
        };
        let Some(&result) = cx.results.recall(key) else {
            return Ok(false);
        };
        cx.cursor.place = result.ok_or(Stop(()))?;
        cx.results.jump(offset, cx.cursor.span().start);
        Ok(true)
    }

    /// The same for the rest of a loop, which asks only when it has come some way.
    #[inline]
    pub fn recall_rest(&mut self, pending: &mut Pending, site: u32, variant: u32) -> Parsed<bool> {
        let stride = self.0.cx.cursor.span().start / STRIDE;
        if core::mem::replace(&mut pending.stride, stride) == stride {
            return Ok(false);
        }
        self.recall(site, variant)
    }

    /// The rule call or loop has ended before the next token.
    #[inline]
    pub fn remember(&mut self, pending: &Pending) {
        let cx = &mut self.0.cx;
        let (offset, place) = (cx.cursor.span().start, &cx.cursor.place);
        cx.results.finish(pending.earlier, offset, || Some(*place));
    }

    /// Notes for the engine a call of a rule with operators of `level`, from which its program
    /// goes on at `back`.
    #[inline]
    pub fn push_call(&mut self, back: u32, level: u8) {
        let cx = &mut self.0.cx;
        let frame = Frame::call(cx.callers.last(), back, level, cx.cursor.place.mode);
        cx.callers.push(frame);
    }

    /// Notes for the engine a loop that counts its iterations.
    #[inline]
    pub fn push_count(&mut self) {
        let callers = &mut self.0.cx.callers;
        callers.push(Frame::count(callers.last()));
    }

    /// Notes one more iteration of that loop, up to `cap`.
    #[inline]
    pub fn count_up(&mut self, cap: u32) {
        if let Some(frame) = self.0.cx.callers.last_mut() {
            frame.value = frame.value.saturating_add(1).min(cap);
        }
    }

    /// The call or loop that was noted last has ended.
    #[inline]
    pub fn pop_frame(&mut self) {
        self.0.cx.callers.pop();
    }

    /// Whether the next token, a soft keyword, is an `ID` for the decision at `address`.
    pub fn reads_as_identifier(&mut self, address: u32) -> bool {
        engine::oracle::reads_as_identifier(self.0.cx.question(address))
    }

    /// Where the engine's program goes from the decision at `address`, on the tokens to come.
    pub fn way_from(&mut self, address: u32) -> u32 {
        engine::oracle::way_from(self.0.cx.question(address))
    }
}

impl<'src> super::Cx<'src> {
    fn question(&mut self, address: u32) -> engine::oracle::Question<'_, 'src> {
        engine::oracle::Question {
            oracle: &mut self.oracle,
            tables: &self.tables,
            scan: &self.scan,
            cursor: &mut self.cursor,
            callers: &mut self.callers,
            prefix: self.options.prefix,
            address,
        }
    }
}
