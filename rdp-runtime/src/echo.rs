//! The input shown back: the listing of `-l`, and the tokens of `-s` and `-L`.
//!
//! Few parsers use this, so it is `#[inline]`: only those that do pay for compiling it.

use alloc::vec::Vec;
use core::fmt;

use crate::engine::Step;
use crate::parse::Engine;
use crate::scan::{Cursor, EOF, INVALID, Point, Scanner};
use crate::source::SourceMap;
use crate::tables::Tables;
use crate::{JsonString, Options, Printable, Span};

/// A text with its lines numbered.
#[derive(Debug)]
pub struct Listing<'a>(pub &'a str);

impl fmt::Display for Listing<'_> {
    #[inline]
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
    /// The grammar.
    pub tables: Tables<'a>,
    /// Its scanner.
    pub scan: Scanner<'a>,
}

impl TokenList<'_> {
    /// Each token before the end, and its place in the text. With modes only a parse can tell.
    #[inline]
    pub fn tokens(&self) -> impl Iterator<Item = (u16, Span)> {
        let mut tokens = Vec::new();
        if self.tables.decode().modes.len() < 2 {
            tokens.extend(scanned_tokens(self.text, self.scan));
            return tokens.into_iter();
        }
        let mut note = |step| match step {
            Step::Take { token: EOF, .. } | Step::Take { invented: true, .. } => {}
            Step::Take { token, span, .. } | Step::Skip { token, span } => {
                tokens.push((token, span));
            }
            _ => {}
        };
        let engine = Engine {
            tables: self.tables,
            entry: 0,
            scan: self.scan,
        };
        let (_, mending) = engine.mend(self.text, Options::new());
        engine.steps(
            self.text,
            Options::new(),
            &mending,
            0..usize::MAX,
            &mut note,
        );
        tokens.into_iter()
    }
}

/// The same for a text that is all in the main mode.
#[inline]
fn scanned_tokens<'a>(text: &'a str, scan: Scanner<'a>) -> impl Iterator<Item = (u16, Span)> {
    let mut cursor = Cursor::new(text, 0);
    let mut point = cursor.first_point();
    core::iter::from_fn(move || {
        let token = cursor.token_at(scan, point, 0);
        point = token.after;
        (token.kind != EOF).then_some((token.kind, token.span))
    })
}

/// The token that `mode` finds from `offset` on, where the token before is `last`.
#[inline]
#[must_use]
pub fn token_after(
    text: &str,
    offset: usize,
    last: u16,
    mode: u16,
    scan: Scanner<'_>,
) -> (u16, Span) {
    let point = Point {
        offset,
        last_token: last,
        ..Point::default()
    };
    let token = Cursor::new(text, 0).token_at(scan, point, mode);
    (token.kind, token.span)
}

impl fmt::Display for TokenList<'_> {
    #[inline]
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut sources = SourceMap::default();
        sources.add("", self.text);
        self.tokens().try_for_each(|(token, span)| {
            let name = match token {
                INVALID => "invalid",
                token => self.tables.names[usize::from(token)],
            };
            let (line, column) = sources.line_col(span.start);
            let text = JsonString(sources.text(span));
            writeln!(out, "{line}:{column} {} {text}", Printable(name))
        })
    }
}
