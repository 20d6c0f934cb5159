//! Follows each page from top to bottom, as a reader would.
//!
//! | Block | What is done with it |
//! | --- | --- |
//! | any, after prose that ends in a file's name in backticks and a colon | saved as that file |
//! | `console` | each `$` line is run, and must print what follows it |
//! | `ibnf` with no name | generated and compiled, with no warning |
//! | `sh` | nothing: these install and test the checkout itself |
//! | `lua` or `toml` with no name | nothing: these are an editor's settings |
//!
//! With `RDP_REGENERATE=1`, the output that a page shows is replaced by the real one.

use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

use crate::ROOT;
use crate::page::Page;
use crate::shell::Shell;

/// Runs the commands of a `console` block, and gives the block as it should be.
fn replay(shell: &mut Shell, block: &str) -> String {
    let commands = block.lines().filter_map(|line| line.strip_prefix("$ "));
    let transcripts = commands.map(|command| format!("$ {command}\n{}", shell.run(command)));
    let transcripts: Vec<_> = transcripts.map(|it| it.trim_end().to_owned()).collect();
    transcripts.join("\n")
}

fn follow(name: &str, path: &str) {
    let (page, mut shell) = (Page::read(path), Shell::new(name));
    let [mut mended, mut differences, mut library] = [const { String::new() }; 3];
    for (number, block) in page.blocks().enumerate() {
        let (body, mut real) = (block.body, block.body.to_owned());
        match (block.file(), block.language) {
            (_, "console") => {
                real = replay(&mut shell, body);
                if real != body {
                    write!(differences, "\n\nshown:\n{body}\n\nreal:\n{real}").unwrap();
                }
            }
            (Some(file), _) => shell.write(file, body),
            (None, "ibnf") => {
                shell.write(&format!("src/block{number}.bnf"), body);
                let said = shell.run(&format!("rdp src/block{number}.bnf"));
                assert!(said.is_empty(), "{body}\n{said}");
                writeln!(library, "pub mod block{number};").unwrap();
            }
            (None, language) => assert!(
                ["sh", "lua", "toml"].contains(&language) || body.is_empty(),
                "nothing runs this block of {path}:\n{body}"
            ),
        }
        mended += block.prose;
        if !real.is_empty() {
            write!(mended, "\n```{}\n{real}\n```", block.language).unwrap();
        }
    }
    if !library.is_empty() {
        shell.write("src/lib.rs", &library);
        assert_eq!(shell.run("cargo build -q --lib"), "");
    }
    if env::var_os("RDP_REGENERATE").is_some() {
        fs::write(&page.path, mended).unwrap();
    } else {
        assert!(
            differences.is_empty(),
            "if the real output is right, run `RDP_REGENERATE=1 cargo test --test manual -- --include-ignored {name}`{differences}"
        );
    }
}

macro_rules! pages {
    ($($name:ident)*) => {$(
        #[test]
        fn $name() {
            follow(stringify!($name), concat!("docs/", stringify!($name), ".md"));
        }
    )*};
}

pages!(cookbook ast ibnf modes library commands errors diagnostics trees migrating limits architecture editors play import);

#[test]
#[ignore = "slow"]
fn tutorial() {
    follow("tutorial", "docs/tutorial.md");
}

#[test]
fn readme() {
    follow("readme", "README.md");
}

#[test]
fn the_first_command_prints_a_tree_by_the_grammar_that_is_shown() {
    const GRAMMAR: &str = "examples/script.bnf";
    let readme = Page::read("README.md");
    let grammar = fs::read_to_string(Path::new(ROOT).join(GRAMMAR)).unwrap();
    let shown = readme.blocks().find(|block| block.file() == Some(GRAMMAR));
    assert_eq!(shown.unwrap().body, grammar.trim_end());

    let mut shell = Shell::new("first-command");
    shell.write(GRAMMAR, &grammar);
    let command = readme.blocks().next().unwrap().body.lines().next().unwrap();
    let (command, _comment) = command.split_once('#').unwrap();
    let command = command.replace("cargo run --", "rdp");
    let printed = shell.run(&format!("{command} 2> /dev/null"));
    assert!(printed.starts_with("stmt\n  \"let\"\n"), "{printed}");
}
