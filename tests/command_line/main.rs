//! The command `rdp`, run in a folder of its own.

mod generate;
mod limits;
mod messages;
mod parse;
mod show;

use std::io::Write;
use std::process::{Command, Stdio};

struct Folder(tempfile::TempDir);

#[derive(Debug)]
struct Done {
    status: i32,
    out: String,
    err: String,
}

impl Folder {
    fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        for (name, text) in files {
            folder.write(name, text);
        }
        folder
    }

    fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        std::fs::write(self.0.path().join(name), bytes).unwrap();
    }

    fn read(&self, name: &str) -> Option<String> {
        std::fs::read_to_string(self.0.path().join(name)).ok()
    }

    fn command(&self, words: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_rdp"));
        command
            .args(words.split_whitespace())
            .current_dir(&self.0)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        command
    }

    fn rdp(&self, words: &str) -> Done {
        self.rdp_on(words, "")
    }

    fn rdp_on(&self, words: &str, input: &str) -> Done {
        let mut child = self.command(words).spawn().unwrap();
        // It may have ended without reading.
        let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
        let output = child.wait_with_output().unwrap();
        let [out, err] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Done {
            status: output
                .status
                .code()
                .unwrap_or_else(|| panic!("it was killed: {err}")),
            out,
            err,
        }
    }
}

impl Done {
    /// The code of each JSON message.
    fn codes(&self) -> Vec<String> {
        let code = |line| {
            serde_json::from_str::<serde_json::Value>(line).unwrap()["code"]
                .as_str()
                .unwrap()
                .to_owned()
        };
        self.err.lines().map(code).collect()
    }
}
