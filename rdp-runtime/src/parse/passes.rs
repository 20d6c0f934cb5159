//! Takes a parser through its passes and files, and hands over to the engine when it fails.

use alloc::vec::Vec;

use super::context::Stopped;
use super::depth::stack_address;
use super::repair::parse_repaired;
use super::{Cx, Input, Outcome, Parsed};
use crate::diagnostic::Log;
use crate::engine::{self, Job, Record, Wishes};
use crate::scan::{Cursor, EOF, Scanner};
use crate::tables::Tables;
use crate::tree::{Builder, ERROR, Promotion, Tree, Untyped};
use crate::{Diagnostic, Span};

/// The generated part of a parser.
#[allow(clippy::missing_errors_doc, reason = "every error here is a `Stop`")]
pub trait Rules<'src> {
    /// The type of the start rule.
    type Value;
    /// The kinds of nodes.
    type Kind;
    /// The fields of nodes.
    type Node: Default;
    /// The fields of edges.
    type Edge: Default;

    /// The parser's input.
    fn input(&mut self) -> &mut Input<'src, Self::Node, Self::Edge>;

    /// Calls the start rule.
    fn start(&mut self) -> Parsed<Self::Value>;

    /// The value of an input that only the engine can parse, if the parser guesses at predicates.
    #[must_use]
    fn value_by_trial() -> Option<Self::Value> {
        None
    }

    /// `PRE_PARSE`.
    fn pre_parse(&mut self) -> Parsed<()> {
        Ok(())
    }

    /// `POST_PARSE`.
    fn post_parse(&mut self, _tree: Option<&TreeOf<'src, Self>>) -> Parsed<()> {
        Ok(())
    }
}

pub(crate) type TreeOf<'src, R> =
    Tree<'src, <R as Rules<'src>>::Kind, <R as Rules<'src>>::Node, <R as Rules<'src>>::Edge>;

/// The value and tree of each file on the last pass.
#[derive(Debug)]
pub struct Run<Value, Tree> {
    pub(crate) files: Vec<(Option<Value>, Option<Tree>)>,
}

/// Runs every pass over every file.
pub fn run<'src, R: Rules<'src>>(rules: &mut R) -> Run<R::Value, TreeOf<'src, R>> {
    run_with(rules, false)
}

/// The same from the entry with this `number`, which `start` calls. `guessed` is as
/// [`Rules::value_by_trial`].
pub fn run_entry<'src, R: Rules<'src>, Value>(
    rules: &mut R,
    number: usize,
    start: fn(&mut R) -> Parsed<Value>,
    guessed: fn() -> Option<Value>,
) -> Run<Value, TreeOf<'src, R>> {
    let cx = rules.input().cx();
    cx.entry = cx.tables.entry(number);
    run_passes(rules, (start, guessed), false)
}

/// With `wants_tree`, the engine builds the trees of a grammar that has no tree directive.
pub(crate) fn run_with<'src, R: Rules<'src>>(
    rules: &mut R,
    wants_tree: bool,
) -> Run<R::Value, TreeOf<'src, R>> {
    run_passes(rules, (R::start, R::value_by_trial), wants_tree)
}

/// What calls an entry's rule, and what gives its value if only the engine can parse the input.
pub(super) type Start<R, Value> = (fn(&mut R) -> Parsed<Value>, fn() -> Option<Value>);

fn run_passes<'src, R: Rules<'src>, Value>(
    rules: &mut R,
    start: Start<R, Value>,
    wants_tree: bool,
) -> Run<Value, TreeOf<'src, R>> {
    let cx = rules.input().cx();
    cx.stack_floor = stack_address().saturating_sub(cx.options.stack_budget);
    let (passes, roots) = (cx.tables.passes, cx.roots);
    let mut files = Vec::new();
    if cx.fits_a_tree() {
        // If it stops, that is in the context, and no file is parsed.
        let _ = rules.pre_parse();
    }
    for pass in 1..=passes {
        files.clear();
        let cx = rules.input().cx();
        cx.pass = pass;
        cx.log.begin_pass();
        for root in 0..roots {
            files.push(parse_file(rules, start, root, wants_tree && pass == passes));
        }
        if rules.input().cx().has_errors() {
            return Run { files };
        }
    }
    // A failure is in the log, and nothing is left to stop.
    let _ = rules.post_parse(files.last().and_then(|file| file.1.as_ref()));
    Run { files }
}

fn parse_file<'src, R: Rules<'src>, Value>(
    rules: &mut R,
    (start, guessed): Start<R, Value>,
    root: usize,
    wants_tree: bool,
) -> (Option<Value>, Option<TreeOf<'src, R>>) {
    let cx = rules.input().cx();
    if cx.options.repair && cx.pass == 1 && cx.stopped.is_none() {
        if let Some(parsed) = parse_repaired(rules, (start, guessed), root, wants_tree) {
            return parsed;
        }
    }
    let cx = rules.input().cx();
    if root > 0 || cx.pass > 1 {
        let (base, text) = cx.texts[root];
        cx.cursor = Cursor::new(text, base);
    }
    cx.begin_file();
    let value = if cx.stopped.is_none() {
        start(rules).ok()
    } else {
        None
    };
    let input = rules.input();
    let mut value = value.filter(|_| input.token() == EOF || input.cx().options.prefix);
    let mut fields = core::mem::take(&mut input.0.fields);
    let cx = input.cx();
    let (stopped_at, errors) = (cx.next_span(), cx.log.errors);
    let tree = cx.end_file(value.is_some(), wants_tree);
    if value.is_none() && cx.stopped.is_none() {
        fields.clear();
        // The engine may find a way that the generated parser did not.
        if cx.log.errors == errors {
            value = guessed();
            if value.is_none() {
                cx.report_unexpected(stopped_at);
            }
        }
    }
    (value, tree.map(|tree| Tree::new(tree, fields)))
}

impl<Value, Tree> Run<Value, Tree> {
    /// The outcome of a parse with no tree.
    pub fn outcome<N, E>(self, input: &mut Input<'_, N, E>) -> Outcome<Value> {
        let value = self.files.into_iter().next().and_then(|file| file.0);
        input.cx().outcome(value, ())
    }

    /// The outcome of a parse with a tree.
    ///
    /// # Panics
    /// If the tables say that the grammar builds none.
    pub fn outcome_with_tree<N, E>(mut self, input: &mut Input<'_, N, E>) -> Outcome<Value, Tree> {
        let (value, tree) = self.files.swap_remove(0);
        input.cx().outcome(
            value,
            tree.expect("a grammar with a tree directive always builds a tree"),
        )
    }
}

impl<'src> Cx<'src> {
    /// Nodes keep their offsets in 32 bits.
    pub(super) fn fits_a_tree(&mut self) -> bool {
        let size = self
            .texts
            .last()
            .map_or(0, |(base, text)| base + text.len());
        if self.tables.builds_tree && size > 2 << 30 {
            self.report(Diagnostic::error(
                "too-large",
                Span::at(0),
                "the input is larger than 2 GiB, the limit for a tree",
            ));
            self.stopped = Some(Stopped::Fatal);
        }
        self.stopped.is_none()
    }

    /// A syntax error that the engine has not found.
    pub(super) fn report_unexpected(&mut self, at: Span) {
        let message = "this token cannot come here";
        self.report(Diagnostic::error("syntax", at, message));
    }

    pub(super) fn begin_file(&mut self) {
        (self.cursor.place.mode, self.cursor.is_inline) = (self.entry.mode, self.entry.is_inline);
        (self.scan)(&mut self.cursor);
        (self.too_deep, self.open_trials) = (false, 0);
        self.results.clear();
        self.callers.clear();
        self.builder = Builder::new(
            self.entry.rule,
            self.cursor.span().start,
            self.tables.keeps_epsilon,
        );
        self.outcomes.clear();
        self.calls_left = self.max_depth;
    }

    /// Finds out what went wrong, unless the file was `parsed`, and completes its tree.
    fn end_file(&mut self, parsed: bool, wants_tree: bool) -> Option<Untyped<'src>> {
        let (scan, builds_tree) = (self.scan, self.tables.builds_tree);
        let (stopped_at, mut end) = (self.cursor.span(), self.span().end);
        let mut builder = core::mem::replace(&mut self.builder, Builder::new(0, 0, false));
        let (base, text) = self.cursor.file_holding(stopped_at.start);
        let is_fatal = self.stopped == Some(Stopped::Fatal);
        if !is_fatal && (!parsed || wants_tree && !builds_tree) {
            drop(builder);
            let wishes = Wishes {
                tree: builds_tree || wants_tree,
                ..Wishes::default()
            };
            let record = self.run_engine(&scan, wishes);
            self.stopped = None;
            return self.tree(record);
        }
        self.end = if self.options.prefix {
            self.end_of_prefix()
        } else {
            base + text.len()
        };
        if is_fatal {
            self.end = base + text.len();
            let rest = Span::new(stopped_at.start, self.end);
            builder.leaf(ERROR, rest, Promotion::Child, end);
            end = rest.end;
        }
        let mut record = Record::default();
        if builds_tree && self.tables.keeps_comments {
            // Only the engine knows the mode of every token, and it has nothing else to report.
            let log = core::mem::replace(&mut self.log, Log::new(1, 0));
            let end = self.end;
            record = self.run_engine(
                &scan,
                Wishes {
                    comments: true,
                    whole: true,
                    ..Wishes::default()
                },
            );
            (self.log, self.end) = (log, end);
        }
        record.tree = builds_tree.then(|| builder.finish(end));
        self.tree(record)
    }

    /// The end of the last token. A parser that nothing asks for spans does not keep that, but then
    /// it has one mode, and its tokens can be scanned again.
    fn end_of_prefix(&mut self) -> usize {
        let (mut point, stop) = (self.cursor.first_point(), self.cursor.span().start);
        let (place, mut end) = (self.cursor.place, self.span().end);
        if end == self.cursor.offset_of(point) {
            loop {
                let token = self.cursor.token_at(&self.scan, point, self.entry.mode);
                if token.span.start >= stop {
                    break;
                }
                (point, end) = (token.after, token.span.end);
            }
        }
        self.cursor.place = place;
        end
    }

    pub(super) fn run_engine(&mut self, scan: Scanner<'_>, mut wishes: Wishes<'_>) -> Record {
        wishes.comments |= self.tables.keeps_comments && wishes.tree;
        let record = engine::run(self.job(scan), wishes);
        let (base, text) = self
            .cursor
            .file_holding(self.cursor.offset_of(self.cursor.first_point()));
        self.end = if self.options.prefix {
            record.end
        } else {
            base + text.len()
        };
        record
    }

    pub(super) fn job<'a>(&'a mut self, scan: Scanner<'a>) -> Job<'a, 'src> {
        let out_of_stack = self.stopped == Some(Stopped::OutOfStack);
        Job {
            max_depth: if out_of_stack {
                self.depth()
            } else {
                self.max_depth
            },
            tables: &self.tables,
            entry: self.entry,
            scan,
            cursor: &mut self.cursor,
            sources: &self.sources,
            log: &mut self.log,
            outcomes: &self.outcomes,
            out_of_stack,
            prefix: self.options.prefix,
        }
    }

    pub(super) fn tree(&mut self, record: Record) -> Option<Untyped<'src>> {
        let storage = record.tree?;
        let Tables {
            names,
            first_rule,
            first_bracket,
            keeps_comments,
            ..
        } = self.tables;
        if storage.exhausted {
            self.report(Diagnostic::error(
                "too-large",
                Span::at(self.cursor.place.base),
                "there is not enough memory for the tree of this input",
            ));
        }
        let comments = keeps_comments.then_some(record.comments);
        Some(Untyped {
            storage,
            names,
            rules: first_rule..first_bracket,
            files: self.cursor.texts(),
            comments,
        })
    }

    pub(super) fn outcome<Value, Tree>(
        &mut self,
        value: Option<Value>,
        tree: Tree,
    ) -> Outcome<Value, Tree> {
        Outcome {
            value,
            tree,
            end: self.end,
            diagnostics: self.take_diagnostics(),
            output: self.output.take().unwrap_or_default(),
        }
    }

    /// The diagnostics since this was last called.
    pub(crate) fn take_diagnostics(&mut self) -> Vec<Diagnostic> {
        let diagnostics = core::mem::take(&mut self.log.diagnostics);
        self.log.begin_pass();
        let diagnostics = diagnostics.into_iter();
        #[cfg(feature = "std")]
        let diagnostics = diagnostics.map(|diagnostic| self.show_expansions(diagnostic));
        diagnostics
            .map(|diagnostic| diagnostic.locate(&self.sources))
            .collect()
    }
}
