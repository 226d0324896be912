//! Short relations among elements of a module, and short generators of a submodule: those that a reader would write.

use super::Module;
use super::presented::Subquotient;
use crate::algebra::cosets::Cosets;
use crate::algebra::groebner::Effort;
use crate::algebra::{Combination, Element, Representation, Ring, Spinning, Term, limits};
use crate::error::Result;
use crate::linalg::{AbelianGroup, Matrix, Natural, Subgroup, kernel};
use crate::monitor::checkpoint;
use num_bigint::BigInt;
use std::collections::BTreeMap;

/// Among more generators than this, no more are dropped once each is new to those before it.
const PRUNED: usize = 16;

/// A word times a seed. They are ordered as the terms of a polynomial over the scalars.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct SeedWord {
    degree: usize,
    seed: usize,
    letters: Vec<u32>,
    /// The power of the scalars' generator, which is not among the letters.
    scalar: usize,
}

impl SeedWord {
    fn after(mut self, generator: usize, scalar_generators: usize, commutative: bool) -> Self {
        if generator < scalar_generators {
            self.scalar += 1;
            return self;
        }
        self.degree += 1;
        self.letters.insert(0, generator as u32);
        if commutative {
            self.letters.sort_unstable();
        }
        self
    }

    fn term(&self, factor: BigInt) -> Term {
        let scalar = Element::generator(0).power(self.scalar);
        Term { coefficient: Element::integer(factor) * scalar * Element::word(&self.letters), slot: self.seed }
    }
}

/// Generators of the relations among the rows, the shortest first. A row may be several elements side by side.
/// They are the integer relations among the spun words and their products with one more generator.
pub(super) fn relations_among(ring: &Ring, module: &Representation, seeds: &Matrix) -> Result<Vec<Combination>> {
    let generators = ring.generator_count();
    let scalar_generators = ring.scalar_generators();
    let commutative = ring.is_commutative_if_quick() == Some(true);
    let spinning = Spinning::new(module, seeds);
    let count = Natural::from(spinning.values().rows()) * (generators + 1);
    limits::within(&count, limits::MODULE_RANK, "finding the relations of this module", "words to compare")?;
    let mut values: BTreeMap<SeedWord, Matrix> = BTreeMap::new();
    for (spun, value) in spinning.words().into_iter().zip(spinning.values().each_row()) {
        checkpoint();
        let seed = SeedWord { degree: 0, seed: spun.seed, letters: Vec::new(), scalar: 0 };
        let word = spun.letters.iter().rfold(seed, |word, &letter| word.after(letter, scalar_generators, commutative));
        for generator in 0..generators {
            values.insert(word.clone().after(generator, scalar_generators, commutative), module.act(generator, &value));
        }
        values.insert(word, value);
    }
    let group = spinning.span().ambient();
    let rows = Matrix::stack(group.modulus(), group.rank(), values.values());
    let words: Vec<&SeedWord> = values.keys().collect();
    let found = Cosets::new(&kernel(&AbelianGroup::free(group.modulus(), words.len()), group, &rows)).generators();
    let exponent = Element::integer(group.exponent().clone());
    let mut relations: Vec<Combination> = Vec::new();
    relations.extend((0..seeds.rows()).map(|seed| Combination::slot(seed).scaled(&exponent)));
    for row in 0..found.rows() {
        let lead = found.support(row).last();
        let term = |column: usize| {
            // Over Z[i], i - 2 generates what 5 and i + 3 do.
            let factor = found.get(row, column);
            let is_negative = Some(column) != lead && &factor * 2u8 > *group.exponent();
            words[column].term(if is_negative { -BigInt::from(group.exponent() - factor) } else { factor.into() })
        };
        relations.push(found.support(row).map(term).collect());
    }
    Ok(relations)
}

impl Subquotient {
    /// The same submodule on few and short generators, as far as quick Gröbner bases show.
    pub fn simplified(self, ring: &Ring, steps: u64) -> Self {
        let effort = Effort { steps, quick: true };
        let mut candidates = self.generator_list();
        if let Ok(span) = self.collapsed().span(ring, effort) {
            // A basis can be shorter than what was given, as 2 is than 4 and 6.
            let basis = self.irredundant(ring, span.relations(), effort);
            candidates = self.irredundant(ring, candidates, effort);
            if basis.len() < candidates.len() {
                candidates = basis;
            }
        }
        let slots = self.slots;
        self.submodule(candidates.into_iter().map(|element| element.multiplied_out(ring, slots)).collect())
    }

    /// Some of the candidates, which generate what all do in the module around this one. Earlier ones are preferred.
    fn irredundant(&self, ring: &Ring, candidates: Vec<Combination>, effort: Effort) -> Vec<Combination> {
        let outsider = |generators: &[Combination], elements: &[Combination]| {
            self.clone().submodule(generators.to_vec()).first_outsider(ring, elements, effort)
        };
        let mut kept: Vec<Combination> = Vec::new();
        let mut rest = &candidates[..];
        loop {
            match outsider(&kept, rest) {
                Ok(Some(next)) => {
                    kept.push(rest[next].clone());
                    rest = &rest[next + 1..];
                }
                Ok(None) => break,
                Err(_) => return [&kept[..], rest].concat(),
            }
        }
        for index in (0..if kept.len() <= PRUNED { kept.len() } else { 0 }).rev() {
            let candidate = kept.remove(index);
            if outsider(&kept, std::slice::from_ref(&candidate)) != Ok(None) {
                kept.insert(index, candidate);
            }
        }
        kept
    }
}

impl Module {
    /// Few and short generators of a submodule.
    pub fn short_generators(&self, submodule: &Subgroup) -> Matrix {
        let mut kept = self.representation.generators_among(&Cosets::new(submodule).generators());
        for index in (0..if kept.rows() <= PRUNED { kept.rows() } else { 0 }).rev() {
            let others = kept.select_rows(&(0..kept.rows()).filter(|&row| row != index).collect::<Vec<usize>>());
            if self.representation.spin(&others).order() == submodule.order() {
                kept = others;
            }
        }
        kept
    }
}

impl Ring {
    /// Few and short relations that present a module on the rows, which generate it.
    pub fn presentation(&self, module: &Representation, generators: &Matrix) -> Result<Vec<Combination>> {
        let slots = generators.rows();
        let relations = relations_among(self, module, generators)?;
        if self.is_small(slots) && !self.is_evidently_commutative() {
            let free = Module::free(self, slots)?;
            let kernel = free.representation.spin(&free.vectors(&relations)?);
            return Ok(free.combinations(&free.short_generators(&kernel)));
        }
        let effort = Effort { steps: limits::DEFAULT_STEPS, quick: true };
        Ok(Subquotient::free(slots).irredundant(self, relations, effort))
    }

    /// A relation from [`Self::presentation`] as text, on generators with these names. With none, there is one slot.
    pub fn written_relation(&self, relation: &Combination, slots: &[String]) -> String {
        let characteristic = self.scalars().map(|scalars| scalars.characteristic().clone()).unwrap_or_default();
        let names = [self.generator_names(), slots].concat();
        let term = |term: Term| match slots.is_empty() {
            true => term.coefficient,
            false => term.coefficient * Element::generator(self.generator_count() + term.slot),
        };
        Element::sum(relation.leading_first(&characteristic).into_iter().map(term)).written(&|index| &names[index])
    }

    /// `coefficient*slot` as text.
    pub fn written_on_slot(&self, coefficient: Element, slot: &str) -> String {
        let names = [self.generator_names(), &[slot.to_owned()]].concat();
        (coefficient * Element::generator(self.generator_count())).written(&|index| &names[index])
    }
}
