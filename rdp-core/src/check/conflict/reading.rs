//! Takes an example on to a whole input along each way of a conflict.
//!
//! If one input has both readings, the grammar is ambiguous and no lookahead can help. If the
//! first way cannot read the input of the second, `!` would lose that input.

use super::context::{Context, Contexts};
use super::continuation::{Failure, Reader};
use super::phrase::{Word, last_words};
use crate::analyse::{Conflict, ConflictKind};
use crate::model::{EOF, TokenId};

pub(super) struct Readings {
    /// An input for each way, with the rule or the group marked.
    pub inputs: [Vec<Word>; 2],
    /// Whether they are the same input.
    pub ambiguous: bool,
    /// Whether they agree on all the tokens that `LOOKAHEAD` allows.
    pub outlast_lookahead: bool,
    /// Whether the first way can also read the shortest input of the second, if that is known.
    pub first_covers_second: Option<bool>,
}

/// `None` where both ways read nothing, so that there is nothing to show.
pub(super) fn readings<'a>(
    contexts: &'a Contexts<'a>,
    conflict: &Conflict,
    context: &Context<'a>,
) -> Option<Readings> {
    if matches!(
        conflict.kind,
        ConflictKind::BothEmpty | ConflictKind::EmptyBody
    ) {
        return None;
    }
    let mut reader = Reader::new(&contexts.shortest);
    let starts = reader.starts(contexts, conflict, context);
    let lookahead = contexts.shortest.grammar.settings.lookahead;
    let shared = starts.and_then(|starts| reader.shared_tokens(starts, context.token, lookahead));
    let outlast_lookahead = shared.is_some();
    let shared = shared.unwrap_or_else(|| vec![context.token]);
    let mut endings =
        [0, 1].map(
            |way| match starts.map(|starts| reader.advance(starts[way], &shared)) {
                Some(Ok(state)) => reader.finish(state, &shared),
                _ => vec![Word::Token(context.token), Word::Ellipsis, Word::Close],
            },
        );
    let mut read_by_other = |way: usize| {
        let tokens = whole_input(&endings[way]).ok_or(Failure::GaveUp)?;
        let state = reader.advance(starts.ok_or(Failure::GaveUp)?[1 - way], &tokens)?;
        endings[1 - way] = reader.finish(state, &tokens);
        Ok(())
    };
    let first_covers_second = match read_by_other(1) {
        Ok(()) => Some(true),
        Err(Failure::Impossible) => Some(false),
        Err(Failure::GaveUp) => None,
    };
    let ambiguous = first_covers_second == Some(true) || read_by_other(0).is_ok();
    let beginning = beginning(context);
    Some(Readings {
        inputs: endings.map(|ending| [&beginning[..], &ending].concat()),
        ambiguous,
        outlast_lookahead,
        first_covers_second,
    })
}

/// The input before the contested token, with the opening mark.
fn beginning(context: &Context<'_>) -> Vec<Word> {
    let (mut outside, mut inside) = (context.before_group.clone(), context.in_group.clone());
    if context.leaves_rule() {
        outside.push(&inside);
        (outside, inside) = (context.before_rule.clone(), outside);
    }
    [
        last_words(&outside.words),
        vec![Word::Open],
        last_words(&inside.words),
    ]
    .concat()
}

/// The tokens of `words` and the end of the input, if nothing is left out.
fn whole_input(words: &[Word]) -> Option<Vec<TokenId>> {
    let tokens = words
        .iter()
        .filter(|&&word| word != Word::Close)
        .map(|word| match word {
            Word::Token(token) => Some(*token),
            _ => None,
        });
    tokens.chain([Some(EOF)]).collect()
}
