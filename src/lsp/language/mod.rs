//! `rdp lsp --grammar`: the server for the language that a grammar describes.
//!
//! A [`Language`] lasts until a file of its grammar changes. While the grammar has errors, the last
//! version without any goes on serving.

mod completion;
mod source;
mod structure;

use std::borrow::Cow;
use std::cell::OnceCell;
use std::collections::BTreeMap;
use std::io;
use std::ops::Range;

use lsp_server::ResponseError;
use rdp_core::{Interpreter, Tracing};
use rdp_runtime::generator::Mending;
use rdp_runtime::{Diagnostic, Options, Span};
use serde_json::{Value, json};
pub use source::Source;

use super::documents::Documents;
use super::lines::Lines;
use super::problems::{self, Problem, publication};
use super::protocol::{Client, DocumentParams, Json, read};
use super::server::{Ending, Server, Service};
use crate::common::colours::Colour;
use crate::common::outline::Outline;

pub fn serve(mut source: Source, tracing: Tracing) -> io::Result<Ending> {
    let (mut server, mut documents) = (Server::new(), Documents::default());
    loop {
        let interpreter = source.usable().and_then(|it| Interpreter::new(it, tracing));
        let mut language = Language {
            source: &source,
            interpreter: interpreter.as_ref(),
            documents,
            parsed: BTreeMap::new(),
        };
        if let Some(ending) = server.serve(&mut language)? {
            return Ok(ending);
        }
        documents = language.into_documents();
        source.reload();
    }
}

struct Language<'g> {
    source: &'g Source,
    interpreter: Option<&'g Interpreter<'g>>,
    documents: Documents,
    /// By URI.
    parsed: BTreeMap<String, Parsed<'g>>,
}

/// A document, as it was when it was last checked.
struct Parsed<'g> {
    interpreter: &'g Interpreter<'g>,
    uri: String,
    lines: Lines,
    diagnostics: Vec<Diagnostic>,
    mending: Mending,
    /// It takes longer than the errors, which should not wait for it.
    outline: OnceCell<Outline>,
}

impl Language<'_> {
    fn into_documents(self) -> Documents {
        self.documents
    }
}

impl<'g> Parsed<'g> {
    fn new(interpreter: &'g Interpreter<'g>, uri: &str, text: &str) -> Self {
        let (diagnostics, mending) = interpreter.mend(text, Options::new());
        Self {
            interpreter,
            uri: uri.into(),
            lines: Lines::new(text.into()),
            diagnostics,
            mending,
            outline: OnceCell::new(),
        }
    }

    fn outline(&self) -> &Outline {
        (self.outline)
            .get_or_init(|| Outline::new(self.interpreter, &self.lines.text, &self.mending))
    }

    /// Those of a `part`, and perhaps others. A small part does not wait for the outline.
    fn colours(&self, part: Range<usize>) -> Cow<'_, [(Span, Colour)]> {
        let text = &self.lines.text;
        if self.outline.get().is_some() || part.len() > text.len() / 2 {
            return Cow::Borrowed(&self.outline().colours);
        }
        Outline::colours_of(self.interpreter, text, &self.mending, part).into()
    }

    fn problems(&self) -> impl Iterator<Item = impl Problem> {
        self.diagnostics.iter().map(move |it| (self, it))
    }
}

impl Problem for (&Parsed<'_>, &Diagnostic) {
    fn diagnostic(&self) -> &Diagnostic {
        self.1
    }

    fn file(&self, _: &str) -> Option<(String, &Lines)> {
        Some((self.0.uri.clone(), &self.0.lines))
    }
}

impl Service for Language<'_> {
    fn initialize(&mut self, _: &Client) -> Value {
        let legend = json!({"tokenTypes": Colour::NAMES, "tokenModifiers": []});
        json!({
            "completionProvider": {},
            "foldingRangeProvider": true,
            "selectionRangeProvider": true,
            "semanticTokensProvider": {"legend": legend, "full": true, "range": true},
        })
    }

    fn documents(&mut self) -> &mut Documents {
        &mut self.documents
    }

    fn check(&mut self) -> BTreeMap<String, Value> {
        let mut earlier = std::mem::take(&mut self.parsed);
        let mut publications = BTreeMap::new();
        let Some(interpreter) = self.interpreter else {
            return publications;
        };
        for document in self.documents.iter() {
            let (uri, text) = (&document.uri, document.text());
            let kept = earlier.remove(uri).filter(|it| it.lines.text == text);
            let parsed = kept.unwrap_or_else(|| Parsed::new(interpreter, uri, text));
            publications.extend([publication(
                uri.clone(),
                document.version,
                parsed.problems(),
            )]);
            self.parsed.insert(uri.clone(), parsed);
        }
        publications
    }

    fn answer(
        &self,
        method: &str,
        params: Value,
        client: &Client,
    ) -> Result<Option<Json>, ResponseError> {
        let uri = read::<DocumentParams>(params.clone()).map(|it| it.text_document.uri);
        let parsed = uri.map(|uri| self.parsed.get(&uri));
        let answer = match method {
            "codeAction" => {
                let params = read(params)?;
                parsed?.map(|it| Json::of(&problems::quick_fixes(it.problems(), &params, client)))
            }
            "completion" => {
                let params = read(params)?;
                parsed?.map(|it| Json::of(&completion::keywords(it, &params)))
            }
            "foldingRange" => parsed?.map(|it| Json::of(&structure::folds(it))),
            "selectionRange" => {
                let params = read(params)?;
                parsed?.map(|it| Json::of(&structure::selections(it, &params)))
            }
            "semanticTokens/full" | "semanticTokens/range" => {
                let params = read(params)?;
                parsed?.map(|it| Json::of(&structure::colours(it, &params)))
            }
            _ => return Ok(None),
        };
        Ok(Some(answer.unwrap_or_else(Json::null)))
    }

    fn is_outdated(&self) -> bool {
        self.source.has_changed()
    }

    fn complaint(&self) -> Option<String> {
        self.source.complaint()
    }
}
