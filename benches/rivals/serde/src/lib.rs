//! JSON by `serde_json`, through a visitor that builds the shared value and borrows its strings.

use std::borrow::Cow;
use std::fmt;

use json_value::Value;
use serde::de::{self, Deserialize, Deserializer, IgnoredAny, MapAccess, SeqAccess, Visitor};

/// The value of `text`, if it is JSON.
#[must_use]
pub fn parse(text: &str) -> Option<Value<'_>> {
    serde_json::from_str(text).ok().map(|Parsed(value)| value)
}

/// Whether `text` is JSON.
#[must_use]
pub fn recognise(text: &str) -> bool {
    serde_json::from_str::<IgnoredAny>(text).is_ok()
}

struct Parsed<'src>(Value<'src>);

impl<'src> Deserialize<'src> for Parsed<'src> {
    fn deserialize<D: Deserializer<'src>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(Builder).map(Parsed)
    }
}

struct Builder;

impl<'src> Visitor<'src> for Builder {
    type Value = Value<'src>;

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("a JSON value")
    }

    fn visit_unit<E>(self) -> Result<Value<'src>, E> {
        Ok(Value::Null)
    }

    fn visit_bool<E>(self, value: bool) -> Result<Value<'src>, E> {
        Ok(Value::Bool(value))
    }

    fn visit_i64<E>(self, value: i64) -> Result<Value<'src>, E> {
        Ok(Value::Number(value as f64))
    }

    fn visit_u64<E>(self, value: u64) -> Result<Value<'src>, E> {
        Ok(Value::Number(value as f64))
    }

    fn visit_f64<E>(self, value: f64) -> Result<Value<'src>, E> {
        Ok(Value::Number(value))
    }

    fn visit_borrowed_str<E>(self, text: &'src str) -> Result<Value<'src>, E> {
        Ok(Value::String(Cow::Borrowed(text)))
    }

    fn visit_str<E>(self, text: &str) -> Result<Value<'src>, E> {
        Ok(Value::String(Cow::Owned(text.to_owned())))
    }

    fn visit_seq<A: SeqAccess<'src>>(self, mut array: A) -> Result<Value<'src>, A::Error> {
        let mut items = Vec::new();
        while let Some(Parsed(item)) = array.next_element()? {
            items.push(item);
        }
        Ok(Value::Array(items))
    }

    fn visit_map<A: MapAccess<'src>>(self, mut object: A) -> Result<Value<'src>, A::Error> {
        let mut members = Vec::new();
        while let Some((Parsed(name), Parsed(value))) = object.next_entry()? {
            let Value::String(name) = name else {
                return Err(de::Error::custom("a name must be a string"));
            };
            members.push((name, value));
        }
        Ok(Value::Object(members))
    }
}
