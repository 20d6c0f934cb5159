//! The keywords that can come at the cursor. The editor filters them by what has been typed.

use rdp_runtime::Span;
use serde_json::{Value, json};

use super::Parsed;
use crate::common::colours::Colour;
use crate::lsp::protocol::{PositionParams, TextEdit};

/// The protocol's kind of completion.
const KEYWORD: u8 = 14;

pub fn keywords(parsed: &Parsed<'_>, at: &PositionParams) -> Vec<Value> {
    let Parsed {
        interpreter,
        lines,
        mending,
        ..
    } = parsed;
    let cursor = lines.offset(at.position);
    if is_in_prose(parsed, cursor) {
        return Vec::new();
    }
    let before = &lines.text[..cursor];
    let word_start = before
        .trim_end_matches(|it: char| it.is_alphanumeric() || it == '_')
        .len();
    let keywords = interpreter
        .grammar()
        .numbered_tokens()
        .filter_map(|(id, token)| {
            let keyword = token
                .literal()
                .filter(|it| it.contains(char::is_alphabetic))?;
            Some((id, keyword, typed_start(before, keyword).min(word_start)))
        });
    // Nearly always there is one start, and so one parse.
    let mut expected = std::collections::BTreeMap::new();
    let mut items = Vec::new();
    for (id, keyword, start) in keywords {
        let tokens = (expected.entry(start))
            .or_insert_with(|| interpreter.expected_at(&lines.text, mending, start));
        if tokens.contains(&id) {
            let edit = TextEdit {
                range: lines.range(Span::new(start, cursor)),
                new_text: keyword.into(),
            };
            items.push(json!({"label": keyword, "kind": KEYWORD, "textEdit": edit}));
        }
    }
    items
}

/// Whether the cursor is in a comment or a string.
fn is_in_prose(parsed: &Parsed<'_>, cursor: usize) -> bool {
    let colours = parsed.colours(cursor..cursor + 1);
    match colours[..colours.partition_point(|(span, _)| span.start < cursor)].last() {
        Some((span, Colour::Comment)) => cursor <= span.end,
        Some((span, Colour::String)) => cursor < span.end,
        _ => false,
    }
}

/// Where the longest end of `before` starts that begins `keyword`. It lies before the word under
/// the cursor for a keyword such as `#include` or `end-if`.
fn typed_start(before: &str, keyword: &str) -> usize {
    let is_typed = |&length: &usize| {
        let typed = before
            .get(before.len() - length..)
            .zip(keyword.get(..length));
        typed.is_some_and(|(typed, start)| typed.eq_ignore_ascii_case(start))
    };
    let longest = (0..=keyword.len().min(before.len())).rfind(is_typed);
    before.len() - longest.unwrap_or(0)
}
