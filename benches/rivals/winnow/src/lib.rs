//! JSON by winnow, in the style that its manual gives for speed: `dispatch!` and no backtracking errors.

use std::borrow::Cow;

use json_value::{Member, Value};
use winnow::ascii::{digit0, digit1, multispace0};
use winnow::combinator::{
    alt, delimited, dispatch, empty, fail, opt, peek, repeat, separated, separated_pair,
};
use winnow::error::EmptyError;
use winnow::prelude::*;
use winnow::token::{any, one_of, take_till, take_while};

type Parsed<T> = Result<T, EmptyError>;

/// The value of `text`, if it is JSON.
#[must_use]
pub fn parse(text: &str) -> Option<Value<'_>> {
    element.parse(text).ok()
}

fn element<'src>(input: &mut &'src str) -> Parsed<Value<'src>> {
    let value = dispatch!(peek(any);
        '"' => string.map(Value::String),
        '[' => array.map(Value::Array),
        '{' => object.map(Value::Object),
        't' => "true".value(Value::Bool(true)),
        'f' => "false".value(Value::Bool(false)),
        'n' => "null".value(Value::Null),
        _ => number,
    );
    delimited(multispace0, value, multispace0).parse_next(input)
}

fn array<'src>(input: &mut &'src str) -> Parsed<Vec<Value<'src>>> {
    delimited(('[', multispace0), separated(0.., element, ','), ']').parse_next(input)
}

fn object<'src>(input: &mut &'src str) -> Parsed<Vec<Member<'src>>> {
    let member = separated_pair(delimited(multispace0, string, multispace0), ':', element);
    delimited(('{', multispace0), separated(0.., member, ','), '}').parse_next(input)
}

fn string<'src>(input: &mut &'src str) -> Parsed<Cow<'src, str>> {
    let plain = || take_till(0.., ('"', '\\', '\0'..' '));
    let escape = dispatch!(any;
        '"' | '\\' | '/' | 'b' | 'f' | 'n' | 'r' | 't' => empty,
        'u' => take_while(4, |digit: char| digit.is_ascii_hexdigit()).void(),
        _ => fail,
    );
    let escapes = repeat::<_, _, (), _, _>(0.., ('\\', escape, plain()));
    ('"', plain(), escapes, '"')
        .take()
        .map(json_value::string)
        .parse_next(input)
}

fn number<'src>(input: &mut &'src str) -> Parsed<Value<'src>> {
    let whole = alt(('0'.void(), (one_of('1'..='9'), digit0).void()));
    let exponent = (one_of(['e', 'E']), opt(one_of(['+', '-'])), digit1);
    (opt('-'), whole, opt(('.', digit1)), opt(exponent))
        .take()
        .map(json_value::number)
        .parse_next(input)
}
