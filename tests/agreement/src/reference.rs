//! A slow recogniser and tree builder that follow the definitions, and know nothing of LL(k).

use std::collections::BTreeSet;

use crate::random::{Bracket, Grammar, Item, TOKENS};

/// Stands among the ends of a phrase if the input is a proper front of it.
const BEYOND: usize = usize::MAX;

type Ends = BTreeSet<usize>;

pub struct Reference<'a> {
    grammar: &'a Grammar,
    input: &'a [usize],
    /// For each rule and start, where it can end.
    ends: Vec<Vec<Ends>>,
}

struct Node {
    label: String,
    children: Vec<Node>,
}

impl<'a> Reference<'a> {
    /// Grows the table until nothing more follows from the rules.
    #[must_use]
    pub fn new(grammar: &'a Grammar, input: &'a [usize]) -> Self {
        let mut reference = Self {
            grammar,
            input,
            ends: vec![vec![Ends::new(); input.len() + 1]; grammar.rules.len()],
        };
        for start in (0..=input.len()).rev() {
            let mut grew = true;
            while std::mem::take(&mut grew) {
                for (rule, alternatives) in grammar.rules.iter().enumerate() {
                    let ends = reference.choice(alternatives, start);
                    grew |=
                        std::mem::replace(&mut reference.ends[rule][start], ends.clone()) != ends;
                }
            }
        }
        reference
    }

    #[must_use]
    pub fn accepts(&self) -> bool {
        self.ends[0][0].contains(&self.input.len())
    }

    /// Whether some sentence starts with the input.
    #[must_use]
    pub fn is_viable(&self) -> bool {
        self.accepts() || self.ends[0][0].contains(&BEYOND)
    }

    fn choice(&self, alternatives: &[Vec<Item>], start: usize) -> Ends {
        alternatives
            .iter()
            .flat_map(|items| self.sequence(items, start))
            .collect()
    }

    fn sequence(&self, items: &[Item], start: usize) -> Ends {
        items.iter().fold(Ends::from([start]), |ends, item| {
            ends.into_iter()
                .flat_map(|at| self.item(item, at))
                .collect()
        })
    }

    fn item(&self, item: &Item, at: usize) -> Ends {
        match item {
            _ if at == BEYOND => Ends::from([BEYOND]),
            Item::Token(..) if at == self.input.len() => Ends::from([BEYOND]),
            Item::Token(token, _) => (self.input[at] == *token)
                .then_some(at + 1)
                .into_iter()
                .collect(),
            Item::Call(rule, _) => self.ends[*rule][at].clone(),
            Item::Bracket(bracket) => self.copies(bracket, 0, at),
        }
    }

    /// Where a bracket can end if `done` copies have led to `at`.
    fn copies(&self, bracket: &Bracket, done: usize, at: usize) -> Ends {
        let (mut all, mut current) = (Ends::new(), Ends::from([at]));
        for done in done..=bracket
            .hi
            .unwrap_or(done + bracket.lo + self.input.len() + 1)
        {
            all.extend(
                current
                    .iter()
                    .filter(|&&end| done >= bracket.lo || end == BEYOND),
            );
            current = current
                .into_iter()
                .flat_map(|at| self.copy(bracket, done, at))
                .collect();
        }
        all
    }

    fn copy(&self, bracket: &Bracket, done: usize, at: usize) -> Ends {
        let delimiter = bracket
            .delimiter
            .filter(|_| done > 0)
            .map(|(token, operator)| Item::Token(token, operator));
        self.sequence(delimiter.as_slice(), at)
            .into_iter()
            .flat_map(|at| self.choice(&bracket.alternatives, at))
            .collect()
    }

    /// The tree of an accepted input of an unambiguous grammar, whose tokens are spelt `words`.
    #[must_use]
    pub fn tree(&self, words: &[&str]) -> String {
        let mut root = Node {
            label: "r0".into(),
            children: Vec::new(),
        };
        Builder {
            reference: self,
            words,
        }
        .choice(&self.grammar.rules[0], 0, self.input.len(), &mut root);
        root.print(self.grammar.tree == "TREE")
    }
}

struct Builder<'a> {
    reference: &'a Reference<'a>,
    words: &'a [&'a str],
}

impl Builder<'_> {
    fn choice(&self, alternatives: &[Vec<Item>], from: usize, to: usize, node: &mut Node) {
        let reference = self.reference;
        let items = alternatives
            .iter()
            .find(|items| reference.sequence(items, from).contains(&to))
            .expect("one alternative fits");
        let mut at = from;
        for (index, item) in items.iter().enumerate() {
            let rest_fits =
                |&end: &usize| reference.sequence(&items[index + 1..], end).contains(&to);
            let end = reference
                .item(item, at)
                .into_iter()
                .find(rest_fits)
                .expect("one split fits");
            self.item(item, at, end, node);
            at = end;
        }
    }

    fn item(&self, item: &Item, from: usize, to: usize, node: &mut Node) {
        let reference = self.reference;
        let honoured = |operator| {
            if reference.grammar.tree == "DERIVATION_TREE" {
                ""
            } else {
                operator
            }
        };
        match item {
            Item::Token(_, operator) => {
                node.add(format!("{:?}", self.words[from]), honoured(*operator));
            }
            Item::Call(rule, operator) => {
                node.add(format!("r{rule}"), honoured(*operator));
                let node = if honoured(*operator).is_empty() {
                    node.children.last_mut().expect("it was just added")
                } else {
                    node
                };
                self.choice(&reference.grammar.rules[*rule], from, to, node);
            }
            Item::Bracket(bracket) if bracket.lo == 0 && from == to => {
                node.add("#".into(), honoured(bracket.absent));
            }
            Item::Bracket(bracket) => {
                let (mut at, mut done) = (from, 0);
                while at < to || done < bracket.lo {
                    let rest_fits =
                        |&end: &usize| reference.copies(bracket, done + 1, end).contains(&to);
                    let end = reference
                        .copy(bracket, done, at)
                        .into_iter()
                        .find(rest_fits)
                        .expect("one split fits");
                    if let Some((token, operator)) = bracket.delimiter.filter(|_| done > 0) {
                        self.item(&Item::Token(token, operator), at, at + 1, node);
                        at += 1;
                    }
                    self.choice(&bracket.alternatives, at, end, node);
                    (at, done) = (end, done + 1);
                }
            }
        }
    }
}

impl Node {
    fn add(&mut self, label: String, operator: &str) {
        let new = Self {
            label,
            children: Vec::new(),
        };
        match operator {
            "" => self.children.push(new),
            "^^" => self.label = new.label,
            "^^^" => {
                let old = std::mem::replace(self, new);
                self.children.push(old);
            }
            _ => {}
        }
    }

    fn print(&self, hide_epsilon: bool) -> String {
        let children = self.print_children(hide_epsilon);
        if children.is_empty() {
            self.label.clone()
        } else {
            format!("({} {})", self.label, children.join(" "))
        }
    }

    fn print_children(&self, hide_epsilon: bool) -> Vec<String> {
        let print = |child: &Self| {
            if hide_epsilon && child.label == "#" {
                child.print_children(true)
            } else {
                vec![child.print(hide_epsilon)]
            }
        };
        self.children.iter().flat_map(print).collect()
    }
}

/// What the first error of `input` must be: how many tokens are fine, and what could come next.
#[must_use]
pub fn first_error(grammar: &Grammar, input: &[usize]) -> (usize, BTreeSet<String>) {
    let fine = (0..input.len())
        .find(|&count| !Reference::new(grammar, &input[..=count]).is_viable())
        .unwrap_or(input.len());
    let can_come =
        |&token: &usize| Reference::new(grammar, &[&input[..fine], &[token]].concat()).is_viable();
    let end = Reference::new(grammar, &input[..fine])
        .accepts()
        .then_some("EOF");
    (
        fine,
        (0..TOKENS.len())
            .filter(can_come)
            .map(|token| TOKENS[token].0)
            .chain(end)
            .map(String::from)
            .collect(),
    )
}
