//! Finite left modules: a ring, matrices for its generators, and the slots in which the user names elements.

mod annihilator;
mod arithmetic;
#[cfg(test)]
mod arithmetic_tests;
mod blueprint;
mod checked;
mod constructions;
mod draft;
mod embedding;
mod fixed_slots;
mod group_modules;
mod multilinear;
mod orbit_check;
mod presented;
mod relations;
mod scalar_form;
mod scalar_matrix;
mod slots;
mod spanned;
mod square_matrix;
mod sylow_criterion;
#[cfg(test)]
mod tests;

pub use blueprint::Blueprint;
pub use checked::TypedMatrix;
pub use draft::Draft;
pub use multilinear::Symmetry;
pub use presented::Subquotient;
pub use scalar_form::{ScalarBlock, ScalarForm};
pub use slots::SlotName;
pub use square_matrix::SquareMatrix;
pub use sylow_criterion::SylowRestriction;

use super::cosets::Cosets;

use super::powers::Size;
use super::ring::Pace;
use super::{QuotientModule, Representation, Ring, Term, limits};
use crate::error::{Error, Result};
use crate::linalg::{AbelianGroup, Basis, Matrix, Modulus, Natural, Subgroup, primes};
use num_integer::Integer;
use num_traits::{One, Zero};
use slots::Slots;
use spanned::Spanned;
use std::sync::Arc;

/// A finite left module. Cloning is cheap.
#[derive(Clone, Debug)]
pub struct Module {
    ring: Ring,
    representation: Representation,
    slots: Slots,
    origin: Arc<Origin>,
}

/// How the slots relate to the additive generators.
#[derive(Debug)]
enum Origin {
    /// Additive generator i·degree + j is z^j times slot i.
    Basis {
        degree: usize,
    },
    /// The table of this ring, which is the module's ring or that modulo an integer. The one slot is 1.
    Regular(Ring),
    /// Each additive generator is a word times a slot. This is a Gröbner basis's cover, seen only as a parent.
    Words {
        terms: Vec<Term>,
        slots: Matrix,
    },
    /// Two or more parts, none of them a sum.
    Sum(Vec<Module>),
    Quotient {
        parent: Module,
        cosets: Cosets,
        projection: Matrix,
        section: Matrix,
    },
    /// The slots are the parent's, and need not lie in the submodule. `generators` are rows of the parent.
    Submodule {
        parent: Module,
        subgroup: Subgroup,
        basis: Basis,
        generators: Option<Matrix>,
    },
    /// The slots are those of a module that is infinite or too large, and need not lie in this one.
    Spanned(Spanned),
}

impl Module {
    fn new(ring: &Ring, representation: Representation, slots: Slots, origin: Origin) -> Self {
        Self { ring: ring.clone(), representation, slots, origin: Arc::new(origin) }
    }

    fn on_basis(ring: &Ring, representation: Representation, degree: usize) -> Self {
        let slots = Slots::unnamed(representation.rank() / degree);
        Self::new(ring, representation, slots, Origin::Basis { degree })
    }

    /// The caller knows that the matrices satisfy the ring's relations. The slots are the additive generators.
    pub fn from_representation(ring: &Ring, representation: Representation) -> Self {
        Self::on_basis(ring, representation, 1)
    }

    pub fn zero(ring: &Ring) -> Self {
        Self::from_representation(ring, Representation::zero(ring.generator_count()))
    }

    /// The ring as a module over itself.
    pub fn regular(ring: &Ring) -> Result<Self> {
        if ring.size(Pace::Thorough)? == Size::Infinite {
            return Err(infinite_ring(ring));
        }
        Ok(Self::new(ring, ring.table()?.regular.clone(), Slots::unnamed(1), Origin::Regular(ring.clone())))
    }

    /// Z/order, over Z or Z/n.
    pub fn cyclic(ring: &Ring, order: &Natural) -> Result<Self> {
        let shown = limits::brief(order);
        if ring.generator_count() > 0 {
            return Err(Error::Invalid(format!(
                "Z/{shown} is a module only over Z or Z/n; over {ring}, say how the generators act, \
                 with action([{shown}], ...) or a quotient of the ring"
            )));
        }
        let characteristic = ring.characteristic()?;
        if !characteristic.is_multiple_of(order) {
            let characteristic = limits::brief(&characteristic);
            return Err(Error::Invalid(format!(
                "Z/{shown} is not a module over {ring}: {shown} does not divide {characteristic}"
            )));
        }
        if order.is_zero() {
            return Self::regular(ring);
        }
        Ok(Self::from_representation(ring, Representation::new(AbelianGroup::new(vec![order.clone()]), Vec::new())))
    }

    pub fn direct_sum(ring: &Ring, parts: &[Self]) -> Result<Self> {
        parts.iter().try_for_each(|part| ring.require_same(&part.ring))?;
        let slots = Slots::joined(parts.iter().map(|part| &part.slots))?;
        let exponent = parts.iter().fold(Natural::one(), |exponent, part| exponent.lcm(part.group().exponent()));
        let rank: usize = parts.iter().map(Self::rank).sum();
        limits::module_rank(&rank.into(), ring.generator_count(), &Modulus::new(exponent))?;
        let flat = parts.iter().flat_map(|part| match &*part.origin {
            Origin::Sum(inner) => &inner[..],
            _ => std::slice::from_ref(part),
        });
        Ok(match &flat.filter(|part| part.slot_count() > 0).collect::<Vec<_>>()[..] {
            [] => Self::zero(ring),
            [only] => Self { ring: ring.clone(), slots, ..Self::clone(only) },
            flat => {
                let actions: Vec<&Representation> = flat.iter().map(|part| &part.representation).collect();
                let origin = Origin::Sum(flat.iter().copied().cloned().collect());
                Self::new(ring, Representation::direct_sum(ring.generator_count(), &actions), slots, origin)
            }
        })
    }

    /// A subgroup that the ring keeps in itself, as a module with the same slots.
    pub fn submodule(&self, subgroup: &Subgroup) -> Self {
        self.submodule_on(subgroup.clone(), None)
    }

    /// The submodule that the rows generate.
    fn generated(&self, generators: Matrix) -> Self {
        let span = self.representation.spin(&generators);
        match &*self.origin {
            // This keeps a chain of submodules no longer than the module.
            Origin::Submodule { parent, subgroup, basis, .. } if span.is_whole() => {
                parent.submodule_on(subgroup.clone(), Some(parent.group().apply(&generators, &basis.inclusion)))
            }
            _ => self.submodule_on(span, Some(generators)),
        }
    }

    fn submodule_on(&self, subgroup: Subgroup, generators: Option<Matrix>) -> Self {
        let submodule = self.representation.submodule(&subgroup);
        let basis = Basis { group: submodule.module.group().clone(), inclusion: submodule.inclusion };
        let origin = Origin::Submodule { parent: self.clone(), subgroup, basis, generators };
        Self::new(&self.ring, submodule.module, self.slots.clone(), origin)
    }

    /// The quotient by a subgroup that the ring keeps in itself, with the same slots.
    pub fn quotient(&self, subgroup: &Subgroup) -> Self {
        if subgroup.is_zero() {
            return self.clone();
        }
        let cosets = Cosets::new(subgroup);
        let QuotientModule { module, projection, section } = cosets.quotient(&self.representation);
        Self::new(
            &self.ring,
            module,
            self.slots.clone(),
            Origin::Quotient { parent: self.clone(), cosets, projection, section },
        )
    }

    /// The same module on other additive generators, with no memory of this one.
    pub fn scrambled(&self, seed: u64) -> Self {
        Self::from_representation(&self.ring, self.representation.scrambled(seed))
    }

    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    pub fn representation(&self) -> &Representation {
        &self.representation
    }

    pub(super) fn group(&self) -> &AbelianGroup {
        self.representation.group()
    }

    pub fn order(&self) -> Natural {
        self.representation.order()
    }

    /// The number of additive generators.
    pub fn rank(&self) -> usize {
        self.representation.rank()
    }

    /// The error names both rings.
    pub fn same_ring(&self, other: &Self) -> Result<()> {
        self.ring.require_same(&other.ring)
    }

    /// The k with |M| = |R|^k, if there is one. M is free just when there is, and k elements generate it.
    pub fn free_rank(&self) -> Result<Option<usize>> {
        let order = self.order();
        if order.is_one() {
            return Ok(Some(0));
        }
        let Size::Finite(powers) = self.ring.size(Pace::Thorough)? else {
            return Ok(None);
        };
        let Some(ring_order) = powers.value_within(order.bits()).filter(|order| !order.is_one()) else {
            return Ok(None);
        };
        let rank = primes::valuation(&order, &ring_order);
        Ok((ring_order.pow(rank) == order).then_some(rank as usize))
    }
}

fn infinite_ring(ring: &Ring) -> Error {
    Error::Invalid(format!(
        "the ring {ring} is infinite, and mip works only inside finite modules; \
         take a finite quotient of it, or give matrices with action(...)"
    ))
}
