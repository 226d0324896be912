//! Proofs that two modules are not isomorphic, the simplest first.

use super::invariants::kernel_difference;
use super::isomorphism::groups_differ;
use super::map_family::MapFamily;
use super::structure::decompose_with;
use super::{Catalogue, Choices, HomGroup, KernelDifference, Trace, auto, composition_factors};
use crate::algebra::{Hom, HomSampler, Representation};
use crate::error::{Error, Result};
use crate::linalg::{Matrix, Natural, Random, Subgroup, kernel};
use num_traits::One;

/// A module X for which Hom(M, X) and Hom(N, X) differ in order.
#[derive(Clone, Debug)]
pub struct Witness {
    pub module: Representation,
    pub maps_from_source: Natural,
    pub maps_from_target: Natural,
}

#[derive(Clone, Debug)]
pub enum Difference {
    /// The additive groups have different invariant factors.
    Groups,
    Kernels(KernelDifference),
    Maps(Witness),
}

/// The most short ring elements to try for a proof.
const ELEMENTS_TRIED: usize = 150;

/// The simplest reason why two modules are not isomorphic, or none if they are.
pub fn simplest_difference(source: &Representation, target: &Representation) -> Result<Option<Difference>> {
    if groups_differ(source, target) {
        return Ok(Some(Difference::Groups));
    }
    match kernel_difference(source, target, ELEMENTS_TRIED) {
        Some(difference) => Ok(Some(Difference::Kernels(difference))),
        None => Ok(witness(source, target)?.map(Difference::Maps)),
    }
}

/// A small witness, or none if the modules are isomorphic.
///
/// Cancel the largest common summand, leaving M′ and N′. By Bongartz's proof of a theorem of Auslander, one of M′, N′
/// and the kernel of [`covering_kernel`] is a witness. Where the primes are evident, smaller modules are tried first.
pub fn witness(source: &Representation, target: &Representation) -> Result<Option<Witness>> {
    let choices = if is_past_dense_algebra(source, target) { Choices::Fastest } else { Choices::Stored };
    let (left, right) = auto::common_summand(source, target, choices, &mut Trace::default())?.complements();
    if left.is_zero() && right.is_zero() {
        return Ok(None);
    }
    let separates = |module: &Representation| hom_order(&left, module) != hom_order(&right, module);
    let smallest = |mut modules: Vec<Representation>| {
        modules.sort_by_cached_key(Representation::order);
        modules.into_iter().find(separates)
    };
    let factored = [&left, &right].iter().all(|module| module.group().modulus().evident_factors().cofactor.is_one());
    // Hom is additive, so some indecomposable summand of a witness is a witness.
    let pieces = |module: &Representation| -> Result<Vec<Representation>> {
        if !factored {
            return Ok(vec![module.clone()]);
        }
        let mut parts = decompose_with(module, choices)?;
        parts.dedup_by_key(|part| part.class);
        Ok(parts.into_iter().map(|part| part.summand.module).collect())
    };
    let mut candidates = [pieces(&left)?, pieces(&right)?].concat();
    if factored {
        let mut catalogue = Catalogue::new(1);
        composition_factors(&left, &mut catalogue)?;
        composition_factors(&right, &mut catalogue)?;
        candidates.extend(catalogue.simples().iter().map(|simple| simple.module.clone()));
    }
    let module = match smallest(candidates) {
        Some(module) => module,
        None => smallest(pieces(&covering_kernel(&left, &right))?)
            .ok_or_else(|| Error::Internal("found no witness for modules that differ".to_owned()))?,
    };
    let [maps_from_source, maps_from_target] = [source, target].map(|from| hom_order(from, &module));
    Ok(Some(Witness { module, maps_from_source, maps_from_target }))
}

fn hom_order(source: &Representation, target: &Representation) -> Natural {
    HomGroup::new(source, target).order()
}

/// Whether Hom has so many unknowns that no stored file can hold a witness found from it: a dense system of that size
/// takes hours, or gigabytes. Copies of a cyclic module or of a block would have been split off before.
fn is_past_dense_algebra(source: &Representation, target: &Representation) -> bool {
    const UNKNOWNS: usize = 60_000;
    let generators = UNKNOWNS / target.rank().max(1);
    let elements = || source.group().random_elements(generators, &mut Random::new(0));
    generators < source.rank()
        && !source.spin(&elements()).is_whole()
        && auto::Copies::candidates(source, target).next().is_none()
}

/// The kernel of the sum M^r → N of maps f_1, …, f_r that generate Hom(M, N) over End(M).
fn covering_kernel(source: &Representation, target: &Representation) -> Representation {
    let (group, wanted) = (target.group(), Hom::new(source, target).order());
    let endomorphisms: Vec<Matrix> = Hom::new(source, source).generators().collect();
    // A map is known by its values on generators of M.
    let generators = source.generators_among(&source.group().identity());
    let moved = MapFamily::new(source.group(), source.group(), &endomorphisms).images_by_map(&generators);
    let mut reached = Subgroup::zero(&group.power(generators.rows()));
    let (mut sampler, mut sum, mut count) = (HomSampler::new(source, target), group.zeros(0), 0);
    while reached.order() < wanted {
        let map = sampler.draw();
        let composites = group.apply(&moved, &map).reshaped(endomorphisms.len(), reached.ambient().rank());
        if !reached.insert(&composites).is_empty() {
            sum.append(&map);
            count += 1;
        }
    }
    let cover = source.power(count);
    cover.submodule(&kernel(cover.group(), group, &sum)).module
}
