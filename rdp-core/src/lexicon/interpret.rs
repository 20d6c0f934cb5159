//! The scanner of `rdp parse`: a [`Lexicon`] run as it is.
#![allow(
    clippy::inline_always,
    reason = "this is the inner loop of `rdp parse`"
)]

use rdp_runtime::v1::{
    Automaton, Cursor, Delimited, Found, INVALID, Keywords, SKIPPED, Scanned, Shortcut, Slot, byte,
    has, line_end, longer, number, shortcut,
};

use super::{Lexicon, Matcher, shortcuts};
use crate::model::{Grammar, TokenId, TokenKind};

pub(crate) struct Scanner<'g> {
    lexicon: Lexicon<'g>,
    /// For each first byte: the token that it is by itself or else `INVALID`, and what scans it then.
    whole: [TokenId; 256],
    scans: [Scan<'g>; 256],
    literals: Vec<Vec<(&'g str, TokenId)>>,
    /// For each first byte that only a pattern can start, that pattern.
    only_pattern: [usize; 256],
    skips_space: bool,
    blanks: Option<Shortcut>,
    shortcuts: Vec<Vec<Option<Shortcut>>>,
    keywords: KeywordTable<'g>,
    /// For each token, what is left to do when it has won.
    endings: Vec<Ending<'g>>,
}

type Scan<'g> = fn(&Scanner<'g>, &mut Cursor<'_>, usize) -> Scanned;

enum KeywordTable<'g> {
    Exact(Keywords<Vec<Slot<'g>>, false>),
    AnyCase(Keywords<Vec<Slot<'g>>, true>),
}

enum Ending<'g> {
    Nothing,
    Number,
    Close(Delimited<'g>, TokenId),
}

impl<'g> Scanner<'g> {
    pub fn new(grammar: &'g Grammar) -> Self {
        let lexicon = Lexicon::new(grammar);
        let bytes: [u8; 256] = std::array::from_fn(|byte| byte.to_le_bytes()[0]);
        let blanks = lexicon.blanks.as_deref().unwrap_or_default();
        let is_blank = |byte| {
            blanks
                .iter()
                .any(|&(low, high)| (low..=high).contains(&byte))
        };
        let words_are_plain = lexicon
            .keywords
            .iter()
            .all(|keyword| grammar.token(keyword.1).literal().is_some());
        let scan = |byte: u8| -> Scan<'g> {
            match lexicon.matchers[usize::from(byte)][..] {
                _ if byte == 0xFF => Self::scan_end,
                _ if is_blank(byte) => Self::scan_blanks,
                [Matcher::Pattern(_)] => Self::scan_pattern,
                [
                    Matcher::Keywords {
                        or_identifier: true,
                    },
                ] if words_are_plain => Self::scan_word,
                _ => Self::scan_contest,
            }
        };
        let endings = grammar
            .numbered_tokens()
            .map(|(id, token)| match &token.kind {
                TokenKind::Integer | TokenKind::Real => Ending::Number,
                TokenKind::Delimited(form) => Ending::Close(form.borrow(), id),
                TokenKind::Comment(form) => Ending::Close(form.borrow(), SKIPPED),
                _ => Ending::Nothing,
            });
        let prepared = |dfa| {
            shortcuts(dfa)
                .into_iter()
                .map(|state| state.and_then(|(class, inside)| shortcut(class, inside)))
                .collect()
        };
        Self {
            whole: bytes.map(|byte| lexicon.whole_token(grammar, byte).unwrap_or(INVALID)),
            scans: bytes.map(scan),
            literals: bytes.map(|byte| lexicon.literals_at(byte).collect()).into(),
            only_pattern: std::array::from_fn(|byte| {
                if let [Matcher::Pattern(index)] = lexicon.matchers[byte][..] {
                    index
                } else {
                    0
                }
            }),
            skips_space: is_blank(b' '),
            blanks: shortcut(
                std::array::from_fn(|index| {
                    blanks
                        .get(index)
                        .or(blanks.first())
                        .copied()
                        .unwrap_or_default()
                }),
                true,
            ),
            shortcuts: lexicon
                .patterns
                .iter()
                .map(|(pattern, _)| prepared(&pattern.dfa))
                .collect(),
            keywords: if grammar.settings.case_insensitive {
                KeywordTable::AnyCase(Keywords::collect(&lexicon.keywords))
            } else {
                KeywordTable::Exact(Keywords::collect(&lexicon.keywords))
            },
            endings: endings.collect(),
            lexicon,
        }
    }

    /// Moves `cursor` to the next token.
    #[inline(always)]
    pub fn scan(&self, cursor: &mut Cursor<'_>) {
        let at = cursor.offset();
        let at = if self.skips_space && byte(cursor.bytes(), at) == b' ' {
            at + 1
        } else {
            at
        };
        if !self.scan_at(cursor, at).is_token() {
            self.scan_on(cursor);
        }
    }

    #[inline(never)]
    fn scan_on(&self, cursor: &mut Cursor<'_>) {
        while !self.scan_at(cursor, cursor.offset()).is_token() {}
    }

    #[inline(always)]
    fn scan_at(&self, cursor: &mut Cursor<'_>, at: usize) -> Scanned {
        let first = usize::from(byte(cursor.bytes(), at));
        match self.whole[first] {
            INVALID => self.scans[first](self, cursor, at),
            token => cursor.finish_token(at, (token, at + 1)),
        }
    }

    fn scan_end(&self, cursor: &mut Cursor<'_>, _: usize) -> Scanned {
        cursor.finish_file(self.lexicon.line_end.unwrap_or(INVALID))
    }

    fn scan_blanks(&self, cursor: &mut Cursor<'_>, at: usize) -> Scanned {
        let end = self
            .blanks
            .as_ref()
            .map_or(at + 1, |blanks| blanks.run(cursor.bytes(), at + 1));
        self.scan_at(cursor, end)
    }

    fn scan_pattern(&self, cursor: &mut Cursor<'_>, at: usize) -> Scanned {
        let found = self.pattern(
            self.only_pattern[usize::from(cursor.bytes()[at])],
            cursor,
            at,
        );
        cursor.finish(at, found)
    }

    fn scan_word(&self, cursor: &mut Cursor<'_>, at: usize) -> Scanned {
        let found = self.word(cursor, at, true);
        cursor.finish(at, found)
    }

    /// The general case, of which the others are the commonest.
    fn scan_contest(&self, cursor: &mut Cursor<'_>, at: usize) -> Scanned {
        let (text, lexicon) = (cursor.bytes(), &self.lexicon);
        let mut found = (INVALID, at);
        for &matcher in &lexicon.matchers[usize::from(text[at])] {
            let rival = match matcher {
                Matcher::Literals => {
                    let mut literals = self.literals[usize::from(text[at])].iter();
                    let fits = |literal: &str| {
                        literal.len() == 1
                            || literal.as_bytes()[1] == byte(text, at + 1)
                                && (literal.len() == 2 || has(text, at, literal))
                    };
                    literals
                        .find(|literal| fits(literal.0))
                        .map_or((INVALID, at), |&(literal, token)| {
                            (token, at + literal.len())
                        })
                }
                Matcher::Keywords { or_identifier } => self.word(cursor, at, or_identifier),
                Matcher::Pattern(index) => self.pattern(index, cursor, at),
                Matcher::Number => number(text, at, lexicon.integer, lexicon.real),
                Matcher::LineEnd => line_end(text, at, lexicon.line_end.unwrap_or(INVALID)),
            };
            found = longer(found, rival);
        }
        let found = match self.endings.get(usize::from(found.0)) {
            Some(Ending::Number) => cursor.end_number(at, found),
            Some(Ending::Close(form, token)) => cursor.close(at, (*token, found.1), form),
            _ => found,
        };
        cursor.finish(at, found)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn word(&self, cursor: &mut Cursor<'_>, at: usize, or_identifier: bool) -> Found {
        let (identifier, end) = self.pattern(self.lexicon.word, cursor, at);
        let word = (if or_identifier { identifier } else { INVALID }, end);
        match &self.keywords {
            KeywordTable::Exact(keywords) => keywords.find(cursor.bytes(), at, word),
            KeywordTable::AnyCase(keywords) => keywords.find(cursor.bytes(), at, word),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pattern(&self, index: usize, cursor: &mut Cursor<'_>, at: usize) -> Found {
        let (pattern, token) = self.lexicon.patterns[index];
        let dfa = &pattern.dfa;
        let (columns, shortcuts) = (&*dfa.columns, &self.shortcuts[index][..]);
        Automaton {
            id: index,
            columns,
            width: dfa.width,
            next: &dfa.next,
            first_accepting: dfa.first_accepting,
            shortcuts,
        }
        .run(cursor, at, token)
    }
}
