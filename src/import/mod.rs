//! `rdp import`: a grammar for another tool, as IBNF.
//!
//! | Stage | Afterwards |
//! | --- | --- |
//! | `read` | the files are one `source::Grammar`, whatever their notation |
//! | `modes` | each mode of the scanner is that of some rules |
//! | `tokens` | each token is a literal or a regex, and wins the ties that it won before |
//! | `rules` | no rule is left-recursive but through `PRECEDENCE`, and no loop can go round empty |
//! | `settle` | no decision has a conflict |
//! | `write` | it is text, with the source's comments |

mod characters;
mod conflicts;
mod convert;
mod limits;
mod modes;
mod names;
mod read;
mod report;
mod rules;
mod settle;
mod source;
mod tokens;
mod write;

use std::path::{Path, PathBuf};

use rdp_core::{Checked, ReadOptions, on_large_stack};
use rdp_runtime::Diagnostic;

use crate::common::session::{Failure, Session};
use read::Inputs;
use report::Report;

#[derive(clap::Args)]
#[group(id = "import")]
pub struct Arguments {
    /// One grammar: for ANTLR 4, in one file or several; for yacc, perhaps with its file for lex; or in EBNF
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Where to write the IBNF; `-` is standard output
    #[arg(short, value_name = "OUT.bnf", default_value = "-")]
    output: PathBuf,
    /// The start rule, by its name in the source
    #[arg(long, value_name = "RULE")]
    start: Option<String>,
}

/// A result that does not pass `rdp check` is still written, as the place to start from.
pub fn run(arguments: &Arguments, session: &Session) -> Result<(), Failure> {
    let (paths, mut diagnostics, (text, found)) = on_large_stack(|| {
        let inputs = Inputs::load(&arguments.files)?;
        import(&inputs, arguments.start.as_deref())
            .map(|imported| (inputs.paths, inputs.warnings, imported))
    })?;
    diagnostics.extend(found);
    let Some(text) = text else {
        session.report_all(&diagnostics);
        return Err(Failure::Input);
    };
    session.write(&arguments.output, &text, &paths)?;
    let name = if arguments.output == Path::new("-") {
        Path::new("<stdout>")
    } else {
        &arguments.output
    };
    let checked = Checked::new(name, text, ReadOptions::default());
    let has_errors = checked.has_errors();
    diagnostics.extend(checked.diagnostics.into_iter().filter(Diagnostic::is_error));
    session.report_all(&diagnostics);
    if has_errors {
        Err(Failure::Input)
    } else {
        Ok(())
    }
}

/// The result, unless the source has errors, and what there is to say about the source.
type Imported = (Option<String>, Vec<Diagnostic>);

/// Imports texts under their file names, and opens no file. It takes a thread with a large stack.
///
/// # Panics
/// If the names are not those of one grammar.
#[doc(hidden)]
#[must_use]
pub fn import_texts(files: &[(&str, &str)]) -> Imported {
    let mut inputs = Inputs::default();
    for &(name, text) in files {
        inputs.add_text(Path::new(name), name.to_owned(), text.to_owned());
    }
    import(&inputs, None).unwrap_or_else(|_| panic!("the files should be one grammar"))
}

fn import(inputs: &Inputs, start: Option<&str>) -> Result<Imported, Failure> {
    if let Some(mismatch) = inputs.mismatch() {
        return Err(Failure::Usage(mismatch.to_owned()));
    }
    let mut report = Report::default();
    let mut source = match inputs.read(&mut report) {
        Ok(source) => source,
        Err(errors) => return Ok((None, errors)),
    };
    if let Some(start) = start {
        let is_named = |name: &str| name == start || name.replace([' ', '-'], "_") == start;
        let Some(rule) = source.rules.iter().find(|rule| is_named(&rule.name)) else {
            return Err(Failure::Usage(format!("the grammar has no rule `{start}`")));
        };
        source.start = Some(rule.name.clone());
    }
    let text = convert::convert(source, &inputs.sources, &mut report);
    let found = report.finish().into_iter();
    Ok((text, found.map(|it| it.locate(&inputs.sources)).collect()))
}
