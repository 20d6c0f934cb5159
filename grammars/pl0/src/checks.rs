//! The three checking passes. Each is shown every name in the program, and minds one kind.

use rdp_runtime::{Cx, Diagnostic, Span};

use crate::Symbol;

/// More than `MAX_ERRORS` lets through.
const MOST_HELD: usize = 100;

/// Why a name stands where it does.
#[derive(Clone, Copy, Debug)]
pub enum Role {
    /// `earlier` is a declaration of the same name in the same block.
    Declaration {
        earlier: Option<Span>,
    },
    Value,
    Target,
    Callee,
}

/// One occurrence of a name.
#[derive(Clone, Copy, Debug)]
pub struct Mention<'src> {
    name: &'src str,
    pub place: Span,
    pub role: Role,
    pub symbol: Option<Symbol>,
}

impl<'src> Mention<'src> {
    pub fn new(cx: &Cx<'src>, place: Span, role: Role, symbol: Option<Symbol>) -> Self {
        Self {
            name: cx.source(place),
            place,
            role,
            symbol,
        }
    }
}

/// The errors found. A pass that reports one is the last, so they wait until all three have run.
#[derive(Debug, Default)]
pub struct Checks(Vec<Diagnostic<Span>>);

impl Checks {
    pub fn constants(&mut self, mention: &Mention<'_>) {
        let complaint = match (mention.symbol, mention.role) {
            (Some(Symbol::Constant(_)), Role::Declaration { earlier: Some(_) }) => {
                "is already declared"
            }
            (Some(Symbol::Constant(_)), Role::Target) => {
                "is a constant, so it cannot be assigned to"
            }
            (Some(Symbol::Constant(_)), Role::Callee) => "is a constant, not a procedure",
            _ => return,
        };
        self.hold(mention, complaint);
    }

    pub fn variables(&mut self, mention: &Mention<'_>) {
        let complaint = match (mention.symbol, mention.role) {
            (Some(Symbol::Variable { .. }), Role::Declaration { earlier: Some(_) }) => {
                "is already declared"
            }
            (Some(Symbol::Variable { .. }), Role::Callee) => "is a variable, not a procedure",
            (None, Role::Value | Role::Target) => "is not declared",
            _ => return,
        };
        self.hold(mention, complaint);
    }

    pub fn procedures(&mut self, mention: &Mention<'_>) {
        let complaint = match (mention.symbol, mention.role) {
            (Some(Symbol::Procedure { .. }), Role::Declaration { earlier: Some(_) }) => {
                "is already declared"
            }
            (Some(Symbol::Procedure { .. }), Role::Value) => "is a procedure, so it has no value",
            (Some(Symbol::Procedure { .. }), Role::Target) => {
                "is a procedure, so it cannot be assigned to"
            }
            (None, Role::Callee) => "is not declared",
            _ => return,
        };
        self.hold(mention, complaint);
    }

    pub fn report(&mut self, cx: &mut Cx<'_>) {
        for error in self.0.drain(..) {
            cx.report(error);
        }
    }

    fn hold(&mut self, mention: &Mention<'_>, complaint: &str) {
        if self.0.len() == MOST_HELD {
            return;
        }
        let error = Diagnostic::error(
            "semantic",
            mention.place,
            format!("`{}` {complaint}", mention.name),
        );
        self.0.push(match mention.role {
            Role::Declaration {
                earlier: Some(place),
            } => error.with_related(place, "first declared here"),
            _ => error,
        });
    }
}

/// The value of the `NUMBER` just matched.
pub fn last_number(cx: &mut Cx<'_>) -> i64 {
    let value = cx.text().parse();
    if value.is_err() {
        cx.error(format!("the largest number is {}", i64::MAX));
    }
    value.unwrap_or_default()
}
