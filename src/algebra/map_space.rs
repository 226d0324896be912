//! Hom(M, N) as a module. A map is kept as the images of a few generators of M.

use crate::algebra::Representation;
use crate::linalg::{AbelianGroup, Matrix, Solver};

/// A group of maps, on a basis.
pub struct MapSpace {
    group: AbelianGroup,
    target: AbelianGroup,
    seeds: Matrix,
    /// For each map of the basis, the images of the seeds side by side.
    images: Matrix,
    solver: Solver,
}

impl MapSpace {
    /// `maps` are the generators of `group`.
    pub fn new(
        source: &Representation,
        target: &Representation,
        group: &AbelianGroup,
        maps: impl Iterator<Item = Matrix>,
    ) -> Self {
        let (seeds, target) = (source.generators_among(&source.group().identity()), target.group().clone());
        let tuples = target.power(seeds.rows());
        let images = maps.map(|map| tuples.reduce(target.apply(&seeds, &map).flattened()));
        let images = Matrix::stack(tuples.modulus(), tuples.rank(), images);
        Self { group: group.clone(), solver: Solver::new(&tuples, &images), target, seeds, images }
    }

    fn coordinates(&self, images: &Matrix) -> Matrix {
        self.group.reduce(self.solver.solve(images).expect("it is one of the maps"))
    }

    pub fn coordinates_of(&self, map: &Matrix) -> Matrix {
        self.coordinates(&self.target.apply(&self.seeds, map).flattened())
    }

    /// The maps as a module, where each generator acts on `target` by an endomorphism and so on a map's values.
    pub fn module(&self, target: &Representation) -> Representation {
        let action = |generator| match self.group.is_zero() {
            true => self.group.zeros(self.group.rank()),
            false => self.coordinates(&target.act(generator, &self.images)),
        };
        Representation::new(self.group.clone(), (0..target.actions().len()).map(action).collect())
    }
}
