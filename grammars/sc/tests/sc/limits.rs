//! Input that is deep, long or random.

use rdp_core::sample::{near_misses, sentences};
use rdp_runtime::Span;
use sc::{Brackets, CSource, Code};

use crate::support::parse;

#[test]
fn deep_nesting_is_refused_before_the_stack_ends() {
    let check = || {
        for shape in ["(|n|)|;", "main(|n|)|;", "{||}|", "n=|n||;"] {
            let part: Vec<_> = shape.split('|').collect();
            let errors = |depth| {
                let (open, close) = (part[0].repeat(depth), part[2].repeat(depth));
                parse(&format!(
                    "main(n) {{ {open}{}{close}{} }}",
                    part[1], part[3]
                ))
                .1
            };
            assert_eq!(errors(256), [], "{shape}");
            assert_eq!(errors(1_000_000)[0].code, "too-deep", "{shape}");
        }
    };
    let thread = std::thread::Builder::new().stack_size(2 << 20);
    thread.spawn(check).unwrap().join().unwrap();
}

#[test]
fn a_million_terms_go_through_every_stage() {
    let (program, errors) = parse(&format!("main(n) {{ print n{}; }}", "+n".repeat(999_999)));
    assert_eq!(errors, []);
    assert_eq!(
        Brackets(&program).to_string().matches("( Add").count(),
        999_999
    );
    let code = Code::compile(&program, Span::default()).unwrap();
    assert_eq!(
        CSource(&code).to_string().matches("\tADD;").count(),
        999_999
    );
    let mut output = Vec::new();
    sc::run(&code, b"x", &mut output).unwrap();
    assert_eq!(output.len(), 1_000_000);
}

#[test]
fn random_programs_have_their_verdicts() {
    let grammar = "src/sc.bnf";
    let cases = [
        (sentences(grammar, 1, 300), false),
        (near_misses(grammar, 1, 300), true),
    ];
    for (texts, is_malformed) in cases {
        for text in texts {
            let errors = parse(&text).1;
            assert_eq!(
                errors.iter().any(|error| error.code == "syntax"),
                is_malformed,
                "{text}\n{errors:?}"
            );
        }
    }
}
