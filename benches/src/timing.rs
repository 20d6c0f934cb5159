//! The clock, and the interleaving of runs.

use std::hint::black_box;
use std::time::Instant;

/// The result of `work` and the seconds it took. Dropping the result is not timed.
///
/// Never inlined, so that callgrind can count inside it alone.
#[inline(never)]
pub fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let start = Instant::now();
    let result = black_box(work());
    (result, start.elapsed().as_secs_f64())
}

/// The best time of each entry, over `rounds` rounds in which every entry runs once.
///
/// The best, since other load on the machine only ever adds time.
pub fn interleaved<T>(rounds: usize, entries: &[T], seconds: impl Fn(&T) -> f64) -> Vec<f64> {
    let mut best = vec![f64::INFINITY; entries.len()];
    for _ in 0..rounds {
        for (best, entry) in best.iter_mut().zip(entries) {
            *best = best.min(seconds(entry));
        }
    }
    best
}
