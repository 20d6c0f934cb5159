//! States of the scout that a later run can set out from, so that work near an error or a cursor
//! need not read all that lies before it.

use alloc::vec::Vec;

use super::{Frame, Halt, Machine, Thread};

/// How many bytes lie between two, and how many more for each frame that one has to copy.
const STRIDE: usize = 1 << 13;
const STRIDE_A_FRAME: usize = 16;

/// When there are so many, every other one goes. So the older they are, the further apart.
const MOST: usize = 64;

/// The parse proper, where no trial or lookahead has been before it.
#[derive(Clone, Debug)]
pub(crate) struct Milestone {
    pub thread: Thread,
    /// Its own copy of its stack, outermost first.
    frames: Vec<Frame>,
}

impl Machine<'_, '_> {
    /// Does `run`, which takes `thread` as far as it gets, and leaves milestones on its way.
    pub fn scout(&mut self, thread: &Thread, run: impl FnOnce(&mut Self) -> Halt) -> Halt {
        self.next_milestone = thread.position.distance() + STRIDE;
        let halt = run(self);
        self.next_milestone = usize::MAX;
        halt
    }

    /// Drops those that a change to the input after `thread` may have made untrue.
    pub fn drop_milestones_after(&mut self, thread: &Thread) {
        let distance = thread.position.distance();
        (self.milestones).retain(|it| it.thread.position.distance() < distance);
    }

    /// The thread of the last milestone that `suits`.
    pub fn last_milestone(&mut self, suits: impl Fn(&Thread) -> bool) -> Option<Thread> {
        let milestone = self.milestones.iter().rfind(|it| suits(&it.thread))?;
        Some(Thread {
            top: self.work.stacks.add(&milestone.frames),
            ..milestone.thread
        })
    }

    /// The parse proper has taken a token at or past [`Self::next_milestone`].
    #[cold]
    pub(super) fn leave_milestone(&mut self) {
        let thread = self.thread;
        self.next_milestone = thread.position.distance() + STRIDE;
        if self.work.results.was_reached(thread.position.progress()) {
            return;
        }
        let frames = self.work.stacks.copy(thread.top);
        self.next_milestone += STRIDE_A_FRAME * frames.len();
        if self.milestones.len() == MOST {
            let mut is_kept = true;
            self.milestones.retain(|_| {
                is_kept = !is_kept;
                is_kept
            });
        }
        self.milestones.push(Milestone { thread, frames });
    }
}
