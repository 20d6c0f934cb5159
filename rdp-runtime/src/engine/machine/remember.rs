//! What keeps trials linear: the results of rule calls and loops in text that is read again.
//!
//! A result says where a thread comes to before it next touches the frame that it stands in: at the
//! rule's end, the next `~` or the next change of a count. Up to there the rest of the stack makes
//! no difference. Text that is read for the first time costs nothing here.

use alloc::vec::Vec;

use super::{Lexeme, Machine, Position, Top, UNSCANNED};
use crate::memo::{Key, Memo, STRIDE};
use crate::tables::{Address, Op};

#[derive(Clone, Copy, Debug)]
struct Arrival {
    address: Address,
    mode: u16,
    /// Its count of tokens is that of the stretch alone.
    position: Position,
    token: u16,
    next: Lexeme,
}

#[derive(Debug)]
pub(super) struct Results {
    /// `None` is a failure.
    memo: Memo<Option<Arrival>>,
    /// Where each of the memo's pending results began.
    pending: Vec<(Top, Position)>,
    /// The distance up to which the text has been read before.
    read: usize,
}

impl Default for Results {
    fn default() -> Self {
        Self {
            memo: Memo::new(),
            pending: Vec::new(),
            read: 0,
        }
    }
}

impl Results {
    pub fn clear(&mut self) {
        if self.read > 0 {
            *self = Self::default();
        }
    }

    pub fn pending(&self) -> usize {
        self.pending.len()
    }

    /// Whether a thread that has gone back had got this far.
    pub fn was_reached(&self, distance: usize) -> bool {
        self.read >= distance
    }

    /// The parse proper has come to this distance.
    pub fn pass(&mut self, distance: usize) {
        self.memo.pass(distance);
    }

    pub fn go_back(&mut self, from: usize, to: usize) {
        self.read = self.read.max(from);
        self.memo.jump(from, to);
    }
}

impl Machine<'_, '_> {
    #[inline]
    pub(super) fn is_remembering(&self) -> bool {
        let results = &self.work.results;
        self.trial().is_some_and(|trial| {
            self.thread.position.progress() < results.read || results.pending() > trial.pending
        })
    }

    /// Whether the step `op` from `address` to `next` begins a rule or an iteration that has a result.
    #[inline]
    pub(super) fn is_worth_recalling(&self, op: Op, address: Address, next: Address) -> bool {
        match op {
            Op::Call { rule, .. } => self.program.memoised.binary_search(&rule).is_ok(),
            Op::Return => false,
            _ => next <= address && self.is_new_stride(),
        }
    }

    /// A loop asks for its result once in a stride.
    pub(super) fn is_new_stride(&self) -> bool {
        let stride = self.thread.position.progress() / STRIDE;
        let last = self.work.results.pending.last();
        last.is_none_or(|(top, from)| (*top, from.progress() / STRIDE) != (self.thread.top, stride))
    }

    /// Moves the thread on to its result, if that is known. Returns false if it is a failure.
    pub(super) fn recall(&mut self) -> bool {
        let token = self.token();
        let frame = self.work.stacks.frame(self.thread.top);
        // A rule that leads to the trial's `~` has no result of its own.
        if self.trial().is_none_or(|trial| frame.depth < trial.depth) {
            return true;
        }
        let (thread, results) = (&mut self.thread, &mut self.work.results);
        let from = thread.position;
        // Having left its mode, a thread that stood in another frame would be in another mode.
        let key = Key {
            offset: from.progress(),
            site: thread.address,
            variant: frame.value
                ^ u32::from(frame.mode) << 16
                ^ u32::from(thread.path.is_keyword) << 31,
            block: from.point.block,
            mode: thread.mode,
            token,
        };
        let arrival = match results.memo.recall(key) {
            Some(&Some(arrival)) => arrival,
            Some(None) => return false,
            None => {
                results.pending.push((thread.top, from));
                return true;
            }
        };
        (thread.address, thread.mode) = (arrival.address, arrival.mode);
        (thread.token, thread.next) = (arrival.token, arrival.next);
        thread.position = arrival.position;
        thread.position.taken += from.taken;
        thread.path.is_keyword &= arrival.position.taken == 0;
        (results.memo).jump(from.progress(), arrival.position.progress());
        if thread.token != UNSCANNED && thread.position.taken >= self.history.from {
            self.note_visit();
        }
        true
    }

    /// Before `op`: keeps the results that end there.
    #[inline]
    pub(super) fn keep_results(&mut self, op: Op) {
        let ends = match op {
            Op::Return | Op::Commit | Op::CountEnd => true,
            Op::CountUp(cap) => self.work.stacks.frame(self.thread.top).value < cap,
            _ => false,
        };
        if ends {
            self.arrive();
        }
    }

    fn arrive(&mut self) {
        let Some(earlier) = self.trial().map(|trial| trial.pending) else {
            return;
        };
        let (thread, results) = (&self.thread, &mut self.work.results);
        while let Some(&(top, from)) = results.pending[earlier..].last() {
            if top != thread.top {
                break;
            }
            results.pending.pop();
            let mut arrival = Arrival {
                address: thread.address,
                mode: thread.mode,
                position: thread.position,
                token: thread.token,
                next: thread.next,
            };
            arrival.position.taken -= from.taken;
            let (left, distance) = (results.pending.len(), thread.position.progress());
            results.memo.finish(left, distance, || Some(arrival));
        }
    }

    /// All but the first `earlier` pending results are failures.
    pub(super) fn fail_pending(&mut self, earlier: usize) {
        let results = &mut self.work.results;
        results.pending.truncate(earlier);
        let distance = self.thread.position.progress();
        results.memo.finish(earlier, distance, || None);
    }
}
