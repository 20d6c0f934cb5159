//! sc, the string language of the *PCCTS Advanced Tutorial* by Parr, Dietz and Cohen.
//!
//! The [`parser`] builds a [`Program`] and tells its names apart. [`Code::compile`] turns that into
//! stack code, which both back ends take: [`CSource`] writes it as C, and [`run`] interprets it.

mod ast;
mod brackets;
mod c;
mod code;
mod machine;
mod names;
mod text;

pub use ast::Program;
pub use brackets::Brackets;
pub use c::CSource;
pub use code::Code;
pub use machine::{Stop, run};
pub use names::Scopes;

/// The parser of sc, which fills a [`Program`].
pub mod parser {
    rdp_macros::include_grammar!("sc.bnf");
}
