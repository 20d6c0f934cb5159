//! The scanner of `rdp parse`: a [`Lexicon`] run as it is.
#![allow(
    clippy::inline_always,
    reason = "this is the inner loop of `rdp parse`"
)]

use rdp_runtime::v2::{
    self as rdp, ByteSet, Cursor, Found, INVALID, Keywords, Layout, LineEnds, SKIPPED, Scanned,
    Shortcut, Slot, byte, has, longer,
};

use super::{
    ByteClass, Ending, Lexicon, Matcher, ModeLexicon, Regex, WORD, first_bytes, shortcuts,
};
use crate::analyse::Modes;
use crate::model::{Anchor, Closers, Grammar, GroupPlace, TokenId};

pub(crate) struct Scanner<'g> {
    grammar: &'g Grammar,
    /// Each with the shortcuts of its states.
    regexes: Vec<(Regex<'g>, Vec<Option<Shortcut>>)>,
    modes: Vec<Mode<'g>>,
    layout: Layout,
    line_ends_after: Vec<TokenId>,
    /// By token.
    endings: Vec<Option<Ending<'g>>>,
    /// By token: its closers and the class of their first bytes, if they have no `$1`.
    fixed_closers: Vec<(Vec<&'g str>, ByteClass)>,
}

struct Mode<'g> {
    lexicon: ModeLexicon<'g>,
    /// For each first byte: the token that it is by itself or else `INVALID`, and what scans it then.
    whole: [TokenId; 256],
    scans: [Scan<'g>; 256],
    literals: Vec<Vec<(&'g str, TokenId)>>,
    /// For each first byte that only a regex can start, that regex.
    only_regex: [usize; 256],
    /// For each first byte, what its contest comes to before most second bytes.
    usual: Vec<Option<Box<Usual>>>,
    skips_space: bool,
    blanks: Option<Shortcut>,
    keywords: KeywordTable<'g>,
    reserved: KeywordTable<'g>,
}

struct Usual {
    matchers: Vec<Matcher>,
    /// The second bytes before which they will not do.
    unless: ByteSet,
}

type Scan<'g> = fn(&Scanner<'g>, &Mode<'g>, &mut Cursor<'_>, usize) -> Scanned;

enum KeywordTable<'g> {
    Exact(Keywords<Vec<Slot<'g>>, false>),
    AnyCase(Keywords<Vec<Slot<'g>>, true>),
}

impl<'g> KeywordTable<'g> {
    fn new(grammar: &Grammar, keywords: &[(&'g str, TokenId)]) -> Self {
        if grammar.settings.case_insensitive {
            Self::AnyCase(Keywords::collect(keywords))
        } else {
            Self::Exact(Keywords::collect(keywords))
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn find(&self, text: &[u8], at: usize, word: Found) -> Found {
        match self {
            Self::Exact(keywords) => keywords.find(text, at, word),
            Self::AnyCase(keywords) => keywords.find(text, at, word),
        }
    }
}

impl<'g> Mode<'g> {
    fn new(grammar: &'g Grammar, regexes: &[Regex<'g>], lexicon: ModeLexicon<'g>) -> Self {
        let bytes: [u8; 256] = std::array::from_fn(|byte| byte.to_le_bytes()[0]);
        let blanks = lexicon.blanks.as_deref().unwrap_or_default();
        let blank_set = ByteSet::new(blanks);
        let is_blank = |byte| blank_set.has(byte);
        let usual = |byte| {
            let (seconds, matchers) = lexicon.usual_matchers(regexes, byte)?;
            let unless = ByteSet::new(&seconds);
            Some(Box::new(Usual { matchers, unless }))
        };
        let usual = bytes.map(usual);
        let is_usually_word = |byte: u8| {
            let usual = usual[usize::from(byte)].as_ref();
            usual.is_some_and(|usual| usual.matchers == [Matcher::Word])
        };
        let is_whole = |token| token == SKIPPED || Ending::of(grammar.token(token)).is_none();
        let words_are_whole = lexicon.reserved.iter().all(|word| is_whole(word.1));
        let scan = |byte: u8| -> Scan<'g> {
            match lexicon.matchers[usize::from(byte)][..] {
                _ if byte == 0xFF => Scanner::scan_end,
                _ if is_blank(byte) => Scanner::scan_blanks,
                [Matcher::Regex(only)]
                    if regexes[only].is_plain() && is_whole(regexes[only].token) =>
                {
                    Scanner::scan_regex
                }
                [Matcher::Word] if words_are_whole => Scanner::scan_word,
                _ if words_are_whole && is_usually_word(byte) => Scanner::scan_likely_word,
                [Matcher::Literals] if lexicon.literals_at(byte).all(|it| is_whole(it.1)) => {
                    Scanner::scan_literal
                }
                _ => Scanner::scan_contest,
            }
        };
        let blank_range = |index| {
            blanks
                .get(index)
                .or(blanks.first())
                .copied()
                .unwrap_or_default()
        };
        Self {
            whole: bytes.map(|byte| lexicon.whole_token(grammar, byte).unwrap_or(INVALID)),
            scans: bytes.map(scan),
            literals: bytes.map(|byte| lexicon.literals_at(byte).collect()).into(),
            only_regex: std::array::from_fn(|byte| match lexicon.matchers[byte][..] {
                [Matcher::Regex(only)] => only,
                _ => WORD,
            }),
            usual: usual.into(),
            skips_space: is_blank(b' '),
            blanks: rdp::shortcut(std::array::from_fn(blank_range), true),
            keywords: KeywordTable::new(grammar, &lexicon.keywords),
            reserved: KeywordTable::new(grammar, &lexicon.reserved),
            lexicon,
        }
    }

    /// The matchers that will do at `at`, if those are fewer than all.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn usual_at(&self, text: &[u8], at: usize) -> Option<&[Matcher]> {
        let usual = self.usual[usize::from(text[at])].as_ref()?;
        (!usual.unless.has(byte(text, at + 1))).then_some(&usual.matchers)
    }

    fn literal(&self, text: &[u8], at: usize) -> Found {
        let fits = |literal: &str| {
            literal.len() == 1
                || literal.as_bytes()[1] == byte(text, at + 1)
                    && (literal.len() == 2 || has(text, at, literal))
        };
        let mut literals = self.literals[usize::from(text[at])].iter();
        literals
            .find(|literal| fits(literal.0))
            .map_or((INVALID, at), |&(literal, token)| {
                (token, at + literal.len())
            })
    }
}

impl<'g> Scanner<'g> {
    pub fn new(grammar: &'g Grammar, modes: &'g Modes) -> Self {
        let Lexicon {
            regexes,
            modes,
            layout: [line_end, indent, dedent],
        } = Lexicon::new(grammar, modes);
        let with_shortcuts = |regex: Regex<'g>| {
            let states = shortcuts(regex.dfa.scanned()).into_iter();
            let states =
                states.map(|state| state.and_then(|(class, inside)| rdp::shortcut(class, inside)));
            (regex, states.collect())
        };
        let endings: Vec<_> = grammar.tokens.iter().map(Ending::of).collect();
        let fixed = |ending: &Option<Ending<'g>>| match *ending {
            Some(Ending::Closers(closers @ Closers { group: None, .. })) => {
                let texts = closers.pieces.iter().map(|pieces| pieces[0].as_str());
                (texts.collect(), first_bytes(closers))
            }
            _ => Default::default(),
        };
        Self {
            grammar,
            modes: modes
                .into_iter()
                .map(|mode| Mode::new(grammar, &regexes, mode))
                .collect(),
            regexes: regexes.into_iter().map(with_shortcuts).collect(),
            layout: Layout::new(line_end, indent, dedent, grammar.settings.tab_width),
            line_ends_after: grammar.settings.line_ends_after.iter().collect(),
            fixed_closers: endings.iter().map(fixed).collect(),
            endings,
        }
    }

    /// Moves `cursor` to the next token, in the mode in force.
    #[inline(always)]
    pub fn scan(&self, cursor: &mut Cursor<'_>) {
        let mode = &self.modes[usize::from(cursor.mode())];
        if mode.lexicon.has_layout || !self.line_ends_after.is_empty() {
            self.scan_in_lines(mode, cursor);
        } else {
            self.scan_text(mode, cursor);
        }
    }

    #[inline(never)]
    fn scan_in_lines(&self, mode: &Mode<'g>, cursor: &mut Cursor<'_>) {
        if !self.line_ends_after.is_empty() {
            let mut line_ends = self.modes.iter().map(|mode| mode.lexicon.line_end);
            let line_end = line_ends.find(|&token| token != INVALID).unwrap_or(SKIPPED);
            LineEnds::new(line_end, &[]).resume(cursor);
        }
        if mode.lexicon.has_layout {
            self.layout
                .scan(cursor, |cursor| self.scan_text(mode, cursor));
        } else {
            self.scan_text(mode, cursor);
        }
    }

    #[inline(always)]
    fn scan_text(&self, mode: &Mode<'g>, cursor: &mut Cursor<'_>) {
        let at = cursor.offset();
        let at = at + usize::from(mode.skips_space && byte(cursor.bytes(), at) == b' ');
        if !self.scan_at(mode, cursor, at).is_token() {
            self.scan_on(mode, cursor);
        }
    }

    #[inline(never)]
    fn scan_on(&self, mode: &Mode<'g>, cursor: &mut Cursor<'_>) {
        while !self.scan_at(mode, cursor, cursor.offset()).is_token() {}
    }

    #[inline(always)]
    fn scan_at(&self, mode: &Mode<'g>, cursor: &mut Cursor<'_>, at: usize) -> Scanned {
        let first = usize::from(byte(cursor.bytes(), at));
        match mode.whole[first] {
            INVALID => mode.scans[first](self, mode, cursor, at),
            token => cursor.finish_token(at, (token, at + 1)),
        }
    }

    fn line_ends(&self, mode: &Mode<'g>) -> Option<LineEnds<'_>> {
        let ModeLexicon {
            line_end,
            filters_line_ends,
            ..
        } = mode.lexicon;
        filters_line_ends.then(|| LineEnds::new(line_end, &self.line_ends_after))
    }

    fn scan_end(&self, mode: &Mode<'g>, cursor: &mut Cursor<'_>, _: usize) -> Scanned {
        let line_ends = self.line_ends(mode);
        cursor.finish_file(line_ends.map_or(mode.lexicon.line_end, |it| it.token(cursor)))
    }

    fn scan_blanks(&self, mode: &Mode<'g>, cursor: &mut Cursor<'_>, at: usize) -> Scanned {
        let blanks = mode.blanks.as_ref();
        let end = blanks.map_or(at + 1, |blanks| blanks.run(cursor.bytes(), at + 1));
        self.scan_at(mode, cursor, end)
    }

    fn scan_regex(&self, mode: &Mode<'g>, cursor: &mut Cursor<'_>, at: usize) -> Scanned {
        let found = self.run(mode.only_regex[usize::from(cursor.bytes()[at])], cursor, at);
        cursor.finish(at, found)
    }

    fn scan_word(&self, mode: &Mode<'g>, cursor: &mut Cursor<'_>, at: usize) -> Scanned {
        let found = mode
            .reserved
            .find(cursor.bytes(), at, self.run(WORD, cursor, at));
        cursor.finish(at, found)
    }

    fn scan_likely_word(&self, mode: &Mode<'g>, cursor: &mut Cursor<'_>, at: usize) -> Scanned {
        match mode.usual_at(cursor.bytes(), at) {
            Some(_) => self.scan_word(mode, cursor, at),
            None => self.scan_contest(mode, cursor, at),
        }
    }

    #[expect(clippy::unused_self, reason = "it is a `Scan`")]
    fn scan_literal(&self, mode: &Mode<'g>, cursor: &mut Cursor<'_>, at: usize) -> Scanned {
        cursor.finish(at, mode.literal(cursor.bytes(), at))
    }

    /// The general case, of which the others are the commonest.
    fn scan_contest(&self, mode: &Mode<'g>, cursor: &mut Cursor<'_>, at: usize) -> Scanned {
        let (text, lexicon) = (cursor.bytes(), &mode.lexicon);
        let mut found = (INVALID, at);
        let all = &lexicon.matchers[usize::from(text[at])];
        for &matcher in mode.usual_at(text, at).unwrap_or(all) {
            let rival = match matcher {
                Matcher::Literals => mode.literal(text, at),
                Matcher::Keywords => {
                    mode.keywords
                        .find(text, at, (INVALID, self.run(WORD, cursor, at).1))
                }
                Matcher::Word => mode.reserved.find(text, at, self.run(WORD, cursor, at)),
                Matcher::Unreserved => {
                    let word = self.run(WORD, cursor, at);
                    rdp::unless_reserved(word, mode.reserved.find(text, at, word))
                }
                Matcher::Regex(index) => self.regex(index, cursor, at),
                Matcher::Number => rdp::number(text, at, lexicon.integer, lexicon.real),
                Matcher::LineEnd => match self.line_ends(mode) {
                    Some(line_ends) => line_ends.find(cursor, at),
                    None => rdp::line_end(text, at, lexicon.line_end),
                },
            };
            found = longer(found, rival);
        }
        match self.endings.get(usize::from(found.0)) {
            Some(&Some(ending)) => self.end(mode, cursor, at, found, ending),
            _ => cursor.finish(at, found),
        }
    }

    fn end(
        &self,
        mode: &Mode<'g>,
        cursor: &mut Cursor<'_>,
        at: usize,
        mut found: Found,
        mut ending: Ending<'g>,
    ) -> Scanned {
        let mut overlaps = mode.lexicon.overlaps_of(found.0);
        if let Some(overlap) = overlaps.find(|it| has(cursor.bytes(), at, &it.text)) {
            found = (overlap.comment, at + overlap.opener);
            ending = self.endings[usize::from(found.0)].unwrap_or(ending);
        }
        let is_skipped = self.grammar.token(found.0).is_skipped();
        let opener = (if is_skipped { SKIPPED } else { found.0 }, found.1);
        let whole = match ending {
            Ending::Number => cursor.end_number(at, found),
            Ending::Delimited(form) => cursor.close(at, opener, &form.borrow()),
            Ending::Closers(closers) => self.close(cursor, at, opener, (found.0, closers)),
        };
        let (at, whole) = match self.line_ends(mode) {
            Some(line_ends) => line_ends.in_comment(cursor, at, whole),
            None => (at, whole),
        };
        cursor.finish(at, whole)
    }

    fn close(
        &self,
        cursor: &mut Cursor<'_>,
        at: usize,
        opener: Found,
        (token, closers): (TokenId, &Closers),
    ) -> Found {
        let automata;
        let group = match &closers.group {
            None => {
                let (texts, first_bytes) = &self.fixed_closers[usize::from(token)];
                return cursor.close_by(
                    at,
                    opener,
                    &rdp::Closers::fixed(token, texts, first_bytes),
                );
            }
            Some(GroupPlace::Inside(before, after)) => rdp::Group::Inside(*before, *after),
            Some(GroupPlace::Between(parts)) => {
                automata = parts.each_ref().map(|dfa| dfa.scanned().automaton(0, &[]));
                rdp::Group::Between(&automata)
            }
        };
        let pieces = closers
            .pieces
            .iter()
            .map(|pieces| pieces.iter().map(String::as_str).collect());
        let pieces: Vec<Vec<_>> = pieces.collect();
        let pieces: Vec<_> = pieces.iter().map(Vec::as_slice).collect();
        cursor.close_by(at, opener, &rdp::Closers::echoing(token, &pieces, group))
    }

    fn regex(&self, index: usize, cursor: &mut Cursor<'_>, at: usize) -> Found {
        let (text, regex) = (cursor.bytes(), &self.regexes[index].0);
        match regex.anchor {
            Some(Anchor::File) if !rdp::starts_file(text, at) => (INVALID, at),
            Some(Anchor::Line) if !rdp::starts_line(text, at) => (INVALID, at),
            _ if regex.looks => rdp::before_last(text, self.run(index, cursor, at)),
            _ => self.run(index, cursor, at),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run(&self, index: usize, cursor: &mut Cursor<'_>, at: usize) -> Found {
        let (regex, shortcuts) = &self.regexes[index];
        regex
            .dfa
            .scanned()
            .automaton(index, shortcuts)
            .run(cursor, at, regex.token)
    }
}
