//! What indentation says about brackets. A closer that is left out, or an opener, is noticed long
//! after its place; but from that place on, the lines no longer line up with the rules.

use alloc::vec::Vec;

use super::scene::Scene;
use super::search::{Repair, Search};
use crate::engine::Vocabulary;
use crate::engine::machine::{Edit, Machine, Observer, Reason, Thread};
use crate::scan::EOF;
use crate::sorted;
use crate::tables::{Address, Op, Role};

/// At how many lines far before the error repairs are tried: those that are out of line, and
/// those that the model finds most unusual.
const MISALIGNED: usize = 8;
const UNUSUAL: usize = 6;

/// How likely a line is to be out of line in a correct file.
const OUT_OF_LINE: f64 = 0.03;

/// How many repairs are held against the indentation, and how many bytes past the error.
const FINALISTS: usize = 6;
const BEYOND: usize = 2000;

/// How likely it is that the last repair was only half right, if that was a guess.
const SEQUEL: f64 = 30.0;

/// A rule call, or a pair of brackets in one, once it has a token.
#[derive(Clone, Copy)]
struct Construct {
    /// Of the line that it starts on, and whether it starts that line.
    indent: usize,
    starts_line: bool,
    is_bracket: bool,
    /// The rule that it last called at the start of a line, and that line's indentation.
    last_child: Option<(u16, usize)>,
}

/// Follows a parse, and notes the lines that are out of line.
#[derive(Clone)]
struct Judge<'s> {
    scene: &'s Scene<'s>,
    words: Vocabulary<'s>,
    open: Vec<Construct>,
    /// The rules whose calls have begun since the last token.
    fresh: Vec<u16>,
    /// The end of the last token, and the indentation of its line.
    end: usize,
    indent: usize,
    /// The offsets of those lines' first tokens.
    faults: Vec<usize>,
}

impl Observer for Judge<'_> {
    fn operation(&mut self, op: Op, machine: &mut Machine<'_, '_>) {
        match op {
            Op::Call { rule, .. } => self.fresh.push(rule),
            Op::Return if self.fresh.pop().is_some() => {}
            Op::Return => {
                while self
                    .open
                    .pop()
                    .is_some_and(|construct| construct.is_bracket)
                {}
            }
            Op::Match { token, role, .. } if token != EOF && !self.words.is_layout(token) => {
                let ends_rule =
                    machine.program.ops[machine.thread.address as usize + 1] == Op::Return;
                let closes = role == Role::Closes || ends_rule && self.words.is_keyword(token);
                self.take(&machine.thread, role, closes);
            }
            _ => {}
        }
    }

    fn choice(&mut self, _: u32, _: Address, _: Reason, _: &Thread) {}
}

impl Judge<'_> {
    fn take(&mut self, thread: &Thread, role: Role, closes: bool) {
        let (next, base) = (&thread.next, self.scene.base);
        let mut line = None;
        if !next.invented {
            let (start, end) = (
                next.span.start.saturating_sub(base),
                next.span.end.saturating_sub(base),
            );
            line = self
                .scene
                .item(
                    next.kind,
                    (core::mem::replace(&mut self.end, end), start),
                    false,
                )
                .indent;
            if let (Some(indent), Some(within)) = (line, self.open.last_mut()) {
                let is_out_of_line = if closes && self.fresh.is_empty() {
                    indent != within.indent
                } else {
                    // Only a rule's own keywords, such as `else`, line up with its start.
                    let is_inside = within.is_bracket || !within.starts_line;
                    let is_own = self.words.is_keyword(next.kind);
                    indent < within.indent || indent == within.indent && is_inside && !is_own
                };
                // The items of one list line up with each other.
                let is_astray = self.fresh.first().is_some_and(|&child| {
                    let sibling = within.last_child.replace((child, indent));
                    sibling.is_some_and(|(rule, other)| rule == child && other != indent)
                });
                self.faults
                    .extend((is_out_of_line || is_astray).then_some(start));
            }
            self.indent = line.unwrap_or(self.indent);
        }
        if role == Role::Closes
            && self.fresh.is_empty()
            && self.open.last().is_some_and(|last| last.is_bracket)
        {
            self.open.pop();
        }
        let construct = |is_bracket, child: Option<&u16>| Construct {
            indent: self.indent,
            starts_line: line.is_some(),
            is_bracket,
            last_child: child.copied().zip(line),
        };
        let calls = (1..=self.fresh.len()).map(|inner| construct(false, self.fresh.get(inner)));
        self.open.extend(calls);
        self.open
            .extend((role == Role::Opens).then(|| construct(true, None)));
        self.fresh.clear();
    }
}

impl<'s> Search<'s, '_, '_> {
    /// Tries repairs before the token `near`, at the lines that look wrong.
    pub(super) fn look_far_back(&mut self, near: usize) {
        let (scene, known) = (self.scene, self.repairs.len());
        let mut places = Vec::new();
        if let Some(start) = scene.first_settled().filter(|_| !self.has_blocks) {
            let mut judge = self.judge(&start);
            self.machine.run(
                &start,
                scene.tokens[scene.error].position.distance() + 1,
                Some(&mut judge),
            );
            // One closer too few puts all that follow out of line, up to the error.
            let (faults, half) = (&judge.faults, MISALIGNED / 2);
            let chosen = faults
                .iter()
                .enumerate()
                .filter(|(index, _)| *index < half || index + 2 * half >= faults.len());
            places.extend(
                chosen.map(|(_, &start)| scene.tokens.partition_point(|seen| seen.start < start)),
            );
        }
        let mut unusual = Vec::new();
        for (index, seen) in scene.tokens[..near]
            .iter()
            .enumerate()
            .filter(|(_, seen)| seen.indent().is_some())
        {
            let mut items = scene.items(index);
            let items = [items.next(), items.next()].map(|item| {
                item.unwrap_or(super::model::Item {
                    kind: EOF,
                    indent: None,
                })
            });
            let chance = self.model.chance(seen.context, &items, true);
            sorted::insert(&mut unusual, (chance.to_bits(), index), |place| place.0);
            unusual.truncate(UNUSUAL);
            if scene.text_of(index) == "else" {
                self.try_synonyms(index);
            }
        }
        places.extend(unusual.iter().map(|place| place.1));
        let mut gaps = Vec::new();
        for &first in places.iter().filter(|&&first| first < scene.tokens.len()) {
            // The line before it may be the one that is wrong.
            let above = first
                .checked_sub(1)
                .and_then(|last| scene.first_on_line(last));
            for at in above.into_iter().chain(first.saturating_sub(1)..=first) {
                if at < near && !gaps.contains(&at) {
                    gaps.push(at);
                    self.edit_one(at, true);
                    self.drop_line(at);
                }
            }
        }
        if self.follows_guess && self.repairs.len() >= known {
            self.amend_last_repair(near);
        }
    }

    /// Tries to open or close one more bracket where the last repair was.
    fn amend_last_repair(&mut self, near: usize) {
        let scene = self.scene;
        let next_line = scene
            .tokens
            .iter()
            .take(near)
            .position(|seen| seen.indent().is_some());
        let others = core::mem::take(&mut self.repairs);
        for at in [Some(0), next_line.filter(|&at| at > 0)]
            .into_iter()
            .flatten()
            .filter(|&at| at < near)
        {
            let is_there = self
                .machine
                .edits
                .last()
                .is_some_and(|edit| edit.to == scene.tokens[0].position.point);
            let threads = scene.tokens[at].threads();
            for token in self.words.tokens().filter(|_| is_there) {
                let after = self.feed(&threads, token);
                self.try_tokens(at, 0, &[token], &after);
            }
        }
        for mut repair in core::mem::replace(&mut self.repairs, others) {
            (repair.is_sequel, repair.weight) = (true, SEQUEL);
            self.keep(repair);
        }
    }

    /// If the best repairs leave different numbers of lines out of line, that decides.
    pub(super) fn weigh_alignment(&mut self) {
        let floor = self.repairs.first().map_or(0.0, |best| best.weight * 1e-5);
        let count = self
            .repairs
            .iter()
            .take(FINALISTS)
            .take_while(|repair| repair.weight > floor)
            .count();
        let finalists = &self.repairs[..count];
        let is_spread = finalists.iter().any(|repair| {
            self.scene.first_on_line(repair.at) != self.scene.first_on_line(finalists[0].at)
        });
        let first = finalists
            .iter()
            .map(|repair| repair.at)
            .min()
            .filter(|_| is_spread && !self.has_blocks);
        let (Some(start), Some(fork)) = (
            self.scene.first_settled(),
            first.and_then(|first| self.scene.settled_before(first)),
        ) else {
            return;
        };
        let mut judge = self.judge(&start);
        if fork.position.taken > start.position.taken {
            self.machine
                .run(&start, fork.position.distance(), Some(&mut judge));
        }
        let fork = if fork.position.taken > start.position.taken {
            self.machine.thread
        } else {
            start
        };
        let error = self.scene.tokens[self.scene.error].position.distance();
        let reaches = self.repairs[..count]
            .iter()
            .filter_map(|repair| repair.reach?);
        let goal = reaches
            .map(|reach| reach.distance())
            .fold(error + BEYOND, usize::min);
        let mut repairs = core::mem::take(&mut self.repairs);
        let (effort, mut faults) = (self.machine.effort, Vec::new());
        for repair in &repairs[..count] {
            if faults.len() > 1 && self.has_spent_since(effort) {
                break;
            }
            faults.push(self.faults_after(repair, &fork, goal, judge.clone()));
        }
        let (fewest, most) = (
            faults.iter().min().copied().unwrap_or(0),
            faults.iter().max().copied().unwrap_or(0),
        );
        for (index, mut repair) in repairs.drain(..).enumerate() {
            let is_text = repair.is_skip();
            for _ in fewest
                ..faults
                    .get(index)
                    .map_or(most, |&own| own.max(fewest + usize::from(is_text)))
                    .min(fewest + 3)
            {
                repair.weight *= OUT_OF_LINE;
            }
            self.keep(repair);
        }
    }

    fn faults_after(
        &mut self,
        repair: &Repair,
        fork: &Thread,
        goal: usize,
        mut judge: Judge<'_>,
    ) -> usize {
        let known = self.machine.edits.len();
        self.machine.edits.extend(repair.edits(self.scene));
        self.machine.run(fork, goal, Some(&mut judge));
        self.machine.edits.truncate(known);
        judge.faults.len()
    }

    fn judge(&self, start: &Thread) -> Judge<'s> {
        let offset = start.position.point.offset;
        Judge {
            scene: self.scene,
            words: self.words,
            open: Vec::new(),
            fresh: Vec::new(),
            end: offset,
            indent: self.scene.indentation(offset).1,
            faults: Vec::new(),
        }
    }
}

impl Repair {
    /// What makes the machine read the input so.
    pub(super) fn edits(&self, scene: &Scene<'_>) -> impl Iterator<Item = Edit> {
        let from = scene.tokens[self.at].position;
        let edit = move |invents, to| Edit { from, invents, to };
        let drop = (self.resume != from.point).then(|| edit(None, self.resume));
        self.invented
            .iter()
            .map(move |&token| edit(Some(token), from.point))
            .chain(drop)
    }
}
