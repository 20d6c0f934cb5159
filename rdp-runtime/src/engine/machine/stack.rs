//! The call stacks of all threads, as one tree of frames in a vector.
//!
//! A stack is the index of its top frame, so saving one costs nothing however deep it is. Frames
//! that a saved stack may hold are frozen. Those above belong to the running thread alone, and
//! are freed as it pops them.

use alloc::vec::Vec;

use crate::tables::Address;

/// A stack: one more than the index of its top frame, or 0 if it is empty.
pub(crate) type Top = u32;

/// A rule call, or the count of a loop within one.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Frame {
    /// The address after the call; 0 for a count.
    pub back: Address,
    /// The loosest operator level that the call may use, or the count.
    pub value: u32,
    /// How many rule calls are under way.
    pub depth: u32,
    /// The rest of the stack.
    pub below: Top,
    /// The caller's mode.
    pub mode: u16,
}

impl Frame {
    /// The frame of a call, for generated code to push after `last`.
    #[inline]
    pub fn call(last: Option<&Self>, back: Address, level: u8, mode: u16) -> Self {
        let frame = Self::count(last);
        Self {
            back,
            value: level.into(),
            depth: frame.depth + 1,
            mode,
            ..frame
        }
    }

    /// The same for a count.
    #[inline]
    pub fn count(last: Option<&Self>) -> Self {
        last.map_or_else(Self::default, |last| Self {
            depth: last.depth,
            below: last.below + 1,
            ..Self::default()
        })
    }
}

#[derive(Debug, Default)]
pub(crate) struct Stacks {
    frames: Vec<Frame>,
    /// How many frames are frozen.
    frozen: usize,
    /// How many stay frozen even when a [`Mark`] is released.
    pinned: usize,
}

/// The state of [`Stacks`] before it was frozen.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Mark {
    length: usize,
    frozen: usize,
}

#[allow(
    clippy::cast_possible_truncation,
    reason = "so many frames would fill 80 GB"
)]
impl Stacks {
    /// Exchanges the frames for those of generated code, and returns the stack that they make.
    pub fn exchange(&mut self, frames: &mut Vec<Frame>) -> Top {
        core::mem::swap(&mut self.frames, frames);
        self.pin();
        self.frames.len() as Top
    }

    #[inline]
    pub fn frame(&self, top: Top) -> Frame {
        let index = (top as usize).wrapping_sub(1);
        self.frames.get(index).copied().unwrap_or_default()
    }

    /// The frames of a stack, innermost first, each with the stack that it tops.
    pub fn frames(&self, mut top: Top) -> impl Iterator<Item = (Top, Frame)> {
        core::iter::from_fn(move || {
            let frame = self.frame(top);
            (top != 0).then(|| (core::mem::replace(&mut top, frame.below), frame))
        })
    }

    #[inline]
    pub fn push(&mut self, frame: Frame) -> Top {
        self.frames.push(frame);
        self.frames.len() as Top
    }

    #[inline]
    pub fn pop(&mut self, top: Top) -> Frame {
        let frame = self.frame(top);
        if top as usize > self.frozen {
            self.frames.truncate(top as usize - 1);
        }
        frame
    }

    /// Keeps all present stacks until the mark is released.
    pub fn freeze(&mut self) -> Mark {
        let length = self.frames.len();
        let frozen = core::mem::replace(&mut self.frozen, length);
        Mark { length, frozen }
    }

    /// Frees the frames that were pushed since `mark`.
    pub fn go_back(&mut self, mark: Mark) {
        self.frozen = mark.length.max(self.pinned);
        self.frames.truncate(self.frozen);
    }

    pub fn release(&mut self, mark: Mark) {
        self.frozen = mark.frozen.max(self.pinned);
    }

    /// Keeps all present stacks for good. A later stack that is higher than the result is new.
    pub fn pin(&mut self) -> Top {
        (self.pinned, self.frozen) = (self.frames.len(), self.frames.len());
        self.pinned as Top
    }

    /// The frames of a stack, outermost first.
    pub fn copy(&self, top: Top) -> Vec<Frame> {
        let mut frames: Vec<_> = self.frames(top).map(|(_, frame)| frame).collect();
        frames.reverse();
        frames
    }

    /// Makes a stack of such frames, and pins it.
    pub fn add(&mut self, frames: &[Frame]) -> Top {
        let top = (frames.iter()).fold(0, |below, &frame| self.push(Frame { below, ..frame }));
        self.pin();
        top
    }

    /// Frees all but one stack, and pins that.
    pub fn keep_only(&mut self, top: Top) -> Top {
        let kept = self.copy(top);
        *self = Self::default();
        self.add(&kept)
    }

    /// Whether two stacks hold the same calls and counts.
    pub fn are_alike(&self, mut one: Top, mut other: Top) -> bool {
        while one != other {
            let (a, b) = (self.frame(one), self.frame(other));
            if (a.back, a.value, a.depth) != (b.back, b.value, b.depth) {
                return false;
            }
            (one, other) = (a.below, b.below);
        }
        true
    }
}
