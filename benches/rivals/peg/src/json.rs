//! JSON by peg.

use std::borrow::Cow;

use json_value::{Member, Value};

/// The value of `text`, if it is JSON.
#[must_use]
pub fn parse(text: &str) -> Option<Value<'_>> {
    grammar::element(text).ok()
}

peg::parser! {
    grammar grammar() for str {
        pub rule element() -> Value<'input> = _ value:value() _ { value }

        rule value() -> Value<'input>
            = text:string() { Value::String(text) }
            / token:$(number()) { json_value::number(token) }
            / "[" _ items:(element() ** ",") "]" { Value::Array(items) }
            / "{" _ members:(member() ** ",") "}" { Value::Object(members) }
            / "true" { Value::Bool(true) }
            / "false" { Value::Bool(false) }
            / "null" { Value::Null }

        rule member() -> Member<'input> = _ name:string() _ ":" value:element() { (name, value) }

        rule string() -> Cow<'input, str>
            = token:$(quiet!{ "\"" ([^ '"' | '\\' | '\0'..='\x1f'] / escape())* "\"" }) { json_value::string(token) }

        rule escape() = "\\" (['"' | '\\' | '/' | 'b' | 'f' | 'n' | 'r' | 't'] / "u" ['0'..='9' | 'a'..='f' | 'A'..='F']*<4>)

        rule number() = quiet!{ "-"? ("0" / digits()) ("." digits())? (['e' | 'E'] ['+' | '-']? digits())? }

        rule digits() = ['0'..='9']+

        rule _ = quiet!{ [' ' | '\t' | '\r' | '\n']* }
    }
}
