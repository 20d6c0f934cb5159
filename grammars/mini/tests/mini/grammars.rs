//! The five grammars on generated and on extreme input.

use mini::{Compiler, Literals};
use rdp_core::sample::{near_misses, sentences};
use rdp_runtime::{Errors, Options};

type Parse = fn(&str) -> Result<(), Errors>;

const PARSERS: [(&str, Parse); 5] = [
    ("src/mini_syn.bnf", |text| mini::mini_syn::parse(text)),
    ("src/minicalc.bnf", |text| mini::minicalc::parse(text)),
    ("src/minicond.bnf", |text| mini::minicond::parse(text)),
    ("src/miniloop.bnf", |text| mini::miniloop::parse(text)),
    ("src/minitree.bnf", |text| {
        mini::minitree::parse(text).map(drop)
    }),
];

fn has_code(result: Result<(), Errors>, code: &str) -> bool {
    result.is_err_and(|errors| errors.iter().any(|error| error.code == code))
}

fn on_a_small_stack(test: fn()) {
    let thread = std::thread::Builder::new().stack_size(2 << 20);
    thread.spawn(test).unwrap().join().unwrap();
}

#[test]
fn sentences_parse_and_near_misses_do_not() {
    for (grammar, parse) in PARSERS {
        for text in sentences(grammar, 1, 100) {
            assert!(!has_code(parse(&text), "syntax"), "{grammar}: {text}");
        }
        for text in near_misses(grammar, 1, 100) {
            assert!(has_code(parse(&text), "syntax"), "{grammar}: {text}");
        }
    }
}

#[test]
fn the_two_compilers_give_the_same_assembler_and_messages() {
    let mut compiled = 0;
    for text in sentences("src/miniloop.bnf", 2, 300) {
        let words = text.split(|letter: char| !letter.is_ascii_alphanumeric() && letter != '_');
        let declarations = words.map(|word| format!("int {word};"));
        let declarations: String = declarations
            .filter(|it| mini::miniloop::parse(it).is_ok())
            .collect();
        let text = declarations + &text;
        let one_pass = mini::miniloop::parse_with(&text, &mut Compiler::default(), Options::new());
        let by_tree = mini::minitree::parse_with(&text, &mut Literals::default(), Options::new());
        assert_eq!(one_pass.output, by_tree.output, "{text}");
        assert_eq!(one_pass.diagnostics, by_tree.diagnostics, "{text}");
        compiled += usize::from(by_tree.output.contains("BEQ"));
    }
    assert!(
        compiled > 30,
        "only {compiled} programs with a branch were compiled"
    );
}

#[test]
fn nesting_is_bounded() {
    on_a_small_stack(|| {
        let nested = |depth| format!("int a = {}1{};", "(".repeat(depth), ")".repeat(depth));
        for (grammar, parse) in PARSERS {
            assert_eq!(parse(&nested(256)), Ok(()), "{grammar}");
            assert!(has_code(parse(&nested(1_000_000)), "too-deep"), "{grammar}");
        }
    });
}

#[test]
fn a_sum_may_have_a_million_terms() {
    on_a_small_stack(|| {
        let sum = format!("int a = 1{};", "+1".repeat(1_000_000));
        let too_large = PARSERS.map(|(_, parse)| has_code(parse(&sum), "semantic"));
        assert_eq!(too_large, [false, false, false, true, true]);
    });
}

#[test]
fn a_deep_tree_is_walked_without_recursion() {
    on_a_small_stack(|| {
        let source = format!(
            "int a; {} a = {}a;",
            "while a do ".repeat(30_000),
            "-".repeat(30_000)
        );
        let errors = mini::minitree::parse(&source).unwrap_err();
        assert!(
            errors[0].message.starts_with("the program is too large"),
            "{errors}"
        );
    });
}
