//! Polynomials in one variable over a finite field.

mod factoring;

use super::{Matrix, Modulus, Natural, Solutions};
use num_traits::{One, Zero};

pub use factoring::Factor;

/// A larger matrix is read from memory for each product, and that takes as long for several rows as for one.
const CACHED_BYTES: u128 = if cfg!(test) { 2000 } else { 8 << 20 };
/// So a long sequence of its powers on a vector goes this many steps at a time.
const LEAP: usize = 16;

/// A polynomial over GF(p) or GF(p^k). The coefficients are a row of a matrix, so they get its storage and its kernels.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Polynomial {
    /// From the constant up. The last is not 0.
    coefficients: Matrix,
}

impl Polynomial {
    /// The polynomial with these coefficients, from the constant up.
    pub fn new(field: &Modulus, coefficients: &[Natural]) -> Self {
        Self::from_row(Matrix::from_fn(field, 1, coefficients.len(), |_, power| coefficients[power].clone()))
    }

    fn from_row(row: Matrix) -> Self {
        let length = (0..row.columns()).rfind(|&power| !row.get(0, power).is_zero()).map_or(0, |top| top + 1);
        Self { coefficients: if length == row.columns() { row } else { row.column_range(0..length) } }
    }

    /// x^degree.
    pub fn monomial(field: &Modulus, degree: usize) -> Self {
        Self::from_row(Matrix::unit_rows(field, degree + 1, std::iter::once(degree)))
    }

    /// The monic μ of least degree with vector·μ(matrix) = 0, and the rows vector·matrix^i for i below that degree.
    pub fn annihilating(vector: &Matrix, matrix: &Matrix) -> (Self, Matrix) {
        Self::annihilating_up_to(vector, matrix, matrix.rows()).expect("the degree is at most the size")
    }

    /// As [`Self::annihilating`], unless the degree is above `max_degree`.
    pub fn annihilating_up_to(vector: &Matrix, matrix: &Matrix, max_degree: usize) -> Option<(Self, Matrix)> {
        let (field, size) = (matrix.modulus(), matrix.rows());
        let (mut sequence, mut next) = (Matrix::zero(field, 0, size), vector.clone());
        // Lengths that grow fast let products do the elimination, and still stop early on a short sequence.
        let is_large = Matrix::estimated_bytes(field, size, size) > CACHED_BYTES;
        let mut leap: Option<Matrix> = None;
        while sequence.rows() <= max_degree {
            let growth = if is_large { 2 } else { 4 };
            let length = (growth * sequence.rows()).max(12).min(max_degree + 1);
            if is_large && sequence.rows() >= LEAP.max(size / LEAP) {
                let leap = leap.get_or_insert_with(|| matrix.power(&LEAP.into()));
                while sequence.rows() < length {
                    sequence.append(&sequence.row_range(sequence.rows() - LEAP..sequence.rows()).product(leap));
                }
            }
            for _ in sequence.rows()..length {
                sequence.append(&next);
                next = next.product(matrix);
            }
            let relations = Solutions::of(sequence.transpose());
            if let Some(extra) = relations.group().rank().checked_sub(1) {
                // The first unknown without a pivot is the first dependent power.
                let first = relations.at(&Matrix::unit_rows(field, extra + 1, std::iter::once(0)));
                return Some((Self::from_row(first), sequence.row_range(0..sequence.rows() - extra - 1)));
            }
        }
        None
    }

    pub fn field(&self) -> &Modulus {
        self.coefficients.modulus()
    }

    fn length(&self) -> usize {
        self.coefficients.columns()
    }

    pub fn is_zero(&self) -> bool {
        self.length() == 0
    }

    /// The degree, taken as 0 for the zero polynomial.
    pub fn degree(&self) -> usize {
        self.length().saturating_sub(1)
    }

    /// The coefficients, from the constant up.
    pub fn coefficients(&self) -> Vec<Natural> {
        self.coefficients.row_entries(0)
    }

    /// The coefficients of x^shift·self, as a row of the given length.
    pub fn padded(&self, shift: usize, length: usize) -> Matrix {
        let mut row = Matrix::zero(self.field(), 1, length);
        row.paste(0, shift, &self.coefficients);
        row
    }

    pub fn difference(&self, other: &Self) -> Self {
        let length = self.length().max(other.length());
        Self::from_row(self.padded(0, length).difference(&other.padded(0, length)))
    }

    pub fn product(&self, other: &Self) -> Self {
        let length = self.length() + other.length();
        let mut shifts = Matrix::zero(self.field(), self.length(), length);
        (0..self.length()).for_each(|shift| shifts.paste(shift, shift, &other.coefficients));
        Self::from_row(self.coefficients.product(&shifts))
    }

    fn leading_inverse(&self) -> Natural {
        self.field().inverse(&self.coefficients.get(0, self.degree())).expect("the modulus is prime")
    }

    /// The quotient and the remainder on division by a polynomial that is not 0.
    pub fn divide(&self, divisor: &Self) -> (Self, Self) {
        let (field, inverse) = (self.field(), divisor.leading_inverse());
        let mut remainder = self.coefficients.clone();
        let mut quotient = Matrix::zero(field, 1, self.length().saturating_sub(divisor.degree()));
        for shift in (0..quotient.columns()).rev() {
            let factor = field.multiply(&remainder.get(0, shift + divisor.degree()), &inverse);
            if !factor.is_zero() {
                remainder.add_row_multiple(0, &divisor.padded(shift, self.length()), 0, &field.negate(&factor));
                quotient.set(0, shift, &factor);
            }
        }
        let remainder = remainder.column_range(0..divisor.degree().min(self.length()));
        (Self::from_row(quotient), Self::from_row(remainder))
    }

    /// The monic greatest common divisor of two polynomials that are not both 0.
    pub fn gcd(&self, other: &Self) -> Self {
        let (mut larger, mut smaller) = (self.clone(), other.clone());
        while !smaller.is_zero() {
            crate::monitor::checkpoint();
            (smaller, larger) = (larger.divide(&smaller).1, smaller);
        }
        let inverse = larger.leading_inverse();
        Self { coefficients: larger.coefficients.scaled(&inverse) }
    }

    /// self^exponent modulo a polynomial of positive degree.
    pub fn power_modulo(&self, exponent: &Natural, modulus: &Self) -> Self {
        (0..exponent.bits()).rev().fold(Self::monomial(self.field(), 0), |power, bit| {
            let square = power.product(&power).divide(modulus).1;
            if exponent.bit(bit) { self.product(&square).divide(modulus).1 } else { square }
        })
    }

    /// The value at a square matrix over any modulus, with the coefficients read as integers.
    /// Paterson and Stockmeyer's grouping takes about 2√degree products.
    pub fn evaluate(&self, matrix: &Matrix) -> Matrix {
        let step = self.length().isqrt().clamp(1, 16);
        let mut powers = vec![matrix.clone()];
        while powers.len() < step {
            powers.push(powers[powers.len() - 1].product(matrix));
        }
        let coefficients = self.coefficients();
        let mut value = Matrix::zero(matrix.modulus(), matrix.rows(), matrix.rows());
        // Each group holds the coefficients of x^1 .. x^step, times a power of x^step.
        for (index, group) in coefficients.get(1..).unwrap_or_default().chunks(step).rev().enumerate() {
            if index > 0 {
                value = value.product(&powers[step - 1]);
            }
            powers.iter().zip(group).for_each(|(power, coefficient)| value.add_multiple(power, coefficient));
        }
        value.add_scalar(coefficients.first().unwrap_or(&Natural::ZERO));
        value
    }

    /// vector·self(matrix), by Horner's rule.
    pub fn apply(&self, vector: &Matrix, matrix: &Matrix) -> Matrix {
        self.coefficients().iter().rev().fold(vector.clone().scaled(&Natural::ZERO), |value, coefficient| {
            let mut value = value.product(matrix);
            value.add_multiple(vector, coefficient);
            value
        })
    }

    /// The quotient by divisor^count, which divides this.
    pub fn without(&self, divisor: &Self, count: usize) -> Self {
        (0..count).fold(self.clone(), |rest, _| rest.divide(divisor).0)
    }

    fn is_one(&self) -> bool {
        self.length() == 1 && self.coefficients.get(0, 0).is_one()
    }
}
