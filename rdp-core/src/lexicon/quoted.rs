//! The states of an automaton that read quoted text: plain bytes, and escapes that lead back.

use rdp_runtime::v2::Escape as RuntimeEscape;

use super::shape::{ByteClass, byte_ranges, bytes, shortcut};
use crate::model::Dfa;

/// What the runtime's `Quoted` is made from.
pub(crate) struct Quoted {
    pub stops: ByteClass,
    pub opener: u8,
    /// The shortest come first. Any of another shape are left to the automaton.
    pub escapes: Vec<Escape>,
}

pub(crate) struct Escape {
    pub lead: ByteClass,
    pub digits: usize,
    pub digit: ByteClass,
}

impl Quoted {
    /// The text that `state` reads, if it has escapes and only ASCII bytes end a run of it.
    pub fn at(dfa: &Dfa, state: u16) -> Option<Self> {
        let (stops, false) = shortcut(dfa, state)? else {
            return None;
        };
        if !bytes(&stops).all(|byte| byte.is_ascii()) {
            return None;
        }
        // An escape byte escapes itself, which tells it from a line end or a part of a closer.
        let opener = bytes(&stops).find(|&byte| dfa.step(dfa.step(state, byte), byte) == state)?;
        let opened = dfa.step(state, opener);
        if dfa.accepts(opened) {
            return None;
        }
        let mut leads: Vec<_> = dfa.successors(opened).collect();
        leads.sort_unstable();
        leads.dedup();
        let mut escapes: Vec<_> = leads
            .into_iter()
            .filter_map(|led| Escape::back_to(dfa, state, opened, led))
            .collect();
        escapes.sort_by_key(|escape| escape.digits);
        Some(Self {
            stops,
            opener,
            escapes,
        })
    }
}

impl Escape {
    /// The one that goes from the state `opened` through `led` to `home`.
    fn back_to(dfa: &Dfa, home: u16, opened: u16, led: u16) -> Option<Self> {
        let ascii_step =
            |from, to| byte_ranges(|byte| byte.is_ascii() && dfa.step(from, byte) == to);
        let mut escape = Self {
            lead: ascii_step(opened, led),
            digits: 0,
            digit: ByteClass::new(),
        };
        let mut state = led;
        while state != home {
            // A match that ends inside an escape would be missed.
            let next = dfa.successors(state).find(|_| !dfa.accepts(state))?;
            let digit = byte_ranges(|byte| {
                byte.is_ascii() && dfa.step(state, byte) == next && dfa.step(home, byte) == home
            });
            let is_alike = escape.digits == 0 || digit == escape.digit;
            if digit.is_empty() || !is_alike || escape.digits == RuntimeEscape::MAX_DIGITS {
                return None;
            }
            (escape.digits, escape.digit, state) = (escape.digits + 1, digit, next);
        }
        (!escape.lead.is_empty()).then_some(escape)
    }
}
