//! Elements of a group as they are typed.

use crate::algebra::{Element, limits};
use crate::error::{Error, Result};
use crate::linalg::Natural;
use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

/// An expression for an element of a group. In a product the last factor acts first.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum GroupWord {
    Generator(usize),
    /// A cycle on the points 1, 2, ….
    Cycle(Vec<Natural>),
    /// The rows of a matrix over the scalars of a matrix group.
    Matrix(Vec<Vec<Element>>),
    Product(Vec<GroupWord>),
    Power(Box<GroupWord>, BigInt),
}

/// A generator or its inverse.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Letter {
    pub generator: usize,
    pub inverted: bool,
}

impl Letter {
    pub fn inverse(self) -> Self {
        Self { inverted: !self.inverted, ..self }
    }
}

impl GroupWord {
    pub const IDENTITY: Self = Self::Product(Vec::new());

    pub fn power(self, exponent: impl Into<BigInt>) -> Self {
        Self::Power(Box::new(self), exponent.into())
    }

    pub fn inverse(self) -> Self {
        self.power(-1)
    }

    /// by⁻¹·self·by.
    pub fn conjugate(self, by: Self) -> Result<Self> {
        limits::within(&(self.size() + 2 * by.size()).into(), limits::TERMS, "this word", "parts")?;
        Ok(Self::Product(vec![by.clone().inverse(), self, by]))
    }

    /// self⁻¹·other⁻¹·self·other.
    pub fn commutator(self, other: Self) -> Result<Self> {
        Ok(Self::Product(vec![self.clone().inverse(), self.conjugate(other)?]))
    }

    /// Each nested commutator doubles it.
    fn size(&self) -> usize {
        match self {
            Self::Generator(_) => 1,
            Self::Cycle(points) => 1 + points.len(),
            Self::Matrix(rows) => 1 + rows.len() * rows.len(),
            Self::Product(factors) => 1 + factors.iter().map(Self::size).sum::<usize>(),
            Self::Power(base, _) => 1 + base.size(),
        }
    }

    /// Whether it has a power, or a product of generators.
    pub fn multiplies(&self) -> bool {
        match self {
            Self::Power(..) => true,
            Self::Product(factors) => {
                factors.iter().any(Self::multiplies) || factors.iter().filter(|it| **it != Self::IDENTITY).count() > 1
            }
            Self::Generator(_) | Self::Cycle(_) | Self::Matrix(_) => false,
        }
    }

    /// The word with its powers written out.
    pub(super) fn letters(&self) -> Result<Vec<Letter>> {
        let within = |length: Natural| limits::within(&length, limits::WORD_LENGTH, "this relation", "letters");
        match self {
            Self::Generator(generator) => Ok(vec![Letter { generator: *generator, inverted: false }]),
            Self::Product(factors) => {
                let mut letters = Vec::new();
                for factor in factors {
                    letters.extend(factor.letters()?);
                    within(letters.len().into())?;
                }
                Ok(letters)
            }
            Self::Power(base, exponent) => {
                let mut letters = base.letters()?;
                if exponent.is_negative() {
                    letters = letters.into_iter().rev().map(Letter::inverse).collect();
                }
                within(exponent.magnitude() * letters.len())?;
                Ok(letters.repeat(exponent.magnitude().to_usize().unwrap_or(0)))
            }
            Self::Cycle(_) | Self::Matrix(_) => {
                Err(Error::Invalid("a relation of a group is a word in its generators".to_owned()))
            }
        }
    }

    /// A word in the generators, as an element of the group ring. `orders` are those of the generators.
    pub(super) fn element(&self, orders: &[Natural], inverted: bool) -> Element {
        match self {
            Self::Generator(index) if inverted => Element::generator(*index).power(&orders[*index] - 1u8),
            Self::Generator(index) => Element::generator(*index),
            Self::Product(factors) if inverted => {
                Element::product(factors.iter().rev().map(|it| it.element(orders, true)))
            }
            Self::Product(factors) => Element::product(factors.iter().map(|it| it.element(orders, false))),
            Self::Power(base, exponent) => {
                base.element(orders, inverted != exponent.is_negative()).power(exponent.magnitude().clone())
            }
            Self::Cycle(_) | Self::Matrix(_) => unreachable!("a relation has only letters"),
        }
    }

    /// Text for a word in the generators.
    pub(super) fn written(&self, names: &[String]) -> String {
        match self {
            Self::Generator(index) => names[*index].clone(),
            Self::Product(factors) if factors.is_empty() => "1".to_owned(),
            Self::Product(factors) => factors.iter().map(|factor| factor.written(names)).collect::<Vec<_>>().join("*"),
            Self::Power(base, exponent) if matches!(**base, Self::Generator(_)) => {
                format!("{}^{exponent}", base.written(names))
            }
            Self::Power(base, exponent) => format!("({})^{exponent}", base.written(names)),
            Self::Cycle(_) | Self::Matrix(_) => unreachable!("a relation has only letters"),
        }
    }
}
