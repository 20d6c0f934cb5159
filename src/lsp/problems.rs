//! Diagnostics and their quick fixes, as the protocol has them.

use std::collections::BTreeMap;

use rdp_runtime::{Diagnostic, Span};
use serde_json::{Value, json};

use super::lines::Lines;
use super::protocol::{Client, CodeActionParams, Location, TextEdit};
use crate::common::fixes;

/// The protocol's numbers.
const ERROR: u8 = 1;
const WARNING: u8 = 2;
const UNNECESSARY: u8 = 1;

pub const QUICK_FIX: &str = "quickfix";

/// The command that carries a quick fix to an editor that takes no edits in code actions.
pub const APPLY_FIX: &str = "rdp.applyFix";

/// The last `publishDiagnostics` for each URI that is open or has any.
#[derive(Default)]
pub struct Published(BTreeMap<String, Value>);

impl Published {
    /// The notifications that bring the editor up to date.
    pub fn update(&mut self, now: BTreeMap<String, Value>) -> Vec<Value> {
        let before = std::mem::replace(&mut self.0, now);
        let gone = before.keys().filter(|&uri| !self.0.contains_key(uri));
        let changed = self
            .0
            .iter()
            .filter(|&(uri, params)| before.get(uri) != Some(params));
        gone.map(|uri| json!({"uri": uri, "diagnostics": []}))
            .chain(changed.map(|(_, params)| params.clone()))
            .collect()
    }
}

/// The parameters of a `publishDiagnostics`, under its URI.
pub fn publication(
    uri: String,
    version: Option<i64>,
    problems: impl IntoIterator<Item = impl Problem>,
) -> (String, Value) {
    let diagnostics: Vec<_> = problems.into_iter().filter_map(|it| it.to_json()).collect();
    let mut params = json!({"uri": uri, "diagnostics": diagnostics});
    if let Some(version) = version {
        params["version"] = version.into();
    }
    (uri, params)
}

/// The fixes of those `problems` that touch the range in `params`, or whose edit does.
pub fn quick_fixes(
    problems: impl IntoIterator<Item = impl Problem>,
    params: &CodeActionParams,
    client: &Client,
) -> Vec<Value> {
    let only = params.context.only.as_ref();
    if only.is_some_and(|kinds| !kinds.iter().any(|it| it == QUICK_FIX || it.is_empty())) {
        return Vec::new();
    }
    // A block cursor stands on a character, and cannot get to the end of its line.
    let mut range = params.range;
    range.end.character = range.end.character.saturating_add(1);
    let near = problems.into_iter().filter(|problem| {
        let Diagnostic { place, fix, .. } = problem.diagnostic();
        let places = fix.iter().map(|fix| &fix.place).chain([place]);
        let mut locations = places.filter_map(|place| problem.location(place));
        locations.any(|it| it.range.touches(range))
    });
    near.filter_map(|it| it.quick_fix(client)).collect()
}

/// A diagnostic, with the files that it speaks of.
pub trait Problem {
    fn diagnostic(&self) -> &Diagnostic;

    /// The URI and the text of the file that a place names.
    fn file(&self, name: &str) -> Option<(String, &Lines)>;

    fn is_about_disuse(&self) -> bool {
        self.diagnostic().code.starts_with("unused-")
    }

    fn location(&self, place: &rdp_runtime::Location) -> Option<Location> {
        let (uri, lines) = self.file(&place.file)?;
        let range = lines.range(Span::new(place.start, place.end));
        Some(Location { uri, range })
    }

    fn to_json(&self) -> Option<Value> {
        let diagnostic = self.diagnostic();
        let related = diagnostic.related.iter().filter_map(|label| {
            Some(json!({"location": self.location(&label.place)?, "message": label.message}))
        });
        Some(json!({
            "range": self.location(&diagnostic.place)?.range,
            "severity": if diagnostic.is_error() { ERROR } else { WARNING },
            "code": diagnostic.code,
            "source": "rdp",
            "message": message(diagnostic),
            "relatedInformation": related.collect::<Vec<_>>(),
            "tags": Vec::from_iter(self.is_about_disuse().then_some(UNNECESSARY)),
        }))
    }

    fn quick_fix(&self, client: &Client) -> Option<Value> {
        let diagnostic = self.diagnostic();
        let (_, lines) = self.file(&diagnostic.fix.as_ref()?.place.file)?;
        let title = fixes::title(diagnostic, &lines.text)?;
        let mut changes = BTreeMap::<_, Vec<_>>::new();
        for fix in fixes::edits(diagnostic) {
            let (Location { uri, range }, new_text) =
                (self.location(&fix.place)?, fix.replacement.clone());
            changes
                .entry(uri)
                .or_default()
                .push(TextEdit { range, new_text });
        }
        for edits in changes.values_mut() {
            edits.sort_by_key(|edit| (edit.range.start, edit.range.end));
        }
        let edit = json!({"changes": changes});
        if client.takes_action_literals {
            let diagnostics = [self.to_json()?];
            Some(
                json!({"title": title, "kind": QUICK_FIX, "diagnostics": diagnostics, "edit": edit}),
            )
        } else {
            let command = json!({"title": title, "command": APPLY_FIX, "arguments": [edit]});
            client.applies_edits.then_some(command)
        }
    }
}

/// All that a terminal would show but the excerpts, and a label that repeats the message.
fn message(diagnostic: &Diagnostic) -> String {
    let Diagnostic {
        message,
        label,
        notes,
        help,
        ..
    } = diagnostic;
    let mut lines = vec![message.clone()];
    lines.extend((!message.contains(label.as_str())).then(|| label.clone()));
    lines.extend(notes.iter().map(|note| format!("note: {note}")));
    lines.extend(help.iter().map(|help| format!("help: {help}")));
    lines.join("\n")
}
