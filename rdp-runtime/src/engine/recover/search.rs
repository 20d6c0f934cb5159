//! The search for one error's repair: which kinds are tried when, and what any must do to count.

use alloc::string::String;
use alloc::vec::Vec;

use super::contest::Trail;
use super::model::Model;
use super::scene::Scene;
use crate::engine::Vocabulary;
use crate::engine::machine::{Completions, Halt, Lexeme, Machine, Position, Thread, UNSCANNED};
use crate::engine::message::Found;
use crate::scan::{EOF, INVALID, Point};
use crate::tables::TokenKind;
use crate::{Span, sorted};

/// How many tokens must parse after a repair, and how many of them from the error on.
pub(super) const PROOF: usize = 3;

/// How many tokens before an error any small repair is tried.
pub(super) const BACK_UP: usize = 10;

/// A repair that has so many heavier rivals would never be run on.
const MOST_KEPT: usize = 300;

/// Repairs that leave different things open never meet, and each may read to the end of the file.
/// So a step of the contest leaves the lighter ones out once it has read this many tokens.
const ALLOWANCE: usize = 80_000;

/// How a repair is put to the user.
#[derive(Clone, Debug)]
pub(super) enum Advice {
    /// Tokens go out and come in. The new ones stand at this place.
    Tokens(Placement),
    /// A word is a misspelt keyword.
    Misspelt,
    /// Two neighbours change places.
    Swap,
    /// These edits of the text, which may be none, with this help.
    Text(Vec<(Span, String)>, String),
    /// Text is skipped for want of anything better.
    Skip,
    /// So is a keyword's line with all that is indented under it.
    Section,
}

/// Where inserted tokens go, if a line ends between their neighbours.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Placement {
    AfterLast,
    BeforeNext,
    /// On a line of their own, indented so far.
    OwnLine(usize),
}

#[derive(Clone, Debug)]
pub(super) struct Repair {
    /// The index of the token that it starts at.
    pub at: usize,
    pub invented: Vec<u16>,
    /// Where the text goes on, and the index of the token there if the scene has it.
    pub resume: Point,
    pub until: Option<usize>,
    pub advice: Advice,
    pub weight: f64,
    /// Whether it amends the repair of the last error, so that this one is no mistake of its own.
    pub is_sequel: bool,
    /// The threads that are alive after it.
    pub threads: Vec<Thread>,
    /// The position of the next error, once it has been run on. `None` if there is none in sight.
    #[expect(clippy::option_option, reason = "the two kinds of `None` differ")]
    pub reach: Option<Option<Position>>,
}

impl Repair {
    pub fn is_skip(&self) -> bool {
        matches!(self.advice, Advice::Skip | Advice::Section)
    }
}

pub(super) struct Search<'s, 'a, 'src> {
    pub machine: &'s mut Machine<'a, 'src>,
    pub words: Vocabulary<'a>,
    pub scene: &'s Scene<'src>,
    pub found: &'s Found,
    pub model: &'s mut Model,
    /// Those that have passed their proof.
    pub repairs: Vec<Repair>,
    pub trail: Trail,
    /// How many tokens one step of the contest may read.
    pub allowance: usize,
    /// Whether the last error's repair was a guess.
    pub follows_guess: bool,
    pub has_blocks: bool,
    /// Whether a proof may end at more text that is no token.
    pub forgives_bad_text: bool,
}

impl<'s, 'a, 'src> Search<'s, 'a, 'src> {
    pub fn new(
        machine: &'s mut Machine<'a, 'src>,
        words: Vocabulary<'a>,
        scene: &'s Scene<'src>,
        found: &'s Found,
        model: &'s mut Model,
    ) -> Self {
        Self {
            machine,
            words,
            scene,
            found,
            model,
            repairs: Vec::new(),
            trail: Trail::default(),
            allowance: ALLOWANCE,
            follows_guess: false,
            forgives_bad_text: false,
            has_blocks: words.token(TokenKind::Indent).is_some(),
        }
    }

    /// Tries repairs, the costly kinds only where the others meet another error.
    pub fn explore(&mut self, completions: &mut Option<Completions>) {
        let error = self.scene.error;
        let line = self.scene.first_on_line(error).unwrap_or(0);
        let first = error
            .saturating_sub(BACK_UP)
            .min(line.max(error.saturating_sub(4 * BACK_UP)));
        self.learn_what_follows(completions);
        // Text that is no token is wrong in itself, whatever came before. But a token of the main
        // mode may be here because another mode was not ended.
        let is_token = self.found.lexeme.kind != INVALID
            || (self.machine.sole_token(self.scene.text_of(error), 0)).is_some();
        for at in first..=error {
            if at == error || is_token {
                self.edit_one(at, false);
            }
            self.respell(at);
        }
        self.run_on();
        // An error at the mark of a block belongs to the line after it.
        let marks = self.scene.tokens[error..].iter();
        let marks = marks.take_while(|seen| seen.item.is_none() && seen.start == seen.end);
        for at in first..=(error + marks.count()).min(self.scene.tokens.len() - 1) {
            self.drop_line(at);
        }
        self.close_comments(first);
        self.reindent();
        self.look_far_back(first);
        self.run_on();
        let is_mended = self.repairs.iter().any(|repair| !repair.is_skip());
        if !is_mended && self.skip_as_directed(completions) {
            return;
        }
        let reach = self.best_reach();
        if reach != usize::MAX || self.is_doubtful() {
            self.edit_several(first);
            self.run_on();
        }
        let reach = self.best_reach();
        if reach != usize::MAX {
            self.skip(completions, 0, reach);
            let here = self.scene.tokens[error].position;
            self.open_long_token(
                first,
                here.point.offset + reach.saturating_sub(here.distance()),
            );
        }
    }

    /// The threads that the gap at `at` leads to by taking `invented`.
    pub fn threads_after(&mut self, at: usize, invented: &[u16]) -> Vec<Thread> {
        let mut threads = self.scene.tokens[at].threads();
        for &token in invented {
            threads = self.feed(&threads, token);
        }
        threads
    }

    pub fn feed(&mut self, threads: &[Thread], token: u16) -> Vec<Thread> {
        let mut after = Vec::new();
        for thread in threads {
            self.machine.feed(thread, token, &mut after);
        }
        after
    }

    /// Where the text goes on if the tokens from `at` up to `until` give way to `invented`. There
    /// is no such place if one of them is a `DEDENT`.
    pub fn resume_point(&mut self, at: usize, until: usize, invented: &[u16]) -> Option<Point> {
        let removed = self.scene.tokens.get(at..until)?;
        let from = self.scene.tokens[at].position.point;
        let mut point = removed.last().map_or(from, |seen| seen.lexeme.after);
        point.block = self.blocks_after(at, invented);
        for seen in removed {
            point.block = self.block_after_dropping(point.block, &seen.lexeme)?;
        }
        let last = removed.last().map(|seen| seen.lexeme.kind);
        point.last_token = self.last_token(from, last, invented);
        Some(point)
    }

    /// The open blocks after `invented`. Those that it opens hold one line, and those that it closes
    /// stay as ghosts, which end without a `DEDENT`.
    pub fn blocks_after(&mut self, at: usize, invented: &[u16]) -> u32 {
        let mut block = self.scene.tokens[at].position.point.block;
        let blocks = &mut self.machine.cursor.blocks;
        for &token in invented {
            match self.words.kind(token) {
                TokenKind::Indent => {
                    let (_, (columns, count)) = blocks.innermost(block);
                    block = blocks.open(block, (columns + 1, count + 1));
                }
                TokenKind::Dedent => block = blocks.dissolve(block),
                _ => {}
            }
        }
        block
    }

    pub fn block_after_dropping(&mut self, block: u32, lexeme: &Lexeme) -> Option<u32> {
        let is_last = self.machine.is_last(lexeme);
        let blocks = &mut self.machine.cursor.blocks;
        match self.words.kind(lexeme.kind) {
            _ if is_last => None,
            TokenKind::Dedent => None,
            TokenKind::Indent => {
                let width = blocks.innermost(lexeme.after.block).1;
                Some(blocks.open_ghost(block, width))
            }
            _ => Some(block),
        }
    }

    /// What the scanner is to take for the last token, after a repair at `from` whose last dropped
    /// token is `dropped`. Lines and blocks must go on as the text has them.
    pub fn last_token(&self, from: Point, dropped: Option<u16>, invented: &[u16]) -> u16 {
        match (dropped, invented.last().copied()) {
            (Some(dropped), _) if self.words.is_layout(dropped) => dropped,
            (_, Some(last)) if !self.words.is_layout(last) => last,
            (None, _) if from.last_token == EOF || self.words.is_layout(from.last_token) => {
                from.last_token
            }
            (Some(dropped), None) if self.has_blocks => dropped,
            (_, None) => from.last_token,
            _ => INVALID,
        }
    }

    /// Those of `threads` that get a few tokens past `resume`, and past the error if `at` is near
    /// it. They are returned as they stand at `resume`.
    pub fn prove(
        &mut self,
        at: usize,
        threads: &[Thread],
        resume: Point,
        until: Option<usize>,
    ) -> Vec<Thread> {
        let scene = self.scene;
        let mut position = scene.tokens[at].position;
        position.move_to(resume);
        let next = until.unwrap_or(at);
        let from = if next + BACK_UP < scene.error {
            next
        } else {
            next.max(scene.error)
        };
        let mut goal = 0;
        for seen in scene.tokens.iter().skip(from).take(PROOF) {
            let mut after = seen.position;
            after.move_to(seen.lexeme.after);
            goal = after.distance()
                + usize::from(seen.start == seen.end && !self.words.is_line_end(seen.lexeme.kind));
            // The next line may well have a mistake of its own.
            if self.words.is_line_end(seen.lexeme.kind) {
                break;
            }
        }
        if until.is_none() {
            goal = goal
                .min(position.distance() + 40)
                .max(position.distance() + 1);
        }
        let mut alive = Vec::new();
        for thread in threads {
            let mut thread = *thread;
            (thread.position, thread.token, thread.outcomes) = (position, UNSCANNED, usize::MAX);
            let stop = self.stops(&thread, goal);
            let is_forgiven = |stop: Position| {
                self.forgives_bad_text
                    && self.machine.furthest.next.kind == INVALID
                    && stop.taken > position.taken
            };
            if stop.is_none_or(is_forgiven) {
                alive.push(thread);
            }
        }
        alive
    }

    /// Where `thread` gets stuck before the distance `goal`, if it does.
    pub fn stops(&mut self, thread: &Thread, goal: usize) -> Option<Position> {
        let (halt, _) = self.machine.glance(thread, goal);
        let stuck = &self.machine.furthest;
        let is_stuck = halt == Halt::Stuck && stuck.next.span.start < self.machine.cut;
        (is_stuck && stuck.position.distance() < goal).then_some(stuck.position)
    }

    /// Keeps a repair if it passes its proof. `threads` have taken its tokens, and `judge` gives its
    /// weight and advice.
    pub fn consider(
        &mut self,
        (at, invented, threads): (usize, &[u16], &[Thread]),
        (resume, until): (Point, Option<usize>),
        judge: &mut dyn FnMut(&mut Self) -> (f64, Advice),
    ) -> bool {
        let threads = self.prove(at, threads, resume, until);
        if threads.is_empty() {
            return false;
        }
        let (weight, advice) = judge(self);
        self.keep(Repair {
            at,
            invented: invented.into(),
            resume,
            until,
            advice,
            weight,
            is_sequel: false,
            threads,
            reach: None,
        });
        true
    }

    /// The heaviest come first.
    pub fn keep(&mut self, repair: Repair) {
        sorted::insert(&mut self.repairs, repair, |repair| !repair.weight.to_bits());
        let is_hopeless = |repair: &Repair| repair.reach.is_none() && !repair.is_skip();
        let mut tail = self.repairs.iter().skip(MOST_KEPT);
        if let Some(index) = tail.position(is_hopeless) {
            self.repairs.remove(MOST_KEPT + index);
        }
    }
}
