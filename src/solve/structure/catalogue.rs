//! The simple modules of one ring that have been met, with their labels, and composition factors in terms of them.

use super::meataxe::chop;
use crate::algebra::{Hom, Representation};
use crate::error::Result;
use crate::linalg::primes::{PrimePower, valuation};
use crate::linalg::{AbelianGroup, Modulus};
use crate::monitor;
use num_traits::One;
use std::collections::BTreeMap;

#[derive(Clone, Debug)]
pub struct Simple {
    /// A vector space over a prime field.
    pub module: Representation,
    /// The degree of the field End(S) over the prime field.
    pub degree: usize,
    /// The dimension over the scalars' residue field and a letter, such as `4a`.
    pub label: String,
}

/// So many copies of the simple module with this index in a [`Catalogue`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Multiplicity {
    pub simple: usize,
    pub count: usize,
}

/// Simple modules over one ring, no two isomorphic. It only grows, so a label keeps its meaning.
#[derive(Clone, Debug)]
pub struct Catalogue {
    simples: Vec<Simple>,
    scalar_degree: usize,
}

impl Catalogue {
    /// For a ring whose scalars are GF(p^k) or GR(p^e, k) the degree is k, and otherwise 1. Only labels depend on it.
    pub fn new(scalar_degree: usize) -> Self {
        Self { simples: Vec::new(), scalar_degree }
    }

    pub fn simples(&self) -> &[Simple] {
        &self.simples
    }

    /// Enters every composition factor of a module whose exponent has these primes. All occur in some M/pM.
    pub(in crate::solve) fn learn(&mut self, module: &Representation, primes: &[PrimePower]) {
        for PrimePower { prime, .. } in primes {
            self.factors_of(&module.modulo(prime).module);
        }
    }

    /// The composition factors of a module whose exponent is prime.
    fn factors_of(&mut self, module: &Representation) -> Vec<Multiplicity> {
        monitor::stage("finding composition factors");
        let mut found: Vec<(Representation, usize)> = Vec::new();
        chop(module, |simple| match found.iter_mut().find(|(known, _)| are_isomorphic(known, &simple)) {
            Some((_, count)) => *count += 1,
            None => found.push((simple, 1)),
        });
        found.sort_by_cached_key(|(simple, _)| (simple.rank(), fingerprint(simple)));
        found.into_iter().map(|(simple, count)| Multiplicity { simple: self.index_of(simple), count }).collect()
    }

    /// The same simple modules under other labels.
    pub fn relabelled(&self, labels: Vec<String>) -> Self {
        let simples = self.simples.iter().zip(labels).map(|(simple, label)| Simple { label, ..simple.clone() });
        Self { simples: simples.collect(), scalar_degree: self.scalar_degree }
    }

    /// The place of a simple module, which is entered if it is new.
    pub fn index_of(&mut self, module: Representation) -> usize {
        if let Some(index) = self.simples.iter().position(|known| are_isomorphic(&known.module, &module)) {
            return index;
        }
        self.enter(Hom::new(&module, &module).group().rank(), module)
    }

    /// Adds a simple module that is new, with the degree of its endomorphism field.
    pub(super) fn enter(&mut self, degree: usize, module: Representation) -> usize {
        let namesakes = self.simples.iter().filter(|known| known.module.rank() == module.rank()).count();
        let label = format!("{}{}", module.rank() / self.scalar_degree, letters(namesakes));
        self.simples.push(Simple { degree, module, label });
        self.simples.len() - 1
    }

    /// Puts multiplicities in the order of their labels: by dimension, then by letter.
    pub(super) fn sorted(&self, mut factors: Vec<Multiplicity>) -> Vec<Multiplicity> {
        factors.sort_by_key(|factor| (self.simples[factor.simple].module.rank(), factor.simple));
        factors
    }
}

/// a, b, …, z, aa, ab, ….
fn letters(index: usize) -> String {
    let head = if index < 26 { String::new() } else { letters(index / 26 - 1) };
    format!("{head}{}", char::from(b'a' + (index % 26) as u8))
}

/// For each generator, the codimension of its fixed space. It orders new simple modules whatever their bases, and
/// puts a group's trivial module, and a quiver's first vertex, first.
pub(super) fn fingerprint(simple: &Representation) -> Vec<usize> {
    let identity = simple.group().identity();
    simple.actions().iter().map(|action| crate::linalg::Echelon::of(action.difference(&identity)).len()).collect()
}

/// By Schur's lemma, any map other than 0 between simple modules is an isomorphism.
fn are_isomorphic(left: &Representation, right: &Representation) -> bool {
    left.group() == right.group() && (left == right || left.rank() > 1 && !Hom::new(left, right).order().is_one())
}

/// The composition factors, in the order of their labels.
pub fn composition_factors(module: &Representation, catalogue: &mut Catalogue) -> Result<Vec<Multiplicity>> {
    let mut counts: BTreeMap<usize, usize> = BTreeMap::new();
    for PrimePower { prime, .. } in module.group().modulus().factors()? {
        // p^i·M/p^(i+1)·M lives on the generators whose order p^(i+1) divides, so it changes only at their depths.
        let depths: Vec<usize> =
            module.group().orders().iter().map(|order| valuation(order, &prime) as usize).collect();
        let mut reached = 0;
        while let Some(next) = depths.iter().copied().filter(|&depth| depth > reached).min() {
            let kept: Vec<usize> = (0..module.rank()).filter(|&index| depths[index] >= next).collect();
            let layer = module.restricted(AbelianGroup::free(&Modulus::new(prime.clone()), kept.len()), &kept);
            for Multiplicity { simple, count } in catalogue.factors_of(&layer) {
                *counts.entry(simple).or_default() += count * (next - reached);
            }
            reached = next;
        }
    }
    Ok(catalogue.sorted(counts.into_iter().map(|(simple, count)| Multiplicity { simple, count }).collect()))
}
