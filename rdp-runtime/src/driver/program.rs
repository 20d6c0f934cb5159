//! The end of a generated program: trees, the user's last step, messages and the output file.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use std::io;
use std::path::{Path, PathBuf};

use super::{Call, Failure, Source, print, write_to};
use crate::files::{self, FileError};
use crate::parse::{Cx, Input, Rules, Run, TreeOf, run_with};
use crate::source::Decoded;
use crate::tree::{Tree, TreeFormat};

/// What the last step of `main_with` can do. It is a [`Cx`] too, so it can report errors and add
/// to the output.
#[derive(Debug)]
pub struct Program<'call, 'src> {
    cx: &'call mut Cx<'src>,
    call: &'call Call,
    source: &'call Source,
}

impl<'call> Program<'call, '_> {
    /// The source file that this last step is for. `None` is standard input.
    #[must_use]
    pub fn source_path(&self) -> Option<&'call Path> {
        self.source.path.as_deref()
    }

    /// The text of that file, and how to save text as it was saved.
    #[must_use]
    pub fn source_file(&self) -> &'call Decoded {
        &self.source.decoded
    }

    /// The width of a tab: that of `-t`, else that of `TAB_WIDTH`.
    #[must_use]
    pub fn tab_width(&self) -> usize {
        self.call.reporter.tab_width
    }

    /// The file that the output goes to: that of `-o`, else that of `OUTPUT_FILE`. `None` is
    /// standard output.
    #[must_use]
    pub fn output_path(&self) -> Option<&Path> {
        let Call {
            arguments, about, ..
        } = self.call;
        let default = Some(Path::new(about.output_file))
            .filter(|_| !about.output_file.is_empty() && !arguments.has("f"));
        arguments
            .get("o")
            .map(Path::new)
            .or(default)
            .filter(|&path| path != Path::new("-"))
    }

    /// Whether `-f` or `-o -` asks for standard output, for a program whose output would
    /// otherwise go to a place of its own choosing.
    #[must_use]
    pub fn asks_for_stdout(&self) -> bool {
        let arguments = &self.call.arguments;
        arguments
            .get("o")
            .map_or(arguments.has("f"), |path| path == "-")
    }

    /// Whether `-v` was given.
    #[must_use]
    pub fn is_verbose(&self) -> bool {
        self.call.arguments.has("v")
    }

    /// Prints a line to standard error if `-v` was given, unless messages are JSON.
    pub fn say(&self, line: impl core::fmt::Display) {
        self.call.say(format_args!("{line}"));
    }

    /// Prints the diagnostics so far and, if none is an error, writes the output now instead of
    /// after the last step. For a program that goes on to run what it has compiled.
    ///
    /// # Errors
    /// If the output cannot be written, or would replace a source file.
    pub fn write_output(&mut self) -> io::Result<()> {
        self.report_all();
        let Some(text) = self.cx.output.take().filter(|_| !self.cx.has_errors()) else {
            return Ok(());
        };
        let path = self.output_path().unwrap_or(Path::new("-"));
        self.write(path, &text).map_err(io::Error::other)
    }

    fn write(&self, path: &Path, text: &String) -> Result<(), FileError> {
        if self
            .cx
            .sources
            .files()
            .any(|(name, ..)| Path::new(name).is_file() && files::same_file(Path::new(name), path))
        {
            let error = io::Error::other("it is a source file");
            return Err(FileError::Io {
                path: path.into(),
                writing: true,
                error,
            });
        }
        write_to(path, text)
    }

    fn report_all(&mut self) {
        for diagnostic in self.cx.take_diagnostics() {
            self.call.reporter.report(&diagnostic);
        }
    }
}

impl<'src> core::ops::Deref for Program<'_, 'src> {
    type Target = Cx<'src>;

    fn deref(&self) -> &Cx<'src> {
        self.cx
    }
}

impl core::ops::DerefMut for Program<'_, '_> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        self.cx
    }
}

#[allow(clippy::missing_errors_doc)]
impl Call {
    /// Runs every pass.
    pub fn run<'src, R: Rules<'src>>(&self, rules: &mut R) -> Run<R::Value, TreeOf<'src, R>> {
        run_with(rules, self.tree_format.is_some() || self.arguments.has("V"))
    }

    /// Does all that comes after the parse. Unless it had errors, `last_step` gets each file's
    /// value and tree.
    pub fn finish<'src, Value, K, N, E>(
        &self,
        mut input: Input<'src, N, E>,
        run: Run<Value, Tree<'src, K, N, E>>,
        mut last_step: impl FnMut(
            Value,
            Option<Tree<'src, K, N, E>>,
            &mut Program<'_, 'src>,
        ) -> io::Result<()>,
    ) -> Result<(), Failure> {
        let mut program = Program {
            cx: input.cx(),
            call: self,
            source: &self.sources[0],
        };
        program.report_all();
        let trees: Vec<_> = run
            .files
            .iter()
            .filter_map(|file| file.1.as_ref())
            .collect();
        if let Some(format) = self.tree_format {
            trees
                .iter()
                .try_for_each(|tree| print(format_args!("{}\n", tree.display(format))))?;
        }
        let drawing = self.arguments.get("V").map(|path| {
            let graphs: Vec<_> = trees
                .iter()
                .map(|tree| tree.display(TreeFormat::Vcg).to_string() + "\n")
                .collect();
            (PathBuf::from(path), graphs.concat())
        });

        let mut result = Ok(());
        for ((value, tree), source) in run.files.into_iter().zip(&self.sources) {
            program.source = source;
            if let Some(value) = value.filter(|_| result.is_ok() && !program.has_errors()) {
                result = last_step(value, tree, &mut program);
            }
        }
        let result = result.and_then(|()| program.write_output());
        program.report_all();
        self.say(format_args!(
            "{}",
            if program.has_errors() {
                "failed"
            } else {
                "done, with no errors"
            }
        ));
        match result {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(file_failure(error)),
            _ if program.has_errors() => Err(Failure::Input),
            _ => Ok(drawing.map_or(Ok(()), |(path, text)| program.write(&path, &text))?),
        }
    }
}

fn file_failure(error: io::Error) -> Failure {
    match error.downcast::<FileError>() {
        Ok(error) => Failure::File(error),
        Err(error) => Failure::Other(format!("{error}")),
    }
}
