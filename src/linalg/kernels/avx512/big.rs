//! Products of big integers by IFMA: eight columns side by side, in limbs of 52 bits.

use super::{Vector, ZERO, splat};
use crate::linalg::Natural;
use crate::linalg::kernels::limbs::{self, LimbModulus, PADDING, STEP};
use crate::linalg::kernels::product::Product;
use std::arch::x86_64::*;
use std::sync::OnceLock;

/// How many products of limbs a word can sum, at two halves each, less a margin for carries.
const CAPACITY: usize = 2000;

#[target_feature(enable = "avx512ifma,bmi2")]
pub fn multiply_add(modulus: &Natural, constants: &OnceLock<LimbModulus>, product: Product<Natural>) {
    limbs::multiply_add::<Vector, 8, 52>(modulus, constants, CAPACITY, product, |sums, first, scalar, lanes| {
        add_product(sums, first, scalar, lanes)
    });
}

#[inline]
#[target_feature(enable = "avx512ifma")]
fn add_product(sums: &mut [Vector], first: usize, scalar: &[u64], lanes: &[Vector]) {
    let (length, mut spill) = (lanes.len() - 2 * PADDING, ZERO);
    let steps = (first..scalar.len() + length).step_by(STEP);
    for (position, sums) in steps.zip(sums.as_chunks_mut::<STEP>().0) {
        let (mut low, mut high) = (*sums, [ZERO; STEP]);
        let (meeting, window) = limbs::meeting(position, scalar.len(), length);
        for (&limb, window) in scalar[meeting].iter().zip(lanes[window].windows(STEP).rev()) {
            for offset in 0..STEP {
                low[offset] = _mm512_madd52lo_epu64(low[offset], splat(limb), window[offset]);
                high[offset] = _mm512_madd52hi_epu64(high[offset], splat(limb), window[offset]);
            }
        }
        for offset in 0..STEP {
            sums[offset] = _mm512_add_epi64(low[offset], spill);
            spill = high[offset];
        }
    }
}
