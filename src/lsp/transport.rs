//! Messages on standard input and output.
//!
//! Frames are read here because `lsp_server`'s reader ends at the first that is not JSON, and
//! allocates whatever length a header claims.

use std::io::{self, BufRead, Read, Write};
use std::sync::mpsc::{self, Receiver};

use lsp_server::{ErrorCode, Message};
use serde_json::json;

/// A message, or why a frame holds none.
pub type Incoming = serde_json::Result<Message>;

/// What arrives until the input ends.
pub fn listen() -> Receiver<Incoming> {
    let (sender, receiver) = mpsc::channel();
    std::thread::spawn(move || {
        let mut input = io::stdin().lock();
        std::iter::from_fn(|| frame(&mut input))
            .try_for_each(|body| sender.send(serde_json::from_slice(&body)).ok())
    });
    receiver
}

/// The next body. All before its `Content-Length` is skipped, so one wrong length spoils no more.
fn frame(input: &mut impl BufRead) -> Option<Vec<u8>> {
    let mut length = None;
    for line in input.by_ref().split(b'\n') {
        let line = String::from_utf8_lossy(&line.ok()?).to_ascii_lowercase();
        if let Some((_, digits)) = line.rsplit_once("content-length:") {
            length = digits.trim().parse().ok();
        } else if length.is_some() && line.trim().is_empty() {
            break;
        }
    }
    let mut body = Vec::new();
    input.take(length?).read_to_end(&mut body).ok()?;
    Some(body)
}

pub fn send(message: impl Into<Message>) -> io::Result<()> {
    message.into().write(&mut io::stdout().lock())
}

/// Answers what was no message. The answer's id is null, which a `Response` cannot say.
pub fn reject(error: &serde_json::Error) -> io::Result<()> {
    let (code, message) = if error.is_data() {
        (
            ErrorCode::InvalidRequest,
            "this is no message of JSON-RPC".into(),
        )
    } else {
        (ErrorCode::ParseError, error.to_string())
    };
    let error = json!({"code": code as i32, "message": message});
    let body = json!({"jsonrpc": "2.0", "id": null, "error": error}).to_string();
    let mut out = io::stdout().lock();
    write!(out, "Content-Length: {}\r\n\r\n{body}", body.len())?;
    out.flush()
}
