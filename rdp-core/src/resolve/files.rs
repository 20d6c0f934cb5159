//! Reads a grammar file and all that it includes.

use std::path::{Path, PathBuf};

use rdp_runtime::files::{self, FileError};
use rdp_runtime::source::SourceMap;
use rdp_runtime::{Diagnostic, Span};

use crate::read::ast::{self, Entry, Value};
use crate::read::{MAX_NESTING, read};

/// How files become syntax. An editor supplies unsaved text, and a test another reader.
#[derive(Clone, Copy)]
pub struct Loader<'a> {
    /// The text of an included file, if it is not to be read from the disk.
    pub unsaved: &'a (dyn Fn(&Path) -> Option<String> + Sync),
    #[allow(clippy::type_complexity)]
    pub read: fn(&str, usize) -> (ast::File, Vec<Diagnostic<Span>>),
}

impl Default for Loader<'_> {
    fn default() -> Self {
        Self {
            unsaved: &|_| None,
            read,
        }
    }
}

/// The files of a grammar. All three lists are in the same order, the main file first.
#[derive(Debug, Default)]
pub struct Files {
    pub sources: SourceMap<'static>,
    pub paths: Vec<PathBuf>,
    pub syntax: Vec<ast::File>,
    /// The included files that could not be read.
    pub missing: Vec<PathBuf>,
    /// Each entry by its file and its number there, with included ones in their place.
    order: Vec<(usize, usize)>,
}

impl Files {
    /// Reads `text` as the file at `path`, and all that it includes.
    pub fn load(
        path: &Path,
        text: String,
        loader: Loader<'_>,
        diagnostics: &mut Vec<Diagnostic<Span>>,
    ) -> Self {
        let mut files = Self::default();
        files.add(path, text, &mut Vec::new(), loader, diagnostics);
        files
    }

    /// The entries of all files, with included ones in their place.
    #[must_use]
    pub fn entries(&self) -> Vec<&Entry> {
        self.order
            .iter()
            .map(|&(file, entry)| &self.syntax[file].entries[entry])
            .collect()
    }

    /// `chain` holds the files that are being included.
    fn add(
        &mut self,
        path: &Path,
        text: String,
        chain: &mut Vec<usize>,
        loader: Loader<'_>,
        diagnostics: &mut Vec<Diagnostic<Span>>,
    ) {
        let (file, length) = (self.paths.len(), text.len());
        let base = self.sources.add(path.to_string_lossy().into_owned(), text);
        let (syntax, faults) =
            (loader.read)(self.sources.text(Span::new(base, base + length)), base);
        diagnostics.extend(faults);
        let included: Vec<_> = syntax.entries.iter().map(included_name).collect();
        self.paths.push(path.to_owned());
        self.syntax.push(syntax);
        chain.push(file);
        for (entry, included) in included.into_iter().enumerate() {
            self.order.push((file, entry));
            let Some((name, span)) = included else {
                continue;
            };
            if let Err(diagnostic) = self.include(&name, span, chain, loader, diagnostics) {
                diagnostics.push(*diagnostic);
            }
        }
        chain.pop();
    }

    fn include(
        &mut self,
        name: &str,
        span: Span,
        chain: &mut Vec<usize>,
        loader: Loader<'_>,
        diagnostics: &mut Vec<Diagnostic<Span>>,
    ) -> Result<(), Box<Diagnostic<Span>>> {
        let fault = |message: String| Box::new(Diagnostic::error("bad-include", span, message));
        let folder = chain
            .last()
            .and_then(|&file| self.paths[file].parent())
            .unwrap_or(Path::new(""));
        let path = files::with_default_suffix(&folder.join(name), "bnf");
        match self
            .paths
            .iter()
            .position(|known| *known == path || files::same_file(known, &path))
        {
            Some(known) if chain.contains(&known) => {
                let cycle = chain
                    .iter()
                    .skip_while(|&&file| file != known)
                    .chain([&known]);
                let cycle: Vec<_> = cycle
                    .map(|&file| self.paths[file].to_string_lossy())
                    .collect();
                return Err(Box::new(
                    fault(format!("`{name}` includes itself")).with_note(cycle.join(" includes ")),
                ));
            }
            // Two files may both need a third.
            Some(_) => return Ok(()),
            None if chain.len() > MAX_NESTING => {
                return Err(fault(format!(
                    "files include each other more than {MAX_NESTING} deep"
                )));
            }
            None => {}
        }
        let text = match (loader.unsaved)(&path).ok_or_else(|| files::read(&path)) {
            Ok(text) => text,
            Err(Ok(decoded)) => {
                let warning = decoded.warning(name);
                diagnostics.extend(warning.map(|warning| {
                    Diagnostic::warning(
                        warning.code,
                        span,
                        format!("`{name}`: {}", warning.message),
                    )
                }));
                decoded.text
            }
            Err(Err(error)) => {
                self.missing.push(path);
                return Err(fault(match error {
                    FileError::Content(diagnostic) => {
                        format!("cannot include `{name}`: {}", diagnostic.message)
                    }
                    error @ FileError::Io { .. } => error.to_string(),
                }));
            }
        };
        self.add(&path, text, chain, loader, diagnostics);
        Ok(())
    }
}

fn included_name(entry: &Entry) -> Option<(String, Span)> {
    match entry {
        Entry::Directive(directive) if directive.name.text == "INCLUDE" => {
            match &directive.arguments[..] {
                [
                    ast::Argument {
                        value: Value::String(name),
                        span,
                    },
                ] => Some((name.clone(), *span)),
                _ => None,
            }
        }
        _ => None,
    }
}
