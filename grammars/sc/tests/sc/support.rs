//! Ways to run a program, by the interpreter and as C.

use std::fs;
use std::process::{Command, Output};

use rdp_runtime::{Diagnostic, Options};
use sc::Program;

pub fn parse(source: &str) -> (Program, Vec<Diagnostic>) {
    let mut program = Program::default();
    let outcome = sc::parser::parse_with(source, &mut program, Options::new());
    (program, outcome.diagnostics)
}

/// A folder that holds a program as `a.sc`.
pub struct Folder(pub tempfile::TempDir);

impl Folder {
    pub fn with(source: &str) -> Self {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("a.sc"), source).unwrap();
        Self(folder)
    }

    pub fn sc(&self, arguments: &[&str]) -> Output {
        let mut sc = Command::new(env!("CARGO_BIN_EXE_sc"));
        sc.args(["a.sc", "--message-format", "short"])
            .args(arguments);
        sc.current_dir(&self.0).output().unwrap()
    }

    /// What a call that succeeds prints.
    pub fn prints(&self, arguments: &[&str]) -> String {
        let done = self.sc(arguments);
        assert!(done.status.success(), "{done:?}");
        String::from_utf8(done.stdout).unwrap()
    }

    /// Runs the program both ways, which must agree. Returns how the interpreter and the C ended.
    pub fn run_both(&self, arguments: &[&str]) -> [Output; 2] {
        self.prints(&["-oa.c"]);
        // Strict C has trigraphs.
        let flags = [
            "-std=c99",
            "-pedantic",
            "-Wall",
            "-Wextra",
            "-Werror",
            "-Wno-overlength-strings",
        ];
        let cc = Command::new("cc")
            .args(flags)
            .args(["a.c", "-o", "a"])
            .current_dir(&self.0)
            .output()
            .unwrap();
        assert!(
            cc.status.success(),
            "{}",
            String::from_utf8_lossy(&cc.stderr)
        );

        let compiled = Command::new(self.0.path().join("a"))
            .args(arguments)
            .output()
            .unwrap();
        let interpreted = self.sc(&[&["--run"], arguments].concat());
        let lines = |done: &Output| -> Vec<String> {
            done.stdout
                .split(|&byte| byte == b'\n')
                .map(|line| line.escape_ascii().to_string())
                .collect()
        };
        for (ours, cs) in lines(&interpreted).iter().zip(lines(&compiled)) {
            assert_eq!(*ours, cs);
        }
        assert_eq!(interpreted.stdout.len(), compiled.stdout.len());
        assert_eq!(interpreted.status, compiled.status);
        [interpreted, compiled]
    }
}

/// What a program that ends well prints, both ways.
pub fn run(source: &str, arguments: &[&str]) -> String {
    let [done, _] = Folder::with(source).run_both(arguments);
    assert!(done.status.success(), "{done:?}");
    String::from_utf8_lossy(&done.stdout).into_owned()
}

/// The instructions of the first function, on one line.
pub fn stack_code(source: &str) -> String {
    let c = Folder::with(source).prints(&[]);
    let body = c
        .split_once("\tBEGIN;")
        .unwrap()
        .1
        .split_once("\tEND;")
        .unwrap()
        .0;
    body.split_whitespace().collect::<Vec<_>>().join(" ")
}
