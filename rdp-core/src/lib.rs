//! The rdp parser generator.

pub mod format;
pub mod read;
