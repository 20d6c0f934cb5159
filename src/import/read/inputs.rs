//! The files of an import: which notation each is in, and which others they need.

use std::path::{Path, PathBuf};

use rdp_runtime::files::{self, FileError};
use rdp_runtime::source::SourceMap;
use rdp_runtime::{Diagnostic, Span};

use super::file::{Errors, File};
use super::{antlr, ebnf, lexical, textbook, yacc};
use crate::import::limits::{check_count, check_files};
use crate::import::report::Report;
use crate::import::source::Grammar;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Notation {
    Antlr,
    Yacc,
    Lex,
    Ebnf,
}

#[derive(Default)]
pub struct Inputs {
    pub sources: SourceMap<'static>,
    pub paths: Vec<PathBuf>,
    /// About their encodings.
    pub warnings: Vec<Diagnostic>,
    notations: Vec<Notation>,
}

impl Inputs {
    /// Reads the files, and those beside them that an ANTLR grammar names.
    pub fn load(paths: &[PathBuf]) -> Result<Self, FileError> {
        let mut inputs = Self::default();
        paths.iter().try_for_each(|path| inputs.add(path))?;
        while check_files(&inputs.sources).is_ok()
            && let Some(path) = (inputs.missing().into_iter())
                .map(|(path, _)| path)
                .find(|path| path.is_file() && !inputs.paths.contains(path))
        {
            inputs.add(&path)?;
        }
        Ok(inputs)
    }

    fn add(&mut self, path: &Path) -> Result<(), FileError> {
        let (name, decoded) = match path.to_string_lossy() {
            name if name == "-" => ("<stdin>".to_owned(), files::read_stdin()?),
            name => (name.into_owned(), files::read(path)?),
        };
        self.warnings.extend(decoded.warning(&name));
        self.add_text(path, name, decoded.text);
        Ok(())
    }

    pub fn add_text(&mut self, path: &Path, name: String, text: String) {
        self.notations.push(notation(path, &text));
        self.paths.push(path.to_owned());
        self.sources.add(name, text);
    }

    fn files(&self, wanted: Notation) -> impl Iterator<Item = (File<'_>, &Path)> {
        let files = self
            .sources
            .files()
            .map(|(name, text, base)| File { name, text, base });
        let files = files
            .zip(self.paths.iter().map(PathBuf::as_path))
            .zip(&self.notations);
        files
            .filter(move |(_, notation)| **notation == wanted)
            .map(|(file, _)| file)
    }

    /// Where each ANTLR grammar that is needed and not yet read would be, and what needs it.
    fn missing(&self) -> Vec<(PathBuf, Span)> {
        let parts: Vec<_> = self
            .files(Notation::Antlr)
            .filter_map(|(file, path)| Some((antlr::Part::parse(file).ok()?, path)))
            .collect();
        let needs = parts
            .iter()
            .flat_map(|(part, path)| part.needs().into_iter().map(move |need| (need, path)));
        let unread =
            needs.filter(|((name, _), _)| !parts.iter().any(|(part, _)| part.name() == *name));
        unread
            .map(|((name, span), path)| (path.with_file_name(format!("{name}.g4")), span))
            .collect()
    }

    /// Why these files cannot be one grammar, if they cannot.
    pub fn mismatch(&self) -> Option<&'static str> {
        let count = |notation| self.files(notation).count();
        match [
            Notation::Antlr,
            Notation::Ebnf,
            Notation::Yacc,
            Notation::Lex,
        ]
        .map(count)
        {
            [_, 0, 0, 0] | [0, _, 0, 0] | [0, 0, 1, 0 | 1] => None,
            [0, 0, 0, _] => Some("a file for lex has only tokens; give its yacc grammar too"),
            [0, 0, _, _] => Some("give one yacc grammar, and at most one file for lex"),
            _ => Some("the files are in different notations"),
        }
    }

    /// # Errors
    /// If a file is too large, or not in its notation.
    pub fn read(&self, report: &mut Report) -> Result<Grammar, Errors> {
        let located = |error: Box<Diagnostic<Span>>| vec![error.locate(&self.sources)];
        check_files(&self.sources).map_err(located)?;
        let files = |notation| self.files(notation).map(|(file, _)| file);
        if let Some(file) = files(Notation::Yacc).next() {
            return yacc::read(file, files(Notation::Lex).next(), report);
        } else if files(Notation::Antlr).next().is_some() {
            let parts: Vec<_> = files(Notation::Antlr)
                .map(antlr::Part::parse)
                .collect::<Result<_, _>>()?;
            for (path, span) in self.missing() {
                let error = Diagnostic::error(
                    "bad-include",
                    span,
                    format!("there is no grammar `{}`", path.display()),
                );
                report.add(error.with_help("give its file on the command line too"));
            }
            return Ok(antlr::read(&parts, report));
        }
        let mut grammar = Grammar::default();
        for file in files(Notation::Ebnf) {
            let part = read_ebnf(file, report)?;
            grammar.comments.extend(part.comments);
            grammar.rules.extend(part.rules);
        }
        grammar.merge_namesakes();
        check_count(&grammar).map_err(located)?;
        lexical::find_tokens(&mut grammar, report);
        Ok(grammar)
    }
}

/// A textbook's grammar may quote a few terminals, so it is also what is left if the others fail.
fn read_ebnf(file: File<'_>, report: &mut Report) -> Result<Grammar, Errors> {
    let has_pair = |line: &str, quote| {
        line.split(quote).skip(1).step_by(2).count() * 2 == line.matches(quote).count()
            && line
                .split(quote)
                .step_by(2)
                .any(|before| before.ends_with([' ', '(', '[', '{', '|', '=']))
            && line.contains(quote)
    };
    let is_quoted = file.text.lines().any(|line| {
        has_pair(line, '"')
            || has_pair(line, '\'') && !line.contains(['→', '⟶'])
            || line.contains("#x")
            || line.contains("[0-9]")
            || line.contains("[a-z")
    });
    let has_textbook_signs = file.text.contains(['<', '→', '⟶']) || file.text.contains("->");
    if !is_quoted && let Ok(grammar) = textbook::read(file, report) {
        return Ok(grammar);
    }
    ebnf::read(file, report).or_else(|errors| {
        let second_try = has_textbook_signs.then(|| textbook::read(file, report).ok());
        second_try.flatten().ok_or(errors)
    })
}

/// By the file's suffix, and otherwise by its text.
fn notation(path: &Path, text: &str) -> Notation {
    let is_header = |line: &str| {
        let words: Vec<_> = line
            .split(';')
            .next()
            .unwrap_or_default()
            .split_whitespace()
            .collect();
        line.contains(';')
            && matches!(
                words[..],
                ["grammar", _] | ["lexer" | "parser", "grammar", _]
            )
    };
    match path
        .extension()
        .map(|suffix| suffix.to_string_lossy().to_lowercase())
        .as_deref()
    {
        Some("g4" | "g") => Notation::Antlr,
        Some("y" | "yy" | "ypp" | "yacc" | "bison") => Notation::Yacc,
        Some("l" | "ll" | "lpp" | "lex" | "flex") => Notation::Lex,
        _ if text.lines().any(|line| line.trim() == "%%") => Notation::Yacc,
        _ if text.lines().any(is_header) => Notation::Antlr,
        _ => Notation::Ebnf,
    }
}
