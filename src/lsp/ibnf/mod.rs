//! The server for grammars.
//!
//! `workspace` holds the checked grammars that the open documents are part of, and `index` where
//! each name stands in those. The other modules answer one kind of request each.

mod completion;
mod diagnostics;
mod formatting;
mod hover;
mod index;
mod navigation;
mod rename;
mod search;
mod workspace;

use std::collections::BTreeMap;
use std::io;

use lsp_server::ResponseError;
use rdp_core::ReadOptions;
use serde_json::{Value, json};
use workspace::Workspace;

use super::documents::{Documents, path_of};
use super::protocol::{Client, Json, read};
use super::server::{Ending, Server, Service};

pub fn serve(read_options: ReadOptions<'static>) -> io::Result<Ending> {
    let ending = Server::new().serve(&mut Workspace::new(read_options))?;
    Ok(ending.expect("a workspace is never outdated"))
}

impl Service for Workspace {
    const WATCHED: Option<&str> = Some("**/*.{bnf,ibnf}");

    fn initialize(&mut self, client: &Client) -> Value {
        self.folders = client.folders.iter().map(|uri| path_of(uri)).collect();
        json!({
            "completionProvider": {},
            "definitionProvider": true,
            "documentFormattingProvider": true,
            "documentHighlightProvider": true,
            "documentSymbolProvider": true,
            "hoverProvider": true,
            "referencesProvider": true,
            "renameProvider": {"prepareProvider": true},
        })
    }

    fn documents(&mut self) -> &mut Documents {
        &mut self.documents
    }

    fn files_changed(&mut self) {
        self.find_includers();
    }

    fn check(&mut self) -> BTreeMap<String, Value> {
        self.refresh();
        diagnostics::publications(self)
    }

    fn answer(
        &self,
        method: &str,
        params: Value,
        client: &Client,
    ) -> Result<Option<Json>, ResponseError> {
        let answer = match method {
            "codeAction" => json!(diagnostics::quick_fixes(self, &read(params)?, client)),
            "completion" => json!(completion::completions(self, &read(params)?)),
            "definition" => json!(navigation::definition(self, &read(params)?)),
            "documentHighlight" => json!(navigation::highlights(self, &read(params)?)),
            "documentSymbol" => json!(navigation::outline(
                self,
                &read(params)?,
                client.nests_symbols
            )),
            "formatting" => json!(formatting::edits(self, &read(params)?)),
            "hover" => json!(hover::hover(self, &read(params)?, client.wants_plain_text)),
            "prepareRename" => rename::prepare(self, &read(params)?)?,
            "references" => json!(navigation::references(self, &read(params)?)),
            "rename" => rename::rename(self, &read(params)?)?,
            _ => return Ok(None),
        };
        Ok(Some(Json::of(&answer)))
    }
}
