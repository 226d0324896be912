//! The kernels for AVX-512 with GFNI, VNNI, IFMA and VBMI. Memory is touched only through slices.

pub mod big;
pub mod bit_pairs;
pub mod bits;
pub mod byte_rows;
pub mod bytes;
pub mod decimal;
pub mod gather;
pub mod words;

use bytemuck::{Pod, Zeroable};
use std::arch::x86_64::*;
use std::cell::Cell;

type Vector = __m512i;

const ZERO: Vector = bytemuck::must_cast([0u8; 64]);

/// A one for each byte of a vector that the cells cover.
#[inline]
fn byte_mask<T>(cells: &[T]) -> u64 {
    !u64::MAX.unbounded_shl(size_of_val(cells).min(64) as u32)
}

/// The first 64 bytes of the cells, filled up with zeros.
#[inline]
#[target_feature(enable = "avx512bw")]
fn load<T: Pod>(cells: &[T]) -> Vector {
    // SAFETY: the mask selects only bytes of the slice, and no others are read.
    unsafe { _mm512_maskz_loadu_epi8(byte_mask(cells), cells.as_ptr().cast()) }
}

/// Overwrites the cells with as much of the vector as fits.
#[inline]
#[target_feature(enable = "avx512bw")]
fn store<T: Pod>(cells: &mut [T], vector: Vector) {
    store_where(cells, u64::MAX, vector);
}

/// As [`store`], for the bytes that the mask selects.
#[inline]
#[target_feature(enable = "avx512bw")]
fn store_where<T: Pod>(cells: &mut [T], mask: u64, vector: Vector) {
    // SAFETY: the mask selects only bytes of the slice, no others are written, and any bytes make a valid `T`.
    unsafe { _mm512_mask_storeu_epi8(cells.as_mut_ptr().cast(), mask & byte_mask(cells), vector) }
}

#[inline]
#[target_feature(enable = "avx512f")]
fn splat(word: u64) -> Vector {
    _mm512_set1_epi64(word.cast_signed())
}

/// Room for packed operands, with arbitrary contents. A thread keeps it, so that small products allocate nothing.
struct Scratch(Vec<Vector>);

thread_local! {
    static SPARE: Cell<Vec<Vector>> = const { Cell::new(Vec::new()) };
}

impl Scratch {
    #[inline]
    fn new() -> Self {
        Self(SPARE.take())
    }

    /// Two separate areas of so many items, each of which is a whole number of vectors.
    #[inline]
    fn split<A: Pod, B: Pod>(&mut self, first: usize, second: usize) -> (&mut [A], &mut [B]) {
        let (first, second) = (first * size_of::<A>() / 64, second * size_of::<B>() / 64);
        if self.0.len() < first + second {
            self.0.resize(first + second, Vector::zeroed());
        }
        let (start, rest) = self.0.split_at_mut(first);
        (bytemuck::cast_slice_mut(start), bytemuck::cast_slice_mut(&mut rest[..second]))
    }
}

impl Drop for Scratch {
    #[inline]
    fn drop(&mut self) {
        SPARE.set(std::mem::take(&mut self.0));
    }
}
