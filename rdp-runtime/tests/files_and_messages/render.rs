use insta::assert_snapshot;
use rdp_runtime::render::{MessageFormat, Reporter};
use rdp_runtime::source::SourceMap;
use rdp_runtime::{Diagnostic, Span};

fn plain(format: &str) -> Reporter {
    Reporter {
        color: false,
        ..Reporter::new(format.parse().unwrap())
    }
}

fn locate(text: &str, diagnostic: Diagnostic<Span>) -> Diagnostic {
    let mut sources = SourceMap::default();
    sources.add("a.m", text);
    diagnostic.locate(&sources)
}

fn find(text: &str, part: &str) -> Span {
    let start = text.find(part).unwrap();
    Span::new(start, start + part.len())
}

fn error(span: Span) -> Diagnostic<Span> {
    Diagnostic::error("syntax", span, "wrong").with_label("here")
}

fn in_two_files() -> Diagnostic {
    let text = format!("begin\n  first\n{}  f(a b\nend", "\n".repeat(100));
    let mut sources = SourceMap::default();
    sources.add("a.m", &text);
    let base = sources.add("b.m", "int f;");
    let mut diagnostic = error(Span::at(find(&text, "a b").start + 2))
        .with_related(Span::new(base + 4, base + 5), "declared")
        .with_related(find(&text, "first"), "next line")
        .with_related(find(&text, "("), "opened")
        .with_related(find(&text, "begin\n  first"), "two lines")
        .with_note("one\n  two")
        .with_help("insert `,`")
        .with_fix(Span::at(find(&text, " b").start), ",");
    diagnostic.expected = vec!["','".into(), "EOF".into()];
    diagnostic.example = Some("f ( \"a\"".into());
    diagnostic.locate(&sources)
}

#[test]
fn places_are_grouped_by_file_and_line() {
    assert_snapshot!(plain("human").render(&in_two_files()));
}

#[test]
fn json_has_only_what_is_present() {
    let reporter = plain("json");
    let bare = reporter.render(&locate("x", error(Span::new(0, 1))));
    assert_snapshot!(
        reporter.render(&in_two_files()) + &bare + &reporter.render_failure("io", "no\nfile")
    );
}

#[test]
fn short_forms_and_failures_are_one_line() {
    assert_eq!(
        plain("short").render(&in_two_files()),
        "a.m:103:7: error: wrong\n"
    );
    assert_eq!(
        plain("short").render_failure("io", "a\x1B"),
        "error: a\\u{1b}\n"
    );
    assert_eq!(
        plain("human").render_failure("io", "full"),
        "error[io]: full\n"
    );
    assert!(
        "xml"
            .parse::<MessageFormat>()
            .unwrap_err()
            .contains("`xml`")
    );
}

#[test]
fn carets_line_up() {
    let indented = format!("{}X", " ".repeat(50));
    let texts = [
        "\ta\tX;",
        "漢字 e\u{301} X",
        "a\r\nb X\r\nc",
        "\x1B[0m\u{202E} X",
        &indented,
    ];
    let marked = texts.iter().map(|&text| (text, find(text, "X")));
    let ends =
        [("", 0), ("ab", 2), ("ab\n", 3), ("ab\r\n", 3)].map(|(text, at)| (text, Span::at(at)));
    let render = |(text, span)| plain("human").render(&locate(text, error(span)));
    assert_snapshot!(marked.chain(ends).map(render).collect::<String>());
}

#[test]
fn long_lines_and_messages_are_cut() {
    let filler = "1 + ".repeat(250_000);
    let text = format!("({filler}X {filler}Y");
    let diagnostic = Diagnostic::error("syntax", find(&text, "X"), &filler)
        .with_label(&filler)
        .with_related(Span::new(0, text.len()), "all")
        .with_related(find(&text, "Y"), "last");
    assert_snapshot!(plain("human").render(&locate(&text, diagnostic)));
}

#[test]
fn colour_adds_nothing_but_colour() {
    let colored = Reporter {
        color: true,
        ..plain("human")
    }
    .render(&in_two_files());
    let pieces = colored.split('\x1B').skip(1);
    let stripped: String = pieces
        .map(|piece| piece.split_once('m').unwrap().1)
        .collect();
    assert_eq!(stripped, plain("human").render(&in_two_files()));
}

#[test]
fn no_text_or_span_panics_or_reaches_the_terminal_raw() {
    let alphabet: Vec<_> = "a \t\0\x1B\x7F\u{9B}\u{202E}\u{200D}\u{301}漢😀\"\\\r\n"
        .chars()
        .collect();
    let mut random = crate::random(3);
    for round in 0..400 {
        // Every other text is one long line.
        let (letters, length) = [(alphabet.len(), 12), (alphabet.len() - 2, 600)][round % 2];
        let text: String = (0..random(length))
            .map(|_| alphabet[random(letters)])
            .collect();
        let mut span = || Span::new(random(text.len() + 3), random(text.len() + 3));
        let mut sources = SourceMap::default();
        sources.add(&text, &text);
        let diagnostic = Diagnostic::warning("w", span(), &text)
            .with_label(&text)
            .with_related(span(), &text)
            .with_related(span(), "")
            .with_note(&text)
            .with_help(&text)
            .locate(&sources);
        let tab_width = [0, 4, usize::MAX][round % 3];
        let forms = ["human", "short", "json"].map(|format| {
            Reporter {
                tab_width,
                ..plain(format)
            }
            .render(&diagnostic)
        });
        for form in &forms {
            assert!(form.ends_with('\n'));
            assert!(!form.contains(|c: char| c == '\u{202E}' || (c.is_control() && c != '\n')));
        }
        assert!(forms[0].contains('^'), "{}", forms[0]);
        assert_eq!(forms[1].lines().count() + forms[2].lines().count(), 2);
        let json: serde_json::Value = serde_json::from_str(&forms[2]).unwrap();
        assert_eq!(json["message"], text);
    }
}
