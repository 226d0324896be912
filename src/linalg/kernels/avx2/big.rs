//! Products of big integers: four columns side by side, in limbs of 27 bits.

use super::Vector;
use crate::linalg::Natural;
use crate::linalg::kernels::limbs::{self, LimbModulus, PADDING, STEP};
use crate::linalg::kernels::product::Product;
use std::arch::x86_64::*;
use std::sync::OnceLock;

/// How many products of limbs a word can sum, less a margin for carries.
const CAPACITY: usize = 1000;

#[target_feature(enable = "avx2,bmi2")]
pub fn multiply_add(modulus: &Natural, constants: &OnceLock<LimbModulus>, product: Product<Natural>) {
    limbs::multiply_add::<Vector, 4, 27>(modulus, constants, CAPACITY, product, |sums, first, scalar, lanes| {
        add_product(sums, first, scalar, lanes)
    });
}

#[inline]
#[target_feature(enable = "avx2")]
fn add_product(sums: &mut [Vector], first: usize, scalar: &[u64], lanes: &[Vector]) {
    let length = lanes.len() - 2 * PADDING;
    for (position, sums) in (first..scalar.len() + length).step_by(STEP).zip(sums.as_chunks_mut::<STEP>().0) {
        let (meeting, window) = limbs::meeting(position, scalar.len(), length);
        let mut totals = *sums;
        for (&limb, window) in scalar[meeting].iter().zip(lanes[window].windows(STEP).rev()) {
            for (total, &others) in totals.iter_mut().zip(window) {
                *total = _mm256_add_epi64(*total, _mm256_mul_epu32(_mm256_set1_epi64x(limb.cast_signed()), others));
            }
        }
        *sums = totals;
    }
}
