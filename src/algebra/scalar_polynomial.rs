//! Polynomials in one variable over Z/n, GF or GR.

use super::{Element, Scalars};
use crate::linalg::{Matrix, Natural};
use crate::monitor::checkpoint;

#[derive(Clone, Debug, PartialEq)]
pub struct ScalarPolynomial {
    scalars: Scalars,
    /// Row i is the coefficient of x^i, on 1, z, z², ….
    coefficients: Matrix,
}

impl ScalarPolynomial {
    pub fn new(scalars: &Scalars, coefficients: Matrix) -> Self {
        Self { scalars: scalars.clone(), coefficients }
    }

    /// x^d + Σ c_i x^i, for a row that holds c_0, …, c_(d−1) side by side.
    pub fn monic(scalars: &Scalars, lower: Matrix) -> Self {
        let degree = lower.columns() / scalars.degree();
        let mut coefficients = lower.reshaped(degree, scalars.degree());
        coefficients.append(&Matrix::unit_rows(coefficients.modulus(), scalars.degree(), 0..1));
        Self::new(scalars, coefficients)
    }

    /// det(x − A) for a matrix on the additive generators z^j·e_i, by Berkowitz's method, which never divides.
    /// It takes about size⁴/4 products of scalars.
    pub(super) fn characteristic(action: &Matrix, scalars: &Scalars) -> Self {
        let width = scalars.degree();
        let one = Matrix::unit_rows(action.modulus(), width, 0..1);
        // The coefficients of the polynomial of the leading block, from the top down.
        let mut reversed = Self::new(scalars, one.clone());
        for size in 0..action.rows() / width {
            let start = size * width;
            let leading = action.block(0..start, 0..start + width);
            let mut series = one.clone();
            let mut row = action.block(start..start + 1, 0..start + width);
            for _ in 0..=size {
                checkpoint();
                series.append(&row.column_range(start..start + width).negated());
                row = row.column_range(0..start).product(&leading);
            }
            reversed.coefficients = reversed.product(&Self::new(scalars, series)).coefficients.row_range(0..size + 2);
        }
        let backwards: Vec<usize> = (0..=reversed.degree()).rev().collect();
        Self::new(scalars, reversed.coefficients.select_rows(&backwards))
    }

    pub fn coefficients(&self) -> &Matrix {
        &self.coefficients
    }

    /// The inverse of [`Self::monic`].
    pub fn lower_coefficients(&self) -> Matrix {
        self.coefficients.row_range(0..self.degree()).flattened()
    }

    /// The degree of a monic polynomial.
    pub fn degree(&self) -> usize {
        self.coefficients.rows() - 1
    }

    pub fn product(&self, other: &Self) -> Self {
        let modulus = self.coefficients.modulus();
        let width = self.scalars.degree();
        let length = self.degree() + other.degree() + 1;
        // Row i·width + j is x^i·z^j times the other.
        let mut shifts = Matrix::zero(modulus, self.coefficients.rows() * width, length * width);
        let mut multiple = other.coefficients.clone();
        for power in 0..width {
            let flat = multiple.clone().flattened();
            (0..=self.degree()).for_each(|shift| shifts.paste(shift * width + power, shift * width, &flat));
            if let Some(root) = self.scalars.companion(modulus) {
                multiple = multiple.product(&root);
            }
        }
        Self::new(&self.scalars, self.coefficients.clone().flattened().product(&shifts).reshaped(length, width))
    }

    /// The exponent is positive.
    pub fn power(&self, exponent: usize) -> Self {
        if exponent == 1 {
            return self.clone();
        }
        let half = self.power(exponent / 2);
        let square = half.product(&half);
        if exponent % 2 == 1 { self.product(&square) } else { square }
    }

    /// The c of a polynomial x − c.
    pub fn root(&self) -> Option<Element> {
        let root = (self.degree() == 1).then(|| self.lower_coefficients().negated())?;
        let powers = self.scalars.powers();
        Some(Element::on_basis(&root, 0, |power| powers[power].clone()))
    }

    /// As [`Self::element`], but x − c shows its root.
    pub fn as_factor(&self) -> Element {
        match self.root().filter(|_| *self.scalars.characteristic() != Natural::from(2u8)) {
            Some(root) => Element::generator(self.scalars.generator_count()) - root,
            None => self.element(),
        }
    }

    /// The polynomial from the top down, in a ring whose first generators are those of the scalars and then x.
    /// A coefficient past half the characteristic is written as a negative number.
    pub fn element(&self) -> Element {
        let variable = Element::generator(self.scalars.generator_count());
        let characteristic = self.scalars.characteristic();
        let integer = |value: Natural| match &value * 2u8 > *characteristic {
            true => -Element::integer(characteristic - value),
            false => Element::integer(value),
        };
        let term = |exponent: usize| {
            let parts = self.coefficients.row_entries(exponent).into_iter().zip(self.scalars.powers());
            Element::sum(parts.map(|(value, power)| integer(value) * power)) * variable.clone().power(exponent)
        };
        Element::sum((0..=self.degree()).rev().map(term))
    }
}
