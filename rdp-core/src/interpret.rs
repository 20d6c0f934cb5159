//! Runs a grammar as it is, with the engine and no Rust: what `rdp parse` does.

use std::collections::HashSet;
use std::ops::Range;

use rdp_runtime::generator::{Address, Engine, Mending, Step, TokenList};
use rdp_runtime::{Diagnostic, Options, Outcome, Tree};

use crate::analyse::Analysis;
use crate::lexicon::Scanner;
use crate::lower::{Edge, Lowered, Node};
use crate::model::{Grammar, GroupId};
use crate::tables::OwnedTables;
use crate::{Checked, Tracing};

/// The group of a decision, and the address that each of its edges leads to.
pub type Origin = (GroupId, Vec<(Edge, Address)>);

/// A grammar made ready to parse with.
pub struct Interpreter<'g> {
    grammar: &'g Grammar,
    scanner: Scanner<'g>,
    owned_tables: OwnedTables,
    /// The number of the entry that parses start with.
    entry: usize,
    trace: bool,
}

impl<'g> Interpreter<'g> {
    /// `None` if the grammar has errors.
    #[must_use]
    pub fn new(checked: &'g Checked, tracing: Tracing) -> Option<Self> {
        Self::of(checked, checked.factored(), tracing)
    }

    /// The same, with each trial run just as it is written. That is slower, but the decisions and
    /// the addresses are those of `checked.grammar`.
    #[must_use]
    pub fn as_written(checked: &'g Checked, tracing: Tracing) -> Option<Self> {
        Self::of(checked, (&checked.grammar, &checked.analysis), tracing)
    }

    fn of(
        checked: &Checked,
        (grammar, analysis): (&'g Grammar, &'g Analysis),
        tracing: Tracing,
    ) -> Option<Self> {
        (!checked.has_errors()).then(|| Self {
            grammar,
            scanner: Scanner::new(grammar, &analysis.modes),
            owned_tables: OwnedTables::new(
                grammar,
                analysis,
                &Lowered::new(grammar),
                tracing.name_rules,
            ),
            entry: 0,
            trace: tracing.trace_rules,
        })
    }

    /// Makes `rule` the one that parses start with. Returns false unless it is an entry.
    pub fn start_with(&mut self, rule: &str) -> bool {
        let OwnedTables { entries, names, .. } = &self.owned_tables;
        let entry = entries
            .iter()
            .position(|entry| names[usize::from(entry.0)] == rule);
        self.entry = entry.unwrap_or(self.entry);
        entry.is_some()
    }

    /// Parses `text` and shows the outcome to `inspect`. The tree is there if it is wanted.
    pub fn parse<T>(
        &self,
        text: &str,
        options: Options<'_>,
        wants_tree: bool,
        inspect: impl FnOnce(Outcome<(), Option<Tree<'_>>>) -> T,
    ) -> T {
        self.with_engine(|mut engine| {
            engine.tables = engine.tables.builds_tree(wants_tree);
            inspect(engine.parse(text, options, self.trace))
        })
    }

    /// The diagnostics of `text`, and the repairs of all its errors.
    #[must_use]
    pub fn mend(&self, text: &str, options: Options<'_>) -> (Vec<Diagnostic>, Mending) {
        self.with_engine(|engine| engine.mend(text, options))
    }

    /// Shows `observe` each step of the parse, up to the first error that `mending` leaves. It may
    /// leave out those before and after a `part` of the text.
    pub fn steps(
        &self,
        text: &str,
        options: Options<'_>,
        mending: &Mending,
        part: Range<usize>,
        observe: &mut dyn FnMut(Step),
    ) {
        self.with_engine(|engine| engine.steps(text, options, mending, part, observe));
    }

    /// The tokens that could start at `offset` in `text`, whatever errors come before it.
    #[must_use]
    pub fn expected_at(&self, text: &str, mending: &Mending, offset: usize) -> Vec<u16> {
        self.with_engine(|engine| engine.expected_at(text, mending, offset))
    }

    /// Shows `inspect` the tokens of `text`.
    pub fn tokens<T>(&self, text: &str, inspect: impl FnOnce(TokenList<'_>) -> T) -> T {
        self.with_engine(|Engine { tables, scan, .. }| inspect(TokenList { text, tables, scan }))
    }

    /// The name of a token or a rule, as steps number them.
    #[must_use]
    pub fn name(&self, kind: u16) -> &str {
        &self.owned_tables.names[usize::from(kind)]
    }

    #[must_use]
    pub fn grammar(&self) -> &'g Grammar {
        self.grammar
    }

    /// Where each decision is in the grammar, as `tables` numbers them: in the order of their first
    /// nodes. One that only refuses an operator is nowhere.
    #[must_use]
    pub fn origins(&self) -> Vec<Option<Origin>> {
        let (nodes, mut seen) = (Lowered::new(self.grammar).nodes, HashSet::new());
        let decisions = nodes.into_iter().filter_map(|node| match node {
            Node::Decide { group, edges, .. } => seen
                .insert((group, edges.clone()))
                .then_some(Some((group, edges))),
            Node::Refuse(_) => Some(None),
            _ => None,
        });
        decisions.collect()
    }

    fn with_engine<T>(&self, run: impl FnOnce(Engine<'_, '_>) -> T) -> T {
        let OwnedTables { names, labels, .. } = &self.owned_tables;
        let names: Vec<_> = names.iter().map(String::as_str).collect();
        let labels: Vec<_> = labels
            .iter()
            .map(|(kind, label)| (*kind, label.as_str()))
            .collect();
        run(Engine {
            tables: self.owned_tables.tables(self.grammar, &names, &labels),
            entry: self.entry,
            scan: &|cursor| self.scanner.scan(cursor),
        })
    }
}
