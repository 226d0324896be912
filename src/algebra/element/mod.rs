//! Ring elements, as expressions in the generators.
//!
//! Nothing is multiplied out until it must be, so `(1 + x)^1000` acts on a module by a dozen matrix products.

mod combination;
mod display;
mod evaluation;
mod operators;
mod readable;

pub use combination::{Combination, Term};
pub(super) use evaluation::{Arithmetic, Evaluator};
pub(super) use operators::{Operators, act, combine};

use crate::linalg::{Matrix, Natural};
use num_bigint::BigInt;
use num_traits::{One, Pow, Signed, ToPrimitive, Zero};
use std::ops::{Add, Mul, Neg, Range, Sub};
use std::sync::Arc;

/// An expression in a ring's generators, which it knows by index. Equality compares expressions, not their values.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Element {
    Integer(BigInt),
    Generator(usize),
    /// Two or more terms, none of them a sum or 0.
    Sum(Vec<Element>),
    /// Two or more factors, none of them a product. Only the first may be an integer.
    Product(Vec<Element>),
    /// The exponent is 2 or more.
    Power(Box<Element>, Natural),
    /// A part that occurs in many places, and is evaluated once.
    Shared(Arc<Element>),
}

/// Integers are multiplied at once only up to this size, so that building an expression is never slow.
const FOLDED_BITS: u64 = 4096;

impl Element {
    pub const ZERO: Self = Self::Integer(BigInt::ZERO);

    pub fn integer(value: impl Into<BigInt>) -> Self {
        Self::Integer(value.into())
    }

    pub fn one() -> Self {
        Self::integer(1)
    }

    pub fn generator(index: usize) -> Self {
        Self::Generator(index)
    }

    pub fn sum(terms: impl IntoIterator<Item = Self>) -> Self {
        terms.into_iter().fold(Self::ZERO, Add::add)
    }

    pub fn product(factors: impl IntoIterator<Item = Self>) -> Self {
        factors.into_iter().fold(Self::one(), Mul::mul)
    }

    /// The product of these generators, with a power for each run.
    pub(super) fn word(letters: &[u32]) -> Self {
        Self::product(letters.chunk_by(|a, b| a == b).map(|run| Self::Generator(run[0] as usize).power(run.len())))
    }

    pub fn power(self, exponent: impl Into<Natural>) -> Self {
        let exponent: Natural = exponent.into();
        let size = |base: &BigInt| exponent.to_u64().and_then(|exponent| exponent.checked_mul(base.bits()));
        match self {
            _ if exponent.is_zero() => Self::one(),
            _ if exponent.is_one() => self,
            Self::Integer(base) if base.bits() <= 1 => Self::Integer(if exponent.bit(0) { base } else { base.abs() }),
            Self::Integer(base) if size(&base).is_some_and(|bits| bits <= FOLDED_BITS) => {
                Self::Integer(Pow::pow(base, &exponent))
            }
            base => Self::Power(Box::new(base), exponent),
        }
    }

    pub(super) fn shared(self) -> Self {
        match self {
            Self::Integer(_) | Self::Generator(_) | Self::Shared(_) => self,
            compound => Self::Shared(Arc::new(compound)),
        }
    }

    /// ab − ba.
    pub(super) fn commutator(a: usize, b: usize) -> Self {
        Self::Generator(a) * Self::Generator(b) - Self::Generator(b) * Self::Generator(a)
    }

    pub fn as_integer(&self) -> Option<&BigInt> {
        if let Self::Integer(value) = self { Some(value) } else { None }
    }

    /// Whether this is written as 0.
    pub fn is_zero(&self) -> bool {
        self.as_integer().is_some_and(Zero::is_zero)
    }

    /// Whether a generator is a factor of it.
    pub(super) fn is_word(&self) -> bool {
        match self {
            Self::Generator(_) => true,
            Self::Product(factors) => factors.iter().any(Self::is_word),
            Self::Power(base, _) => base.is_word(),
            Self::Integer(_) | Self::Sum(_) | Self::Shared(_) => false,
        }
    }

    /// Whether one of these generators occurs in it.
    pub(super) fn mentions(&self, generators: &Range<usize>) -> bool {
        match self {
            Self::Integer(_) => false,
            Self::Generator(index) => generators.contains(index),
            Self::Sum(parts) | Self::Product(parts) => parts.iter().any(|part| part.mentions(generators)),
            Self::Power(base, _) => base.mentions(generators),
            Self::Shared(part) => part.mentions(generators),
        }
    }

    pub(super) fn terms(&self) -> &[Self] {
        match self {
            Self::Sum(terms) => terms,
            _ if self.is_zero() => &[],
            _ => std::slice::from_ref(self),
        }
    }

    fn into_terms(self) -> Vec<Self> {
        match self {
            Self::Sum(terms) => terms,
            term => vec![term],
        }
    }

    fn into_factors(self) -> Vec<Self> {
        match self {
            Self::Product(factors) => factors,
            factor => vec![factor],
        }
    }

    /// Σ v_i·basis(i), for the vector v in a row.
    pub(super) fn on_basis(vectors: &Matrix, row: usize, basis: impl Fn(usize) -> Self) -> Self {
        Self::sum(vectors.support(row).map(|index| basis(index).distributed(&Self::integer(vectors.get(row, index)))))
    }

    /// self·other, term by term, so that a sum of words stays one.
    pub(super) fn distributed(&self, other: &Self) -> Self {
        Self::sum(self.terms().iter().map(|term| term.clone() * other.clone()))
    }
}

impl Add for Element {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        match (self, other) {
            (Self::Integer(a), Self::Integer(b)) => Self::Integer(a + b),
            (zero, other) | (other, zero) if zero.is_zero() => other,
            (left, right) => {
                let mut terms = left.into_terms();
                terms.extend(right.into_terms());
                Self::Sum(terms)
            }
        }
    }
}

impl Mul for Element {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        match (self, other) {
            (zero, _) | (_, zero) if zero.is_zero() => Self::ZERO,
            (Self::Integer(one), other) | (other, Self::Integer(one)) if one.is_one() => other,
            (Self::Integer(a), Self::Integer(b)) if a.bits().min(b.bits()) <= FOLDED_BITS => Self::Integer(a * b),
            (left, right) => {
                let mut factors = left.into_factors();
                for factor in right.into_factors() {
                    match (&mut factors[0], factor) {
                        (Self::Integer(a), Self::Integer(b)) if a.bits().min(b.bits()) <= FOLDED_BITS => *a *= b,
                        (Self::Integer(_), large @ Self::Integer(_)) => factors.push(Self::Shared(Arc::new(large))),
                        (_, coefficient @ Self::Integer(_)) => factors.insert(0, coefficient),
                        (_, factor) => factors.push(factor),
                    }
                }
                if factors[0].as_integer().is_some_and(One::is_one) {
                    factors.remove(0);
                }
                if factors.len() == 1 { factors.remove(0) } else { Self::Product(factors) }
            }
        }
    }
}

impl Neg for Element {
    type Output = Self;

    fn neg(self) -> Self {
        Self::integer(-1) * self
    }
}

impl Sub for Element {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + -other
    }
}
