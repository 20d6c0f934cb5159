//! The JSON parser, as a library and as a program.

use std::borrow::Cow;
use std::process::{Command, Output};

use json::Value;

fn decoded(source: &str) -> Cow<'_, str> {
    match json::parse(source) {
        Ok(Value::String(text)) => text.decode(),
        other => panic!("{source} gives {other:?}"),
    }
}

fn run(file: &str) -> Output {
    Command::new(env!("CARGO_BIN_EXE_json"))
        .args(["--message-format=short", file])
        .output()
        .unwrap()
}

#[test]
fn agrees_with_serde_json_on_every_edit_of_a_character() {
    let valid = r#"{"a": [-10.5e+2, 0, true, false, null], "b\n\u00e9": {}, "": []}"#;
    for at in 0..valid.len() {
        for new in "\"\\/{}[],:-+.01eEux' \t\r\n\0\x0c\x1f\x7f\u{a0}é"
            .chars()
            .map(String::from)
            .chain([String::new()])
        {
            for rest in [&valid[at..], &valid[at + 1..]] {
                let text = format!("{}{new}{rest}", &valid[..at]);
                let read = |text: &str| serde_json::from_str::<serde_json::Value>(text).ok();
                let ours = json::parse(&text)
                    .ok()
                    .map(|value| read(&value.to_string()));
                assert_eq!(ours, read(&text).map(Some), "{text:?}");
            }
        }
    }
}

#[test]
fn rejects_what_other_dialects_allow() {
    for text in [
        "",
        " ",
        "[1,]",
        r#"{"a":1,}"#,
        "{a:1}",
        "NaN",
        "-Infinity",
        "True",
        "0x1",
        "1 2",
        "/**/1",
        "truefalse",
    ] {
        assert!(json::parse(text).is_err(), "{text:?}");
    }
}

#[test]
fn numbers_keep_their_text() {
    for (source, float, integer) in [
        ("-0", Some(0.0), Some(0)),
        ("2.50", Some(2.5), None),
        (
            "9007199254740993",
            Some(9_007_199_254_740_992.0),
            Some(9_007_199_254_740_993),
        ),
        ("1E400", None, None),
    ] {
        let Ok(Value::Number(number)) = json::parse(source) else {
            panic!("{source}")
        };
        assert_eq!(
            (number.source(), number.to_f64(), number.to_i64()),
            (source, float, integer)
        );
    }
}

#[test]
fn strings_decode_and_borrow_when_they_can() {
    assert!(matches!(
        decoded(r#""plain 🦀""#),
        Cow::Borrowed("plain 🦀")
    ));
    assert_eq!(
        decoded(r#""\"\\\/\b\f\n\r\t\u0000\\u0041""#),
        "\"\\/\x08\x0c\n\r\t\0\\u0041"
    );
    assert_eq!(decoded(r#""🦀\uD83D\ude00""#), "🦀😀");
}

#[test]
fn unpaired_surrogates_print_as_written_and_decode_to_the_replacement() {
    let source = r#""\ud800\u0041\udc00""#;
    assert_eq!(json::parse(source).unwrap().to_string(), source);
    assert_eq!(decoded(source), "\u{fffd}A\u{fffd}");
}

#[test]
fn repeated_names_stay_and_the_last_is_found() {
    let source = r#"{"a":true,"\u0061":null}"#;
    let value = json::parse(source).unwrap();
    assert_eq!(value.to_string(), source);
    assert_eq!((value.get("a"), value.get("b")), (Some(&Value::Null), None));
}

#[test]
fn nesting_never_overflows_a_small_stack() {
    let nest = || {
        for (open, close) in [("[", "]"), (r#"{"a":"#, "}")] {
            let document = |depth| format!("{}1{}", open.repeat(depth), close.repeat(depth));
            assert_eq!(
                json::parse(&document(1_000_000)).unwrap_err()[0].code,
                "too-deep"
            );

            let depths: Vec<usize> = (1..10_000).collect();
            let deepest = depths.partition_point(|&depth| json::parse(&document(depth)).is_ok());
            assert!(deepest >= 256, "{deepest}");
            let text = document(deepest);
            assert_eq!(json::parse(&text).unwrap().to_string(), text);
        }
    };
    std::thread::Builder::new()
        .stack_size(2 << 20)
        .spawn(nest)
        .unwrap()
        .join()
        .unwrap();
}

#[test]
fn the_program_prints_one_compact_line() {
    let output = run("examples/station.json");
    let expected = concat!(
        r#"{"station":"Tromsø \u2603","position":{"latitude":69.6496,"longitude":18.9560},"#,
        r#""serial":12345678901234567890123,"readings":[-4.5,-0,1e-3,null],"staffed":false,"notes":[]}"#,
        "\n"
    );
    assert_eq!(String::from_utf8(output.stdout).unwrap(), expected);
    assert!(output.status.success());
}

#[test]
fn the_program_prints_only_the_error() {
    let output = run("tests/missing_comma.json");
    let message = String::from_utf8(output.stderr).unwrap();
    assert!(
        message.starts_with("tests/missing_comma.json:3:3: error: "),
        "{message}"
    );
    assert_eq!(
        (
            output.status.code(),
            output.stdout.len(),
            message.lines().count()
        ),
        (Some(1), 0, 1)
    );
}
