//! The threads that came to each place between two tokens. Repairs are tried from there.

use alloc::vec::Vec;

use super::stack::Stacks;
use super::{Lexeme, Machine, Path, Position, Thread, Top, UNSCANNED};
use crate::Span;
use crate::tables::Address;

/// How many threads are kept for a gap, and for the error.
const THREADS: usize = 6;
const THREADS_AT_ERROR: usize = 2048;

/// A place between two tokens.
#[derive(Clone, Debug)]
pub(crate) struct Gap {
    pub position: Position,
    /// The token after it, as the last thread scanned that.
    pub next: Lexeme,
    pub visits: Visits,
}

/// What tells the threads at one gap apart. Whole threads would fill megabytes at each error.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Visit {
    address: Address,
    pub top: Top,
    pub mode: u16,
    outcomes: usize,
}

/// The threads that came to a gap.
#[derive(Clone, Debug, Default)]
pub(crate) struct Visits {
    /// Most gaps have only a last one, and so allocate nothing.
    earlier: Vec<Visit>,
    last: Option<Visit>,
    /// The parse proper, if it came first. Nothing that it had done then depends on what follows.
    pub settled: Option<Visit>,
}

impl Visit {
    fn of(thread: &Thread) -> Self {
        Self {
            address: thread.address,
            top: thread.top,
            mode: thread.mode,
            outcomes: thread.outcomes,
        }
    }

    /// The thread as it stands before the token `next`, which it has yet to scan.
    pub fn thread(self, position: Position, next: Lexeme) -> Thread {
        Thread {
            address: self.address,
            top: self.top,
            mode: self.mode,
            position,
            token: UNSCANNED,
            next,
            outcomes: self.outcomes,
            path: Path::default(),
        }
    }
}

impl Visits {
    /// In the order that they came. The parse proper comes last.
    pub fn iter(&self) -> impl Iterator<Item = Visit> {
        self.earlier.iter().chain(&self.last).copied()
    }

    /// The same as threads.
    pub fn threads(&self, position: Position, next: Lexeme) -> Vec<Thread> {
        self.iter().map(|it| it.thread(position, next)).collect()
    }

    /// Adds `visit` in place of a recent one that is alike, or of one in the middle if there are
    /// `most` already.
    fn add(&mut self, visit: Visit, most: usize, stacks: &Stacks) {
        let is_alike = |other: &Visit| {
            other.address == visit.address && stacks.are_alike(other.top, visit.top)
        };
        let Some(last) = self.last.replace(visit).filter(|last| !is_alike(last)) else {
            return;
        };
        let earlier = &mut self.earlier;
        let recent = earlier.len().saturating_sub(THREADS - 1);
        if let Some(known) = earlier[recent..].iter().position(is_alike) {
            earlier.remove(recent + known);
        } else if earlier.len() + 1 == most {
            earlier.remove(most / 2);
        }
        earlier.push(last);
    }
}

#[derive(Debug)]
pub(crate) struct History {
    /// How many tokens lie before the first gap that is kept.
    pub from: usize,
    /// In the order of the input. Modes that cut it up differently have gaps of their own.
    pub gaps: Vec<Gap>,
    /// The token that the error is at, with the open block there.
    error: (Span, u32, bool),
    /// The threads that came to that token.
    pub at_error: Visits,
    /// The index of the gap that was visited last.
    latest: usize,
}

impl Default for History {
    fn default() -> Self {
        Self {
            from: usize::MAX,
            gaps: Vec::new(),
            error: Default::default(),
            at_error: Visits::default(),
            latest: 0,
        }
    }
}

fn place_of(thread: &Thread) -> (Span, u32, bool) {
    let point = thread.position.point;
    let start = Span::at(thread.next.span.start);
    (start, point.block, point.line_supplied)
}

impl Machine<'_, '_> {
    /// Runs `thread` again up to `goal`, and keeps the gaps after the first `from` tokens. `error`
    /// is the thread that got stuck furthest on.
    pub fn retrace(
        &mut self,
        thread: &Thread,
        goal: usize,
        from: usize,
        error: &Thread,
    ) -> History {
        self.history = History {
            from,
            error: place_of(error),
            ..History::default()
        };
        self.run(thread, goal, None);
        core::mem::take(&mut self.history)
    }

    /// The thread has scanned its next token.
    pub(super) fn note_visit(&mut self) {
        let (thread, history) = (&self.thread, &mut self.history);
        let (visit, stacks) = (Visit::of(thread), &mut self.work.stacks);
        stacks.pin();
        let order = |position: &Position| (position.distance(), position.taken);
        let (key, gaps) = (order(&thread.position), &mut history.gaps);
        let is_at = |gap: Option<&Gap>| gap.is_some_and(|gap| order(&gap.position) == key);
        let is_first = gaps.last().is_none_or(|last| order(&last.position) < key);
        let index = if is_first {
            gaps.len()
        } else if is_at(gaps.get(history.latest + 1)) {
            history.latest + 1
        } else {
            gaps.partition_point(|gap| order(&gap.position) < key)
        };
        if !is_at(gaps.get(index)) {
            let is_settled = is_first && self.work.alternatives.is_empty();
            let gap = Gap {
                position: thread.position,
                next: thread.next,
                visits: Visits {
                    settled: is_settled.then_some(visit),
                    ..Visits::default()
                },
            };
            gaps.insert(index, gap);
        }
        (history.latest, gaps[index].next) = (index, thread.next);
        gaps[index].visits.add(visit, THREADS, stacks);
        if place_of(thread) == history.error && !thread.next.invented {
            history.at_error.add(visit, THREADS_AT_ERROR, stacks);
        }
    }
}
