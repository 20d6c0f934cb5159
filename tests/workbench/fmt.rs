//! What `rdp fmt` does with files. The layout itself is tested in `rdp-core`.

use crate::folder::Folder;

const UNTIDY: &str = "a ::= b .\nb::='é'. (* ¿ *)\n";
const TIDY: &str = "a ::= b .\nb ::= 'é' . (* ¿ *)\n";

#[test]
fn check_points_at_the_first_change_and_writes_nothing() {
    let folder = Folder::with(&[("g.bnf", UNTIDY), ("tidy.bnf", TIDY)]);
    let message = "g.bnf:2:2: error: the grammar is not laid out\n";
    let outcome = folder.run("fmt --check --message-format short g tidy", "");
    assert_eq!(outcome, (1, String::new(), message.into()));
    assert_eq!(folder.read("g.bnf"), UNTIDY.as_bytes());
    assert_eq!(folder.run("fmt --check tidy", "").0, 0);
}

#[test]
fn a_file_keeps_its_encoding() {
    let encodings: [fn(&str) -> Vec<u8>; 5] = [
        |text| text.into(),
        |text| format!("\u{FEFF}{text}").into(),
        |text| format!("{}\x1A", text.replace('\n', "\r\n")).into(),
        |text| text.chars().map(|it| u8::try_from(it).unwrap()).collect(),
        |text| {
            format!("\u{FEFF}{text}")
                .encode_utf16()
                .flat_map(u16::to_be_bytes)
                .collect()
        },
    ];
    let folder = Folder::with(&[]);
    for encode in encodings {
        folder.write("g.bnf", encode(UNTIDY));
        assert_eq!(
            folder.run("fmt g.bnf", ""),
            (0, String::new(), String::new())
        );
        assert_eq!(folder.read("g.bnf"), encode(TIDY));
    }
}

#[test]
fn a_tidy_file_is_not_written() {
    let folder = Folder::with(&[("g.bnf", TIDY)]);
    let file = std::fs::File::options()
        .write(true)
        .open(folder.path("g.bnf"))
        .unwrap();
    file.set_modified(std::time::UNIX_EPOCH).unwrap();
    assert_eq!(folder.run("fmt g", "").0, 0);
    let modified = folder.path("g.bnf").metadata().unwrap().modified().unwrap();
    assert_eq!(modified, std::time::UNIX_EPOCH);
}

#[test]
fn a_faulty_file_is_left_alone_and_the_others_are_done() {
    let folder = Folder::with(&[("bad.bnf", "a::=(b."), ("g.bnf", UNTIDY)]);
    let (status, _, errors) = folder.run("fmt bad g", "");
    assert_eq!(status, 1);
    assert!(errors.contains("bad.bnf:1:5"), "{errors}");
    assert_eq!(folder.read("bad.bnf"), b"a::=(b.");
    assert_eq!(folder.read("g.bnf"), TIDY.as_bytes());
    assert_eq!(folder.run("fmt missing bad", "").0, 2);
}

#[test]
fn a_dash_filters_standard_input() {
    let folder = Folder::with(&[]);
    assert_eq!(folder.run("fmt -", UNTIDY), (0, TIDY.into(), String::new()));
    assert_eq!(
        folder.run("fmt --check -", TIDY),
        (0, String::new(), String::new())
    );
}

#[test]
fn nesting_is_laid_out_up_to_the_limit_and_refused_past_it() {
    let nested = |depth| format!("a::={}'x'{}.", "[".repeat(depth), "]".repeat(depth));
    let folder = Folder::with(&[("deep.bnf", &nested(200)), ("deeper.bnf", &nested(5000))]);
    assert_eq!(folder.run("fmt deep", "").0, 0);
    assert_eq!(folder.run("fmt --check deep", "").0, 0);
    let (status, _, errors) = folder.run("fmt deeper", "");
    assert_eq!(status, 1);
    assert!(errors.contains("too-deep"), "{errors}");
}
