//! The scalars of a file's entries, and the numbers that stand for them.
//!
//! Over GF(p^k) the number Σ c_i p^i stands for Σ c_i z^i. Over Z/n and Galois rings, files hold only integers.

use crate::error::{Error, Result};
use crate::linalg::{Matrix, Modulus, Natural, primes};
use num_bigint::BigInt;
use num_traits::{One, Pow, Signed, ToPrimitive, Zero};
use std::fmt;

/// Up to this order z is the root of Conway's polynomial, and so means what it does in GAP and the MeatAxe.
const LARGEST_CONWAY_FIELD: u32 = 1 << 16;

/// Z, or a ring that is free over Z/n on the powers of z.
#[derive(Clone, Debug)]
pub struct Scalars(pub(super) Option<FiniteScalars>);

#[derive(Clone, Debug)]
pub(super) struct FiniteScalars {
    pub modulus: Modulus,
    /// Multiplication by z, on its powers. Its size is the degree.
    pub root: Matrix,
    /// How many numbers stand for scalars: the order of a field, and otherwise the modulus.
    pub numbers: Natural,
}

impl Scalars {
    pub fn integers() -> Self {
        Self(None)
    }

    pub fn residues(modulus: Natural) -> Self {
        Self(Some(FiniteScalars::residues(&Modulus::new(modulus))))
    }

    /// GF(p^k) or a Galois ring, where z is a root of the monic `polynomial`, whose constant term comes first.
    pub fn galois(prime: Natural, modulus: Natural, polynomial: Vec<Natural>) -> Self {
        let degree = polynomial.len() - 1;
        let numbers = if prime == modulus { Pow::pow(prime, degree) } else { modulus.clone() };
        let modulus = Modulus::new(modulus);
        let root = Matrix::from_fn(&modulus, degree, degree, |row, column| {
            if row + 1 < degree { u8::from(column == row + 1).into() } else { modulus.negate(&polynomial[column]) }
        });
        Self(Some(FiniteScalars { modulus, root, numbers }))
    }

    pub(super) fn finite(&self) -> Result<&FiniteScalars> {
        let advice = "matrices over Z do not make a finite module. Use a ring over Z/n or GF(q), such as Z/4<a, b>";
        self.0.as_ref().ok_or_else(|| Error::Invalid(advice.into()))
    }
}

impl FiniteScalars {
    pub fn residues(modulus: &Modulus) -> Self {
        Self { modulus: modulus.clone(), root: Matrix::identity(modulus, 1), numbers: modulus.value().clone() }
    }

    pub fn degree(&self) -> usize {
        self.root.rows()
    }

    /// Whether these are GF(p^k) with k > 1.
    pub fn is_extension_field(&self) -> bool {
        self.numbers != *self.modulus.value()
    }

    pub fn is_field(&self) -> bool {
        self.is_extension_field() || self.degree() == 1 && primes::is_prime(&self.numbers)
    }

    /// Why other systems' names for the powers of z do not carry over, if they do not.
    pub fn foreign_root(&self) -> Option<String> {
        (self.is_extension_field() && self.numbers > LARGEST_CONWAY_FIELD.into())
            .then(|| format!("above order 2^16, mip builds {self} on another polynomial than GAP and the MeatAxe do"))
    }

    /// The scalar that a number in JSON or in a table stands for, or else what was expected.
    pub fn numbered(&self, number: &BigInt) -> std::result::Result<Natural, String> {
        // Below p, a negative number means the same as an integer and as the negative of a field element.
        if !self.is_extension_field() || number.magnitude() < self.modulus.value() {
            Ok(self.modulus.reduce(number))
        } else if number.is_positive() && *number.magnitude() < self.numbers {
            Ok(number.magnitude().clone())
        } else {
            Err(format!("an element of {self}, as a number from 0 to {}", &self.numbers - 1u8))
        }
    }

    /// For a file that has numbers from p up, and does not say that they are the MeatAxe's.
    pub fn numbering_note(&self, remedy: &str) -> String {
        let prime = self.modulus.value();
        format!(
            "over {self}, numbers from {prime} up are read as the MeatAxe reads them, so {prime} is z. GAP and Python \
             mean integers, so that {prime} is 0; for that reading, {remedy}"
        )
    }

    /// The error for a file whose entries lie in another field.
    pub fn other_field(&self, order: &Natural) -> String {
        format!("the file is for GF({order}), but the ring is over {self}. Use a ring over GF({order})")
    }

    /// Multiplication by z on a free module, whose additive generator i·k + j is z^j·e_i.
    pub fn root_action(&self, dimension: usize) -> Matrix {
        Matrix::block_diagonal(&self.modulus, &vec![&self.root; dimension])
    }

    /// The number of the scalar whose coefficients start at this place of a matrix.
    pub fn number_at(&self, matrix: &Matrix, row: usize, column: usize) -> Natural {
        let coefficients = (column..column + self.degree()).rev().map(|column| matrix.get(row, column));
        coefficients.fold(Natural::zero(), |number, coefficient| number * self.modulus.value() + coefficient)
    }

    /// The numbers of z^0, z^1, …, z^(q−2), in an extension field that is built on Conway's polynomial.
    pub fn powers_of_root(&self) -> Vec<usize> {
        let count = self.numbers.to_usize().expect("a small field") - 1;
        let mut powers = Matrix::zero(&self.modulus, 1, self.degree());
        powers.set(0, 0, &Natural::one());
        let mut step = self.root.clone();
        while powers.rows() < count {
            powers.append(&powers.product(&step));
            step = step.product(&step);
        }
        (0..count).filter_map(|row| self.number_at(&powers, row, 0).to_usize()).collect()
    }
}

impl fmt::Display for FiniteScalars {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let modulus = self.modulus.value();
        match self.degree() {
            _ if modulus.bits() > 200 => write!(f, "the ring's scalars"),
            _ if self.is_field() && self.numbers.bits() <= 16 => write!(f, "GF({})", self.numbers),
            1 => write!(f, "Z/{modulus}"),
            degree if self.is_field() => write!(f, "GF({modulus}^{degree})"),
            degree => write!(f, "GR({modulus}, {degree})"),
        }
    }
}
