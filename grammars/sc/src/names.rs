//! The symbol table's rules. Its scopes are the tutorial's levels: 0 for globals and functions,
//! 1 for a parameter and 2 for local variables. Each function here acts on the name just matched.

use std::fmt;

use rdp_runtime::{Cx, Diagnostic, Span, Stop, SymbolTable};

use crate::ast::{Definition, Function, Name, Place, Program, Variable};
use crate::parser::NamesRecord;

type Names = SymbolTable<NamesRecord>;

/// What a name is defined as.
#[derive(Clone, Copy, Debug)]
pub enum Meaning {
    /// A variable, which is kept there.
    Variable(Place),
    /// A function.
    Function,
}

pub(crate) fn is_variable(names: &Names, name: &str) -> bool {
    names
        .get(name)
        .is_some_and(|record| matches!(record.meaning, Meaning::Variable(_)))
}

pub(crate) fn define_variable(cx: &mut Cx<'_>, names: &mut Names) -> Option<Name> {
    let name = Name::read(cx);
    if let Some(record) = names
        .get(&name.text)
        .filter(|_| !is_variable(names, &name.text))
    {
        cx.report(already_defined(&name, record));
    }
    let number = names.iter_local().len();
    let meaning = Meaning::Variable(match names.depth() {
        0 => Place::Global(number),
        1 => Place::Frame(0),
        _ => Place::Frame(number + 1),
    });
    match names.declare(
        &name.text,
        NamesRecord {
            meaning,
            declared: name.span,
        },
    ) {
        Ok(_) => Some(name),
        Err(NamesRecord {
            meaning: Meaning::Function,
            ..
        }) => None,
        Err(first) => {
            let message = format!("`{}` is defined again, which is ignored", name.text);
            let warning = Diagnostic::warning("semantic", name.span, message);
            cx.report(warning.with_related(first.declared, "first defined here"));
            None
        }
    }
}

pub(crate) fn define_function(cx: &mut Cx<'_>, names: &mut Names) -> Function {
    let name = Name::read(cx);
    let record = NamesRecord {
        meaning: Meaning::Function,
        declared: name.span,
    };
    if let Err(first) = names.declare(&name.text, record) {
        cx.report(already_defined(&name, first));
    }
    Function {
        name,
        parameter: None,
        locals: Vec::new(),
        body: Vec::new(),
    }
}

pub(crate) fn find_variable(cx: &mut Cx<'_>, names: &Names) -> Variable {
    let name = cx.text().to_owned();
    let error = |what| Diagnostic::error("semantic", cx.span(), format!("`{name}` is {what}"));
    let error = match names.get(&name) {
        Some(&NamesRecord {
            meaning: Meaning::Variable(place),
            ..
        }) => return Variable { name, place },
        Some(function) => {
            error("a function, not a variable").with_related(function.declared, "defined here")
        }
        None => error("not defined").with_help(format!("write `var {name};` before its first use")),
    };
    cx.report(error);
    Variable {
        name,
        place: Place::Frame(0),
    }
}

/// Ends the parse, which cannot go on with `(` after a variable.
pub(crate) fn refuse_call(cx: &mut Cx<'_>) -> Stop {
    let name = cx.text();
    cx.fatal(format_args!("`{name}` is a variable, not a function"))
}

fn already_defined(name: &Name, first: &NamesRecord) -> Diagnostic<Span> {
    let kind = match first.meaning {
        Meaning::Variable(_) => "variable",
        Meaning::Function => "function",
    };
    let message = format!("`{}` is already the name of a {kind}", name.text);
    Diagnostic::error("semantic", name.span, message).with_related(first.declared, "defined here")
}

/// Shows the names of each function and then the global ones, latest first, as the tutorial does.
#[derive(Clone, Copy, Debug)]
pub struct Scopes<'a>(pub &'a Program);

impl fmt::Display for Scopes<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let row = |out: &mut fmt::Formatter<'_>, level: u8, kind: &str, name: &Name| {
            writeln!(out, "    level {level} | {kind:8} | {}", name.text)
        };
        for function in self.0.functions() {
            writeln!(out, "Locals for {}:", function.name.text)?;
            for name in function.locals.iter().rev() {
                row(out, 2, "VAR", name)?;
            }
            if let Some(name) = &function.parameter {
                row(out, 1, "VAR", name)?;
            }
        }
        writeln!(out, "Globals:")?;
        self.0
            .definitions
            .iter()
            .rev()
            .try_for_each(|definition| match definition {
                Definition::Global(name) => row(out, 0, "VAR", name),
                Definition::Function(function) => row(out, 0, "FUNC", &function.name),
            })
    }
}
