//! The two grammars on generated and on extreme input.

use mvm::assembler::assemble;
use mvm::simulator::load;
use rdp_core::sample::{near_misses, sentences};
use rdp_runtime::Errors;

type Reader = fn(&str) -> Result<mvm::Image, Errors>;

fn has_code(read: Reader, text: &str, code: &str) -> bool {
    read(text).is_err_and(|errors| errors.iter().any(|error| error.code == code))
}

#[test]
fn sentences_parse_and_near_misses_do_not() {
    let grammars: [(_, Reader); 2] = [
        ("src/assembler/mvmasm.bnf", assemble),
        ("src/simulator/mvmsim.bnf", load),
    ];
    for (grammar, read) in grammars {
        for text in sentences(grammar, 1, 200) {
            assert!(!has_code(read, &text, "syntax"), "{grammar}: {text}");
        }
        for text in near_misses(grammar, 1, 200) {
            assert!(has_code(read, &text, "syntax"), "{grammar}: {text}");
        }
    }
}

#[test]
fn nesting_is_bounded_on_a_small_stack() {
    let nested = |depth| format!("WORD {}1{}", "(".repeat(depth), ")".repeat(depth));
    let thread = std::thread::Builder::new().stack_size(2 << 20);
    let thread = thread.spawn(move || {
        assert_eq!(assemble(&nested(256)).unwrap().bytes().count(), 2);
        assert!(has_code(assemble, &nested(1_000_000), "too-deep"));
    });
    thread.unwrap().join().unwrap();
}

#[test]
fn a_sum_may_have_a_million_terms() {
    let image = assemble(&format!("WORD 7{}", "+1-1".repeat(500_000))).unwrap();
    assert_eq!(image.bytes().collect::<Vec<_>>(), [(0, 0), (1, 7)]);
}
