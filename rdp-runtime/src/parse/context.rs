//! `cx`: what an action knows about the parse, and can do to it.

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::Display;

use super::Options;
use super::trial::Results;
use crate::diagnostic::Log;
use crate::engine::Frame;
use crate::engine::oracle::Oracle;
use crate::scan::Cursor;
use crate::source::{SourceMap, text_in};
use crate::tables::{Entry, Tables};
use crate::tree::Builder;
use crate::{Diagnostic, Span};

/// The parse is over. What went wrong is in its diagnostics; only [`Cx::fatal`] makes one of these.
#[derive(Debug)]
#[must_use = "write `return Err(cx.fatal(…));` to stop the parse"]
pub struct Stop(pub(super) ());

/// Why the generated parser stopped, if it was not for a syntax error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Stopped {
    Fatal,
    OutOfStack,
}

/// The context of actions, which they see as `cx`.
///
/// With the rule `word ::= ID [* super::on_word(cx); *] .`:
///
/// ```
/// # mod words { include!(concat!(env!("CARGO_MANIFEST_DIR"), "/doc/words.rs")); }
/// fn on_word(cx: &mut rdp_runtime::Cx<'_>) {
///     if cx.text() == cx.peek(0) {
///         cx.error_at(cx.next_span(), "this word is repeated");
///     }
/// }
///
/// # fn main() {
/// let errors = words::parse("over the the moon").unwrap_err();
/// assert_eq!(errors.to_string(), "1:10: error: this word is repeated");
/// # }
/// ```
#[derive(Debug)]
pub struct Cx<'src> {
    pub(crate) cursor: Cursor<'src>,
    pub(crate) scan: fn(&mut Cursor<'_>),
    pub(crate) tables: Tables<'src>,
    /// The rule that this parse starts with.
    pub(super) entry: Entry,
    pub(crate) options: Options<'src>,
    pub(crate) sources: SourceMap<'src>,
    /// The first offset and the text of every file. The first `roots` are the ones to parse.
    pub(crate) texts: Vec<(usize, &'src str)>,
    pub(crate) roots: usize,
    #[cfg(feature = "std")]
    pub(crate) included: super::include::Included,
    pub(crate) log: Log,
    pub(crate) output: Option<String>,
    /// What each predicate gave on this pass, for the engine, which cannot run them.
    pub(crate) outcomes: Vec<bool>,
    pub(super) builder: Builder,
    pub(super) pass: u32,
    /// Where the rule starts whose Rust is running, if that can ask.
    pub(super) rule_start: usize,
    /// The offset up to which the last file was read.
    pub(super) end: usize,
    /// How many more rule calls could nest where a limit was hit, or in a parser before format 3.
    pub(super) calls_left: u32,
    pub(super) max_depth: u32,
    /// The lowest stack address that the parser may use.
    pub(super) stack_floor: usize,
    pub(super) stopped: Option<Stopped>,
    /// Whether a limit on nesting was hit, which no trial may take for a mere failure.
    pub(super) too_deep: bool,
    pub(super) open_trials: u32,
    pub(super) results: Results<'src>,
    /// The engine's stack, as far as generated code keeps it to ask the engine questions.
    pub(super) callers: Vec<Frame>,
    pub(super) oracle: Oracle,
}

impl<'src> Cx<'src> {
    pub(super) fn new(
        tables: Tables<'src>,
        scan: fn(&mut Cursor<'_>),
        text: &'src str,
        options: Options<'src>,
    ) -> Self {
        let mut cx = Self {
            cursor: Cursor::new(text, 0),
            scan,
            tables,
            options,
            sources: SourceMap::default(),
            texts: Vec::new(),
            roots: 0,
            #[cfg(feature = "std")]
            included: super::include::Included::default(),
            log: Log::new(
                options.max_errors.unwrap_or(tables.max_errors),
                tables.max_warnings,
            ),
            output: None,
            outcomes: Vec::new(),
            builder: Builder::new(tables.start, 0, false),
            pass: 1,
            rule_start: 0,
            end: 0,
            calls_left: 0,
            max_depth: options.max_depth.unwrap_or(tables.max_depth),
            stack_floor: 0,
            stopped: None,
            entry: tables.entry(0),
            too_deep: false,
            open_trials: 0,
            results: Results::new(),
            callers: Vec::new(),
            oracle: Oracle::default(),
        };
        cx.add_root(options.name, text);
        cx
    }

    /// How many rule calls were open where a limit was hit.
    pub(super) fn depth(&self) -> u32 {
        self.max_depth - self.calls_left
    }

    /// Adds a file to parse after the others.
    pub(crate) fn add_root(&mut self, name: &'src str, text: &'src str) {
        self.texts.push((self.sources.add(name, text), text));
        self.roots += 1;
    }

    /// The number of this pass, from 1.
    #[must_use]
    pub fn pass(&self) -> u32 {
        self.pass
    }

    /// Whether this is the pass that `PASSES` names.
    #[must_use]
    pub fn is_last_pass(&self) -> bool {
        self.pass == self.tables.passes
    }

    /// Where the last token matched stands.
    #[inline]
    #[must_use]
    pub fn span(&self) -> Span {
        self.cursor.last_span()
    }

    /// The last token matched, as it is written.
    #[must_use]
    pub fn text(&self) -> &'src str {
        self.source(self.span())
    }

    /// Whether the last token matched holds `byte`, such as the backslash of an escape. It is
    /// quicker than a search of the token's text, since it may read on past a short one.
    #[allow(clippy::inline_always, reason = "`byte` is to be a constant")]
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[must_use]
    pub fn text_has(&self, byte: u8) -> bool {
        let found = self.cursor.last_token_has(byte);
        found.unwrap_or_else(|| self.search_text(byte))
    }

    #[cold]
    fn search_text(&self, byte: u8) -> bool {
        self.text().as_bytes().contains(&byte)
    }

    /// Whether recovery made up the last token matched, under [`Options::repair`]. Its span and its
    /// text are then empty, and a number is 0.
    #[must_use]
    pub fn is_invented(&self) -> bool {
        self.cursor.is_last_invented()
    }

    /// Where the next token stands. With [`Span::to`] and [`Self::span`] it gives the span of a
    /// whole phrase.
    #[inline]
    #[must_use]
    pub fn next_span(&self) -> Span {
        self.cursor.span()
    }

    /// From `start` to the end of the last token matched; empty if that comes before it. In a
    /// grammar with `INDENT`, line ends and blocks that close at its end do not count.
    #[inline]
    #[must_use]
    #[doc(hidden)]
    pub fn span_from(&self, start: usize) -> Span {
        let end = self.cursor.content_end();
        Span::new(start.min(end), end)
    }

    /// From the first token of the rule that this action stands in to the last token matched. In a
    /// left-recursive alternative it starts at the left operand. It is empty if the rule has
    /// matched nothing.
    #[inline]
    #[must_use]
    pub fn rule_span(&self) -> Span {
        self.span_from(self.rule_start)
    }

    /// The text of a token still to come: 0 is the next. Past the end it is empty.
    pub fn peek(&mut self, ahead: usize) -> &'src str {
        let (_, span) = self.look(ahead);
        self.source(span)
    }

    /// The texts of all tokens still to come, for a predicate that looks any distance ahead.
    pub fn upcoming(&mut self) -> impl Iterator<Item = &'src str> {
        let mut ahead = self.cursor.place;
        core::iter::from_fn(move || {
            if ahead.token == crate::scan::EOF {
                return None;
            }
            let here = core::mem::replace(&mut self.cursor.place, ahead);
            let text = self.source(self.cursor.span());
            self.cursor.pass();
            (self.scan)(&mut self.cursor);
            ahead = core::mem::replace(&mut self.cursor.place, here);
            Some(text)
        })
    }

    /// The input in `span`.
    #[must_use]
    pub fn source(&self, span: Span) -> &'src str {
        text_in(&self.texts, span)
    }

    /// The line and column of an offset. Both count from 1, columns in characters.
    #[must_use]
    pub fn line_col(&self, offset: usize) -> (usize, usize) {
        self.sources.line_col(offset)
    }

    /// Every file read so far, to find the name or text of the one that holds an offset.
    #[must_use]
    pub fn sources(&self) -> &SourceMap<'src> {
        &self.sources
    }

    /// Warns about the last token matched. A warning that an earlier pass gave is not repeated.
    pub fn warning(&mut self, message: impl Display) {
        self.warning_at(self.span(), message);
    }

    /// Warns about `span`.
    pub fn warning_at(&mut self, span: Span, message: impl Display) {
        self.report(Diagnostic::warning("semantic", span, message.to_string()));
    }

    /// Reports an error at the last token matched. The pass goes on, but is the last.
    pub fn error(&mut self, message: impl Display) {
        self.error_at(self.span(), message);
    }

    /// Reports an error at `span`.
    pub fn error_at(&mut self, span: Span, message: impl Display) {
        self.report(Diagnostic::error("semantic", span, message.to_string()));
    }

    /// Reports a diagnostic with a code, further places or help of your own.
    pub fn report(&mut self, diagnostic: Diagnostic<Span>) {
        self.log.push(diagnostic);
    }

    /// Reports an error at the last token matched, for `return Err(cx.fatal(…));`, which stops
    /// the parse.
    pub fn fatal(&mut self, message: impl Display) -> Stop {
        self.fatal_at(self.span(), message)
    }

    /// As [`Self::fatal`], at `span`.
    pub fn fatal_at(&mut self, span: Span, message: impl Display) -> Stop {
        self.error_at(span, message);
        self.stopped = Some(Stopped::Fatal);
        Stop(())
    }

    /// Whether an error has been reported.
    #[must_use]
    pub fn has_errors(&self) -> bool {
        self.log.errors > 0
    }

    /// The text that the run produces. A generated program writes it to its output file or to
    /// standard output, unless there were errors.
    pub fn output(&mut self) -> &mut String {
        self.output.get_or_insert_default()
    }

    /// Without the feature `std` there are no files, so this reports an error.
    #[cfg(not(feature = "std"))]
    pub fn include(&mut self, _path: impl AsRef<str>) {
        self.error("this parser cannot include files");
    }

    /// The kind and span of the token `ahead` of the next.
    pub(super) fn look(&mut self, ahead: usize) -> (u16, Span) {
        let mode = self.cursor.mode();
        self.look_in(ahead, |_| mode)
    }

    /// The same, with the mode for each token after the next, which is numbered from 0.
    #[inline]
    pub(super) fn look_in(&mut self, ahead: usize, mode: impl Fn(usize) -> u16) -> (u16, Span) {
        let place = self.cursor.place;
        for turn in 0..ahead {
            if self.cursor.place.token == crate::scan::EOF {
                break;
            }
            self.cursor.pass();
            self.cursor.place.mode = mode(turn);
            (self.scan)(&mut self.cursor);
        }
        let found = (self.cursor.place.token, self.cursor.span());
        self.cursor.place = place;
        found
    }

    /// The kind of the token after the next, in `mode`.
    pub(super) fn second_token(&mut self, mode: u16) -> u16 {
        let key = (self.cursor.next_point(), mode);
        if let Some((_, token)) = self.cursor.peeked.filter(|peeked| peeked.0 == key) {
            return token;
        }
        let (token, _) = self.look_in(1, |_| mode);
        self.cursor.peeked = Some((key, token));
        token
    }
}

/// The `cx` of a grammar whose tree directive gives nodes or edges fields. It is a [`Cx`] too.
#[derive(Debug)]
pub struct FieldsCx<'src, N, E> {
    pub(crate) cx: Cx<'src>,
    pub(super) fields: Vec<(N, E)>,
}

impl<N: Default, E: Default> FieldsCx<'_, N, E> {
    /// The fields of the current node. `^^^` moves them down with its label and children.
    pub fn node(&mut self) -> &mut N {
        &mut self.current(false).0
    }

    /// The fields of the edge into the current node.
    pub fn edge(&mut self) -> &mut E {
        &mut self.current(true).1
    }

    fn current(&mut self, of_edge: bool) -> &mut (N, E) {
        let number = self.cx.builder.fields(of_edge, self.fields.len());
        if number == self.fields.len() {
            self.fields.push(Default::default());
        }
        &mut self.fields[number]
    }
}

impl<'src, N, E> core::ops::Deref for FieldsCx<'src, N, E> {
    type Target = Cx<'src>;

    fn deref(&self) -> &Cx<'src> {
        &self.cx
    }
}

impl<N, E> core::ops::DerefMut for FieldsCx<'_, N, E> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.cx
    }
}
