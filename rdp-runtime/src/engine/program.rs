//! A grammar as the engine runs it, and the list of numbers that generated code stores it as.
//!
//! That list is in users' checked-in parsers, so its layout is part of version 1: new operations
//! and new sections at the end may be added, and nothing else may change.
#![allow(missing_docs, reason = "only the generator sees these items")]

use alloc::vec::Vec;

use crate::tree::Promotion;

/// An index into [`Program::ops`].
pub type Address = u32;

/// One step of the engine. A `rule` is a node kind: rules are numbered after the tokens.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    /// Takes the next token, which must be this one.
    Match {
        token: u16,
        promotion: Promotion,
        role: Role,
    },
    /// Calls the rule at `to`, in which only operators of `level` or tighter may be used.
    Call {
        rule: u16,
        promotion: Promotion,
        level: u8,
        to: Address,
    },
    /// A rule's call of itself with nothing left to do.
    Restart {
        rule: u16,
        promotion: Promotion,
        to: Address,
    },
    Return,
    /// Goes where this decision sends the next token. Recovery goes on at `past`.
    Decide {
        decision: u32,
        past: Address,
    },
    Jump(Address),
    /// Starts, raises (no higher than the operand) and ends a count of a loop's rounds.
    CountStart,
    CountUp(u32),
    CountEnd,
    /// Skips the next operation unless the count is below the operand.
    IfBelow(u32),
    /// A bracket is absent: an epsilon of this kind.
    Absent {
        kind: u16,
        promotion: Promotion,
    },
    /// The tree's steps in a left-recursive rule.
    BeginOperand,
    LeftOperand {
        rule: u16,
        promotion: Promotion,
    },
    EndOperand,
    /// No input goes on from here.
    Fail,
    Accept,
}

/// What recovery and its messages need to know about a token where it stands.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Role {
    #[default]
    Plain,
    /// The ends of a pair of brackets.
    Opens,
    Closes,
    /// A number whose value is used, and so must fit.
    Integer,
    Real,
}

/// A choice on the next token. Where several branches have that token, the engine tries them.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Decision {
    pub branches: Vec<Branch>,
    /// Where a token goes that no unguarded branch has.
    pub otherwise: Option<Address>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Branch {
    /// An index into [`Program::sets`].
    pub tokens: u32,
    pub to: Address,
    /// The level of the operator that the branch starts with, or else 0.
    pub level: u8,
    /// Whether a predicate guards it.
    pub guarded: bool,
}

/// It starts at address 0.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Program {
    pub ops: Vec<Op>,
    pub decisions: Vec<Decision>,
    /// Sets of tokens, each as inclusive ranges in ascending order.
    pub sets: Vec<Vec<(u16, u16)>>,
    /// `RECOVER`: a rule and the set to skip to.
    pub recover: Vec<(u16, u32)>,
    /// The soft keywords in ascending order, and the token `ID` that they can stand for.
    pub soft_keywords: Vec<u16>,
    pub identifier: u16,
    /// `LOOKAHEAD`.
    pub lookahead: u8,
    /// `SHOW_SKIPS`.
    pub show_skips: bool,
    /// `-E`: syntax errors name their rule.
    pub name_rules: bool,
}

const PROMOTIONS: [Promotion; 4] = [
    Promotion::Child,
    Promotion::Merge,
    Promotion::Label,
    Promotion::Above,
];
const ROLES: [Role; 5] = [
    Role::Plain,
    Role::Opens,
    Role::Closes,
    Role::Integer,
    Role::Real,
];

impl Op {
    #[inline]
    fn encode(self, out: &mut Vec<u32>) {
        let head = |code: u32, promotion: Promotion| code + 16 * promotion as u32;
        match self {
            Self::Match {
                token,
                promotion,
                role,
            } => out.extend([head(0, promotion) + 64 * role as u32, token.into()]),
            Self::Call {
                rule,
                promotion,
                level,
                to,
            } => {
                out.extend([head(1, promotion) + 64 * u32::from(level), rule.into(), to]);
            }
            Self::Restart {
                rule,
                promotion,
                to,
            } => out.extend([head(2, promotion), rule.into(), to]),
            Self::Return => out.push(3),
            Self::Decide { decision, past } => out.extend([4, decision, past]),
            Self::Jump(to) => out.extend([5, to]),
            Self::CountStart => out.push(6),
            Self::CountUp(cap) => out.extend([7, cap]),
            Self::CountEnd => out.push(8),
            Self::IfBelow(count) => out.extend([9, count]),
            Self::Absent { kind, promotion } => out.extend([head(10, promotion), kind.into()]),
            Self::BeginOperand => out.push(11),
            Self::LeftOperand { rule, promotion } => out.extend([head(12, promotion), rule.into()]),
            Self::EndOperand => out.push(13),
            Self::Fail => out.push(14),
            Self::Accept => out.push(15),
        }
    }

    fn decode(numbers: &mut Numbers<'_>) -> Self {
        let head = numbers.next::<usize>();
        let (promotion, extra) = (
            PROMOTIONS[head / 16 % 4],
            u8::try_from(head / 64).unwrap_or_default(),
        );
        match head % 16 {
            0 => Self::Match {
                token: numbers.next(),
                promotion,
                role: ROLES[usize::from(extra)],
            },
            1 => Self::Call {
                rule: numbers.next(),
                promotion,
                level: extra,
                to: numbers.next(),
            },
            2 => Self::Restart {
                rule: numbers.next(),
                promotion,
                to: numbers.next(),
            },
            3 => Self::Return,
            4 => Self::Decide {
                decision: numbers.next(),
                past: numbers.next(),
            },
            5 => Self::Jump(numbers.next()),
            6 => Self::CountStart,
            7 => Self::CountUp(numbers.next()),
            8 => Self::CountEnd,
            9 => Self::IfBelow(numbers.next()),
            10 => Self::Absent {
                kind: numbers.next(),
                promotion,
            },
            11 => Self::BeginOperand,
            12 => Self::LeftOperand {
                rule: numbers.next(),
                promotion,
            },
            13 => Self::EndOperand,
            14 => Self::Fail,
            _ => Self::Accept,
        }
    }
}

impl Program {
    /// The program as numbers.
    #[inline]
    #[must_use]
    pub fn encode(&self) -> Vec<u32> {
        fn list<T>(out: &mut Vec<u32>, items: &[T], encode: impl Fn(&mut Vec<u32>, &T)) {
            out.push(u32::try_from(items.len()).unwrap_or(u32::MAX));
            for item in items {
                encode(out, item);
            }
        }
        let mut numbers = Vec::new();
        let out = &mut numbers;
        list(out, &self.ops, |out, op| op.encode(out));
        list(out, &self.decisions, |out, decision| {
            list(out, &decision.branches, |out, branch| {
                out.extend([
                    branch.tokens,
                    branch.to,
                    2 * u32::from(branch.level) + u32::from(branch.guarded),
                ]);
            });
            out.push(decision.otherwise.unwrap_or(0));
        });
        list(out, &self.sets, |out, set| {
            list(out, set, |out, &(low, high)| {
                out.extend([u32::from(low), high.into()]);
            });
        });
        list(out, &self.recover, |out, &(rule, set)| {
            out.extend([rule.into(), set]);
        });
        list(out, &self.soft_keywords, |out, &token| {
            out.push(token.into());
        });
        out.extend([
            u32::from(self.identifier),
            self.lookahead.into(),
            self.show_skips.into(),
            self.name_rules.into(),
        ]);
        numbers
    }

    pub(super) fn decode(numbers: &[u32]) -> Self {
        let numbers = &mut Numbers(numbers.iter());
        Self {
            ops: numbers.list(Op::decode),
            decisions: numbers.list(|numbers| Decision {
                branches: numbers.list(|numbers| {
                    let (tokens, to, flags) =
                        (numbers.next(), numbers.next(), numbers.next::<u32>());
                    Branch {
                        tokens,
                        to,
                        level: u8::try_from(flags / 2).unwrap_or_default(),
                        guarded: flags % 2 == 1,
                    }
                }),
                otherwise: Some(numbers.next()).filter(|&address| address != 0),
            }),
            sets: numbers.list(|numbers| numbers.list(|numbers| (numbers.next(), numbers.next()))),
            recover: numbers.list(|numbers| (numbers.next(), numbers.next())),
            soft_keywords: numbers.list(Numbers::next),
            identifier: numbers.next(),
            lookahead: numbers.next(),
            show_skips: numbers.next::<u8>() == 1,
            name_rules: numbers.next::<u8>() == 1,
        }
    }

    pub(super) fn set_has(&self, set: u32, token: u16) -> bool {
        let ranges = &self.sets[set as usize];
        ranges
            .get(ranges.partition_point(|range| range.1 < token))
            .is_some_and(|range| range.0 <= token)
    }
}

/// Reads zeros past the end, so that an older list lacks nothing.
struct Numbers<'a>(core::slice::Iter<'a, u32>);

impl Numbers<'_> {
    fn next<T: TryFrom<u32> + Default>(&mut self) -> T {
        self.0
            .next()
            .and_then(|&number| T::try_from(number).ok())
            .unwrap_or_default()
    }

    fn list<T>(&mut self, item: impl Fn(&mut Self) -> T) -> Vec<T> {
        let mut items = Vec::new();
        for _ in 0..self.next::<u32>() {
            items.push(item(self));
        }
        items
    }
}
