//! Hom(M, N) by spinning.
//!
//! A map is fixed by the images of a few seeds that generate M ([`seeds`]). Those images are the unknowns of a linear
//! system, whose equations are relations among the seeds ([`system`]). Most relations are redundant, so a few random
//! ones are imposed, and what survives is tested by whole matrix products ([`sampler`]). Chance affects only the time.

mod sampler;
mod seeds;
mod system;
#[cfg(test)]
mod tests;

use super::Representation;
use crate::linalg::{AbelianGroup, Basis, Matrix, Natural, Subgroup};
use std::sync::OnceLock;

pub use sampler::HomSampler;

/// All the homomorphisms from one module to another. They are kept as images of seeds, and expanded on request.
#[derive(Debug)]
pub struct Hom {
    /// A sampler whose every candidate has been shown to be a homomorphism.
    sampler: HomSampler,
    basis: OnceLock<Option<Basis>>,
}

impl Hom {
    pub fn new(source: &Representation, target: &Representation) -> Self {
        HomSampler::new(source, target).complete()
    }

    pub fn order(&self) -> Natural {
        self.sampler.system().order()
    }

    /// A basis in the unknowns, where the system's own is not one because several solutions mean the same map.
    fn basis(&self) -> Option<&Basis> {
        let system = self.sampler.system();
        let find = || Subgroup::span(system.unknowns(), &system.solutions().basis()).basis();
        self.basis.get_or_init(|| (!system.is_faithful()).then(find)).as_ref()
    }

    /// Hom as a direct sum of cyclic groups, whose generators are [`Self::maps`].
    pub fn group(&self) -> &AbelianGroup {
        self.basis().map_or(self.sampler.system().solutions().group(), |basis| &basis.group)
    }

    /// The maps that are these elements of [`Self::group`].
    pub fn maps_at(&self, elements: &Matrix) -> Vec<Matrix> {
        let system = self.sampler.system();
        let solutions = match self.basis() {
            Some(basis) => system.unknowns().apply(elements, &basis.inclusion),
            None => system.solutions().at(elements),
        };
        self.sampler.maps(&system.expand(&solutions), elements.rows())
    }

    /// The generators of [`Self::group`], expanded a few at a time.
    pub fn maps(&self) -> impl Iterator<Item = Matrix> {
        self.sampler.system().generators_in_batches(self.group()).flat_map(|elements| self.maps_at(&elements))
    }

    /// The basis that the Howell form of the maps' entries gives. It depends on no seed.
    pub fn canonical_maps(&self) -> Vec<Matrix> {
        let (source, target) = self.sampler.groups();
        Self::canonical(source, target, self.maps())
    }

    /// The canonical generators of the additive span of some maps.
    pub fn canonical(source: &AbelianGroup, target: &AbelianGroup, maps: impl Iterator<Item = Matrix>) -> Vec<Matrix> {
        let entries = target.power(source.rank());
        let flattened = maps.map(|map| entries.reduce(map.flattened()));
        let span = Subgroup::span(&entries, &Matrix::stack(entries.modulus(), entries.rank(), flattened));
        span.generators().each_row().map(|row| row.reshaped(source.rank(), target.rank())).collect()
    }
}
