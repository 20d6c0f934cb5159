//! The stages in order, from a grammar's text to all that is known about it.

use std::path::Path;
use std::sync::OnceLock;

use rdp_runtime::files::{self, FileError};
use rdp_runtime::source::Decoded;
use rdp_runtime::{Diagnostic, Span};

use crate::analyse::{Analysis, analyse};
use crate::check::check;
use crate::factor::factor;
use crate::model::Grammar;
use crate::precedence::assign_levels;
use crate::resolve::{Files, Loader, resolve};

/// Reading is recursive up to the limit on nesting, and syn's frames are large in a debug build.
const STACK_SIZE: usize = 256 << 20;

/// How a grammar is read.
#[derive(Clone, Copy, Default)]
pub struct ReadOptions<'a> {
    /// `-F`: conflicts are warnings.
    pub force: bool,
    /// `-p`: all that is Rust is dropped.
    pub plain: bool,
    /// `--rule`: a rule that becomes one more entry, unless it is one.
    pub start: Option<&'a str>,
    pub loader: Loader<'a>,
}

/// What a parser says about its own work.
#[derive(Clone, Copy, Debug, Default)]
pub struct Tracing {
    /// `-E`: syntax errors name their rule.
    pub name_rules: bool,
    /// `-R`: rules say when they are entered and left.
    pub trace_rules: bool,
}

/// A grammar after every check. If there are errors, the model has stand-ins where they are.
#[derive(Debug)]
pub struct Checked {
    pub files: Files,
    pub grammar: Grammar,
    pub analysis: Analysis,
    /// In the order of their places.
    pub diagnostics: Vec<Diagnostic>,
    /// See [`Self::factored`].
    pub factoring: OnceLock<Option<(Grammar, Analysis)>>,
}

impl Checked {
    /// Reads and checks the grammar in a file.
    ///
    /// # Errors
    /// If that file cannot be read as text.
    pub fn load(path: &Path, read_options: ReadOptions<'_>) -> Result<Self, FileError> {
        Ok(Self::decoded(path, files::read(path)?, read_options))
    }

    /// Checks a file that has been read, as the grammar at `path`.
    #[must_use]
    pub fn decoded(path: &Path, decoded: Decoded, read_options: ReadOptions<'_>) -> Self {
        let warning = decoded.warning(&path.to_string_lossy());
        let mut checked = Self::new(path, decoded.text, read_options);
        checked.diagnostics.splice(0..0, warning);
        checked
    }

    /// Checks `text` as the grammar at `path`.
    #[must_use]
    pub fn new(path: &Path, text: String, read_options: ReadOptions<'_>) -> Self {
        on_large_stack(|| {
            let mut diagnostics = Vec::new();
            let files = Files::load(path, text, read_options.loader, &mut diagnostics);
            let (mut grammar, mut later) = resolve(
                &files.entries(),
                &files.sources,
                read_options.plain,
                read_options.start,
            );
            let of_operators = assign_levels(&mut grammar);
            let analysis = analyse(&grammar);
            // Half a grammar would only give false findings.
            if !diagnostics.iter().any(Diagnostic::is_error) {
                let has_gaps = later
                    .iter()
                    .any(|diagnostic| diagnostic.code == "undefined-rule");
                later.extend(of_operators);
                later.extend(check(&grammar, &analysis, &files, read_options.force));
                diagnostics.extend(
                    later
                        .into_iter()
                        .filter(|diagnostic| !(has_gaps && diagnostic.code == "unused-rule")),
                );
            }
            diagnostics.sort_by_key(|diagnostic: &Diagnostic<Span>| diagnostic.place.start);
            diagnostics.dedup();
            let diagnostics = diagnostics
                .into_iter()
                .map(|diagnostic| diagnostic.locate(&files.sources))
                .collect();
            Self {
                files,
                grammar,
                analysis,
                diagnostics,
                factoring: OnceLock::new(),
            }
        })
    }

    /// The grammar as the back ends run it, in which ways that start alike share that start.
    #[must_use]
    pub fn factored(&self) -> (&Grammar, &Analysis) {
        let (grammar, analysis) = (&self.grammar, &self.analysis);
        let factoring = self.factoring.get_or_init(|| {
            let reads_ahead = grammar.has_trials() || grammar.settings.lookahead > 1;
            (reads_ahead && !self.has_errors())
                .then(|| on_large_stack(|| factor(grammar, analysis)))?
        });
        factoring
            .as_ref()
            .map_or((grammar, analysis), |it| (&it.0, &it.1))
    }

    #[must_use]
    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }
}

/// Whether the grammar in `text` has no conflict and no left recursion. It explains nothing and
/// checks nothing else, for a search among very many grammars.
#[must_use]
pub fn is_deterministic(text: &str) -> bool {
    let files = Files::load(
        Path::new(""),
        text.into(),
        Loader::default(),
        &mut Vec::new(),
    );
    let (mut grammar, _) = resolve(&files.entries(), &files.sources, true, None);
    assign_levels(&mut grammar);
    let analysis = analyse(&grammar);
    analysis.conflicts.is_empty()
        && analysis.cycles.is_empty()
        && analysis.sets.iter().all(|sets| sets.finishes)
}

/// Runs `work` on a stack on which no grammar within the limits overflows.
///
/// # Panics
/// If the system has no thread to give.
pub fn on_large_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new()
            .stack_size(STACK_SIZE)
            .spawn_scoped(scope, work);
        thread
            .expect("cannot start a thread")
            .join()
            .unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}
