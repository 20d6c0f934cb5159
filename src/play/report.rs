//! All that the page shows about one grammar and one input, as JSON. `page/types.d.ts` has its shape.

use std::path::{Path, PathBuf};

use rdp_core::read::ast::{self, Entry};
use rdp_core::resolve::Loader;
use rdp_core::{Checked, Emitting, Interpreter, ReadOptions, Tracing, emit};
use rdp_runtime::render::{MessageFormat, Reporter};
use rdp_runtime::{Diagnostic, Options, Printable, Span, Visit, files};
use serde::Deserialize;
use serde_json::{Value, json};

use crate::common::colours::{self, Colour};
use crate::common::outline::Outline;
use crate::common::utf16::Utf16Offsets;
use crate::common::{fixes, steps};
use crate::doc::diagram::Artist;

/// More of each would make the page slow.
const MAX_COLOURS: usize = 10_000;
const MAX_PROBLEMS: usize = 100;
const MAX_NODES: usize = 5_000;
const MAX_STEPS: usize = 20_000;
const MAX_DIAGRAMS: usize = 300;
const MAX_RUST_LINES: usize = 10_000;
const MAX_LABEL: usize = 80;

const INPUT_NAME: &str = "input";

#[derive(Deserialize)]
pub struct Question {
    pub grammar: String,
    pub input: String,
    /// Whether the grammar is the user's file, and not an example.
    own: bool,
    view: View,
}

/// Only the view that is in sight is worked out.
#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "lowercase")]
enum View {
    Tree,
    Steps,
    Diagrams,
    Rust,
}

/// The text in one of the page's two editors.
struct Pane<'a> {
    name: &'a str,
    text: &'a str,
    utf16: Utf16Offsets,
}

pub fn report(
    question: &Question,
    path: &Path,
    includes: &[PathBuf],
    read_options: ReadOptions<'_>,
) -> Value {
    let (path, includes) = if question.own {
        (path, includes)
    } else {
        (Path::new("grammar.bnf"), &[][..])
    };
    let checked = check(path, &question.grammar, includes, read_options);
    let name = path.to_string_lossy();
    let (grammar, input) = (
        Pane::new(&name, &question.grammar),
        Pane::new(INPUT_NAME, &question.input),
    );
    let interpreter = Interpreter::as_written(&checked, Tracing::default());
    let interpreter = interpreter.as_ref();
    let input_marks = interpreter.map(|it| {
        let (diagnostics, mending) = it.mend(input.text, Options::new().name(INPUT_NAME));
        input.marks(
            &Outline::new(it, input.text, &mending).colours,
            &diagnostics,
        )
    });
    let view = match question.view {
        View::Tree => interpreter.and_then(|it| tree(it, &input)),
        View::Steps => interpreter.map(|it| steps(it, &grammar, &input)),
        View::Diagrams => diagrams(&checked),
        View::Rust => emit(&checked, Emitting::default())
            .map(|code| first(code.lines(), MAX_RUST_LINES, Value::from)),
    };
    json!({
        "grammar": grammar.marks(&colours::of_grammar(grammar.text), &checked.diagnostics),
        "input": input_marks,
        "view": view,
    })
}

/// Reads no file but the `includes`.
fn check(path: &Path, text: &str, includes: &[PathBuf], read_options: ReadOptions<'_>) -> Checked {
    let is_allowed = |path: &Path| {
        includes
            .iter()
            .any(|it| it == path || files::same_file(it, path))
    };
    let loader = Loader {
        unsaved: &|path| (!is_allowed(path)).then(String::new),
        ..read_options.loader
    };
    let mut checked = Checked::new(
        path,
        text.into(),
        ReadOptions {
            loader,
            ..read_options
        },
    );
    let (found, mut refusals) = (&checked.files, Vec::new());
    for (includer, syntax) in found.paths.iter().zip(&found.syntax) {
        for (name, span) in string_arguments(&syntax.entries, "INCLUDE") {
            let included = includer.with_file_name("").join(name);
            if !is_allowed(&files::with_default_suffix(&included, "bnf")) {
                let message = format!("the playground does not read `{name}`");
                let refusal = Diagnostic::error("bad-include", span, message)
                    .with_note("it reads only what the grammar's file included when it was started")
                    .with_help("save the grammar, and start `rdp play` on it again");
                refusals.push(refusal.locate(&found.sources));
            }
        }
    }
    if !refusals.is_empty() {
        checked.diagnostics = refusals;
    }
    checked
}

/// The string in each directive of this name, and its place.
pub fn string_arguments<'a>(
    entries: impl IntoIterator<Item = &'a Entry>,
    directive: &str,
) -> impl Iterator<Item = (&'a str, Span)> {
    entries.into_iter().filter_map(move |entry| match entry {
        Entry::Directive(it) if it.name.text == directive => match it.arguments.first()? {
            ast::Argument {
                value: ast::Value::String(text),
                span,
            } => Some((&**text, *span)),
            _ => None,
        },
        _ => None,
    })
}

impl<'a> Pane<'a> {
    fn new(name: &'a str, text: &'a str) -> Self {
        let utf16 = Utf16Offsets::new(text);
        Self { name, text, utf16 }
    }

    /// `None` if the span lies in an included file.
    fn range(&self, span: Span) -> Option<[usize; 2]> {
        (span.end <= self.text.len())
            .then(|| [span.start, span.end].map(|it| self.utf16.units_before(it)))
    }

    fn place(&self, place: &rdp_runtime::Location) -> Option<[usize; 2]> {
        self.range(Span::new(place.start, place.end))
            .filter(|_| place.file == self.name)
    }

    fn marks(&self, colours: &[(Span, Colour)], diagnostics: &[Diagnostic]) -> Value {
        let colour =
            |&(span, it)| json!({"range": self.range(span), "name": Colour::NAMES[it as usize]});
        let mut diagnostics: Vec<_> = diagnostics.iter().collect();
        diagnostics.sort_by_key(|it| !it.is_error());
        json!({
            "colours": first(colours, MAX_COLOURS, colour),
            "problems": first(diagnostics, MAX_PROBLEMS, |it| self.problem(it)),
        })
    }

    fn problem(&self, diagnostic: &Diagnostic) -> Value {
        let reporter = Reporter {
            color: false,
            ..Reporter::new(MessageFormat::Human)
        };
        let (place, range) = (&diagnostic.place, self.place(&diagnostic.place));
        let file = range.map_or_else(|| format!("{}:", place.file), |_| String::new());
        let edits = fixes::edits(diagnostic)
            .map(|fix| Some(json!({"range": self.place(&fix.place)?, "text": fix.replacement})));
        let fix = edits.collect::<Option<Vec<_>>>().and_then(|edits| {
            Some(json!({"title": fixes::title(diagnostic, self.text)?, "edits": edits}))
        });
        json!({
            "severity": diagnostic.severity.to_string(),
            "place": format!("{file}{}:{}", place.line, place.column),
            "range": range,
            "message": Printable(&diagnostic.message).to_string(),
            "rendered": reporter.render(diagnostic),
            "fix": fix,
        })
    }
}

/// A list of at most `limit` items, and how many there were.
fn first<T>(
    items: impl IntoIterator<Item = T>,
    limit: usize,
    show: impl FnMut(T) -> Value,
) -> Value {
    let mut items = items.into_iter();
    let shown: Vec<_> = items.by_ref().take(limit).map(show).collect();
    json!({"total": shown.len() + items.count(), "items": shown})
}

/// The nodes, parents first.
fn tree(interpreter: &Interpreter<'_>, input: &Pane<'_>) -> Option<Value> {
    let first_rule = interpreter.grammar().kind(0);
    interpreter.parse(input.text, Options::new(), true, |outcome| {
        let (tree, mut depth) = (outcome.tree?, 0);
        let nodes = tree.root().walk().filter_map(|visit| {
            let Visit::Enter(node) = visit else {
                depth -= 1;
                return None;
            };
            depth += 1;
            Some((depth - 1, node))
        });
        Some(first(nodes, MAX_NODES, |(depth, node)| {
            let kind = match node.kind() {
                _ if node.is_error() => "error",
                kind if kind >= first_rule => "rule",
                rdp_core::model::EOF => "epsilon",
                _ => "token",
            };
            let label: String = node.label().chars().take(MAX_LABEL).collect();
            let label = match &*label {
                "" => interpreter.grammar().token(node.kind()).name.clone(),
                text => Printable(text).to_string(),
            };
            json!({"depth": depth, "kind": kind, "label": label, "range": input.range(node.span())})
        }))
    })
}

/// Each step has only the top of its stack: the rest is that of earlier steps.
fn steps(interpreter: &Interpreter<'_>, grammar: &Pane<'_>, input: &Pane<'_>) -> Value {
    let (rules, mut items, mut total) = (&interpreter.grammar().rules, Vec::new(), 0);
    steps::tell(interpreter, input.text, Options::new(), |row| {
        total += 1;
        items.extend((total <= MAX_STEPS).then(|| {
            json!({
                "depth": row.stack.len(),
                "rule": row.stack.last().map(|&rule| &rules[rule].name),
                "next": row.next,
                "range": input.range(row.next_span),
                "action": row.action,
                "piece": row.piece.and_then(|span| grammar.range(span)),
            })
        }));
    });
    json!({"total": total, "items": items})
}

/// As in `rdp doc`, conflicts are drawn, and other errors leave nothing to draw.
fn diagrams(checked: &Checked) -> Option<Value> {
    let mut errors = checked.diagnostics.iter().filter(|it| it.is_error());
    errors.all(|it| it.code == "conflict").then(|| {
        let artist = Artist::new(checked);
        let rules = checked.grammar.rules.iter().enumerate();
        first(
            rules.filter(|(_, rule)| !rule.declares_comments),
            MAX_DIAGRAMS,
            |(id, rule)| json!({"name": rule.name, "svg": artist.element(id).to_string()}),
        )
    })
}
