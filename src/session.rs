//! What every subcommand shares: how grammars are read, and how things are reported.

use std::path::{Path, PathBuf};

use rdp_core::{Checked, Reading, Tracing};
use rdp_runtime::driver::{print, write_to};
use rdp_runtime::files::{self, FileError};
use rdp_runtime::render::{MessageFormat, Reporter};
use rdp_runtime::{Diagnostic, Printable};

use crate::expanded::Expanded;

/// So many diagnostics about one grammar are printed for people; the rest are counted.
const MAX_SHOWN: usize = 100;

#[derive(clap::Args)]
#[group(id = "common")]
#[allow(clippy::struct_excessive_bools, reason = "each is a flag")]
pub struct Arguments {
    /// Force: turn conflicts into warnings; the first alternative wins, and brackets are entered
    #[arg(short = 'F', global = true)]
    force: bool,
    /// Plain: drop actions, attributes and all else that is Rust
    #[arg(short = 'p', global = true)]
    plain: bool,
    /// Print the grammar as plain BNF, with its FIRST and FOLLOW sets
    #[arg(short = 'e', global = true)]
    expanded: bool,
    /// Name the rule in each syntax error
    #[arg(short = 'E', global = true)]
    name_rules: bool,
    /// Trace rules as they are entered and left
    #[arg(short = 'R', global = true)]
    trace_rules: bool,
    /// Say what is being done
    #[arg(short = 'v', global = true)]
    verbose: bool,
    /// The width of a tab in messages
    #[arg(short = 't', global = true, value_name = "N")]
    tab_width: Option<usize>,
    /// How to print messages: human, short or json
    #[arg(long, global = true, value_name = "FORMAT", default_value = "human")]
    message_format: MessageFormat,
}

/// Why a subcommand did not succeed.
pub enum Failure {
    /// The errors in a grammar or an input have been reported.
    Input,
    Usage(String),
    File(FileError),
    /// Failures have been reported, and this is the worst of their statuses.
    Reported(u8),
}

impl From<FileError> for Failure {
    fn from(error: FileError) -> Self {
        Self::File(error)
    }
}

pub struct Session {
    arguments: Arguments,
    pub reporter: Reporter,
}

impl Session {
    pub fn new(arguments: Arguments) -> Self {
        let reporter = Reporter::new(arguments.message_format);
        Self {
            reporter: Reporter {
                tab_width: arguments.tab_width.unwrap_or(reporter.tab_width),
                ..reporter
            },
            arguments,
        }
    }

    pub fn reading(&self) -> Reading<'static> {
        Reading {
            force: self.arguments.force,
            plain: self.arguments.plain,
            ..Reading::default()
        }
    }

    pub fn tracing(&self) -> Tracing {
        Tracing {
            name_rules: self.arguments.name_rules,
            trace_rules: self.arguments.trace_rules,
        }
    }

    /// The reporter for inputs of a grammar, whose `TAB_WIDTH` holds unless `-t` was given.
    pub fn reporter_for(&self, checked: &Checked) -> Reporter {
        Reporter {
            tab_width: self
                .arguments
                .tab_width
                .unwrap_or(checked.grammar.settings.tab_width as usize),
            ..self.reporter
        }
    }

    /// Reads and checks a grammar, from standard input if `path` is `-`, and reports nothing yet.
    pub fn read(&self, path: &Path) -> Result<Checked, FileError> {
        self.say(format_args!(
            "reading {}",
            Printable(&path.to_string_lossy())
        ));
        if path == Path::new("-") {
            return Ok(Checked::decoded(
                Path::new("<stdin>"),
                files::read_stdin()?,
                self.reading(),
            ));
        }
        Checked::load(&files::with_default_suffix(path, "bnf"), self.reading())
    }

    /// Reports the diagnostics about one grammar.
    pub fn report_all(&self, diagnostics: &[Diagnostic]) {
        let shown = if self.reporter.format == MessageFormat::Human {
            MAX_SHOWN
        } else {
            usize::MAX
        };
        // Errors must not drown in warnings.
        let mut diagnostics: Vec<&Diagnostic> = diagnostics.iter().collect();
        if diagnostics.len() > shown {
            diagnostics.sort_by_key(|diagnostic| !diagnostic.is_error());
        }
        diagnostics
            .iter()
            .take(shown)
            .for_each(|diagnostic| self.reporter.report(diagnostic));
        if diagnostics.len() > shown {
            self.note(format_args!(
                "and {} more; `--message-format short` lists them all",
                diagnostics.len() - shown
            ));
        }
    }

    /// Reports what the checks found, and prints what `-e` asks for.
    pub fn report(&self, checked: &Checked) -> Result<(), Failure> {
        self.report_all(&checked.diagnostics);
        if self.arguments.expanded
            && !checked
                .diagnostics
                .iter()
                .any(|diagnostic| diagnostic.code == "syntax")
        {
            print(Expanded(checked))?;
        }
        self.say(format_args!(
            "{} rules, {} tokens",
            checked.grammar.rules.len(),
            checked.grammar.tokens.len() - 2
        ));
        if checked.has_errors() {
            Err(Failure::Input)
        } else {
            Ok(())
        }
    }

    /// A grammar with no errors; its warnings are reported.
    pub fn load(&self, path: &Path) -> Result<Checked, Failure> {
        let checked = self.read(path)?;
        self.report(&checked)?;
        Ok(checked)
    }

    /// Replaces the file at `path`, or prints if that is `-`. None of `sources` is ever replaced.
    pub fn write(
        &self,
        path: &Path,
        text: impl std::fmt::Display,
        sources: &[PathBuf],
    ) -> Result<(), FileError> {
        if sources
            .iter()
            .any(|source| source.is_file() && files::same_file(source, path))
        {
            return Err(FileError::Io {
                path: path.into(),
                writing: true,
                error: std::io::Error::other("it is a source file"),
            });
        }
        self.say(format_args!(
            "writing {}",
            Printable(&path.to_string_lossy())
        ));
        write_to(path, text)
    }

    /// Does `work` for each item, whatever becomes of the others.
    pub fn for_each<T>(
        &self,
        items: impl IntoIterator<Item = T>,
        mut work: impl FnMut(T) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        match items.into_iter().map(|item| self.status(work(item))).max() {
            Some(status @ 1..) => Err(Failure::Reported(status)),
            _ => Ok(()),
        }
    }

    /// Reports a failure that has not been reported, and gives the exit status.
    pub fn status(&self, result: Result<(), Failure>) -> u8 {
        match result {
            Ok(()) => 0,
            Err(Failure::Input) => 1,
            Err(Failure::Reported(status)) => status,
            Err(Failure::File(error)) => self.reporter.report_file_error(&error),
            Err(Failure::Usage(message)) => {
                self.reporter.report_failure("usage", &message);
                2
            }
        }
    }

    /// A line for people on standard error, which JSON messages have to themselves.
    pub fn note(&self, line: std::fmt::Arguments<'_>) {
        use std::io::Write;
        if self.reporter.format != MessageFormat::Json {
            let _ = writeln!(std::io::stderr(), "{line}");
        }
    }

    fn say(&self, line: std::fmt::Arguments<'_>) {
        if self.arguments.verbose {
            self.note(line);
        }
    }
}
