//! Modules by generators and relations, over rings that may be infinite or too large to tabulate.

use super::induced::from_cosets;
use super::slots::Slots;
use super::{Module, Origin};
use crate::algebra::groebner::{Cover, Effort, ModuleRelations, Outcome};
use crate::algebra::powers::Size;
use crate::algebra::{Combination, Element, Ring, limits};
use crate::error::{Error, Result};
use crate::linalg::{Natural, Subgroup};
use num_integer::Integer;
use num_traits::One;

/// A submodule of R^slots modulo some relations.
pub struct Subquotient {
    slots: usize,
    relations: Vec<Combination>,
    /// Unless it is the whole.
    generators: Option<Vec<Combination>>,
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
            generators.extend(part.into_generators().into_iter().map(|generator| generator.shifted(offset)));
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

    pub fn into_generators(self) -> Vec<Combination> {
        self.generators.unwrap_or_else(|| (0..self.slots).map(Combination::slot).collect())
    }

    pub fn has_same_ambient(&self, other: &Self) -> bool {
        self.slots == other.slots && self.relations == other.relations
    }

    pub fn module(self, ring: &Ring, steps: u64) -> Result<Module> {
        let ambient = presented(ring, ModuleRelations { slots: self.slots, relations: &self.relations }, steps)?;
        self.generators
            .map_or_else(|| Ok(ambient.clone()), |generators| Ok(ambient.generated(ambient.vectors(&generators)?)))
    }

    /// Requires that the elements lie in the submodule, which is that they are 0 modulo it.
    pub fn require_members(self, ring: &Ring, slots: &Slots, elements: &[Combination], steps: u64) -> Result<()> {
        let Some(generators) = self.generators else {
            return Ok(());
        };
        let rest = Self::free(self.slots).quotient([self.relations, generators].concat()).module(ring, steps)?;
        let rest = Module { slots: slots.clone(), ..rest };
        rest.submodule(&Subgroup::zero(rest.group())).vectors(elements).map(drop)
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

/// R^slots modulo the relations, by the cheapest way that is open.
fn presented(ring: &Ring, module: ModuleRelations, steps: u64) -> Result<Module> {
    if module.relations.iter().all(|relation| relation.terms.is_empty()) {
        return Module::free(ring, module.slots);
    }
    let smaller = ring.over_residues(&evident_exponent(module));
    let by_table = || Module::free(&smaller, module.slots)?.modulo(module.relations);
    let by_basis = |quick| smaller.with_presentation(Some(module), |it| it.complete(Effort { steps, quick }));
    let found = if smaller.is_small(module.slots) {
        by_table()?
    } else if let Ok(outcome) = by_basis(true) {
        from_outcome(&smaller, outcome)?
    } else if let Some(found) = from_cosets(&smaller, module) {
        found
    } else if smaller.evident_rank().is_none() {
        from_outcome(&smaller, by_basis(false)?)?
    } else {
        match by_table() {
            Ok(found) => found,
            Err(too_large) => {
                let unfinished =
                    format!("{too_large}, and without it no basis of this module was found within --steps {steps}");
                from_outcome(&smaller, by_basis(false).map_err(|_| Error::Limit(unfinished))?)?
            }
        }
    };
    Ok(Module { ring: ring.clone(), ..found })
}

fn from_outcome(ring: &Ring, outcome: Outcome) -> Result<Module> {
    let Cover { terms, module, slots, kernel } = match outcome {
        Outcome::Covered(cover) => *cover,
        Outcome::Closed { size: Size::Finite(order), basis } => {
            limits::within(&order.length(), limits::MODULE_RANK, "this module", "additive generators")?;
            basis.cover()?
        }
        Outcome::Closed { size: Size::Infinite, .. } => {
            return Err(Error::Invalid(
                "this module is infinite, and mip works only with finite ones; add relations".to_owned(),
            ));
        }
    };
    Ok(Module::new(ring, module, Slots::unnamed(slots.rows()), Origin::Words { terms, slots }).quotient(&kernel))
}

impl Module {
    pub(super) fn free(ring: &Ring, rank: usize) -> Result<Self> {
        if rank == 0 { Ok(Self::zero(ring)) } else { Self::direct_sum(ring, &vec![Self::regular(ring)?; rank]) }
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
