//! Numbers: from AML's suffixes to Motorola's prefixes.

use std::fmt;

use rdp_runtime::{Cx, Span};

use crate::names::{Kind, Names};

/// Each suffix, with its radix and its prefix.
const RADIXES: [(char, u32, &str); 4] =
    [('B', 2, "%"), ('Q', 8, "@"), ('D', 10, ""), ('H', 16, "$")];

/// Digits, or the name of a constant.
#[derive(Clone, Copy, Debug)]
pub struct Number<'src> {
    prefix: &'static str,
    text: &'src str,
    /// Where it stands, if it is a number without a suffix.
    bare: Option<Span>,
}

impl<'src> Number<'src> {
    /// Reads from the token at `first` to the last one matched, which may be a suffix on its own.
    pub fn read(cx: &mut Cx<'src>, first: Span, names: &Names<'_>) -> Self {
        let (word, span) = (cx.source(first), first.to(cx.span()));
        let (digits, suffix) = if cx.span() != first {
            (word, cx.text())
        } else if names.kind(word) == Some(Kind::Constant) {
            return Self {
                prefix: "",
                text: word,
                bare: None,
            };
        } else {
            word.split_at(word.len() - 1)
        };
        let suffixed = RADIXES
            .iter()
            .find(|entry| suffix.to_ascii_uppercase().starts_with(entry.0));
        let (text, radix, prefix) = suffixed.map_or((word, 10, ""), |&(_, radix, prefix)| {
            (digits, radix, prefix)
        });

        let valid = !text.is_empty() && text.chars().all(|digit| digit.is_digit(radix));
        if valid {
            if u16::from_str_radix(text, radix).is_err() {
                cx.error_at(span, "this number does not fit in 16 bits");
            }
        } else if span == first && !word.starts_with(|c: char| c.is_ascii_digit()) {
            cx.error_at(
                span,
                format!("`{word}` is not a constant that has been defined"),
            );
        } else {
            cx.error_at(span, format!("`{text}` is not a number in base {radix}"));
        }
        Self {
            prefix,
            text,
            bare: (valid && suffixed.is_none()).then_some(span),
        }
    }

    pub fn require_suffix(self, cx: &mut Cx<'_>) {
        if let Some(span) = self.bare {
            cx.error_at(span, "an address needs a suffix: `B`, `Q`, `D` or `H`");
        }
    }
}

impl fmt::Display for Number<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.prefix)?;
        match self.prefix {
            "$" => out.write_str(&self.text.to_ascii_uppercase()),
            _ => out.write_str(self.text),
        }
    }
}
