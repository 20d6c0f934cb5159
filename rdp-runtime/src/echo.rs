//! The input shown back: the listing of `-l`, and the tokens of `-s` and `-L`.

use core::fmt;

use crate::scan::{Cursor, EOF, INVALID};
use crate::source::SourceMap;
use crate::{JsonString, Printable};

/// A text with its lines numbered.
#[derive(Debug)]
pub struct Listing<'a>(pub &'a str);

impl fmt::Display for Listing<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let lines = self
            .0
            .lines()
            .flat_map(|line| line.strip_suffix('\r').unwrap_or(line).split('\r'));
        for (number, line) in (1_usize..).zip(lines) {
            write!(
                out,
                "{number:>6}:{}",
                if line.is_empty() { "" } else { " " }
            )?;
            for (index, piece) in line.split('\t').enumerate() {
                write!(
                    out,
                    "{}{}",
                    if index == 0 { "" } else { "\t" },
                    Printable(piece)
                )?;
            }
            writeln!(out)?;
        }
        Ok(())
    }
}

/// The tokens of a text, one a line: position, kind and text.
pub struct TokenList<'a> {
    /// The text.
    pub text: &'a str,
    /// The name of each kind.
    pub names: &'a [&'a str],
    /// The grammar's scanner.
    pub scan: &'a dyn Fn(&mut Cursor<'a>),
}

impl fmt::Display for TokenList<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut sources = SourceMap::default();
        let mut cursor = Cursor::new(self.text, sources.add("", self.text));
        loop {
            (self.scan)(&mut cursor);
            let name = match cursor.place.token {
                EOF => return Ok(()),
                INVALID => "invalid",
                token => self.names[usize::from(token)],
            };
            let (line, column) = sources.line_col(cursor.span().start);
            writeln!(
                out,
                "{line}:{column} {} {}",
                Printable(name),
                JsonString(sources.text(cursor.span()))
            )?;
        }
    }
}
