//! The reader and the formatter, through their public functions.

mod faults;
mod format;
mod generated;
mod properties;
mod rust;
mod support;
mod syntax;
