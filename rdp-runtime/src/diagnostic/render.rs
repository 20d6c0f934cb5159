//! The one renderer of diagnostics: for people, for editors and for scripts.

mod excerpt;
mod human;
mod json;

use std::borrow::Cow;
use std::io::{self, IsTerminal, Write};
use std::str::FromStr;
use std::string::{String, ToString};
use std::{env, format};

use crate::files::FileError;
use crate::{Diagnostic, Printable};

/// How many characters of a message, or of one line of a note, people are shown.
const MAX_MESSAGE: usize = 600;

/// The values of `--message-format`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum MessageFormat {
    /// As rustc prints messages, with the source lines.
    #[default]
    Human,
    /// `file:line:column: error: message`.
    Short,
    /// One JSON object a line.
    Json,
}

impl FromStr for MessageFormat {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        match name {
            "human" => Ok(Self::Human),
            "short" => Ok(Self::Short),
            "json" => Ok(Self::Json),
            _ => Err(format!(
                "unknown message format `{}`: expected `human`, `short` or `json`",
                Printable(name)
            )),
        }
    }
}

/// Prints diagnostics.
#[derive(Clone, Copy, Debug)]
pub struct Reporter {
    /// The form of each message.
    pub format: MessageFormat,
    /// Whether the human form is in colour.
    pub color: bool,
    /// The distance between tab stops in source lines, taken to be at least 1 and at most 32.
    pub tab_width: usize,
}

impl Reporter {
    /// A reporter with a tab width of 8, in colour if standard error is a terminal and `NO_COLOR`
    /// is unset or empty.
    #[must_use]
    pub fn new(format: MessageFormat) -> Self {
        let color_is_allowed = env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
        Self {
            format,
            color: color_is_allowed && io::stderr().is_terminal(),
            tab_width: 8,
        }
    }

    /// The diagnostic as text that ends in a line end.
    #[must_use]
    pub fn render(&self, diagnostic: &Diagnostic) -> String {
        match self.format {
            MessageFormat::Human => human::diagnostic(self, diagnostic),
            MessageFormat::Short => {
                let message = shorten(&diagnostic.message, MAX_MESSAGE).into();
                format!(
                    "{}\n",
                    Diagnostic {
                        message,
                        ..diagnostic.clone()
                    }
                )
            }
            MessageFormat::Json => json::diagnostic(diagnostic),
        }
    }

    /// An error that has no place, as text that ends in a line end.
    #[must_use]
    pub fn render_failure(&self, code: &'static str, message: &str) -> String {
        match self.format {
            MessageFormat::Human => human::failure(self, code, message),
            MessageFormat::Short => format!("error: {}\n", one_line(message, MAX_MESSAGE)),
            MessageFormat::Json => json::failure(code, message),
        }
    }

    /// Prints the diagnostic to standard error. An empty line follows the human form.
    pub fn report(&self, diagnostic: &Diagnostic) {
        let mut text = self.render(diagnostic);
        if self.format == MessageFormat::Human {
            text.push('\n');
        }
        print(&text);
    }

    /// Prints an error that has no place, such as a wrong call, to standard error.
    pub fn report_failure(&self, code: &'static str, message: &str) {
        print(&self.render_failure(code, message));
    }

    /// Prints why a file could not be used, and returns the status to exit with.
    #[must_use]
    pub fn report_file_error(&self, error: &FileError) -> u8 {
        match error {
            FileError::Io { .. } => self.report_failure("io", &error.to_string()),
            FileError::Content(diagnostic) => self.report(diagnostic),
        }
        error.exit_status()
    }
}

fn print(text: &str) {
    // If standard error is closed, there is nowhere left to say so.
    let _ = io::stderr().write_all(text.as_bytes());
}

/// Cuts out the middle of a long text: its end often holds the reason.
fn shorten(text: &str, limit: usize) -> Cow<'_, str> {
    let starts = || text.char_indices().map(|(at, _)| at);
    match (starts().nth(limit / 2), starts().nth_back(limit / 2)) {
        (Some(head), Some(tail)) if head < tail => {
            format!("{}...{}", &text[..head], &text[tail..]).into()
        }
        _ => text.into(),
    }
}

fn one_line(text: &str, limit: usize) -> String {
    Printable(&shorten(text, limit)).to_string()
}
