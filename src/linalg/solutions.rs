//! The solutions of a homogeneous linear system over Z/n, kept without listing a basis.

use super::smith::smith_form;
use super::{AbelianGroup, Matrix};

/// A group of solutions, and the embedding of it in the space of unknowns.
#[derive(Clone, Debug)]
pub struct Solutions {
    group: AbelianGroup,
    /// A basis of the values that the independent unknowns can take, unless they can take all.
    independent: Option<Matrix>,
    /// The other unknowns are the independent ones times this.
    dependent: Matrix,
    /// Where each unknown stands in the list of the independent ones and then the others.
    places: Vec<usize>,
}

impl Solutions {
    /// The x with constraints·x[independent]ᵀ = 0 and x[others] = x[independent]·dependent.
    pub(super) fn new(constraints: &Matrix, independent: &[usize], dependent: Matrix, others: &[usize]) -> Self {
        let modulus = constraints.modulus();
        let mut places = vec![0; independent.len() + others.len()];
        independent.iter().chain(others).enumerate().for_each(|(place, &unknown)| places[unknown] = place);
        if constraints.rows() == 0 {
            return Self {
                group: AbelianGroup::free(modulus, independent.len()),
                independent: None,
                dependent,
                places,
            };
        }
        // The solutions are the characters of the quotient by the constraints.
        let smith = smith_form(constraints.clone());
        let mut characters = smith.projection.transpose();
        for (row, order) in smith.orders.iter().enumerate() {
            characters.scale_row(row, &(modulus.value() / order));
        }
        Self { group: AbelianGroup::new(smith.orders), independent: Some(characters), dependent, places }
    }

    pub fn group(&self) -> &AbelianGroup {
        &self.group
    }

    /// The solutions that are these elements of [`Self::group`].
    pub fn at(&self, elements: &Matrix) -> Matrix {
        let elements = elements.borrowed_over(self.dependent.modulus());
        match &self.independent {
            Some(basis) => self.completed(&elements.product(basis)),
            None => self.completed(&elements),
        }
    }

    /// The solutions that are the generators of [`Self::group`].
    pub fn basis(&self) -> Matrix {
        match &self.independent {
            Some(basis) => self.completed(basis),
            None => {
                let identity = Matrix::identity(self.dependent.modulus(), self.dependent.rows());
                identity.beside(&self.dependent).select_columns(&self.places)
            }
        }
    }

    fn completed(&self, independent: &Matrix) -> Matrix {
        independent.beside(&independent.product(&self.dependent)).select_columns(&self.places)
    }
}
