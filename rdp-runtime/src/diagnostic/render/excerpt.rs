//! A source line made fit for a terminal: tabs expanded, controls escaped, and cut to a window.

use std::ops::Range;
use std::string::{String, ToString};
use std::vec::Vec;

use unicode_width::UnicodeWidthChar;

use crate::{Location, Printable};

/// The most columns of a line that are shown.
const WINDOW: usize = 120;
const MAX_TAB_WIDTH: usize = 32;
const CUT: &str = "...";

/// The part of a line around one place.
pub(super) struct Excerpt {
    pub text: String,
    /// For each character shown, and for their end: the offset in the file and that in `text`.
    offsets: Vec<(usize, usize)>,
    reaches_line_end: bool,
}

/// One character of the source, as it is shown.
struct Cell {
    offset: usize,
    text: String,
    columns: Range<usize>,
}

impl Excerpt {
    pub fn around(place: &Location, tab_width: usize) -> Self {
        let cells = cells(place, tab_width.clamp(1, MAX_TAB_WIDTH));
        let caret = cells.partition_point(|cell| cell.offset < place.start);
        let width = cells.last().map_or(0, |cell| cell.columns.end);
        let caret_column = cells.get(caret).map_or(width, |cell| cell.columns.start);
        let left = caret_column
            .saturating_sub(WINDOW / 2)
            .min(width.saturating_sub(WINDOW));
        let first = cells.partition_point(|cell| cell.columns.start < left);
        let after = cells.partition_point(|cell| cell.columns.end <= left + WINDOW);

        let reaches_line_start = first == 0 && caret + 1 >= place.column;
        let reaches_line_end = after == cells.len() && !place.line_continues;
        let mut text = String::from(if reaches_line_start { "" } else { CUT });
        let mut offsets = Vec::new();
        for cell in &cells[first..after] {
            offsets.push((cell.offset, text.len()));
            text.push_str(&cell.text);
        }
        let excerpt_end = place.excerpt_start + place.excerpt.len();
        offsets.push((
            cells.get(after).map_or(excerpt_end, |cell| cell.offset),
            text.len(),
        ));
        // The space is for a caret after the last character to stand under.
        text.push_str(if reaches_line_end { " " } else { CUT });
        Self {
            text,
            offsets,
            reaches_line_end,
        }
    }

    /// Whether the start of `place`, which is on the same line, is in the window.
    pub fn shows(&self, place: &Location) -> bool {
        let before = self
            .offsets
            .partition_point(|&(offset, _)| offset <= place.start);
        before > 0 && (before < self.offsets.len() || self.reaches_line_end)
    }

    /// The part of `text` that shows `place`, as far as the window goes.
    pub fn range(&self, place: &Location) -> Range<usize> {
        let shown = |target| {
            let index = self.offsets.partition_point(|&(offset, _)| offset < target);
            self.offsets[index.min(self.offsets.len() - 1)].1
        };
        shown(place.start)..shown(place.end.max(place.start))
    }
}

fn cells(place: &Location, tab_width: usize) -> Vec<Cell> {
    let mut column = 0;
    let cell = |(at, character): (usize, char)| {
        let text = match character {
            '\t' => " ".repeat(tab_width - column % tab_width),
            _ => Printable(character.encode_utf8(&mut [0; 4])).to_string(),
        };
        let start = column;
        column += text.chars().filter_map(char::width).sum::<usize>();
        Cell {
            offset: place.excerpt_start + at,
            text,
            columns: start..column,
        }
    };
    place.excerpt.char_indices().map(cell).collect()
}
