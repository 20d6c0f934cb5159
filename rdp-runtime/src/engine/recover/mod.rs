//! The first phase: it finds each syntax error, and edits the input so that the parse gets past it.
//!
//! Every repair invents some tokens at one place and drops some text after them. Each is given a
//! weight: how likely the mistake is, times how much more like the rest of the file the result
//! looks. The heaviest are then run on, and one that soon meets another error loses to one that does
//! not. A `fix` is offered only if the winner outweighs all its rivals together several times over.

mod advice;
mod alignment;
mod contest;
mod lines;
mod lookalike;
mod model;
mod scene;
mod search;
mod skip;
mod tokens;
mod unclosed;

use alloc::vec::Vec;
use core::ops::Range;

use model::Model;
use scene::Scene;
use search::Search;

use super::Vocabulary;
use super::machine::{Completions, Halt, Machine, Thread};
use super::message::{self, Found};
use crate::{Diagnostic, Span};

/// How many tokens before an error a repair may be.
const HISTORY: usize = 12_000;

/// How often recovery tries again where it has got no further, before it gives up.
const RETRIES: usize = 16;

/// A syntax error, and its repair.
pub(super) struct Mistake {
    pub diagnostic: Diagnostic<Span>,
    /// The end of the last token that the parse was stuck at.
    pub found_end: usize,
    /// The numbers of its edits.
    pub edits: Range<usize>,
    /// Whether it helps to point to a bracket that they close.
    pub names_opener: bool,
}

/// What the scout does after an error.
enum Next {
    GoOn(Thread),
    /// The rest of the input is known to parse.
    Cured,
    GiveUp,
}

pub(super) struct Recovery<'m, 'a, 'src> {
    machine: &'m mut Machine<'a, 'src>,
    words: Vocabulary<'a>,
    model: Model,
    completions: Option<Completions>,
    pub mistakes: Vec<Mistake>,
    /// The distance of the furthest error, and how often the scout has been stuck since with no gain.
    furthest_error: Option<(usize, usize)>,
    /// Whether the last repair was a guess, which a later error may be the result of.
    was_unsure: bool,
    /// The last line of a merge conflict whose first has been reported.
    conflict_end: Option<Span>,
    /// What can come where the machine's input is cut off.
    pub expected_at_cut: Vec<u16>,
}

impl<'m, 'a, 'src> Recovery<'m, 'a, 'src> {
    pub fn new(machine: &'m mut Machine<'a, 'src>, words: Vocabulary<'a>) -> Self {
        Self {
            machine,
            words,
            model: Model::default(),
            completions: None,
            mistakes: Vec::new(),
            furthest_error: None,
            was_unsure: false,
            conflict_end: None,
            expected_at_cut: Vec::new(),
        }
    }

    /// Goes on from the machine's last run, which was from `start` and came to `halt`, and leaves
    /// its edits in the machine. After `room` errors it notes one more, and stops there unless the
    /// `whole` input is to be mended. Returns whether it has got to the end.
    pub fn scout(&mut self, start: Thread, mut halt: Halt, room: usize, whole: bool) -> bool {
        let mut base = start;
        while halt == Halt::Stuck {
            let is_last = !whole && self.mistakes.len() >= room;
            base = match self.recover(&base, is_last) {
                Next::GoOn(next) => next,
                Next::Cured => return true,
                Next::GiveUp => return false,
            };
            base.top = self.machine.work.stacks.keep_only(base.top);
            halt = (self.machine).scout(&base, |it| it.run(&base, usize::MAX, None));
        }
        halt == Halt::Accepted
    }

    /// Reports the error that the scout met on its way from `base`, and mends it unless it
    /// `is_last`.
    fn recover(&mut self, base: &Thread, is_last: bool) -> Next {
        let (machine, words) = (&mut *self.machine, self.words);
        let stuck = machine.furthest;
        // A repair may have misled a lookahead or a trial, so that the scout stops short of it.
        let distance = stuck.position.distance();
        let is_early = stuck.position.edits < machine.edits.len();
        let (furthest, retries) = match self.furthest_error {
            Some((last, retries)) if is_early || distance <= last => (last, retries + 1),
            _ => (distance, 0),
        };
        self.furthest_error = Some((furthest, retries));
        machine.edits.truncate(stuck.position.edits);
        machine.drop_milestones_after(&stuck);
        if is_early && retries == 1 {
            machine.drop_milestones_after(base);
            return Next::GoOn(*base);
        }
        let from = stuck.position.taken.saturating_sub(HISTORY);
        let milestone = machine
            .last_milestone(|it| (base.position.taken + 1..from).contains(&it.position.taken));
        let base = &milestone.unwrap_or(*base);
        let history = machine.retrace(base, usize::MAX, from, &stuck);
        let found = Found::new(machine, &stuck);
        let is_at_cut = found.lexeme.span.start >= machine.cut;
        let at_error = history.at_error.threads(stuck.position, stuck.next);
        let expected = message::expected(machine, &at_error, found.lexeme.kind);
        if is_at_cut {
            self.expected_at_cut = expected.iter().map(|item| item.token).collect();
            return Next::GiveUp;
        }
        let mut diagnostic = words.syntax_error(machine, &found, &expected, at_error.last());
        diagnostic.incomplete = self.mistakes.is_empty() && found.is_incomplete(machine);
        let edits = machine.edits.len()..machine.edits.len();
        let mut mistake = Mistake {
            diagnostic,
            found_end: found.lexeme.span.end,
            edits,
            names_opener: found.fault.is_none(),
        };
        let scene = Scene::new(machine, words, history.gaps, &found);
        let is_stale = self
            .conflict_end
            .is_some_and(|line| line.range().contains(&found.lexeme.span.start));
        let is_new = retries == 0 && !is_stale;
        let Some(scene) = scene.filter(|_| retries <= RETRIES && !(is_last && is_new)) else {
            self.mistakes.extend(is_new.then_some(mistake));
            return Next::GiveUp;
        };

        scene.teach(&mut self.model);
        let mut search = Search::new(machine, words, &scene, &found, &mut self.model);
        search.follows_guess = self.was_unsure;
        if retries > 0 {
            search.skip(&mut self.completions, retries - 1, usize::MAX);
        } else if !search.merge_conflict(&mut self.conflict_end) {
            search.explore(&mut self.completions);
        }
        // Skips are bounded by their rivals, which may all have been dropped since.
        let winner = search.winner().or_else(|| {
            search.skip(&mut self.completions, 0, usize::MAX);
            search.winner()
        });
        let Some((repair, share)) = winner else {
            self.mistakes.extend(is_new.then_some(mistake));
            return Next::GiveUp;
        };
        let is_sure = search.advise(&mut mistake, &repair, share);
        self.was_unsure = !is_sure;
        search.machine.edits.extend(repair.edits(&scene));
        let base = scene.settled_before(repair.at).unwrap_or(*base);
        search.machine.drop_milestones_after(&base);
        // The scout has to find where a prefix ends.
        let may_be_cured = matches!(repair.reach, Some(None)) && !search.machine.prefix;
        let is_cured = may_be_cured && search.is_cured(base);
        mistake.edits.end = self.machine.edits.len();
        match self.mistakes.last_mut() {
            Some(last) if !is_new || repair.is_sequel => {
                (last.found_end, last.edits.end) = (mistake.found_end, mistake.edits.end);
                if !is_stale {
                    last.diagnostic.fix = None;
                    last.diagnostic.more_fixes.clear();
                }
            }
            _ => self.mistakes.push(mistake),
        }
        if is_cured {
            Next::Cured
        } else {
            Next::GoOn(base)
        }
    }
}

fn is_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}
