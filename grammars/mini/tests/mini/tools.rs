//! Runs a program by each of the four ways.

use std::fs;
use std::process::{Command, Output};

use mvm::{Machine, RunError};

/// An interpreter or a compiler. Each takes the language of those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Tool {
    Minicalc,
    Minicond,
    Miniloop,
    Minitree,
}

/// What a program printed, without the simulator's last line, and any messages.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Ran {
    pub output: String,
    pub messages: String,
    pub failed: bool,
}

impl Tool {
    /// This tool and those after it.
    pub fn onwards(self) -> impl Iterator<Item = Self> {
        let all = [
            Self::Minicalc,
            Self::Minicond,
            Self::Miniloop,
            Self::Minitree,
        ];
        all.into_iter().filter(move |&tool| tool >= self)
    }

    /// Interprets `source`, or compiles, assembles and simulates it.
    pub fn run(self, source: &str) -> Ran {
        let (program, object) = match self {
            Self::Minicalc => (env!("CARGO_BIN_EXE_minicalc"), None),
            Self::Minicond => (env!("CARGO_BIN_EXE_minicond"), None),
            Self::Miniloop => (env!("CARGO_BIN_EXE_miniloop"), Some("miniloop.mvm")),
            Self::Minitree => (env!("CARGO_BIN_EXE_minitree"), Some("minitree.mvm")),
        };
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("p.m"), source).unwrap();
        let mut command = Command::new(program);
        command
            .current_dir(&folder)
            .args(["--message-format=short", "p"]);
        let mut ran = Ran::from(command.output().unwrap());
        if let Some(object) = object {
            let assembler = fs::read_to_string(folder.path().join(object));
            assert_eq!(
                assembler.is_err(),
                ran.failed,
                "a file, unless there are errors"
            );
            if let Ok(assembler) = assembler {
                ran.simulate(&assembler);
            }
        }
        ran
    }

    /// Asserts that this tool and those after it print `output`, and nothing else.
    #[track_caller]
    pub fn all_print(self, source: &str, output: &str) {
        let expected = Ran {
            output: output.into(),
            ..Ran::default()
        };
        for tool in self.onwards() {
            assert_eq!(tool.run(source), expected, "{tool:?} on {source:.2000}");
        }
    }
}

impl Ran {
    fn simulate(&mut self, assembler: &str) {
        let image = mvm::assembler::assemble(assembler).expect("a compiler's output assembles");
        let mut output = Vec::new();
        let result = Machine::new(&image).run(&mut output);
        self.output = String::from_utf8(output).unwrap();
        match result {
            Ok(()) => self.output = self.output.strip_suffix(" -- Halted --\n").unwrap().into(),
            Err(RunError::Fault(_, fault)) => {
                (self.messages, self.failed) = (fault.to_string(), true);
            }
            Err(error) => panic!("{error}"),
        }
    }
}

impl From<Output> for Ran {
    fn from(output: Output) -> Self {
        assert!(matches!(output.status.code(), Some(0 | 1)), "{output:?}");
        Self {
            output: String::from_utf8(output.stdout).unwrap(),
            messages: String::from_utf8(output.stderr).unwrap(),
            failed: !output.status.success(),
        }
    }
}
