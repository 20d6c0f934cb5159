//! Random expressions have the value that Rust gives them.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::tools::Tool;

/// How tightly an expression binds.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
enum Level {
    Sum,
    Product,
    Signed,
    Power,
    Atom,
}

#[derive(Clone, Debug)]
struct Expression {
    text: String,
    level: Level,
    value: i16,
}

impl Expression {
    /// Its text, in brackets only if it binds less tightly than `level`.
    fn at(&self, level: Level) -> String {
        if self.level < level {
            format!("({})", self.text)
        } else {
            self.text.clone()
        }
    }

    /// `None` if the result does not fit in a word.
    fn combine(&self, operator: &str, right: &Self) -> Option<Self> {
        use Level::{Atom, Power, Product, Signed, Sum};
        let (a, b) = (self.value, right.value);
        let (value, [level, left_level, right_level]) = match operator {
            "+" => (a.checked_add(b)?, [Sum, Sum, Product]),
            "-" => (a.checked_sub(b)?, [Sum, Sum, Product]),
            "*" => (a.checked_mul(b)?, [Product, Product, Signed]),
            "/" => (a.checked_div(b)?, [Product, Product, Signed]),
            _ => (a.checked_pow(b.try_into().ok()?)?, [Power, Atom, Power]),
        };
        let text = format!(
            "{} {operator} {}",
            self.at(left_level),
            right.at(right_level)
        );
        Some(Self { text, level, value })
    }

    fn negate(&self) -> Option<Self> {
        Some(Self {
            text: format!("-{}", self.at(Level::Signed)),
            level: Level::Signed,
            value: self.value.checked_neg()?,
        })
    }
}

fn expression() -> impl Strategy<Value = Expression> {
    let atom = |text, value| Expression {
        text,
        level: Level::Atom,
        value,
    };
    let leaf = prop_oneof![
        4 => (0..6_i16).prop_map(move |value| atom(value.to_string(), value)),
        1 => (0..=i16::MAX).prop_map(move |value| atom(format!("{value:#x}"), value)),
        2 => Just(atom("a".into(), -3)),
    ];
    leaf.prop_recursive(6, 48, 2, |inner| {
        let operator = prop::sample::select(&["+", "-", "*", "/", "**"][..]);
        prop_oneof![
            4 => (inner.clone(), operator, inner.clone())
                .prop_map(|(left, operator, right)| left.combine(operator, &right).unwrap_or(left)),
            1 => inner.prop_map(|operand| operand.negate().unwrap_or(operand)),
        ]
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 16,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn all_four_evaluate_expressions(expressions in prop::collection::vec(expression(), 1..60)) {
        let (statements, output): (String, String) = expressions
            .iter()
            .map(|it| (format!("print({}, \" \");\n", it.text), format!("{} ", it.value)))
            .unzip();
        Tool::Minicalc.all_print(&format!("int a = -3;\n{statements}"), &output);
    }
}
