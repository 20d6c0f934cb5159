//! The engine alone, with no generated code: `rdp parse`, and the tools that stand on it.

use alloc::vec::Vec;
use core::ops::Range;

use super::{Cx, Options, Outcome};
use crate::Diagnostic;
use crate::engine::{self, Mending, Step, Wishes};
use crate::scan::{Cursor, INVALID, Scanner};
use crate::tables::Tables;
use crate::tree::Tree;

/// A grammar's tables and its scanner.
#[derive(Clone, Copy)]
pub struct Engine<'a, 'src> {
    /// The program.
    pub tables: Tables<'src>,
    /// The number of the entry that parses start with.
    pub entry: usize,
    /// It finds the next token.
    pub scan: Scanner<'a>,
}

impl<'src> Engine<'_, 'src> {
    /// There is a tree if the tables ask for one. `trace` is `-R`.
    pub fn parse(
        self,
        text: &'src str,
        options: Options<'src>,
        trace: bool,
    ) -> Outcome<(), Option<Tree<'src>>> {
        let mut cx = self.context(text, options);
        let wishes = Wishes {
            tree: self.tables.builds_tree,
            trace,
            whole: options.repair,
            ..Wishes::default()
        };
        let record = cx.fits_a_tree().then(|| cx.run_engine(self.scan, wishes));
        let record = record.unwrap_or_default();
        let value = (!cx.has_errors() || options.repair && record.is_whole).then_some(());
        let tree = cx.tree(record).map(|tree| Tree::new(tree, Vec::new()));
        cx.outcome(value, tree)
    }

    /// The diagnostics of `text`, and the repairs of all its errors, however many there are.
    #[must_use]
    pub fn mend(self, text: &'src str, options: Options<'src>) -> (Vec<Diagnostic>, Mending) {
        let mut cx = self.context(text, options);
        let wishes = Wishes {
            whole: true,
            mending: true,
            ..Wishes::default()
        };
        let mending = cx.run_engine(self.scan, wishes).mending.unwrap_or_default();
        (cx.outcome(Some(()), ()).diagnostics, mending)
    }

    /// Shows `observe` each step of the parse, up to the first error that `mending` leaves. It may
    /// leave out those before and after a `part` of the text.
    pub fn steps(
        self,
        text: &'src str,
        options: Options<'src>,
        mending: &Mending,
        part: Range<usize>,
        observe: &mut dyn FnMut(Step),
    ) {
        let mut cx = self.context(text, options);
        engine::steps(cx.job(self.scan), mending, part, observe);
    }

    /// The tokens that could start at `offset`, once the errors before it have been recovered from.
    /// A line gets the `INDENT` or `DEDENT` that a token there would give it.
    #[must_use]
    pub fn expected_at(self, text: &str, mending: &Mending, offset: usize) -> Vec<u16> {
        let cut = crate::source::map::floor_char_boundary(text, offset);
        let text = alloc::format!("{}\0", &text[..cut]);
        let scan = |cursor: &mut Cursor<'_>| {
            (self.scan)(cursor);
            let place = &mut cursor.place;
            if place.end > cut {
                (place.token, place.start, place.end) = (INVALID, cut, cut);
            }
        };
        let engine: Engine<'_, '_> = self;
        let mut cx = engine.context(&text, Options::new());
        engine::expected_at(cx.job(&scan), mending, cut)
    }

    fn context(self, text: &'src str, options: Options<'src>) -> Cx<'src> {
        let mut cx = Cx::new(self.tables, |_| {}, text, options);
        cx.entry = self.tables.entry(self.entry);
        cx
    }
}
