//! From rules to matrices.

use super::budget::Budget;
use super::completion::Completion;
use super::polynomial::{Monomial, Polynomial};
use super::rules::Rules;
use super::word::Word;
use super::{Basis, Presentation};
use crate::algebra::element::{Operators, combine};
use crate::algebra::{Element, Representation, Spinning, Term, limits};
use crate::error::{Error, Result};
use crate::linalg::{AbelianGroup, Matrix, Modulus, Natural, Subgroup};
use crate::monitor::stage;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};
use std::collections::BTreeSet;

/// The free Z/n-module on some words that span a quotient. The generators act on it, but need not satisfy the
/// relations: the quotient is `module` modulo `kernel`.
#[derive(Clone, Debug)]
pub struct Cover {
    /// The additive generators, from the smallest. A ring has the one slot 0, which is its 1.
    pub terms: Vec<Term>,
    pub module: Representation,
    pub slots: Matrix,
    pub kernel: Subgroup,
}

impl Cover {
    /// The least submodule that holds `seeds`, and modulo which the relations act as 0.
    pub fn obstruction(module: &Representation, seeds: &Matrix, relations: &[Element]) -> Subgroup {
        let (mut spinning, mut operators) = (Spinning::new(module, seeds), Operators::new(module));
        for relation in relations {
            if spinning.span().is_whole() {
                break;
            }
            let matrix = operators.matrix(relation);
            if !matrix.is_zero() {
                spinning.push(&matrix);
            }
        }
        spinning.into_span()
    }
}

impl<W: Word> Rules<W> {
    /// The monomials that hold no monic rule, from the smallest, if there are at most so many.
    fn spanning_words(&self, most: usize) -> Result<Option<Vec<Monomial<W>>>> {
        let (mut found, mut layer) = (BTreeSet::new(), self.starts());
        while !layer.is_empty() {
            let mut next = Vec::new();
            for monomial in layer {
                if !found.contains(&monomial) && self.begins_irreducibly(&monomial, &mut Budget::unlimited())? {
                    if found.len() == most {
                        return Ok(None);
                    }
                    next.extend(self.successors(&monomial)?);
                    found.insert(monomial);
                }
            }
            layer = next;
        }
        Ok(Some(found.into_iter().collect()))
    }

    /// A positive integer that kills the quotient, if the rules show one.
    fn exponent(&self) -> Result<Option<Natural>> {
        let (mut exponent, budget) = (Natural::one(), &mut Budget::unlimited());
        for start in self.starts() {
            let mut multiple = self.reduce(Polynomial::term(exponent.clone().into(), start), budget)?;
            while let Some((lead, coefficient)) = multiple.0.last_key_value() {
                let order = self.order_of(lead, budget)?;
                if order.is_zero() {
                    return Ok(None);
                }
                let factor = order / order.gcd(coefficient.magnitude());
                exponent *= &factor;
                multiple = self.reduce(multiple.scaled(&factor.into()), budget)?;
            }
        }
        Ok(Some(exponent.gcd(self.characteristic.magnitude())))
    }

    /// The cover on these words. Its kernel is spanned by the rules that are not monic, which is all if they are complete.
    fn cover_on(&self, words: &[Monomial<W>], exponent: Natural) -> Result<Cover> {
        stage("matrices from a Gröbner basis");
        let modulus = Modulus::new(exponent);
        let fits = if self.slots.is_some() { limits::module_rank } else { limits::table_rank };
        let group = AbelianGroup::free(&modulus, fits(&words.len().into(), self.generators, &modulus)?);
        let write = |matrix: &mut Matrix, row: usize, coefficient: BigInt, monomial: Monomial<W>| -> Result<()> {
            let term = Polynomial::term(coefficient.clone(), monomial.clone());
            let is_listed = coefficient.is_one() && words.binary_search(&monomial).is_ok();
            for (monomial, coefficient) in if is_listed { term } else { self.reduce(term, &mut Budget::unlimited())? }.0
            {
                let column = words.binary_search(&monomial).expect("no monic rule applies");
                matrix.set(row, column, &modulus.reduce(&coefficient));
            }
            Ok(())
        };
        let starts = self.starts();
        let (mut slots, mut torsion) = (group.zeros(starts.len()), group.zeros(0));
        starts.into_iter().enumerate().try_for_each(|(row, start)| write(&mut slots, row, BigInt::one(), start))?;
        let mut actions = vec![group.zeros(words.len()); self.generators];
        let has_torsion = self.live().any(|(_, rule)| !rule.is_monic());
        for (row, word) in words.iter().enumerate() {
            for (action, successor) in actions.iter_mut().zip(self.successors(word)?) {
                write(action, row, BigInt::one(), successor)?;
            }
            if has_torsion {
                let (order, mut relation) = (self.order_of(word, &mut Budget::unlimited())?, group.zeros(1));
                write(&mut relation, 0, order.clone().into(), word.clone())?;
                relation.set(0, row, &modulus.reduce(&-BigInt::from(order.clone())));
                torsion.append(&relation);
            }
        }
        let terms =
            words.iter().map(|it| Term { coefficient: it.word.element(), slot: it.slot.unwrap_or(0) }).collect();
        Ok(Cover {
            terms,
            slots,
            kernel: Subgroup::span(&group, &torsion),
            module: Representation::new(group, actions),
        })
    }
}

impl<W: Word> Completion<'_, W> {
    /// The quotient, if at most so many words span it. The rules need not be complete: the cover maps onto the quotient
    /// and is generated by the slots, so imposing the given relations on it leaves exactly the quotient.
    pub fn finish_linearly(&self, most: usize) -> Result<Option<Box<Cover>>> {
        let Some(words) = self.rules.spanning_words(most)? else {
            return Ok(None);
        };
        let Some(exponent) = self.rules.exponent()? else {
            return Ok(None);
        };
        let mut cover = self.rules.cover_on(&words, exponent)?;
        let Presentation { relations, module, .. } = self.presentation;
        let mut seeds = cover.kernel.spanning_rows();
        for relation in module.iter().flat_map(|module| module.relations) {
            seeds.append(&combine(&cover.module, relation, &|sum, slot| {
                sum.add_row_multiple(0, &cover.slots, slot, &Natural::one())
            }));
        }
        let pairs =
            (0..if W::COMMUTATIVE { self.rules.generators } else { 0 }).flat_map(|b| (0..b).map(move |a| (a, b)));
        let relations: Vec<Element> =
            relations.iter().cloned().chain(pairs.map(|(a, b)| Element::commutator(a, b))).collect();
        cover.kernel = Cover::obstruction(&cover.module, &seeds, &relations);
        Ok(Some(Box::new(cover)))
    }
}

impl<W: Word> Basis for Rules<W> {
    fn characteristic(&self) -> Natural {
        self.characteristic.magnitude().clone()
    }

    fn reduce(&self, element: &Element) -> Result<Element> {
        Ok(self.expand(element, &mut Budget::unlimited())?.element())
    }

    fn may_be_incomplete(&self) -> bool {
        self.gaps_matter()
    }

    fn cover(&self) -> Result<Cover> {
        match (self.spanning_words(limits::MODULE_RANK)?, self.exponent()?) {
            (Some(words), Some(exponent)) => self.cover_on(&words, exponent),
            _ => Err(Error::Internal("a finite quotient has no finite cover".to_owned())),
        }
    }
}
