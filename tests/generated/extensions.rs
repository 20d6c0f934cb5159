//! Predicates, lookahead, precedence and left recursion, with their values; and the limits on depth.

mod parser {
    rdp_macros::include_grammar!("extensions.bnf");
}

mod recogniser {
    rdp_macros::include_grammar!("extensions.bnf", plain);
}

use rdp_runtime::Options;

#[test]
fn operators_bind_by_their_levels() {
    let values = parser::parse(
        "10 - 3 - 2; 2 ** 3 ** 2; - 2 ** 2; 2 * - 3 + 1; 2 ** 3 !; 1 + 1 < 3; (1 + 2) * 3;",
    );
    assert_eq!(values.unwrap(), ["5", "512", "-4", "-5", "64", "1", "9"]);
    assert_eq!(parser::parse("1 < 2 < 3;").unwrap_err()[0].place.start, 6);
}

#[test]
fn left_recursion_gives_values_as_written() {
    assert_eq!(parser::parse("path a.type.c;").unwrap(), ["((a/type)/c)"]);
    assert_eq!(
        parser::parse(&format!("0{};", " + 1".repeat(1_000_000))).unwrap(),
        ["1000000"]
    );
}

#[test]
fn a_predicate_comes_before_lookahead() {
    assert_eq!(
        parser::parse("t * p; t:; type t; t * p;").unwrap(),
        ["100", "label", "type", "pointer"]
    );
    assert_eq!(
        parser::parse("short a b long; short a b c d;").unwrap(),
        ["ab", "abc"]
    );
}

#[test]
fn the_first_error_is_where_the_predicates_led() {
    let errors = parser::parse("type t; t * 2; t * 3; a; b; c + ;").unwrap_err();
    let places: Vec<_> = errors.iter().map(|error| error.place.start).collect();
    // After the first error no predicate runs, so `t * 3` is tried and fits as a product.
    assert_eq!(
        (places, &errors[0].expected[..]),
        (vec![12, 32], &["ID".to_owned()][..])
    );
    assert_eq!(
        parser::parse("short a long;").unwrap_err()[0].place.start,
        8
    );
}

#[test]
fn without_its_predicates_a_recogniser_tries_each_way() {
    assert!(recogniser::parse("t * 2; t * p; t:;").is_ok());
    assert_eq!(
        recogniser::parse("t * 2; t * ;").unwrap_err()[0]
            .place
            .start,
        11
    );
}

#[test]
fn nesting_stops_at_the_limit_or_at_the_stack_budget() {
    let nested = |depth| format!("{}1{};", "(".repeat(depth), ")".repeat(depth));
    let codes = move |depth, options: Options<'static>| {
        let parse =
            move || parser::parse_with(&nested(depth), &mut Vec::new(), options).diagnostics;
        let diagnostics = std::thread::Builder::new()
            .stack_size(2 << 20)
            .spawn(parse)
            .unwrap()
            .join()
            .unwrap();
        diagnostics
            .iter()
            .map(|diagnostic| diagnostic.code)
            .collect::<Vec<_>>()
    };
    assert!(codes(256, Options::new()).is_empty());
    assert_eq!(codes(1_000_000, Options::new()), ["too-deep"]);
    assert_eq!(
        codes(1_000_000, Options::new().max_depth(u32::MAX)),
        ["too-deep"]
    );
    assert!(codes(7, Options::new().max_depth(10)).is_empty());
    assert_eq!(codes(8, Options::new().max_depth(10)), ["too-deep"]);
}
