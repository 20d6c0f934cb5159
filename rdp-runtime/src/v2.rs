//! Everything that generated code calls, and nothing else.
//!
//! Parsers are checked in and outlive the runtime that they were made with, so this module only
//! grows, and [`FORMAT`] grows with it. Nothing here has public fields, so that it can. None of it
//! is meant to be called by hand.

pub use alloc::borrow::{Cow, ToOwned};
pub use alloc::boxed::Box;
pub use alloc::string::{String, ToString};
pub use alloc::vec::Vec;
pub use core::option::Option::{self, None, Some};

#[cfg(feature = "driver")]
pub use crate::driver::{About, Call, Flag, FlagKind, Program, ProgramOptions, main};
#[cfg(feature = "arena")]
pub use crate::parse::{Arena, List, alloc, alloc_text};
pub use crate::parse::{
    Depth, Height, Input, Parsed, Pending, Rules, Trial, integer, ok, push, real, run, run_entry,
};
pub use crate::scan::{
    Automaton, ByteSet, Closers, Cursor, Delimited, EOF, Escape, Found, Group, INVALID, Keywords,
    Layout, LineEnds, Quoted, SKIPPED, Scanned, Shortcut, Slot, Start, Starts, before_last, byte,
    has, line_end, longer, longest, number, run_of, run_of_blanks, run_until, starts_file,
    starts_line, unless_reserved,
};
pub use crate::tables::{FORMAT, Tables, require_format};
pub use crate::tree::{Node, Promotion, Tree};
pub use crate::v1::{NO_SHORTCUT, lowercase, prelude, shortcut, verbatim};
pub use crate::{Errors, Options, Outcome, Span, SymbolTable};
