//! One square matrix over Z/n, GF or GR, as a value of its own.

use super::scalar_matrix::FreeSpace;
use super::{Module, TypedMatrix};
use crate::algebra::wording::listed;
use crate::algebra::{Element, Representation, Ring, ScalarPolynomial, Scalars};
use crate::error::{Error, Result};
use crate::linalg::{AbelianGroup, Matrix, inverse};
use num_traits::{One, Zero};
use std::fmt;

#[derive(Clone, Debug, PartialEq)]
pub struct SquareMatrix {
    ring: Ring,
    scalars: Scalars,
    /// It acts on rows, on the additive generators z^j·e_i numbered i·degree + j.
    action: Matrix,
}

impl SquareMatrix {
    /// The matrix as the user typed it, which acts on columns. `name` is for messages.
    pub fn new(ring: &Ring, name: &str, rows: Vec<Vec<Element>>) -> Result<Self> {
        let scalars = ring.scalars()?;
        let characteristic = scalars.characteristic();
        if *ring != ring.scalar_ring()? || characteristic.is_zero() || characteristic.is_one() {
            return Err(Error::Invalid(format!(
                "the entries of {name} must lie in Z/n with n > 1, in GF(q) or in GR(n, k), and not in {ring}"
            )));
        }
        if rows.is_empty() {
            return Err(Error::Invalid(format!("{name} needs at least one row")));
        }
        let typed = TypedMatrix { generator: scalars.generator_count(), rows };
        let module = Module::action(&ring.free_algebra(&[name.to_owned()])?, None, vec![typed])?;
        let action = module.representation.actions()[scalars.generator_count()].clone();
        Ok(Self { ring: ring.clone(), scalars, action })
    }

    /// Another matrix over the same scalars, from how it acts on the additive generators. That commutes with z.
    pub fn with_action(&self, action: Matrix) -> Self {
        Self { ring: self.ring.clone(), scalars: self.scalars.clone(), action }
    }

    /// The matrix that takes the basis vectors to these rows.
    pub fn with_images(&self, images: &[&Matrix]) -> Self {
        let rows = images.iter().map(|image| self.scalar_multiples(image));
        self.with_action(Matrix::stack(self.action.modulus(), images.len() * self.scalars.degree(), rows))
    }

    /// The matrix with the companion matrices of these monic polynomials down its diagonal.
    pub fn companions(&self, polynomials: &[ScalarPolynomial]) -> Self {
        let degree = self.scalars.degree();
        let block = |polynomial: &ScalarPolynomial| {
            let rank = polynomial.degree() * degree;
            let mut action = Matrix::unit_rows(self.action.modulus(), rank, degree..rank);
            action.append(&self.scalar_multiples(&polynomial.lower_coefficients().negated()));
            action
        };
        let blocks: Vec<Matrix> = polynomials.iter().map(block).collect();
        self.with_action(Matrix::block_diagonal(self.action.modulus(), &blocks.iter().collect::<Vec<_>>()))
    }

    pub fn scalars(&self) -> &Ring {
        &self.ring
    }

    pub fn action(&self) -> &Matrix {
        &self.action
    }

    /// The number of rows, over the scalars.
    pub fn size(&self) -> usize {
        self.action.rows() / self.scalars.degree()
    }

    pub fn group(&self) -> AbelianGroup {
        AbelianGroup::free(self.action.modulus(), self.action.rows())
    }

    /// The basis vectors, as rows.
    pub fn basis(&self) -> Matrix {
        Matrix::unit_rows(
            self.action.modulus(),
            self.action.rows(),
            (0..self.action.rows()).step_by(self.scalars.degree()),
        )
    }

    /// The rows v, z·v, z²·v, …, up to the degree of the scalars.
    pub fn scalar_multiples(&self, vector: &Matrix) -> Matrix {
        let mut multiples = vector.clone();
        let Some(root) = self.scalars.companion(vector.modulus()) else { return multiples };
        let mut entries = vector.clone().reshaped(vector.columns() / root.rows(), root.rows());
        for _ in 1..root.rows() {
            entries = entries.product(&root);
            multiples.append(&entries.clone().flattened());
        }
        multiples
    }

    pub fn inverse(&self) -> Option<Self> {
        inverse(&self.group(), &self.group(), &self.action).map(|action| self.with_action(action))
    }

    /// The module over the polynomials in x, on which x acts as the matrix.
    pub fn representation(&self) -> Result<Representation> {
        Ok(FreeSpace::new(&self.ring, &self.size().into())?.expanded_module([self.action.clone()]).representation)
    }

    /// An entry, where the user would type it.
    pub fn entry(&self, row: usize, column: usize) -> Element {
        let degree = self.scalars.degree();
        let coefficient = |power: usize| Element::integer(self.action.get(column * degree, row * degree + power));
        Element::sum(self.scalars.powers().into_iter().enumerate().map(|(power, value)| coefficient(power) * value))
    }

    pub fn entries(&self) -> Vec<Vec<Element>> {
        (0..self.size()).map(|row| (0..self.size()).map(|column| self.entry(row, column)).collect()).collect()
    }

    pub fn characteristic_polynomial(&self) -> ScalarPolynomial {
        ScalarPolynomial::characteristic(&self.action, &self.scalars)
    }
}

/// `[[1, z], [0, 1]]`.
impl fmt::Display for SquareMatrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let row = |row: &Vec<Element>| format!("[{}]", listed(row.iter().map(|entry| self.ring.display(entry))));
        write!(f, "[{}]", listed(self.entries().iter().map(row)))
    }
}
