//! The parts of the protocol's messages that the servers read, and those that they write often.

use lsp_server::{ErrorCode, ResponseError};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::Value;

pub type Answer<T = Value> = Result<T, ResponseError>;

/// JSON that is already written. As a `Value`, the colours of a long file would fill megabytes.
pub struct Json(String);

impl Json {
    pub fn of(value: &impl Serialize) -> Self {
        serde_json::to_string(value).map_or_else(|_| Self::null(), Self)
    }

    pub fn null() -> Self {
        Self("null".into())
    }

    pub fn text(&self) -> &str {
        &self.0
    }
}

pub fn error(code: ErrorCode, message: impl Into<String>) -> ResponseError {
    ResponseError {
        code: code as i32,
        message: message.into(),
        data: None,
    }
}

pub fn read<T: DeserializeOwned>(params: Value) -> Result<T, ResponseError> {
    serde_json::from_value(params).map_err(|why| error(ErrorCode::InvalidParams, why.to_string()))
}

/// Both count from 0, and `character` in UTF-16 units.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Deserialize, Serialize)]
pub struct Position {
    pub line: usize,
    pub character: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, Deserialize, Serialize)]
pub struct Range {
    pub start: Position,
    pub end: Position,
}

impl Range {
    /// Whether the two overlap or meet.
    pub fn touches(self, other: Self) -> bool {
        self.start <= other.end && other.start <= self.end
    }
}

#[derive(Serialize)]
pub struct Location {
    pub uri: String,
    pub range: Range,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct TextEdit {
    pub range: Range,
    pub new_text: String,
}

#[derive(Deserialize)]
pub struct DocumentId {
    pub uri: String,
    pub version: Option<i64>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct DocumentParams {
    pub text_document: DocumentId,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct PositionParams {
    pub text_document: DocumentId,
    pub position: Position,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct OpenParams {
    pub text_document: OpenedDocument,
}

#[derive(Deserialize)]
pub struct OpenedDocument {
    #[serde(flatten)]
    pub id: DocumentId,
    pub text: String,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct ChangeParams {
    pub text_document: DocumentId,
    pub content_changes: Vec<Change>,
}

#[derive(Deserialize)]
pub struct Change {
    /// `None` is the whole text.
    pub range: Option<Range>,
    pub text: String,
}

#[derive(Deserialize)]
pub struct ReferenceParams {
    #[serde(flatten)]
    pub at: PositionParams,
    pub context: Option<ReferenceContext>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct ReferenceContext {
    pub include_declaration: bool,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct RenameParams {
    #[serde(flatten)]
    pub at: PositionParams,
    pub new_name: String,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct CodeActionParams {
    pub text_document: DocumentId,
    pub range: Range,
    #[serde(default)]
    pub context: CodeActionContext,
}

#[derive(Default, Deserialize)]
pub struct CodeActionContext {
    /// The kinds of action that are wanted, if not all.
    pub only: Option<Vec<String>>,
}

#[derive(Deserialize)]
pub struct ColourParams {
    /// `None` is the whole text.
    pub range: Option<Range>,
}

#[derive(Deserialize)]
pub struct SelectionParams {
    pub positions: Vec<Position>,
}

#[derive(Deserialize)]
pub struct CommandParams {
    pub command: String,
    pub arguments: (Value,),
}

/// What `initialize` says of the editor.
#[derive(Default)]
#[allow(clippy::struct_excessive_bools, reason = "each is a capability")]
pub struct Client {
    pub folders: Vec<String>,
    pub nests_symbols: bool,
    pub watches_files: bool,
    pub wants_plain_text: bool,
    /// Whether a code action may hold its edit. If not, it must be a command.
    pub takes_action_literals: bool,
    pub applies_edits: bool,
    pub refreshes_colours: bool,
}

impl Client {
    pub fn new(params: &Value) -> Self {
        let folders = params["workspaceFolders"].as_array().into_iter().flatten();
        let uris = folders
            .map(|folder| &folder["uri"])
            .chain([&params["rootUri"]]);
        let said = |path| params["capabilities"].pointer(path).unwrap_or(&Value::Null);
        let can = |path| said(path) == true;
        Self {
            folders: uris.filter_map(Value::as_str).map(str::to_owned).collect(),
            nests_symbols: can("/textDocument/documentSymbol/hierarchicalDocumentSymbolSupport"),
            watches_files: can("/workspace/didChangeWatchedFiles/dynamicRegistration"),
            wants_plain_text: said("/textDocument/hover/contentFormat/0") == "plaintext",
            takes_action_literals: said("/textDocument/codeAction/codeActionLiteralSupport")
                .is_object(),
            applies_edits: can("/workspace/applyEdit"),
            refreshes_colours: can("/workspace/semanticTokens/refreshSupport"),
        }
    }
}
