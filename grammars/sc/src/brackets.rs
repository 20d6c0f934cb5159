//! The tree in the tutorial's bracketed form.

use std::fmt::{self, Formatter};

use crate::ast::{Definition, Expr, ExprId, Name, Operator, Program, Statement};

/// Shows a line for each definition. A node is `( label child … )`, or its bare label if it has
/// no children.
#[derive(Clone, Copy, Debug)]
pub struct Brackets<'a>(pub &'a Program);

#[derive(Clone, Copy)]
enum Node<'a> {
    Leaf(&'a str),
    Definition(&'a Definition),
    Variables(&'a [Name]),
    Statements(&'a [Statement]),
    Statement(&'a Statement),
    Expr(ExprId),
}

impl<'a> Brackets<'a> {
    fn label_and_children(self, node: Node<'a>) -> (&'a str, Vec<Node<'a>>) {
        let leaf = |name: &'a Name| Node::Leaf(&name.text);
        match node {
            Node::Leaf(label) => (label, Vec::new()),
            Node::Definition(Definition::Global(name)) => ("DefineVar", vec![leaf(name)]),
            Node::Definition(Definition::Function(function)) => {
                let parameter = Node::Variables(function.parameter.as_slice());
                let (locals, body) = (
                    Node::Variables(&function.locals),
                    Node::Statements(&function.body),
                );
                (
                    "DefineFunc",
                    vec![leaf(&function.name), parameter, locals, body],
                )
            }
            Node::Variables(names) => ("DefineVar", names.iter().map(leaf).collect()),
            Node::Statements(body) => ("SLIST", body.iter().map(Node::Statement).collect()),
            Node::Statement(statement) => self.statement(statement),
            Node::Expr(id) => Self::expression(&self.0[id]),
        }
    }

    fn statement(self, statement: &'a Statement) -> (&'a str, Vec<Node<'a>>) {
        match statement {
            Statement::Evaluate(value) => self.label_and_children(Node::Expr(*value)),
            Statement::Block(body) => self.label_and_children(Node::Statements(body)),
            Statement::If(test, body, otherwise) => {
                let mut children = vec![Node::Expr(*test), Node::Statement(body)];
                children.extend(otherwise.as_deref().map(Node::Statement));
                ("If", children)
            }
            Statement::While(test, body) => {
                ("While", vec![Node::Expr(*test), Node::Statement(body)])
            }
            Statement::Return(value) => ("Return", vec![Node::Expr(*value)]),
            Statement::Print(value) => ("Print", vec![Node::Expr(*value)]),
        }
    }

    fn expression(expression: &'a Expr) -> (&'a str, Vec<Node<'a>>) {
        let label = match expression {
            Expr::Assign(target, value) => {
                return ("=", vec![Node::Leaf(&target.name), Node::Expr(*value)]);
            }
            Expr::Text(literal) => &literal.written,
            Expr::Variable(variable) => &variable.name,
            Expr::Call(name, _) => &name.text,
            Expr::Binary(Operator::Equal, ..) => "Equal",
            Expr::Binary(Operator::NotEqual, ..) => "NotEqual",
            Expr::Binary(Operator::Add, ..) => "Add",
            Expr::Binary(Operator::Sub, ..) | Expr::Negate(_) => "Sub",
            Expr::Binary(Operator::Mul, ..) => "Mul",
            Expr::Binary(Operator::Div, ..) => "Div",
        };
        (label, expression.operands().map(Node::Expr).collect())
    }
}

impl fmt::Display for Brackets<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        for definition in &self.0.definitions {
            let mut pending = vec![Node::Definition(definition)];
            while let Some(node) = pending.pop() {
                let (label, children) = self.label_and_children(node);
                if !children.is_empty() {
                    out.write_str("( ")?;
                    pending.push(Node::Leaf(")"));
                    pending.extend(children.into_iter().rev());
                }
                out.write_str(label)?;
                out.write_str(if pending.is_empty() { "\n" } else { " " })?;
            }
        }
        Ok(())
    }
}
