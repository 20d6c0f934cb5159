//! `rdp parse`.

use std::path::{Path, PathBuf};

use rdp_core::resolve::Loader;
use rdp_core::{Checked, Interpreter, Reading};
use rdp_runtime::{Diagnostic, TreeFormat, files};

use crate::classic::{self, Subject};
use crate::session::{Failure, Session};
use crate::watch::Watch;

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
    /// Run again whenever the grammar, a file that it includes or an input changes
    #[arg(long)]
    watch: bool,
    #[command(flatten)]
    classic: classic::Arguments,
}

pub fn run(arguments: &Arguments, session: &Session) -> Result<(), Failure> {
    if arguments.inputs.len() > 1 && arguments.output != Path::new("-") {
        return Err(Failure::Usage("`-o` holds the tree of one input".into()));
    }
    if arguments.watch {
        return keep_parsing(arguments, session);
    }
    parse(
        arguments,
        &session.load(&arguments.grammar)?,
        session,
        |_| {},
    )
}

/// Ends only with the process, unless the call is wrong.
fn keep_parsing(arguments: &Arguments, session: &Session) -> Result<(), Failure> {
    let mut files = arguments.inputs.iter().chain([&arguments.grammar]);
    if arguments.inputs.is_empty() || files.any(|path| path == Path::new("-")) {
        return Err(Failure::Usage(
            "`--watch` needs files: standard input cannot be read twice".into(),
        ));
    }
    loop {
        let watch = Watch::default();
        session.status(parse_watched(arguments, session, &watch));
        session.note(format_args!("waiting for changes; Ctrl-C stops"));
        watch.wait();
    }
}

fn parse_watched(arguments: &Arguments, session: &Session, watch: &Watch) -> Result<(), Failure> {
    let grammar = files::with_default_suffix(&arguments.grammar, "bnf");
    watch.add(&grammar);
    // The loader is asked about each included file before that is read, even a missing one.
    let unsaved = &|included: &Path| {
        watch.add(included);
        None
    };
    let loader = Loader {
        unsaved,
        ..Loader::default()
    };
    let checked = Checked::load(
        &grammar,
        Reading {
            loader,
            ..session.reading()
        },
    )?;
    session.report(&checked)?;
    parse(arguments, &checked, session, |input| watch.add(input))
}

fn parse(
    arguments: &Arguments,
    checked: &Checked,
    session: &Session,
    before_reading: impl Fn(&Path),
) -> Result<(), Failure> {
    let interpreter = Interpreter::new(checked, session.tracing()).ok_or(Failure::Input)?;
    warn_of_predicates(checked, session);
    arguments.classic.list_symbols(&checked.grammar)?;
    let (reporter, suffix) = (
        session.reporter_for(checked),
        &checked.grammar.settings.suffix,
    );
    let with_suffix = |path: &PathBuf| {
        if path == Path::new("-") {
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
            before_reading(path);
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
    if let Some(first) = checked.grammar.predicates().map(|code| code.span).min() {
        let warning = Diagnostic::warning("predicate", first, "`rdp parse` cannot run predicates")
            .with_note("each guarded alternative is tried for up to 32 tokens, and the first of those that get furthest wins");
        session
            .reporter
            .report(&warning.locate(&checked.files.sources));
    }
}
