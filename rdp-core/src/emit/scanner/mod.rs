//! The scanner: for each mode a table of first bytes, and a function for each set of matchers that
//! compete.

mod constants;
mod contests;
mod matcher;
mod regexes;

use std::collections::{HashMap, HashSet};

use rdp_runtime::v2::{INVALID, SKIPPED};

use self::contests::Contest;
use self::matcher::{class_literal, class_test};
use self::regexes::CompiledRegex;
use super::{ALLOW, Emitter};
use crate::lexicon::{Lexicon, byte_ranges};
use crate::model::{MAIN_MODE, ModeId, TokenId};

/// What the functions of a scanner are written from.
struct Parts<'l, 'g> {
    lexicon: &'l Lexicon<'g>,
    regexes: Vec<CompiledRegex<'l>>,
    /// For each mode, the constants of its keywords and of its reserved words.
    tables: Vec<[String; 2]>,
}

/// The functions that tables of first bytes lead to. Modes share those that are alike.
#[derive(Default)]
struct Functions {
    names: HashMap<String, String>,
    bodies: Vec<String>,
    /// The names of those that others call for their rare cases.
    rare: HashSet<String>,
}

impl Emitter<'_> {
    pub(super) fn scanner(&mut self) {
        let lexicon = &Lexicon::new(self.grammar, &self.analysis.modes);
        self.out.blank();
        self.out.line("// The scanner.");
        self.out.line(ALLOW);
        self.open_constants_impl();
        self.token_constants();
        self.line_constants(lexicon);
        let parts = &Parts {
            lexicon,
            regexes: (0..lexicon.regexes.len())
                .map(|index| self.compile_regex(lexicon, index))
                .collect(),
            tables: self.keyword_tables(lexicon),
        };
        let mut functions = Functions::default();
        for mode in 0..lexicon.modes.len() {
            self.first_bytes(parts, mode, &mut functions);
        }
        self.scan_function(lexicon);
        for body in &functions.bodies {
            let name = &functions.names[body];
            self.out.blank();
            if functions.rare.contains(name) {
                self.out.line("#[inline(never)]");
            }
            self.out.open(format_args!(
                "fn {name}(cursor: &mut rdp::Cursor<'_>, text: &[u8], at: usize) -> rdp::Scanned {{"
            ));
            self.out.line(body);
            self.out.close("}");
        }
        for (index, compiled) in parts.regexes.iter().enumerate() {
            if lexicon.modes.iter().any(|mode| mode.runs(index)) {
                self.regex_matcher(&lexicon.regexes[index], index, compiled);
            }
        }
        self.out.close("}");
    }

    /// The table of a mode.
    fn first_bytes(&mut self, parts: &Parts<'_, '_>, id: ModeId, functions: &mut Functions) {
        let (mode, table) = (&parts.lexicon.modes[id], self.names.scanners[id].clone());
        let mut entries = Vec::new();
        if let Some(blanks) = &mode.blanks {
            let class = class_literal(blanks);
            let body = format!(
                "Self::{table}.scan_at(cursor, text, rdp::run_of_blanks(text, at + 1, {class}))"
            );
            entries.push(format!(
                "({class}, rdp::Start::Blank(Self::{})),",
                self.function_with("blanks", body, functions)
            ));
        }
        let contests: Vec<_> = (0..=255)
            .map(|byte| self.contest(parts, id, byte))
            .collect();
        for (byte, contest) in (0..=255).zip(&contests) {
            let is_new = !contests[..usize::from(byte)].contains(contest);
            let Some(own) = contest.as_ref().filter(|_| is_new) else {
                continue;
            };
            let start = if let Some(token) = mode.whole_token(self.grammar, byte) {
                format!("Token({})", self.token_name(token))
            } else {
                let subject = self.contest_subject(parts.lexicon, id, byte);
                format!(
                    "Scan(Self::{})",
                    self.contest_function(&subject, own, functions)
                )
            };
            let class = class_literal(&byte_ranges(|other| {
                contests[usize::from(other)] == *contest
            }));
            entries.push(format!("({class}, rdp::Start::{start}),"));
        }
        let line_end = if mode.filters_line_ends {
            "Self::LINE_ENDS.token(cursor)".into()
        } else {
            self.scanned_name(mode.line_end)
        };
        let end = self.function_with("end", format!("cursor.finish_file({line_end})"), functions);
        entries.push(format!("(&[(0xFF, 0xFF)], rdp::Start::Scan(Self::{end})),"));
        self.out.blank();
        self.out.line(match self.grammar.modes[id].rules.first() {
            Some(&rule) => format!(
                "// What each first byte means in the mode of `{}`.",
                self.grammar.rules[rule].name
            ),
            None => "// What each first byte means.".into(),
        });
        self.out.open(format_args!(
            "const {table}: &'static rdp::Starts = &rdp::Starts::new(&["
        ));
        self.out.line(entries.join("\n"));
        self.out.close("]);");
    }

    /// The name of the function that holds a contest.
    fn contest_function(
        &mut self,
        subject: &str,
        contest: &Contest,
        functions: &mut Functions,
    ) -> String {
        let Some((seconds, shorter)) = &contest.shorter else {
            return self.function_with(subject, contest.whole.clone(), functions);
        };
        let whole = self.function_with(
            &format!("{subject}_or_rival"),
            contest.whole.clone(),
            functions,
        );
        let body = format!(
            "if {} {{\n    return Self::{whole}(cursor, text, at);\n}}\n{shorter}",
            class_test(seconds, "rdp::byte(text, at + 1)"),
        );
        functions.rare.insert(whole);
        self.function_with(subject, body, functions)
    }

    /// The name of the function with this body.
    fn function_with(&mut self, subject: &str, body: String, functions: &mut Functions) -> String {
        let name = functions.names.entry(body).or_insert_with_key(|body| {
            functions.bodies.push(body.clone());
            self.names
                .claim(&format!("scan_{}", subject.to_lowercase()))
        });
        name.clone()
    }

    /// The whole scanner, for the runtime and for wherever a rule cannot know what comes.
    fn scan_function(&mut self, lexicon: &Lexicon<'_>) {
        let mut table = format!("Self::{}", self.names.scanners[MAIN_MODE]);
        if self.has_modes() {
            self.out.blank();
            for (number, name) in self.names.modes.iter().enumerate() {
                self.out.line(format_args!("const {name}: u16 = {number};"));
            }
            self.out.open(format_args!(
                "const SCANNERS: [&'static rdp::Starts; {}] = [",
                lexicon.modes.len()
            ));
            self.out.list(
                self.names
                    .scanners
                    .iter()
                    .map(|name| format!("Self::{name}")),
            );
            self.out.close("];");
            table = "Self::SCANNERS[usize::from(cursor.mode())]".into();
        }
        self.out.line("\n// Moves the cursor to the next token.");
        self.out.open("fn scan(cursor: &mut rdp::Cursor<'_>) {");
        if !self.grammar.settings.line_ends_after.is_empty() {
            self.out.line("Self::LINE_ENDS.resume(cursor);");
        }
        for mode in (0..lexicon.modes.len()).filter(|&mode| lexicon.modes[mode].has_layout) {
            let scan = format!(
                "Self::LAYOUT.scan(cursor, |cursor| Self::{}.scan(cursor))",
                self.names.scanners[mode]
            );
            if !self.has_modes() {
                self.out.line(format_args!("{scan};"));
                return self.out.close("}");
            }
            self.out.line(format_args!(
                "if cursor.mode() == Self::{} {{\n    return {scan};\n}}",
                self.names.modes[mode]
            ));
        }
        self.out.line(format_args!("{table}.scan(cursor);"));
        self.out.close("}");
    }

    fn scanned_name(&self, token: TokenId) -> String {
        match token {
            SKIPPED => "rdp::SKIPPED".into(),
            INVALID => "rdp::INVALID".into(),
            token => self.token_name(token),
        }
    }

    /// What to call the things that match `token`.
    fn subject(&self, token: TokenId) -> &str {
        match token {
            SKIPPED => "SKIP",
            INVALID => "WORD",
            token => &self.names.tokens[usize::from(token)],
        }
    }
}
