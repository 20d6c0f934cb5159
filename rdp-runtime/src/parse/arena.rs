//! Lists and text for a syntax tree that lives in an arena, under `AST(ARENA)`.
#![allow(
    unsafe_code,
    reason = "a list's spare room is not initialised, as in any vector"
)]

use alloc::borrow::Cow;
use core::alloc::Layout;
use core::marker::PhantomData;
use core::ptr::NonNull;

use super::words::moved;

/// Where the nodes of `AST(ARENA)` live. It is the `Bump` of the crate bumpalo.
pub type Arena = bumpalo::Bump;

/// A slice in an arena that can still grow.
///
/// bumpalo's own `Vec` is larger, has a destructor, and makes a call for its first item, which is
/// often the only one.
pub struct List<'src, T> {
    /// Valid for `'src`. The first `len` items are initialised, and are never written again. The
    /// rest, up to `capacity`, belong to this list alone.
    start: NonNull<T>,
    len: usize,
    capacity: usize,
    items: PhantomData<&'src [T]>,
}

impl<'src, T: Copy> List<'src, T> {
    /// An empty list, which takes no room.
    #[inline]
    #[must_use]
    pub fn new() -> Self {
        Self::from(&[][..])
    }

    /// Adds `item` at the end.
    #[allow(clippy::inline_always, reason = "a call would copy the item once more")]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push(&mut self, item: T, arena: &'src Arena) {
        let item = moved(item);
        if self.len == 0 {
            (self.start, self.capacity) = (arena.alloc_layout(Layout::new::<T>()).cast(), 1);
        } else if self.len == self.capacity {
            // A list that has a second item often gets a third.
            let capacity = (2 * self.len).max(4);
            (self.start, self.capacity) = (copied(self, capacity, arena), capacity);
        }
        // SAFETY: `len` is below `capacity`, so the place is this list's own.
        unsafe { self.start.add(self.len).write(item) };
        self.len += 1;
    }

    /// The items so far, for as long as the arena lives.
    #[inline]
    #[must_use]
    pub fn as_slice(&self) -> &'src [T] {
        // SAFETY: see `start`.
        unsafe { core::slice::from_raw_parts(self.start.as_ptr(), self.len) }
    }
}

/// A copy of `items`, with room for `capacity` in all.
#[inline(never)]
fn copied<T: Copy>(items: &[T], capacity: usize, arena: &Arena) -> NonNull<T> {
    let room = Layout::array::<T>(capacity.max(items.len())).expect("a list fits in memory");
    let start = arena.alloc_layout(room).cast::<T>();
    // SAFETY: the room is new, aligned for `T`, and no smaller than `items`.
    unsafe { start.copy_from_nonoverlapping(NonNull::from(items).cast(), items.len()) };
    start
}

impl<T: Copy> Default for List<'_, T> {
    fn default() -> Self {
        Self::new()
    }
}

/// It has no room of its own, so the next push copies it.
impl<'src, T> From<&'src [T]> for List<'src, T> {
    #[inline]
    fn from(items: &'src [T]) -> Self {
        Self {
            start: NonNull::from(items).cast(),
            len: items.len(),
            capacity: items.len(),
            items: PhantomData,
        }
    }
}

impl<T: Copy> core::ops::Deref for List<'_, T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        self.as_slice()
    }
}

impl<T: Copy + core::fmt::Debug> core::fmt::Debug for List<'_, T> {
    fn fmt(&self, out: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        (**self).fmt(out)
    }
}

/// Moves `node` into the arena. It is made first, since making it may need the parser.
#[inline]
pub fn alloc<T: Copy>(node: T, arena: &Arena) -> &T {
    arena.alloc(moved(node))
}

/// `text` as it is if it lies in the input, and else a copy in the arena.
#[inline]
#[must_use]
pub fn alloc_text<'src>(text: Cow<'src, str>, arena: &'src Arena) -> &'src str {
    match text {
        Cow::Borrowed(text) => text,
        Cow::Owned(text) => arena.alloc_str(&text),
    }
}
