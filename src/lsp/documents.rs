//! The texts that are open in the editor, and how URIs name files.

use std::collections::BTreeMap;
use std::path::{Component, Path, PathBuf};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, percent_encode};

use super::lines::Lines;
use super::protocol::{ChangeParams, OpenedDocument};

const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b'/')
    .remove(b'-')
    .remove(b'.')
    .remove(b'_')
    .remove(b'~');

/// The same for every path and URI that leads to one file, which need not exist.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct FileId(PathBuf);

impl FileId {
    pub fn of(path: &Path) -> Self {
        let real = path.ancestors().find_map(|known| {
            let rest = path.strip_prefix(known).ok()?;
            path.is_absolute()
                .then_some(known.canonicalize().ok()?.join(rest))
        });
        Self(without_dots(real.as_deref().unwrap_or(path)))
    }

    pub fn of_uri(uri: &str) -> Self {
        Self::of(&path_of(uri))
    }
}

pub struct Document {
    /// As the editor spells it.
    pub uri: String,
    pub path: PathBuf,
    pub version: Option<i64>,
    text: String,
}

impl Document {
    /// As it would be read from a file, so without DOS end marks.
    pub fn text(&self) -> &str {
        self.text.trim_end_matches('\x1A')
    }
}

#[derive(Default)]
pub struct Documents(BTreeMap<FileId, Document>);

impl Documents {
    pub fn open(&mut self, OpenedDocument { id, text }: OpenedDocument) {
        let path = path_of(&id.uri);
        self.0.insert(
            FileId::of(&path),
            Document {
                uri: id.uri,
                path,
                version: id.version,
                text,
            },
        );
    }

    pub fn change(&mut self, params: ChangeParams) {
        let id = params.text_document;
        let Some(document) = self.0.values_mut().find(|open| open.uri == id.uri) else {
            return;
        };
        document.version = id.version;
        for change in params.content_changes {
            let Some(range) = change.range else {
                document.text = change.text;
                continue;
            };
            let lines = Lines::new(std::mem::take(&mut document.text));
            let (start, end) = (lines.offset(range.start), lines.offset(range.end));
            document.text = lines.text;
            document
                .text
                .replace_range(start..end.max(start), &change.text);
        }
    }

    pub fn close(&mut self, uri: &str) {
        self.0.retain(|_, open| open.uri != uri);
    }

    pub fn get(&self, id: &FileId) -> Option<&Document> {
        self.0.get(id)
    }

    pub fn iter(&self) -> impl Iterator<Item = &Document> {
        self.0.values()
    }

    /// The text that stands in for the file at `path`, if any does.
    pub fn unsaved(&self, path: &Path) -> Option<String> {
        match self.get(&FileId::of(path)) {
            Some(document) => Some(document.text().to_owned()),
            // A pipe or a device could block the server, or be its own input.
            None => (path.exists() && !path.is_file() && !path.is_dir()).then(String::new),
        }
    }

    /// The editor's own spelling if the file is open; else one that keeps the links in `path`.
    pub fn uri(&self, path: &Path) -> String {
        let (id, short) = (FileId::of(path), without_dots(path));
        match self.get(&id) {
            Some(document) => document.uri.clone(),
            None if FileId::of(&short) == id => uri_of(&short),
            None => uri_of(&id.0),
        }
    }
}

/// A URI that names no file, such as `untitled:1`, gives a relative path of one part.
pub fn path_of(uri: &str) -> PathBuf {
    let Some(rest) = uri.strip_prefix("file:") else {
        return percent_encode(uri.as_bytes(), NON_ALPHANUMERIC)
            .to_string()
            .into();
    };
    let decoded = percent_decode_str(rest).decode_utf8_lossy();
    let path = match decoded.strip_prefix("//") {
        Some(local) if local.starts_with('/') => local,
        Some(local) if local.starts_with("localhost/") => &local["localhost".len()..],
        _ => &decoded,
    };
    let has_drive = cfg!(windows) && path.starts_with('/') && path.get(2..3) == Some(":");
    path[usize::from(has_drive)..].into()
}

fn uri_of(path: &Path) -> String {
    let path = std::path::absolute(path).unwrap_or_else(|_| path.into());
    let path = path
        .to_string_lossy()
        .replace(std::path::MAIN_SEPARATOR, "/");
    let escaped = percent_encode(path.as_bytes(), ESCAPED);
    match path.as_bytes() {
        [b'/', b'/', ..] => format!("file:{escaped}"),
        [b'/', ..] => format!("file://{escaped}"),
        _ => format!("file:///{escaped}"),
    }
}

fn without_dots(path: &Path) -> PathBuf {
    let mut short = PathBuf::new();
    for part in path.components() {
        if part == Component::ParentDir && short.file_name().is_some() {
            short.pop();
        } else {
            short.push(part);
        }
    }
    short
}
