//! Token patterns run from tables.
//!
//! `rdp parse` runs every pattern this way. A generated scanner does so only for a pattern too
//! large to be code, or one that can read far ahead in vain and then lose to a shorter token:
//! `/a+b/` beside `/a/`. Tried afresh at each `a`, that would take quadratic time, so the places
//! from which it is known to fail are remembered.

use alloc::collections::BTreeMap;

use super::{Cursor, Found, INVALID, run_of, run_until};

/// A failure is remembered at every offset that is a multiple of this.
const STRIDE: usize = 16;

/// A deterministic automaton on bytes. State 0 is dead and state 1 is the start.
#[derive(Clone, Copy, Debug)]
pub struct Automaton<'a> {
    /// Tells this automaton from the others of its grammar.
    pub id: usize,
    /// The column of each byte in `next`.
    pub columns: &'a [u8; 256],
    /// The length of a row in `next`.
    pub width: usize,
    /// The successors of each state.
    pub next: &'a [u16],
    /// This state and all later ones accept.
    pub first_accepting: u16,
    /// For each state that has one, a way over the bytes on which it stays. May be empty.
    pub shortcuts: &'a [Option<Shortcut>],
}

/// The bytes on which a state stays where it is.
#[derive(Clone, Copy, Debug)]
pub struct Shortcut {
    /// Inclusive ranges; repeat one to fill the array.
    pub class: [(u8, u8); 4],
    /// Whether the state stays on these bytes, or on all others.
    pub inside: bool,
}

/// Offsets and states from which an automaton accepts nothing more, each with where it stops.
#[derive(Clone, Debug, Default)]
pub(super) struct DeadEnds {
    known: BTreeMap<(usize, usize, u16), usize>,
    furthest: usize,
}

impl Automaton<'_> {
    /// Matches `token` at `start` in the cursor's file.
    #[inline]
    pub fn run(&self, cursor: &mut Cursor<'_>, start: usize, token: u16) -> Found {
        let (text, base) = (cursor.bytes(), cursor.place.base);
        let careful = base + start < cursor.dead_ends.furthest;
        let (mut state, mut at) = (1, start);
        let (mut accepted, mut known_end) = ((state, start), None);
        while at < text.len() {
            let next = self.step(state, text[at]);
            if next == 0 {
                break;
            }
            (state, at) = (next, at + 1);
            if careful {
                if at % STRIDE == 0
                    && let Some(&end) = cursor.dead_ends.known.get(&(base + at, self.id, state))
                {
                    known_end = Some(end);
                    break;
                }
            } else if let Some(Some(Shortcut { class, inside })) =
                self.shortcuts.get(usize::from(state))
            {
                at = if *inside {
                    run_of(text, at, class)
                } else {
                    run_until(text, at, class)
                };
            }
            if state >= self.first_accepting {
                accepted = (state, at);
            }
        }
        let end = known_end.unwrap_or(at);
        if at - accepted.1 > STRIDE {
            self.remember(cursor, accepted, at, end);
        }
        if accepted.1 == start {
            (INVALID, end)
        } else {
            (token, accepted.1)
        }
    }

    #[inline]
    fn step(&self, state: u16, byte: u8) -> u16 {
        self.next[usize::from(state) * self.width + usize::from(self.columns[usize::from(byte)])]
    }

    #[cold]
    fn remember(
        &self,
        cursor: &mut Cursor<'_>,
        (mut state, from): (u16, usize),
        to: usize,
        end: usize,
    ) {
        let (text, base) = (cursor.bytes(), cursor.place.base);
        for (at, &byte) in (from + 1..).zip(&text[from..to]) {
            state = self.step(state, byte);
            if at % STRIDE == 0 {
                cursor
                    .dead_ends
                    .known
                    .insert((base + at, self.id, state), end);
            }
        }
        cursor.dead_ends.furthest = cursor.dead_ends.furthest.max(base + to);
    }
}
