//! Over a group ring, a relation g·s = h·s says that a group element fixes the slot s. The module is then a quotient
//! of permutation modules on cosets, which can be small however large the group is.

use super::scalar_matrix::FreeSpace;
use super::slots::Slots;
use super::{Module, Origin};
use crate::algebra::groebner::ModuleRelations;
use crate::algebra::{Element, Ring, Term};
use crate::linalg::Matrix;

/// The presented module, if the relations fix enough that the permutation modules are within the limits.
pub fn from_cosets(ring: &Ring, module: ModuleRelations) -> Option<Module> {
    let (group, mut stabilisers) = (ring.group("a module on cosets").ok()?, vec![Vec::new(); module.slots]);
    for relation in module.relations {
        if let Some(slot) = relation.terms.first().map(|term| term.slot)
            && relation.terms.iter().all(|term| term.slot == slot)
        {
            let coefficient = Element::sum(relation.terms.iter().map(|term| term.coefficient.clone()));
            stabilisers[slot].extend(ring.fixing_element(&coefficient));
        }
    }
    if stabilisers.iter().any(Vec::is_empty) {
        return None;
    }
    let orbits = stabilisers.iter().map(|generators| group.cosets(generators).ok()).collect::<Option<Vec<_>>>()?;
    let space = FreeSpace::new(ring, &orbits.iter().map(|orbit| orbit.words.len()).sum::<usize>().into()).ok()?;
    let (scalars, powers) = (&space.scalars, space.scalars.powers());
    let (mut terms, mut starts, mut images) = (Vec::new(), Vec::new(), vec![Vec::new(); group.generator_names().len()]);
    for (slot, orbit) in orbits.iter().enumerate() {
        let start = terms.len() / scalars.degree();
        starts.push(terms.len());
        images.iter_mut().zip(&orbit.images).for_each(|(all, own)| all.extend(own.iter().map(|coset| start + coset)));
        for letters in &orbit.words {
            let word =
                Element::word(letters).substituted(|index| Element::generator(index + scalars.generator_count()));
            terms.extend(powers.iter().map(|power| Term { coefficient: power.clone() * word.clone(), slot }));
        }
    }
    let points = Module::permuting(ring, space.dimension, &images).ok()?.representation;
    let slots = Matrix::unit_rows(&space.modulus, points.rank(), starts.into_iter());
    Module::new(ring, points, Slots::unnamed(module.slots), Origin::Words { terms, slots })
        .modulo(module.relations)
        .ok()
}
