//! The source's scanner, as tokens that rdp's scanner tells apart in the same way.
//!
//! Both take the longest match. They differ on ties: the source takes the earlier rule, and rdp a
//! literal, then the earlier `TOKEN`, and a `SKIP` last. So a text that an earlier class matches is
//! no literal here, and what an earlier skipped rule matches is taken out of a token.

mod difference;
mod expand;
mod lexicon;
mod pattern;
mod scanner;

pub use difference::Comparer;
pub use expand::Expander;
pub use lexicon::{Form, Lexicon, TokenId, is_in_word};
pub use pattern::Pattern;
pub use scanner::{key, lexicon};
