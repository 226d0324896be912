//! Annihilators and colon ideals.

use super::arithmetic::Pair;
use super::presented::Subquotient;
use super::relations::relations_among;
use super::{Draft, Module};
use crate::algebra::groebner::Effort;
use crate::algebra::{Combination, Representation, Ring, Spinning};
use crate::error::{Error, Result};
use crate::linalg::{Matrix, Subgroup, kernel};
use crate::monitor::checkpoint;

impl Draft {
    /// The two-sided ideal of the r with r·M = 0, as a left ideal.
    pub fn annihilator(&self, steps: u64) -> Result<Self> {
        match self.finish_if_possible(steps)? {
            Some(module) => annihilator(self.ring(), module.representation(), steps),
            None => self.submodule(Vec::new()).colon(self, steps),
        }
    }

    /// The ideal of the r with r·B ⊆ A, where this is A. It is the annihilator of (A + B)/A.
    pub fn colon(&self, other: &Self, steps: u64) -> Result<Self> {
        let ring = self.ring();
        match Pair::new(self, other, steps)? {
            Pair::Finite { whole, left, right } => {
                let quotient = whole.representation().quotient(&left);
                let group = quotient.module.group();
                let image = Subgroup::span(group, &group.apply(&right.spanning_rows(), &quotient.projection));
                annihilator(ring, &quotient.module.submodule(&image).module, steps)
            }
            Pair::Presented { left, right } if ring.is_commutative()? => colon_by_syzygies(ring, &left, &right, steps),
            Pair::Presented { left, right } => match right.quotient(left.generator_list()).module(ring, steps)? {
                Some(quotient) => annihilator(ring, quotient.representation(), steps),
                None => Err(Error::Invalid(format!(
                    "{ring} is not commutative, so mip finds only the annihilators of its finite modules"
                ))),
            },
        }
    }
}

/// Over a commutative ring, the relations of the one element (b_1, …, b_k) of (F/A)^k.
fn colon_by_syzygies(ring: &Ring, left: &Subquotient, right: &Subquotient, steps: u64) -> Result<Draft> {
    let copies = right.generator_list().into_iter().map(|generator| left.collapsed().submodule(vec![generator]));
    let power = Subquotient::direct_sum(copies);
    let diagonal = power.generator_list().into_iter().fold(Combination::default(), |sum, part| sum + part);
    let syzygies = power.submodule(vec![diagonal]).span(ring, Effort { steps, quick: false })?.syzygies();
    Ok(ideal(ring, syzygies, steps))
}

fn ideal(ring: &Ring, generators: Vec<Combination>, steps: u64) -> Draft {
    Draft::regular(ring).with_form_of(Subquotient::free(1).submodule(generators).simplified(ring, steps))
}

fn annihilator(ring: &Ring, module: &Representation, steps: u64) -> Result<Draft> {
    let mut vectors = module.group().identity();
    if ring.is_commutative_if_quick() == Some(true) {
        vectors = module.generators_among(&vectors);
    }
    if ring.evident_rank().is_some() && ring.table().is_ok() {
        return Ok(Module::regular(ring)?.submodule(&killing(ring, module, &vectors)?).into());
    }
    if module.is_zero() {
        return Ok(Draft::regular(ring).submodule(vec![Combination::slot(0)]));
    }
    Ok(ideal(ring, relations_among(ring, module, &vectors.flattened())?, steps))
}

/// The elements of the ring's table that kill each row.
fn killing(ring: &Ring, module: &Representation, vectors: &Matrix) -> Result<Subgroup> {
    let table = ring.table()?;
    let group = table.regular.group();
    let words = Spinning::new(&table.regular, &table.one);
    let mut ideal = Subgroup::whole(group);
    for vector in vectors.each_row() {
        checkpoint();
        let times_vector = words.extend(module, &vector);
        if !module.group().apply(&ideal.spanning_rows(), &times_vector).is_zero() {
            ideal = ideal.intersection(&kernel(group, module.group(), &times_vector));
        }
    }
    Ok(ideal)
}
