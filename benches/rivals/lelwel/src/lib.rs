//! JSON's tree by lelwel: a node for each array, object, member and token.

mod lexer;
mod parser;

use parser::{Cst, NodeRef, Parser};

/// The tree of `text`, if it is JSON.
#[must_use]
pub fn parse(text: &str) -> Option<Cst<'_>> {
    let mut errors = Vec::new();
    let tree = Parser::new(text, &mut errors).parse(&mut errors);
    errors.is_empty().then_some(tree)
}

/// How many nodes `tree` has.
#[must_use]
pub fn node_count(tree: &Cst<'_>) -> usize {
    let mut pending = vec![NodeRef::ROOT];
    std::iter::from_fn(|| {
        pending
            .pop()
            .map(|node| pending.extend(tree.children(node)))
    })
    .count()
}
