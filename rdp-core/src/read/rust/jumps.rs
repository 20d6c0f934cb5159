//! Finds jumps that would leave an action, and with it the middle of a generated function.

use syn::visit::{self, Visit};
use syn::{Expr, Label, Lifetime, Stmt};

/// The keyword of the first jump out of `statements` that is not `return Err(…)`.
pub(super) fn first_escape(statements: &[Stmt]) -> Option<proc_macro2::Span> {
    let mut finder = Finder::default();
    for statement in statements {
        finder.visit_stmt(statement);
    }
    finder.escape
}

#[derive(Default)]
struct Finder<'ast> {
    /// How many of the action's own loops are open.
    loops: usize,
    labels: Vec<&'ast Lifetime>,
    escape: Option<proc_macro2::Span>,
}

impl<'ast> Finder<'ast> {
    fn enter(&mut self, expression: &'ast Expr, label: Option<&'ast Label>, loops: usize) {
        let outer_labels = self.labels.len();
        self.labels.extend(label.map(|label| &label.name));
        self.loops += loops;
        visit::visit_expr(self, expression);
        self.loops -= loops;
        self.labels.truncate(outer_labels);
    }

    fn has_target(&self, label: Option<&Lifetime>) -> bool {
        label.map_or(self.loops > 0, |label| {
            self.labels.iter().any(|own| own.ident == label.ident)
        })
    }

    fn found(&mut self, keyword: proc_macro2::Span) {
        self.escape.get_or_insert(keyword);
    }
}

impl<'ast> Visit<'ast> for Finder<'ast> {
    fn visit_item(&mut self, _: &'ast syn::Item) {}

    fn visit_expr(&mut self, expression: &'ast Expr) {
        match expression {
            Expr::Closure(_) | Expr::Async(_) => {}
            Expr::Loop(it) => self.enter(expression, it.label.as_ref(), 1),
            Expr::While(it) => self.enter(expression, it.label.as_ref(), 1),
            Expr::ForLoop(it) => self.enter(expression, it.label.as_ref(), 1),
            Expr::Block(it) => self.enter(expression, it.label.as_ref(), 0),
            Expr::Break(it) if !self.has_target(it.label.as_ref()) => {
                self.found(it.break_token.span);
            }
            Expr::Continue(it) if !self.has_target(it.label.as_ref()) => {
                self.found(it.continue_token.span);
            }
            Expr::Return(it) if !it.expr.as_deref().is_some_and(is_error) => {
                self.found(it.return_token.span);
            }
            _ => visit::visit_expr(self, expression),
        }
    }
}

fn is_error(value: &Expr) -> bool {
    let Expr::Call(call) = value else {
        return false;
    };
    let Expr::Path(function) = &*call.func else {
        return false;
    };
    function
        .path
        .segments
        .last()
        .is_some_and(|last| last.ident == "Err")
}
