//! Hom(M, N) by spinning.
//!
//! A map is fixed by the images of a few seeds that generate M ([`seeds`]). Those images are the unknowns of a linear
//! system, whose equations are relations among the seeds ([`system`]). Most relations are redundant, so a few random
//! ones are imposed, and what survives is tested by whole matrix products ([`sampler`]). Chance affects only the time.

mod kernel_search;
mod sampler;
mod seeds;
mod system;
#[cfg(test)]
mod tests;

use super::Representation;
use crate::linalg::{AbelianGroup, Basis, Matrix, Natural, Random, Subgroup};
use std::sync::OnceLock;

pub use sampler::HomSampler;

/// Maps with up to this many entries may be read by a person, so their basis is made from the Howell form.
const READABLE_ENTRIES: usize = 1024;

/// All the homomorphisms from one module to another. They are kept as images of seeds, and expanded on request.
#[derive(Debug)]
pub struct Hom {
    /// A sampler whose every candidate has been shown to be a homomorphism.
    sampler: HomSampler,
    basis: OnceLock<Option<Basis>>,
    /// For small modules: a basis with few nonzero entries, each map as one row.
    readable: OnceLock<Option<Basis>>,
    /// Where the sampler works over GF(p^k): Hom as a group over GF(p).
    restricted: Option<AbelianGroup>,
}

impl Hom {
    pub fn new(source: &Representation, target: &Representation) -> Self {
        let Some([from, to]) = Representation::over_their_field([source, target]) else {
            return HomSampler::new(source, target).complete();
        };
        let hom = HomSampler::new(&from, &to).complete();
        let rank = hom.group().rank() * from.group().modulus().degree();
        Self { restricted: Some(AbelianGroup::free(source.group().modulus(), rank)), ..hom }
    }

    pub fn order(&self) -> Natural {
        self.sampler.system().order()
    }

    /// A basis in the unknowns, where the system's solutions do not give one.
    fn basis(&self) -> Option<&Basis> {
        let system = self.sampler.system();
        let find = || Subgroup::span(system.unknowns(), &system.solutions().basis()).basis();
        self.basis.get_or_init(|| (!system.solutions_give_basis()).then(find)).as_ref()
    }

    fn readable(&self) -> Option<&Basis> {
        let (source, target) = self.sampler.groups();
        let find = || {
            let span = Self::span(source, target, self.generators());
            Subgroup::span(span.ambient(), &span.generators()).basis()
        };
        let is_small = self.restricted.is_none() && source.rank() * target.rank() <= READABLE_ENTRIES;
        self.readable.get_or_init(|| is_small.then(find)).as_ref()
    }

    /// Hom as a direct sum of cyclic groups, whose generators are [`Self::maps`].
    pub fn group(&self) -> &AbelianGroup {
        self.restricted.as_ref().or(self.readable().map(|basis| &basis.group)).unwrap_or_else(|| self.sampler_group())
    }

    fn sampler_group(&self) -> &AbelianGroup {
        self.basis().map_or(self.sampler.system().solutions().group(), |basis| &basis.group)
    }

    /// The maps of some solutions. Over GF(p^k) each gives k: its multiples by the powers of z.
    fn expand(&self, candidates: &Matrix) -> Vec<Matrix> {
        let maps = self.sampler.maps(&self.sampler.system().expand(candidates), candidates.rows());
        if self.restricted.is_none() {
            return maps;
        }
        maps.iter().flat_map(|map| map.root_multiples().map(|multiple| multiple.restricted_map())).collect()
    }

    /// The generators of [`Self::group`], expanded a few at a time.
    pub fn maps(&self) -> Box<dyn Iterator<Item = Matrix> + '_> {
        let (system, (source, target)) = (self.sampler.system(), self.sampler.groups());
        if let Some(basis) = self.readable() {
            return Box::new(basis.inclusion.each_row().map(|row| row.reshaped(source.rank(), target.rank())));
        }
        Box::new(system.generators_in_batches(self.sampler_group()).flat_map(move |elements| match self.basis() {
            Some(basis) => self.expand(&system.unknowns().apply(&elements, &basis.inclusion)),
            None => self.expand(&system.solutions().at(&elements)),
        }))
    }

    /// Maps that span additively. They need not be independent, and come cheaper than [`Self::maps`].
    pub fn generators(&self) -> impl Iterator<Item = Matrix> {
        let (system, solutions) = (self.sampler.system(), self.sampler.system().solutions());
        let maps = system.generators_in_batches(solutions.group()).flat_map(|rows| self.expand(&solutions.at(&rows)));
        maps.filter(|map| !map.is_zero())
    }

    pub fn random_maps(&self, count: usize, random: &mut Random) -> Vec<Matrix> {
        let solutions = self.sampler.system().solutions();
        self.expand(&solutions.at(&solutions.group().random_elements(count, random)))
    }

    /// The basis that the Howell form of the maps' entries gives. It depends on no seed.
    pub fn canonical_maps(&self) -> Vec<Matrix> {
        let (source, target) = self.sampler.groups();
        match self.restricted {
            Some(_) => Self::canonical(&source.over_prime_field(), &target.over_prime_field(), self.generators()),
            None => Self::canonical(source, target, self.generators()),
        }
    }

    /// The canonical generators of the additive span of some maps.
    pub fn canonical(source: &AbelianGroup, target: &AbelianGroup, maps: impl Iterator<Item = Matrix>) -> Vec<Matrix> {
        let generators = Self::span(source, target, maps).generators();
        generators.each_row().map(|row| row.reshaped(source.rank(), target.rank())).collect()
    }

    /// The span of some maps, each as one row.
    fn span(source: &AbelianGroup, target: &AbelianGroup, maps: impl Iterator<Item = Matrix>) -> Subgroup {
        let entries = target.power(source.rank());
        let flattened = maps.map(|map| entries.reduce(map.flattened()));
        Subgroup::span(&entries, &Matrix::stack(entries.modulus(), entries.rank(), flattened))
    }
}
