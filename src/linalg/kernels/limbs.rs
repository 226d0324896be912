//! Products of big integers in vectors: `LANES` columns side by side, in limbs of `BITS` bits, reduced once by
//! Barrett's method. Each instruction set brings its own product of a number and a vector of numbers.

use super::Shape;
use super::product::Product;
use crate::linalg::Natural;
use crate::monitor::checkpoint;
use bytemuck::Pod;
use num_traits::{One, Zero};
use std::ops::Range;
use std::sync::OnceLock;

/// The limbs of a product that are summed together. A factor has one zero limb fewer than this at either end.
pub const STEP: usize = 4;
pub const PADDING: usize = STEP - 1;

/// The constants of a modulus n of L limbs, with B = 2^BITS.
pub struct LimbModulus {
    length: usize,
    /// ⌊B^(2L+1)/n⌋.
    reciprocal: Vec<u64>,
    /// B^(L+1) − n.
    negative: Vec<u64>,
}

impl LimbModulus {
    fn new<const BITS: usize>(modulus: &Natural) -> Self {
        let length = (modulus.bits() as usize).div_ceil(BITS);
        let power = |exponent: usize| Natural::one() << (BITS * exponent);
        let reciprocal = limbs::<BITS>(&(power(2 * length + 1) / modulus)).collect();
        Self { length, reciprocal, negative: limbs::<BITS>(&(power(length + 1) - modulus)).collect() }
    }
}

/// The limbs of a number, lowest first.
#[inline]
fn limbs<const BITS: usize>(number: &Natural) -> impl Iterator<Item = u64> {
    let (mut words, mut buffer, mut filled) = (number.iter_u64_digits(), 0u128, 0);
    (0..(number.bits() as usize).div_ceil(BITS)).map(move |_| {
        if filled < BITS {
            buffer |= u128::from(words.next().unwrap_or(0)) << filled;
            filled += 64;
        }
        let limb = buffer as u64 & ((1 << BITS) - 1);
        (buffer, filled) = (buffer >> BITS, filled - BITS);
        limb
    })
}

/// Puts numbers in the lanes of zero limbs.
fn spread<V: Pod, const LANES: usize, const BITS: usize>(lanes: &mut [V], numbers: &[Natural]) {
    let lanes: &mut [[u64; LANES]] = bytemuck::cast_slice_mut(lanes);
    for (lane, number) in numbers.iter().enumerate() {
        lanes.iter_mut().zip(limbs::<BITS>(number)).for_each(|(lanes, limb)| lanes[lane] = limb);
    }
}

/// Sets numbers to the residues of those in the lanes, which are small multiples of n at most.
fn collect<V: Pod, const LANES: usize, const BITS: usize>(
    numbers: &mut [Natural],
    lanes: &[V],
    modulus: &Natural,
    digits: &mut Vec<u32>,
) {
    let lanes: &[[u64; LANES]] = bytemuck::cast_slice(lanes);
    for (lane, number) in numbers.iter_mut().enumerate() {
        let limb = |index: usize| u128::from(lanes.get(index).map_or(0, |limbs| limbs[lane]));
        let three_limbs = |index: usize| limb(index) | limb(index + 1) << BITS | limb(index + 2) << (2 * BITS);
        let digit = |bit: usize| (three_limbs(bit / BITS) >> (bit % BITS)) as u32;
        digits.clear();
        digits.extend((0..(modulus.bits() as usize + 3).div_ceil(32)).map(|index| digit(32 * index)));
        number.assign_from_slice(digits);
        while *number >= *modulus {
            *number -= modulus;
        }
    }
}

/// For the [`STEP`] limbs of a product from `position` on: the limbs of the number that count, and the padded lanes
/// whose windows they meet, last first.
#[inline(always)]
pub fn meeting(position: usize, scalar_length: usize, length: usize) -> (Range<usize>, Range<usize>) {
    let start = (position + 1).saturating_sub(length);
    let end = scalar_length.min(position + STEP);
    (start..end, position + STEP - end..position + STEP + PADDING - start)
}

/// Brings every limb below B, and drops what is carried out of the last.
#[inline(always)]
fn carry<V: Pod, const LANES: usize, const BITS: usize>(sums: &mut [V]) {
    let mut carried = [0; LANES];
    for sums in bytemuck::cast_slice_mut::<V, [u64; LANES]>(sums) {
        let totals: [u64; LANES] = std::array::from_fn(|lane| sums[lane] + carried[lane]);
        *sums = std::array::from_fn(|lane| totals[lane] & ((1 << BITS) - 1));
        carried = std::array::from_fn(|lane| totals[lane] >> BITS);
    }
}

/// Leaves in the low L + 1 limbs of `sums`, which is carried, a number below 5n with the same residue.
#[inline(always)]
fn reduce<V: Pod, const LANES: usize, const BITS: usize>(
    modulus: &LimbModulus,
    [sums, factor, quotient]: [&mut [V]; 3],
    add_product: &impl Fn(&mut [V], usize, &[u64], &[V]),
) {
    // The quotient is ⌊x/B^(L−1)⌋ times the reciprocal, over B^(L+2). Two limbs below that point are enough.
    let length = modulus.length;
    factor[PADDING..][..length + 2].copy_from_slice(&sums[length - 1..][..length + 2]);
    quotient.fill(V::zeroed());
    add_product(quotient, length, &modulus.reciprocal, factor);
    carry::<V, LANES, BITS>(quotient);
    factor[PADDING..][..length + 2].copy_from_slice(&quotient[2..][..length + 2]);
    let low = &mut sums[..(length + 1).next_multiple_of(STEP)];
    add_product(low, 0, &modulus.negative, factor);
    carry::<V, LANES, BITS>(low);
}

/// `add_product(sums, first, scalar, lanes)` adds the limbs from `first` on of scalar·lanes to `sums`, without carrying;
/// the lanes are padded. A word can sum `capacity` products of limbs, which is more than L + 2.
#[inline(always)]
pub fn multiply_add<V: Pod, const LANES: usize, const BITS: usize>(
    modulus: &Natural,
    constants: &OnceLock<LimbModulus>,
    capacity: usize,
    product: Product<Natural>,
    add_product: impl Fn(&mut [V], usize, &[u64], &[V]),
) {
    let Product { shape: Shape { inner, columns, .. }, target, left, right } = product;
    let constants = constants.get_or_init(|| LimbModulus::new::<BITS>(modulus));
    let (length, padded) = (constants.length, constants.length + 2 * PADDING);
    let (mut scalars, mut ends) = (Vec::new(), vec![0]);
    for entry in left {
        scalars.extend(limbs::<BITS>(entry));
        ends.push(scalars.len());
    }
    let mut panel = vec![V::zeroed(); inner * padded];
    let mut is_needed = vec![false; inner];
    let mut sums = vec![V::zeroed(); (2 * length + 1).next_multiple_of(STEP)];
    let (mut factor, mut quotient) =
        (vec![V::zeroed(); padded + 2], vec![V::zeroed(); (length + 4).next_multiple_of(STEP)]);
    let mut digits = Vec::new();
    for first in (0..columns).step_by(LANES) {
        let strip = first..columns.min(first + LANES);
        for ((lanes, row), is_needed) in
            panel.chunks_exact_mut(padded).zip(right.chunks_exact(columns)).zip(&mut is_needed)
        {
            *is_needed = !row[strip.clone()].iter().all(Zero::is_zero);
            if *is_needed {
                lanes.fill(V::zeroed());
                spread::<V, LANES, BITS>(&mut lanes[PADDING..], &row[strip.clone()]);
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
                    sums.fill(V::zeroed());
                    spread::<V, LANES, BITS>(&mut sums, &target[strip.clone()]);
                }
                add_product(&mut sums, 0, &scalars[bounds[0]..bounds[1]], &panel[index * padded..][..padded]);
                count += 1;
                if count % (capacity / length) == 0 {
                    carry::<V, LANES, BITS>(&mut sums);
                }
            }
            if count > 0 {
                carry::<V, LANES, BITS>(&mut sums);
                reduce::<V, LANES, BITS>(constants, [&mut sums, &mut factor, &mut quotient], &add_product);
                collect::<V, LANES, BITS>(&mut target[strip.clone()], &sums[..=length], modulus, &mut digits);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::linalg::Random;

    /// The product of IFMA in plain arithmetic, so that its layout is tested on any processor.
    fn add_product(sums: &mut [[u64; 8]], first: usize, scalar: &[u64], lanes: &[[u64; 8]]) {
        let length = lanes.len() - 2 * PADDING;
        for position in (first..scalar.len() + length).step_by(STEP).take(sums.len() / STEP) {
            let (meeting, window) = meeting(position, scalar.len(), length);
            for (&limb, window) in scalar[meeting].iter().zip(lanes[window].windows(STEP).rev()) {
                for (offset, lane) in (0..STEP).flat_map(|offset| (0..8).map(move |lane| (offset, lane))) {
                    let product = u128::from(limb) * u128::from(window[offset][lane]);
                    let halves = [product as u64 % (1 << 52), (product >> 52) as u64];
                    sums[position - first + offset..].iter_mut().zip(halves).for_each(|(sum, half)| sum[lane] += half);
                }
            }
        }
    }

    #[test]
    fn limbs_of_52_bits_give_the_residues() {
        let mut random = Random::new(1);
        for bits in [65, 103, 104, 105, 156, 700] {
            let modulus = (Natural::one() << bits) - 3u8;
            let mut draw = |count: usize| (0..count).map(|_| random.below(&modulus)).collect::<Vec<Natural>>();
            let [mut target, left, right] = [11, 5, 55].map(&mut draw);
            let entry = |column: usize| (0..5).map(|term| &left[term] * &right[11 * term + column]).sum::<Natural>();
            let expected: Vec<Natural> = (0..11).map(|column| (entry(column) + &target[column]) % &modulus).collect();
            let shape = Shape { rows: 1, inner: 5, columns: 11 };
            let product = Product { shape, target: &mut target, left: &left, right: &right };
            multiply_add::<_, 8, 52>(&modulus, &OnceLock::new(), 2000, product, add_product);
            assert_eq!(target, expected);
        }
    }
}
