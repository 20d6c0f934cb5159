//! A grammar as its author wrote it, in terms that all the notations share.

use std::collections::HashMap;

use rdp_runtime::Span;

use super::characters::CharSet;

#[derive(Default)]
pub struct Grammar {
    /// Of two tokens that match the same text, the earlier wins.
    pub rules: Vec<Rule>,
    /// Without their brackets.
    pub comments: Vec<Comment>,
    /// The start rule, if the notation names one.
    pub start: Option<String>,
    /// Whether white space is skipped although no rule says so.
    pub skips_white_space: bool,
}

#[derive(Clone)]
pub struct Comment {
    pub text: String,
    pub span: Span,
}

#[derive(Clone)]
pub struct Rule {
    pub name: String,
    pub role: Role,
    pub alternatives: Vec<Alternative>,
    /// Whether the letters in its own text match in either case.
    pub any_case: bool,
    pub span: Span,
}

#[derive(Clone, PartialEq, Eq)]
pub enum Role {
    /// It matches tokens. With a mode, those after its first are scanned in that mode.
    Syntax(Option<Mode>),
    /// It matches characters, as a part of tokens.
    Fragment,
    Token(Scanning),
}

/// The number of a scanner's mode.
pub type Mode = usize;

pub const MAIN_MODE: Mode = 0;

/// Where the scanner looks for a token, and what it does on finding it.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Scanning {
    pub mode: Mode,
    pub outcome: Outcome,
    pub change: Option<ModeChange>,
}

#[derive(Clone, Default, PartialEq, Eq)]
pub enum Outcome {
    #[default]
    Itself,
    Skipped,
    /// The parser sees the token of this name.
    Renamed(String),
    /// Its text is the start of the next token.
    Continued,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ModeChange {
    Push(Mode),
    Pop,
    Switch(Mode),
}

impl ModeChange {
    /// The mode that it enters. A switch to the main one is a way back.
    pub fn entered(self) -> Option<Mode> {
        match self {
            Self::Push(mode) => Some(mode),
            Self::Switch(mode) => (mode != MAIN_MODE).then_some(mode),
            Self::Pop => None,
        }
    }
}

#[derive(Clone)]
pub struct Alternative {
    pub body: Expr,
    /// Counts only if the alternative turns out to be an operator.
    pub precedence: Option<Precedence>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Precedence {
    /// The higher binds tighter.
    pub rank: usize,
    pub associativity: Associativity,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Associativity {
    Left,
    Right,
    None,
}

#[derive(Clone)]
pub struct Expr {
    pub kind: Kind,
    pub span: Span,
}

#[derive(Clone)]
pub enum Kind {
    Name(String),
    Text(String),
    Set(CharSet),
    /// Any one character or, in a rule of syntax, any one token.
    Any,
    /// What the first matches and the second does not.
    Except(Box<[Expr; 2]>),
    /// The end of the input.
    End,
    Sequence(Vec<Expr>),
    Choice(Vec<Expr>),
    Repeat(Box<Expr>, Repetition),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Repetition {
    pub min: u32,
    pub max: Option<u32>,
    pub is_lazy: bool,
}

impl Repetition {
    pub const OPTIONAL: Self = Self::greedy(0, Some(1));
    pub const ANY: Self = Self::greedy(0, None);
    pub const SOME: Self = Self::greedy(1, None);

    pub const fn greedy(min: u32, max: Option<u32>) -> Self {
        Self {
            min,
            max,
            is_lazy: false,
        }
    }

    /// What a postfix `?`, `*` or `+` means.
    pub fn of_sign(sign: &str) -> Self {
        match sign {
            "?" => Self::OPTIONAL,
            "*" => Self::ANY,
            _ => Self::SOME,
        }
    }
}

impl Kind {
    pub fn at(self, span: Span) -> Expr {
        Expr { kind: self, span }
    }
}

impl Expr {
    pub fn empty(span: Span) -> Self {
        Kind::Sequence(Vec::new()).at(span)
    }

    pub fn sequence(items: Vec<Self>, span: Span) -> Self {
        <[Self; 1]>::try_from(items)
            .map_or_else(|items| Kind::Sequence(items).at(span), |[only]| only)
    }

    pub fn choice(items: Vec<Self>, span: Span) -> Self {
        <[Self; 1]>::try_from(items)
            .map_or_else(|items| Kind::Choice(items).at(span), |[only]| only)
    }

    pub fn repeated(self, repetition: Repetition, span: Span) -> Self {
        Kind::Repeat(Box::new(self), repetition).at(span)
    }

    pub fn except(self, excluded: Self, span: Span) -> Self {
        Kind::Except(Box::new([self, excluded])).at(span)
    }

    /// The items of a sequence, or else itself.
    pub fn items(&self) -> &[Self] {
        match &self.kind {
            Kind::Sequence(items) => items,
            _ => std::slice::from_ref(self),
        }
    }

    pub fn children(&self) -> &[Self] {
        match &self.kind {
            Kind::Sequence(items) | Kind::Choice(items) => items,
            Kind::Except(both) => &**both,
            Kind::Repeat(body, _) => std::slice::from_ref(body),
            _ => &[],
        }
    }

    pub fn children_mut(&mut self) -> &mut [Self] {
        match &mut self.kind {
            Kind::Sequence(items) | Kind::Choice(items) => items,
            Kind::Except(both) => &mut **both,
            Kind::Repeat(body, _) => std::slice::from_mut(body),
            _ => &mut [],
        }
    }

    /// Itself and all inside it, in the order written.
    pub fn descendants(&self) -> impl Iterator<Item = &Self> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let next = pending.pop()?;
            pending.extend(next.children().iter().rev());
            Some(next)
        })
    }

    pub fn name(&self) -> Option<&str> {
        match &self.kind {
            Kind::Name(name) => Some(name),
            _ => None,
        }
    }
}

impl Rule {
    pub fn new(name: String, role: Role, bodies: Vec<Expr>, span: Span) -> Self {
        let alternatives = bodies.into_iter().map(|body| Alternative {
            body,
            precedence: None,
        });
        Self {
            name,
            role,
            alternatives: alternatives.collect(),
            any_case: false,
            span,
        }
    }

    pub fn is_syntax(&self) -> bool {
        matches!(self.role, Role::Syntax(_))
    }

    pub fn scanning(&self) -> Option<&Scanning> {
        match &self.role {
            Role::Token(scanning) => Some(scanning),
            _ => None,
        }
    }

    pub fn bodies(&self) -> impl Iterator<Item = &Expr> {
        self.alternatives
            .iter()
            .map(|alternative| &alternative.body)
    }

    pub fn exprs(&self) -> impl Iterator<Item = &Expr> {
        self.bodies().flat_map(Expr::descendants)
    }

    /// Its text, if it is nothing else.
    pub fn text(&self) -> Option<&str> {
        match &self.alternatives[..] {
            [
                Alternative {
                    body:
                        Expr {
                            kind: Kind::Text(text),
                            ..
                        },
                    ..
                },
            ] => Some(text),
            _ => None,
        }
    }
}

impl Grammar {
    /// Adds the alternatives of each rule to the first that has its name.
    pub fn merge_namesakes(&mut self) {
        let mut numbers = HashMap::new();
        for rule in std::mem::take(&mut self.rules) {
            let number = *numbers.entry(rule.name.clone()).or_insert(self.rules.len());
            match self.rules.get_mut(number) {
                Some(first) => first.alternatives.extend(rule.alternatives),
                None => self.rules.push(rule),
            }
        }
    }

    /// The number of each rule by its name.
    pub fn numbers(&self) -> HashMap<&str, usize> {
        let numbered = self.rules.iter().enumerate().rev();
        numbered
            .map(|(number, rule)| (rule.name.as_str(), number))
            .collect()
    }
}
