//! The scanner of `rdp parse`: a [`Lexicon`] run as it is.

use rdp_runtime::v1::{
    Automaton, Cursor, Delimited, Found, INVALID, Keywords, SKIPPED, Shortcut, Slot, has, line_end,
    longer, number, skip_run,
};

use super::{Lexicon, Matcher, shortcuts};
use crate::model::{Grammar, TokenId, TokenKind};

pub(crate) struct Scanner<'g> {
    lexicon: Lexicon<'g>,
    /// For each first byte.
    starts: Vec<Start<'g>>,
    is_blank: [bool; 256],
    shortcuts: Vec<Vec<Option<Shortcut>>>,
    keywords: KeywordTable<'g>,
    /// For each token, what is left to do when it has won.
    endings: Vec<Ending<'g>>,
}

struct Start<'g> {
    /// The token, if this byte is always one by itself.
    whole: Option<TokenId>,
    literals: Vec<(&'g str, TokenId)>,
}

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
        let start = |byte| Start {
            whole: lexicon.whole_token(grammar, byte),
            literals: lexicon.literals_at(byte).collect(),
        };
        let endings = grammar
            .numbered_tokens()
            .map(|(id, token)| match &token.kind {
                TokenKind::Integer | TokenKind::Real => Ending::Number,
                TokenKind::Delimited(form) => Ending::Close(form.borrow(), id),
                TokenKind::Comment(form) => Ending::Close(form.borrow(), SKIPPED),
                _ => Ending::Nothing,
            });
        Self {
            starts: (0..=255).map(start).collect(),
            is_blank: std::array::from_fn(|byte| {
                lexicon
                    .blanks
                    .iter()
                    .flatten()
                    .any(|&(low, high)| (low.into()..=high.into()).contains(&byte))
            }),
            shortcuts: lexicon
                .patterns
                .iter()
                .map(|(pattern, _)| shortcuts(&pattern.dfa))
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
    pub fn scan(&self, cursor: &mut Cursor<'_>) {
        let (mut text, mut at) = (cursor.bytes(), cursor.offset());
        loop {
            let Some(&first) = text.get(at) else {
                if !cursor.next_file(self.lexicon.line_end.unwrap_or(INVALID)) {
                    return;
                }
                (text, at) = (cursor.bytes(), cursor.offset());
                continue;
            };
            if let Some(token) = self.starts[usize::from(first)].whole {
                return cursor.stop_at(at, (token, at + 1));
            }
            if self.is_blank[usize::from(first)] {
                at += 1;
                if text
                    .get(at)
                    .is_some_and(|&next| self.is_blank[usize::from(next)])
                {
                    at = skip_run(text, at, self.lexicon.blanks.as_deref().unwrap_or_default());
                }
                continue;
            }
            let mut found = (INVALID, at);
            for &matcher in &self.lexicon.matchers[usize::from(first)] {
                found = longer(found, self.run(matcher, cursor, at));
            }
            found = match self.endings.get(usize::from(found.0)) {
                Some(Ending::Number) => cursor.end_number(at, found),
                Some(Ending::Close(form, token)) => cursor.close(at, (*token, found.1), form),
                _ => found,
            };
            match found {
                (SKIPPED, end) => at = end,
                (INVALID, reached) => return cursor.reject(at, reached),
                _ => return cursor.stop_at(at, found),
            }
        }
    }

    #[inline]
    fn run(&self, matcher: Matcher, cursor: &mut Cursor<'_>, at: usize) -> Found {
        let (text, lexicon) = (cursor.bytes(), &self.lexicon);
        match matcher {
            Matcher::Literals => {
                let mut literals = self.starts[usize::from(text[at])].literals.iter();
                let found =
                    literals.find(|(literal, _)| literal.len() == 1 || has(text, at, literal));
                found.map_or((INVALID, at), |&(literal, token)| {
                    (token, at + literal.len())
                })
            }
            Matcher::Keywords { or_identifier } => {
                let (identifier, end) = self.pattern(lexicon.word, cursor, at);
                let word = (if or_identifier { identifier } else { INVALID }, end);
                match &self.keywords {
                    KeywordTable::Exact(keywords) => keywords.find(text, at, word),
                    KeywordTable::AnyCase(keywords) => keywords.find(text, at, word),
                }
            }
            Matcher::Pattern(index) => self.pattern(index, cursor, at),
            Matcher::Number => number(text, at, lexicon.integer, lexicon.real),
            Matcher::LineEnd => line_end(text, at, lexicon.line_end.unwrap_or(INVALID)),
        }
    }

    #[inline]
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
