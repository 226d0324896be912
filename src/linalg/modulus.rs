//! The ring Z/n, and the storage that suits it.

use super::Natural;
use super::kernels::{Bezout, Kernels, bezout};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};
use std::fmt;
use std::sync::Arc;

/// Z/n for n ≥ 1. Cloning is cheap.
#[derive(Clone)]
pub struct Modulus(Arc<Inner>);

struct Inner {
    value: Natural,
    kernels: Kernels,
}

impl Modulus {
    pub fn new(value: impl Into<Natural>) -> Self {
        let value: Natural = value.into();
        assert!(!value.is_zero(), "a modulus is positive");
        Self(Arc::new(Inner { kernels: Kernels::for_modulus(&value), value }))
    }

    pub fn value(&self) -> &Natural {
        &self.0.value
    }

    pub(super) fn kernels(&self) -> &Kernels {
        &self.0.kernels
    }

    /// The residue of an integer, in `0..n`.
    pub fn reduce(&self, integer: &BigInt) -> Natural {
        let residue = integer.magnitude() % self.value();
        if integer.sign() == num_bigint::Sign::Minus { self.negate(&residue) } else { residue }
    }

    /// −a, for a in `0..n`.
    pub fn negate(&self, residue: &Natural) -> Natural {
        if residue.is_zero() { Natural::ZERO } else { self.value() - residue }
    }

    /// 1/a, if a is a unit.
    pub fn inverse(&self, residue: &Natural) -> Option<Natural> {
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
        Arc::ptr_eq(&self.0, &other.0) || self.value() == other.value()
    }
}

impl Eq for Modulus {}

impl fmt::Debug for Modulus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Z/{}", self.value())
    }
}
