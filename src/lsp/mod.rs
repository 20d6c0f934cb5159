//! `rdp lsp`: the language server.
//!
//! `server` takes each message. `documents` holds the editor's texts, `workspace` the checked grammars
//! that they are part of, and `index` where each name stands in those. The other modules answer one
//! kind of request each. Offsets are bytes within one file; only `lines` knows of UTF-16.

mod completion;
mod diagnostics;
mod documents;
mod formatting;
mod hover;
mod index;
mod lines;
mod navigation;
mod pieces;
mod protocol;
mod rename;
mod search;
mod server;
mod transport;
mod workspace;

use std::io::ErrorKind;

use rdp_runtime::files::FileError;

use crate::session::{Failure, Session};

#[derive(clap::Args)]
#[group(id = "lsp")]
pub struct Arguments {
    /// Changes nothing; some editors always pass it
    #[arg(long)]
    stdio: bool,
}

pub fn run(session: &Session) -> Result<(), Failure> {
    match server::serve(session.reading()) {
        Ok(server::Ending::AfterShutdown) => Ok(()),
        // The protocol asks for the status 1.
        Ok(server::Ending::Abrupt) => Err(Failure::Reported(1)),
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Err(Failure::Reported(1)),
        Err(error) => Err(Failure::File(FileError::Io {
            path: "<stdout>".into(),
            writing: true,
            error,
        })),
    }
}
