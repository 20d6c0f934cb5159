//! The life of a server, and all of the protocol that does not depend on the language.

use std::collections::BTreeMap;
use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::time::Duration;

use lsp_server::{ErrorCode, Message, Notification, Request, ResponseError};
use serde_json::{Value, json};

use super::documents::Documents;
use super::problems::{APPLY_FIX, Published, QUICK_FIX};
use super::protocol::{
    Answer, Client, CommandParams, DocumentParams, Json, OpenParams, error, read,
};
use super::transport::{Incoming, listen, reject, respond, send};

const DID_CHANGE: &str = "textDocument/didChange";

/// How often a silent server asks whether its service is outdated.
const IDLE: Duration = Duration::from_millis(200);

/// The protocol's numbers.
const INCREMENTAL_CHANGES: u8 = 2;
const AS_ERROR: u8 = 1;

/// What a server knows of one language.
pub trait Service {
    /// The files on disk whose changes the editor should announce, as a glob.
    const WATCHED: Option<&str> = None;

    /// Gives its capabilities, but for synchronisation and quick fixes.
    fn initialize(&mut self, client: &Client) -> Value;

    fn documents(&mut self) -> &mut Documents;

    /// A document was opened, closed or saved, or a watched file has changed.
    fn files_changed(&mut self) {}

    /// Catches up with the documents, and gives the `publishDiagnostics` for each URI. It comes
    /// before every [`Self::answer`].
    fn check(&mut self) -> BTreeMap<String, Value>;

    /// The answer to `textDocument/METHOD`, or `None` if there is no such method.
    fn answer(
        &self,
        method: &str,
        params: Value,
        client: &Client,
    ) -> Result<Option<Json>, ResponseError>;

    /// Whether another must take its place.
    fn is_outdated(&self) -> bool {
        false
    }

    /// What the user should be told when it takes up its work.
    fn complaint(&self) -> Option<String> {
        None
    }
}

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

pub struct Server {
    incoming: Receiver<Incoming>,
    /// The next message, if it had to be looked at early.
    waiting: Option<Incoming>,
    phase: Phase,
    client: Client,
    published: Published,
    requests_sent: i32,
}

impl Server {
    pub fn new() -> Self {
        Self {
            incoming: listen(),
            waiting: None,
            phase: Phase::New,
            client: Client::default(),
            published: Published::default(),
            requests_sent: 0,
        }
    }

    /// Serves until `exit` or the end of the input, or gives `None` once the service is outdated.
    /// Fails only if it cannot write.
    pub fn serve(&mut self, service: &mut impl Service) -> io::Result<Option<Ending>> {
        if self.phase == Phase::Running {
            self.take_over(service)?;
        }
        loop {
            let next = (self.waiting.take()).map_or_else(|| self.incoming.recv_timeout(IDLE), Ok);
            if service.is_outdated() {
                self.waiting = next.ok();
                return Ok(None);
            }
            let message = match next {
                Ok(message) => message,
                Err(RecvTimeoutError::Timeout) => continue,
                Err(RecvTimeoutError::Disconnected) => break,
            };
            self.waiting = self.incoming.try_recv().ok();
            // Of a burst of keystrokes, only the last is worth checking.
            let is_overtaken = is_change(&message) && self.waiting.as_ref().is_some_and(is_change);
            match message {
                Ok(Message::Request(request)) => self.request(service, request)?,
                Ok(Message::Notification(it)) if it.method == "exit" => break,
                Ok(Message::Notification(it)) if self.phase == Phase::Running => {
                    self.notification(service, it)?;
                    if !is_overtaken {
                        self.publish(service)?;
                    }
                }
                Ok(_) => {}
                Err(error) => reject(&error)?,
            }
        }
        Ok(Some(match self.phase {
            Phase::ShutDown => Ending::AfterShutdown,
            Phase::New | Phase::Running => Ending::Abrupt,
        }))
    }

    /// Replaces what an earlier service has told the editor.
    fn take_over(&mut self, service: &mut impl Service) -> io::Result<()> {
        complain(service)?;
        self.publish(service)?;
        if self.client.refreshes_colours {
            self.ask("workspace/semanticTokens/refresh", Value::Null)?;
        }
        Ok(())
    }

    fn request(&mut self, service: &mut impl Service, request: Request) -> io::Result<()> {
        let Request { id, method, params } = request;
        let refuse = |code, why: &str| Err(error(code, why));
        let answer = match (self.phase, method.as_str()) {
            (Phase::New, "initialize") => Ok(Json::of(&self.initialize(service, &params))),
            (Phase::New, _) => refuse(ErrorCode::ServerNotInitialized, "`initialize` comes first"),
            (Phase::ShutDown, _) => refuse(ErrorCode::InvalidRequest, "the server is shut down"),
            (_, "initialize") => refuse(ErrorCode::InvalidRequest, "`initialize` comes only once"),
            (_, "shutdown") => {
                self.phase = Phase::ShutDown;
                Ok(Json::null())
            }
            (_, "workspace/executeCommand") => self.execute(params)?,
            _ => {
                // Files on disk may have changed unannounced.
                self.publish(service)?;
                let name = method.strip_prefix("textDocument/").unwrap_or_default();
                let unknown = || {
                    refuse(
                        ErrorCode::MethodNotFound,
                        &format!("there is no method `{method}`"),
                    )
                };
                guarded(|| {
                    service
                        .answer(name, params, &self.client)?
                        .map_or_else(unknown, Ok)
                })
            }
        };
        respond(Some(&id), answer)
    }

    fn initialize(&mut self, service: &mut impl Service, params: &Value) -> Value {
        self.phase = Phase::Running;
        self.client = Client::new(params);
        let mut capabilities = service.initialize(&self.client);
        capabilities["positionEncoding"] = "utf-16".into();
        capabilities["textDocumentSync"] =
            json!({"openClose": true, "change": INCREMENTAL_CHANGES, "save": true});
        if self.client.takes_action_literals {
            capabilities["codeActionProvider"] = json!({"codeActionKinds": [QUICK_FIX]});
        } else {
            capabilities["codeActionProvider"] = true.into();
            capabilities["executeCommandProvider"] = json!({"commands": [APPLY_FIX]});
        }
        json!({
            "serverInfo": {"name": "rdp", "version": env!("CARGO_PKG_VERSION")},
            "capabilities": capabilities,
        })
    }

    fn execute(&mut self, params: Value) -> io::Result<Answer<Json>> {
        match read::<CommandParams>(params) {
            Ok(CommandParams { command, arguments }) if command == APPLY_FIX => {
                self.ask("workspace/applyEdit", json!({"edit": arguments.0}))?;
                Ok(Ok(Json::null()))
            }
            _ => Ok(Err(error(
                ErrorCode::InvalidParams,
                format!("the one command is `{APPLY_FIX}`, with an edit"),
            ))),
        }
    }

    fn notification<S: Service>(&mut self, service: &mut S, it: Notification) -> io::Result<()> {
        if it.method != "initialized" {
            let noted = guarded(|| take_note(service, &it.method, it.params));
            return noted.or_else(|error| log(&it.method, &error));
        }
        if let Some(glob) = S::WATCHED.filter(|_| self.client.watches_files) {
            let registration = json!({
                "id": "grammars",
                "method": "workspace/didChangeWatchedFiles",
                "registerOptions": {"watchers": [{"globPattern": glob}]},
            });
            let params = json!({"registrations": [registration]});
            self.ask("client/registerCapability", params)?;
        }
        complain(service)
    }

    fn publish(&mut self, service: &mut impl Service) -> io::Result<()> {
        match guarded(|| Ok(self.published.update(service.check()))) {
            Ok(news) => news
                .into_iter()
                .try_for_each(|it| notify("textDocument/publishDiagnostics", it)),
            Err(error) => log("checking", &error),
        }
    }

    /// Sends a request whose answer does not matter.
    fn ask(&mut self, method: &str, params: Value) -> io::Result<()> {
        self.requests_sent += 1;
        send(Request::new(
            self.requests_sent.into(),
            method.into(),
            params,
        ))
    }
}

fn is_change(message: &Incoming) -> bool {
    matches!(message, Ok(Message::Notification(it)) if it.method == DID_CHANGE)
}

fn take_note(service: &mut impl Service, method: &str, params: Value) -> Result<(), ResponseError> {
    let documents = service.documents();
    match method {
        "textDocument/didOpen" => documents.open(read::<OpenParams>(params)?.text_document),
        DID_CHANGE => return read(params).map(|change| documents.change(change)),
        "textDocument/didClose" => {
            documents.close(&read::<DocumentParams>(params)?.text_document.uri);
        }
        "textDocument/didSave" | "workspace/didChangeWatchedFiles" => {}
        _ => return Ok(()),
    }
    service.files_changed();
    Ok(())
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

fn complain(service: &impl Service) -> io::Result<()> {
    let show = |message| {
        notify(
            "window/showMessage",
            json!({"type": AS_ERROR, "message": message}),
        )
    };
    service.complaint().map_or(Ok(()), show)
}

fn log(subject: &str, error: &ResponseError) -> io::Result<()> {
    let message = format!("{subject}: {}", error.message);
    notify(
        "window/logMessage",
        json!({"type": AS_ERROR, "message": message}),
    )
}

fn notify(method: &str, params: Value) -> io::Result<()> {
    send(Notification {
        method: method.into(),
        params,
    })
}
