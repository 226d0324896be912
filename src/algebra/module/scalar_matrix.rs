//! Matrices over a finite field or Galois ring, and modules that are free over it.

use super::Module;
use crate::algebra::{Representation, Ring, Scalars, limits};
use crate::error::Result;
use crate::linalg::{AbelianGroup, Matrix, Modulus, Natural};

/// Σ `slices[j]`·z^j, with one slice for each degree of the scalars. It acts on rows.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct ScalarMatrix {
    pub slices: Vec<Matrix>,
}

impl ScalarMatrix {
    /// A matrix of integers.
    pub(super) fn constant(matrix: Matrix, scalars: &Scalars) -> Self {
        let zeros = (1..scalars.degree()).map(|_| Matrix::zero(matrix.modulus(), matrix.rows(), matrix.columns()));
        let zeros: Vec<Matrix> = zeros.collect();
        Self { slices: [matrix].into_iter().chain(zeros).collect() }
    }

    pub(super) fn multiply_by_z(&mut self, scalars: &Scalars) {
        self.slices.rotate_right(1);
        let modulus = self.slices[0].modulus().clone();
        let (top, rest) = self.slices.split_first_mut().expect("there is a slice");
        for (slice, coefficient) in rest.iter_mut().zip(&scalars.polynomial()[1..]) {
            slice.add_multiple(top, &modulus.negate(coefficient));
        }
        *top = top.clone().scaled(&modulus.negate(&scalars.polynomial()[0]));
    }

    /// The square matrix on the additive generators z^j·e_i, numbered i·degree + j.
    pub(super) fn expanded(mut self, scalars: &Scalars) -> Matrix {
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
    pub(super) fn contracted(matrix: &Matrix, degree: usize) -> Self {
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

    /// How z acts, if there is a z.
    fn root(&self) -> Option<Matrix> {
        let block = self.scalars.companion(&self.modulus)?;
        Some(Matrix::block_diagonal(&self.modulus, &vec![&block; self.dimension]))
    }

    pub fn group(&self) -> AbelianGroup {
        AbelianGroup::free(&self.modulus, self.scalars.degree() * self.dimension)
    }

    /// The module on which the generators after the scalars' act by these matrices. It is not checked.
    pub fn module(&self, matrices: impl IntoIterator<Item = ScalarMatrix>) -> Module {
        self.expanded_module(matrices.into_iter().map(|matrix| matrix.expanded(&self.scalars)))
    }

    /// The same, from matrices on the additive generators.
    pub fn expanded_module(&self, matrices: impl IntoIterator<Item = Matrix>) -> Module {
        let representation = Representation::new(self.group(), self.root().into_iter().chain(matrices).collect());
        Module::on_basis(self.ring, representation, self.scalars.degree())
    }
}

impl Module {
    /// The free space that the module's additive generators are the standard basis of, if they are.
    pub(super) fn free_space(&self) -> Option<FreeSpace<'_>> {
        let space = FreeSpace::new(&self.ring, &(self.rank() / self.ring.scalars().ok()?.degree()).into()).ok()?;
        let is_standard =
            space.group() == *self.group() && space.root().is_none_or(|root| root == self.representation.actions()[0]);
        (is_standard && space.dimension > 0).then_some(space)
    }
}
