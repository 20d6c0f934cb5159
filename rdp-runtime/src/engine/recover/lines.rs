//! Repairs of whole lines: one too many, a merge conflict, and wrong indentation.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::search::{Advice, Repair, Search};
use crate::Span;
use crate::engine::machine::{Position, UNSCANNED};
use crate::scan::{INVALID, Point};
use crate::tables::TokenKind;

/// How likely a line is that should not be there, beside a token that is left out.
const REPEATED: f64 = 30.0;
const PROSE: f64 = 3.0;
const STRAY: f64 = 1e-4;

/// How likely a wrong indentation is.
const MISALIGNED: f64 = 10.0;

/// How many lines a merge conflict, or a block that is dropped, may have.
const MOST_LINES: usize = 2000;

impl Search<'_, '_, '_> {
    /// Tries the input without the line that starts with the token `first`, if one does.
    pub(super) fn drop_line(&mut self, first: usize) {
        let (scene, here) = (self.scene, &self.scene.tokens[first]);
        let Some(indent) = here.indent().filter(|_| here.start < here.end) else {
            return;
        };
        let (start, mut end) = (scene.line_start(here.start), scene.next_line(here.start));
        let line = scene.line(here.start);
        let is_repeated = start > 0
            && scene.line(start - usize::from(scene.slice(0, start).ends_with("\r\n")) - 1) == line;
        let fix = alloc::vec![(scene.span(start, end), String::new())];
        let (chance, advice) = if is_repeated {
            (
                REPEATED,
                Advice::Text(fix, "this line repeats the one before it; remove it".into()),
            )
        } else if self.is_prose(line, here.lexeme.mode) && !self.is_mended_in_place(first, end) {
            (
                PROSE,
                Advice::Text(
                    fix,
                    "this line reads like prose; remove it, or make it a comment".into(),
                ),
            )
        } else {
            (STRAY, Advice::Skip)
        };
        self.drop_lines(first, end, chance, &advice);
        if first != scene.error || !self.words.is_keyword(here.lexeme.kind) {
            return;
        }
        // A section that is out of order goes with all that is indented under it.
        let single = end;
        for _ in 0..MOST_LINES {
            if end == scene.text.len()
                || scene.indentation(end).1 <= indent && !scene.line(end).is_empty()
            {
                break;
            }
            end = scene.next_line(end);
        }
        if !scene.slice(single, end).trim().is_empty() {
            self.drop_lines(first, end, STRAY, &Advice::Section);
        }
    }

    /// Whether a small repair gets through the line from the token `first` to the offset `end`.
    fn is_mended_in_place(&self, first: usize, end: usize) -> bool {
        self.repairs.iter().any(|repair| {
            let gets_through =
                |reach: Option<Position>| reach.is_none_or(|reach| reach.point.offset >= end);
            let is_small = match repair.advice {
                Advice::Text(..) => repair.at > first,
                _ => repair.at >= first && !repair.is_skip(),
            };
            is_small && repair.resume.offset < end && repair.reach.is_some_and(gets_through)
        })
    }

    /// Whether `line` has three words in a row, of which two neighbours are no keywords, and little else.
    fn is_prose(&self, line: &str, mode: u16) -> bool {
        let (mut run, mut plain, mut words, mut all) = (0, 0, 0, 0);
        let (mut has_run, mut has_plain) = (false, false);
        for part in line.split_whitespace().take(40) {
            let word = part.trim_end_matches([',', '.', ':', '!', '?']);
            let is_word = !word.is_empty() && word.chars().all(char::is_alphabetic);
            let is_keyword = self
                .machine
                .sole_token(word, mode)
                .is_some_and(|token| self.words.is_keyword(token));
            run = if is_word { run + 1 } else { 0 };
            plain = if is_word && !is_keyword && word.len() > 1 {
                plain + 1
            } else {
                0
            };
            (has_run, has_plain) = (has_run || run >= 3, has_plain || plain >= 2);
            (words, all) = (words + usize::from(is_word), all + 1);
            if word.len() < part.len() {
                (run, plain) = (0, 0);
            }
        }
        has_run && has_plain && 2 * words > all && !line.contains(['=', ';', '"'])
    }

    /// Tries the input without the lines from that of the token `first` up to the offset `end`.
    fn drop_lines(&mut self, first: usize, end: usize, chance: f64, advice: &Advice) {
        let scene = self.scene;
        let at = scene.before_layout(first);
        let until = scene.tokens[first..]
            .iter()
            .position(|seen| seen.start >= end)
            .map(|until| first + until);
        let until = until.filter(|&until| scene.tokens[until - 1].end <= end);
        let mut resume = self.point_after_lines(at, end);
        // The line's own tokens would have to be explained in any case.
        let dropped: Vec<_> = scene.tokens[first..until.unwrap_or(first)]
            .iter()
            .filter_map(|seen| seen.item)
            .collect();
        let own = self.model.chance(
            scene.tokens[first].context,
            &dropped[..dropped.len().min(40)],
            scene.is_learnt(first),
        );
        let odds = until
            .filter(|_| dropped.len() <= 40)
            .map_or(1.0, |until| own * self.odds(first, until, &[]).0);
        let surprise = self.surprise();
        let threads = &scene.tokens[at].threads();
        let weight = chance
            * odds
            * if first + super::search::BACK_UP < scene.error && !matches!(advice, Advice::Skip) {
                1.0
            } else {
                surprise
            };
        self.consider((at, &[], threads), (resume, until), &mut |_| {
            (weight, advice.clone())
        });
        // Lines that were indented under it then belong to the block outside.
        let next = self.machine.lexeme_at(resume, scene.tokens[at].lexeme.mode);
        if self.words.kind(next.kind) == TokenKind::Indent {
            resume.block = self
                .block_after_dropping(resume.block, &next)
                .unwrap_or(resume.block);
            self.consider((at, &[], threads), (resume, until), &mut |_| {
                (weight, Advice::Skip)
            });
        }
    }

    /// How unlikely the tokens at the error are, which a repair that drops them need not explain.
    pub(super) fn surprise(&self) -> f64 {
        let items: Vec<_> = self.scene.items(self.scene.error).take(1).collect();
        1.0 / self
            .model
            .chance(self.scene.tokens[self.scene.error].context, &items, false)
    }

    /// Where the text goes on at `end`, the start of a line, as if the lines from the token `at` on
    /// were not there. If the line end before them is still to be a token, the last of theirs is.
    fn point_after_lines(&self, at: usize, end: usize) -> Point {
        let mut point = self.point_at(at, end, &[]);
        point.line_supplied = end == self.scene.text.len();
        point
    }

    /// If the error is at a marker of a merge conflict: keeps the second side, and returns true.
    /// `end` is the last marker, which is left for an error that is not reported.
    pub(super) fn merge_conflict(&mut self, end: &mut Option<Span>) -> bool {
        let (scene, error) = (self.scene, self.scene.error);
        let offset = scene.tokens[error].start;
        let start = scene.line_start(offset);
        let is_marker = |start: usize, marker| scene.text[start..].starts_with(marker);
        let find = |from: usize, marker| {
            let lines = core::iter::successors(Some(from), |&start| {
                Some(scene.next_line(start)).filter(|&next| next > start)
            });
            lines
                .take(MOST_LINES)
                .find(|&start| is_marker(start, marker))
        };
        let mut advice = Advice::Skip;
        let resume = if end.is_some_and(|end| end.start == scene.base + start) {
            scene.next_line(start)
        } else {
            let middle = Some(start)
                .filter(|&start| is_marker(start, "<<<<<<<"))
                .and_then(|start| find(start, "======="));
            let Some((middle, last)) =
                middle.and_then(|middle| Some((middle, find(middle, ">>>>>>>")?)))
            else {
                return false;
            };
            let (second, last_line) = (
                scene.next_line(middle),
                scene.span(last, scene.next_line(last)),
            );
            *end = Some(last_line);
            let mut help =
                String::from("this is a merge conflict: keep one side, and remove the markers");
            let mut fixes = Vec::new();
            if scene.slice(scene.next_line(start), middle) == scene.slice(second, last) {
                help.push_str("; both sides are the same");
                fixes.extend(
                    [scene.span(start, second), last_line].map(|span| (span, String::new())),
                );
            }
            advice = Advice::Text(fixes, help);
            second
        };
        let first = scene.tokens[..error]
            .iter()
            .rposition(|seen| seen.start < start)
            .map_or(0, |last| last + 1);
        let resume = self.point_after_lines(first, resume);
        let mut threads = scene.tokens[first].threads();
        for thread in &mut threads {
            thread.position.move_to(resume);
            thread.token = UNSCANNED;
        }
        self.keep(Repair {
            at: first,
            invented: Vec::new(),
            resume,
            until: None,
            advice,
            weight: 1.0,
            is_sequel: false,
            threads,
            reach: Some(None),
        });
        true
    }

    /// Tries other indentations for the error's line, and for the line before it.
    pub(super) fn reindent(&mut self) {
        let scene = self.scene;
        let on_line = scene.tokens[scene.error..]
            .iter()
            .position(|seen| seen.item.is_some());
        let mut line = on_line.and_then(|ahead| scene.first_on_line(scene.error + ahead));
        for chance in [MISALIGNED, MISALIGNED / 3.0] {
            let Some(first) = line.filter(|_| self.has_blocks) else {
                return;
            };
            let at = scene.before_layout(first);
            let last = scene.tokens[at].position.point.last_token;
            if at <= scene.error && (last == crate::scan::EOF || self.words.is_line_end(last)) {
                self.reindent_line(at, first, chance * self.surprise());
            }
            line = first
                .checked_sub(1)
                .and_then(|before| scene.first_on_line(before));
        }
    }

    /// `first` is the line's first token, and `at` the first mark of a block before that.
    fn reindent_line(&mut self, at: usize, first: usize, chance: f64) {
        let (scene, here) = (self.scene, &self.scene.tokens[first]);
        let [Some(indent), Some(dedent)] =
            [TokenKind::Indent, TokenKind::Dedent].map(|kind| self.words.token(kind))
        else {
            return;
        };
        let width = |index: usize| {
            let blank = scene.indentation(scene.tokens[index].start).0;
            (!blank.contains('\t'))
                .then(|| u32::try_from(blank.len()).unwrap_or(0))
                .map(|spaces| (spaces, spaces))
        };
        let next = scene.tokens[first + 1..]
            .iter()
            .position(|seen| seen.indent().is_some());
        let (own, below) = (
            width(first),
            next.and_then(|ahead| width(first + 1 + ahead)),
        );
        let innermost = scene.tokens[at].position.point.block;
        let blocks = &mut self.machine.cursor.blocks;
        let (outer, open) = blocks.innermost(innermost);

        // Each is the marks before the line, the blocks after them, and whether it alone moves.
        let mut ways = Vec::new();
        let step = u32::try_from(self.model.step).unwrap_or(1);
        for width in below
            .filter(|below| below.0 > open.0)
            .into_iter()
            .chain([(open.0 + step, open.1 + step)])
        {
            ways.push((alloc::vec![indent], blocks.open(innermost, width), true));
        }
        let (mut block, mut marks) = (innermost, Vec::new());
        loop {
            ways.push((marks.clone(), block, true));
            if let Some(own) = own.filter(|own| own.0 > blocks.innermost(block).1.0) {
                ways.push((marks.clone(), blocks.open_ghost(block, own), false));
            }
            if block == 0 || marks.len() > 32 {
                break;
            }
            marks.extend((!blocks.is_ghost(block)).then_some(dedent));
            block = blocks.innermost(block).0;
        }
        if let Some(own) = own.filter(|own| innermost != 0 && own.0 > blocks.innermost(outer).1.0) {
            ways.push((Vec::new(), blocks.open(outer, own), false));
        }
        for (marks, block, is_alone) in ways {
            let (columns, count) = self.machine.cursor.blocks.innermost(block).1;
            let resume = Point {
                block,
                last_token: INVALID,
                ..self.point_at(at, here.start, &[])
            };
            let (threads, line) = (self.threads_after(at, &marks), scene.line_start(here.start));
            let distance = own.map_or(0, |own| own.0.abs_diff(columns));
            let advice = if is_alone && columns == count {
                let fix = (scene.span(line, here.start), " ".repeat(columns as usize));
                let number = self.words.sources.line_col(scene.base + line).0;
                Advice::Text(
                    alloc::vec![fix],
                    format!("indent line {number} by {columns} spaces"),
                )
            } else {
                Advice::Text(
                    Vec::new(),
                    "line it up with the other lines of its block".into(),
                )
            };
            let weight = chance / f64::from(1 + distance) * if is_alone { 1.0 } else { 0.05 };
            self.consider((at, &marks, &threads), (resume, Some(first)), &mut |_| {
                (weight, advice.clone())
            });
        }
    }
}
