//! Three shapes of JSON document, each of about the size asked for.

use fastrand::Rng;

use crate::{filled, joined, pick};

const WORDS: &[&str] = &[
    "a",
    "the",
    "of",
    "in",
    "river",
    "signal",
    "harbour",
    "yesterday",
    "quick",
    "temperature",
    "north",
    "id",
    "name",
    "created_at",
    "is",
    "and",
    "delivery",
    "unremarkable",
    "to",
    "queue",
    "status",
    "with",
];
const RARE_WORDS: &[&str] = &[
    "naïve",
    "Größe",
    "東京",
    "🦀",
    r#"\"so\""#,
    r"\n",
    r"C:\\temp",
    r"caf\u00e9",
    r"\ud83d\ude00",
];

/// Compact outlines of map regions: nearly all numbers.
#[must_use]
pub fn numbers(bytes: usize) -> String {
    let rng = &mut Rng::with_seed(1);
    let regions = filled(bytes, ",", || {
        let outline = joined(rng.usize(3..60), ",", || {
            let (east, north) = (rng.f64() * 360.0 - 180.0, rng.f64() * 180.0 - 90.0);
            format!(
                "[{east:.digits$},{north:.digits$},{}]",
                rng.u32(..3000),
                digits = rng.usize(3..13)
            )
        });
        format!(
            r#"{{"id":{},"area":{:.4e},"outline":[{outline}]}}"#,
            rng.u32(..),
            rng.f64() * 1e9
        )
    });
    format!("[{regions}]")
}

/// Compact messages: nearly all strings, some with escapes and some beyond ASCII.
#[must_use]
pub fn strings(bytes: usize) -> String {
    let rng = &mut Rng::with_seed(2);
    let messages = filled(bytes, ",", || {
        let tags = joined(rng.usize(..4), ",", || phrase(rng, 1));
        let (from, subject, body) = (phrase(rng, 2), phrase(rng, 8), phrase(rng, 70));
        format!(
            r#"{{"from":{from},"subject":{subject},"body":{body},"tags":[{tags}],"read":{}}}"#,
            rng.bool()
        )
    });
    format!("[{messages}]")
}

/// Indented settings: small values of every kind, nested, and mostly white space.
#[must_use]
pub fn indented(bytes: usize) -> String {
    let rng = &mut Rng::with_seed(3);
    format!("[\n  {}\n]\n", filled(bytes, ",\n  ", || container(rng, 1)))
}

fn container(rng: &mut Rng, depth: usize) -> String {
    let is_object = rng.u8(..3) > 0;
    let line = format!("\n{}", "  ".repeat(depth));
    let entries = joined(rng.usize(1..8), ",", || {
        let name = if is_object {
            format!(r#""{}": "#, pick(rng, WORDS))
        } else {
            String::new()
        };
        let value = match rng.u8(..10) {
            0..3 if depth < 6 => container(rng, depth + 1),
            0..6 => phrase(rng, 3),
            6..8 => rng.i32(-100..100_000).to_string(),
            _ => pick(rng, &["true", "false", "null", "[]", "{}", "0.5"]).to_owned(),
        };
        format!("{line}  {name}{value}")
    });
    if is_object {
        format!("{{{entries}{line}}}")
    } else {
        format!("[{entries}{line}]")
    }
}

/// A string of up to `most` words.
fn phrase(rng: &mut Rng, most: usize) -> String {
    let words = joined(rng.usize(1..=most), " ", || {
        let source = if rng.u8(..50) == 0 { RARE_WORDS } else { WORDS };
        pick(rng, source).to_owned()
    });
    format!(r#""{words}""#)
}
