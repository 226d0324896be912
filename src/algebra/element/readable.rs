//! Sums of terms as a reader writes them.

use super::{Combination, Element, Term};
use crate::linalg::Natural;
use num_bigint::BigInt;

impl Element {
    /// The integer factor of a term.
    fn coefficient(&self) -> Option<&BigInt> {
        match self {
            Self::Product(factors) => factors[0].as_integer(),
            other => other.as_integer(),
        }
    }

    /// The term with its integer factor less the modulus, if that makes it smaller.
    fn signed(&self, modulus: &Natural) -> Self {
        let modulus = BigInt::from(modulus.clone());
        let Some(coefficient) = self.coefficient().filter(|&it| it * 2 > modulus && *it < modulus) else {
            return self.clone();
        };
        let word = match self {
            Self::Product(factors) => Self::product(factors[1..].iter().cloned()),
            _ => Self::one(),
        };
        Self::integer(coefficient - modulus) * word
    }
}

impl Combination {
    /// A relation whose terms were in rising order, from the leading term down. The others are negative where that is
    /// shorter modulo `modulus`, which is 0 in the ring.
    pub fn leading_first(&self, modulus: &Natural) -> Vec<Term> {
        let mut terms = Vec::new();
        for Term { coefficient, slot } in self.terms.iter().rev() {
            for part in coefficient.terms().iter().rev() {
                let coefficient = if terms.is_empty() { part.clone() } else { part.signed(modulus) };
                terms.push(Term { coefficient, slot: *slot });
            }
        }
        terms
    }
}
