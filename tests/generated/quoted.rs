//! Long tokens with escapes end where the regex crate says, wherever the escapes fall in a block.

use rdp_runtime::Options;
use regex::Regex;

mod parser {
    rdp_macros::include_grammar!("quoted.bnf");
}

/// Pieces that one pattern or another takes as an escape, and some that none does.
const PIECES: &str = "\\\\ \\\" \\n \\t \\t09 \\u00af \\u00af00af \\f000000000 \\0a \\\n\n \\N{10} \\é \
    %% %\" %n %t\"\n \\ % \\u00a \\u0g00 \\u00a0é \\ñ0000 \\N \n \t \x7f é ¢ ܜ 😀 \"";

fn patterns() -> impl Iterator<Item = &'static str> {
    let tokens = include_str!("quoted.bnf").lines();
    tokens.filter_map(|line| line.split_once(" /")?.1.strip_suffix("/)"))
}

fn scanned(text: &str) -> Option<&str> {
    let outcome = parser::parse_with(text, Options::new().prefix(true));
    outcome.into_result().ok()
}

#[test]
fn a_token_ends_where_its_regex_does() {
    let pieces: Vec<_> = PIECES.split(' ').collect();
    let mut rng = fastrand::Rng::with_seed(1);
    for pattern in patterns() {
        let opener = &pattern.trim_start_matches('\\')[..1];
        let regex = Regex::new(&format!("^{pattern}")).unwrap();
        let longest = |text: &str| regex.find(text).map(|found| found.end());
        let is_taken = |piece: &&str| {
            let text = format!("{opener}{piece}x\"");
            longest(&text).is_some_and(|end| end + 1 >= text.len())
        };
        let taken: Vec<_> = pieces.iter().copied().filter(is_taken).collect();
        let mut matches = 0;
        for _ in 0..2000 {
            let mut text = opener.to_owned();
            // Few kinds of piece make long runs of one escape, and long ways without a rare one.
            let usual = [0; 3].map(|_| taken[rng.usize(..taken.len())]);
            for _ in 0..rng.usize(..40) {
                text += &"x".repeat(rng.usize(..3) * rng.usize(..8));
                text += match rng.u8(..40) {
                    0 => pieces[rng.usize(..pieces.len())],
                    _ => usual[rng.usize(..usual.len())],
                };
            }
            text += if rng.u8(..10) == 0 { "" } else { "\"" };
            text += &" ".repeat(rng.usize(..100));
            let expected = longest(&text).map(|end| &text[..end]);
            assert_eq!(scanned(&text), expected, "{text:?} against {pattern}");
            matches += usize::from(expected.is_some());
        }
        assert!(matches > 500, "{pattern} has only {matches} matches");
    }
}
