//! The three routes to a parser, as cargo runs them for a user.

#[path = "../common/cargo.rs"]
mod cargo;
mod values;
mod workspace;

use workspace::{ATOM, GRAMMAR, ROUTES, Workspace};

/// One test, since the steps share a build.
#[test]
#[ignore = "slow"]
fn all_three_routes() {
    let workspace = Workspace::new();
    they_build_with_no_warning(&workspace);
    values::the_ast_module_is_fit_for_a_strict_library(&workspace);
    values::rustc_cites_the_alternative_that_leaves_result_unset(&workspace);
    values::warnings_about_actions_come_when_asked_for(&workspace);
    an_edit_builds_once(&workspace);
    the_macro_does_not_trust_its_file(&workspace);
    a_program_can_take_its_files_separately(&workspace);
    two_grammars_cannot_share_an_output(&workspace);
    rustc_shows_a_wrong_action_as_it_was_typed(&workspace);
    a_bad_grammar_gets_the_words_of_rdp_check(&workspace);
    a_wrong_use_of_the_macro_is_a_compile_error(&workspace);
}

fn they_build_with_no_warning(workspace: &Workspace) {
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
}

fn an_edit_builds_once(workspace: &Workspace) {
    workspace.set_atom(ATOM);
    assert_eq!(workspace.sums(), ["3\n"; 2]);
    for route in ROUTES {
        workspace.write(
            &format!("by {route}/src/my sum.bnf"),
            GRAMMAR.replace("+=", "-="),
        );
    }
    assert_eq!(workspace.sums(), ["-1\n"; 2]);
    assert!(workspace.is_fresh());
}

fn the_macro_does_not_trust_its_file(workspace: &Workspace) {
    let [file] = &Workspace::stashed()[..] else {
        panic!("three versions of the grammar must leave one file");
    };
    let code = std::fs::read_to_string(file).unwrap();
    assert!(code.contains("result -= right"));
    std::fs::write(file, code.replace("result -= right", "result *= right")).unwrap();
    assert_eq!(workspace.sums(), ["-1\n"; 2]);
    assert!(workspace.is_fresh());
}

fn a_program_can_take_its_files_separately(workspace: &Workspace) {
    workspace.write(
        "by macro/src/count.bnf",
        "STATE(Count)\nGLOBAL([* type Count = usize; *])\nwords ::= { ID [* *state += 1; *] } .",
    );
    workspace.write(
        "by macro/src/bin/count.rs",
        r#"use rdp_runtime::{driver::ProgramOptions, source::Decoding};
        mod count { rdp_macros::include_grammar!("src/count.bnf", main); }
        fn main() -> std::process::ExitCode {
            let options = ProgramOptions::new().decoding(Decoding::Strict).separate_files(true);
            count::main_with_options(options, |(), words, program| {
                program.output().push_str(&format!("{words} "));
                Ok(())
            })
        }"#,
    );
    workspace.cargo("build -q --bin count").unwrap();
    for (name, text) in [("two", "a b"), ("three", "a b c"), ("wrong", "a 1")] {
        workspace.write(name, text);
    }
    workspace.write("latin", b"a \xE9");
    let count = |words: &str| workspace.run("count", &format!("--message-format short {words}"));
    assert_eq!(count("two three"), (0, "2 3 ".into(), String::new()));

    let (status, counts, messages) = count("wrong two latin three");
    assert_eq!((status, &*counts), (1, "2 3 "));
    let places: Vec<_> = messages
        .lines()
        .filter_map(|it| it.split(' ').next())
        .collect();
    assert_eq!(places, ["wrong:1:3:", "latin:1:3:"]);

    let (status, counts, _) = count("missing wrong two");
    assert_eq!((status, &*counts), (2, "2 "));
    let (status, _, message) = count("two three -o both");
    assert!(
        status == 2 && message.contains("the result of one source file"),
        "{message}"
    );
}

fn two_grammars_cannot_share_an_output(workspace: &Workspace) {
    workspace.write("by script/other/my sum.bnf", "other ::= ID .");
    let build_with = |output: &str| {
        let script = format!(
            r#"use rdp_core::Builder;
            fn main() {{
                Builder::new("src/my sum.bnf").main(true).build();
                Builder::new("other/my sum.bnf"){output}.build();
            }}"#
        );
        workspace.write("by script/build.rs", &script);
        workspace.build("script")
    };
    let error = build_with("").unwrap_err();
    let clash = "the parser of `other/my sum.bnf` would replace that of `src/my sum.bnf`";
    assert!(
        error.contains(clash) && error.contains("`Builder::output`"),
        "{error}"
    );
    build_with(r#".output("new/folder/other.rs")"#).unwrap();
    assert_eq!(workspace.sums(), ["-1\n"; 2]);
}

/// With its place; so too a value that is not set.
fn rustc_shows_a_wrong_action_as_it_was_typed(workspace: &Workspace) {
    for (action, shown) in [
        ("result = \"one\";", "result = \"one\"; // atom.bnf:3"),
        ("let _ = n;", "rdp::ok(result) // atom.bnf:3"),
    ] {
        workspace.set_atom(&ATOM.replace("result = n * 1;", action));
        for route in ROUTES {
            let error = workspace.build(route).unwrap_err();
            assert!(error.contains(shown), "{route}: {error}");
        }
    }
}

fn a_bad_grammar_gets_the_words_of_rdp_check(workspace: &Workspace) {
    let said =
        workspace.set_atom("atom:i64 ::= INTEGER:result | INTEGER:result numbr .\nnumber ::= ID .");
    assert!(said.contains("error[conflict]") && said.contains("error[undefined-rule]"));
    for route in ["script", "macro"] {
        let error = workspace.build(route).unwrap_err().replace("by macro/", "");
        assert!(
            said.lines().all(|line| error.contains(line.trim())) && !error.contains("panicked"),
            "{route}: {error}"
        );
    }
}

fn a_wrong_use_of_the_macro_is_a_compile_error(workspace: &Workspace) {
    workspace.write(
        "by macro/src/faulty.bnf",
        "statement ::= 'print' numbr .\nnumber ::= ID .",
    );
    workspace.write("by macro/src/fine.bnf", "fine ::= ID .");
    workspace.write(
        "by macro/src/main.rs",
        r#"mod faulty { rdp_macros::include_grammar!("faulty.bnf"); }
mod unknown_option { rdp_macros::include_grammar!("fine.bnf", mian); }
mod no_path { rdp_macros::include_grammar!(fine); }
mod escaped { rdp_macros::include_grammar!("\x66\u{69}ne.bnf", plain,); }
macro_rules! pass_on { ($path:expr) => { rdp_macros::include_grammar!($path); }; }
mod passed_on { pass_on!(r"fine"); }
fn main() {}
"#,
    );
    let error = workspace.build("macro").unwrap_err();
    let error = &error[error.find("error: ").unwrap()..];
    insta::assert_snapshot!(error.replace("macro\\src\\", "macro/src/"));
}
