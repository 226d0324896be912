//! The scalars of a matrix, and the storage that suits them.

use super::extension::Extension;
use super::kernels::{Bezout, Kernels, bezout};
use super::primes::{Factorisation, PrimePower, evident_factors, factor, is_prime, quick_factors};
use super::{Matrix, Natural, Polynomial};
use crate::error::Result;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};
use std::fmt;
use std::sync::Arc;

/// Z/n for n ≥ 1. Cloning is cheap.
///
/// Inside the solvers it can also be GF(p^k), which then behaves as a prime modulus p^k would.
#[derive(Clone)]
pub struct Modulus(Arc<Inner>);

struct Inner {
    value: Natural,
    /// For GF(p^k), those of GF(p).
    kernels: Kernels,
    extension: Option<Extension>,
}

impl Modulus {
    pub fn new(value: impl Into<Natural>) -> Self {
        let value: Natural = value.into();
        assert!(!value.is_zero(), "a modulus is positive");
        Self(Arc::new(Inner { kernels: Kernels::for_modulus(&value), value, extension: None }))
    }

    /// GF(p^k), if p < 256 and the matrix begins with the companion matrix of an irreducible polynomial of degree k > 1.
    pub fn of_companion_blocks(matrix: &Matrix) -> Option<Self> {
        let base = matrix.modulus();
        let prime = base.value().to_u8().filter(|_| is_prime(base.value()))?;
        let degree = 1 + (0..matrix.rows()).find(|&row| matrix.first_nonzero(row, 0) != Some(row + 1))?;
        let order = u64::from(prime).checked_pow(u32::try_from(degree).ok()?).filter(|_| degree > 1)?;
        let top_power = &matrix.row_entries(degree - 1)[..degree];
        let polynomial = Polynomial::monomial(base, degree).difference(&Polynomial::new(base, top_power));
        let top_power = top_power.iter().map(Natural::to_u64).collect::<Option<Vec<u64>>>()?;
        let extension = Some(Extension { prime: prime.into(), top_power });
        let field = Inner { value: order.into(), kernels: Kernels::for_modulus(base.value()), extension };
        polynomial.is_irreducible().then(|| Self(Arc::new(field)))
    }

    pub(super) fn extension(&self) -> Option<&Extension> {
        self.0.extension.as_ref()
    }

    /// The k of GF(p^k), and 1 for Z/n.
    pub fn degree(&self) -> usize {
        self.extension().map_or(1, Extension::degree)
    }

    /// GF(p) for GF(p^k), and Z/n itself.
    pub fn prime_field(&self) -> Self {
        self.extension().map_or_else(|| self.clone(), |field| Self::new(field.prime))
    }

    /// The primes that cost next to nothing.
    pub fn evident_factors(&self) -> Factorisation {
        match self.extension() {
            Some(_) => {
                let factors = vec![PrimePower { prime: self.value().clone(), exponent: 1 }];
                Factorisation { factors, cofactor: Natural::one() }
            }
            None => evident_factors(self.value()),
        }
    }

    /// All the primes, or an error that names the part that resists.
    pub fn factors(&self) -> Result<Vec<PrimePower>> {
        if self.extension().is_some() { Ok(self.evident_factors().factors) } else { factor(self.value()) }
    }

    /// All the primes, unless they would have to be searched for.
    pub fn quick_factors(&self) -> Option<Vec<PrimePower>> {
        if self.extension().is_some() { Some(self.evident_factors().factors) } else { quick_factors(self.value()) }
    }

    pub fn value(&self) -> &Natural {
        &self.0.value
    }

    pub(super) fn kernels(&self) -> &Kernels {
        &self.0.kernels
    }

    /// The residue of an integer, in `0..n`.
    pub fn reduce(&self, integer: &BigInt) -> Natural {
        let residue = integer.magnitude() % self.prime_field().value();
        if integer.sign() == num_bigint::Sign::Minus { self.negate(&residue) } else { residue }
    }

    /// −a, for a in `0..n`.
    pub fn negate(&self, residue: &Natural) -> Natural {
        match self.extension() {
            Some(field) => field.negate(residue),
            None if residue.is_zero() => Natural::ZERO,
            None => self.value() - residue,
        }
    }

    pub(super) fn minus_one(&self) -> Natural {
        self.extension().map_or_else(|| self.value() - 1u8, |field| (field.prime - 1).into())
    }

    pub(super) fn add(&self, left: &Natural, right: &Natural) -> Natural {
        self.extension().map_or_else(|| (left + right) % self.value(), |field| field.add(left, right))
    }

    pub(super) fn multiply(&self, left: &Natural, right: &Natural) -> Natural {
        self.extension().map_or_else(|| left * right % self.value(), |field| field.multiply(left, right))
    }

    /// 1/a, if a is a unit.
    pub fn inverse(&self, residue: &Natural) -> Option<Natural> {
        if residue.is_one() {
            return Some(residue % self.value());
        }
        if let Some(field) = self.extension() {
            // a^(q − 2).
            let exponent = self.value() - 2u8;
            let step = |power: Natural, bit: u64| {
                let square = field.multiply(&power, &power);
                if exponent.bit(bit) { field.multiply(&square, residue) } else { square }
            };
            return (!residue.is_zero()).then(|| (0..exponent.bits()).rev().fold(Natural::one(), step));
        }
        if let Some((residue, modulus)) = residue.to_i32().zip(self.value().to_i32()) {
            let found = i64::from(residue).extended_gcd(&modulus.into());
            return (found.gcd == 1).then(|| found.x.rem_euclid(modulus.into()).cast_unsigned().into());
        }
        let Bezout { gcd, cofactor } = bezout(&(residue % self.value()), self.value());
        gcd.is_one().then_some(cofactor)
    }

    /// A unit u with u·a = gcd(a, n) in Z/n, for a in `1..n`.
    pub(super) fn normalising_unit(&self, residue: &Natural) -> Natural {
        let Bezout { gcd: divisor, cofactor } = bezout(residue, self.value());
        let step = self.value() / &divisor;
        let mut unit = cofactor % &step;
        // Every unit modulo n/g lifts to a unit modulo n, and the gaps between lifts are short.
        while !divisor.is_one() && !unit.gcd(self.value()).is_one() {
            unit += &step;
        }
        unit
    }

    /// A matrix of determinant 1 that takes the column (a, b) to (gcd(a, b), 0), for a > 0.
    pub(super) fn bezout(&self, a: &Natural, b: &Natural) -> [[Natural; 2]; 2] {
        let (a, b) = (BigInt::from(a.clone()), BigInt::from(b.clone()));
        let found = a.extended_gcd(&b);
        [[found.x, found.y], [-b / &found.gcd, a / &found.gcd]].map(|row| row.map(|entry| self.reduce(&entry)))
    }
}

impl PartialEq for Modulus {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.value() == other.value() && self.extension() == other.extension()
    }
}

impl Eq for Modulus {}

impl fmt::Debug for Modulus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.degree() > 1 { write!(f, "GF({})", self.value()) } else { write!(f, "Z/{}", self.value()) }
    }
}
