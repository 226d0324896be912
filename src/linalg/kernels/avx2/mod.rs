//! The kernels for AVX2 that the compiler does not find in the portable code. None needs `unsafe`.

pub mod big;
pub mod bit_pairs;
pub mod byte_rows;
pub mod bytes;
pub mod digits;
pub mod gather;

use bytemuck::must_cast;
use std::arch::x86_64::*;

type Vector = __m256i;

const ZERO: Vector = must_cast([0u8; 32]);

/// The first 32 cells, filled up with zeros. It is fast if there are as many, so callers pass the rest of a block.
#[inline]
fn load(cells: &[u8]) -> Vector {
    must_cast(cells.first_chunk().copied().unwrap_or_else(|| padded(cells)))
}

#[cold]
fn padded(cells: &[u8]) -> [u8; 32] {
    let mut bytes = [0; 32];
    bytes[..cells.len()].copy_from_slice(cells);
    bytes
}

/// Overwrites as many of the first 32 cells as there are.
#[inline]
fn store(cells: &mut [u8], vector: Vector) {
    let bytes: [u8; 32] = must_cast(vector);
    match cells.first_chunk_mut() {
        Some(cells) => *cells = bytes,
        None => cells.copy_from_slice(&bytes[..cells.len()]),
    }
}

/// Ones in the first `count` bytes.
#[inline]
fn first_bytes(count: usize) -> Vector {
    const EDGE: [u8; 64] = must_cast([[u8::MAX; 32], [0; 32]]);
    load(&EDGE[32 - count.min(32)..])
}
