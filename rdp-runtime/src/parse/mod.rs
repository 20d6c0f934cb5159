//! One run of a parser: its options, the context that actions see, its passes and its outcome.

#[cfg(feature = "arena")]
mod arena;
mod context;
mod depth;
#[cfg(feature = "std")]
mod include;
mod input;
mod interpret;
mod nodes;
mod options;
mod outcome;
mod passes;
mod repair;
mod trial;
mod words;

#[cfg(feature = "arena")]
pub use arena::{Arena, List, alloc, alloc_text};
pub use context::{Cx, FieldsCx, Stop};
pub use depth::Depth;
#[cfg(feature = "std")]
pub use include::SourceStore;
pub use input::{Input, Parsed, integer, real};
pub use interpret::Engine;
pub use nodes::{Height, push};
pub use options::Options;
pub use outcome::Outcome;
pub use passes::{Rules, run, run_entry};
#[cfg(feature = "driver")]
pub(crate) use passes::{Run, TreeOf, run_with};
pub use trial::{Pending, Trial};
pub use words::ok;
