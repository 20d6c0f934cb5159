//! Repairs of a few tokens: left out, typed in, mistyped or swapped.

use alloc::vec::Vec;

use super::model::Item;
use super::search::{Advice, Placement, Search};
use crate::engine::machine::Thread;
use crate::scan::{EOF, INVALID};
use crate::spelling;
use crate::tables::TokenKind;

/// How many tokens a wide repair may take out, and at how many places one is tried.
const MOST_OUT: usize = 4;
const WIDE_PLACES: usize = 8;

/// How many pairs of tokens are put in at one place.
const MOST_PAIRS: usize = 600;

/// How likely each kind of slip is, beside that of leaving out a token.
const MISSPELLING: f64 = 2.0;
const SWAP: f64 = 0.7;
const EACH_MORE: f64 = 0.4;
const LAYOUT: f64 = 0.003;
const NEW_MODE: f64 = 0.05;

impl Search<'_, '_, '_> {
    /// One token at `at` goes out or comes in, or both. If that is `far` from the error, only
    /// literals can have misled the parse for so long.
    pub(super) fn edit_one(&mut self, at: usize, far: bool) {
        let scene = self.scene;
        let (threads, old) = (&scene.tokens[at].threads(), scene.tokens[at].lexeme.kind);
        self.try_tokens(at, 1, &[], threads);
        for token in self.words.tokens() {
            if far && self.words.literal(token).is_none() {
                continue;
            }
            let after = self.feed(threads, token);
            if !after.is_empty() {
                self.try_tokens(at, 0, &[token], &after);
                if token != old {
                    self.try_tokens(at, 1, &[token], &after);
                }
            }
        }
        if let Some(next) = scene.tokens.get(at + 1).filter(|next| next.item.is_some()) {
            let swapped = [next.lexeme.kind, old];
            if scene.tokens[at].item.is_some()
                && swapped[0] != old
                && swapped.iter().all(|&token| token > INVALID)
            {
                self.swap(at, swapped);
            }
        }
    }

    /// Up to four tokens go out and two come in, on the error's line or the end of the one before.
    pub(super) fn edit_several(&mut self, first: usize) {
        let scene = self.scene;
        for at in first.max((scene.error + 1).saturating_sub(WIDE_PLACES))..=scene.error {
            let on_line = scene.tokens[at..]
                .iter()
                .skip(1)
                .take_while(|seen| seen.item.is_some_and(|item| item.indent.is_none()));
            let most_out = MOST_OUT.min(1 + on_line.take(MOST_OUT).count());
            let threads = &scene.tokens[at].threads();
            // A repair that leaves the error's token and its neighbours alone seldom mends it.
            let least_out = (scene.error - at).saturating_sub(MOST_OUT);
            for out in least_out.max(2)..=most_out {
                self.try_tokens(at, out, &[], threads);
            }
            let mut pairs = 0;
            for one in self.words.tokens() {
                let after_one = self.feed(threads, one);
                if after_one.is_empty() {
                    continue;
                }
                let is_kept = one == scene.tokens[at].lexeme.kind;
                for out in (least_out.max(2)..=most_out).filter(|_| !is_kept) {
                    self.try_tokens(at, out, &[one], &after_one);
                }
                for other in self.words.tokens().filter(|_| at + MOST_OUT >= scene.error) {
                    let after = if pairs < MOST_PAIRS {
                        self.feed(&after_one, other)
                    } else {
                        break;
                    };
                    pairs += usize::from(!after.is_empty());
                    for out in (0..=most_out).filter(|_| !after.is_empty()) {
                        let ends_alike = out > 0 && scene.tokens[at + out - 1].lexeme.kind == other;
                        if out == 0 || !is_kept && !ends_alike {
                            self.try_tokens(at, out, &[one, other], &after);
                        }
                    }
                }
            }
        }
    }

    /// `out` tokens from `at` on give way to `invented`, which `threads` have taken.
    pub(super) fn try_tokens(
        &mut self,
        at: usize,
        out: usize,
        invented: &[u16],
        threads: &[Thread],
    ) {
        let (scene, words, until) = (self.scene, self.words, at + out);
        let here = &scene.tokens[at];
        // Text cannot be typed between a line end and the marks of the blocks that follow it.
        let is_at_mark = here.item.is_none() && !words.is_line_end(here.lexeme.kind);
        if is_at_mark && invented.last().is_some_and(|&last| !words.is_layout(last)) {
            return;
        }
        let Some(resume) = self.resume_point(at, until, invented) else {
            return;
        };
        let is_misspelt = matches!((out, invented), (1, &[token]) if self.is_misspelt(at, token));
        self.consider(
            (at, invented, threads),
            (resume, Some(until)),
            &mut |search| {
                let (odds, placement) = search.odds(at, until, invented);
                if is_misspelt {
                    return (odds * MISSPELLING, Advice::Misspelt);
                }
                let mut weight = odds * search.chance_of_slip(at, until, invented);
                if threads.iter().all(|thread| search.enters_mode(at, thread)) {
                    weight *= NEW_MODE;
                }
                (weight, Advice::Tokens(placement))
            },
        );
    }

    /// Whether `thread` has begun a rule with a mode of its own since the gap at `at`.
    pub(super) fn enters_mode(&self, at: usize, thread: &Thread) -> bool {
        let depth = |top| self.machine.work.stacks.frame(top).depth;
        let mut before = self.scene.tokens[at].visits.iter();
        before.all(|before| before.mode != thread.mode && depth(before.top) < depth(thread.top))
    }

    fn swap(&mut self, at: usize, swapped: [u16; 2]) {
        let threads = self.threads_after(at, &swapped);
        let Some(resume) = self.resume_point(at, at + 2, &swapped) else {
            return;
        };
        self.consider(
            (at, &swapped, &threads),
            (resume, Some(at + 2)),
            &mut |search| {
                let old: Vec<_> = search.scene.items(at).take(5).collect();
                let mut new = old.clone();
                (new[0].kind, new[1].kind) = (swapped[0], swapped[1]);
                let chance = SWAP * (search.model.trust() + 0.1).min(1.0);
                (chance * search.ratio(at, &old, &new), Advice::Swap)
            },
        );
    }

    fn is_misspelt(&self, at: usize, token: u16) -> bool {
        let keyword = self
            .words
            .literal(token)
            .filter(|_| self.words.is_keyword(token));
        self.words
            .literal(self.scene.tokens[at].lexeme.kind)
            .is_none()
            && keyword.is_some_and(|keyword| {
                spelling::distance(self.scene.text_of(at), keyword).is_some()
            })
    }

    /// How likely it is that the tokens from `at` up to `until` were typed in place of `meant`.
    fn chance_of_slip(&self, at: usize, until: usize, meant: &[u16]) -> f64 {
        let (scene, words) = (self.scene, self.words);
        let (mut chance, trust) = (1.0, self.model.trust());
        for index in at..until {
            let (kind, text) = (scene.tokens[index].lexeme.kind, scene.text_of(index));
            let is_separator = matches!(text, "," | ";");
            chance *= match words.kind(kind) {
                _ if scene.tokens[index].item.is_none() || text.starts_with(['\n', '\r']) => LAYOUT,
                // Other languages let a separator end a list.
                _ if is_separator && meant.is_empty() && index + 1 == scene.error => 0.3 / trust,
                _ if meant.is_empty() && index > 0 && text == scene.text_of(index - 1) => 0.2,
                TokenKind::Unscanned if text.chars().nth(1).is_some() => 0.01 * trust,
                TokenKind::Literal | TokenKind::Unscanned => 0.05,
                TokenKind::Keyword => 0.03 * trust,
                // A slip of the hand makes a short token.
                _ if text.len() <= 3 => 0.04 * trust,
                _ => 0.004 * trust,
            };
        }
        for &token in meant {
            chance *= match words.kind(token) {
                TokenKind::LineEnd => 10.0 * LAYOUT,
                TokenKind::Indent | TokenKind::Dedent => LAYOUT,
                _ => 1.0,
            };
        }
        let (out, count) = (until - at, meant.len());
        for _ in 1..out.max(count) {
            chance *= EACH_MORE * trust;
        }
        if out > 0 && count > 0 && out != count {
            chance *= EACH_MORE;
        }
        chance
    }

    /// How much likelier the text is with `invented` in place of the tokens from `at` up to `until`,
    /// and where on their lines the new tokens are likeliest.
    pub(super) fn odds(&self, at: usize, until: usize, invented: &[u16]) -> (f64, Placement) {
        let scene = self.scene;
        let out = scene.tokens[at..until]
            .iter()
            .filter(|seen| seen.item.is_some())
            .count();
        let old: Vec<_> = scene.items(at).take(out + 3).collect();
        let content = invented
            .iter()
            .filter(|&&token| !self.words.is_layout(token));
        let mut new: Vec<_> = content.map(|&kind| Item { kind, indent: None }).collect();
        let count = new.len();
        new.extend(&old[out..]);
        let line = old.first().and_then(|item| item.indent);
        let is_before_layout = scene.tokens[at].item.is_none();
        let (Some(indent), true) = (line, count > 0 && out == 0 && !is_before_layout) else {
            if let Some(first) = new
                .first_mut()
                .filter(|first| out > 0 && first.indent.is_none())
            {
                first.indent = line;
            }
            return (self.ratio(at, &old, &new), Placement::AfterLast);
        };
        let above = scene.tokens[at].context.indent;
        let is_after_layout = at > 0 && scene.tokens[at - 1].item.is_none();
        let placements = [
            Placement::BeforeNext,
            Placement::AfterLast,
            Placement::OwnLine(indent),
            Placement::OwnLine(above.saturating_sub(self.model.step).max(indent)),
        ];
        let (mut sum, mut best) = (0.0, (0.0, Placement::AfterLast));
        for (number, &placement) in placements.iter().enumerate() {
            let is_possible = match placement {
                Placement::BeforeNext => old[0].kind != EOF,
                _ => !is_after_layout && !placements[..number].contains(&placement),
            };
            (new[0].indent, new[count].indent) = match placement {
                Placement::BeforeNext => (line, None),
                Placement::AfterLast => (None, line),
                Placement::OwnLine(own) => (Some(own), line),
            };
            let odds = if is_possible {
                self.ratio(at, &old, &new)
            } else {
                0.0
            };
            sum += odds;
            // With little to go by, what is missing belongs to the token before it.
            let preference = if placement == Placement::AfterLast {
                3.0
            } else {
                1.0
            };
            if odds * preference > best.0 {
                best = (odds * preference, placement);
            }
        }
        (sum, best.1)
    }

    /// How much likelier `new` is than `old`, at the token `at`.
    pub(super) fn ratio(&self, at: usize, old: &[Item], new: &[Item]) -> f64 {
        let context = self.scene.tokens[at].context;
        let is_learnt = self.scene.is_learnt(at);
        self.model.chance(context, new, false) / self.model.chance(context, old, is_learnt)
    }
}
