//! The names of a program, so that a mistake is reported here and not in the assembler's input.

use std::collections::HashSet;

use rdp_runtime::{Cx, Diagnostic, Span, SymbolTable};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Constant,
    Data,
    Procedure,
}

#[derive(Debug, Default)]
pub struct Names<'src> {
    declared: SymbolTable<(Kind, Span)>,
    /// The words that start a line of assembler text.
    raw_labels: HashSet<&'src str>,
    calls: Vec<Span>,
}

impl<'src> Names<'src> {
    pub fn kind(&self, name: &str) -> Option<Kind> {
        self.declared.get(name).map(|&(kind, _)| kind)
    }

    pub fn declare(&mut self, cx: &mut Cx<'_>, place: Span, kind: Kind) {
        let name = cx.source(place);
        if let Err(&mut (_, earlier)) = self.declared.declare(name, (kind, place)) {
            let error =
                Diagnostic::error("semantic", place, format!("`{name}` is already declared"));
            cx.report(error.with_related(earlier, "first declared here"));
        }
    }

    pub fn note_labels(&mut self, text: &'src str) {
        let first_word = |line: &'src str| line.split([' ', '\t', ':']).next();
        self.raw_labels
            .extend(text.split(['\n', '\r']).filter_map(first_word));
    }

    pub fn note_call(&mut self, name: Span) {
        self.calls.push(name);
    }

    /// A procedure may be declared after its call, so this waits for the end.
    pub fn check_calls(&self, cx: &mut Cx<'_>) {
        for &place in &self.calls {
            let name = cx.source(place);
            match self.kind(name) {
                Some(Kind::Data) => {
                    cx.error_at(place, format!("`{name}` is data, not a procedure"));
                }
                None if !self.raw_labels.contains(name) => {
                    let error =
                        Diagnostic::error("semantic", place, format!("`{name}` is not declared"));
                    cx.report(
                        error.with_help(
                            "give a routine outside the program its address with `DEFINE`",
                        ),
                    );
                }
                _ => {}
            }
        }
    }
}
