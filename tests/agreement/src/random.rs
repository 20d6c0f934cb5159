//! Seeded random grammars, in a form of their own, so that the reference shares nothing with rdp.

use std::fmt::Write;

/// Each token as a grammar writes it, and as an input does.
pub const TOKENS: [(&str, &str); 14] = [
    ("ID", "x"),
    ("'if'", "if"),
    ("'do'", "do"),
    ("INTEGER", "7"),
    ("'+'", "+"),
    ("'*'", "*"),
    ("'-'", "-"),
    ("'<'", "<"),
    ("'!'", "!"),
    ("'('", "("),
    ("')'", ")"),
    ("';'", ";"),
    ("','", ","),
    ("'end'", "end"),
];
pub const ID: usize = 0;
pub const SOFT_KEYWORDS: [usize; 2] = [1, 2];

/// `SplitMix64`.
pub struct Random(pub u64);

impl Random {
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        usize::try_from((mixed ^ mixed >> 31) >> 40).unwrap_or(0) % bound
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }
}

/// The extension that a grammar is made to need.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flavour {
    Plain,
    Lookahead,
    LeftRecursion,
    Precedence,
    SoftKeywords,
    /// Small limits, `RECOVER` and `!`.
    Directed,
}

pub const FLAVOURS: [Flavour; 6] = [
    Flavour::Plain,
    Flavour::Lookahead,
    Flavour::LeftRecursion,
    Flavour::Precedence,
    Flavour::SoftKeywords,
    Flavour::Directed,
];

/// The `&str` of each is its promotion operator.
#[derive(Clone, Debug)]
pub enum Item {
    Token(usize, &'static str),
    Call(usize, &'static str),
    Bracket(Bracket),
}

#[derive(Clone, Debug)]
pub struct Bracket {
    pub alternatives: Vec<Vec<Item>>,
    pub lo: usize,
    pub hi: Option<usize>,
    pub delimiter: Option<(usize, &'static str)>,
    pub absent: &'static str,
    pub greedy: bool,
}

#[derive(Clone, Debug)]
pub struct Grammar {
    pub flavour: Flavour,
    pub tree: &'static str,
    pub rules: Vec<Vec<Vec<Item>>>,
    directives: String,
}

struct Maker {
    random: Random,
    flavour: Flavour,
    rules: usize,
}

impl Grammar {
    /// It may well have conflicts.
    #[must_use]
    pub fn new(flavour: Flavour, seed: u64) -> Self {
        let mut random = Random(seed);
        let tree = random.pick(&["TREE", "TREE", "TREE", "EPSILON_TREE", "DERIVATION_TREE"]);
        let mut maker = Maker {
            rules: 2 + random.below(2),
            random,
            flavour,
        };
        let mut rules: Vec<_> = (0..maker.rules).map(|_| maker.alternatives(2)).collect();
        let last = rules.len() - 1;
        let directives = match flavour {
            Flavour::Plain => String::new(),
            Flavour::Lookahead => format!("LOOKAHEAD({})", 2 + maker.random.below(3)),
            Flavour::SoftKeywords => "SOFT_KEYWORDS('if' 'do')".into(),
            Flavour::Directed => {
                format!("MAX_DEPTH(4) MAX_ERRORS(2) SHOW_SKIPS RECOVER(r{last} ';')")
            }
            Flavour::LeftRecursion => {
                for _ in 0..=maker.random.below(2) {
                    let tail =
                        [vec![maker.call(last), maker.token(None)], maker.sequence(1)].concat();
                    rules[last].push(tail);
                }
                "LEFT_RECURSION".into()
            }
            Flavour::Precedence => {
                rules[last] = maker.operators(last);
                let [plus, star] = [(); 2].map(|()| maker.random.pick(&["LEFT", "RIGHT"]));
                let mut levels = [
                    format!("{plus} '+'"),
                    format!("{star} '*'"),
                    "PREFIX '-'".into(),
                    "POSTFIX '!'".into(),
                ];
                levels.rotate_left(maker.random.below(4));
                format!("PRECEDENCE(r{last} {})", levels.join(" "))
            }
        };
        Self {
            flavour,
            tree,
            rules,
            directives,
        }
    }

    /// The grammar in IBNF.
    #[must_use]
    pub fn text(&self) -> String {
        let mut text = format!("{} {}\n", self.tree, self.directives);
        for (number, rule) in self.rules.iter().enumerate() {
            let _ = writeln!(text, "r{number} ::= {} .", spell(rule));
        }
        text
    }

    /// Adds a random sentence of `alternatives` to `out`; false if it grows too long.
    pub fn derive(
        &self,
        alternatives: &[Vec<Item>],
        random: &mut Random,
        out: &mut Vec<usize>,
        depth: usize,
    ) -> bool {
        depth < 12
            && out.len() < 14
            && alternatives[random.below(alternatives.len())]
                .iter()
                .all(|item| match item {
                    Item::Token(token, _) => {
                        out.push(*token);
                        true
                    }
                    Item::Call(rule, _) => self.derive(&self.rules[*rule], random, out, depth + 1),
                    Item::Bracket(bracket) => (0..(bracket.lo + random.below(3))
                        .min(bracket.hi.unwrap_or(9)))
                        .all(|copy| {
                            out.extend(
                                bracket
                                    .delimiter
                                    .filter(|_| copy > 0)
                                    .map(|delimiter| delimiter.0),
                            );
                            self.derive(&bracket.alternatives, random, out, depth + 1)
                        }),
                })
    }
}

impl Maker {
    fn alternatives(&mut self, depth: usize) -> Vec<Vec<Item>> {
        (0..=self.random.below(depth + 1))
            .map(|_| self.sequence(depth))
            .collect()
    }

    fn sequence(&mut self, depth: usize) -> Vec<Item> {
        let item = |_| match self.random.below(10) {
            0..5 => self.token(None),
            5..7 => {
                let rule = self.random.below(self.rules);
                self.call(rule)
            }
            _ if depth == 0 => self.token(None),
            _ => self.bracket(depth - 1),
        };
        (0..=depth)
            .map(item)
            .collect::<Vec<_>>()
            .split_off(self.random.below(depth + 1))
    }

    fn token(&mut self, token: Option<usize>) -> Item {
        // With few tokens, they get in each other's way.
        let range = match self.flavour {
            Flavour::Lookahead => 7,
            Flavour::SoftKeywords => 5,
            _ => TOKENS.len(),
        };
        Item::Token(
            token.unwrap_or_else(|| self.random.below(range)),
            self.random.pick(&["", "", "", "^", "^^", "^^^"]),
        )
    }

    fn call(&mut self, rule: usize) -> Item {
        Item::Call(rule, self.random.pick(&["", "", "^", "^^"]))
    }

    fn bracket(&mut self, depth: usize) -> Item {
        let bounds = [
            (1, Some(1)),
            (0, Some(1)),
            (0, Some(1)),
            (0, None),
            (1, None),
            (2, None),
            (2, Some(2)),
            (0, Some(2)),
            (2, Some(3)),
        ];
        let (lo, hi) = self.random.pick(&bounds);
        let delimiter = match self.token(None) {
            Item::Token(token, operator) if hi != Some(1) && self.random.below(2) == 0 => {
                Some((token, operator))
            }
            _ => None,
        };
        let absent = if lo == 0 {
            self.random.pick(&["", "", "^", "^^"])
        } else {
            ""
        };
        let greedy = self.flavour == Flavour::Directed && self.random.below(2) == 0;
        Item::Bracket(Bracket {
            alternatives: self.alternatives(depth),
            lo,
            hi,
            delimiter,
            absent,
            greedy,
        })
    }

    fn operators(&mut self, rule: usize) -> Vec<Vec<Item>> {
        // 99 stands for a call of the rule itself.
        let shapes: [&[usize]; 6] = [
            &[99, 4, 99],
            &[99, 5, 99],
            &[6, 99],
            &[99, 8],
            &[9, 99, 10],
            &[ID],
        ];
        let mut item = |&part: &usize| {
            if part == 99 {
                self.call(rule)
            } else {
                self.token(Some(part))
            }
        };
        shapes
            .iter()
            .map(|shape| shape.iter().map(&mut item).collect())
            .collect()
    }
}

fn spell(alternatives: &[Vec<Item>]) -> String {
    let item = |item: &Item| match item {
        Item::Token(token, operator) => format!("{}{operator}", TOKENS[*token].0),
        Item::Call(rule, operator) => format!("r{rule}{operator}"),
        Item::Bracket(Bracket {
            alternatives,
            lo,
            hi,
            delimiter,
            absent,
            greedy,
        }) => {
            let delimiter = delimiter.map_or("#".into(), |(token, operator)| {
                format!("{}{operator}", TOKENS[token].0)
            });
            let (colon, bang) = (
                if absent.is_empty() { "" } else { ":" },
                if *greedy { "!" } else { "" },
            );
            format!(
                "( {} ){lo}@{} {delimiter}{colon}{absent}{bang}",
                spell(alternatives),
                hi.unwrap_or(0)
            )
        }
    };
    alternatives
        .iter()
        .map(|items| items.iter().map(item).collect::<Vec<_>>().join(" "))
        .collect::<Vec<_>>()
        .join(" | ")
}
