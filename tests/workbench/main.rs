//! The grammar author's tools, each tried through the command `rdp`.

mod completions;
mod fmt;
mod folder;
mod lsp;
mod watch;
