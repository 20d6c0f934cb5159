//! JSON by pest: pairs first, then a walk that builds the value.

use json_value::Value;
use pest::Parser;
use pest::iterators::Pair;

#[derive(pest_derive::Parser)]
#[grammar = "json.pest"]
struct Json;

/// The value of `text`, if it is JSON.
#[must_use]
pub fn parse(text: &str) -> Option<Value<'_>> {
    Json::parse(Rule::document, text).ok()?.next().map(value)
}

/// Whether `text` is JSON.
#[must_use]
pub fn recognise(text: &str) -> bool {
    Json::parse(Rule::document, text).is_ok()
}

fn value(pair: Pair<'_, Rule>) -> Value<'_> {
    match pair.as_rule() {
        Rule::string => Value::String(json_value::string(pair.as_str())),
        Rule::number => json_value::number(pair.as_str()),
        Rule::array => Value::Array(pair.into_inner().map(value).collect()),
        Rule::object => {
            let mut parts = pair.into_inner();
            let member = || {
                Some((
                    json_value::string(parts.next()?.as_str()),
                    value(parts.next()?),
                ))
            };
            Value::Object(std::iter::from_fn(member).collect())
        }
        Rule::yes => Value::Bool(true),
        Rule::no => Value::Bool(false),
        _ => Value::Null,
    }
}
