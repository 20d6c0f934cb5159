//! What a name is: its definition with its type, its comment, and its FIRST and FOLLOW sets.

use rdp_core::Checked;
use rdp_core::resolve::{BUILT_IN_TOKENS, DIRECTIVES};
use rdp_runtime::Span;
use serde_json::{Value, json};

use super::index::{File, Mention, Role};
use super::protocol::PositionParams;
use super::workspace::{Cursor, Grammar, Workspace};
use crate::expanded::set;

/// So many lines of a definition are shown.
const MAX_LINES: usize = 12;

pub fn hover(workspace: &Workspace, at: &PositionParams) -> Option<Value> {
    let cursor = workspace.cursor(at)?;
    let mention = cursor.mention()?;
    let markdown = match mention.role {
        Role::Variable => variable(&cursor, &mention.name)?,
        Role::Include => return None,
        _ => match cursor.grammar.index.definition(&mention.name) {
            Some((file, definition)) => defined(cursor.grammar, file, definition)?,
            None => word_of_ibnf(&mention.name)?,
        },
    };
    Some(json!({
        "contents": {"kind": "markdown", "value": markdown},
        "range": cursor.file.lines.range(mention.span),
    }))
}

fn variable(cursor: &Cursor<'_>, name: &str) -> Option<String> {
    let offset = cursor.file.base + cursor.offset;
    let rules = &cursor.grammar.checked.grammar.rules;
    let rule = rules
        .iter()
        .find(|rule| rule.definition.range().contains(&offset))?;
    let variable = rule
        .parameters
        .iter()
        .chain(&rule.variables)
        .find(|it| it.name == name)?;
    Some(fenced("rust", &format!("{name}: {}", variable.ty)))
}

fn word_of_ibnf(word: &str) -> Option<String> {
    let tables = [
        (&DIRECTIVES[..], "A directive."),
        (&BUILT_IN_TOKENS, "A built-in token."),
    ];
    tables.into_iter().find_map(|(table, what)| {
        let (_, form) = table.iter().find(|entry| entry.0 == word)?;
        Some(format!("{}\n\n{what}", fenced("ibnf", form)))
    })
}

fn defined(grammar: &Grammar, file: &File, definition: &Mention) -> Option<String> {
    let (Role::Rule(whole) | Role::Token(whole)) = definition.role else {
        return None;
    };
    let Checked {
        grammar: model,
        analysis,
        ..
    } = &grammar.checked;
    // A macro or a token is no rule of the model.
    let rule = model.rules.iter().find(|rule| rule.name == definition.name);
    let source = rule.map_or(&file.lines.text[whole.range()], |rule| &rule.outline);
    let mut parts = vec![fenced("ibnf", &shortened(source))];
    parts.extend(comment_above(grammar, file, whole).map(|comment| escaped(&comment)));
    if let Some(rule) = rule.filter(|rule| !rule.declares_comments) {
        let sets = &analysis.sets[rule.groups.start];
        let first = set(model, &sets.first.tokens, sets.first.nullable);
        let follow = set(model, &sets.follow, false);
        parts.push(fenced("text", &format!("FIRST  {first}\nFOLLOW {follow}")));
    }
    Some(parts.join("\n\n"))
}

/// The words of the comments that have the lines just above `entry` to themselves.
fn comment_above(grammar: &Grammar, file: &File, entry: Span) -> Option<String> {
    let comments = grammar
        .checked
        .files
        .syntax
        .iter()
        .flat_map(|syntax| &syntax.comments);
    let above = file.base..file.base + entry.start;
    let line = |offset| file.lines.range(Span::at(offset)).start.line;
    let (mut texts, mut below) = (Vec::new(), entry.start);
    for comment in comments
        .rev()
        .filter(|comment| above.contains(&comment.span.start))
    {
        let (start, end) = (comment.span.start - file.base, comment.span.end - file.base);
        let before = file.lines.text[..start].trim_end_matches([' ', '\t', '\u{FEFF}']);
        let starts_line = before.is_empty() || before.ends_with(['\n', '\r']);
        if !starts_line
            || line(below) > line(end) + 1
            || !file.lines.text[end..below].trim().is_empty()
        {
            break;
        }
        texts.push(comment.text[1..comment.text.len() - 1].trim_matches('*'));
        below = start;
    }
    let words: Vec<_> = texts
        .into_iter()
        .rev()
        .flat_map(str::split_whitespace)
        .collect();
    (!words.is_empty()).then(|| words.join(" "))
}

fn shortened(source: &str) -> String {
    let mut lines = source.split(['\n', '\r']).filter(|line| !line.is_empty());
    let mut shown: Vec<_> = lines.by_ref().take(MAX_LINES).collect();
    shown.extend(lines.next().map(|_| "…"));
    shown.join("\n")
}

/// A code block that nothing in `code` can end.
fn fenced(language: &str, code: &str) -> String {
    let longest_run = code.split(|character| character != '`').map(str::len).max();
    let fence = "`".repeat(longest_run.unwrap_or(0).max(2) + 1);
    format!("{fence}{language}\n{code}\n{fence}")
}

/// One line of text as Markdown that shows just that text.
fn escaped(text: &str) -> String {
    let mut markdown = String::new();
    for (offset, character) in text.char_indices() {
        if r"\`*_[]<>&~#|".contains(character) || offset == 0 && character.is_ascii_punctuation() {
            markdown.push('\\');
        }
        markdown.push(character);
    }
    markdown
}
