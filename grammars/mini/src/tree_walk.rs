//! The back end of minitree: takes the compiler through the tree.
//!
//! Nothing here recurses, for a long sum or a long chain of `else if` is as deep as it is long.

use std::collections::HashMap;

use rdp_runtime::{Span, Visit};

use crate::compiler::{Compiler, Label, Operand};
use crate::language::Sign;
use crate::minitree::{NodeKind, ParseNode, ParseTree};

/// The state of [`minitree`](crate::minitree): the value of each literal, by where it stands. The
/// tree has only its text.
#[derive(Debug, Default)]
pub struct Literals {
    pub(crate) numbers: HashMap<Span, i64>,
    pub(crate) strings: HashMap<Span, String>,
}

/// Work that is still to do.
enum Step<'tree, 'src> {
    Statement(ParseNode<'tree, 'src>),
    /// A statement, and then those after it in its block.
    Sequence(ParseNode<'tree, 'src>),
    /// The end of a `then` branch: the label that skips it, and the `else` branch.
    Otherwise(Label, ParseNode<'tree, 'src>),
    Place(Label),
    Repeat {
        top: Label,
        end: Label,
    },
}

pub fn compile(tree: &ParseTree<'_>, literals: &Literals) -> Compiler {
    let mut compiler = Compiler::default();
    let mut steps = vec![Step::Statement(tree.root())];
    while let Some(step) = steps.pop() {
        match step {
            Step::Statement(node) => {
                steps.extend(statement(&mut compiler, literals, node).into_iter().rev());
            }
            Step::Sequence(node) => {
                steps.extend(node.next_sibling().map(Step::Sequence));
                steps.push(Step::Statement(node));
            }
            Step::Otherwise(skip, branch) => {
                let end = compiler.otherwise(skip);
                steps.extend([Step::Place(end), Step::Statement(branch)]);
            }
            Step::Place(label) => compiler.place(label),
            Step::Repeat { top, end } => compiler.repeat(top, end),
        }
    }
    compiler
}

/// Compiles a statement up to the first statement inside it, and gives the rest in order.
fn statement<'tree, 'src>(
    compiler: &mut Compiler,
    literals: &Literals,
    node: ParseNode<'tree, 'src>,
) -> Vec<Step<'tree, 'src>> {
    let child = |number| node.child(number).expect("the grammar gives it this child");
    compiler.start_at(node.span());
    match node.kind() {
        NodeKind::IntKeyword => {
            for name in node.children() {
                compiler.start_at(name.span());
                let first = name
                    .child(0)
                    .map(|first| expression(compiler, literals, first));
                compiler.declare(name.label(), first);
            }
        }
        NodeKind::Equal => {
            let value = expression(compiler, literals, child(1));
            compiler.assign(child(0).label(), value);
        }
        NodeKind::PrintKeyword => {
            for item in node.children() {
                if item.kind() == NodeKind::StringEsc {
                    compiler.print_string(&literals.strings[&item.label_span()]);
                } else {
                    let value = expression(compiler, literals, item);
                    compiler.print_number(value);
                }
            }
        }
        NodeKind::IfKeyword => {
            let test = expression(compiler, literals, child(0));
            let skip = compiler.skip_unless(test);
            let otherwise = node.child(2).map(|branch| Step::Otherwise(skip, branch));
            return vec![
                Step::Statement(child(1)),
                otherwise.unwrap_or(Step::Place(skip)),
            ];
        }
        NodeKind::WhileKeyword => {
            let top = compiler.mark();
            let test = expression(compiler, literals, child(0));
            let end = compiler.skip_unless(test);
            return vec![Step::Statement(child(1)), Step::Repeat { top, end }];
        }
        NodeKind::Program | NodeKind::BeginKeyword => {
            return Vec::from_iter(node.child(0).map(Step::Sequence));
        }
        kind => unreachable!("{kind:?} is no statement"),
    }
    Vec::new()
}

fn expression<'src>(
    compiler: &mut Compiler,
    literals: &Literals,
    top: ParseNode<'_, 'src>,
) -> Operand<'src> {
    let mut operands = Vec::new();
    let pop = |operands: &mut Vec<_>| operands.pop().expect("each node leaves an operand");
    for visit in top.walk() {
        let Visit::Leave(node) = visit else { continue };
        let span = node.label_span();
        let result = match node.kind() {
            NodeKind::Id => Operand::Variable(node.label()),
            NodeKind::Integer => Operand::Literal(literals.numbers[&span], span),
            NodeKind::Minus if node.child(1).is_none() => compiler.negate(pop(&mut operands)),
            _ => {
                let sign = Sign::new(node.label(), span);
                let (right, left) = (pop(&mut operands), pop(&mut operands));
                compiler.apply(left, sign.operator, right)
            }
        };
        operands.push(result);
    }
    pop(&mut operands)
}
