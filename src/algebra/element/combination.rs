//! Elements of a module, as ring coefficients on its slots.

use super::Element;
use std::ops::{Add, Neg, Sub};

/// coefficient·slot.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Term {
    pub coefficient: Element,
    pub slot: usize,
}

/// A sum of terms, in which a slot may occur more than once.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Combination {
    pub terms: Vec<Term>,
}

impl Combination {
    pub fn slot(slot: usize) -> Self {
        Self::from_iter([Term { coefficient: Element::one(), slot }])
    }

    /// The combination with one coefficient for each slot.
    pub fn dense(coefficients: impl IntoIterator<Item = Element>) -> Self {
        coefficients.into_iter().enumerate().map(|(slot, coefficient)| Term { coefficient, slot }).collect()
    }

    /// The columns of a matrix whose rows, each of this width, stand for the slots.
    pub(in crate::algebra) fn columns(rows: Vec<Vec<Element>>, width: usize) -> Vec<Self> {
        let mut rows: Vec<_> = rows.into_iter().map(Vec::into_iter).collect();
        (0..width).map(|_| Self::dense(rows.iter_mut().filter_map(Iterator::next))).collect()
    }

    /// by·self.
    pub fn scaled(self, by: &Element) -> Self {
        self.terms.into_iter().map(|term| Term { coefficient: by.clone() * term.coefficient, ..term }).collect()
    }

    /// The same element of a later summand, whose slots begin at `offset`.
    pub(in crate::algebra) fn shifted(self, offset: usize) -> Self {
        self.terms.into_iter().map(|term| Term { slot: term.slot + offset, ..term }).collect()
    }

    /// The coefficient of each of so many slots.
    pub(in crate::algebra) fn coefficients(self, slots: usize) -> Vec<Element> {
        let mut terms = vec![Vec::new(); slots];
        self.terms.into_iter().for_each(|term| terms[term.slot].push(term.coefficient));
        terms.into_iter().map(Element::sum).collect()
    }
}

impl FromIterator<Term> for Combination {
    fn from_iter<I: IntoIterator<Item = Term>>(terms: I) -> Self {
        Self { terms: terms.into_iter().filter(|term| !term.coefficient.is_zero()).collect() }
    }
}

impl Add for Combination {
    type Output = Self;

    fn add(mut self, other: Self) -> Self {
        self.terms.extend(other.terms);
        self
    }
}

impl Neg for Combination {
    type Output = Self;

    fn neg(self) -> Self {
        self.scaled(&Element::integer(-1))
    }
}

impl Sub for Combination {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + -other
    }
}
