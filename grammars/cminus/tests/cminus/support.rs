//! Ways to compile and run, in this process and through the commands.

use std::fmt::Write;
use std::fs::{self, File};
use std::io;
use std::process::Command;

use cminus::tm::{self, Console, Setup};
use cminus::{Compiler, parser};
use rdp_runtime::{Diagnostic, Options, Outcome};

pub fn compile(source: &str) -> Outcome<()> {
    parser::parse_with(source, &mut Compiler::default(), Options::new())
}

/// What a valid program prints, with spaces between the numbers.
pub fn run(source: &str, input: &str) -> String {
    let outcome = compile(source);
    assert!(!outcome.has_errors(), "{:?}", outcome.diagnostics);
    let mut setup = Setup::default();
    let loaded = tm::loader::parse_with(&outcome.output, &mut setup, Options::new());
    loaded.into_result().unwrap();
    let mut output = Vec::new();
    let console = Console {
        input: input.as_bytes(),
        output: &mut output,
        trace: io::sink(),
    };
    tm::run(&setup, console).unwrap();
    String::from_utf8(output)
        .unwrap()
        .trim_end()
        .replace('\n', " ")
}

/// Each source, with its diagnostics under it.
pub fn transcript(sources: &[&str], diagnose: impl Fn(&str) -> Vec<Diagnostic>) -> String {
    let mut text = String::new();
    for source in sources {
        writeln!(text, "{source}").unwrap();
        let diagnostics = diagnose(source);
        assert!(!diagnostics.is_empty(), "`{source}` passes");
        for diagnostic in diagnostics {
            writeln!(text, "    {diagnostic}").unwrap();
        }
    }
    text
}

/// A folder to run the commands in.
pub struct Folder(pub tempfile::TempDir);

impl Folder {
    pub fn with(name: &str, text: &str) -> Self {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join(name), text).unwrap();
        Self(folder)
    }

    /// The exit status, standard output and standard error of a command line.
    pub fn call(&self, line: &str, input: &str) -> (i32, String, String) {
        let mut words = line.split_whitespace();
        let program = match words.next() {
            Some("cminus") => env!("CARGO_BIN_EXE_cminus"),
            _ => env!("CARGO_BIN_EXE_tm"),
        };
        let input_file = self.0.path().join("input");
        fs::write(&input_file, input).unwrap();
        let done = (Command::new(program).args(words).current_dir(&self.0))
            .args(["--message-format", "short"])
            .stdin(File::open(input_file).unwrap())
            .output()
            .unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        (
            done.status.code().unwrap(),
            text(done.stdout),
            text(done.stderr),
        )
    }
}
