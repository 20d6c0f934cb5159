//! An allocator that counts, but only inside [`usage`], so that timed runs pay one test for it.

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicIsize, AtomicUsize};

/// What some work asked of the allocator. Spare capacity counts.
pub struct Usage {
    /// Calls to allocate or to resize.
    pub allocations: usize,
    /// The most bytes held at once.
    pub peak: isize,
    /// The bytes still held at the end.
    pub kept: isize,
}

static COUNTING: AtomicBool = AtomicBool::new(false);
static ALLOCATIONS: AtomicUsize = AtomicUsize::new(0);
static PEAK: AtomicIsize = AtomicIsize::new(0);
static KEPT: AtomicIsize = AtomicIsize::new(0);

/// Makes glibc reuse freed blocks of every size. By default it hands those above 32 MiB back to the
/// system, so that of two inputs only the larger would pay for fresh pages on each run.
pub fn keep_freed_blocks() {
    #[cfg(target_env = "gnu")]
    // SAFETY: these calls only set parameters of the allocator.
    unsafe {
        libc::mallopt(libc::M_MMAP_MAX, 0);
        libc::mallopt(libc::M_TRIM_THRESHOLD, libc::c_int::MAX);
    }
}

/// Runs `work` and counts what it allocates, on any thread: the generator starts its own.
pub fn usage<T>(work: impl FnOnce() -> T) -> (T, Usage) {
    COUNTING.store(true, Relaxed);
    let result = std::hint::black_box(work());
    COUNTING.store(false, Relaxed);
    let usage = Usage {
        allocations: ALLOCATIONS.swap(0, Relaxed),
        peak: PEAK.swap(0, Relaxed),
        kept: KEPT.swap(0, Relaxed),
    };
    (result, usage)
}

fn count(old_size: usize, new_size: usize) {
    if COUNTING.load(Relaxed) {
        ALLOCATIONS.fetch_add(usize::from(new_size > 0), Relaxed);
        let change = new_size.cast_signed() - old_size.cast_signed();
        PEAK.fetch_max(KEPT.fetch_add(change, Relaxed) + change, Relaxed);
    }
}

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

// SAFETY: every call goes on to `System` unchanged, and `count` neither allocates nor unwinds.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(0, layout.size());
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        count(layout.size(), 0);
        unsafe { System.dealloc(block, layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, new_size: usize) -> *mut u8 {
        count(layout.size(), new_size);
        unsafe { System.realloc(block, layout, new_size) }
    }
}
