//! Moves a rule's value a word at a time.
//!
//! rustc builds an enum field by field on the stack, and then copies it with wide loads. Each of
//! those waits until the narrow stores before it have finished. A value that is read in words is
//! kept in registers instead, and stored once, in its place.

use core::mem::{ManuallyDrop, MaybeUninit};

use super::Parsed;

/// `Ok(value)`, as a rule returns it.
#[allow(clippy::missing_errors_doc, reason = "there are none")]
#[allow(clippy::inline_always, reason = "the value must stay in registers")]
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn ok<T>(value: T) -> Parsed<T> {
    moved(Ok(value))
}

/// `value`, on its way from a rule to another place.
#[allow(clippy::inline_always, reason = "the value must stay in registers")]
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn moved<T>(value: T) -> T {
    // Without optimisation it would only cost time.
    if cfg!(debug_assertions) {
        value
    } else {
        by_words(value)
    }
}

/// It may hold padding, or a pointer.
type Word = MaybeUninit<usize>;

/// Gives `value` back. Two words fit the registers anyway, and more than eight never do.
#[allow(clippy::inline_always, reason = "it only works inside its caller")]
#[inline(always)]
#[allow(unsafe_code, reason = "safe Rust cannot say how a value is moved")]
fn by_words<T>(value: T) -> T {
    let words = size_of::<T>() / size_of::<Word>();
    if const { align_of::<T>() < align_of::<Word>() } || !(3..=8).contains(&words) {
        return value;
    }
    let (value, mut copy) = (ManuallyDrop::new(value), MaybeUninit::<T>::uninit());
    let from = (&raw const value).cast::<Word>();
    let to = copy.as_mut_ptr().cast::<Word>();
    // The optimiser would turn a loop back into one wide copy.
    macro_rules! copy {
        ($($index:literal)*) => {$(
            if $index < words {
                // SAFETY: `T` is aligned for words, and both places hold that many of them.
                unsafe { to.add($index).write(from.add($index).read()) };
            }
        )*};
    }
    copy!(0 1 2 3 4 5 6 7);
    // SAFETY: a size is a multiple of the alignment, so every byte has been copied. The original
    // is not dropped.
    unsafe { copy.assume_init() }
}

#[cfg(test)]
mod tests {
    use alloc::rc::Rc;

    use super::by_words;

    /// Debug builds skip it, so nothing else would test it there.
    #[test]
    fn values_of_every_size_arrive_whole_and_are_dropped_once() {
        fn check<const N: usize>() {
            let shared = Rc::new(7);
            let bytes: [u8; N] = core::array::from_fn(|index| index.to_le_bytes()[0]);
            assert_eq!(by_words(bytes), bytes);
            let moved = by_words((Rc::clone(&shared), bytes));
            assert_eq!(
                (*moved.0, moved.1, Rc::strong_count(&shared)),
                (7, bytes, 2)
            );
            drop(moved);
            assert_eq!(Rc::strong_count(&shared), 1);
        }
        check::<0>();
        check::<9>();
        check::<27>();
        check::<56>();
        check::<57>();
    }
}
