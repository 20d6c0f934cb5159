//! Generated parsers against the engine, and both against the reference and the stored cases.

use std::collections::BTreeSet;

use agreement::random::{Flavour, Grammar, ID, PLAIN_TOKENS, Random, SOFT_KEYWORDS, TOKENS};
use agreement::reference::{Reference, first_error};
use agreement::scanner::Scanner;
use agreement::{PARSERS, Verdict, check, descent, engine};
use rdp_core::{Checked, Interpreter, Tracing, is_deterministic};
use rdp_runtime::generator::Step;
use rdp_runtime::{Options, TreeFormat};
use serde_json::Value;

/// Sentences, most of them with a few tokens deleted, inserted or replaced.
fn inputs(grammar: &Grammar, seed: u64) -> BTreeSet<Vec<usize>> {
    let mut random = Random(seed);
    let mut input = || {
        let mut tokens = Vec::new();
        grammar.derive(&grammar.rules[0], &mut random, &mut tokens, 0);
        for token in tokens
            .iter_mut()
            .filter(|token| **token == ID && grammar.flavour == Flavour::SoftKeywords)
        {
            *token = random.pick(&[ID, SOFT_KEYWORDS[0], SOFT_KEYWORDS[1]]);
        }
        for _ in 0..random.pick(&[0, 0, 1, 1, 3]) {
            let at = random.below(tokens.len() + 1);
            let (removed, added) = random.pick(&[(1, 0), (0, 1), (1, 1)]);
            let new = if tokens.is_empty() {
                ID
            } else if random.below(2) == 0 && !grammar.flavour.is_operational() {
                random.below(PLAIN_TOKENS)
            } else {
                random.pick(&tokens)
            };
            tokens.splice(at..tokens.len().min(at + removed), vec![new; added]);
        }
        tokens
    };
    (0..60).map(|_| input()).collect()
}

/// The tokens as the grammar sees them: a word is an `ID` unless it is a keyword that counts.
fn classify(grammar: &Grammar, text: &str, tokens: &[usize]) -> Vec<usize> {
    let readings = |token: usize| {
        let (spelling, word) = TOKENS[token];
        if word.starts_with(char::is_alphabetic) && !text.contains(spelling) {
            vec![ID]
        } else if grammar.flavour == Flavour::SoftKeywords && SOFT_KEYWORDS.contains(&token) {
            vec![token, ID]
        } else {
            vec![token]
        }
    };
    let mut seen = Vec::new();
    for (at, &token) in tokens.iter().enumerate() {
        let lasts = |reading: &usize| {
            let with = |next: &[usize]| [&seen[..], &[*reading], next].concat();
            let goes_on = match tokens.get(at + 1) {
                Some(&next) => readings(next)
                    .iter()
                    .any(|&next| Reference::new(grammar, &with(&[next])).is_viable()),
                None => Reference::new(grammar, &with(&[])).accepts(),
            };
            (goes_on, Reference::new(grammar, &with(&[])).is_viable())
        };
        // Of two readings that last as long, the keyword wins.
        let reading = match readings(token)[..] {
            [keyword, identifier] if lasts(&keyword) >= lasts(&identifier) => keyword,
            [.., only] => only,
            [] => unreachable!(),
        };
        seen.push(reading);
    }
    seen
}

#[test]
fn random_grammars_agree_with_the_engine_and_the_reference() {
    let (mut accepted, mut rejected) = (0, 0);
    for parser in PARSERS {
        let Some((flavour, seed)) = parser.origin.filter(|it| !it.0.is_operational()) else {
            continue;
        };
        let (grammar, checked) = (Grammar::new(flavour, seed), check(parser.grammar));
        let engine = engine(&checked);
        for tokens in inputs(&grammar, seed) {
            let words: Vec<_> = tokens.iter().map(|&token| TOKENS[token].1).collect();
            let input = words.join(" ");
            let context = format!("{}\non `{input}`", parser.grammar);
            let (verdict, _) = parser.generated(&input);
            assert_eq!(verdict, engine(&input), "{context}");
            // Limits and `!` take sentences away, which the reference knows nothing of.
            if flavour == Flavour::Directed {
                continue;
            }
            let tokens = classify(&grammar, parser.grammar, &tokens);
            let reference = Reference::new(&grammar, &tokens);
            assert_eq!(
                verdict.diagnostics.is_empty(),
                reference.accepts(),
                "{context}"
            );
            if let Some(error) = verdict.diagnostics.first() {
                let (fine, expected) = first_error(&grammar, &tokens);
                let offset = words[..fine]
                    .iter()
                    .map(|word| word.len() + 1)
                    .sum::<usize>()
                    .min(input.len());
                let listed: BTreeSet<_> = error.expected.iter().cloned().collect();
                assert_eq!(error.place.start, offset, "{context}");
                // Another token here might have given a soft keyword before it its other reading.
                if flavour == Flavour::SoftKeywords {
                    assert!(listed.is_superset(&expected), "{context}\n{listed:?}");
                } else {
                    assert_eq!(listed, expected, "{context}");
                }
                rejected += 1;
            } else if flavour != Flavour::Precedence {
                assert_eq!(verdict.sexp, reference.tree(&words), "{context}");
                accepted += 1;
            }
        }
    }
    assert!(
        accepted > 100 && rejected > 100,
        "the inputs are lopsided: {accepted} to {rejected}"
    );
}

#[test]
fn modes_layout_trials_and_predicates_do_what_the_manual_says() {
    let mut verdicts = std::collections::BTreeMap::new();
    for parser in PARSERS {
        let Some((flavour, seed)) = parser.origin.filter(|it| it.0.is_operational()) else {
            continue;
        };
        let (grammar, checked) = (Grammar::new(flavour, seed), check(parser.grammar));
        let (engine, scanner, mut random) =
            (engine(&checked), Scanner::new(&grammar), Random(seed));
        for tokens in inputs(&grammar, seed) {
            let input = grammar.spell(&tokens, &mut random);
            let context = format!("{}\non {input:?}", parser.grammar);
            let (verdict, output) = parser.generated(&input);
            // The engine alone can only guess at predicates.
            if flavour != Flavour::Predicates {
                assert_eq!(verdict, engine(&input), "{context}");
            }
            let first_error = verdict.diagnostics.first().map(|error| error.place.start);
            let result = first_error.map_or(Ok(verdict.sexp), Err);
            *verdicts
                .entry((format!("{flavour:?}"), result.is_ok()))
                .or_insert(0) += 1;
            let mut wanted = descent::parse(&grammar, &scanner, &input);
            // After a start that is parsed once, an error can be seen before a way's actions run.
            if result.is_err() && is_factored(&checked) && wanted.output.starts_with(&output) {
                wanted.output.truncate(output.len());
            }
            assert_eq!(descent::Descent { result, output }, wanted, "{context}");
        }
    }
    assert!(
        verdicts.len() == 8 && verdicts.values().all(|&count| count >= 10),
        "the inputs are lopsided: {verdicts:?}"
    );
}

fn is_factored(checked: &Checked) -> bool {
    checked.factored().0.groups.len() > checked.grammar.groups.len()
}

/// The tokens that the engine takes, those that it invents among them.
fn repaired(checked: &Checked, input: &str) -> Vec<usize> {
    let engine = Interpreter::new(checked, Tracing::default()).unwrap();
    let mut tokens = Vec::new();
    let (_, mending) = engine.mend(input, Options::new());
    engine.steps(
        input,
        Options::new(),
        &mending,
        0..usize::MAX,
        &mut |step| {
            if let Step::Take {
                token: token @ 1.., ..
            } = step
            {
                let name = checked.grammar.token(token).written();
                tokens.push(TOKENS.iter().position(|it| it.0 == name).expect(&name));
            }
        },
    );
    tokens
}

#[test]
fn under_repair_the_actions_run_once_on_a_sentence() {
    let (mut mended, mut dead_ends) = (0, 0);
    for parser in PARSERS {
        // A predicate may lead elsewhere on the repaired input, and a limit may end the parse.
        let is_free = |it: &(_, _)| !matches!(it.0, Flavour::Predicates | Flavour::Directed);
        let Some((flavour, seed)) = parser.origin.filter(is_free) else {
            continue;
        };
        let (grammar, checked) = (Grammar::new(flavour, seed), check(parser.grammar));
        // A trial can take every ending of a rule from it. And a random `EOLN_AFTER` can put a
        // line end where the rules have none.
        let has_dead_ends = checked.diagnostics.iter().any(|it| it.code == "shadowed")
            || parser.grammar.contains("EOLN_AFTER");
        for tokens in inputs(&grammar, seed).into_iter().step_by(2) {
            let input = grammar.spell(&tokens, &mut Random(seed));
            let context = format!("{}\non {input:?}", parser.grammar);
            let (verdict, output, has_value) = (parser.parse)(&input, Options::new().repair(true));
            if has_dead_ends && !has_value && !verdict.diagnostics.is_empty() {
                dead_ends += 1;
                continue;
            }
            assert!(has_value, "{context}");
            if verdict.diagnostics.is_empty() {
                assert_eq!((verdict, output), parser.generated(&input), "{context}");
                continue;
            }
            mended += 1;
            let sentence = repaired(&checked, &input);
            if flavour == Flavour::Trials {
                let words: Vec<_> = sentence.iter().map(|&token| TOKENS[token].1).collect();
                let wanted = descent::parse(&grammar, &Scanner::new(&grammar), &words.join(" "));
                assert!(wanted.result.is_ok(), "{context}\nas {words:?}");
                assert_eq!(output, wanted.output, "{context}\nas {words:?}");
            } else if !flavour.is_operational() {
                assert!(Reference::new(&grammar, &sentence).accepts(), "{context}");
            }
        }
    }
    assert!(
        mended > 200 + 20 * dead_ends,
        "{mended} inputs were mended, and {dead_ends} not"
    );
}

#[test]
fn factoring_changes_no_tree_and_no_first_error() {
    let with_trials = [Flavour::Trials, Flavour::Modes, Flavour::Layout];
    assert_factoring_keeps_results(&with_trials, "~");
    assert_factoring_keeps_results(&[Flavour::Lookahead], "LOOKAHEAD");
}

#[test]
fn lookahead_is_not_factored_in_a_wide_rule_or_a_large_grammar() {
    let is_factored_with = |pairs, brackets| {
        let pairs: Vec<_> = (0..pairs)
            .map(|n| format!("'k{n}' 'a' | 'k{n}' 'b'"))
            .collect();
        let (pairs, brackets) = (pairs.join(" | "), "[ 'x' ] 'y' ".repeat(brackets));
        let checked = check(&format!(
            "LOOKAHEAD(2) s ::= {brackets} t . t ::= {pairs} ."
        ));
        assert!(!checked.has_errors(), "{:?}", checked.diagnostics);
        is_factored(&checked)
    };
    assert!(is_factored_with(32, 100));
    assert!(!is_factored_with(33, 100));
    assert!(!is_factored_with(1, 2_000));
}

fn assert_factoring_keeps_results(flavours: &[Flavour], mark: &str) {
    let grammars = (0..).map(|seed| (seed, flavours[usize::from(seed) % flavours.len()]));
    let factored = grammars.filter_map(|(seed, flavour): (u16, _)| {
        let grammar = Grammar::new(flavour, seed.into());
        let text = grammar.text();
        let checked = (text.contains(mark) && is_deterministic(&text)).then(|| check(&text))?;
        is_factored(&checked).then_some((seed.into(), grammar, checked))
    });
    for (seed, grammar, checked) in factored.take(30) {
        let engines = [Interpreter::new, Interpreter::as_written]
            .map(|engine| engine(&checked, Tracing::default()).unwrap());
        for tokens in inputs(&grammar, seed) {
            let input = grammar.spell(&tokens, &mut Random(seed));
            let [factored, as_written] = engines.each_ref().map(|engine| {
                engine.parse(&input, Options::new(), true, |outcome| {
                    match outcome.diagnostics.first() {
                        Some(error) => Err((error.place.start, error.message.clone())),
                        None => Ok(outcome.tree.unwrap().display(TreeFormat::Json).to_string()),
                    }
                })
            });
            assert_eq!(factored, as_written, "{}\non {input:?}", grammar.text());
        }
    }
}

fn cases(name: &str) -> Vec<Value> {
    let text = std::fs::read_to_string(format!("../cases/{name}.jsonl")).unwrap();
    text.lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect()
}

fn assert_case(case: &Value, parse: &dyn Fn(&str) -> Verdict) {
    for wanted in case["inputs"].as_array().unwrap() {
        let Verdict {
            sexp, diagnostics, ..
        } = parse(wanted["input"].as_str().unwrap());
        let context = format!(
            "{}\n{wanted}\n{diagnostics:#?}",
            case["grammar"].as_str().unwrap()
        );
        if let Some(tree) = wanted["tree"].as_str() {
            assert_eq!((sexp.as_str(), diagnostics.len()), (tree, 0), "{context}");
            continue;
        }
        assert_eq!(
            diagnostics.first().map(|error| error.place.start as u64),
            wanted["error_offset"].as_u64(),
            "{context}"
        );
        if let Some(expected) = wanted["expected"].as_array() {
            let expected: BTreeSet<_> = expected.iter().filter_map(Value::as_str).collect();
            assert_eq!(
                diagnostics[0]
                    .expected
                    .iter()
                    .map(String::as_str)
                    .collect::<BTreeSet<_>>(),
                expected,
                "{context}"
            );
        }
        assert!(
            wanted["errors"]
                .as_u64()
                .is_none_or(|count| count == diagnostics.len() as u64),
            "{context}"
        );
    }
}

#[test]
fn stored_cases_hold_for_both_back_ends() {
    let compiled = PARSERS.iter().filter(|parser| parser.origin.is_none());
    for (case, parser) in ["scanner", "extensions", "corners", "modes", "trials"]
        .map(cases)
        .concat()
        .iter()
        .zip(compiled)
    {
        let checked = check(parser.grammar);
        let engine = engine(&checked);
        assert_case(case, &engine);
        assert_case(case, &|input| parser.generated(input).0);

        // The pieces of its inputs, shuffled, find where the two scanners differ.
        let text: Vec<_> = case["inputs"]
            .as_array()
            .unwrap()
            .iter()
            .flat_map(|wanted| wanted["input"].as_str().unwrap().chars().chain(['é']))
            .collect();
        let mut random = Random(1);
        for _ in 0..100 {
            let mut piece = |_| {
                text.iter()
                    .skip(random.below(text.len()))
                    .take(1 + random.below(6))
            };
            let input: String = (0..8).flat_map(&mut piece).collect();
            assert_eq!(
                parser.generated(&input).0,
                engine(&input),
                "{}\non {input:?}",
                parser.grammar
            );
        }
    }
}

#[test]
fn stored_random_grammars_give_their_trees_and_errors() {
    let mut conflicting = 0;
    for case in cases("parses") {
        // Two of them have a conflict on a delimiter, and their results are those of `-F`.
        let reading = rdp_core::ReadOptions {
            force: true,
            ..Default::default()
        };
        let checked = rdp_core::Checked::new(
            "g.bnf".as_ref(),
            case["grammar"].as_str().unwrap().into(),
            reading,
        );
        conflicting += usize::from(!checked.analysis.conflicts.is_empty());
        assert_case(&case, &engine(&checked));
    }
    assert_eq!(conflicting, 2);
}
