//! Refuses a source that would take the later stages minutes, or all memory. The largest grammars
//! of SQL are within the bounds.

use rdp_runtime::source::SourceMap;
use rdp_runtime::{Diagnostic, Span};

use super::source::Grammar;

const MAX_FILE: usize = 512 << 10;
const MAX_RULES: usize = 5_000;
const MAX_PARTS: usize = 5_000;
const MAX_ALL_PARTS: usize = 100_000;

type Verdict = Result<(), Box<Diagnostic<Span>>>;

fn too_large(span: Span, message: String) -> Verdict {
    Err(Diagnostic::error("too-large", span, message).into())
}

pub fn check_files(sources: &SourceMap<'_>) -> Verdict {
    let Some((_, _, base)) = sources.files().find(|file| file.1.len() > MAX_FILE) else {
        return Ok(());
    };
    let message = format!("a file to import may have {} KiB", MAX_FILE >> 10);
    too_large(Span::at(base), message)
}

pub fn check_count(grammar: &Grammar) -> Verdict {
    let Some(rule) = grammar.rules.get(MAX_RULES) else {
        return Ok(());
    };
    let message = format!("a grammar to import may have {MAX_RULES} rules");
    too_large(rule.span, message)
}

pub fn check_parts(grammar: &Grammar) -> Verdict {
    let mut all = 0;
    for rule in grammar.rules.iter().filter(|rule| rule.is_syntax()) {
        let parts = rule.exprs().count();
        all += parts;
        let message = if parts > MAX_PARTS {
            format!("`{}` has more than {MAX_PARTS} parts", rule.name)
        } else if all > MAX_ALL_PARTS {
            format!("the rules up to here have more than {MAX_ALL_PARTS} parts")
        } else {
            continue;
        };
        return too_large(rule.span, message);
    }
    Ok(())
}
