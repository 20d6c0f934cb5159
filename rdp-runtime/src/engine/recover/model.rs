//! How likely a run of tokens is, going by the file that it is in.
//!
//! This is an n-gram model of the kinds of tokens, among which a line break counts as one of four,
//! by how it changes the indentation. It is what knows that a `;` mostly ends a line in one file,
//! and that `end` mostly follows a line that is indented more in another.

use alloc::vec::Vec;

/// How many symbols before one it depends on.
const CONTEXT: usize = 3;

/// The number of counts, which n-grams share by a hash.
const COUNTS: usize = 1 << 16;

/// The chance of a token in a file of which nothing is known, and how many tokens that is worth.
const PRIOR: f64 = 0.25;
const PRIOR_WEIGHT: f64 = 6.0;

/// How many occurrences of a context it takes to count as much as the shorter one.
const SMOOTHING: f64 = 3.0;

/// How many tokens it takes for the model to know a file's habits, and what it is worth with none.
const WELL_KNOWN: f64 = 200.0;
const LEAST_TRUST: f64 = 0.1;

/// A token that is not layout, with the indentation of its line if it is the first there.
#[derive(Clone, Copy, Debug)]
pub(super) struct Item {
    pub kind: u16,
    pub indent: Option<usize>,
}

/// What the model knows of the text before a token.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Context {
    /// The nearest first.
    symbols: [u32; CONTEXT],
    /// Of the line that the last token is on.
    pub indent: usize,
}

#[derive(Default)]
pub(super) struct Model {
    counts: Vec<u16>,
    /// The file's usual step of indentation; 0 until that is known.
    pub step: usize,
    /// The distance up to which the input has been learnt.
    pub learnt: usize,
    tokens: u32,
}

impl Context {
    /// Moves past `item`, and shows `visit` each symbol with those before it.
    fn pass(&mut self, item: Item, step: usize, mut visit: impl FnMut(&[u32; CONTEXT], u32)) {
        let mut add = |symbols: &mut [u32; CONTEXT], symbol| {
            visit(symbols, symbol);
            *symbols = [symbol, symbols[0], symbols[1]];
        };
        if let Some(indent) = item.indent {
            let before = core::mem::replace(&mut self.indent, indent);
            let change = match before.checked_sub(indent) {
                Some(0) => 0,
                None => 1,
                Some(less) if less <= step => 2,
                Some(_) => 3,
            };
            add(&mut self.symbols, (1 << 16) + change);
        }
        add(&mut self.symbols, u32::from(item.kind) + 1);
    }

    pub fn after(mut self, item: Item, step: usize) -> Self {
        self.pass(item, step, |_, _| {});
        self
    }
}

/// For each length of context: where it is counted, and where it is with `symbol` after it.
fn slots(context: &[u32; CONTEXT], symbol: u32) -> [(usize, usize); CONTEXT + 1] {
    let mix = |hash: u32, symbol: u32| (hash.rotate_left(13) ^ symbol).wrapping_mul(0x9E37_79B1);
    let mut hash = 1;
    core::array::from_fn(|length| {
        if length > 0 {
            hash = mix(hash, context[length - 1]);
        }
        let slot = |hash: u32| (hash >> 16) as usize % COUNTS;
        (slot(mix(hash, 0)), slot(mix(mix(hash, u32::MAX), symbol)))
    })
}

impl Model {
    pub fn learn(&mut self, mut context: Context, item: Item) {
        self.counts.resize(COUNTS, 0);
        self.tokens = self.tokens.saturating_add(1);
        let counts = &mut self.counts;
        context.pass(item, self.step, |context, symbol| {
            for (all, own) in slots(context, symbol) {
                if counts[all] < u16::MAX {
                    counts[all] += 1;
                    counts[own] = counts[own].saturating_add(1);
                }
            }
        });
    }

    /// How far it can speak for a repair that changes more than it must: up to 1.
    pub fn trust(&self) -> f64 {
        (f64::from(self.tokens) / WELL_KNOWN).clamp(LEAST_TRUST, 1.0)
    }

    /// The chance of `items` after `context`. If they `are_learnt`, they are no evidence for
    /// themselves.
    pub fn chance(&self, mut context: Context, items: &[Item], are_learnt: bool) -> f64 {
        let count = |slot: usize| {
            let count = self.counts.get(slot).copied().unwrap_or(0);
            f64::from(count.saturating_sub(are_learnt.into()))
        };
        let mut product = 1.0;
        for &item in items {
            context.pass(item, self.step, |context, symbol| {
                let (mut chance, mut weight) = (PRIOR, PRIOR_WEIGHT);
                for (all, own) in slots(context, symbol) {
                    chance = (count(own).min(count(all)) + weight * chance) / (count(all) + weight);
                    weight = SMOOTHING;
                }
                // Rare things happen more often than a small file shows.
                product *= chance.max(1e-4);
            });
        }
        product
    }
}
