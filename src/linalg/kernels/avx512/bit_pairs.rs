//! Products modulo 3 and 4 as under AVX2. Here the compiler joins logical operations in threes.

use crate::linalg::kernels::avx2::bit_pairs::sum;
use crate::linalg::kernels::bit_pairs::{Pair, product};
use crate::linalg::kernels::product::Product;

#[target_feature(enable = "avx512vl,bmi1,bmi2,popcnt")]
pub fn multiply_add<const MODULUS: usize>(operands: Product<Pair>) {
    product::multiply_add::<MODULUS>(operands, |a, b| sum::<MODULUS>(a, b));
}
