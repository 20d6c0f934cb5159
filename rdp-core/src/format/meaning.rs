//! What the formatter must keep: the syntax tree and the comments, without places or indentation.

use rdp_runtime::Span;

use super::measure::LINE_ENDS;
use crate::read::ast::{
    Action, Alternative, Argument, Bracket, BracketKind, Entry, File, Item, Operator, Rule, Symbol,
    SymbolKind, Text, Value,
};
use crate::read::rust::{RustTokenKind, lex};

/// The place of the first entry or comment of `old` that `new` does not say in the same way.
#[must_use]
pub fn first_difference(old: File, new: File) -> Option<Span> {
    differing(old.entries, new.entries, entry)
        .or_else(|| differing(old.comments, new.comments, text))
}

/// `forget` erases a value's layout and gives the place that it had.
fn differing<T: PartialEq>(old: Vec<T>, new: Vec<T>, forget: fn(&mut T) -> Span) -> Option<Span> {
    let mut new = new.into_iter().map(|mut value| {
        forget(&mut value);
        value
    });
    for mut value in old {
        let place = forget(&mut value);
        if new.next() != Some(value) {
            return Some(place);
        }
    }
    new.next().map(|_| Span::at(0))
}

fn place(span: &mut Span) -> Span {
    std::mem::take(span)
}

fn text(text: &mut Text) -> Span {
    place(&mut text.span)
}

fn texts<'a>(texts: impl IntoIterator<Item = &'a mut Option<Text>>) {
    for present in texts.into_iter().flatten() {
        text(present);
    }
}

fn operator(operator: Option<&mut Operator>) {
    if let Some(operator) = operator {
        place(&mut operator.span);
    }
}

/// Lines of Rust may move sideways, unless they start inside a string.
fn code(code: &mut Text) {
    text(code);
    let mut unindented = String::new();
    for (kind, piece) in lex(&code.text) {
        for line in piece.split_inclusive(LINE_ENDS) {
            let is_indented = kind != RustTokenKind::Literal && unindented.ends_with(LINE_ENDS);
            unindented += if is_indented {
                line.trim_start_matches(' ')
            } else {
                line
            };
        }
    }
    code.text = unindented;
}

fn entry(entry: &mut Entry) -> Span {
    match entry {
        Entry::Rule(it) => rule(it),
        Entry::Directive(directive) => {
            text(&mut directive.name);
            directive.arguments.iter_mut().for_each(argument);
            place(&mut directive.span)
        }
    }
}

fn rule(rule: &mut Rule) -> Span {
    text(&mut rule.name);
    for parameter in &mut rule.parameters {
        text(&mut parameter.name);
        texts([&mut parameter.ty]);
    }
    texts([&mut rule.ty]);
    operator(rule.promotion.as_mut());
    rule.alternatives.iter_mut().for_each(alternative);
    place(&mut rule.span)
}

fn argument(argument: &mut Argument) {
    place(&mut argument.span);
    if let Value::Code(it) = &mut argument.value {
        code(it);
    }
}

fn alternative(alternative: &mut Alternative) {
    place(&mut alternative.span);
    alternative.predicate.iter_mut().for_each(code);
    texts([&mut alternative.variant]);
    for item in &mut alternative.items {
        match item {
            Item::Symbol(it) => symbol(it),
            Item::Action(it) => action(it),
            Item::Bracket(it) => bracket(it),
            Item::Commit(it) => _ = place(&mut it.span),
        }
    }
}

fn symbol(symbol: &mut Symbol) {
    place(&mut symbol.span);
    texts([&mut symbol.attribute]);
    operator(symbol.promotion.as_mut());
    let (SymbolKind::Literal(token) | SymbolKind::Name(token, _)) = &mut symbol.kind;
    text(token);
    if let SymbolKind::Name(_, Some(arguments)) = &mut symbol.kind {
        place(&mut arguments.span);
        arguments.values.iter_mut().for_each(argument);
    }
}

fn action(action: &mut Action) {
    place(&mut action.span);
    code(&mut action.code);
    texts([&mut action.pass]);
}

fn bracket(bracket: &mut Bracket) {
    place(&mut bracket.span);
    place(&mut bracket.body_span);
    bracket.greedy.as_mut().map(place);
    operator(bracket.absent_promotion.as_mut());
    bracket.absent_action.iter_mut().for_each(action);
    bracket.alternatives.iter_mut().for_each(alternative);
    if let BracketKind::Iterator(repetition) = &mut bracket.kind {
        place(&mut repetition.span);
        texts([&mut repetition.lo, &mut repetition.hi]);
        repetition.trailing.as_mut().map(place);
        repetition.delimiter.iter_mut().for_each(symbol);
    }
}
