//! Messages on standard input and output.
//!
//! `lsp_server::Connection` is not used because it ends at the first message that is not JSON.

use std::io::{self, ErrorKind, Write};
use std::sync::mpsc::{self, Receiver};

use lsp_server::{ErrorCode, Message};
use serde_json::json;

/// What arrives until the input ends. An `Err` is a message that could not be understood.
pub fn listen() -> Receiver<io::Result<Message>> {
    let (sender, receiver) = mpsc::channel();
    std::thread::spawn(move || {
        let mut input = io::stdin().lock();
        std::iter::from_fn(|| Message::read(&mut input).transpose())
            .take_while(|read| {
                !read
                    .as_ref()
                    .is_err_and(|error| error.kind() != ErrorKind::InvalidData)
            })
            .try_for_each(|read| sender.send(read).ok())
    });
    receiver
}

pub fn send(message: impl Into<Message>) -> io::Result<()> {
    message.into().write(&mut io::stdout().lock())
}

/// Answers what was no message. The answer's id is null, which a `Response` cannot say.
pub fn reject(error: &io::Error) -> io::Result<()> {
    let error = json!({"code": ErrorCode::ParseError as i32, "message": error.to_string()});
    let body = json!({"jsonrpc": "2.0", "id": null, "error": error}).to_string();
    let mut out = io::stdout().lock();
    write!(out, "Content-Length: {}\r\n\r\n{body}", body.len())?;
    out.flush()
}
