//! Modules by generators and relations, over rings that may be infinite or too large to tabulate.

use super::fixed_slots::from_cosets;
use super::slots::Slots;
use super::{Module, Origin};
use crate::algebra::groebner::{Cover, Effort, ModuleRelations, Outcome};
use crate::algebra::powers::Size;
use crate::algebra::ring::Pace;
use crate::algebra::{Combination, Element, Ring, limits};
use crate::error::{Error, Result};
use crate::linalg::{Natural, Subgroup};
use num_integer::Integer;
use num_traits::One;

/// A submodule of R^slots modulo some relations.
#[derive(Clone, Debug, PartialEq)]
pub struct Subquotient {
    pub slots: usize,
    pub relations: Vec<Combination>,
    /// Unless it is the whole.
    pub generators: Option<Vec<Combination>>,
}

impl Subquotient {
    pub fn free(slots: usize) -> Self {
        Self { slots, relations: Vec::new(), generators: None }
    }

    pub fn direct_sum(parts: impl Iterator<Item = Self>) -> Self {
        let (mut sum, mut generators, mut is_whole) = (Self::free(0), Vec::new(), true);
        for mut part in parts {
            let offset = sum.slots;
            sum.slots += part.slots;
            sum.relations.extend(part.relations.drain(..).map(|relation| relation.shifted(offset)));
            is_whole &= part.generators.is_none();
            generators.extend(part.generator_list().into_iter().map(|generator| generator.shifted(offset)));
        }
        if is_whole { sum } else { sum.submodule(generators) }
    }

    pub fn quotient(mut self, elements: Vec<Combination>) -> Self {
        self.relations.extend(elements);
        self
    }

    pub fn submodule(self, elements: Vec<Combination>) -> Self {
        Self { generators: Some(elements), ..self }
    }

    pub fn generator_list(&self) -> Vec<Combination> {
        self.generators.clone().unwrap_or_else(|| (0..self.slots).map(Combination::slot).collect())
    }

    pub fn has_same_ambient(&self, other: &Self) -> bool {
        self.slots == other.slots && self.relations == other.relations
    }

    fn ambient(&self, ring: &Ring, steps: u64) -> Result<Option<Module>> {
        presented(ring, ModuleRelations { slots: self.slots, relations: &self.relations }, steps)
    }

    /// The module, unless it is infinite.
    pub fn module(self, ring: &Ring, steps: u64) -> Result<Option<Module>> {
        let ambient = self.ambient(ring, steps);
        match (&self.generators, ambient) {
            (None, ambient) => ambient,
            (Some(generators), Ok(Some(ambient))) => Ok(Some(ambient.generated(ambient.vectors(generators)?))),
            (Some(_), ambient) => self.without_ambient(ring, ambient.err(), steps),
        }
    }

    /// The submodule, where the module around it is infinite, or was refused with this error.
    pub fn without_ambient(self, ring: &Ring, refusal: Option<Error>, steps: u64) -> Result<Option<Module>> {
        match refusal {
            None => self.spanned(ring, Effort { steps, quick: false }),
            Some(limit @ Error::Limit(_)) => self.spanned(ring, Effort { steps, quick: true }).map_err(|_| limit),
            Some(error) => Err(error),
        }
    }

    /// Requires that the elements lie in the submodule, which is that they are 0 modulo it.
    pub fn require_members(self, ring: &Ring, slots: &Slots, elements: &[Combination], steps: u64) -> Result<()> {
        match self.outsider(ring, elements, steps)? {
            Some(outsider) => Err(slots.not_a_member(ring, &elements[outsider])),
            None => Ok(()),
        }
    }

    /// The position of an element that is not in the submodule: by the matrices of the quotient, if it has them.
    pub fn outsider(&self, ring: &Ring, elements: &[Combination], steps: u64) -> Result<Option<usize>> {
        if self.generators.is_none() {
            return Ok(None);
        }
        let quick = self.first_outsider(ring, elements, Effort { steps, quick: true });
        if quick.is_ok() {
            return quick;
        }
        match self.collapsed().ambient(ring, steps) {
            Ok(Some(rest)) => Ok(Subgroup::zero(rest.group()).outsiders(&rest.vectors(elements)?).first().copied()),
            Ok(None) | Err(Error::Limit(_)) => self.first_outsider(ring, elements, Effort { steps, quick: false }),
            Err(error) => Err(error),
        }
    }
}

/// The least integer that the relations say outright kills every slot, or 0.
fn evident_exponent(module: ModuleRelations) -> Natural {
    let mut orders = vec![Natural::ZERO; module.slots];
    for relation in module.relations {
        if let [term] = &relation.terms[..]
            && let Some(integer) = term.coefficient.as_integer()
        {
            orders[term.slot] = orders[term.slot].gcd(integer.magnitude());
        }
    }
    orders.iter().fold(Natural::one(), |exponent, order| exponent.lcm(order))
}

/// R^slots modulo the relations, by the cheapest way that is open, unless that is infinite.
pub fn presented(ring: &Ring, module: ModuleRelations, steps: u64) -> Result<Option<Module>> {
    if module.relations.iter().all(|relation| relation.terms.is_empty()) {
        return Module::free_if_finite(ring, module.slots);
    }
    let smaller = ring.over_residues(&evident_exponent(module));
    let by_table = || Module::free(&smaller, module.slots)?.modulo(module.relations);
    let by_basis = |quick| smaller.with_presentation(Some(module), |it| it.complete(Effort { steps, quick }));
    let found = if smaller.is_small(module.slots) {
        Some(by_table()?)
    } else if let Ok(outcome) = by_basis(true) {
        from_outcome(&smaller, outcome)?
    } else if let Some(found) = from_cosets(&smaller, module) {
        Some(found)
    } else if smaller.evident_rank().is_none() {
        from_outcome(&smaller, by_basis(false)?)?
    } else {
        match by_table() {
            Ok(found) => Some(found),
            Err(too_large) => {
                let unfinished =
                    format!("{too_large}, and without it no basis of this module was found within --steps {steps}");
                from_outcome(&smaller, by_basis(false).map_err(|_| Error::Limit(unfinished))?)?
            }
        }
    };
    Ok(found.map(|found| Module { ring: ring.clone(), ..found }))
}

fn from_outcome(ring: &Ring, outcome: Outcome) -> Result<Option<Module>> {
    let Cover { terms, module, slots, kernel } = match outcome {
        Outcome::Covered(cover) => *cover,
        Outcome::Closed { size: Size::Finite(order), basis } => {
            limits::within(&order.length(), limits::MODULE_RANK, "this module", "additive generators")?;
            basis.cover()?
        }
        Outcome::Closed { size: Size::Infinite, .. } => return Ok(None),
    };
    let cover = Module::new(ring, module, Slots::unnamed(slots.rows()), Origin::Words { terms, slots });
    Ok(Some(cover.quotient(&kernel)))
}

impl Module {
    pub(super) fn free(ring: &Ring, rank: usize) -> Result<Self> {
        if rank == 0 { Ok(Self::zero(ring)) } else { Self::direct_sum(ring, &vec![Self::regular(ring)?; rank]) }
    }

    pub(super) fn free_if_finite(ring: &Ring, rank: usize) -> Result<Option<Self>> {
        if rank > 0 && ring.size(Pace::Thorough)? == Size::Infinite {
            return Ok(None);
        }
        Self::free(ring, rank).map(Some)
    }

    /// The quotient by the submodule that the elements generate.
    pub(super) fn modulo(&self, elements: &[Combination]) -> Result<Self> {
        Ok(self.quotient(&self.representation.spin(&self.vectors(elements)?)))
    }

    /// Relations among the slots, which lie in the module, that present it over any ring that acts through these matrices.
    pub(in crate::algebra) fn relations(&self) -> Vec<Combination> {
        let basis = self.combinations(&self.group().identity());
        let orders = basis.iter().zip(self.group().orders());
        let mut relations: Vec<Combination> =
            orders.map(|(it, order)| it.clone().scaled(&Element::integer(order.clone()))).collect();
        for (generator, action) in self.representation.actions().iter().enumerate() {
            let products = basis.iter().map(|element| element.clone().scaled(&Element::generator(generator)));
            relations.extend(products.zip(self.combinations(action)).map(|(product, value)| product - value));
        }
        let slots = self.combinations(&self.slot_vectors().expect("they lie in the module")).into_iter().enumerate();
        relations.extend(slots.map(|(slot, value)| Combination::slot(slot) - value));
        relations
    }

    pub(super) fn subquotient(&self) -> Subquotient {
        match &*self.origin {
            Origin::Regular(own) if *own == self.ring => Subquotient::free(1),
            Origin::Spanned(spanned) => spanned.subquotient.clone(),
            _ if self.slot_vectors().is_some() => Subquotient::free(self.slot_count()).quotient(self.relations()),
            Origin::Sum(parts) => Subquotient::direct_sum(parts.iter().map(Self::subquotient)),
            Origin::Quotient { parent, cosets, .. } => {
                parent.subquotient().quotient(parent.combinations(&cosets.generators()))
            }
            Origin::Submodule { parent, .. } => {
                parent.subquotient().submodule(self.combinations(&self.natural_generators()))
            }
            Origin::Basis { .. } | Origin::Regular(_) | Origin::Words { .. } => unreachable!("their slots lie in them"),
        }
    }
}
