//! Strong LL(k): tables for the decisions that one token cannot make, and for no others.
//!
//! The grammar becomes a network of nodes. The rival ways are followed through it token by token,
//! only as long as two of them are alive. Past the end of the rule that a way began in, it goes on
//! after every call of that rule.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::sync::Arc;

use super::Way;
use crate::model::{EOF, Grammar, GroupId, Item, TokenId, TokenSet};

/// The work allowed for a grammar, and the size allowed for one table.
pub(crate) const MAX_STEPS: usize = 3_000_000;
pub(crate) const MAX_STEPS_A_DECISION: usize = 1_000_000;
pub(crate) const MAX_CASES: usize = 2_000;

/// Eight tokens cannot see more copies of a bracket than this.
const MAX_COPIES: u32 = 9;

/// What to do once the tokens so far are known.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Lookahead {
    Take(Way),
    /// Look at the next token. One that no case has is an error.
    Peek(Arc<[(TokenSet, Lookahead)]>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Undecided {
    Conflict,
    TooLarge,
}

type NodeId = usize;

enum Node {
    Token(TokenId, NodeId),
    /// Goes through the network from the first node, and then on to the second.
    Call(NodeId, NodeId),
    Fork(Vec<NodeId>),
    /// Ends a call. If none is under way, any of these can come next.
    Return(Vec<NodeId>),
}

/// A way, where it has got to, and its stack of calls.
type Thread = (Way, NodeId, usize);

pub(super) struct Network {
    nodes: Vec<Node>,
    /// The first node of each alternative of each group.
    alternatives: Vec<Vec<NodeId>>,
    /// Each stack as its top node and the rest. Stack 0 is empty.
    stacks: Vec<(NodeId, usize)>,
    stack_numbers: HashMap<(NodeId, usize), usize>,
    known: HashMap<(Vec<Thread>, u8), (Lookahead, usize)>,
    steps: usize,
    step_limit: usize,
    steps_a_decision: usize,
}

/// Every group has four nodes: the start and the end of all its copies, and of one.
const fn whole(group: GroupId) -> NodeId {
    4 * group
}
const fn whole_end(group: GroupId) -> NodeId {
    4 * group + 1
}
const fn copy(group: GroupId) -> NodeId {
    4 * group + 2
}
const fn copy_end(group: GroupId) -> NodeId {
    4 * group + 3
}

impl Lookahead {
    /// How many tokens it looks at, the first aside.
    #[must_use]
    pub fn depth(&self) -> usize {
        match self {
            Self::Take(_) => 0,
            Self::Peek(cases) => 1 + cases.iter().map(|case| case.1.depth()).max().unwrap_or(0),
        }
    }
}

impl Network {
    pub fn new(grammar: &Grammar, steps_a_decision: usize) -> Self {
        let mut network = Self {
            nodes: (0..4 * grammar.groups.len())
                .map(|_| Node::Return(Vec::new()))
                .collect(),
            alternatives: Vec::new(),
            stacks: vec![(0, 0)],
            stack_numbers: HashMap::new(),
            known: HashMap::new(),
            steps: 0,
            step_limit: 0,
            steps_a_decision,
        };
        let end = network.add(Node::Token(EOF, network.nodes.len()));
        network.call(whole(grammar.body(grammar.start)), end, true);
        for (id, group) in grammar.groups.iter().enumerate() {
            let starts: Vec<_> = group
                .alternatives
                .iter()
                .map(|alternative| network.sequence(grammar, &alternative.items, copy_end(id)))
                .collect();
            network.nodes[copy(id)] = Node::Fork(starts.clone());
            network.alternatives.push(starts);
            network.nodes[whole(id)] = Node::Fork(vec![network.copies(grammar, id)]);
        }
        network
    }

    fn sequence(&mut self, grammar: &Grammar, items: &[Item], end: NodeId) -> NodeId {
        items
            .iter()
            .rfold(end, |next, item| match (item, grammar.group_of(item)) {
                (Item::Token(token), _) => self.add(Node::Token(token.token, next)),
                (_, Some(inner)) => self.call(whole(inner), next, !item.is_operand()),
                (_, None) => next,
            })
    }

    /// Spells out the copies of a group as far as lookahead can count them.
    fn copies(&mut self, grammar: &Grammar, id: GroupId) -> NodeId {
        let (group, end) = (&grammar.groups[id], whole_end(id));
        let another = |network: &mut Self, next| {
            let body = network.call(copy(id), next, true);
            group.delimiter.as_ref().map_or(body, |delimiter| {
                network.add(Node::Token(delimiter.token, body))
            })
        };
        let needed = group.lo.max(1);
        let mut next = end;
        if let Some(hi) = group.hi.filter(|&hi| hi <= 2 * MAX_COPIES) {
            for _ in needed..hi {
                let more = another(self, next);
                next = self.add(Node::Fork(vec![more, end]));
            }
        } else {
            next = self.add(Node::Fork(Vec::new()));
            self.nodes[next] = Node::Fork(vec![another(self, next), end]);
        }
        for _ in 1..needed.min(2 * MAX_COPIES) {
            next = another(self, next);
        }
        let first = self.call(copy(id), next, true);
        if group.lo == 0 {
            self.add(Node::Fork(vec![first, end]))
        } else {
            first
        }
    }

    fn call(&mut self, start: NodeId, next: NodeId, adds_to_follow: bool) -> NodeId {
        if let (Node::Return(follow), true) = (&mut self.nodes[start + 1], adds_to_follow) {
            follow.push(next);
        }
        self.add(Node::Call(start, next))
    }

    fn add(&mut self, node: Node) -> NodeId {
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    /// For each of the `contested` first tokens, the table that chooses among `ways`.
    pub fn decide(
        &mut self,
        grammar: &Grammar,
        group: GroupId,
        ways: &[Way],
        contested: &TokenSet,
    ) -> Vec<(TokenId, Result<Lookahead, Undecided>)> {
        self.step_limit = MAX_STEPS.min(self.steps + self.steps_a_decision);
        self.known.clear();
        let mut start = |way| match (way, &grammar.groups[group].delimiter) {
            (Way::Alternative(index), _) => (way, self.alternatives[group][index], 0),
            (Way::Delimiter, Some(delimiter)) => {
                (way, self.add(Node::Token(delimiter.token, copy(group))), 0)
            }
            _ => (way, whole_end(group), 0),
        };
        let threads = ways.iter().map(|&way| start(way)).collect();
        let mut moves = self
            .close(threads)
            .map(|threads| self.moves(grammar, &threads));
        let table = |token| {
            let threads = moves
                .as_mut()
                .map_err(|why| *why)?
                .remove(&token)
                .unwrap_or_default();
            Ok(self
                .table(grammar, threads, grammar.settings.lookahead - 1)?
                .0)
        };
        contested.iter().zip(contested.iter().map(table)).collect()
    }

    /// The table that tells `threads` apart with `reach` more tokens, and how many cases it has.
    fn table(
        &mut self,
        grammar: &Grammar,
        threads: Vec<Thread>,
        reach: u8,
    ) -> Result<(Lookahead, usize), Undecided> {
        let Some(&(way, ..)) = threads.first() else {
            return Err(Undecided::Conflict);
        };
        if threads.iter().all(|thread| thread.0 == way) {
            return Ok((Lookahead::Take(way), 1));
        }
        if reach == 0 {
            return Err(Undecided::Conflict);
        }
        let key = (self.close(threads)?, reach);
        if let Some(known) = self.known.get(&key) {
            return Ok(known.clone());
        }
        // Two ways in the same place stay together for ever.
        if key
            .0
            .iter()
            .map(|thread| (thread.1, thread.2))
            .collect::<HashSet<_>>()
            .len()
            < key.0.len()
        {
            return Err(Undecided::Conflict);
        }
        let mut cases: BTreeMap<(usize, Lookahead), TokenSet> = BTreeMap::new();
        for (token, threads) in self.moves(grammar, &key.0) {
            let (table, size) = self.table(grammar, threads, reach - 1)?;
            cases.entry((size, table)).or_default().insert(token);
        }
        let size = 1 + cases.keys().map(|case| case.0).sum::<usize>();
        if size > MAX_CASES {
            return Err(Undecided::TooLarge);
        }
        let table = Lookahead::Peek(
            cases
                .into_iter()
                .map(|((_, table), tokens)| (tokens, table))
                .collect(),
        );
        self.known.insert(key, (table.clone(), size));
        Ok((table, size))
    }

    /// Where each token takes `threads`, which all wait for one.
    fn moves(&self, grammar: &Grammar, threads: &[Thread]) -> BTreeMap<TokenId, Vec<Thread>> {
        let mut moves: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for &(way, node, stack) in threads {
            if let Node::Token(token, next) = self.nodes[node] {
                moves.entry(token).or_default().push((way, next, stack));
            }
        }
        let soft = &grammar.settings.soft_keywords;
        if !soft.is_empty()
            && let Some(as_identifier) = grammar
                .identifier()
                .and_then(|identifier| moves.get(&identifier))
                .cloned()
        {
            for keyword in soft.iter() {
                moves
                    .entry(keyword)
                    .or_insert_with(|| as_identifier.clone());
            }
        }
        moves
    }

    /// Follows `pending` until each thread waits for a token.
    fn close(&mut self, mut pending: Vec<Thread>) -> Result<Vec<Thread>, Undecided> {
        let (mut seen, mut waiting) = (HashSet::new(), BTreeSet::new());
        while let Some(thread @ (way, node, stack)) = pending.pop() {
            self.steps += 1;
            if self.steps > self.step_limit {
                return Err(Undecided::TooLarge);
            }
            if !seen.insert(thread) {
                continue;
            }
            match self.nodes[node] {
                Node::Token(..) => drop(waiting.insert(thread)),
                Node::Fork(ref choices) => {
                    pending.extend(choices.iter().map(|&next| (way, next, stack)));
                }
                Node::Return(ref follow) if stack == 0 => {
                    pending.extend(follow.iter().map(|&next| (way, next, 0)));
                }
                Node::Return(_) => pending.push((way, self.stacks[stack].0, self.stacks[stack].1)),
                Node::Call(start, next) => {
                    let pushed = *self
                        .stack_numbers
                        .entry((next, stack))
                        .or_insert(self.stacks.len());
                    self.stacks
                        .extend((pushed == self.stacks.len()).then_some((next, stack)));
                    pending.push((way, start, pushed));
                }
            }
        }
        Ok(waiting.into_iter().collect())
    }
}
