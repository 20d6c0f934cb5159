//! A diagnostic as rustc would print it.
//!
//! annotate-snippets draws the title, each source line with its labels, and each note. The frame
//! around them is drawn here: the library needs a file's whole text to join lines under one header,
//! and would count the header's column after tabs were expanded.

use std::string::{String, ToString};
use std::vec::Vec;
use std::{format, iter, vec};

use annotate_snippets::renderer::{DEFAULT_LINE_NUM_STYLE, Style};
use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use super::excerpt::Excerpt;
use super::{MAX_MESSAGE, Reporter, one_line};
use crate::{Diagnostic, Location, Printable, Severity};

const MAX_LABEL: usize = 200;
const MAX_RELATED: usize = 30;
const MAX_NOTE_LINES: usize = 60;

/// Wider than any excerpt with its label, so that the library cuts nothing again.
const UNLIMITED_WIDTH: usize = 10_000;

pub(super) fn diagnostic(reporter: &Reporter, diagnostic: &Diagnostic) -> String {
    let lines = source_lines(diagnostic, reporter.tab_width);
    let mut page = Page::new(
        reporter,
        diagnostic.severity,
        diagnostic.code,
        &diagnostic.message,
    );
    page.gutter = lines
        .iter()
        .map(|line| digits(line.place.line))
        .max()
        .unwrap_or(1);
    for (index, file) in lines
        .chunk_by(|a, b| a.place.file == b.place.file)
        .enumerate()
    {
        if index == 0 {
            page.header("-->", &diagnostic.place);
        } else {
            page.bar();
            page.header(":::", file[0].place);
        }
        page.source_lines(file);
    }

    let hidden = diagnostic.related.len().saturating_sub(MAX_RELATED);
    let hidden = (hidden > 0).then(|| format!("further places not shown: {hidden}"));
    let notes = hidden
        .iter()
        .chain(&diagnostic.notes)
        .map(|note| (Level::NOTE, note));
    let help = diagnostic.help.iter().map(|help| (Level::HELP, help));
    for (index, (level, text)) in notes.chain(help).enumerate() {
        if index == 0 {
            page.bar();
        }
        page.note(level, text);
    }
    page.text
}

pub(super) fn failure(reporter: &Reporter, code: &str, message: &str) -> String {
    Page::new(reporter, Severity::Error, code, message).text
}

/// A line of source, or a window on a long one, with the marks under it.
struct SourceLine<'a> {
    /// The place that the excerpt was cut around.
    place: &'a Location,
    excerpt: Excerpt,
    marks: Vec<(AnnotationKind, &'a Location, &'a str)>,
}

/// The lines to show: the diagnostic's own file first, and each file from top to bottom.
fn source_lines(diagnostic: &Diagnostic, tab_width: usize) -> Vec<SourceLine<'_>> {
    let own = (
        AnnotationKind::Primary,
        &diagnostic.place,
        &*diagnostic.label,
    );
    let related = (diagnostic.related.iter().take(MAX_RELATED))
        .map(|label| (AnnotationKind::Context, &label.place, &*label.message));
    let mut lines: Vec<SourceLine<'_>> = Vec::new();
    for mark @ (_, place, _) in iter::once(own).chain(related) {
        let showing = lines.iter_mut().find(|line| {
            line.place.file == place.file
                && line.place.line == place.line
                && line.excerpt.shows(place)
        });
        match showing {
            Some(line) => line.marks.push(mark),
            None => lines.push(SourceLine {
                place,
                excerpt: Excerpt::around(place, tab_width),
                marks: vec![mark],
            }),
        }
    }
    lines.sort_by_key(|&SourceLine { place, .. }| {
        (
            place.file != diagnostic.place.file,
            &place.file,
            place.start,
        )
    });
    lines
}

/// The text of one message, as it is put together.
struct Page {
    text: String,
    renderer: Renderer,
    level: Level<'static>,
    frame_style: Style,
    /// The width of the line numbers.
    gutter: usize,
}

impl Page {
    fn new(reporter: &Reporter, severity: Severity, code: &str, message: &str) -> Self {
        let (renderer, frame_style) = if reporter.color {
            (Renderer::styled(), DEFAULT_LINE_NUM_STYLE)
        } else {
            (Renderer::plain(), Style::new())
        };
        let level = match severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
        };
        let title = level
            .clone()
            .primary_title(one_line(message, MAX_MESSAGE))
            .id(code);
        Self {
            text: renderer.render(&[Group::with_title(title)]) + "\n",
            renderer: renderer.term_width(UNLIMITED_WIDTH),
            level,
            frame_style,
            gutter: 1,
        }
    }

    fn header(&mut self, arrow: &str, place: &Location) {
        let Location {
            file, line, column, ..
        } = place;
        let colon = if file.is_empty() { "" } else { ":" };
        self.frame(
            self.gutter,
            arrow,
            &format!(" {}{colon}{line}:{column}", Printable(file)),
        );
        self.bar();
    }

    fn source_lines(&mut self, lines: &[SourceLine<'_>]) {
        for (
            index,
            SourceLine {
                place,
                excerpt,
                marks,
            },
        ) in lines.iter().enumerate()
        {
            if index > 0 && lines[index - 1].place.line + 1 != place.line {
                self.frame(0, "...", "");
            }
            let marks = marks.iter().map(|&(kind, place, label)| {
                let label = (!label.is_empty()).then(|| one_line(label, MAX_LABEL));
                kind.span(excerpt.range(place)).label(label)
            });
            let snippet = Snippet::source(&excerpt.text)
                .line_start(place.line)
                .annotations(marks);
            let drawn = self
                .renderer
                .render(&[Group::with_level(self.level.clone()).element(snippet)]);
            // The library opens every snippet with a bar.
            for row in drawn.lines().skip(1) {
                self.row(self.gutter - digits(place.line), row);
            }
        }
    }

    fn note(&mut self, level: Level<'_>, text: &str) {
        let mut rest = text.lines();
        let shown = rest.by_ref().take(MAX_NOTE_LINES);
        let mut lines: Vec<_> = shown.map(|line| one_line(line, MAX_MESSAGE)).collect();
        lines.extend(rest.next().map(|_| "...".to_string()));
        let group = Group::with_level(self.level.clone()).element(level.message(lines.join("\n")));
        for row in self.renderer.render(&[group]).lines() {
            self.row(self.gutter, row);
        }
    }

    fn bar(&mut self) {
        self.frame(self.gutter + 1, "|", "");
    }

    fn frame(&mut self, indent: usize, sign: &str, rest: &str) {
        let style = self.frame_style;
        self.row(indent, &format!("{style}{sign}{style:#}{rest}"));
    }

    fn row(&mut self, indent: usize, row: &str) {
        self.text
            .push_str(format!("{:indent$}{row}", "").trim_end());
        self.text.push('\n');
    }
}

fn digits(number: usize) -> usize {
    number.max(1).ilog10() as usize + 1
}
