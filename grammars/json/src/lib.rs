//! A strict JSON parser (RFC 8259) whose values borrow from the input.
//!
//! ```
//! use json::Value;
//!
//! let value = json::parse(r#"{ "name": "caf\u00e9", "price": 2.50 }"#)?;
//! assert!(matches!(value.get("name"), Some(Value::String(name)) if name.decode() == "café"));
//! assert_eq!(value.to_string(), r#"{"name":"caf\u00e9","price":2.50}"#);
//! # Ok::<(), rdp_runtime::Errors>(())
//! ```
#![warn(missing_docs)]

mod scalar;
mod value;

mod parser {
    rdp_macros::include_grammar!("json.bnf", main);
}

pub use parser::{main_with, parse, parse_with};
pub use scalar::{Number, Text};
pub use value::Value;
