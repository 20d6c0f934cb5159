//! Messages on standard input and output.
//!
//! Frames are read here because `lsp_server`'s reader ends at the first that is not JSON, and
//! allocates whatever length a header claims.

use std::io::{self, BufRead, Read, Write};
use std::sync::mpsc::{self, Receiver};

use lsp_server::{ErrorCode, Message, RequestId};
use serde_json::json;

use super::protocol::{Answer, Json, error};

/// A message, or why a frame holds none.
pub type Incoming = serde_json::Result<Message>;

/// What arrives until the input ends.
pub fn listen() -> Receiver<Incoming> {
    let (sender, receiver) = mpsc::channel();
    std::thread::spawn(move || {
        let mut input = io::stdin().lock();
        std::iter::from_fn(|| frame(&mut input)).try_for_each(|body| sender.send(parse(&body)).ok())
    });
    receiver
}

/// What is not Unicode becomes U+FFFD. Refusing it would lose a change to a document.
fn parse(body: &[u8]) -> Incoming {
    serde_json::from_slice(body)
        .or_else(|_| serde_json::from_str(&without_lone_surrogates(&String::from_utf8_lossy(body))))
}

fn without_lone_surrogates(json: &str) -> String {
    const ESCAPE: usize = r"\uD800".len();
    let unit = |at: usize| {
        let digits = json.get(at..at + ESCAPE)?.strip_prefix(r"\u")?;
        u16::from_str_radix(digits, 16).ok()
    };
    let (mut mended, mut from) = (json.to_owned(), 0);
    while let Some(at) = (from..json.len()).find(|&at| json.as_bytes()[at] == b'\\') {
        from = match (unit(at), unit(at + ESCAPE)) {
            (Some(0xD800..=0xDBFF), Some(0xDC00..=0xDFFF)) => at + 2 * ESCAPE,
            (Some(0xD800..=0xDFFF), _) => {
                mended.replace_range(at..at + ESCAPE, r"\uFFFD");
                at + ESCAPE
            }
            _ => at + 2,
        };
    }
    mended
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

pub fn respond(id: Option<&RequestId>, answer: Answer<Json>) -> io::Result<()> {
    let (key, value) = match answer {
        Ok(result) => ("result", result),
        Err(error) => ("error", Json::of(&error)),
    };
    let (id, value) = (json!(id), value.text());
    let body = format!(r#"{{"jsonrpc":"2.0","id":{id},"{key}":{value}}}"#);
    let mut out = io::stdout().lock();
    write!(out, "Content-Length: {}\r\n\r\n{body}", body.len())?;
    out.flush()
}

/// Answers what was no message, and so has no id.
pub fn reject(fault: &serde_json::Error) -> io::Result<()> {
    let refusal = if fault.is_data() {
        error(ErrorCode::InvalidRequest, "this is no message of JSON-RPC")
    } else {
        error(ErrorCode::ParseError, fault.to_string())
    };
    respond(None, Err(refusal))
}
