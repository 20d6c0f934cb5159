//! The rdp parser generator.

pub mod read;
