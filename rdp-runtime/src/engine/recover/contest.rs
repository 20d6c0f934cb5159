//! The contest between repairs: each is run on to its next error, and the likeliest story wins.

use alloc::vec::Vec;

use super::search::{Advice, PROOF, Repair, Search};
use crate::engine::machine::{Completions, Halt, Position, Thread};
use crate::scan::INVALID;

/// How many bytes past the error a repair is followed. Those that differ in what they leave open
/// often part only at the end of a long block.
const HORIZON: usize = 1 << 18;

/// How many bytes past the error the model learns from.
const PREVIEW: usize = 1 << 13;

/// How many repairs are run on at one time.
const MOST_RUN: usize = 120;

/// A repair that weighs less than this share of one with no error in sight is not run on.
const NEGLIGIBLE: f64 = 0.01;

/// What it costs a repair to meet its next error a stretch of bytes sooner than another does, and
/// how many stretches count.
const FALLS_SHORT: f64 = 0.16;
const STRETCH: usize = 6;
const STRETCHES: usize = 10;

/// How many tokens after a repair show that the next error is not part of this one.
const GOES_WELL: usize = 6;

/// The states that repairs have passed through, and what comes of each. Most repairs soon come to
/// the same state, and need be followed no further.
pub(super) type Trail = Vec<(Thread, Fate)>;

#[derive(Clone, Copy)]
pub(super) enum Fate {
    Error(Position),
    Accepted,
    OutOfSight,
}

impl Search<'_, '_, '_> {
    /// Shows the model the text after the error, as far as that parses after a rough repair.
    pub(super) fn learn_what_follows(&mut self, completions: &mut Option<Completions>) {
        let error = self.scene.tokens[self.scene.error].position.distance();
        if self.model.learnt > PREVIEW * 2
            || self.scene.text.len() < self.scene.tokens[self.scene.error].end + 200
        {
            return;
        }
        self.skip(completions, 0, usize::MAX);
        self.run_on();
        let best = self
            .repairs
            .iter()
            .rev()
            .max_by_key(|repair| distance(repair.reach.unwrap_or(Some(Position::default()))));
        if let Some(&thread) = best.and_then(|repair| repair.threads.first()) {
            let history = self.machine.retrace(&thread, error + PREVIEW, 0, &thread);
            let mut sequel = self.scene.like();
            let file = thread.position.point.file;
            let gaps = history
                .gaps
                .into_iter()
                .take_while(|gap| gap.next.after.file == file);
            sequel.lay_out(self.words, gaps.skip(2).collect());
            sequel.teach(self.model);
        }
        self.repairs.clear();
    }

    /// Finds the next error after each repair that could win.
    pub(super) fn run_on(&mut self) {
        let (mut floor, mut left) = (0.0, MOST_RUN);
        let effort = self.machine.effort;
        for index in 0..self.repairs.len() {
            if self.repairs[index].weight < floor || left == 0 || self.has_spent_since(effort) {
                break;
            }
            if self.repairs[index].reach.is_none() {
                left -= 1;
                let mut best = Some(Position::default());
                for thread in self.repairs[index].threads.clone() {
                    let reach = match self.follow(thread) {
                        Fate::Error(position) => Some(position),
                        Fate::Accepted | Fate::OutOfSight => None,
                    };
                    best = if distance(reach) >= distance(best) {
                        reach
                    } else {
                        best
                    };
                }
                self.repairs[index].reach = Some(best);
            }
            if matches!(self.repairs[index].reach, Some(None)) {
                floor = f64::max(floor, self.repairs[index].weight * NEGLIGIBLE);
            }
        }
        // One far back may change nothing. An invented quote gets far by swallowing text, so it
        // counts only if it leaves no error.
        let error = self.scene.tokens[self.scene.error].position.distance();
        let mut repairs = core::mem::take(&mut self.repairs);
        repairs.retain(|repair| match repair.reach {
            Some(Some(reach)) if !repair.is_skip() => {
                reach.distance() > error && !self.opens_text(repair)
            }
            _ => true,
        });
        self.repairs = repairs;
    }

    /// Whether a step that began at this effort has used its allowance. If so, the next gets less.
    pub(super) fn has_spent_since(&mut self, effort: usize) -> bool {
        let is_spent = self.machine.effort.wrapping_sub(effort) > self.allowance;
        if is_spent {
            self.allowance /= 2;
        }
        is_spent
    }

    /// Whether `repair` begins a rule whose mode takes even a space as text.
    fn opens_text(&self, repair: &Repair) -> bool {
        repair.threads.iter().all(|thread| {
            let is_text = |space: Vec<u16>| !space.is_empty();
            self.enters_mode(repair.at, thread)
                && self
                    .machine
                    .tokens_of(" ", thread.mode)
                    .is_some_and(is_text)
        })
    }

    /// Whether the parse from `base` is known to get to the end of the edited input. The contest
    /// has mostly been there already.
    pub(super) fn is_cured(&mut self, base: Thread) -> bool {
        let is_accepted = |fate| matches!(fate, Fate::Accepted);
        self.trail.iter().any(|state| is_accepted(state.1)) && is_accepted(self.follow(base))
    }

    fn follow(&mut self, mut thread: Thread) -> Fate {
        let horizon = self.scene.tokens[self.scene.error].position.distance() + HORIZON;
        let known = self.trail.len();
        // Threads stop at the same distances, so that they can be compared.
        let mut grid = 63;
        let fate = loop {
            let goal = (thread.position.distance() | grid) + 1;
            grid = grid * 4 + 3;
            let (mut halt, waiting) = self.machine.glance(&thread, goal);
            if let Some(waiting) = waiting {
                if let Some(fate) = self.meet(waiting, known) {
                    break fate;
                }
                halt = self.machine.run(&waiting, goal, None);
            }
            let stuck = &self.machine.furthest;
            if halt == Halt::Stuck && stuck.next.span.start < self.machine.cut {
                break Fate::Error(stuck.position);
            }
            thread = self.machine.thread;
            if halt == Halt::Accepted {
                break Fate::Accepted;
            } else if halt != Halt::Arrived || thread.position.distance() > horizon {
                break Fate::OutOfSight;
            } else if let Some(fate) = self.meet(thread, known) {
                break fate;
            }
        };
        self.trail[known..]
            .iter_mut()
            .for_each(|state| state.1 = fate);
        fate
    }

    /// What comes of the state of `thread`, if that is among the first `known` of the trail. If
    /// not, it is added.
    fn meet(&mut self, thread: Thread, known: usize) -> Option<Fate> {
        if thread.position.edits < self.machine.edits.len() {
            return None;
        }
        let stacks = &self.machine.work.stacks;
        let twin = self.trail[..known].iter().find(|(other, _)| {
            (other.position.point, other.address) == (thread.position.point, thread.address)
                && stacks.are_alike(other.top, thread.top)
        });
        let fate = twin.map(|twin| twin.1);
        if fate.is_none() {
            self.trail.push((thread, Fate::OutOfSight));
        }
        fate
    }

    /// The distance of the furthest error that a repair has run on to, skips aside.
    pub(super) fn best_reach(&self) -> usize {
        let mending = self.repairs.iter().filter(|repair| !repair.is_skip());
        mending
            .filter_map(|repair| repair.reach)
            .map(distance)
            .max()
            .unwrap_or(0)
    }

    /// Where a repair has gone well for a while and then meets an error, that is a mistake of its
    /// own, which no skip may hide.
    fn drop_greedy_skips(&mut self) {
        let (scene, here) = (self.scene, &self.scene.tokens[self.scene.error]);
        let mut limit = usize::MAX;
        for repair in &self.repairs {
            let (Some(Some(reach)), Some(thread)) = (repair.reach, repair.threads.first()) else {
                continue;
            };
            let taken = reach
                .taken
                .saturating_sub(here.position.taken.max(thread.position.taken));
            let next = self.machine.lexeme_at(reach.point, here.lexeme.mode);
            let is_respelt = matches!(repair.advice, Advice::Text(..)) && next.kind == INVALID;
            let next = next.span.start.saturating_sub(scene.base);
            let line = scene.line_start(next.min(scene.text.len()));
            if line > here.start && line >= repair.resume.offset && !repair.is_skip() {
                limit = limit.min(line + 1);
            } else if taken >= GOES_WELL || is_respelt {
                limit = limit.min(reach.point.offset);
            }
            // What parses after one more token is no rubbish.
            let is_insertion = (repair.at, repair.until) == (scene.error, Some(scene.error));
            if is_insertion && repair.invented.len() == 1 && taken > PROOF {
                let kept = scene.tokens.get(scene.error + PROOF - 1);
                limit = limit.min(kept.map_or(usize::MAX, |seen| seen.end));
            }
        }
        let is_respelt = |repair: &Repair| matches!(repair.advice, Advice::Text(..));
        let has_habit = here.lexeme.kind == INVALID && self.repairs.first().is_some_and(is_respelt);
        self.repairs.retain(|repair| match repair.advice {
            Advice::Skip => repair.resume.offset < limit,
            Advice::Tokens(_) if has_habit => repair.resume.offset < limit,
            _ => true,
        });
    }

    /// Whether the best repair leaves text so unusual that a wider one may well be better.
    pub(super) fn is_doubtful(&self) -> bool {
        let best = self
            .repairs
            .iter()
            .find(|repair| matches!(repair.reach, Some(None)));
        best.is_none_or(|best| !matches!(best.advice, Advice::Text(..) | Advice::Misspelt))
    }

    /// The best repair, and the share of all weight that it has with those that give the same tokens.
    /// The repairs that are left are its rivals, with their final weights.
    pub(super) fn winner(&mut self) -> Option<(Repair, f64)> {
        self.run_on();
        self.drop_greedy_skips();
        self.run_on();
        let reaches = self.repairs.iter().filter_map(|repair| repair.reach);
        let furthest = reaches.map(distance).max().unwrap_or(0);
        for mut repair in core::mem::take(&mut self.repairs) {
            let Some(reach) = repair.reach.map(distance) else {
                continue;
            };
            let mut penalty = 1.0;
            for _ in 0..((furthest - reach) / STRETCH).min(STRETCHES) {
                penalty *= FALLS_SHORT;
            }
            repair.weight *= penalty;
            self.keep(repair);
        }
        self.weigh_alignment();
        let all: f64 = self.repairs.iter().map(|repair| repair.weight).sum();
        let mut best = (0, 0.0);
        for (index, repair) in self.repairs.iter().enumerate().take(6) {
            let alike = self
                .repairs
                .iter()
                .filter(|other| self.give_same_tokens(repair, other));
            let weight: f64 = alike.map(|other| other.weight).sum();
            // It must be able to speak for those that it shares its weight with.
            if weight > best.1 * 1.001 && repair.weight > weight * NEGLIGIBLE {
                best = (index, weight);
            }
        }
        let winner = self.repairs.get(best.0)?.clone();
        let mut rivals = core::mem::take(&mut self.repairs);
        rivals.retain(|rival| !self.give_same_tokens(&winner, rival));
        self.repairs = rivals;
        Some((winner, best.1 / all))
    }

    fn give_same_tokens(&self, one: &Repair, other: &Repair) -> bool {
        if (one.at, &one.invented, one.resume.offset)
            == (other.at, &other.invented, other.resume.offset)
        {
            return one.resume.block == other.resume.block;
        }
        let (Some(one_until), Some(other_until)) = (one.until, other.until) else {
            return false;
        };
        let (from, to) = (one.at.min(other.at), one_until.max(other_until));
        let length = |repair: &Repair, until| repair.at + repair.invented.len() + to - until;
        let token = |repair: &Repair, until: usize, index: usize| {
            let index = match index.checked_sub(repair.at) {
                None => index,
                Some(new) if new < repair.invented.len() => return (repair.invented[new], ""),
                Some(new) => until + new - repair.invented.len(),
            };
            let kind = self.scene.tokens[index].lexeme.kind;
            (
                kind,
                self.words
                    .literal(kind)
                    .map_or(self.scene.text_of(index), |_| ""),
            )
        };
        length(one, one_until) == length(other, other_until)
            && (from..length(one, one_until))
                .all(|index| token(one, one_until, index) == token(other, other_until, index))
    }
}

fn distance(reach: Option<Position>) -> usize {
    reach.map_or(usize::MAX, |position| position.distance())
}
