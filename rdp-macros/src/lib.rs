//! `include_grammar!`.
