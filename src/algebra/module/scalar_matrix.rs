//! Matrices over a finite field or Galois ring, and modules that are free over it.

use super::Module;
use crate::algebra::{Representation, Ring, Scalars, limits};
use crate::error::{Error, Result};
use crate::linalg::{AbelianGroup, Matrix, Modulus, Natural, Random, inverse};

/// Σ `slices[j]`·z^j, with one slice for each degree of the scalars. It acts on rows.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ScalarMatrix {
    pub slices: Vec<Matrix>,
}

impl ScalarMatrix {
    /// A matrix of integers.
    pub(super) fn constant(matrix: Matrix, scalars: &Scalars) -> Self {
        let zeros = (1..scalars.degree()).map(|_| Matrix::zero(matrix.modulus(), matrix.rows(), matrix.columns()));
        let zeros: Vec<Matrix> = zeros.collect();
        Self { slices: [matrix].into_iter().chain(zeros).collect() }
    }

    fn multiply_by_z(&mut self, scalars: &Scalars) {
        self.slices.rotate_right(1);
        let modulus = self.slices[0].modulus().clone();
        let (top, rest) = self.slices.split_first_mut().expect("there is a slice");
        for (slice, coefficient) in rest.iter_mut().zip(&scalars.polynomial()[1..]) {
            slice.add_multiple(top, &modulus.negate(coefficient));
        }
        *top = top.clone().scaled(&modulus.negate(&scalars.polynomial()[0]));
    }

    /// The square matrix on the additive generators z^j·e_i, numbered i·degree + j.
    fn expanded(mut self, scalars: &Scalars) -> Matrix {
        let (degree, size) = (scalars.degree(), self.slices[0].rows());
        if degree == 1 {
            return self.slices.remove(0);
        }
        let mut blocks = Matrix::zero(self.slices[0].modulus(), degree * size, degree * size);
        for power in 0..degree {
            self.slices.iter().enumerate().for_each(|(index, slice)| blocks.paste(power * size, index * size, slice));
            self.multiply_by_z(scalars);
        }
        let interleaved: Vec<usize> = (0..degree * size).map(|index| index % degree * size + index / degree).collect();
        blocks.select_rows(&interleaved).select_columns(&interleaved)
    }

    /// The inverse of [`Self::expanded`].
    fn contracted(matrix: &Matrix, degree: usize) -> Self {
        let strided = |start: usize| (start..matrix.rows()).step_by(degree).collect::<Vec<usize>>();
        let rows = matrix.select_rows(&strided(0));
        Self { slices: (0..degree).map(|power| rows.select_columns(&strided(power))).collect() }
    }

    pub(super) fn transpose(&self) -> Self {
        Self { slices: self.slices.iter().map(Matrix::transpose).collect() }
    }

    pub(super) fn kronecker(&self, right: &Self, scalars: &Scalars) -> Self {
        let mut multiple = right.clone();
        let mut slices: Vec<Matrix> = right.slices.iter().map(|slice| self.slices[0].kronecker(slice)).collect();
        for left in &self.slices[1..] {
            multiple.multiply_by_z(scalars);
            for (sum, slice) in slices.iter_mut().zip(&multiple.slices) {
                sum.add_multiple(&left.kronecker(slice), &1u8.into());
            }
        }
        Self { slices }
    }
}

/// The free module of some dimension over a ring's scalars.
pub(super) struct FreeSpace<'a> {
    ring: &'a Ring,
    pub scalars: Scalars,
    pub modulus: Modulus,
    pub dimension: usize,
}

impl<'a> FreeSpace<'a> {
    /// It is an error if the scalars are infinite, or if the ring's matrices on this space would pass a limit.
    pub fn new(ring: &'a Ring, dimension: &Natural) -> Result<Self> {
        let scalars = ring.scalars()?;
        let modulus = scalars.modulus()?;
        let rank = limits::module_rank(&(dimension * scalars.degree()), ring.generator_count(), &modulus)?;
        Ok(Self { ring, dimension: rank / scalars.degree(), scalars, modulus })
    }

    /// The module on which the generators after the scalars' act by these matrices. It is not checked.
    pub fn module(&self, matrices: impl IntoIterator<Item = ScalarMatrix>) -> Module {
        let (modulus, degree) = (&self.modulus, self.scalars.degree());
        let z =
            self.scalars.companion(modulus).map(|block| Matrix::block_diagonal(modulus, &vec![&block; self.dimension]));
        let actions = z.into_iter().chain(matrices.into_iter().map(|matrix| matrix.expanded(&self.scalars))).collect();
        Module::on_basis(
            self.ring,
            Representation::new(AbelianGroup::free(modulus, degree * self.dimension), actions),
            degree,
        )
    }

    /// A module of this dimension on a basis over the scalars: its own additive generators if they give one.
    fn rebased(&self, module: &Representation) -> Representation {
        let (group, degree) = (module.group(), self.scalars.degree());
        let free = AbelianGroup::free(&self.modulus, degree * self.dimension);
        if degree == 1 && *group == free {
            return module.clone();
        }
        let own = group.identity().select_rows(&(0..self.dimension).map(|index| index * degree).collect::<Vec<_>>());
        // Random elements are a basis often enough.
        let mut random = Random::new(0);
        let mut candidates =
            [own].into_iter().chain(std::iter::repeat_with(|| group.random_elements(self.dimension, &mut random)));
        let transported = |basis: Matrix| {
            let mut multiples = vec![basis];
            (1..degree).for_each(|power| multiples.push(module.act(0, &multiples[power - 1])));
            let rows = (0..free.rank()).map(|index| multiples[index % degree].row(index / degree));
            let into = Matrix::stack(group.modulus(), group.rank(), rows);
            if *group == free && into == group.identity() {
                return Some(module.clone());
            }
            Some(module.transported(free.clone(), &into, &inverse(&free, group, &into)?))
        };
        candidates.find_map(transported).expect("the candidates never run out")
    }
}

impl Module {
    /// The dimension over the scalars, if the module is free over them.
    pub(super) fn dimension(&self) -> Result<usize> {
        let scalars = self.ring.scalars()?;
        let (modulus, factors) = (scalars.modulus()?, self.group().invariant_factors());
        match factors.first() {
            Some(least) if least != modulus.value() => Err(Error::Invalid(format!(
                "this module is not free over {scalars}, so it has no matrices over {scalars}: \
                 it has a cyclic summand of order {}",
                limits::brief(least)
            ))),
            _ => Ok(factors.len() / scalars.degree()),
        }
    }

    /// The matrices of the generators after the scalars', on a basis over the scalars, if the module is free over them.
    pub fn scalar_matrices(&self) -> Result<Vec<ScalarMatrix>> {
        let space = FreeSpace::new(&self.ring, &self.dimension()?.into())?;
        let (rebased, scalars) = (space.rebased(&self.representation), &space.scalars);
        let actions = rebased.actions()[scalars.generator_count()..].iter();
        Ok(actions
            .map(|action| ScalarMatrix::contracted(&action.borrowed_over(&space.modulus), scalars.degree()))
            .collect())
    }
}
