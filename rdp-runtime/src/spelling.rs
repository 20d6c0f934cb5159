//! Whether one word could be a slip for another.

use alloc::vec::Vec;

/// How many letters must be added, dropped, changed or swapped to turn `written` into `meant`,
/// case aside, if that is few enough for a slip.
#[must_use]
pub fn distance(written: &str, meant: &str) -> Option<usize> {
    let limit = if meant.len() < 6 { 1 } else { meant.len() / 3 };
    if written.len().abs_diff(meant.len()) > limit || written.len() > 64 {
        return None;
    }
    let (written, meant) = (
        written.to_ascii_lowercase().into_bytes(),
        meant.to_ascii_lowercase().into_bytes(),
    );
    let mut rows: Vec<Vec<usize>> = alloc::vec![(0..=meant.len()).collect()];
    for i in 1..=written.len() {
        let mut row = alloc::vec![i];
        for j in 1..=meant.len() {
            let changed = rows[i - 1][j - 1] + usize::from(written[i - 1] != meant[j - 1]);
            let mut best = changed.min(rows[i - 1][j] + 1).min(row[j - 1] + 1);
            if i > 1 && j > 1 && (written[i - 1], written[i - 2]) == (meant[j - 2], meant[j - 1]) {
                best = best.min(rows[i - 2][j - 2] + 1);
            }
            row.push(best);
        }
        rows.push(row);
    }
    // Any single letter is one step from every word of two.
    Some(rows[written.len()][meant.len()])
        .filter(|&steps| steps <= limit && (steps == 0 || written.len() > 1))
}
