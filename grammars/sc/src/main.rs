//! The command `sc`. It has its own command line, because `--run` may be followed by an argument.

use std::ffi::OsString;
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::Parser;
use rdp_runtime::driver::{STACK_BUDGET, print, run_program, write_to};
use rdp_runtime::files::{self, FileError};
use rdp_runtime::render::{MessageFormat, Reporter};
use rdp_runtime::source::SourceMap;
use rdp_runtime::{Diagnostic, Options, Span};
use sc::{Brackets, CSource, Code, Program, Scopes, Stop};

/// As many as the parser reports.
const MAX_ERRORS: usize = 25;

/// Compiles a program in sc to C, or runs it. With no flags, prints the C
#[derive(Parser)]
#[command(version)]
struct Call {
    /// The source; `.sc` is added to a name with no suffix, and - is standard input
    file: PathBuf,
    /// The argument of `main`, for --run
    #[arg(requires = "run", allow_negative_numbers = true)]
    arg: Option<OsString>,
    /// Write the C to this file; - is standard output
    #[arg(short, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Interpret the program
    #[arg(long)]
    run: bool,
    /// Print the tree of each definition in brackets
    #[arg(long)]
    tree: bool,
    /// Print the names in each scope
    #[arg(short = 'S', long)]
    symbols: bool,
    /// How to print messages: human, short or json
    #[arg(long, value_name = "FORMAT", default_value = "human")]
    message_format: MessageFormat,
}

fn main() -> ExitCode {
    run_program(|| {
        let call = Call::parse_from(command_line());
        let reporter = Reporter::new(call.message_format);
        match call.perform(reporter) {
            Ok(status) => status,
            Err(error) => reporter.report_file_error(&error).into(),
        }
    })
}

/// A last word after `--run` is the program's argument even if it looks like a short flag.
fn command_line() -> Vec<OsString> {
    let mut words: Vec<_> = std::env::args_os().collect();
    if let [.., flag, last] = &words[..]
        && flag == "--run"
        && !last.as_encoded_bytes().starts_with(b"--")
    {
        words.insert(words.len() - 1, "--".into());
    }
    words
}

impl Call {
    fn perform(&self, reporter: Reporter) -> Result<ExitCode, FileError> {
        let path = files::with_default_suffix(&self.file, "sc");
        let (name, source) = if self.file == Path::new("-") {
            ("<stdin>".into(), files::read_stdin()?)
        } else {
            (path.to_string_lossy(), files::read(&path)?)
        };
        if let Some(output) = self
            .output
            .as_ref()
            .filter(|output| files::same_file(&path, output))
        {
            return Err(cannot_write(
                output,
                io::Error::other("it is the source file"),
            ));
        }

        let mut program = Program::default();
        let options = Options::new().name(&name).stack_budget(STACK_BUDGET);
        let outcome = sc::parser::parse_with(&source.text, &mut program, options);
        for diagnostic in source.warning(&name).iter().chain(&outcome.diagnostics) {
            reporter.report(diagnostic);
        }
        if outcome.has_errors() {
            return Ok(ExitCode::FAILURE);
        }

        let errors = self.translate(&program, Span::at(source.text.trim_end().len()))?;
        let mut sources = SourceMap::default();
        sources.add(&*name, &*source.text);
        let status = ExitCode::from(u8::from(!errors.is_empty()));
        for error in errors.into_iter().take(MAX_ERRORS) {
            reporter.report(&error.locate(&sources));
        }
        Ok(status)
    }

    /// Does what the flags ask, and returns the errors that the program turns out to have.
    fn translate(&self, program: &Program, end: Span) -> Result<Vec<Diagnostic<Span>>, FileError> {
        if self.symbols {
            print(Scopes(program))?;
        }
        if self.tree {
            print(Brackets(program))?;
        }
        let has_task = self.symbols || self.tree || self.run;
        let output = self
            .output
            .as_deref()
            .or((!has_task).then_some(Path::new("-")));
        if output.is_none() && !self.run {
            return Ok(Vec::new());
        }
        let code = match Code::compile(program, end) {
            Ok(code) => code,
            Err(errors) => return Ok(errors),
        };
        if let Some(output) = output {
            write_to(output, CSource(&code))?;
        }
        if self.run {
            self.interpret(&code)
        } else {
            Ok(Vec::new())
        }
    }

    fn interpret(&self, code: &Code<'_>) -> Result<Vec<Diagnostic<Span>>, FileError> {
        let argument = self.arg.as_deref().unwrap_or_default();
        let mut output = io::stdout().lock();
        let result = sc::run(code, argument.as_encoded_bytes(), &mut output);
        match result.and(output.flush().map_err(Stop::Io)) {
            Err(Stop::Fault(fault)) => Ok(vec![*fault]),
            Err(Stop::Io(error)) if error.kind() != ErrorKind::BrokenPipe => {
                Err(cannot_write(Path::new("<stdout>"), error))
            }
            _ => Ok(Vec::new()),
        }
    }
}

fn cannot_write(path: &Path, error: io::Error) -> FileError {
    FileError::Io {
        path: path.into(),
        writing: true,
        error,
    }
}
