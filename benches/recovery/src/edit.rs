//! Random edits of one token.

use std::collections::BTreeMap;
use std::ops::Range;

use fastrand::Rng;

use crate::Language;

/// A deletion, an insertion or a replacement.
pub(crate) struct Edit<'a> {
    /// The bytes that go; none for an insertion.
    pub old: Range<usize>,
    /// The token that comes; empty for a deletion.
    pub new: &'a str,
}

/// `text` after `edits`, which are in order. Spaces keep the neighbouring tokens apart.
pub(crate) fn apply(text: &str, edits: &[Edit<'_>]) -> String {
    let mut text = text.to_owned();
    for Edit { old, new } in edits.iter().rev() {
        text.replace_range(old.clone(), &format!(" {new} "));
    }
    text
}

/// A valid file and where its tokens are.
pub(crate) struct File<'a> {
    pub name: &'a str,
    pub text: &'a str,
    pub tokens: Vec<Range<usize>>,
}

/// Draws files and edits from a language's corpus.
pub(crate) struct Editor<'a> {
    files: Vec<File<'a>>,
    /// The corpus's tokens, by kind.
    kinds: Vec<Vec<&'a str>>,
}

impl<'a> Editor<'a> {
    pub fn new(language: &'a Language) -> Self {
        let mut kinds = BTreeMap::<_, Vec<_>>::new();
        let mut files = Vec::new();
        for (name, text) in &language.corpus {
            let mut tokens = Vec::new();
            for (kind, range) in language.tokens(text) {
                kinds.entry(kind).or_default().push(&text[range.clone()]);
                tokens.push(range);
            }
            files.push(File { name, text, tokens });
        }
        Self {
            files,
            kinds: kinds.into_values().collect(),
        }
    }

    pub fn file(&self, rng: &mut Rng) -> &File<'a> {
        &self.files[rng.usize(..self.files.len())]
    }

    /// An edit at one of `tokens`. Every kind of new token is as likely as any other, so the rare
    /// keywords that upset a parse most come as often as names.
    pub fn edit(&self, rng: &mut Rng, tokens: &[Range<usize>]) -> Edit<'a> {
        let old = tokens[rng.usize(..tokens.len())].clone();
        let kind = &self.kinds[rng.usize(..self.kinds.len())];
        let new = kind[rng.usize(..kind.len())];
        match rng.u8(..3) {
            0 => Edit { old, new: "" },
            1 => Edit {
                old: old.start..old.start,
                new,
            },
            _ => Edit { old, new },
        }
    }
}
