//! The life of the server, and which module answers which message.

use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};

use lsp_server::{ErrorCode, Message, Notification, Request, Response, ResponseError};
use rdp_core::Reading;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use super::diagnostics::{self, Published, QUICK_FIX};
use super::documents::path_of;
use super::protocol::{Answer, Client, DocumentParams, OpenParams, error};
use super::transport::{Incoming, listen, reject, send};
use super::workspace::Workspace;
use super::{completion, formatting, hover, navigation, rename};

const DID_CHANGE: &str = "textDocument/didChange";

/// The protocol's numbers.
const INCREMENTAL_CHANGES: u8 = 2;
const LOG_AS_ERROR: u8 = 1;

pub enum Ending {
    AfterShutdown,
    Abrupt,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    New,
    Running,
    ShutDown,
}

struct Server {
    phase: Phase,
    client: Client,
    workspace: Workspace,
    published: Published,
}

/// Serves until `exit` or the end of the input. Fails only if it cannot write.
pub fn serve(reading: Reading<'static>) -> io::Result<Ending> {
    let mut server = Server {
        phase: Phase::New,
        client: Client::default(),
        workspace: Workspace::new(reading),
        published: Published::default(),
    };
    let (incoming, mut waiting) = (listen(), None);
    while let Some(message) = waiting.take().or_else(|| incoming.recv().ok()) {
        waiting = incoming.try_recv().ok();
        // Of a burst of keystrokes, only the last is worth checking.
        let is_overtaken = is_change(&message) && waiting.as_ref().is_some_and(is_change);
        match message {
            Ok(Message::Request(request)) => server.request(request)?,
            Ok(Message::Notification(it)) if it.method == "exit" => break,
            Ok(Message::Notification(it)) if server.phase == Phase::Running => {
                server.notification(it)?;
                if !is_overtaken {
                    server.publish()?;
                }
            }
            Ok(_) => {}
            Err(error) => reject(&error)?,
        }
    }
    Ok(match server.phase {
        Phase::ShutDown => Ending::AfterShutdown,
        Phase::New | Phase::Running => Ending::Abrupt,
    })
}

fn is_change(message: &Incoming) -> bool {
    matches!(message, Ok(Message::Notification(it)) if it.method == DID_CHANGE)
}

impl Server {
    fn request(&mut self, Request { id, method, params }: Request) -> io::Result<()> {
        let refuse = |code, why: &str| Err(error(code, why));
        let response_result = match (self.phase, method.as_str()) {
            (Phase::New, "initialize") => Ok(self.initialize(&params)),
            (Phase::New, _) => refuse(ErrorCode::ServerNotInitialized, "`initialize` comes first"),
            (Phase::ShutDown, _) => refuse(ErrorCode::InvalidRequest, "the server is shut down"),
            (_, "initialize") => refuse(ErrorCode::InvalidRequest, "`initialize` comes only once"),
            (_, "shutdown") => {
                self.phase = Phase::ShutDown;
                Ok(Value::Null)
            }
            _ => {
                // Files on disk may have changed unannounced.
                self.publish()?;
                guarded(|| self.answer(&method, params))
            }
        };
        send(Response {
            id,
            response_result,
        })
    }

    fn initialize(&mut self, params: &Value) -> Value {
        self.phase = Phase::Running;
        self.client = Client::new(params);
        self.workspace.folders = self.client.folders.iter().map(|uri| path_of(uri)).collect();
        json!({
            "serverInfo": {"name": "rdp", "version": env!("CARGO_PKG_VERSION")},
            "capabilities": {
                "positionEncoding": "utf-16",
                "textDocumentSync": {"openClose": true, "change": INCREMENTAL_CHANGES, "save": true},
                "codeActionProvider": {"codeActionKinds": [QUICK_FIX]},
                "completionProvider": {},
                "definitionProvider": true,
                "documentFormattingProvider": true,
                "documentHighlightProvider": true,
                "documentSymbolProvider": true,
                "hoverProvider": true,
                "referencesProvider": true,
                "renameProvider": {"prepareProvider": true},
            },
        })
    }

    fn answer(&self, method: &str, params: Value) -> Answer {
        let (workspace, nested) = (&self.workspace, self.client.nests_symbols);
        Ok(
            match method.strip_prefix("textDocument/").unwrap_or_default() {
                "codeAction" => json!(diagnostics::quick_fixes(workspace, &read(params)?)),
                "completion" => json!(completion::completions(workspace, &read(params)?)),
                "definition" => json!(navigation::definition(workspace, &read(params)?)),
                "documentHighlight" => json!(navigation::highlights(workspace, &read(params)?)),
                "documentSymbol" => json!(navigation::outline(workspace, &read(params)?, nested)),
                "formatting" => json!(formatting::edits(workspace, &read(params)?)),
                "hover" => json!(hover::hover(workspace, &read(params)?)),
                "prepareRename" => rename::prepare(workspace, &read(params)?)?,
                "references" => json!(navigation::references(workspace, &read(params)?)),
                "rename" => rename::rename(workspace, &read(params)?)?,
                _ => {
                    return Err(error(
                        ErrorCode::MethodNotFound,
                        format!("there is no method `{method}`"),
                    ));
                }
            },
        )
    }

    fn notification(&mut self, Notification { method, params }: Notification) -> io::Result<()> {
        if method == "initialized" && self.client.watches_files {
            return watch_files();
        }
        guarded(|| self.take_note(&method, params)).or_else(|error| log(&method, &error))
    }

    fn take_note(&mut self, method: &str, params: Value) -> Result<(), ResponseError> {
        let documents = &mut self.workspace.documents;
        match method {
            "textDocument/didOpen" => documents.open(read::<OpenParams>(params)?.text_document),
            DID_CHANGE => return read(params).map(|change| documents.change(change)),
            "textDocument/didClose" => {
                documents.close(&read::<DocumentParams>(params)?.text_document.uri);
            }
            "textDocument/didSave" | "workspace/didChangeWatchedFiles" => {}
            _ => return Ok(()),
        }
        self.workspace.find_includers();
        Ok(())
    }

    fn publish(&mut self) -> io::Result<()> {
        let news = guarded(|| {
            self.workspace.refresh();
            Ok(self.published.update(&self.workspace))
        });
        match news {
            Ok(news) => news
                .into_iter()
                .try_for_each(|it| notify("textDocument/publishDiagnostics", it)),
            Err(error) => log("checking", &error),
        }
    }
}

fn read<T: DeserializeOwned>(params: Value) -> Result<T, ResponseError> {
    serde_json::from_value(params).map_err(|why| error(ErrorCode::InvalidParams, why.to_string()))
}

/// A fault of rdp's costs one answer, and not the editor's session.
fn guarded<T>(work: impl FnOnce() -> Result<T, ResponseError>) -> Result<T, ResponseError> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|_| {
        Err(error(
            ErrorCode::InternalError,
            "a fault in rdp: see its standard error",
        ))
    })
}

fn watch_files() -> io::Result<()> {
    let registration = json!({
        "id": "grammars",
        "method": "workspace/didChangeWatchedFiles",
        "registerOptions": {"watchers": [{"globPattern": "**/*.{bnf,ibnf}"}]},
    });
    let params = json!({"registrations": [registration]});
    send(Request::new(
        0.into(),
        "client/registerCapability".into(),
        params,
    ))
}

fn log(subject: &str, error: &ResponseError) -> io::Result<()> {
    let message = format!("{subject}: {}", error.message);
    notify(
        "window/logMessage",
        json!({"type": LOG_AS_ERROR, "message": message}),
    )
}

fn notify(method: &str, params: Value) -> io::Result<()> {
    send(Notification {
        method: method.into(),
        params,
    })
}
