//! The three routes, from a user's workspace: its paths have spaces, and its crates are strict.

use std::path::{Path, PathBuf};
use std::process::Command;

const GRAMMAR: &str = "\
TREE
INCLUDE(\"more rules/atom.bnf\")
PARSER(sum)
sum:i64 ::= atom:result { '+' atom:right [* result += right; *] } .
";
const ATOM: &str = "(* Included. *)\natom:i64 ::= INTEGER:n\n  [* result = n * 1; *] .\n";
const ROUTES: [&str; 3] = ["checked-in", "script", "macro"];

struct Workspace(PathBuf);

impl Workspace {
    fn new() -> Self {
        let root = Path::new(env!("CARGO_MANIFEST_DIR"));
        let workspace = Self(Path::new(env!("CARGO_TARGET_TMPDIR")).join("three routes"));
        let _ = std::fs::remove_dir_all(&workspace.0);
        workspace.write(
            "Cargo.toml",
            "[workspace]\nmembers = [\"by *\"]\nresolver = \"2\"\n",
        );
        workspace.write(
            "Cargo.lock",
            &std::fs::read_to_string(root.join("Cargo.lock")).unwrap(),
        );
        let needs = |name: &str, more: &str| {
            format!(
                "{name} = {{ path = {:?}{more} }}\n",
                root.join(name).to_str().unwrap()
            )
        };
        let runtime = needs("rdp-runtime", ", features = [\"driver\"]");
        let crates = [
            (
                "checked-in",
                2021,
                needs("rdp-runtime", ", default-features = false"),
            ),
            (
                "script",
                2021,
                format!("{runtime}[build-dependencies]\n{}", needs("rdp-core", "")),
            ),
            ("macro", 2024, runtime + &needs("rdp-macros", "")),
        ];
        for (route, edition, dependencies) in crates {
            let package = format!(
                "[package]\nname = \"by-{route}\"\nversion = \"0.0.0\"\nedition = \"{edition}\"\n"
            );
            workspace.write(
                &format!("by {route}/Cargo.toml"),
                &format!("{package}[dependencies]\n{dependencies}"),
            );
            workspace.write(&format!("by {route}/src/my sum.bnf"), GRAMMAR);
        }
        let prints = "fn main() -> std::process::ExitCode {\n    sum::main_with(|sum, (), _| {\n        println!(\"{sum}\");\n        Ok(())\n    })\n}\n";
        workspace.write(
            "by checked-in/src/lib.rs",
            "//! No `std`.\n#![no_std]\n#![warn(missing_docs)]\n\n/// Sums.\npub mod sum;\n",
        );
        workspace.write(
            "by script/build.rs",
            "fn main() {\n    rdp_core::Builder::new(\"src/my sum.bnf\").main(true).build();\n}\n",
        );
        workspace.write("by script/src/main.rs", &format!("mod sum {{\n    include!(concat!(env!(\"OUT_DIR\"), \"/my sum.rs\"));\n}}\n{prints}"));
        workspace.write(
            "by macro/src/main.rs",
            &format!(
                "mod sum {{\n    rdp_macros::include_grammar!(\"my sum.bnf\", main);\n}}\n{prints}"
            ),
        );
        workspace.write("input", "1 + 2");
        workspace
    }

    fn write(&self, path: &str, text: &str) {
        let path = self.0.join(path);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
    }

    /// Edits the included file of every route, and says what `rdp` said to that.
    fn set_atom(&self, text: &str) -> String {
        for route in ROUTES {
            self.write(&format!("by {route}/src/more rules/atom.bnf"), text);
        }
        let mut rdp = Command::new(env!("CARGO_BIN_EXE_rdp"));
        let done = rdp
            .args(["src/my sum.bnf", "-o", "src/sum.rs"])
            .current_dir(self.0.join("by checked-in"))
            .output()
            .unwrap();
        String::from_utf8(done.stderr).unwrap()
    }

    /// The standard output if it succeeds, else the standard error.
    fn cargo(&self, words: &str) -> Result<String, String> {
        let target = Path::new(env!("CARGO_TARGET_TMPDIR")).join("downstream");
        let mut cargo = Command::new(env!("CARGO"));
        let done = cargo
            .args(words.split(' '))
            .env("CARGO_TARGET_DIR", target)
            .env("CARGO_TERM_COLOR", "never")
            .current_dir(&self.0)
            .output()
            .unwrap();
        let [out, err] = [done.stdout, done.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        if done.status.success() {
            Ok(out)
        } else {
            Err(err)
        }
    }

    fn sums(&self) -> [String; 2] {
        ["script", "macro"].map(|route| {
            self.cargo(&format!("run -q -p by-{route} input"))
                .unwrap_or_else(|error| panic!("{error}"))
        })
    }
}

/// One test, since the steps share a build.
#[test]
fn all_three_routes() {
    let workspace = Workspace::new();
    assert_eq!(workspace.set_atom(&ATOM.replace("n * 1", "n + n")), "");
    assert_eq!(workspace.sums(), ["6\n"; 2]);
    for packages in ["-p by-checked-in", "-p by-script -p by-macro"] {
        workspace
            .cargo(&format!(
                "clippy -q {packages} -- -D warnings -D clippy::pedantic"
            ))
            .unwrap_or_else(|error| panic!("{error}"));
    }
    workspace.cargo("fmt --check -p by-checked-in").unwrap();

    // An edit of an included file, or of the grammar, builds again.
    workspace.set_atom(ATOM);
    assert_eq!(workspace.sums(), ["3\n"; 2]);
    for route in ROUTES {
        workspace.write(
            &format!("by {route}/src/my sum.bnf"),
            &GRAMMAR.replace("+=", "-="),
        );
    }
    assert_eq!(workspace.sums(), ["-1\n"; 2]);

    // rustc shows a wrong action as it was typed, with its place; so too a value that is not set.
    for (action, shown) in [
        ("result = \"one\";", "result = \"one\"; // atom.bnf:3"),
        ("let _ = n;", "Ok(result) // atom.bnf:3"),
    ] {
        workspace.set_atom(&ATOM.replace("result = n * 1;", action));
        for route in ROUTES {
            let error = workspace
                .cargo(&format!("build -q -p by-{route}"))
                .unwrap_err();
            assert!(error.contains(shown), "{route}: {error}");
        }
    }

    // A bad grammar gets the words of `rdp check`.
    let said =
        workspace.set_atom("atom:i64 ::= INTEGER:result | INTEGER:result numbr .\nnumber ::= ID .");
    assert!(said.contains("error[conflict]") && said.contains("error[undefined-rule]"));
    for route in ["script", "macro"] {
        let error = workspace
            .cargo(&format!("build -q -p by-{route}"))
            .unwrap_err()
            .replace("by macro/", "");
        assert!(
            said.lines().all(|line| error.contains(line.trim())) && !error.contains("panicked"),
            "{route}: {error}"
        );
    }
}

#[test]
fn a_wrong_use_of_the_macro_is_a_compile_error() {
    trybuild::TestCases::new().compile_fail("tests/downstream/bad/*.rs");
}
