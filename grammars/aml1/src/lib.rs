//! AML/1: translates structured programs with inline assembler into Motorola 6800 assembler source.

mod assembly;
mod names;
mod number;

mod parser {
    rdp_macros::include_grammar!("aml1.bnf", main);
}

pub use parser::{main, parse_with};
use rdp_runtime::{Cx, Span};

/// The state of a translation.
#[derive(Debug, Default)]
pub struct Translator<'src> {
    asm: assembly::Assembly,
    names: names::Names<'src>,
}

impl<'src> Translator<'src> {
    /// Declares a name, and makes it the label of the next line.
    fn define(&mut self, cx: &mut Cx<'src>, name: Span, kind: names::Kind) {
        self.names.declare(cx, name, kind);
        self.asm.label(cx.source(name).into());
    }

    fn string(&mut self, cx: &mut Cx<'_>, text: &str) {
        if text.bytes().all(|byte| matches!(byte, b' '..=b'~')) {
            self.asm.string(text);
        } else {
            cx.error("a string can hold only printing ASCII characters");
        }
    }
}
