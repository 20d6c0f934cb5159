//! Source text: places in it, and how they become lines and columns.

mod map;
mod span;

pub use map::SourceMap;
pub use span::Span;
