//! Files, messages and symbol tables: the parts of the runtime that need no grammar.

mod decode;
mod files;
mod render;
mod symbols;

/// A seeded source of numbers below a bound.
fn random(mut state: u64) -> impl FnMut(usize) -> usize {
    move |bound| {
        state = state
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1);
        (state >> 33) as usize % bound
    }
}
