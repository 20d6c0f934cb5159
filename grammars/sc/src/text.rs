//! Values, which are strings of bytes: their escapes, and their reading as numbers and as truth.
//!
//! `runtime.c` must read and write numbers in just the same way.

use crate::ast::Operator;

/// The bytes that the inside of a string constant stands for, by C's escapes. Any other character
/// after a backslash stands for itself. `None` if an octal escape is no byte.
pub(crate) fn unescape(written: &str) -> Option<Vec<u8>> {
    let mut value = Vec::with_capacity(written.len());
    let mut rest = written.as_bytes();
    while !rest.is_empty() {
        let byte;
        (byte, rest) = match rest {
            [b'\\', b'0'..=b'7', ..] => digits(&rest[1..], 8, 3)?,
            [b'\\', b'x', digit, ..] if digit.is_ascii_hexdigit() => digits(&rest[2..], 16, 2)?,
            [b'\\', letter, rest @ ..] => (escaped(*letter), rest),
            _ => (rest[0], &rest[1..]),
        };
        value.push(byte);
    }
    Some(value)
}

fn escaped(letter: u8) -> u8 {
    match letter {
        b'a' => 0x07,
        b'b' => 0x08,
        b't' => b'\t',
        b'n' => b'\n',
        b'v' => 0x0b,
        b'f' => 0x0c,
        b'r' => b'\r',
        other => other,
    }
}

/// The byte that up to `most` digits at the front of `text` give, and what follows them.
fn digits(text: &[u8], radix: u32, most: usize) -> Option<(u8, &[u8])> {
    let digits = text
        .iter()
        .take(most)
        .map_while(|&byte| char::from(byte).to_digit(radix));
    let (count, value) = digits.fold((0, 0), |(count, value), digit| {
        (count + 1, value * radix + digit)
    });
    Some((value.try_into().ok()?, &text[count..]))
}

/// A number starts with a digit, or a point and a digit, after a minus sign or none.
fn is_number(text: &[u8]) -> bool {
    let size = text.strip_prefix(b"-").unwrap_or(text);
    matches!(size, [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..])
}

/// The value of the longest decimal number at the front of `text`, and 0 if there is none.
fn value(text: &[u8]) -> f64 {
    let is = |at: usize, bytes: &[u8]| text.get(at).is_some_and(|byte| bytes.contains(byte));
    let after_any =
        |at: usize, bytes: &[u8]| (at..=text.len()).find(|&at| !is(at, bytes)).unwrap_or(at);
    let after_one = |at: usize, bytes: &[u8]| at + usize::from(is(at, bytes));
    let digits = b"0123456789";

    let start = after_any(0, b" \t\n\x0b\x0c\r");
    let whole = after_any(after_one(start, b"+-"), digits);
    let mut end = after_any(after_one(whole, b"."), digits);
    let exponent = after_one(end + 1, b"+-");
    if is(end, b"eE") && is(exponent, digits) {
        end = after_any(exponent, digits);
    }
    let number = if matches!(text, b"inf" | b"-inf" | b"nan") {
        text
    } else {
        &text[start..end]
    };
    String::from_utf8_lossy(number).parse().unwrap_or(0.0)
}

#[expect(
    clippy::cast_possible_truncation,
    reason = "the language computes in C's `float`"
)]
fn float(text: &[u8]) -> f32 {
    value(text) as f32
}

/// As C's `%f` writes it.
fn number(value: f32) -> Vec<u8> {
    if value.is_nan() {
        b"nan".into()
    } else {
        format!("{:.6}", f64::from(value)).into()
    }
}

pub(crate) fn is_false(text: &[u8]) -> bool {
    text == b"false" || is_number(text) && value(text) == 0.0
}

pub(crate) fn negate(text: &[u8]) -> Vec<u8> {
    number(-float(text))
}

#[expect(clippy::float_cmp, reason = "the language's `==` is exact")]
pub(crate) fn apply(operator: Operator, mut left: Vec<u8>, right: &[u8]) -> Vec<u8> {
    let numeric = is_number(&left) && is_number(right);
    let equal = || {
        if numeric {
            float(&left) == float(right)
        } else {
            left == right
        }
    };
    match operator {
        Operator::Equal => equal().to_string().into(),
        Operator::NotEqual => (!equal()).to_string().into(),
        Operator::Add if !numeric => {
            left.extend(right);
            left
        }
        Operator::Add => number(float(&left) + float(right)),
        Operator::Sub => number(float(&left) - float(right)),
        Operator::Mul => number(float(&left) * float(right)),
        Operator::Div => number(float(&left) / float(right)),
    }
}
