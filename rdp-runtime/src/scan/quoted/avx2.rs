//! Blocks of quoted text in the 32-byte vectors of AVX2, on processors that have them.
#![allow(
    unsafe_code,
    reason = "a class of any shape costs three instructions, where SSE2 needs that for each range"
)]

use core::arch::x86_64::{
    __m256i, _mm_loadu_si128, _mm256_and_si256, _mm256_broadcastsi128_si256, _mm256_cmpeq_epi8,
    _mm256_loadu_si256, _mm256_movemask_epi8, _mm256_set1_epi8, _mm256_set1_epi64x,
    _mm256_shuffle_epi8, _mm256_srli_epi16,
};

use super::{AsciiSet, BLOCK, Block, Quoted};

/// Without AVX2 it stays at `at`.
#[inline]
pub(super) fn run<const N: usize>(quoted: &Quoted<N>, text: &[u8], at: usize) -> usize {
    #[cfg(feature = "std")]
    let is_there = std::is_x86_feature_detected!("avx2");
    #[cfg(not(feature = "std"))]
    let is_there = cfg!(target_feature = "avx2");
    if is_there {
        // SAFETY: the processor has AVX2.
        unsafe { run_with_avx2(quoted, text, at) }
    } else {
        at
    }
}

#[target_feature(enable = "avx2")]
unsafe fn run_with_avx2<const N: usize>(quoted: &Quoted<N>, text: &[u8], at: usize) -> usize {
    // SAFETY: this function only runs with AVX2.
    quoted.run_by_blocks(text, at, |bytes| unsafe { Vectors::load(bytes) })
}

/// A block. That one exists shows that the processor has AVX2.
struct Vectors([__m256i; 2]);

impl Vectors {
    /// # Safety
    /// The processor must have AVX2.
    #[inline(always)]
    unsafe fn load(bytes: &[u8; BLOCK]) -> Self {
        let (low, high) = bytes.split_at(BLOCK / 2);
        // SAFETY: each half has the 32 bytes that are read, with loads that need no alignment.
        unsafe {
            Self([
                _mm256_loadu_si256(low.as_ptr().cast()),
                _mm256_loadu_si256(high.as_ptr().cast()),
            ])
        }
    }

    /// A bit for each byte of these two vectors that is the same in those.
    #[inline(always)]
    #[allow(clippy::unused_self, reason = "it vouches for AVX2")]
    fn same(&self, these: [__m256i; 2], those: [__m256i; 2]) -> u64 {
        // SAFETY: a block exists.
        let (low, high) = unsafe {
            (
                _mm256_movemask_epi8(_mm256_cmpeq_epi8(these[0], those[0])),
                _mm256_movemask_epi8(_mm256_cmpeq_epi8(these[1], those[1])),
            )
        };
        let [low, high] = [low, high].map(|half| u32::from_ne_bytes(half.to_ne_bytes()));
        u64::from(low) | u64::from(high) << 32
    }
}

impl Block for Vectors {
    #[inline(always)]
    fn equal_to(&self, byte: u8) -> u64 {
        // SAFETY: a block exists.
        let bytes = unsafe { _mm256_set1_epi8(i8::from_ne_bytes([byte])) };
        self.same(self.0, [bytes; 2])
    }

    #[inline(always)]
    fn members(&self, AsciiSet(entries): &AsciiSet) -> u64 {
        let [low, high] = self.0;
        // SAFETY: a block exists. The load reads an array of 16 bytes, and needs no alignment.
        unsafe {
            let entries = _mm256_broadcastsi128_si256(_mm_loadu_si128(entries.as_ptr().cast()));
            let (low_bit, high_bit) = (bit_of(low), bit_of(high));
            // A shuffle gives 0 for a byte that is not ASCII.
            let found = [
                _mm256_and_si256(_mm256_shuffle_epi8(entries, low), low_bit),
                _mm256_and_si256(_mm256_shuffle_epi8(entries, high), high_bit),
            ];
            self.same(found, [low_bit, high_bit])
        }
    }
}

/// For each byte, its bit in an entry of an [`AsciiSet`].
///
/// # Safety
/// The processor must have AVX2.
#[inline(always)]
unsafe fn bit_of(bytes: __m256i) -> __m256i {
    const BITS: i64 = i64::from_le_bytes([1, 2, 4, 8, 16, 32, 64, 128]);
    // SAFETY: the caller's.
    unsafe {
        let rows = _mm256_and_si256(_mm256_srli_epi16::<4>(bytes), _mm256_set1_epi8(15));
        _mm256_shuffle_epi8(_mm256_set1_epi64x(BITS), rows)
    }
}
