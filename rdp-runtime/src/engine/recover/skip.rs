//! The last resort: text is skipped, and rules under way are finished with the fewest tokens, until
//! the parse can go on.

use alloc::vec::Vec;

use super::search::{Advice, PROOF, Repair, Search};
use crate::engine::machine::{Completions, Lexeme, Thread, UNSCANNED};
use crate::scan::{EOF, INVALID, Point};
use crate::tables::Op;

/// Of the enclosing calls that would go on at one address, so many of the innermost are tried.
const SAME_PLACE: u8 = 6;

/// How many tokens may be invented, besides some for each call under way.
const MOST_INVENTED: usize = 10_000;

/// After the first place where the parse can go on, so many more tokens are looked at for rivals.
const RIVALS: usize = 16;

/// How many runs of tokens that lead nowhere are remembered.
const REMEMBERED: usize = 16_381;

/// How likely a skip is, beside a token that is left out, and what each token of it costs.
const SKIP: f64 = 1e-4;
const EACH: f64 = 0.4;

/// The shortest way from the error to the end.
struct Ending {
    tokens: Vec<u16>,
    /// The thread after so many of them, where it is worth going on from there.
    threads: Vec<(usize, Thread)>,
}

/// The text that is skipped so far.
#[derive(Clone, Copy)]
struct Skipped {
    count: usize,
    point: Point,
    last: Option<u16>,
    /// The token after it.
    next: Lexeme,
}

impl Search<'_, '_, '_> {
    /// Skips `least` tokens or more. Only a skip that ends before the distance `limit` counts, unless
    /// there is no repair at all yet.
    pub(super) fn skip(
        &mut self,
        completions: &mut Option<Completions>,
        least: usize,
        limit: usize,
    ) {
        let ending = self.ending(completions, 0);
        self.skip_on(&ending, self.nothing_skipped(), least, limit);
    }

    /// `RECOVER`: skips to one of its tokens, and ends the rule. Returns false outside such a rule.
    pub(super) fn skip_as_directed(&mut self, completions: &mut Option<Completions>) -> bool {
        let Some((depth, set)) = self.directive() else {
            return false;
        };
        let mut ending = self.ending(completions, depth);
        let mut skipped = self.nothing_skipped();
        while !self.machine.program.set_has(set, skipped.next.kind) {
            let Some(more) = self.skip_one(skipped) else {
                break;
            };
            skipped = more;
        }
        let Some(&(count, thread)) = ending.threads.first() else {
            return false;
        };
        self.repairs.clear();
        // The token is the rule's own last, unless it can be the first after it.
        for skipped in [Some(skipped), self.skip_one(skipped)]
            .into_iter()
            .flatten()
        {
            if self.machine.takes(&thread, skipped.next.kind) {
                let resume = self.resume_after(&skipped, &ending.tokens[..count]);
                self.keep_skip(&ending.tokens[..count], resume, thread, skipped.count);
                return true;
            }
        }
        // Should the author's token lead nowhere, that is still the same error.
        ending.threads.retain(|later| later.0 >= count);
        self.skip_on(&ending, skipped, 0, usize::MAX);
        true
    }

    /// The depth of the innermost call that has a `RECOVER`, and its tokens. Calls that need no
    /// choice belong to the error: it is inside those rules.
    fn directive(&mut self) -> Option<(u32, u32)> {
        let program = self.machine.program;
        let set_of = |rule| {
            program
                .recover
                .iter()
                .find(|entry| entry.0 == rule)
                .map(|entry| entry.1)
        };
        let thread = self.scene.tokens[self.scene.error].threads().pop()?;
        let stacks = &self.machine.work.stacks;
        let (mut address, mut depth, mut inner) =
            (thread.address, stacks.frame(thread.top).depth, None);
        while let op @ (Op::Call { to, .. } | Op::Jump(to)) = program.ops[address as usize] {
            if let Op::Call { rule, .. } = op {
                depth += 1;
                inner = set_of(rule).map(|set| (depth, set)).or(inner);
            }
            address = to;
        }
        inner.or_else(|| {
            let mut frames = stacks.frames(thread.top);
            frames.find_map(|(_, frame)| {
                Some((frame.depth, set_of(self.machine.rule_called(frame.back)?)?))
            })
        })
    }

    /// With a `depth` above 0, only the threads that have ended the call of that depth are kept.
    fn ending(&mut self, completions: &mut Option<Completions>, depth: u32) -> Ending {
        let program = self.machine.program;
        let completions = completions.get_or_insert_with(|| Completions::new(program));
        let mut ending = Ending {
            tokens: Vec::new(),
            threads: Vec::new(),
        };
        let Some(mut thread) = self.scene.tokens[self.scene.error].threads().pop() else {
            return ending;
        };
        let most = MOST_INVENTED + 16 * self.machine.work.stacks.frame(thread.top).depth as usize;
        let mut visits = alloc::vec![0; program.ops.len()];
        let mut has_left = depth == 0;
        while ending.tokens.len() < most {
            let before = thread;
            let Some((token, shallowest)) = self.machine.complete(&mut thread, completions) else {
                break;
            };
            has_left |= shallowest < depth;
            let seen = &mut visits[before.address as usize];
            if has_left && (*seen < SAME_PLACE || token == EOF) {
                *seen = SAME_PLACE.min(*seen + 1);
                ending.threads.push((ending.tokens.len(), before));
            }
            if token == EOF {
                break;
            }
            ending.tokens.push(token);
        }
        ending
    }

    fn nothing_skipped(&self) -> Skipped {
        let here = &self.scene.tokens[self.scene.error];
        Skipped {
            count: 0,
            point: here.position.point,
            last: None,
            next: here.lexeme,
        }
    }

    /// Of a token that runs over several lines in some mode, only the first line is skipped.
    fn skip_one(&mut self, skipped: Skipped) -> Option<Skipped> {
        let next = skipped.next;
        let mut point = next.after;
        point.block = self.block_after_dropping(skipped.point.block, &next)?;
        let text = self.words.sources.text(next.span);
        let is_text = next.mode != 0 && next.kind != INVALID && !self.words.is_layout(next.kind);
        let cut = text
            .bytes()
            .skip(1)
            .take(1000)
            .position(|byte| byte == b'\n')
            .filter(|_| is_text);
        if let Some(cut) = cut.filter(|_| point.offset >= text.len()) {
            point.offset -= text.len() - 1 - cut;
        }
        Some(Skipped {
            count: skipped.count + 1,
            point,
            last: Some(next.kind),
            next: self.machine.lexeme_at(point, next.mode),
        })
    }

    fn resume_after(&mut self, skipped: &Skipped, invented: &[u16]) -> Point {
        let from = self.scene.tokens[self.scene.error].position.point;
        let mut point = skipped.point;
        point.last_token = self.last_token(from, skipped.last, invented);
        let block = self.blocks_after(self.scene.error, invented);
        if block != from.block {
            let blocks = &mut self.machine.cursor.blocks;
            let width = blocks.innermost(point.block).1;
            point.block = if point.block == from.block {
                block
            } else {
                blocks.open_ghost(block, width)
            };
        }
        point
    }

    fn skip_on(&mut self, ending: &Ending, mut skipped: Skipped, least: usize, limit: usize) {
        let from = self.scene.tokens[self.scene.error].position;
        let (had_repairs, has_modes) = (
            !self.repairs.is_empty(),
            self.machine.program.modes.len() > 1,
        );
        // Wrong text repeats itself, and remembering that keeps a long skip quick.
        let mut takers: Vec<Option<Vec<usize>>> =
            alloc::vec![None; self.machine.program.kinds.len()];
        let mut useless: Vec<[u16; PROOF]> = Vec::new();
        let (mut first_success, mut recent) = (None, [EOF; PROOF]);
        loop {
            let more = self.skip_one(skipped);
            let mut position = from;
            position.move_to(skipped.point);
            let is_enough = first_success.is_some_and(|first| skipped.count > first + RIVALS);
            if is_enough
                || had_repairs && (position.distance() > limit || skipped.count > 20 * RIVALS)
            {
                return;
            }
            let mut is_known = skipped.count < least && more.is_some();
            if skipped.count > 4 * RIVALS && more.is_some() {
                let mut ahead = skipped.next;
                for kind in &mut recent {
                    *kind = ahead.kind;
                    ahead = self.machine.lexeme_at(ahead.after, ahead.mode);
                }
                let slot = recent.iter().fold(0, |hash, &kind| {
                    (hash * 131 + usize::from(kind)) % REMEMBERED
                });
                useless.resize(REMEMBERED, [EOF; PROOF]);
                is_known |= core::mem::replace(&mut useless[slot], recent) == recent;
            }
            let kind = if has_modes || self.machine.is_last(&skipped.next) {
                INVALID
            } else {
                skipped.next.kind
            };
            let takers = takers[usize::from(kind)].get_or_insert_with(|| {
                let is_any = kind == INVALID || self.machine.program.is_soft(kind);
                let all = 0..ending.threads.len();
                all.filter(|&index| is_any || self.machine.takes(&ending.threads[index].1, kind))
                    .collect()
            });
            for &index in takers.iter().filter(|_| !is_known) {
                let (count, mut thread) = ending.threads[index];
                let invented = &ending.tokens[..count];
                let resume = self.resume_after(&skipped, invented);
                (thread.position, thread.token, thread.outcomes) = (from, UNSCANNED, usize::MAX);
                thread.position.move_to(resume);
                if (count > 0 || skipped.count > 0) && self.lasts(&thread) {
                    self.keep_skip(invented, resume, thread, skipped.count);
                    first_success.get_or_insert(skipped.count);
                }
            }
            match more {
                Some(more) => skipped = more,
                None if first_success.is_some()
                    || had_repairs
                    || self.machine.is_last(&skipped.next) =>
                {
                    break;
                }
                // No rule goes on at this `DEDENT`, so it is dropped with its block.
                None => {
                    skipped.point = skipped.next.after;
                    (skipped.count, skipped.last) = (skipped.count + 1, Some(skipped.next.kind));
                    skipped.next = self.machine.lexeme_at(skipped.point, skipped.next.mode);
                }
            }
        }
        // The shortest ending is not always read as it is meant. The next try starts from there.
        if let (true, Some(&(count @ 1.., thread))) =
            (self.repairs.is_empty(), ending.threads.last())
        {
            let resume = self.resume_after(&skipped, &ending.tokens[..count]);
            self.keep_skip(&ending.tokens[..count], resume, thread, skipped.count);
        }
    }

    /// Whether `thread` takes a few tokens, or all that are left on a line of its own.
    fn lasts(&mut self, thread: &Thread) -> bool {
        let goal = thread.position.distance() + 64;
        self.stops(thread, goal).is_none_or(|stuck| {
            let taken = stuck.taken - thread.position.taken;
            taken >= PROOF || taken > 0 && self.words.is_layout(stuck.point.last_token)
        })
    }

    fn keep_skip(&mut self, invented: &[u16], resume: Point, mut thread: Thread, skipped: usize) {
        (thread.position, thread.token) = (self.scene.tokens[self.scene.error].position, UNSCANNED);
        thread.position.move_to(resume);
        let mut weight = SKIP * self.surprise();
        for _ in 0..(skipped + 2 * invented.len()).min(400) {
            weight *= EACH;
        }
        self.keep(Repair {
            at: self.scene.error,
            invented: invented.into(),
            resume,
            until: Some(self.scene.error + skipped)
                .filter(|&until| until < self.scene.tokens.len()),
            advice: Advice::Skip,
            weight,
            is_sequel: false,
            threads: alloc::vec![thread],
            reach: None,
        });
    }
}
