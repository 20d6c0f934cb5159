//! Large grammars, for timing the generator.

use fastrand::Rng;

/// An LL(1) grammar of nested blocks, with about `rules` rules and a keyword for every three.
///
/// The blocks form a binary tree, so all are reached, and each also holds a random earlier one, so
/// all are recursive.
#[must_use]
pub fn blocks(rules: usize) -> String {
    let mut rng = Rng::with_seed(6);
    let count = rules / 3;
    let mut lines = vec!["file ::= { block0 } .".to_owned()];
    for this in 0..count {
        let inner = [rng.usize(..=this), 2 * this + 1, 2 * this + 2];
        let inner: Vec<_> = inner
            .iter()
            .filter(|&&block| block < count)
            .map(|block| format!("block{block}"))
            .collect();
        lines.extend([
            format!(
                "block{this} ::= 'key{this}' ID [ options{this} ] '{{' {{ item{this} }} '}}' ."
            ),
            format!("options{this} ::= '(' ( ID [ '=' sum ] )@',' ')' ."),
            format!("item{this} ::= ID ':' sum ';' | {} .", inner.join(" | ")),
        ]);
    }
    lines.push("sum ::= atom { ( '+' | '-' ) atom } .".to_owned());
    lines.push("atom ::= ID | INTEGER | '(' sum ')' .".to_owned());
    lines.join("\n")
}
