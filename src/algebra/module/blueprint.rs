//! A module taken apart into data and put together again, with the same coordinates and slots. This is for storing it.

use super::slots::{SlotName, Slots};
use super::spanned::Spanned;
use super::{Module, Origin, Subquotient};
use crate::algebra::cosets::Cosets;
use crate::algebra::groebner::Effort;
use crate::algebra::{Representation, Ring, Term};
use crate::error::Result;
use crate::linalg::{Basis, Matrix, Quotient, Subgroup, kernel};
use std::sync::Arc;

/// How a module was built, with every choice of coordinates written out.
pub enum Blueprint {
    /// Additive generator i·degree + j is z^j times slot i.
    Basis {
        degree: usize,
        representation: Representation,
    },
    Regular(Ring),
    /// Each additive generator is a word times a slot.
    Words {
        terms: Vec<Term>,
        slots: Matrix,
        representation: Representation,
    },
    /// A finite submodule of an infinite module, and the same with a slot for each of its generators.
    Spanned {
        presentation: Subquotient,
        on_generators: Module,
    },
    Sum(Vec<Module>),
    Quotient {
        parent: Module,
        quotient: Quotient,
    },
    /// `generators` are the rows of the parent that the user typed, if any.
    Submodule {
        parent: Module,
        basis: Basis,
        generators: Option<Matrix>,
    },
}

impl Module {
    /// A number that two modules share only if they have one blueprint, for as long as both exist.
    pub fn identity(&self) -> usize {
        Arc::as_ptr(&self.origin).addr()
    }

    pub fn named_slots(&self) -> &[SlotName] {
        self.slots.named_ones()
    }

    pub fn blueprint(&self) -> Blueprint {
        let representation = self.representation.clone();
        match &*self.origin {
            Origin::Basis { degree } => Blueprint::Basis { degree: *degree, representation },
            Origin::Regular(ring) => Blueprint::Regular(ring.clone()),
            Origin::Words { terms, slots } => {
                Blueprint::Words { terms: terms.clone(), slots: slots.clone(), representation }
            }
            Origin::Spanned(Spanned { subquotient, on_generators, .. }) => {
                Blueprint::Spanned { presentation: subquotient.clone(), on_generators: on_generators.clone() }
            }
            Origin::Sum(parts) => Blueprint::Sum(parts.clone()),
            Origin::Quotient { parent, projection, section, .. } => {
                let quotient =
                    Quotient { group: self.group().clone(), projection: projection.clone(), section: section.clone() };
                Blueprint::Quotient { parent: parent.clone(), quotient }
            }
            Origin::Submodule { parent, basis, generators, .. } => {
                Blueprint::Submodule { parent: parent.clone(), basis: basis.clone(), generators: generators.clone() }
            }
        }
    }

    /// The caller knows that the blueprint is that of a module over the ring.
    pub fn from_blueprint(ring: &Ring, names: Vec<SlotName>, blueprint: Blueprint, steps: u64) -> Result<Self> {
        let module = match blueprint {
            Blueprint::Basis { degree, representation } => Self::on_basis(ring, representation, degree),
            Blueprint::Regular(own) => Self::regular(&own)?,
            Blueprint::Words { terms, slots, representation } => {
                Self::new(ring, representation, Slots::unnamed(slots.rows()), Origin::Words { terms, slots })
            }
            Blueprint::Spanned { presentation, on_generators } => {
                let span = presentation.span(ring, Effort { steps, quick: false })?;
                presentation.spanned_as(ring, on_generators, span)
            }
            Blueprint::Sum(parts) => {
                let actions: Vec<&Representation> = parts.iter().map(Self::representation).collect();
                let representation = Representation::direct_sum(ring.generator_count(), &actions);
                let slots = Slots::unnamed(parts.iter().map(Self::slot_count).sum());
                Self::new(ring, representation, slots, Origin::Sum(parts))
            }
            Blueprint::Quotient { parent, quotient: Quotient { group, projection, section } } => {
                let cosets = Cosets::new(&kernel(parent.group(), &group, &projection));
                let representation = parent.representation.transported(group, &section, &projection);
                let slots = parent.slots.clone();
                Self::new(ring, representation, slots, Origin::Quotient { parent, cosets, projection, section })
            }
            Blueprint::Submodule { parent, basis, generators } => {
                let subgroup = Subgroup::span(parent.group(), &basis.inclusion);
                let images =
                    parent.representation.actions().iter().map(|it| parent.group().apply(&basis.inclusion, it));
                let actions = images.map(|images| subgroup.coordinates_on(&basis, &images)).collect();
                let representation = Representation::new(basis.group.clone(), actions);
                let slots = parent.slots.clone();
                Self::new(ring, representation, slots, Origin::Submodule { parent, subgroup, basis, generators })
            }
        };
        Ok(Self { ring: ring.clone(), slots: Slots::with_names(module.slot_count(), names), ..module })
    }
}
