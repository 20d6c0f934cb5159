//! The formatter: lays a grammar out, and changes nothing but white space.
//!
//! `outline` turns the syntax tree and its comments into words and brackets, `layout` chooses the
//! line breaks, `page` holds the text, and `meaning` makes sure that it is still the same grammar.
//!
//! What fits on a line is joined, but for alternatives that the author gave lines of their own. What
//! does not fit keeps the author's breaks and gets more. So a second run finds nothing to change.

mod layout;
mod meaning;
mod measure;
mod outline;
mod page;
mod shape;

pub use meaning::first_difference;
use rdp_runtime::{Diagnostic, Span};

use crate::read::read;
use page::Page;

/// The grammar `text`, laid out. It keeps its kind of line end and its byte-order mark.
///
/// ```
/// let formatted = rdp_core::format::format("list::='['(item)0@',' ']'.\nitem:i64::=INTEGER:result.");
/// assert_eq!(
///     formatted.unwrap(),
///     "list     ::= '[' ( item )0@',' ']' .\nitem:i64 ::= INTEGER:result .\n",
/// );
/// ```
///
/// # Errors
///
/// The reader's diagnostics, if `text` is not IBNF; `format`, if the result would read differently.
pub fn format(text: &str) -> Result<String, Vec<Diagnostic<Span>>> {
    let (file, diagnostics) = read(text, 0);
    if !diagnostics.is_empty() {
        return Err(diagnostics);
    }
    let mut page = Page::default();
    layout::file(&mut page, &outline::file(text, &file));
    let mark = if text.starts_with('\u{FEFF}') {
        "\u{FEFF}"
    } else {
        ""
    };
    let formatted = mark.to_owned() + &page.finish(line_end(text));
    let (reread, faults) = read(&formatted, 0);
    match first_difference(file, reread).or(faults.first().map(|_| Span::at(0))) {
        None => Ok(formatted),
        Some(place) => Err(vec![
            Diagnostic::error("format", place, "laying this out would change the grammar")
                .with_note("this is a fault in rdp's formatter, so the file is left as it is"),
        ]),
    }
}

/// The first line end of `text`.
fn line_end(text: &str) -> &'static str {
    match text
        .find(measure::LINE_ENDS)
        .map(|offset| &text.as_bytes()[offset..])
    {
        Some([b'\r', b'\n', ..]) => "\r\n",
        Some([b'\r', ..]) => "\r",
        _ => "\n",
    }
}
