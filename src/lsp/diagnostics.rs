//! Diagnostics, each published for the file that it is in, and their quick fixes.

use std::collections::{BTreeMap, HashSet};

use rdp_runtime::{Diagnostic, Location, Span};
use serde_json::{Value, json};

use super::documents::FileId;
use super::index::File;
use super::protocol::{CodeActionParams, TextEdit};
use super::workspace::{Grammar, Workspace};

/// The protocol's numbers.
const ERROR: u8 = 1;
const WARNING: u8 = 2;
const UNNECESSARY: u8 = 1;

pub const QUICK_FIX: &str = "quickfix";

/// The last `publishDiagnostics` for each URI that is open or has any.
#[derive(Default)]
pub struct Published(BTreeMap<String, Value>);

impl Published {
    /// The notifications that bring the editor up to date.
    pub fn update(&mut self, workspace: &Workspace) -> Vec<Value> {
        let files = workspace
            .grammars
            .iter()
            .flat_map(|grammar| &grammar.index.files);
        let files: BTreeMap<_, _> = files.map(|file| (&file.id, file)).collect();
        let now: BTreeMap<_, _> = files
            .into_values()
            .filter_map(|file| notification(workspace, file))
            .collect();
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

fn notification(workspace: &Workspace, file: &File) -> Option<(String, Value)> {
    let found = findings(workspace, &file.id);
    let diagnostics: Vec<_> = found
        .iter()
        .map(|finding| finding.to_json(workspace))
        .collect();
    let (uri, document) = (
        workspace.documents.uri(&file.path),
        workspace.documents.get(&file.id),
    );
    let mut params = json!({"uri": uri, "diagnostics": diagnostics});
    if let Some(version) = document.and_then(|document| document.version) {
        params["version"] = version.into();
    }
    (document.is_some() || !found.is_empty()).then_some((uri, params))
}

pub fn quick_fixes(workspace: &Workspace, params: &CodeActionParams) -> Vec<Value> {
    if params
        .context
        .only
        .as_ref()
        .is_some_and(|kinds| !kinds.iter().any(|it| it == QUICK_FIX))
    {
        return Vec::new();
    }
    let found = findings(workspace, &FileId::of_uri(&params.text_document.uri));
    let near = found.iter().filter(|finding| {
        finding
            .file
            .lines
            .range(span(&finding.diagnostic.place))
            .touches(params.range)
    });
    near.filter_map(|finding| finding.quick_fix(workspace))
        .collect()
}

/// What the grammars that hold a file say about it, each thing once. A rule or token is unused only
/// if none of them uses it.
fn findings<'a>(workspace: &'a Workspace, id: &FileId) -> Vec<Finding<'a>> {
    let of_grammar = |grammar: &'a Grammar| {
        let file = grammar.index.file(id)?;
        let diagnostics = grammar.checked.diagnostics.iter();
        let in_file = diagnostics.filter(|diagnostic| is_in(file, &diagnostic.place));
        Some(
            in_file
                .map(|diagnostic| Finding {
                    grammar,
                    file,
                    diagnostic,
                })
                .collect::<Vec<_>>(),
        )
    };
    let opinions = workspace.grammars.iter().filter_map(of_grammar);
    let merged = opinions.reduce(|mut merged, more| {
        let [earlier, later] =
            [&merged, &more].map(|it| it.iter().map(Finding::gist).collect::<HashSet<_>>());
        merged.retain(|it| !it.is_about_disuse() || later.contains(&it.gist()));
        merged.extend(
            more.into_iter()
                .filter(|it| !it.is_about_disuse() && !earlier.contains(&it.gist())),
        );
        merged
    });
    merged.unwrap_or_default()
}

fn is_in(file: &File, place: &Location) -> bool {
    file.path.to_string_lossy() == place.file
}

fn span(place: &Location) -> Span {
    Span::new(place.start, place.end)
}

struct Finding<'a> {
    grammar: &'a Grammar,
    file: &'a File,
    diagnostic: &'a Diagnostic,
}

impl<'a> Finding<'a> {
    fn gist(&self) -> (Span, &'static str, &'a str) {
        let Diagnostic {
            place,
            code,
            message,
            ..
        } = self.diagnostic;
        (
            span(place),
            code,
            if self.is_about_disuse() { "" } else { message },
        )
    }

    fn is_about_disuse(&self) -> bool {
        self.diagnostic.code.starts_with("unused-")
    }

    fn file_of(&self, place: &Location) -> Option<&'a File> {
        self.grammar
            .index
            .files
            .iter()
            .find(|file| is_in(file, place))
    }

    fn to_json(&self, workspace: &Workspace) -> Value {
        let diagnostic = self.diagnostic;
        let related = diagnostic.related.iter().filter_map(|label| {
            let location = workspace.location(self.file_of(&label.place)?, span(&label.place));
            Some(json!({"location": location, "message": label.message}))
        });
        json!({
            "range": self.file.lines.range(span(&diagnostic.place)),
            "severity": if diagnostic.is_error() { ERROR } else { WARNING },
            "code": diagnostic.code,
            "source": "rdp",
            "message": self.message(),
            "relatedInformation": related.collect::<Vec<_>>(),
            "tags": Vec::from_iter(self.is_about_disuse().then_some(UNNECESSARY)),
        })
    }

    /// All that a terminal would show but the excerpts.
    fn message(&self) -> String {
        let Diagnostic {
            message,
            label,
            notes,
            help,
            ..
        } = self.diagnostic;
        let mut lines = vec![message.clone()];
        lines.extend((!label.is_empty()).then(|| label.clone()));
        lines.extend(notes.iter().map(|note| format!("note: {note}")));
        lines.extend(help.iter().map(|help| format!("help: {help}")));
        lines.join("\n")
    }

    fn quick_fix(&self, workspace: &Workspace) -> Option<Value> {
        let fix = self.diagnostic.fix.as_ref()?;
        let (file, span) = (self.file_of(&fix.place)?, span(&fix.place));
        let title = match (file.lines.text[span.range()].trim(), fix.replacement.trim()) {
            ("", new) => format!("Insert `{new}`"),
            (old, "") => format!("Remove `{old}`"),
            (_, new) => format!("Change to `{new}`"),
        };
        let location = workspace.location(file, span);
        let edit = TextEdit {
            range: location.range,
            new_text: fix.replacement.clone(),
        };
        Some(json!({
            "title": title.split_whitespace().collect::<Vec<_>>().join(" "),
            "kind": QUICK_FIX,
            "diagnostics": [self.to_json(workspace)],
            "edit": {"changes": {location.uri: [edit]}},
        }))
    }
}
