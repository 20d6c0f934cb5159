//! `rdp parse`.

use std::path::{Path, PathBuf};

use rdp_core::{Checked, Interpreter};
use rdp_runtime::{Diagnostic, TreeFormat, files};

use crate::classic::{self, Subject};
use crate::session::{Failure, Session};

#[derive(clap::Args)]
#[group(id = "parse")]
pub struct Arguments {
    /// The grammar; `.bnf` is added to a name with no suffix
    grammar: PathBuf,
    /// The files to parse; with none, or `-`, standard input
    #[arg(value_name = "INPUT")]
    inputs: Vec<PathBuf>,
    /// Write the tree to this file
    #[arg(
        short = 'o',
        value_name = "FILE",
        default_value = "-",
        hide_default_value = true
    )]
    output: PathBuf,
    #[command(flatten)]
    classic: classic::Arguments,
}

pub fn run(arguments: &Arguments, session: &Session) -> Result<(), Failure> {
    if arguments.inputs.len() > 1 && arguments.output != Path::new("-") {
        return Err(Failure::Usage("`-o` holds the tree of one input".into()));
    }
    let checked = session.load(&arguments.grammar)?;
    let interpreter = Interpreter::new(&checked, session.tracing()).ok_or(Failure::Input)?;
    warn_of_predicates(&checked, session);
    arguments.classic.list_symbols(&checked.grammar)?;
    let (reporter, suffix) = (
        session.reporter_for(&checked),
        &checked.grammar.settings.suffix,
    );
    let with_suffix = |path: &PathBuf| {
        if suffix.is_empty() || path == Path::new("-") {
            path.clone()
        } else {
            files::with_default_suffix(path, suffix)
        }
    };
    let inputs: Vec<_> = if arguments.inputs.is_empty() {
        vec!["-".into()]
    } else {
        arguments.inputs.iter().map(with_suffix).collect()
    };
    let sources = &[&inputs[..], &checked.files.paths].concat();
    session.for_each(&inputs, |path| {
        let (name, decoded) = if path == Path::new("-") {
            ("<stdin>".into(), files::read_stdin()?)
        } else {
            (path.to_string_lossy(), files::read(path)?)
        };
        decoded
            .warning(&name)
            .iter()
            .for_each(|warning| reporter.report(warning));
        arguments.classic.list(&decoded.text)?;
        let (default_format, output) = (Some(TreeFormat::Text), &arguments.output);
        arguments.classic.parse(
            &Subject {
                name: &name,
                text: &decoded.text,
                interpreter: &interpreter,
                reporter,
                default_format,
                output,
                sources,
            },
            session,
        )
    })
}

fn warn_of_predicates(checked: &Checked, session: &Session) {
    let alternatives = checked
        .grammar
        .groups
        .iter()
        .flat_map(|group| &group.alternatives);
    if let Some(first) = alternatives
        .filter_map(|alternative| Some(alternative.predicate.as_ref()?.span))
        .min()
    {
        let warning = Diagnostic::warning("predicate", first, "`rdp parse` cannot run predicates")
            .with_note("each guarded alternative is tried for up to 32 tokens, and the first of those that get furthest wins");
        session
            .reporter
            .report(&warning.locate(&checked.files.sources));
    }
}
