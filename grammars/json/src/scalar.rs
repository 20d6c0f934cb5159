//! Numbers and strings. Both stay as they were written until their value is asked for, so neither
//! digits nor unpaired surrogates are lost on the way through.

use std::borrow::Cow;

/// A number of any size and precision. Two are equal if they are written alike.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Number<'src>(pub(crate) &'src str);

impl<'src> Number<'src> {
    /// The number as it was written.
    #[must_use]
    pub fn source(self) -> &'src str {
        self.0
    }

    /// The nearest `f64`, unless the number is beyond its range.
    #[must_use]
    pub fn to_f64(self) -> Option<f64> {
        self.0
            .parse()
            .ok()
            .filter(|number: &f64| number.is_finite())
    }

    /// The number, if it is written as an integer and fits.
    #[must_use]
    pub fn to_i64(self) -> Option<i64> {
        self.0.parse().ok()
    }
}

/// A string. Two are equal if they are written alike.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Text<'src>(pub(crate) &'src str);

impl<'src> Text<'src> {
    /// The string as it was written, with its quotes and escapes.
    #[must_use]
    pub fn source(self) -> &'src str {
        self.0
    }

    /// The string's characters, borrowed if it has no escapes. An unpaired surrogate gives U+FFFD.
    #[must_use]
    pub fn decode(self) -> Cow<'src, str> {
        let body = &self.0[1..self.0.len() - 1];
        if !body.contains('\\') {
            return Cow::Borrowed(body);
        }
        // JSON's escapes stand for UTF-16 code units, and only pairs of those make some characters.
        let mut units = body.encode_utf16();
        let unescaped = std::iter::from_fn(|| match units.next()? {
            BACKSLASH => escape(&mut units),
            unit => Some(unit),
        });
        char::decode_utf16(unescaped)
            .map(|unit| unit.unwrap_or(char::REPLACEMENT_CHARACTER))
            .collect()
    }
}

const BACKSLASH: u16 = b'\\' as u16;

/// Reads what follows a backslash, which the grammar has checked.
fn escape(units: &mut impl Iterator<Item = u16>) -> Option<u16> {
    let byte = match u8::try_from(units.next()?).ok()? {
        b'b' => 0x08,
        b'f' => 0x0c,
        b'n' => b'\n',
        b'r' => b'\r',
        b't' => b'\t',
        b'u' => {
            let add_digit = |code: u32, digit: u16| {
                Some(code * 16 + char::from_u32(digit.into())?.to_digit(16)?)
            };
            return units.take(4).try_fold(0, add_digit)?.try_into().ok();
        }
        other => other,
    };
    Some(byte.into())
}
