//! The clock, and the interleaving of runs.

use std::hint::black_box;

/// The result of `work` and the seconds of processor time it took. Dropping the result is not timed.
///
/// Never inlined, so that callgrind can count inside it alone.
#[inline(never)]
pub fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let start = processor_seconds();
    let result = black_box(work());
    (result, processor_seconds() - start)
}

/// Unlike the time of day, this stands still while other programs have the processor.
fn processor_seconds() -> f64 {
    let mut time = libc::timespec::default();
    // SAFETY: the call only writes to `time`.
    let status = unsafe { libc::clock_gettime(libc::CLOCK_PROCESS_CPUTIME_ID, &raw mut time) };
    assert_eq!(status, 0, "the system has no processor clock");
    time.tv_sec as f64 + time.tv_nsec as f64 / 1e9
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
