//! Generates a parser for each of many random grammars, and for the stored cases on scanning and
//! on the extensions.

#[allow(dead_code)]
#[path = "src/random/mod.rs"]
mod random;

use std::fmt::Write;
use std::path::Path;

use random::{FLAVOURS, Flavour, Grammar};
use rdp_core::analyse::analyse;
use rdp_core::{Checked, Emitting, ReadOptions, emit, is_deterministic};

fn check(text: &str) -> Checked {
    Checked::new(Path::new("g.bnf"), text.into(), ReadOptions::default())
}

/// Whether a grammar is fine, uses all its rules, and needs its extension.
fn is_usable(grammar: &Grammar) -> bool {
    let text = grammar.text();
    let has = |part| text.contains(part);
    let has_extension = match grammar.flavour {
        Flavour::Delimiters => has("?") || has("@0 r"),
        Flavour::Trials => has("~"),
        Flavour::Predicates => has("[?"),
        Flavour::Layout => has("INDENT") || has("EOLN_AFTER"),
        _ => true,
    };
    // Explaining a conflict takes far longer than finding one.
    if !has_extension
        || !(1..grammar.rules.len()).all(|rule| text.matches(&format!("r{rule}")).count() > 1)
        || !is_deterministic(&text)
    {
        return false;
    }
    let checked = check(&text);
    let needs_lookahead = || {
        let mut one_token = checked.grammar.clone();
        one_token.settings.lookahead = 1;
        !analyse(&one_token).conflicts.is_empty()
    };
    checked
        .diagnostics
        .iter()
        .all(|diagnostic| !diagnostic.is_error() && diagnostic.code != "unused-rule")
        && match grammar.flavour {
            Flavour::Lookahead => needs_lookahead(),
            Flavour::SoftKeywords => !checked.grammar.settings.soft_keywords.is_empty(),
            Flavour::Trials => !is_deterministic(&text.replace('~', "")),
            _ => true,
        }
}

fn main() {
    println!("cargo::rerun-if-env-changed=RDP_GRAMMARS");
    let wanted = (std::env::var("RDP_GRAMMARS").ok())
        .map(|count| count.parse().expect("RDP_GRAMMARS is a number"));
    let mut grammars = Vec::new();
    for (flavour, first_seed) in FLAVOURS.into_iter().zip((0..).step_by(1 << 30)) {
        // The reference, which the others are held against, is slow.
        let each = wanted.unwrap_or(if flavour.is_operational() { 8 } else { 4 });
        let usable = (first_seed..first_seed + (1 << 30))
            .map(|seed| (seed, Grammar::new(flavour, seed)))
            .filter(|(_, grammar)| is_usable(grammar));
        grammars.extend(usable.take(each).map(|(seed, grammar)| {
            (
                grammar.text(),
                format!("Some((random::Flavour::{flavour:?}, {seed}))"),
            )
        }));
    }
    for file in [
        "../cases/scanner.jsonl",
        "../cases/extensions.jsonl",
        "../cases/corners.jsonl",
        "../cases/modes.jsonl",
        "../cases/trials.jsonl",
    ] {
        println!("cargo::rerun-if-changed={file}");
        for line in std::fs::read_to_string(file)
            .expect("the cases are there")
            .lines()
        {
            let case: serde_json::Value = serde_json::from_str(line).expect("a case is JSON");
            let text = case["grammar"].as_str().expect("a case has a grammar");
            grammars.push((
                format!(
                    "{}{text}",
                    if text.contains("TREE") { "" } else { "TREE\n" }
                ),
                "None".into(),
            ));
        }
    }

    let (mut modules, mut list) = (String::new(), String::new());
    for (number, (text, origin)) in grammars.iter().enumerate() {
        let checked = check(text);
        let code = emit(&checked, Emitting::default())
            .unwrap_or_else(|| panic!("{text}\n{:?}", checked.diagnostics));
        let _ = writeln!(modules, "mod g{number} {{\n{code}}}");
        let generated =
            format!("|input, options| Verdict::of(g{number}::parse_with(input, options))");
        let _ = writeln!(
            list,
            "Parser {{ grammar: {text:?}, origin: {origin}, parse: {generated} }},"
        );
    }
    let path = Path::new(&std::env::var_os("OUT_DIR").expect("cargo sets it")).join("parsers.rs");
    let code = format!(
        "{modules}#[allow(clippy::unreadable_literal)]\npub static PARSERS: &[Parser] = &[\n{list}];\n"
    );
    std::fs::write(path, code).expect("OUT_DIR can be written");
}
