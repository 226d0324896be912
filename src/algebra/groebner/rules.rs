//! A set of rewriting rules, and reduction by it.

use super::budget::Budget;
use super::polynomial::{Monomial, Placement, Polynomial};
use super::word::{Index, Occurrence, Word};
use crate::algebra::element::Arithmetic;
use crate::algebra::{Combination, Element, limits};
use crate::error::Result;
use crate::linalg::Natural;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};
use std::collections::BTreeSet;

/// coefficient·lead + tail = 0. The coefficient is positive, and a proper divisor of the characteristic.
#[derive(Debug)]
pub struct Rule<W> {
    pub coefficient: BigInt,
    pub lead: Monomial<W>,
    pub tail: Polynomial<W>,
}

impl<W: Word> Rule<W> {
    pub fn is_monic(&self) -> bool {
        self.coefficient.is_one()
    }

    /// The order of the leading monomial, modulo smaller ones.
    pub fn order(&self) -> &Natural {
        self.coefficient.magnitude()
    }

    pub fn into_polynomial(self) -> Polynomial<W> {
        self.tail.plus(Polynomial::term(self.coefficient, self.lead))
    }
}

#[derive(Debug)]
pub struct Rules<W: Word> {
    pub generators: usize,
    /// The number of slots, for a module.
    pub slots: Option<usize>,
    /// Coefficients are taken modulo this, unless it is 0.
    pub characteristic: BigInt,
    /// By number. A rule that a later one made redundant is gone.
    all: Vec<Option<Rule<W>>>,
    live: BTreeSet<usize>,
    index: W::Index,
}

impl<W: Word> Rules<W> {
    pub fn new(generators: usize, slots: Option<usize>) -> Self {
        let (characteristic, index) = (BigInt::ZERO, W::Index::default());
        Self { generators, slots, characteristic, all: Vec::new(), live: BTreeSet::new(), index }
    }

    pub fn get(&self, number: usize) -> Option<&Rule<W>> {
        self.all[number].as_ref()
    }

    fn rule(&self, number: usize) -> &Rule<W> {
        self.get(number).expect("the rule is live")
    }

    pub fn live(&self) -> impl Iterator<Item = (usize, &Rule<W>)> {
        self.live.iter().map(|&number| (number, self.rule(number)))
    }

    pub fn insert(&mut self, rule: Rule<W>) -> usize {
        let number = self.all.len();
        self.index.insert(&rule.lead, number);
        self.live.insert(number);
        self.all.push(Some(rule));
        number
    }

    pub fn remove(&mut self, number: usize) -> Rule<W> {
        let rule = self.all[number].take().expect("the rule is live");
        self.index.remove(&rule.lead, number);
        self.live.remove(&number);
        rule
    }

    /// Whether `test` holds for a monic rule and its position, which is before `end`.
    pub fn has_monic(
        &self,
        whole: &Monomial<W>,
        end: usize,
        budget: &mut Budget,
        test: impl Fn(&Rule<W>, usize) -> bool,
    ) -> Result<bool> {
        let mut found = false;
        self.index.search(whole, end, budget, |Occurrence { rule, position }| {
            found = self.rule(rule).is_monic() && test(self.rule(rule), position);
            found
        })?;
        Ok(found)
    }

    /// Whether no monic rule applies at the first letter.
    pub fn begins_irreducibly(&self, monomial: &Monomial<W>, budget: &mut Budget) -> Result<bool> {
        Ok(!self.characteristic.is_one() && !self.has_monic(monomial, 1, budget, |_, _| true)?)
    }

    /// The rule with the least coefficient that applies to a monomial.
    fn strongest(&self, monomial: &Monomial<W>, budget: &mut Budget) -> Result<Option<Occurrence>> {
        let mut best: Option<Occurrence> = None;
        self.index.search(monomial, usize::MAX, budget, |found| {
            if best.is_none_or(|best| self.rule(found.rule).coefficient < self.rule(best.rule).coefficient) {
                best = Some(found);
            }
            self.rule(found.rule).is_monic()
        })?;
        Ok(best)
    }

    /// The least positive multiple of a monomial that the rules rewrite, or 0.
    pub fn order_of(&self, monomial: &Monomial<W>, budget: &mut Budget) -> Result<&Natural> {
        let strongest = self.strongest(monomial, budget)?;
        Ok(strongest.map_or(self.characteristic.magnitude(), |found| self.rule(found.rule).order()))
    }

    /// 1, or the slots of a module.
    pub fn starts(&self) -> Vec<Monomial<W>> {
        let start = |slot| Monomial { word: W::one(), slot };
        self.slots.map_or_else(|| vec![start(None)], |slots| (0..slots).map(Some).map(start).collect())
    }

    /// Each generator times the monomial.
    pub fn successors(&self, monomial: &Monomial<W>) -> Result<Vec<Monomial<W>>> {
        let successor = |letter| Ok(Monomial { word: W::letter(letter).times(&monomial.word)?, slot: monomial.slot });
        (0..self.generators).map(successor).collect()
    }

    /// An equal polynomial in which each coefficient is a remainder by every rule that applies, and is not 0.
    pub fn reduce(&self, mut polynomial: Polynomial<W>, budget: &mut Budget) -> Result<Polynomial<W>> {
        let mut reduced = Vec::new();
        while let Some((monomial, mut coefficient)) = polynomial.0.pop_last() {
            if !self.characteristic.is_zero() {
                coefficient = coefficient.mod_floor(&self.characteristic);
            }
            if !coefficient.is_zero()
                && let Some(found) = self.strongest(&monomial, budget)?
            {
                let rule = self.rule(found.rule);
                let (quotient, remainder) = coefficient.div_mod_floor(&rule.coefficient);
                if !quotient.is_zero() {
                    let placement = Placement::of(&rule.lead, &monomial, found.position);
                    polynomial.add_multiple(&-quotient, &placement, &rule.tail, budget)?;
                }
                coefficient = remainder;
            }
            if !coefficient.is_zero() {
                reduced.push((monomial, coefficient));
                limits::terms(reduced.len())?;
            }
        }
        Ok(Polynomial(reduced.into_iter().rev().collect()))
    }

    /// An element multiplied out, with a reduction after every product.
    pub fn expand(&self, element: &Element, budget: &mut Budget) -> Result<Polynomial<W>> {
        let expanded = element.evaluate(Reducing { rules: self, budget })?;
        self.reduce(expanded, budget)
    }

    /// An element of the module, with each coefficient expanded.
    pub fn expand_combination(&self, element: &Combination, budget: &mut Budget) -> Result<Polynomial<W>> {
        let mut sum = Polynomial::zero();
        for term in &element.terms {
            let coefficient = self.expand(&term.coefficient, budget)?;
            let slot = Placement::before(&Monomial { word: W::one(), slot: Some(term.slot) });
            sum.add_multiple(&BigInt::one(), &slot, &coefficient, budget)?;
        }
        Ok(sum)
    }
}

struct Reducing<'a, W: Word> {
    rules: &'a Rules<W>,
    budget: &'a mut Budget,
}

impl<W: Word> Arithmetic for Reducing<'_, W> {
    type Value = Polynomial<W>;

    fn integer(&mut self, value: &BigInt) -> Result<Polynomial<W>> {
        Ok(Polynomial::term(value.clone(), Monomial { word: W::one(), slot: None }))
    }

    fn generator(&mut self, index: usize) -> Result<Polynomial<W>> {
        Ok(Polynomial::term(BigInt::one(), Monomial { word: W::letter(index), slot: None }))
    }

    fn add(&mut self, left: Polynomial<W>, right: Polynomial<W>) -> Result<Polynomial<W>> {
        Ok(left.plus(right))
    }

    fn multiply(&mut self, left: Polynomial<W>, right: &Polynomial<W>) -> Result<Polynomial<W>> {
        let [left_weight, right_weight] = [&left, right].map(|factor| factor.0.values().map(limits::weight).sum());
        limits::term_products(left_weight, right_weight)?;
        let mut product = Polynomial::zero();
        for (monomial, coefficient) in &right.0 {
            product.add_multiple(coefficient, &Placement::before(monomial), &left, self.budget)?;
        }
        self.rules.reduce(product, self.budget)
    }
}
