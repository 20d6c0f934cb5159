//! What names mean, and the two rules about them: declare once a scope, and before use.

use rdp_runtime::{Cx, Diagnostic, Span, SymbolTable};

use crate::parser::NamesRecord;
use crate::tm::Register;

pub(super) type Names = SymbolTable<NamesRecord>;

/// An `ID`, by where it stands.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Name(pub Span);

/// A data cell, as an offset from `gp` or `fp`.
#[derive(Clone, Copy, Debug)]
pub struct Cell {
    pub(super) offset: i32,
    pub(super) base: Register,
}

/// What a name is declared as.
#[derive(Clone, Copy, Debug)]
pub enum Meaning {
    /// An integer in this cell.
    Integer(Cell),
    /// An array whose element 0 is this cell.
    Array(Cell),
    /// An array parameter: this cell holds the address of element 0.
    Reference(Cell),
    /// The function with this number.
    Function(usize),
}

impl Name {
    pub(super) fn declare(self, cx: &mut Cx<'_>, names: &mut Names, meaning: Meaning) {
        let text = cx.source(self.0);
        let declared = Some(self.0);
        if let Err(first) = names.declare(text, NamesRecord { meaning, declared }) {
            let message = format!("`{text}` is already declared in this scope");
            cx.report(with_declaration(self.error(message), first.declared));
            // What follows was most likely written for the new meaning.
            first.meaning = meaning;
        }
    }

    pub(super) fn look_up(self, cx: &mut Cx<'_>, names: &Names) -> Option<Meaning> {
        let text = cx.source(self.0);
        let meaning = names.get(text).map(|record| record.meaning);
        if meaning.is_none() {
            let error = self.error(format!("`{text}` is not declared"));
            cx.report(error.with_help("declare every variable and function before its first use"));
        }
        meaning
    }

    /// Reports that the name is declared, but not as the `wanted` kind of thing.
    pub(super) fn misused(self, cx: &mut Cx<'_>, names: &Names, wanted: &str) {
        let text = cx.source(self.0);
        let Some(record) = names.get(text) else {
            return;
        };
        let found = match record.meaning {
            Meaning::Integer(_) => "an integer variable",
            Meaning::Array(_) | Meaning::Reference(_) => "an array",
            Meaning::Function(_) => "a function",
        };
        let error = self.error(format!("`{text}` is {found}, not {wanted}"));
        cx.report(with_declaration(error, record.declared));
    }

    pub(super) fn error(self, message: String) -> Diagnostic<Span> {
        Diagnostic::error("semantic", self.0, message)
    }
}

/// Adds the declaration that an error is about. `None` is that of a predefined function.
pub(super) fn with_declaration(
    error: Diagnostic<Span>,
    declared: Option<Span>,
) -> Diagnostic<Span> {
    match declared {
        Some(span) => error.with_related(span, "declared here"),
        None => error.with_note("`int input(void)` and `void output(int x)` are predefined"),
    }
}
