//! The command `sc`, the C that it writes, and the parser behind it. The tests call `cc`.

mod back_ends;
mod errors;
mod limits;
mod support;
mod tutorial;
