//! The matchers that compete at a first byte, as the body of a function.

use rdp_runtime::v2::{INVALID, SKIPPED};

use super::Parts;
use crate::emit::writer::indented;
use crate::emit::{Emitter, literals};
use crate::lexicon::{ByteClass, Ending, Lexicon, Matcher, ModeLexicon, Overlap, WORD};
use crate::model::{Dfa, Form, ModeId, TokenId};

/// The statements that scan the token at some first bytes.
#[derive(PartialEq, Eq)]
pub(super) struct Contest {
    pub whole: String,
    /// The second bytes before which all matchers must run, and what does for any other.
    pub shorter: Option<(ByteClass, String)>,
}

impl Emitter<'_> {
    /// A contest is named after the shortest literal in it, or else its first matcher.
    pub(super) fn contest_subject(&self, lexicon: &Lexicon<'_>, mode: ModeId, byte: u8) -> String {
        let mode = &lexicon.modes[mode];
        let subject = match mode.matchers[usize::from(byte)][0] {
            Matcher::Literals => {
                self.subject(mode.literals_at(byte).last().map_or(INVALID, |it| it.1))
            }
            Matcher::Keywords | Matcher::Word | Matcher::Unreserved => "word",
            Matcher::Regex(index) => self.subject(lexicon.regexes[index].token),
            Matcher::Number => "number",
            Matcher::LineEnd => "line_end",
        };
        subject.into()
    }

    /// `None` if no token starts with `byte`.
    pub(super) fn contest(&self, parts: &Parts<'_, '_>, id: ModeId, byte: u8) -> Option<Contest> {
        let matchers = &parts.lexicon.modes[id].matchers[usize::from(byte)];
        let whole = self.scan(parts, id, matchers, byte)?;
        let shorter = parts.lexicon.modes[id].usual_matchers(&parts.lexicon.regexes, byte);
        Some(Contest {
            whole,
            shorter: shorter
                .and_then(|(seconds, usual)| Some((seconds, self.scan(parts, id, &usual, byte)?))),
        })
    }

    /// The statements that move the cursor to what `matchers` find at `byte`, if there are any.
    fn scan(
        &self,
        parts: &Parts<'_, '_>,
        id: ModeId,
        matchers: &[Matcher],
        byte: u8,
    ) -> Option<String> {
        let found = self.longest(parts, id, matchers, byte)?;
        // The optimiser cannot see what a table of keywords holds.
        let finish = if matchers == [Matcher::Word] && self.starts_name(parts.lexicon, id, byte) {
            "finish_token"
        } else {
            "finish"
        };
        Some(format!("let found = {found};\ncursor.{finish}(at, found)"))
    }

    /// Whether a word that starts with `byte` is always a whole token: a name or a keyword.
    fn starts_name(&self, lexicon: &Lexicon<'_>, mode: ModeId, byte: u8) -> bool {
        let is_whole = |token| {
            !matches!(token, INVALID | SKIPPED) && Ending::of(self.grammar.token(token)).is_none()
        };
        let (word, reserved) = (&lexicon.regexes[WORD], &lexicon.modes[mode].reserved);
        word.dfa.accepts(word.dfa.step(Dfa::START, byte))
            && is_whole(word.token)
            && reserved.iter().all(|keyword| is_whole(keyword.1))
    }

    /// The expression for the token that `matchers` find at `byte`, if there are any.
    fn longest(
        &self,
        parts: &Parts<'_, '_>,
        id: ModeId,
        matchers: &[Matcher],
        byte: u8,
    ) -> Option<String> {
        let mode = &parts.lexicon.modes[id];
        // These two read the same word, and are written as one.
        let are_joined = matchers.starts_with(&[Matcher::Keywords, Matcher::Unreserved]);
        let matches = matchers[usize::from(are_joined)..]
            .iter()
            .map(|&matcher| match matcher {
                Matcher::Unreserved => self.unreserved(parts, id, are_joined),
                _ => self.matcher(parts, id, matcher, byte),
            });
        let longest = match &matches.collect::<Vec<_>>()[..] {
            [] => return None,
            [only] => only.clone(),
            several => format!(
                "rdp::longest([\n    {},\n])",
                indented(&several.join(",\n"))
            ),
        };
        let mut tokens: Vec<_> = matchers
            .iter()
            .flat_map(|&it| tokens_of(parts.lexicon, mode, it, byte))
            .collect();
        tokens.sort_unstable();
        tokens.dedup();
        let arm = |token| {
            let overlaps = mode
                .overlaps_of(token)
                .filter_map(|it| self.overlap(mode, it));
            Some(format!(
                "{}\nfound @ ({}, _) => {},",
                overlaps.collect::<String>(),
                self.scanned_name(token),
                self.ending(mode, token, None)?
            ))
        };
        let endings = indented(&tokens.into_iter().filter_map(arm).collect::<String>());
        Some(match matchers {
            [Matcher::Number] => format!("cursor.end_number(at, {longest})"),
            _ if endings.is_empty() => longest,
            _ => format!("match {longest} {{{endings}\n    found => found,\n}}"),
        })
    }

    fn matcher(&self, parts: &Parts<'_, '_>, id: ModeId, matcher: Matcher, byte: u8) -> String {
        let (mode, [keywords, reserved]) = (&parts.lexicon.modes[id], &parts.tables[id]);
        let regex =
            |index: usize| self.regex_call(&parts.lexicon.regexes[index], &parts.regexes[index]);
        match matcher {
            Matcher::Literals => self.literals(mode, byte),
            Matcher::Keywords => format!(
                "Self::{keywords}.find(text, at, (rdp::INVALID, {}.1))",
                regex(WORD)
            ),
            Matcher::Word => format!("Self::{reserved}.find(text, at, {})", regex(WORD)),
            Matcher::Unreserved => self.unreserved(parts, id, false),
            Matcher::Regex(index) => regex(index),
            Matcher::Number => format!(
                "rdp::number(text, at, {}, {})",
                self.scanned_name(mode.integer),
                self.scanned_name(mode.real)
            ),
            Matcher::LineEnd if mode.filters_line_ends => "Self::LINE_ENDS.find(cursor, at)".into(),
            Matcher::LineEnd => format!(
                "rdp::line_end(text, at, {})",
                self.token_name(mode.line_end)
            ),
        }
    }

    /// A word that the mode does not reserve or, `with_keywords`, one of the mode's own keywords.
    fn unreserved(&self, parts: &Parts<'_, '_>, id: ModeId, with_keywords: bool) -> String {
        let [keywords, reserved] = &parts.tables[id];
        let word = self.regex_call(&parts.lexicon.regexes[WORD], &parts.regexes[WORD]);
        let mut found =
            format!("rdp::unless_reserved(word, Self::{reserved}.find(text, at, word))");
        if with_keywords {
            found = format!(
                "match {found} {{
        (rdp::INVALID, _) => Self::{keywords}.find(text, at, (rdp::INVALID, word.1)),
        name => name,
    }}"
            );
        }
        format!("{{\n    let word = {word};\n    {found}\n}}")
    }

    /// The arm that gives a token that has won back to a whole comment.
    fn overlap(&self, mode: &ModeLexicon<'_>, overlap: &Overlap) -> Option<String> {
        Some(format!(
            "\n({}, _) if rdp::has(text, at, {}) => {},",
            self.token_name(overlap.longer),
            literals::string(&overlap.text),
            self.ending(mode, overlap.comment, Some(overlap.opener))?
        ))
    }

    /// What is left to do when a token has won as `found`, or else by an opener of `length`.
    fn ending(&self, mode: &ModeLexicon<'_>, id: TokenId, length: Option<usize>) -> Option<String> {
        let token = (id != SKIPPED).then(|| self.grammar.token(id))?;
        let (method, may_hold_lines) = match Ending::of(token)? {
            Ending::Number => return Some("cursor.end_number(at, found)".into()),
            Ending::Delimited(form) => ("close", !matches!(form, Form::Line { .. })),
            Ending::Closers(_) => ("close_by", true),
        };
        let opener = match (token.is_skipped(), length) {
            (false, None) => "found".into(),
            (true, None) => "(rdp::SKIPPED, found.1)".into(),
            (false, Some(length)) => format!("({}, at + {length})", self.token_name(id)),
            (true, Some(length)) => format!("(rdp::SKIPPED, at + {length})"),
        };
        let whole = format!(
            "cursor.{method}(at, {opener}, &Self::{})",
            self.names.forms[&id]
        );
        Some(
            if token.is_skipped() && may_hold_lines && mode.filters_line_ends {
                format!(
                    "{{
    let comment = {whole};
    let (at, found) = Self::LINE_ENDS.in_comment(cursor, at, comment);
    return cursor.finish(at, found);
}}"
                )
            } else {
                whole
            },
        )
    }

    fn literals(&self, mode: &ModeLexicon<'_>, byte: u8) -> String {
        let (mut arms, mut shortest) = (Vec::new(), "(rdp::INVALID, at)".to_owned());
        for (text, token) in mode.literals_at(byte) {
            let found = format!("({}, at + {})", self.token_name(token), text.len());
            if text.len() == 1 {
                shortest = found;
            } else {
                arms.push(format!(
                    "\n    _ if rdp::has(text, at, {}) => {found},",
                    literals::string(text)
                ));
            }
        }
        if arms.is_empty() {
            shortest
        } else {
            format!("match () {{{}\n    _ => {shortest},\n}}", arms.concat())
        }
    }
}

/// The tokens that `matcher` can give at `byte`.
fn tokens_of(
    lexicon: &Lexicon<'_>,
    mode: &ModeLexicon<'_>,
    matcher: Matcher,
    byte: u8,
) -> Vec<TokenId> {
    match matcher {
        Matcher::Literals => mode.literals_at(byte).map(|literal| literal.1).collect(),
        Matcher::Keywords | Matcher::Word => {
            let starts = |keyword: &&(&str, _)| keyword.0.as_bytes()[0].eq_ignore_ascii_case(&byte);
            mode.keywords
                .iter()
                .filter(starts)
                .map(|keyword| keyword.1)
                .collect()
        }
        Matcher::Regex(index) => vec![lexicon.regexes[index].token],
        Matcher::Number => vec![mode.integer, mode.real],
        Matcher::Unreserved | Matcher::LineEnd => Vec::new(),
    }
}
