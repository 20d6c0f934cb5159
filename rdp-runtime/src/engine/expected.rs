//! What could have come instead of an error: the exact set, and a short way to say it.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use super::Engine;
use super::machine::Stack;
use super::probe::Probe;
use crate::scan::{EOF, INVALID};
use crate::sorted;

/// A longer list of tokens is summed up, and cut if it is still too long.
const SHORT_LIST: usize = 4;
const LONG_LIST: usize = 6;

/// So many tokens are worth a name for them all.
const FEW: usize = 3;

/// A token that could come, and the rules that it would begin, outermost first.
pub(super) struct Expected {
    pub token: u16,
    begins: Vec<u16>,
    /// How many rule calls would be under way after it.
    depth: u32,
}

impl Engine<'_, '_> {
    /// The tokens that some probe takes. `found` is left out, which only a predicate can refuse.
    pub(super) fn expected(&self, front: &[Probe<'_>], found: u16) -> Vec<Expected> {
        let front: Vec<_> = front.iter().map(|probe| probe.fork(0)).collect();
        let tokens = (INVALID + 1..self.machine.token_count)
            .chain([EOF])
            .filter(|&token| token != found);
        let takes = |token| {
            let mut item = None;
            self.machine
                .feed_exactly(front.clone(), token, &mut |probe, rules| {
                    item.get_or_insert_with(|| Expected {
                        token,
                        begins: rules.to_vec(),
                        depth: probe.top().depth,
                    });
                });
            item
        };
        tokens.filter_map(takes).collect()
    }

    /// The set in plain words, and whether they sum up tokens that the author has not labelled.
    pub(super) fn describe_expected(&self, expected: &[Expected], found: u16) -> (String, bool) {
        let labelled = |item: &Expected| {
            item.begins
                .iter()
                .find_map(|&rule| self.label(rule))
                .map(String::from)
        };
        let exact = self.names(expected, &labelled);
        if exact.len() <= SHORT_LIST {
            return (list(exact, SHORT_LIST), false);
        }
        let begin = |rule: u16| {
            expected
                .iter()
                .filter(move |item| item.begins.contains(&rule))
        };
        let phrase = |&rule: &u16| {
            let name = self.tables.names[usize::from(rule)];
            rule_in_words(name)
                .filter(|_| rule != self.tables.start && begin(rule).nth(FEW - 1).is_some())
        };
        // A word is taken for an operator if it stands as deep in the rules as a sign does.
        let signs: Vec<_> = expected
            .iter()
            .filter(|item| self.is_sign(item.token))
            .map(|item| item.depth)
            .collect();
        let is_operator = |item: &Expected| {
            let is_word = self.literal(item.token).is_some() && !self.is_punctuation(item.token);
            // "Expected an operator, found `<`" would only puzzle.
            signs.len() >= FEW
                && !self.is_sign(found)
                && (self.is_sign(item.token) || is_word && signs.contains(&item.depth))
        };
        let summary = self.names(expected, &|item| match labelled(item) {
            None if is_operator(item) => Some("an operator".into()),
            label => label.or_else(|| item.begins.iter().find_map(phrase)),
        });
        let sums_up = summary.len() < exact.len() || summary.len() > LONG_LIST;
        (list(summary, LONG_LIST), sums_up)
    }

    fn is_sign(&self, token: u16) -> bool {
        self.literal(token)
            .is_some_and(|text| text.bytes().all(|byte| b"+-*/%<>=!&|^~".contains(&byte)))
    }

    /// Every token of the set, as far as a line or two allow.
    pub(super) fn list_expected(&self, expected: &[Expected]) -> String {
        list(self.names(expected, &|_| None), 24)
    }

    /// In a long list, what ends most comes first, since an operator is seldom what is missing.
    fn names(
        &self,
        expected: &[Expected],
        group_name: &dyn Fn(&Expected) -> Option<String>,
    ) -> Vec<String> {
        let mut items = Vec::new();
        for item in expected {
            sorted::insert(&mut items, item, |item| {
                (expected.len() > SHORT_LIST).then_some((item.token == EOF, item.depth))
            });
        }
        let mut names = Vec::new();
        for item in items {
            let name = group_name(item).unwrap_or_else(|| self.token_in_words(item.token));
            if !names.contains(&name) {
                names.push(name);
            }
        }
        names
    }

    pub(super) fn token_in_words(&self, token: u16) -> String {
        if let Some(label) = self.label(token) {
            return label.into();
        }
        if let Some(text) = self.literal(token) {
            return format!("`{text}`");
        }
        let name = self.tables.names[usize::from(token)];
        match name {
            "EOF" => "the end of the input".into(),
            "EOLN" => "the end of the line".into(),
            "ID" => "an identifier".into(),
            "INTEGER" => "an integer".into(),
            "REAL" => "a real number".into(),
            "STRING" | "STRING_ESC" => "a string".into(),
            "CHAR" | "CHAR_ESC" => "a character".into(),
            _ if name.starts_with("COMMENT_") => "a comment".into(),
            _ => rule_in_words(name).unwrap_or_else(|| name.to_string()),
        }
    }

    fn label(&self, kind: u16) -> Option<&str> {
        self.tables
            .labels
            .iter()
            .find(|label| label.0 == kind)
            .map(|label| label.1)
    }
}

/// `an if statement` for `if_statement` or `IfStatement`; nothing for a name like `e1`.
fn rule_in_words(name: &str) -> Option<String> {
    if name.len() < 4 || name.contains(|letter: char| letter.is_ascii_digit()) {
        return None;
    }
    let mut words = String::new();
    let mut after_small = false;
    for letter in name.trim_matches('_').chars() {
        if letter == '_' || after_small && letter.is_uppercase() {
            words.push(' ');
        }
        words.extend(letter.to_lowercase().filter(|&letter| letter != '_'));
        after_small = letter.is_lowercase();
    }
    let plural = words.ends_with('s') && !words.ends_with("ss");
    let vowel = words.starts_with(['a', 'e', 'i', 'o'])
        || words.starts_with("un") && !words.starts_with("uni");
    Some(format!(
        "{}{words}",
        if plural {
            ""
        } else if vowel {
            "an "
        } else {
            "a "
        }
    ))
}

/// `a, b or c`, with all past `most` counted instead of named.
fn list(mut names: Vec<String>, most: usize) -> String {
    if names.len() > most {
        let others = names.len() - (most - 1);
        names.truncate(most - 1);
        names.push(format!("one of {others} more"));
    }
    match names.split_last() {
        None => "something else".into(),
        Some((only, [])) => only.clone(),
        Some((last, others)) => format!("{} or {last}", others.join(", ")),
    }
}
