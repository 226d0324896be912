//! Lehmer's form of Euclid's algorithm. Elimination inverts every pivot, and plain Euclid would be most of its time.

use super::word;
use crate::linalg::Natural;
use crate::monitor::checkpoint;
use num_integer::Integer;
use num_traits::{One, Zero};

/// The leading bits from which quotients are found. Sums of two such numbers fit a word.
const HEAD_BITS: u64 = 63;

/// gcd(a, n), and an x in `0..n` with a·x = gcd(a, n) in Z/n.
pub struct Bezout {
    pub gcd: Natural,
    pub cofactor: Natural,
}

/// Several steps at once. Cofactors alternate in sign, so only their sizes are kept.
///
/// After an even number of steps, the pair (u, v) has become (a·u − b·v, d·v − c·u), and after an odd number the
/// negatives of those.
struct Steps {
    a: u64,
    b: u64,
    c: u64,
    d: u64,
    is_odd: bool,
}

impl Steps {
    /// The steps on u ≥ v. Unless these are exact, it stops when their unknown lower bits could change a quotient.
    fn on(mut u: u64, mut v: u64, is_exact: bool) -> Self {
        let mut steps = Self { a: 1, b: 0, c: 0, d: 1, is_odd: false };
        while v != 0 {
            let (quotient, remainder) = (u / v, u % v);
            let (c, d) = (steps.a + quotient * steps.c, steps.b + quotient * steps.d);
            // Jebelean's condition, with the larger cofactors in place of whichever have the wrong sign.
            if !is_exact && (remainder < d || v - remainder < d + steps.d) {
                break;
            }
            steps = Self { a: steps.c, b: steps.d, c, d, is_odd: !steps.is_odd };
            (u, v) = (v, remainder);
        }
        steps
    }
}

/// For a residue in `0..n`.
pub fn bezout(residue: &Natural, modulus: &Natural) -> Bezout {
    let (mut u, mut v) = (modulus.clone(), residue.clone());
    let (mut x, mut y, mut is_positive) = (Natural::zero(), Natural::one(), false);
    let distance = |a: Natural, b: Natural| if a >= b { a - b } else { b - a };
    while !v.is_zero() {
        checkpoint();
        let shift = u.bits().saturating_sub(HEAD_BITS);
        let Steps { a, b, c, d, is_odd } = Steps::on(word(&(&u >> shift)), word(&(&v >> shift)), shift == 0);
        if b == 0 {
            let (quotient, remainder) = u.div_rem(&v);
            let next = x + quotient * &y;
            (u, v, x, y, is_positive) = (v, remainder, y, next, !is_positive);
        } else {
            (u, v) = (distance(&u * a, &v * b), distance(u * c, v * d));
            (x, y, is_positive) = (&x * a + &y * b, x * c + y * d, is_positive ^ is_odd);
        }
    }
    Bezout { cofactor: if is_positive || x.is_zero() { x } else { modulus - x }, gcd: u }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::linalg::Random;

    #[test]
    fn the_cofactor_gives_the_gcd() {
        let mut random = Random::new(1);
        for round in 0..6000 {
            let mut draw = |bits: usize| {
                let bound = Natural::one() << random.index(bits);
                random.below(&bound) + 1u8
            };
            let common = draw(1 + round % 3 * 40);
            let modulus = if round % 7 == 0 { Natural::one() << (round % 200) } else { draw(400) * &common };
            let residue = draw(400) * &common % &modulus;
            let Bezout { gcd, cofactor } = bezout(&residue, &modulus);
            assert_eq!(gcd, residue.gcd(&modulus));
            assert!(cofactor < modulus && residue * cofactor % &modulus == gcd % &modulus);
        }
    }
}
