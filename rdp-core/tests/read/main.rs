//! The reader and the formatter, through their public functions.

mod generated;
