//! Products of big integers by IFMA: eight columns side by side, in limbs of 52 bits, reduced once by Barrett's method.

use super::{Vector, ZERO, splat};
use crate::linalg::Natural;
use crate::linalg::kernels::Shape;
use crate::linalg::kernels::product::Product;
use crate::monitor::checkpoint;
use num_traits::{One, Zero};
use std::arch::x86_64::*;
use std::sync::OnceLock;

const BITS: usize = 52;
const MASK: u64 = (1 << BITS) - 1;
/// How many limbs a word can sum, less a margin for carries.
const CAPACITY: usize = 4000;
/// The limbs of a product that are summed together. A factor has one zero limb fewer than this at either end.
const STEP: usize = 4;
const PADDING: usize = STEP - 1;

/// The constants of a modulus n of L limbs, with B = 2^52.
pub struct LimbModulus {
    length: usize,
    /// ⌊B^(2L+1)/n⌋.
    reciprocal: Vec<u64>,
    /// B^(L+1) − n.
    negative: Vec<u64>,
}

impl LimbModulus {
    fn new(modulus: &Natural) -> Self {
        let length = (modulus.bits() as usize).div_ceil(BITS);
        let power = |exponent: usize| Natural::one() << (BITS * exponent);
        let reciprocal = limbs(&(power(2 * length + 1) / modulus)).collect();
        Self { length, reciprocal, negative: limbs(&(power(length + 1) - modulus)).collect() }
    }
}

/// The limbs of a number, lowest first.
#[inline]
fn limbs(number: &Natural) -> impl Iterator<Item = u64> {
    let (mut words, mut buffer, mut filled) = (number.iter_u64_digits(), 0u128, 0);
    (0..(number.bits() as usize).div_ceil(BITS)).map(move |_| {
        if filled < BITS {
            buffer |= u128::from(words.next().unwrap_or(0)) << filled;
            filled += 64;
        }
        let limb = buffer as u64 & MASK;
        (buffer, filled) = (buffer >> BITS, filled - BITS);
        limb
    })
}

/// Puts up to eight numbers in the lanes of zero limbs.
fn spread(lanes: &mut [Vector], numbers: &[Natural]) {
    let lanes: &mut [[u64; 8]] = bytemuck::cast_slice_mut(lanes);
    for (lane, number) in numbers.iter().enumerate() {
        lanes.iter_mut().zip(limbs(number)).for_each(|(lanes, limb)| lanes[lane] = limb);
    }
}

/// Sets up to eight numbers to the residues of those in the lanes, which are small multiples of n at most.
fn collect(numbers: &mut [Natural], lanes: &[Vector], modulus: &Natural, digits: &mut Vec<u32>) {
    let lanes: &[[u64; 8]] = bytemuck::cast_slice(lanes);
    for (lane, number) in numbers.iter_mut().enumerate() {
        let limb = |index: usize| lanes.get(index).map_or(0, |limbs| limbs[lane]);
        let digit =
            |bit: usize| (limb(bit / BITS) >> (bit % BITS) | limb(bit / BITS + 1) << (BITS - bit % BITS)) as u32;
        digits.clear();
        digits.extend((0..(modulus.bits() as usize + 3).div_ceil(32)).map(|index| digit(32 * index)));
        number.assign_from_slice(digits);
        while *number >= *modulus {
            *number -= modulus;
        }
    }
}

/// Adds the limbs from `first` on of scalar·lanes to `sums`, without carrying. The lanes are padded.
#[inline]
#[target_feature(enable = "avx512ifma")]
fn add_product(sums: &mut [Vector], first: usize, scalar: &[u64], lanes: &[Vector]) {
    let (length, mut spill) = (lanes.len() - 2 * PADDING, ZERO);
    let steps = (first..scalar.len() + length).step_by(STEP);
    for (position, sums) in steps.zip(sums.as_chunks_mut::<STEP>().0) {
        let (mut low, mut high) = (*sums, [ZERO; STEP]);
        let (start, end) = ((position + 1).saturating_sub(length), scalar.len().min(position + STEP));
        let windows = lanes[position + STEP - end..position + STEP + PADDING - start].windows(STEP).rev();
        for (&limb, window) in scalar[start..end].iter().zip(windows) {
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

/// Brings every limb below 2^52, and drops what is carried out of the last.
#[inline]
#[target_feature(enable = "avx512f")]
fn carry(sums: &mut [Vector]) {
    let mut carried = ZERO;
    for sum in sums {
        let total = _mm512_add_epi64(*sum, carried);
        (*sum, carried) = (_mm512_and_si512(total, splat(MASK)), _mm512_srli_epi64::<52>(total));
    }
}

/// Leaves in the low L + 1 limbs of `sums`, which is carried, a number below 5n with the same residue.
#[target_feature(enable = "avx512ifma")]
fn reduce(modulus: &LimbModulus, sums: &mut [Vector], factor: &mut [Vector], quotient: &mut [Vector]) {
    // The quotient is ⌊x/B^(L−1)⌋ times the reciprocal, over B^(L+2). Two limbs below that point are enough.
    let length = modulus.length;
    factor[PADDING..][..length + 2].copy_from_slice(&sums[length - 1..][..length + 2]);
    quotient.fill(ZERO);
    add_product(quotient, length, &modulus.reciprocal, factor);
    carry(quotient);
    factor[PADDING..][..length + 2].copy_from_slice(&quotient[2..][..length + 2]);
    let low = &mut sums[..(length + 1).next_multiple_of(STEP)];
    add_product(low, 0, &modulus.negative, factor);
    carry(low);
}

#[target_feature(enable = "avx512ifma,bmi2")]
pub fn multiply_add(modulus: &Natural, constants: &OnceLock<LimbModulus>, product: Product<Natural>) {
    let Product { shape: Shape { inner, columns, .. }, target, left, right } = product;
    let constants = constants.get_or_init(|| LimbModulus::new(modulus));
    let (length, padded) = (constants.length, constants.length + 2 * PADDING);
    let (mut scalars, mut ends) = (Vec::new(), vec![0]);
    for entry in left {
        scalars.extend(limbs(entry));
        ends.push(scalars.len());
    }
    let mut panel = vec![ZERO; inner * padded];
    let mut is_needed = vec![false; inner];
    let mut sums = vec![ZERO; (2 * length + 1).next_multiple_of(STEP)];
    let (mut factor, mut quotient) = (vec![ZERO; padded + 2], vec![ZERO; (length + 4).next_multiple_of(STEP)]);
    let mut digits = Vec::new();
    for first in (0..columns).step_by(8) {
        let strip = first..columns.min(first + 8);
        for ((lanes, row), is_needed) in
            panel.chunks_exact_mut(padded).zip(right.chunks_exact(columns)).zip(&mut is_needed)
        {
            *is_needed = !row[strip.clone()].iter().all(Zero::is_zero);
            if *is_needed {
                lanes.fill(ZERO);
                spread(&mut lanes[PADDING..], &row[strip.clone()]);
            }
        }
        for (row, target) in target.chunks_exact_mut(columns).enumerate() {
            checkpoint();
            let mut count = 0;
            for (index, bounds) in ends[row * inner..][..=inner].windows(2).enumerate() {
                if bounds[0] == bounds[1] || !is_needed[index] {
                    continue;
                }
                if count == 0 {
                    sums.fill(ZERO);
                    spread(&mut sums, &target[strip.clone()]);
                }
                add_product(&mut sums, 0, &scalars[bounds[0]..bounds[1]], &panel[index * padded..][..padded]);
                count += 1;
                if count % (CAPACITY / (2 * length)) == 0 {
                    carry(&mut sums);
                }
            }
            if count > 0 {
                carry(&mut sums);
                reduce(constants, &mut sums, &mut factor, &mut quotient);
                collect(&mut target[strip.clone()], &sums[..=length], modulus, &mut digits);
            }
        }
    }
}
