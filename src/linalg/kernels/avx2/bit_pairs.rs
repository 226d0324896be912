//! Products modulo 3 and 4, with a vector for each half of a line.

use super::Vector;
use crate::linalg::kernels::bit_pairs::{Halves, Pair, product};
use crate::linalg::kernels::product::Product;
use bytemuck::must_cast;
use std::arch::x86_64::*;

#[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
pub fn multiply_add<const MODULUS: usize>(operands: Product<Pair>) {
    product::multiply_add::<MODULUS>(operands, |a, b| sum::<MODULUS>(a, b));
}

#[inline]
#[target_feature(enable = "avx2")]
pub fn sum<const MODULUS: usize>(a: Halves, b: Halves) -> Halves {
    let [a_low, a_high]: [Vector; 2] = must_cast(a);
    let [b_low, b_high]: [Vector; 2] = must_cast(b);
    if MODULUS == 4 {
        let carry = _mm256_and_si256(a_low, b_low);
        return must_cast([_mm256_xor_si256(a_low, b_low), _mm256_xor_si256(_mm256_xor_si256(a_high, b_high), carry)]);
    }
    let s = _mm256_xor_si256(a_low, b_high);
    let t = _mm256_xor_si256(a_high, b_low);
    must_cast([_mm256_or_si256(_mm256_xor_si256(s, a_high), _mm256_xor_si256(t, b_high)), _mm256_and_si256(s, t)])
}
