//! `cx.include`: other files, read as if they stood in the input.
//!
//! Few parsers use this, so it is `#[inline]`: only those that do pay for compiling it.

use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::sync::atomic::{AtomicU32, Ordering};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use super::Cx;
use crate::files::{self, FileError};
use crate::{Diagnostic, Span, sorted};

/// Files that include others twice over multiply; these bounds end that quickly.
const MAX_INCLUSIONS: usize = 10_000;
const MAX_TOTAL_SIZE: usize = 1 << 30;

/// Holds the text of included files for as long as values borrow from it. Lend one to a parse
/// with [`Options::store`](super::Options::store).
#[derive(Debug, Default)]
pub struct SourceStore {
    /// Shelf `n` has room for 2ⁿ texts. Nothing is ever moved, so all can be borrowed.
    shelves: [OnceLock<Box<[OnceLock<String>]>>; 32],
    count: AtomicU32,
}

impl SourceStore {
    /// An empty store.
    #[must_use]
    #[inline]
    pub fn new() -> Self {
        Self::default()
    }

    #[inline]
    fn keep(&self, text: String) -> &str {
        let number = self.count.fetch_add(1, Ordering::Relaxed) + 1;
        let shelf = number.ilog2();
        let places = self.shelves[shelf as usize]
            .get_or_init(|| alloc::vec![OnceLock::new(); 1 << shelf].into());
        places[(number - (1 << shelf)) as usize].get_or_init(|| text)
    }
}

/// What has been included, so that every pass sees the same text at the same offsets.
#[derive(Debug, Default)]
pub(crate) struct Included {
    /// The index of each file among the texts, by the token before it, its turn there and its path.
    known: Vec<((Span, usize, PathBuf), usize)>,
    /// For each included file, the token before it.
    anchors: Vec<Span>,
}

impl Cx<'_> {
    /// Reads another file, found relative to the current one, as if it stood right after the
    /// last token matched. A file that is missing or includes itself is an error, and so is any
    /// file unless the caller has lent a [`SourceStore`], as generated programs do.
    #[inline]
    pub fn include(&mut self, path: impl AsRef<str>) {
        let anchor = self.span();
        let folder = Path::new(self.sources.name(anchor.start))
            .parent()
            .unwrap_or(Path::new(""));
        let key = (
            anchor,
            self.cursor.included_here(),
            folder.join(path.as_ref()),
        );
        let index = match sorted::get(&self.included.known, &key) {
            Some(&index) => index,
            None => match self.read_included(&key.2, anchor) {
                Ok(index) => *sorted::entry(&mut self.included.known, key, index),
                Err(message) => {
                    return self.report(Diagnostic::error("bad-include", anchor, message));
                }
            },
        };
        let (base, text) = self.texts[index];
        self.cursor.include(text, base);
        (self.scan)(&mut self.cursor);
    }

    #[inline]
    fn read_included(&mut self, path: &Path, anchor: Span) -> Result<usize, String> {
        let name = path.to_string_lossy().into_owned();
        let Some(store) = self.options.store else {
            return Err(format!(
                "cannot include `{name}`: this parse may not open files"
            ));
        };
        let mut inside = Some(anchor);
        while let Some(place) = inside {
            if files::same_file(Path::new(self.sources.name(place.start)), path) {
                return Err(format!("`{name}` includes itself"));
            }
            let file = self.texts.partition_point(|text| text.0 <= place.start) - 1;
            inside = file
                .checked_sub(self.roots)
                .map(|included| self.included.anchors[included]);
        }
        let total_size = self
            .texts
            .last()
            .map_or(0, |(base, text)| base + text.len());
        if self.included.anchors.len() >= MAX_INCLUSIONS || total_size > MAX_TOTAL_SIZE {
            return Err(format!(
                "cannot include `{name}`: the limit is {MAX_INCLUSIONS} files and 1 GiB in all"
            ));
        }
        let decoded = files::read(path).map_err(|error| match error {
            FileError::Content(diagnostic) => {
                format!("cannot include `{name}`: {}", diagnostic.message)
            }
            error @ FileError::Io { .. } => format!("{error}"),
        })?;
        if let Some(warning) = decoded.warning(&name) {
            self.report(Diagnostic::warning(
                warning.code,
                anchor,
                format!("`{name}`: {}", warning.message),
            ));
        }
        let text = store.keep(decoded.text);
        self.texts.push((self.sources.add(name, text), text));
        self.included.anchors.push(anchor);
        Ok(self.texts.len() - 1)
    }
}
