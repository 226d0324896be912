//! Reduction of bytes, and row operations on them.

use super::{Vector, ZERO, load, store};
use crate::linalg::kernels::divisor::ByteDivisor;
use std::arch::x86_64::*;

/// 64 columns as 32-bit lanes, in the order that unpacking bytes gives and packing undoes.
pub type Lanes = [Vector; 4];

const BY_MASK: usize = 0;
const BY_HALVES: usize = 1;
const BY_FLOATS: usize = 2;

/// The modulus, in each form that reduction needs.
#[derive(Clone, Copy)]
pub struct Reducer {
    pub bytes: Vector,
    halves: Vector,
    half_reciprocal: Vector,
    float: __m512,
    float_reciprocal: __m512,
}

impl Reducer {
    #[inline]
    #[target_feature(enable = "avx512bw")]
    pub fn new(divisor: ByteDivisor) -> Self {
        Self {
            bytes: _mm512_set1_epi8(divisor.value as i8),
            halves: _mm512_set1_epi16(divisor.value.cast_signed()),
            half_reciprocal: _mm512_set1_epi16(divisor.reciprocal.cast_signed()),
            float: _mm512_set1_ps(divisor.value.into()),
            float_reciprocal: _mm512_set1_ps(1.0 / f32::from(divisor.value)),
        }
    }

    /// The sums of reduced bytes, which may not fit a byte before they are reduced.
    #[inline]
    #[target_feature(enable = "avx512bw")]
    pub fn add(self, a: Vector, b: Vector) -> Vector {
        let gap = _mm512_sub_epi8(self.bytes, b);
        _mm512_mask_sub_epi8(_mm512_add_epi8(a, b), _mm512_cmpge_epu8_mask(a, gap), a, gap)
    }

    /// The residues of bytes times a factor, which stands in each 16-bit lane.
    #[inline]
    #[target_feature(enable = "avx512bw")]
    fn multiple(self, bytes: Vector, factor: Vector) -> Vector {
        let low = _mm512_mullo_epi16(_mm512_unpacklo_epi8(bytes, ZERO), factor);
        let high = _mm512_mullo_epi16(_mm512_unpackhi_epi8(bytes, ZERO), factor);
        self.narrowed(low, high)
    }

    /// The residues of unsigned 16-bit lanes, as bytes.
    #[inline]
    #[target_feature(enable = "avx512bw")]
    fn narrowed(self, low: Vector, high: Vector) -> Vector {
        let reduce = |number: Vector| {
            let quotient = _mm512_mulhi_epu16(number, self.half_reciprocal);
            let remainder = _mm512_sub_epi16(number, _mm512_mullo_epi16(quotient, self.halves));
            _mm512_min_epu16(remainder, _mm512_sub_epi16(remainder, self.halves))
        };
        _mm512_packus_epi16(reduce(low), reduce(high))
    }

    /// The cheapest reduction that is right for sums of so many products.
    pub fn method(divisor: ByteDivisor, terms: usize) -> usize {
        let largest = usize::from(divisor.value - 1);
        if divisor.value.is_power_of_two() {
            BY_MASK
        } else if largest < 128 && terms * largest * largest <= usize::from(u16::MAX) {
            BY_HALVES
        } else {
            BY_FLOATS
        }
    }

    /// The residues of signed sums, as bytes.
    #[inline]
    #[target_feature(enable = "avx512bw")]
    pub fn residues<const METHOD: usize>(self, [a, b, c, d]: Lanes) -> Vector {
        if METHOD == BY_HALVES {
            return self.narrowed(_mm512_packus_epi32(a, b), _mm512_packus_epi32(c, d));
        }
        if METHOD == BY_MASK {
            let mask = _mm512_srli_epi32::<16>(_mm512_sub_epi16(self.halves, _mm512_set1_epi16(1)));
            let pack = |a, b| _mm512_packus_epi32(_mm512_and_si512(a, mask), _mm512_and_si512(b, mask));
            return _mm512_packus_epi16(pack(a, b), pack(c, d));
        }
        // Adding 1.5·2^23 rounds to an integer. The remainder by that nearest quotient is exact, and between −n and n.
        let rounder = _mm512_set1_ps(12_582_912.0);
        let centred = |sum: Vector| {
            let sum = _mm512_cvtepi32_ps(sum);
            let quotient = _mm512_sub_ps(_mm512_fmadd_ps(sum, self.float_reciprocal, rounder), rounder);
            _mm512_cvtps_epi32(_mm512_fnmadd_ps(quotient, self.float, sum))
        };
        let pack = |a, b| {
            let remainder = _mm512_packs_epi32(centred(a), centred(b));
            _mm512_min_epu16(remainder, _mm512_add_epi16(remainder, self.halves))
        };
        _mm512_packus_epi16(pack(a, b), pack(c, d))
    }
}

#[target_feature(enable = "avx512bw,bmi2")]
pub fn add_multiple(divisor: ByteDivisor, target: &mut [u8], source: &[u8], factor: u8) {
    let (reducer, factors) = (Reducer::new(divisor), _mm512_set1_epi16(factor.into()));
    for (cells, source) in target.chunks_mut(64).zip(source.chunks(64)) {
        let multiple = if factor == 1 { load(source) } else { reducer.multiple(load(source), factors) };
        store(cells, reducer.add(load(cells), multiple));
    }
}

#[target_feature(enable = "avx512bw,bmi2")]
pub fn scale(divisor: ByteDivisor, cells: &mut [u8], factor: u8) {
    let (reducer, factors) = (Reducer::new(divisor), _mm512_set1_epi16(factor.into()));
    for cells in cells.chunks_mut(64) {
        store(cells, reducer.multiple(load(cells), factors));
    }
}

/// target −= target[column]·pivot for each row of a block.
#[target_feature(enable = "avx512bw,bmi2")]
pub fn clear_column(divisor: ByteDivisor, block: &mut [u8], pivot: &[u8], column: usize) {
    const ROWS: usize = 32;
    let reducer = Reducer::new(divisor);
    for block in block.chunks_mut(ROWS * pivot.len()) {
        let (mut starts, mut factors, mut count) = ([0; ROWS], [0; ROWS], 0);
        for start in (0..block.len()).step_by(pivot.len()) {
            (starts[count], factors[count]) = (start, divisor.value - u16::from(block[start + column]));
            count += usize::from(block[start + column] != 0);
        }
        // Going down a strip, no load has to wait for the masked store that ends the row before.
        for (strip, pivot) in pivot.chunks(64).enumerate() {
            let entries = load(pivot);
            if _mm512_test_epi8_mask(entries, entries) == 0 {
                continue;
            }
            for (&start, &factor) in starts[..count].iter().zip(&factors) {
                let cells = &mut block[start + 64 * strip..][..pivot.len()];
                store(
                    cells,
                    reducer.add(load(cells), reducer.multiple(entries, _mm512_set1_epi16(factor.cast_signed()))),
                );
            }
        }
    }
}
