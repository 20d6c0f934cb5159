//! The scanner: a table of first bytes, and a function for each set of matchers that compete.

use rdp_runtime::v1::{INVALID, SKIPPED, Slot};

use super::matcher::{Matcher as Code, class_literal};
use super::writer::{comment, indented};
use super::{ALLOW, Emitter};
use crate::lexicon::{Lexicon, Matcher, byte_ranges, shortcuts};
use crate::model::{TokenId, TokenKind};

/// How a pattern is matched: by a function, or else by a table, of this name.
struct Compiled<'a> {
    name: String,
    code: Option<Code<'a>>,
}

impl Emitter<'_> {
    pub(super) fn scanner(&mut self) {
        let lexicon = Lexicon::new(self.grammar);
        let patterns: Vec<_> = (0..lexicon.patterns.len())
            .map(|index| self.compile_pattern(&lexicon, index))
            .collect();
        self.out.blank();
        self.out.line("// The scanner.");
        self.out.line(ALLOW);
        self.out.open("impl RdpParser<'_, '_> {");
        self.token_constants(&lexicon);
        self.dispatch(&lexicon, &patterns);
        for (index, compiled) in patterns.iter().enumerate() {
            let used = |matcher: &Matcher| {
                *matcher == Matcher::Pattern(index)
                    || matches!(matcher, Matcher::Keywords { .. }) && index == lexicon.word
            };
            if lexicon.matchers.iter().flatten().any(used) {
                self.pattern_matcher(&lexicon, index, compiled);
            }
        }
        self.out.close("}");
    }

    fn compile_pattern<'g>(&mut self, lexicon: &Lexicon<'g>, index: usize) -> Compiled<'g> {
        let (pattern, token) = lexicon.patterns[index];
        let code = Code::new(&pattern.dfa).filter(|_| !lexicon.may_read_in_vain(index));
        let subject = self.subject(token);
        let wanted = if code.is_some() {
            format!("match_{}", subject.to_lowercase())
        } else {
            format!("{subject}_AUTOMATON")
        };
        Compiled {
            name: self.names.claim(&wanted),
            code,
        }
    }

    fn scanned_name(&self, token: TokenId) -> String {
        match token {
            SKIPPED => "rdp::SKIPPED".into(),
            INVALID => "rdp::INVALID".into(),
            token => self.token_name(token),
        }
    }

    fn token_constants(&mut self, lexicon: &Lexicon<'_>) {
        for (id, token) in self
            .grammar
            .numbered_tokens()
            .filter(|&(id, _)| id != INVALID)
        {
            let name = &self.names.tokens[usize::from(id)];
            let spelling = token
                .literal()
                .map(|_| format!(" {}", comment(&token.name)))
                .unwrap_or_default();
            self.out
                .line(format_args!("const {name}: u16 = {id};{spelling}"));
            if let Some(form) = token.form() {
                let form = format!("{:?}", form.borrow())
                    .replace(": Some(", ": ::core::option::Option::Some(")
                    .replace(": None }", ": ::core::option::Option::None }");
                self.out.line(format_args!(
                    "const {name}_FORM: rdp::Delimited<'static> = rdp::Delimited::{form};"
                ));
            }
        }
        if !lexicon.keywords.is_empty() {
            let (slots, any_case) = (
                Slot::count_for(lexicon.keywords.len()),
                self.grammar.settings.case_insensitive,
            );
            self.out.blank();
            self.out.open(format_args!("const KEYWORDS: &'static rdp::Keywords<[rdp::Slot<'static>; {slots}], {any_case}> = &rdp::Keywords::new(&["));
            let entries: Vec<_> = lexicon
                .keywords
                .iter()
                .map(|&(word, token)| format!("({word:?}, {})", self.token_name(token)))
                .collect();
            self.out.list(entries);
            self.out.close("]);");
        }
    }

    /// The table of first bytes, and a function for each contest in it.
    fn dispatch(&mut self, lexicon: &Lexicon<'_>, patterns: &[Compiled<'_>]) {
        let line_end = self.scanned_name(lexicon.line_end.unwrap_or(INVALID));
        let mut functions = vec![(
            "scan_end".to_owned(),
            format!("cursor.finish_file({line_end})"),
        )];
        let mut entries = Vec::new();
        if let Some(blanks) = &lexicon.blanks {
            let class = class_literal(blanks);
            entries.push(format!("({class}, rdp::Start::Blank(Self::scan_blanks)),"));
            functions.push((
                "scan_blanks".into(),
                format!("Self::STARTS.scan_at(cursor, text, rdp::run_of(text, at + 1, {class}))"),
            ));
        }
        let contests: Vec<_> = (0..=255)
            .map(|byte| self.contest(lexicon, patterns, byte))
            .collect();
        for (byte, contest) in (0..=255)
            .zip(&contests)
            .filter(|(byte, contest)| !contests[..usize::from(*byte)].contains(contest))
        {
            let Some(expression) = contest else { continue };
            let start = if let Some(token) = lexicon.whole_token(self.grammar, byte) {
                format!("Token({})", self.token_name(token))
            } else {
                let name = self.contest_name(lexicon, byte);
                functions.push((
                    name.clone(),
                    format!("let found = {expression};\ncursor.finish(at, found)"),
                ));
                format!("Scan(Self::{name})")
            };
            let class = class_literal(&byte_ranges(|other| {
                contests[usize::from(other)] == *contest
            }));
            entries.push(format!("({class}, rdp::Start::{start}),"));
        }
        self.out.blank();
        self.out.line("// What each first byte means.");
        self.out
            .open("const STARTS: &'static rdp::Starts = &rdp::Starts::new(&[");
        entries.push("(&[(0xFF, 0xFF)], rdp::Start::Scan(Self::scan_end)),".into());
        self.out.line(entries.join("\n"));
        self.out.close("]);");
        self.out
            .line("\n// Moves the cursor to the next token.\n#[inline]");
        self.out
            .line("fn scan(cursor: &mut rdp::Cursor<'_>) {\n    Self::STARTS.scan(cursor);\n}");
        for (name, body) in functions {
            self.out.blank();
            self.out.open(format_args!(
                "fn {name}(cursor: &mut rdp::Cursor<'_>, text: &[u8], at: usize) -> rdp::Scanned {{"
            ));
            self.out.line(body);
            self.out.close("}");
        }
    }

    /// A contest is named after the shortest literal in it, or else its first matcher.
    fn contest_name(&mut self, lexicon: &Lexicon<'_>, byte: u8) -> String {
        let token = match lexicon.matchers[usize::from(byte)][0] {
            Matcher::Literals => lexicon
                .literals_at(byte)
                .last()
                .map_or(INVALID, |literal| literal.1),
            Matcher::Keywords { .. } => INVALID,
            Matcher::Pattern(index) => lexicon.patterns[index].1,
            Matcher::Number => return self.names.claim("scan_number"),
            Matcher::LineEnd => return self.names.claim("scan_line_end"),
        };
        self.names
            .claim(&format!("scan_{}", self.subject(token).to_lowercase()))
    }

    /// What to call the things that match `token`.
    fn subject(&self, token: TokenId) -> &str {
        match token {
            SKIPPED => "SKIP",
            INVALID => "WORD",
            token => &self.names.tokens[usize::from(token)],
        }
    }

    /// The expression for the token that starts with `byte`, if any can.
    fn contest(
        &self,
        lexicon: &Lexicon<'_>,
        patterns: &[Compiled<'_>],
        byte: u8,
    ) -> Option<String> {
        let matchers = &lexicon.matchers[usize::from(byte)];
        let pattern = |index: usize| match &patterns[index] {
            Compiled {
                name,
                code: Some(_),
            } => format!("Self::{name}(text, at)"),
            Compiled { name, code: None } => format!(
                "Self::{name}.run(cursor, at, {})",
                self.scanned_name(lexicon.patterns[index].1)
            ),
        };
        let spell = |matcher: &Matcher| match *matcher {
            Matcher::Literals => self.literals(lexicon, byte),
            Matcher::Keywords { or_identifier }
                if or_identifier || lexicon.patterns[lexicon.word].1 == INVALID =>
            {
                format!("Self::KEYWORDS.find(text, at, {})", pattern(lexicon.word))
            }
            Matcher::Keywords { .. } => format!(
                "Self::KEYWORDS.find(text, at, (rdp::INVALID, {}.1))",
                pattern(lexicon.word)
            ),
            Matcher::Pattern(index) => pattern(index),
            Matcher::Number => format!(
                "rdp::number(text, at, {}, {})",
                self.scanned_name(lexicon.integer),
                self.scanned_name(lexicon.real)
            ),
            Matcher::LineEnd => format!(
                "rdp::line_end(text, at, {})",
                self.token_name(lexicon.line_end.unwrap_or(INVALID))
            ),
        };
        let longest = matchers.iter().map(spell).reduce(|this, that| {
            format!(
                "rdp::longer(\n    {},\n    {},\n)",
                indented(&this),
                indented(&that)
            )
        })?;

        let keywords = lexicon
            .keywords
            .iter()
            .copied()
            .filter(|keyword| keyword.0.as_bytes()[0].eq_ignore_ascii_case(&byte));
        let numbers = [lexicon.integer, lexicon.real]
            .into_iter()
            .filter(|_| matchers.contains(&Matcher::Number));
        let rivals = lexicon
            .literals_at(byte)
            .chain(keywords)
            .map(|literal| literal.1)
            .chain(numbers);
        let endings: Vec<_> = rivals
            .filter_map(|token| {
                Some(format!(
                    "\n    found @ ({}, _) => {},",
                    self.scanned_name(token),
                    self.ending(token)?
                ))
            })
            .collect();
        Some(match matchers[..] {
            [Matcher::Number] => format!("cursor.end_number(at, {longest})"),
            _ if endings.is_empty() => longest,
            _ if longest.contains('\n') => format!(
                "match ({longest}) {{{}\n    found => found,\n}}",
                endings.concat()
            ),
            _ => format!(
                "match {longest} {{{}\n    found => found,\n}}",
                endings.concat()
            ),
        })
    }

    /// What is left to do when `token` has won as `found`.
    fn ending(&self, token: TokenId) -> Option<String> {
        match self.grammar.token(token).kind {
            TokenKind::Integer | TokenKind::Real => Some("cursor.end_number(at, found)".into()),
            TokenKind::Delimited(_) => Some(format!(
                "cursor.close(at, found, &{}_FORM)",
                self.token_name(token)
            )),
            TokenKind::Comment(_) => Some(format!(
                "cursor.close(at, (rdp::SKIPPED, found.1), &{}_FORM)",
                self.token_name(token)
            )),
            _ => None,
        }
    }

    fn literals(&self, lexicon: &Lexicon<'_>, byte: u8) -> String {
        let (mut arms, mut shortest) = (Vec::new(), "(rdp::INVALID, at)".to_owned());
        for (text, token) in lexicon.literals_at(byte) {
            let found = format!("({}, at + {})", self.token_name(token), text.len());
            if text.len() == 1 {
                shortest = found;
            } else {
                arms.push(format!(
                    "\n    _ if rdp::has(text, at, {text:?}) => {found},"
                ));
            }
        }
        if arms.is_empty() {
            shortest
        } else {
            format!("match () {{{}\n    _ => {shortest},\n}}", arms.concat())
        }
    }

    fn pattern_matcher(
        &mut self,
        lexicon: &Lexicon<'_>,
        index: usize,
        Compiled { name, code }: &Compiled<'_>,
    ) {
        let (pattern, token) = lexicon.patterns[index];
        self.out.blank();
        self.out.line(comment(&format!("/{}/", pattern.source)));
        if let Some(code) = code {
            let token = self.scanned_name(token);
            self.out.line("#[inline]");
            self.out.open(format_args!(
                "fn {name}(text: &[u8], start: usize) -> rdp::Found {{"
            ));
            code.write(&mut self.out, &token);
            return self.out.close("}");
        }
        let dfa = &pattern.dfa;
        self.out.open(format_args!(
            "const {name}: rdp::Automaton<'static> = rdp::Automaton {{"
        ));
        self.out.line(format_args!(
            "id: {index},\nwidth: {},\nfirst_accepting: {},",
            dfa.width, dfa.first_accepting
        ));
        self.out.field_list("columns", dfa.columns.iter());
        self.out.field_list("next", &dfa.next);
        let mut shortcuts = shortcuts(dfa);
        shortcuts.truncate(
            shortcuts
                .iter()
                .rposition(Option::is_some)
                .map_or(0, |last| last + 1),
        );
        self.out.field_list(
            "shortcuts",
            shortcuts.iter().map(|shortcut| {
                shortcut.map_or("rdp::NO_SHORTCUT".into(), |(class, inside)| {
                    format!("rdp::shortcut({}, {inside})", &class_literal(&class)[1..])
                })
            }),
        );
        self.out.close("};");
    }
}
