//! The rivals written with pest.

pub mod json;
pub mod pascal;
