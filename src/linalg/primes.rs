//! Primality and factoring, for the commands that need the primes of a modulus.

use super::Natural;
use crate::error::{Error, Result};
use crate::monitor::checkpoint;
use num_integer::Integer;
use num_traits::{One, Pow, ToPrimitive, Zero};

/// Trial division goes up to here.
const TRIAL_BOUND: u32 = 1 << 12;

/// Pollard's method may spend about this many word products on one number: a few seconds. A count, unlike a
/// clock, gives the same verdict on every run.
const RHO_BUDGET: u64 = 1 << 30;

/// A number of more bits than this is not tested for primality, which would take many seconds.
const MAX_TESTED_BITS: u64 = 10_000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PrimePower {
    pub prime: Natural,
    pub exponent: u32,
}

/// n = cofactor·∏ prime^exponent, with rising primes, none of which divides the cofactor.
#[derive(Clone, Debug)]
pub struct Factorisation {
    pub factors: Vec<PrimePower>,
    pub cofactor: Natural,
}

impl Factorisation {
    fn remove(&mut self, prime: Natural) {
        let exponent = valuation(&self.cofactor, &prime);
        if exponent > 0 {
            self.cofactor /= Pow::pow(&prime, exponent);
            self.factors.push(PrimePower { prime, exponent });
        }
    }
}

/// How often a divisor above 1 goes into a positive number. Squaring it keeps a high power from costing a division
/// for each factor.
pub fn valuation(number: &Natural, divisor: &Natural) -> u32 {
    if !number.is_multiple_of(divisor) {
        return 0;
    }
    let odd = 2 * valuation(&(number / divisor), &(divisor * divisor)) + 1;
    odd + u32::from((number / Pow::pow(divisor, odd)).is_multiple_of(divisor))
}

/// The primes of a positive number that cost next to nothing: the small ones, and a last one that fits a word.
pub fn evident_factors(number: &Natural) -> Factorisation {
    let mut found = Factorisation { factors: Vec::new(), cofactor: number.clone() };
    for divisor in std::iter::once(2).chain((3..TRIAL_BOUND).step_by(2)) {
        if found.cofactor < Natural::from(divisor * divisor) {
            break;
        }
        if (&found.cofactor % divisor).is_zero() {
            found.remove(divisor.into());
        }
    }
    if found.cofactor.bits() <= 64 && is_prime(&found.cofactor) {
        found.remove(found.cofactor.clone());
    }
    found
}

/// The factorisation, if what trial division leaves is a power of a prime that is quick to test.
pub fn quick_factors(number: &Natural) -> Option<Vec<PrimePower>> {
    const QUICK_BITS: u64 = 1024;
    let mut found = evident_factors(number);
    if !found.cofactor.is_one() {
        let short = Some(found.cofactor.clone()).filter(|cofactor| cofactor.bits() <= 4 * QUICK_BITS);
        let root = std::iter::successors(short, proper_root).last()?;
        found.remove((root.bits() <= QUICK_BITS && is_prime(&root)).then_some(root)?);
    }
    Some(found.factors)
}

/// The factorisation of a positive number, or an error that names the part that resists.
pub fn factor(number: &Natural) -> Result<Vec<PrimePower>> {
    let mut found = evident_factors(number);
    while !found.cofactor.is_one() {
        let prime = some_prime_factor(found.cofactor.clone())?;
        found.remove(prime);
    }
    found.factors.sort_by(|a, b| a.prime.cmp(&b.prime));
    Ok(found.factors)
}

/// A prime factor of a number above 1 that has no small one.
fn some_prime_factor(mut number: Natural) -> Result<Natural> {
    loop {
        let testable = number.bits() <= MAX_TESTED_BITS;
        if testable && is_prime(&number) {
            return Ok(number);
        }
        let Some(divisor) = testable.then(|| proper_root(&number).or_else(|| pollard_rho(&number))).flatten() else {
            return Err(Error::Limit(format!(
                "this needs the primes of the modulus, and its cofactor {} resists factoring; \
                 iso, summand, gens, hom and witness work without them",
                abridged(&number)
            )));
        };
        number = divisor;
    }
}

fn abridged(number: &Natural) -> String {
    let digits = number.to_string();
    match digits.len() {
        ..=100 => digits,
        length => format!("{}...{} ({length} digits)", &digits[..20], &digits[length - 20..]),
    }
}

fn proper_root(number: &Natural) -> Option<Natural> {
    let degrees = 2..=(number.bits() / u64::from(TRIAL_BOUND.ilog2())) as u32;
    degrees.map(|degree| (number.nth_root(degree), degree)).find_map(|(root, degree)| {
        checkpoint();
        (Pow::pow(&root, degree) == *number).then_some(root)
    })
}

/// A proper divisor of an odd composite number, by Brent's cycle search on x² + c.
fn pollard_rho(number: &Natural) -> Option<Natural> {
    const BATCH: u64 = 128;
    let words = number.bits().div_ceil(64);
    let mut steps_left = RHO_BUDGET / (100 + 4 * words * words);
    'increments: for increment in 1u32.. {
        let (mut runner, mut anchor, mut product) = (Natural::from(2u8), Natural::ZERO, Natural::one());
        for step in 1u64.. {
            steps_left = steps_left.checked_sub(1)?;
            if step.is_power_of_two() {
                anchor.clone_from(&runner);
            }
            runner = (&runner * &runner + increment) % number;
            product = product * if runner > anchor { &runner - &anchor } else { &anchor - &runner } % number;
            // Small primes close their cycles early and together, so the first steps are tested one by one.
            if step < 16 * BATCH || step % BATCH == 0 {
                checkpoint();
                match product.gcd(number) {
                    divisor if divisor == *number => continue 'increments,
                    divisor if !divisor.is_one() => return Some(divisor),
                    _ => {}
                }
            }
        }
    }
    None
}

/// Baillie and PSW's test: exact below 2^64, and with no known exception above.
pub fn is_prime(number: &Natural) -> bool {
    if let Some(small) = number.to_u32().filter(|&small| small < 1 << 24) {
        return small >= 2 && (2..=small.isqrt()).all(|divisor| small % divisor != 0);
    }
    number.is_odd() && passes_miller_rabin(number) && passes_lucas(number)
}

fn passes_miller_rabin(number: &Natural) -> bool {
    let minus_one = number - 1u8;
    let twos = minus_one.trailing_zeros().expect("the number is above 1");
    let square = |power: &Natural| {
        checkpoint();
        power * power % number
    };
    // 2 to the odd part. `modpow` could not be interrupted.
    let mut first = Natural::one();
    for bit in (twos..minus_one.bits()).rev() {
        first = (square(&first) << u8::from(minus_one.bit(bit))) % number;
    }
    let squares = std::iter::successors(Some(first.clone()), |power| Some(square(power)));
    first.is_one() || squares.take(twos as usize).any(|power| power == minus_one)
}

/// The extra strong Lucas test, with Q = 1 and the least P ≥ 3 for which P² − 4 is no square modulo the number.
fn passes_lucas(number: &Natural) -> bool {
    if Pow::pow(number.sqrt(), 2u8) == *number {
        return false;
    }
    let parameter = (3u64..).find(|p| jacobi(Natural::from(p * p - 4), number.clone()) == -1);
    let parameter = Natural::from(parameter.expect("a non-square has a non-residue"));
    let (two, successor) = (Natural::from(2u8), number + 1u8);
    let twos = successor.trailing_zeros().expect("the number is positive");
    let odd = successor >> twos;
    let double = |value: &Natural| {
        checkpoint();
        (value * value + number - 2u8) % number
    };
    // (V_k, V_{k+1}) as k runs through the leading bits of the odd part.
    let (mut low, mut high) = (two.clone(), parameter.clone());
    for bit in (0..odd.bits()).rev() {
        let middle = (&low * &high + number - &parameter) % number;
        (low, high) = if odd.bit(bit) { (middle, double(&high)) } else { (double(&low), middle) };
    }
    let u_vanishes = (&parameter * &low) % number == (&high * 2u8) % number;
    let doubles = std::iter::successors(Some(low.clone()), |value| Some(double(value)));
    u_vanishes && (low == two || low == number - 2u8) || doubles.take(twos as usize - 1).any(|value| value.is_zero())
}

fn jacobi(mut top: Natural, mut bottom: Natural) -> i8 {
    let mut sign = 1;
    top %= &bottom;
    while let Some(twos) = top.trailing_zeros() {
        top >>= twos;
        if (twos % 2 == 1 && bottom.bit(1) != bottom.bit(2)) != (top.bit(1) && bottom.bit(1)) {
            sign = -sign;
        }
        (top, bottom) = (bottom % &top, top);
    }
    if bottom.is_one() { sign } else { 0 }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn mersenne(exponent: u32) -> Natural {
        (Natural::one() << exponent) - 1u8
    }

    #[test]
    fn primality_agrees_with_trial_division() {
        for number in (1u64 << 24)..(1 << 24) + 3000 {
            assert_eq!(is_prime(&number.into()), (2..=number.isqrt()).all(|divisor| number % divisor != 0));
        }
        // Strong pseudoprimes to base 2.
        assert!([3_215_031_751u64, 3_825_123_056_546_413_051].iter().all(|&number| !is_prime(&number.into())));
        assert!(is_prime(&mersenne(127)) && is_prime(&mersenne(607)) && !is_prime(&mersenne(67)));
    }

    #[test]
    fn a_long_test_of_primality_can_be_stopped() {
        let monitor = crate::monitor::Monitor::default();
        monitor.set_cancelled(true);
        assert_eq!(monitor.watch(|| is_prime(&mersenne(1_000_000))), Err(Error::Interrupted));
    }

    #[test]
    fn factors_multiply_back() {
        let powers =
            [(2u8.into(), 70), (4099u32.into(), 1), (65521u32.into(), 2), (mersenne(31), 1), (mersenne(89), 3)];
        let number: Natural =
            powers.iter().map(|(prime, exponent): &(Natural, u32)| Pow::pow(prime, exponent)).product();
        assert_eq!(factor(&number).unwrap(), powers.map(|(prime, exponent)| PrimePower { prime, exponent }));
    }

    #[test]
    fn a_resisting_cofactor_is_named() {
        let cofactor = mersenne(1279) * mersenne(607);
        let message = factor(&(&cofactor * 12u8)).unwrap_err().to_string();
        assert!(message.contains(&cofactor.to_string()[..20]), "{message}");
    }
}
