//! Repairs of strings and comments that lack an end or a start.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::is_word;
use super::search::{Advice, Search};
use crate::engine::message::quote;
use crate::scan::Fault;

/// How likely it is that a closer is left out, beside any other token.
const UNCLOSED: f64 = 1.0;

/// The same for the quote that opens a string.
const UNOPENED: f64 = 0.1;

/// How long a string may be, for its lost quote to be looked for.
const LONGEST: usize = 400;

/// How many tokens back a comment that swallows another is looked for, and in how many of its lines
/// its end is.
const COMMENT_HISTORY: usize = 3000;
const COMMENT_LINES: usize = 60;

/// In how many bytes after an error a closer with no opener is looked for, and among how many signs.
const ORPHAN_RANGE: usize = 1 << 16;
const ORPHAN_SIGNS: usize = 200;

/// Punctuation is likelier to be outside a string, if it parses there.
fn chance_in_string(character: char) -> f64 {
    match character {
        ' ' => 0.5,
        _ if is_word(character) => 0.9,
        _ => 0.05,
    }
}

/// `]]` for `[[`, and `/*` for `*/`.
fn mirrored(marks: &str) -> String {
    let flip = |character| {
        "([{<)]}>"
            .find(character)
            .map_or(character, |index| b")]}>([{<"[index].into())
    };
    marks.chars().rev().map(flip).collect()
}

impl<'src> Search<'_, '_, 'src> {
    /// Tries the quote `plain` at each place in `rest`, a line that starts with one at the token `at`.
    pub(super) fn close_string(&mut self, at: usize, rest: &str, plain: char) {
        let (here, inside) = (&self.scene.tokens[at], &rest[1..]);
        let mut chance = UNCLOSED;
        let ends = inside.char_indices().chain([(inside.len(), '\n')]);
        for (length, next) in ends.take(LONGEST) {
            if !is_word(next) {
                let text = format!("{}{plain}", &rest[..=length]);
                if self.machine.sole_token(&text, here.lexeme.mode).is_some() {
                    let help = format!(
                        "end the string with `{plain}` after {}",
                        quote(last_part(&rest[..=length]))
                    );
                    let familiar = self.familiarity(here.start, &text, &inside[length..]);
                    self.try_text(at, 1 + length, &text, chance * familiar, Some(&help));
                }
            }
            if next == plain {
                break;
            }
            chance *= chance_in_string(next);
        }
    }

    /// Tries a quote before the token `at`, if `rest`, its line from there on, has one too few.
    pub(super) fn open_string(&mut self, at: usize, rest: &str) {
        for plain in ['"', '\''] {
            let Some(length) = rest
                .find(plain)
                .filter(|length| (1..LONGEST).contains(length))
            else {
                continue;
            };
            let text = format!("{plain}{}", &rest[..=length]);
            let mode = self.scene.tokens[at].lexeme.mode;
            if rest.matches(plain).count() % 2 == 1
                && self.machine.sole_token(&text, mode).is_some()
            {
                // Text that does not parse where it stands is in the string, whatever it looks like.
                let parsed =
                    self.scene.tokens[self.scene.error].start - self.scene.tokens[at].start;
                let inside = rest[..length.min(parsed)].chars().map(chance_in_string);
                let chance = UNOPENED * inside.product::<f64>();
                let help = format!(
                    "begin the string with `{plain}` before {}",
                    quote(self.scene.text_of(at))
                );
                self.try_text(at, length + 1, &text, chance, Some(&help));
            }
        }
    }

    /// Takes the lines up to a closer that nothing has opened for a long string or a comment. That
    /// is believed only if no other repair gets there: the furthest reaches the offset `reach`.
    pub(super) fn open_long_token(&mut self, first: usize, reach: usize) {
        let scene = self.scene;
        let Some((start, closer, token)) = self.orphan().filter(|orphan| orphan.0 > reach) else {
            return;
        };
        let line = self.words.sources.line_col(scene.base + start).0;
        let help = format!(
            "nothing opens the {} on line {line}; {} may be missing here",
            quote(closer),
            quote(&mirrored(closer))
        );
        let mut chance = UNCLOSED;
        let starts = (first..=scene.error).rev();
        for at in starts.filter(|&at| scene.tokens[at].indent().is_some()) {
            for invented in [&token[..], &[]] {
                let threads = self.threads_after(at, invented);
                let resume = self.point_at(at, start + closer.len(), invented);
                self.consider((at, invented, &threads), (resume, None), &mut |_| {
                    (chance, Advice::Text(Vec::new(), help.clone()))
                });
            }
            chance *= UNOPENED;
        }
    }

    /// The offset and the text of the next such closer, and the token that it would end, if any.
    fn orphan(&self) -> Option<(usize, &'src str, Vec<u16>)> {
        let (scene, here) = (self.scene, &self.scene.tokens[self.scene.error]);
        let from = scene.line_start(here.start);
        let to = crate::source::map::floor_char_boundary(scene.text, from + ORPHAN_RANGE);
        let (mut start, mut refuted) = (from, Vec::new());
        for word in scene.slice(from, to).split_inclusive(char::is_whitespace) {
            let marks = word.bytes().take(6).take_while(u8::is_ascii_punctuation);
            for closer in (1..=marks.count()).rev().map(|length| &word[..length]) {
                if refuted.len() == ORPHAN_SIGNS {
                    return None;
                } else if refuted.contains(&closer) {
                    continue;
                }
                let opener = mirrored(closer);
                let sample = format!("{opener}\n1 1 {closer}");
                let tokens = self.machine.tokens_of(&sample, here.lexeme.mode);
                // Quotes that also open are all paired, unless the rest of the file shows otherwise.
                // A single one that is left over is more likely to open a string.
                let is_unopened = || {
                    !scene.slice(from, start).contains(&opener)
                        && (opener != closer
                            || closer.len() > 1
                                && to == scene.text.len()
                                && scene.slice(start, to).matches(closer).count() % 2 == 1)
                };
                match tokens {
                    Some(token) if token.len() <= 1 && is_unopened() => {
                        return Some((start, closer, token));
                    }
                    _ => refuted.push(closer),
                }
            }
            start += word.len();
        }
        None
    }

    /// How usual it is, in the text around `offset`, for a string to end as `string` does before `rest`.
    fn familiarity(&self, offset: usize, string: &str, rest: &str) -> f64 {
        let boundary = |offset| crate::source::map::floor_char_boundary(self.scene.text, offset);
        let around = self.scene.slice(
            boundary(offset.saturating_sub(3000)),
            boundary(offset + 3000),
        );
        let tail = |text: &'_ str, count| {
            text.char_indices()
                .rev()
                .nth(count)
                .map_or(0, |(start, _)| start)
        };
        let next = rest.chars().next().unwrap_or('\n');
        let patterns = [
            format!("{}{next}", &string[tail(string, 0)..]),
            format!(
                "{}{}",
                &string[tail(string, 0)..],
                rest.get(..2).unwrap_or("\n")
            ),
            format!("{}{next}", &string[tail(string, 1)..]),
            String::from(string),
        ];
        let seen = patterns
            .iter()
            .filter(|pattern| around.contains(pattern.as_str()));
        seen.fold(0.1, |chance, _| chance * 3.0)
    }

    /// Ends a comment, or a token with closers, that runs on over code. It may be the error itself,
    /// or lie before it and end with the closer of the next.
    pub(super) fn close_comments(&mut self, near: usize) {
        let scene = self.scene;
        for at in (scene.error.saturating_sub(COMMENT_HISTORY)..=scene.error).rev() {
            let here = &scene.tokens[at];
            let is_unclosed =
                at == scene.error && matches!(self.found.fault, Some(Fault::Unclosed { .. }));
            let mut stretches = Vec::new();
            let from = here.position.point.offset;
            if scene.slice(from, here.start).trim().contains('\n') {
                let comments = self.machine.cursor.comments_at(
                    self.machine.scan,
                    here.position.point,
                    here.lexeme.mode,
                );
                stretches.extend(
                    comments
                        .iter()
                        .map(|span| (span.start - scene.base, span.end - scene.base)),
                );
            }
            if is_unclosed || here.item.is_some() && scene.text_of(at).contains('\n') {
                stretches.push((here.start, here.end));
            }
            for (start, end) in stretches {
                let text = scene.slice(start, end);
                let marks = text
                    .find(|next: char| !next.is_ascii_punctuation())
                    .unwrap_or(text.len());
                let inside =
                    text[marks..].trim_end_matches(|last: char| last.is_ascii_punctuation());
                let swallows = marks > 0 && inside.contains(&text[..marks.min(2)]);
                if is_unclosed || at >= near || swallows {
                    self.close_comment(at, start, text, marks.min(12));
                }
            }
        }
    }

    fn close_comment(&mut self, at: usize, start: usize, text: &str, marks: usize) {
        let (scene, mode) = (self.scene, self.scene.tokens[at].lexeme.mode);
        let is_token = start == scene.tokens[at].start;
        let first_line = scene.slice(start, scene.line_end(start)).trim_end();
        let parts = (1..=marks)
            .rev()
            .flat_map(|length| [&text[..length], &text[marks - length..marks]]);
        let Some((closer, invented)) = parts.map(mirrored).find_map(|closer| {
            let tokens = self
                .machine
                .tokens_of(&format!("{first_line} {closer}"), mode)?;
            (tokens.len() <= usize::from(is_token)).then_some((closer, tokens))
        }) else {
            return;
        };
        let (threads, mut chance) = (self.threads_after(at, &invented), UNCLOSED);
        let mut end = start + first_line.len();
        for _ in 0..COMMENT_LINES {
            if end > start + text.len() || chance < 1e-4 {
                break;
            }
            let resume = self.point_at(at, end, &invented);
            // Where a long string or a comment of code ends, nothing tells.
            let is_plain = invented.is_empty() && first_line.len() > marks;
            let space = if text[marks..].starts_with(' ') {
                " "
            } else {
                ""
            };
            let fix = is_plain.then(|| (scene.span(end, end), format!("{space}{closer}")));
            let line = self.words.sources.line_col(scene.base + end).0;
            let help = format!(
                "end the {} with `{closer}` on line {line}",
                quote(&text[..marks])
            );
            let advice = Advice::Text(fix.into_iter().collect(), help);
            if self.consider((at, &invented, &threads), (resume, None), &mut |_| {
                (1e3 * chance, advice.clone())
            }) {
                chance *= 0.03;
            }
            let next = scene.next_line(end);
            if next == scene.line_end(end) {
                break;
            }
            end = next + scene.slice(next, scene.line_end(next)).trim_end().len();
        }
    }
}

/// The last few characters of `text`.
fn last_part(text: &str) -> &str {
    &text[text
        .char_indices()
        .rev()
        .nth(15)
        .map_or(0, |(start, _)| start)..]
}
