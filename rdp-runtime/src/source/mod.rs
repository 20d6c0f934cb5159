//! Source text: places in it, and how they become lines and columns.

mod decode;
mod map;
mod span;

pub use decode::{Decoded, Encoding, decode};
pub use map::SourceMap;
pub(crate) use map::text_in;
pub use span::Span;
