//! Integer combinations of words, which may each end in a slot of a module.

use super::budget::Budget;
use super::word::Word;
use crate::algebra::{Element, limits};
use crate::error::Result;
use num_bigint::BigInt;
use std::cmp::Ordering;
use std::collections::BTreeMap;

/// From this slot on, monomials are smaller than all others, so that they record how relations were combined.
pub const FIRST_TRACKER: usize = usize::MAX / 2;

/// A word of the ring, or a word times a slot.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Monomial<W> {
    pub word: W,
    pub slot: Option<usize>,
}

impl<W: Ord> Ord for Monomial<W> {
    fn cmp(&self, other: &Self) -> Ordering {
        let tier = |monomial: &Self| monomial.slot < Some(FIRST_TRACKER);
        tier(self).cmp(&tier(other)).then_with(|| self.word.cmp(&other.word)).then(self.slot.cmp(&other.slot))
    }
}

impl<W: Ord> PartialOrd for Monomial<W> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// The multiplication p ↦ left·p·right·slot. A monomial that has a slot keeps it.
pub struct Placement<W> {
    pub left: W,
    pub right: W,
    pub slot: Option<usize>,
}

impl<W: Word> Placement<W> {
    /// The one that takes `part` to `whole`, in which it occurs at `position`.
    pub fn of(part: &Monomial<W>, whole: &Monomial<W>, position: usize) -> Self {
        let [left, right] = whole.word.around(&part.word, position);
        Self { left, right, slot: whole.slot }
    }

    /// Multiplication by a monomial on the right.
    pub fn before(right: &Monomial<W>) -> Self {
        Self { left: W::one(), right: right.word.clone(), slot: right.slot }
    }

    fn apply(&self, monomial: &Monomial<W>) -> Result<Monomial<W>> {
        let word = match (self.left.degree(), self.right.degree()) {
            (0, _) => monomial.word.times(&self.right)?,
            (_, 0) => self.left.times(&monomial.word)?,
            _ => self.left.times(&monomial.word)?.times(&self.right)?,
        };
        Ok(Monomial { word, slot: monomial.slot.or(self.slot) })
    }
}

/// Coefficients may be 0 until the polynomial is reduced.
#[derive(Clone, Debug)]
pub struct Polynomial<W>(pub BTreeMap<Monomial<W>, BigInt>);

impl<W: Word> Polynomial<W> {
    pub fn zero() -> Self {
        Self(BTreeMap::new())
    }

    pub fn term(coefficient: BigInt, monomial: Monomial<W>) -> Self {
        Self(BTreeMap::from([(monomial, coefficient)]))
    }

    pub fn degree(&self) -> u64 {
        self.0.last_key_value().map_or(0, |(lead, _)| lead.word.degree())
    }

    pub fn plus(mut self, mut other: Self) -> Self {
        if self.0.len() < other.0.len() {
            std::mem::swap(&mut self, &mut other);
        }
        other.0.into_iter().for_each(|(monomial, coefficient)| *self.0.entry(monomial).or_default() += coefficient);
        self
    }

    pub fn scaled(mut self, factor: &BigInt) -> Self {
        self.0.values_mut().for_each(|coefficient| *coefficient *= factor);
        self
    }

    /// self += factor·placement(other).
    pub fn add_multiple(
        &mut self,
        factor: &BigInt,
        placement: &Placement<W>,
        other: &Self,
        budget: &mut Budget,
    ) -> Result<()> {
        for (monomial, coefficient) in &other.0 {
            let (monomial, bits) = (placement.apply(monomial)?, factor.bits() + coefficient.bits());
            limits::integer_bits(bits)?;
            budget.spend(monomial.word.cost() + (bits / 64) as usize)?;
            *self.0.entry(monomial).or_default() += factor * coefficient;
        }
        limits::terms(self.0.len())
    }

    /// The sum of the terms, from the smallest, without their slots.
    pub fn element(&self) -> Element {
        Element::sum(self.0.iter().map(|(monomial, factor)| Element::integer(factor.clone()) * monomial.word.element()))
    }
}
