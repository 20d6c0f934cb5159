//! A Markdown page, cut into prose and fenced blocks.

use std::fs;
use std::path::{Path, PathBuf};

use crate::ROOT;

pub struct Page {
    pub path: PathBuf,
    text: String,
}

/// A fenced block with the prose before it. After the last prose, the block is empty.
pub struct Block<'page> {
    pub prose: &'page str,
    pub language: &'page str,
    pub body: &'page str,
}

impl Page {
    pub fn read(path: impl AsRef<Path>) -> Self {
        let path = Path::new(ROOT).join(path);
        let text = fs::read_to_string(&path).unwrap().replace("\r\n", "\n");
        Self { path, text }
    }

    pub fn blocks(&self) -> impl Iterator<Item = Block<'_>> {
        let mut parts = self.text.split("\n```");
        std::iter::from_fn(move || {
            let prose = parts.next()?;
            let fenced = parts.next().unwrap_or_default();
            let (language, body) = fenced.split_once('\n').unwrap_or_default();
            Some(Block {
                prose,
                language,
                body,
            })
        })
    }
}

impl Block<'_> {
    /// The file that this block is, if the prose ends in its name in backticks and a colon.
    pub fn file(&self) -> Option<&str> {
        let (_, name) = self.prose.strip_suffix("`:\n")?.rsplit_once('`')?;
        Path::new(name).extension().map(|_| name)
    }
}
