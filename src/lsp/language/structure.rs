//! Colours, folds and selections, all read off a document's outline.

use std::collections::BTreeMap;

use rdp_runtime::Span;
use serde::Serialize;
use serde_json::{Value, json};

use super::Parsed;
use crate::common::outline::Part;
use crate::lsp::lines::Lines;
use crate::lsp::protocol::{ColourParams, Position, SelectionParams};

/// A selection grows so many times, and then to the outermost phrase. Each is an object inside the
/// last, and readers of JSON limit the depth.
const MAX_SELECTIONS: usize = 100;

#[derive(Serialize)]
pub struct Colours {
    /// The protocol's five numbers for each token, or for each line of one that has several.
    data: Vec<usize>,
}

pub fn colours(parsed: &Parsed<'_>, params: &ColourParams) -> Colours {
    let lines = &parsed.lines;
    let wanted = params.range.map_or(0..usize::MAX, |range| {
        lines.offset(range.start)..lines.offset(range.end)
    });
    let (mut data, mut last) = (Vec::new(), lines.position(0));
    let is_wanted = |it: &&(Span, _)| wanted.start < it.0.end && it.0.start < wanted.end;
    for &(span, colour) in parsed.colours(wanted.clone()).iter().filter(is_wanted) {
        let mut offset = span.start;
        for piece in lines.text[span.range()].split(['\n', '\r']) {
            if !piece.is_empty() {
                let at = lines.position(offset);
                let from = if at.line == last.line {
                    last.character
                } else {
                    0
                };
                let length = piece.chars().map(char::len_utf16).sum();
                let numbers = [
                    at.line - last.line,
                    at.character - from,
                    length,
                    colour as usize,
                    0,
                ];
                data.extend(numbers);
                last = at;
            }
            offset += piece.len() + 1;
        }
    }
    Colours { data }
}

/// At most one fold starts on a line. A line that begins with what closes it stays in view.
pub fn folds(parsed: &Parsed<'_>) -> Vec<Value> {
    let (lines, outline) = (&parsed.lines, parsed.outline());
    let indentation = Indentation::new(lines);
    let mut folds = BTreeMap::new();
    let mut last_token = Span::default();
    for &(span, part) in &outline.parts {
        if part == Part::Token {
            last_token = span;
            continue;
        }
        let (first, last) = (lines.line(span.start), lines.line(span.end));
        if first == last {
            continue;
        }
        let closer = lines.position(last_token.start);
        let indented_to = indentation.ends[first];
        let last = match part {
            Part::Enclosure if indentation.widths[closer.line] == Some(closer.character) => {
                last - 1
            }
            // A list begins on the line of its first member, and is no reason to fold there.
            Part::Phrase if last > indented_to + 1 => continue,
            Part::Phrase => last.min(indented_to),
            _ => last,
        };
        if last > folds.get(&first).map_or(first, |&(last, _)| last) {
            folds.insert(first, (last, part));
        }
    }
    let fold = |(first, (last, part))| match part {
        Part::Comment => json!({"startLine": first, "endLine": last, "kind": "comment"}),
        _ => json!({"startLine": first, "endLine": last}),
    };
    folds.into_iter().map(fold).collect()
}

struct Indentation {
    /// Of each line, unless it is blank.
    widths: Vec<Option<usize>>,
    /// For each line, the last of those after it that are all indented further.
    ends: Vec<usize>,
}

impl Indentation {
    fn new(lines: &Lines) -> Self {
        let width = |line: &str| line.chars().position(|it| !it.is_whitespace());
        let widths: Vec<_> = lines.iter().map(width).collect();
        let mut ends: Vec<_> = (0..widths.len()).collect();
        let (mut open, mut previous) = (Vec::<usize>::new(), 0);
        for line in (0..widths.len()).filter(|&line| widths[line].is_some()) {
            while let Some(head) = open.pop_if(|head| widths[*head] >= widths[line]) {
                ends[head] = previous;
            }
            open.push(line);
            previous = line;
        }
        for head in open {
            ends[head] = previous;
        }
        Self { widths, ends }
    }
}

/// For each position: the token there, and then each phrase around it.
pub fn selections(parsed: &Parsed<'_>, params: &SelectionParams) -> Vec<Value> {
    let (lines, outline) = (&parsed.lines, parsed.outline());
    let around = |&position: &Position| {
        let offset = lines.offset(position);
        let parts = || outline.parts.iter().map(|part| part.0);
        // Between two tokens the later one counts.
        let innermost = (parts().find(|it| it.start == offset))
            .or_else(|| parts().find(|it| it.start <= offset && offset <= it.end));
        let mut chain = vec![innermost.unwrap_or(Span::at(offset))];
        for span in parts() {
            let inner = chain[chain.len() - 1];
            if span != inner && span.start <= inner.start && inner.end <= span.end {
                chain.truncate(MAX_SELECTIONS - 1);
                chain.push(span);
            }
        }
        chain.into_iter().rfold(Value::Null, |parent, span| {
            let mut selection = json!({"range": lines.range(span)});
            if !parent.is_null() {
                selection["parent"] = parent;
            }
            selection
        })
    };
    params.positions.iter().map(around).collect()
}
