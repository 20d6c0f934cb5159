//! Text as a JSON string.

use core::fmt::{self, Write};

use crate::diagnostic::steers_terminal;

/// Shows text as a JSON string, quotes included.
///
/// Whatever could steer a terminal or end a line is escaped; other characters stay as they are.
///
/// ```
/// assert_eq!(rdp_runtime::JsonString("\"é\"\n\x1B").to_string(), r#""\"é\"\n\u001b""#);
/// ```
#[derive(Clone, Copy, Debug)]
pub struct JsonString<'a>(pub &'a str);

impl fmt::Display for JsonString<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_char('"')?;
        let mut written = 0;
        for (at, character) in self.0.char_indices().filter(|&(_, c)| needs_escape(c)) {
            out.write_str(&self.0[written..at])?;
            written = at + character.len_utf8();
            match character {
                '"' | '\\' | '\n' | '\r' | '\t' => write!(out, "{}", character.escape_default()),
                '\x08' => out.write_str("\\b"),
                '\x0C' => out.write_str("\\f"),
                _ => write!(out, "\\u{:04x}", u32::from(character)),
            }?;
        }
        out.write_str(&self.0[written..])?;
        out.write_char('"')
    }
}

fn needs_escape(character: char) -> bool {
    matches!(character, '"' | '\\' | '\u{2028}' | '\u{2029}') || steers_terminal(character)
}
