//! The listing of `-l`: address, bytes, line number and source.

use rdp_runtime::{Cx, Printable, Span};

/// Lists the line from `first_token` to the last token matched, which is its end. There is room
/// for the bytes of the longest instruction; a longer string is cut.
pub fn print_line(cx: &Cx<'_>, address: u16, object: &str, first_token: Span) {
    let place = cx.sources().locate(first_token);
    let file_start = first_token.start - place.start;
    let text = cx.source(Span::new(file_start, cx.span().start));
    let line_start = text[..place.start]
        .rfind(['\n', '\r'])
        .map_or(0, |end| end + 1);
    let cells: Vec<_> = text[line_start..]
        .split('\t')
        .map(|cell| Printable(cell).to_string())
        .collect();
    let line = format!(
        "{address:04X} {object:<16.16} {:>4}: {}",
        place.line,
        cells.join("\t")
    );
    println!("{}", line.trim_end());
}
