//! The built-in tokens `INTEGER` and `REAL`.

use alloc::borrow::Cow;

use super::{Found, INVALID, byte};

/// Matches a number at `start`, where a digit stands. A kind that the grammar does not use is
/// passed as [`INVALID`].
#[inline]
#[must_use]
pub fn number(text: &[u8], start: usize, integer: u16, real: u16) -> Found {
    if integer != INVALID && is_hex(&text[start..]) {
        return (
            integer,
            suffix(text, digits(text, start + 2, u8::is_ascii_hexdigit)),
        );
    }
    let whole = digits(text, start, u8::is_ascii_digit);
    let mut end = whole;
    if real != INVALID {
        if byte(text, end) == b'.' && byte(text, end + 1).is_ascii_digit() {
            end = digits(text, end + 1, u8::is_ascii_digit);
        }
        if matches!(byte(text, end), b'e' | b'E') {
            let exponent = end + 1 + usize::from(matches!(byte(text, end + 1), b'+' | b'-'));
            if byte(text, exponent).is_ascii_digit() {
                end = digits(text, exponent, u8::is_ascii_digit);
            }
        }
    }
    (if end == whole { integer } else { real }, suffix(text, end))
}

#[inline]
fn is_hex(text: &[u8]) -> bool {
    matches!(text, [b'0', b'x' | b'X', digit, ..] if digit.is_ascii_hexdigit())
}

/// Underscores count only between digits.
#[inline]
fn digits(text: &[u8], mut at: usize, is_digit: impl Fn(&u8) -> bool) -> usize {
    loop {
        while is_digit(&byte(text, at)) {
            at += 1;
        }
        let end = at;
        while byte(text, at) == b'_' {
            at += 1;
        }
        if !is_digit(&byte(text, at)) {
            return end;
        }
    }
}

#[inline]
fn suffix(text: &[u8], mut at: usize) -> usize {
    while matches!(byte(text, at) | 0x20, b'u' | b'l' | b'f') {
        at += 1;
    }
    at
}

/// The value of an `INTEGER`, if it fits.
#[inline]
#[must_use]
pub fn integer_value(text: &str) -> Option<i64> {
    let (digits, radix) = if is_hex(text.as_bytes()) {
        (&text[2..], 16)
    } else {
        (text, 10)
    };
    digits
        .bytes()
        .filter(|&digit| digit != b'_')
        .map_while(|digit| char::from(digit).to_digit(radix))
        .try_fold(0_i64, |value, digit| {
            value.checked_mul(radix.into())?.checked_add(digit.into())
        })
}

/// The value of a `REAL`, if it fits.
#[must_use]
pub fn real_value(text: &str) -> Option<f64> {
    let text = text.trim_end_matches(|letter: char| letter.is_ascii_alphabetic());
    let text = if text.contains('_') {
        Cow::Owned(text.replace('_', ""))
    } else {
        Cow::Borrowed(text)
    };
    text.parse().ok().filter(|value: &f64| value.is_finite())
}
