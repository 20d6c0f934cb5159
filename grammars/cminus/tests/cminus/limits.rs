//! Input that is deep, long or random.

use cminus::tm::{Setup, loader};
use rdp_core::sample::{near_misses, sentences};
use rdp_runtime::{Diagnostic, Options};

use crate::support::{Folder, compile, run};

fn in_main(statement: &str) -> String {
    format!("int a[1]; int f(int x) {{ return x; }} void main(void) {{ {statement} }}")
}

#[test]
fn only_absurd_nesting_is_too_deep() {
    let on_a_small_stack = std::thread::Builder::new().stack_size(2 << 20).spawn(|| {
        for (open, inner, close, end) in [
            ("(", "0", ")", ";"),
            ("a[", "0", "]", ";"),
            ("f(", "0", ")", ";"),
            ("{", "", "}", ""),
        ] {
            let nested = |depth| {
                compile(&in_main(
                    &[&open.repeat(depth), inner, &close.repeat(depth), end].concat(),
                ))
            };
            assert_eq!(nested(256).diagnostics, [], "{open}");
            assert_eq!(nested(1_000_000).diagnostics[0].code, "too-deep", "{open}");
        }
    });
    on_a_small_stack.unwrap().join().unwrap();
}

#[test]
fn a_long_sum_compiles_and_runs() {
    let sum = |terms: usize| in_main(&format!("output(1{});", "+1".repeat(terms - 1)));
    assert_eq!(compile(&sum(1_000_000)).diagnostics, []);
    assert_eq!(run(&sum(20_000), ""), "20000");
}

#[test]
fn endless_recursion_is_a_fault() {
    let folder = Folder::with("a.cm", "void main(void) { main(); }");
    assert_eq!(folder.call("cminus a.cm -o a.tm", "").0, 0);
    let (status, _, message) = folder.call("tm a.tm --memory 1024", "");
    assert_eq!(status, 1);
    assert!(message.contains("data address -1"), "{message}");
}

fn samples_have_their_verdicts(grammar: &str, diagnose: impl Fn(&str) -> Vec<Diagnostic>) {
    let is_malformed = |text: &str| diagnose(text).iter().any(|found| found.code == "syntax");
    for sentence in sentences(grammar, 1, 300) {
        assert!(!is_malformed(&sentence), "{sentence}");
    }
    for miss in near_misses(grammar, 1, 300) {
        assert!(is_malformed(&miss), "{miss}");
    }
}

#[test]
fn random_programs() {
    samples_have_their_verdicts("src/cminus.bnf", |text| compile(text).diagnostics);
}

#[test]
fn random_machine_code() {
    samples_have_their_verdicts("src/tm/tm.bnf", |text| {
        loader::parse_with(text, &mut Setup::default(), Options::new()).diagnostics
    });
}
