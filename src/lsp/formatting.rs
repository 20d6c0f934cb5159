//! Lays a document out, as `rdp fmt` does.

use rdp_core::format::format;
use rdp_runtime::Span;

use super::protocol::{DocumentParams, TextEdit};
use super::workspace::Workspace;

/// `None` if the document is not IBNF, which its diagnostics already say.
pub fn edits(workspace: &Workspace, params: &DocumentParams) -> Option<Vec<TextEdit>> {
    let lines = &workspace.file(&params.text_document.uri)?.1.lines;
    let new_text = format(&lines.text).ok()?;
    let range = lines.range(Span::new(0, lines.text.len()));
    Some(Vec::from_iter(
        (new_text != lines.text).then_some(TextEdit { range, new_text }),
    ))
}
