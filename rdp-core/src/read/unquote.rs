//! The values of quoted tokens. Each function takes the token with its quotes.

use std::str::Chars;

/// `'…'`, in which `\'` and `\\` are the only escapes.
#[must_use]
pub fn literal(token: &str) -> String {
    unquote(token, |rest, value| {
        unescape_only(&['\'', '\\'], rest, value);
    })
}

/// `/…/`, in which all escapes but `\/` belong to the regex.
#[must_use]
pub fn regex(token: &str) -> String {
    unquote(token, |rest, value| unescape_only(&['/'], rest, value))
}

/// `"…"`, with the escapes of C.
#[must_use]
pub fn string(token: &str) -> String {
    unquote(token, |rest, value| value.extend(c_escape(rest)))
}

/// `escape` takes what follows a backslash and adds what it stands for.
fn unquote(token: &str, escape: impl Fn(&mut Chars<'_>, &mut String)) -> String {
    let mut value = String::with_capacity(token.len());
    let mut rest = token[1..token.len() - 1].chars();
    while let Some(character) = rest.next() {
        if character == '\\' {
            escape(&mut rest, &mut value);
        } else {
            value.push(character);
        }
    }
    value
}

fn unescape_only(escapable: &[char], rest: &mut Chars<'_>, value: &mut String) {
    if !rest.as_str().starts_with(escapable) {
        value.push('\\');
    }
    value.extend(rest.next());
}

fn c_escape(rest: &mut Chars<'_>) -> Option<char> {
    if let Some(character) = code_point(rest, 8, 3) {
        return Some(character);
    }
    Some(match rest.next()? {
        'a' => '\x07',
        'b' => '\x08',
        'f' => '\x0C',
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        'v' => '\x0B',
        'x' => code_point(rest, 16, 2).unwrap_or('x'),
        other => other,
    })
}

/// Takes from one to `most` digits.
fn code_point(rest: &mut Chars<'_>, radix: u32, most: usize) -> Option<char> {
    let digits = rest
        .clone()
        .take(most)
        .take_while(|digit| digit.is_digit(radix));
    let (digits, after) = rest.as_str().split_at(digits.count());
    *rest = after.chars();
    char::from_u32(u32::from_str_radix(digits, radix).ok()?)
}
