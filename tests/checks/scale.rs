//! Grammars on which a careless explanation would take for ever, or overflow the stack.

use crate::support::{check, with_code};

fn rules(count: usize, rule: impl Fn(usize, usize) -> String) -> String {
    (0..count).map(|number| rule(number, number + 1)).collect()
}

#[test]
fn an_example_of_astronomical_length_keeps_its_end() {
    for last in ["'k'", "[ 'k' ]!"] {
        let doubling = rules(200, |this, next| {
            format!("r{this} ::= r{next} '+' r{next} .\n")
        });
        let checked = check(&format!(
            "a ::= r0 [ ';' ] ';' .\n{doubling}r200 ::= {last} ."
        ));
        let example = with_code(&checked, "conflict")
            .next()
            .unwrap()
            .example
            .as_ref()
            .unwrap();
        assert!(
            example.starts_with('…') && example.ends_with(';') && example.len() < 1000,
            "{example}"
        );
    }
}

#[test]
fn each_of_thousands_of_conflicts_has_its_example_and_fix() {
    let chain = rules(3000, |this, next| {
        format!("r{this} ::= 'k' [ 'x' ] 'x' | '(' r{next} ')' .\n")
    });
    let checked = check(&format!("{chain}r3000 ::= ID ."));
    let is_whole = |conflict: &&rdp_runtime::Diagnostic| {
        conflict.fix.is_some() && conflict.example.as_ref().unwrap().ends_with("k x")
    };
    assert_eq!(
        with_code(&checked, "conflict").filter(is_whole).count(),
        3000
    );
}

#[test]
fn a_token_is_traced_through_thousands_of_calls() {
    let chain = rules(3000, |this, next| format!("r{this} ::= r{next} .\n"));
    let checked = check(&format!("a ::= 'k' r0 'x' .\n{chain}r3000 ::= [ 'x' ] ."));
    let conflict = with_code(&checked, "conflict").next().unwrap();
    assert_eq!(conflict.example.as_deref(), Some("k x"));
    assert!(
        conflict.related.iter().all(|origin| origin.place.line == 1)
            && !conflict.related.is_empty()
    );
}

#[test]
fn lookahead_that_would_blow_up_is_refused() {
    // Only the eighth token tells the two apart, and thousands of ways lead to it.
    let nested = |name: &str| {
        let level = |this, next| {
            let pairs: Vec<_> = (0..14)
                .map(|kind| format!("'o{kind}' {name}{next} 'c{kind}'"))
                .collect();
            format!("{name}{this} ::= {} .\n", pairs.join(" | "))
        };
        format!("{}{name}3 ::= .\n", rules(3, level))
    };
    let checked = check(&format!(
        "LOOKAHEAD(8)\ns ::= 'k' a0 'x' | 'k' b0 'y' .\n{}{}",
        nested("a"),
        nested("b")
    ));
    let refusal = with_code(&checked, "conflict").next().unwrap();
    assert!(
        refusal.message.contains("`LOOKAHEAD(8)` grows too large"),
        "{refusal}"
    );
    assert!(
        refusal.notes.iter().any(|note| note.contains("2000 cases")),
        "{refusal:#?}"
    );
}
