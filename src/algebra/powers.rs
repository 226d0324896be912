//! Orders, which can be too large to write out.

use super::limits;
use crate::linalg::Natural;
use crate::linalg::primes::valuation;
use num_traits::{One, Pow, Zero};
use std::collections::BTreeMap;
use std::fmt;

/// A product of powers of numbers above 1. For a ring, each factor is the order of one step in a chain of subgroups.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Powers(BTreeMap<Natural, Natural>);

impl Powers {
    pub(super) fn of<'a>(factors: impl IntoIterator<Item = &'a Natural>) -> Self {
        let mut powers = Self::default();
        factors.into_iter().for_each(|factor| powers.multiply(factor, &Natural::one()));
        powers
    }

    /// Each base, with its exponent.
    pub fn factors(&self) -> impl Iterator<Item = [&Natural; 2]> {
        self.0.iter().map(|(base, exponent)| [base, exponent])
    }

    pub fn from_factors(factors: Vec<[Natural; 2]>) -> Self {
        Self(factors.into_iter().map(|[base, exponent]| (base, exponent)).collect())
    }

    fn multiply(&mut self, base: &Natural, exponent: &Natural) {
        if !base.is_one() && !exponent.is_zero() {
            *self.0.entry(base.clone()).or_default() += exponent;
        }
    }

    /// self·other^exponent.
    pub(super) fn times(mut self, other: &Self, exponent: &Natural) -> Self {
        other.0.iter().for_each(|(base, own)| self.multiply(base, &(own * exponent)));
        self
    }

    pub(super) fn is_one(&self) -> bool {
        self.0.is_empty()
    }

    /// The number of factors, which bounds the rank of the additive group.
    pub(super) fn length(&self) -> Natural {
        self.0.values().sum()
    }

    /// How often a prime divides it.
    pub fn valuation(&self, prime: &Natural) -> Natural {
        self.0.iter().map(|(base, exponent)| exponent * valuation(base, prime)).sum()
    }

    /// The number, unless it is certain to have more than so many bits.
    pub(super) fn value_within(&self, bits: u64) -> Option<Natural> {
        let least_bits: Natural = self.0.iter().map(|(base, exponent)| exponent * (base.bits() - 1)).sum();
        (least_bits <= bits.into()).then(|| self.0.iter().map(|(base, exponent)| Pow::pow(base, exponent)).product())
    }
}

impl fmt::Display for Powers {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let factors: Vec<String> = self.0.iter().map(|(base, exponent)| format!("{base}^{exponent}")).collect();
        f.write_str(&factors.join(" * "))
    }
}

/// The number of elements of a ring.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Order {
    Finite(Natural),
    /// Finite, but past [`limits::INTEGER_BITS`].
    Vast(Powers),
    Infinite,
}

/// An order that has not been multiplied out.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Size {
    Finite(Powers),
    Infinite,
}

impl Size {
    pub fn is_one(&self) -> bool {
        matches!(self, Self::Finite(powers) if powers.is_one())
    }

    /// self·other^exponent, for a positive exponent or, as `None`, an infinite one.
    pub fn times(self, other: &Self, exponent: Option<&Natural>) -> Self {
        match (self, other, exponent) {
            (size, ..) if other.is_one() => size,
            (Self::Finite(left), Self::Finite(right), Some(exponent)) => Self::Finite(left.times(right, exponent)),
            _ => Self::Infinite,
        }
    }

    /// The size of Z/n.
    pub fn cyclic(n: &Natural) -> Self {
        if n.is_zero() { Self::Infinite } else { Self::Finite(Powers::of([n])) }
    }

    pub fn one() -> Self {
        Self::Finite(Powers::default())
    }
}

impl From<Size> for Order {
    fn from(size: Size) -> Self {
        match size {
            Size::Finite(powers) => powers.value_within(limits::INTEGER_BITS).map_or(Self::Vast(powers), Self::Finite),
            Size::Infinite => Self::Infinite,
        }
    }
}

impl fmt::Display for Order {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Finite(order) => order.fmt(f),
            Self::Vast(powers) => powers.fmt(f),
            Self::Infinite => f.write_str("infinite"),
        }
    }
}
