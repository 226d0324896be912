//! A matrix over GF(p^k) as one over GF(p), on the basis in which z^j·e_i is number i·k + j, and back.

use super::Matrix;
use crate::linalg::Modulus;

impl Matrix {
    /// The same rows over the prime field, k times as wide.
    pub fn restricted_rows(&self) -> Self {
        let (degree, transposed) = (self.modulus.degree(), self.transpose());
        let (modulus, rows, stride) =
            (self.modulus.prime_field(), transposed.rows * degree, transposed.stride / degree);
        Self { modulus, rows, stride, ..transposed }.transpose()
    }

    /// This matrix times 1, z, …, z^(k − 1).
    pub fn root_multiples(&self) -> impl Iterator<Item = Self> {
        let prime = self.modulus.prime_field();
        (0..self.modulus.degree() as u32).map(move |power| self.clone().scaled(&prime.value().pow(power)))
    }

    /// The same map over the prime field.
    pub fn restricted_map(&self) -> Self {
        let degree = self.modulus.degree();
        let mut map = Self::zero(&self.modulus.prime_field(), self.rows * degree, self.columns * degree);
        for (power, rows) in self.root_multiples().map(|matrix| matrix.restricted_rows()).enumerate() {
            (0..self.rows).for_each(|row| map.copy_rows(row * degree + power, &rows, row..row + 1));
        }
        map
    }

    /// The matrix over `field` whose [`Self::restricted_map`] this is, if it is one.
    pub fn extended_map(&self, field: &Modulus) -> Option<Self> {
        let degree = field.degree();
        let slices = self.select_rows(&(0..self.rows).step_by(degree).collect::<Vec<usize>>()).transpose();
        let (rows, stride) = (slices.rows / degree, slices.stride * degree);
        let extended = Self { modulus: field.clone(), rows, stride, ..slices }.transpose();
        (extended.restricted_map() == *self).then_some(extended)
    }
}
