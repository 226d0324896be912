//! The outermost construction of a ring, as far as a formula can use it.

use super::quiver::Quiver;
use super::shape::Shape;
use super::{Construction, Pace, Ring, Scalars};
use crate::algebra::{Element, Group};
use crate::error::Result;
use crate::linalg::{Natural, primes};
use crate::monitor::checkpoint;
use num_traits::{One, Zero};

pub enum Parts<'a> {
    Scalars(&'a Scalars),
    Matrices {
        base: &'a Ring,
        size: usize,
    },
    /// A path algebra with no cycle, or the triangular matrices. `paths[i][j]` is the rank of e_j·R·e_i over the base.
    Paths {
        base: &'a Ring,
        paths: Vec<Vec<Natural>>,
    },
    GroupRing {
        base: &'a Ring,
        group: &'a Group,
    },
    Product(&'a Ring, &'a Ring),
    Opposite(&'a Ring),
    Other,
}

impl Ring {
    pub fn parts(&self) -> Parts<'_> {
        match self.construction() {
            Construction::Scalars(scalars) => Parts::Scalars(scalars),
            Construction::Extension(base, Shape::Matrices(units)) if units.triangular => {
                let row = |from| (0..units.size).map(|to| Natural::from(from >= to)).collect();
                Parts::Paths { base, paths: (0..units.size).map(row).collect() }
            }
            Construction::Extension(base, Shape::Matrices(units)) => Parts::Matrices { base, size: units.size },
            Construction::Extension(base, Shape::Paths(quiver)) if quiver.path_count().is_some() => {
                Parts::Paths { base, paths: (0..quiver.vertices).map(|from| paths_from(quiver, from)).collect() }
            }
            Construction::Extension(base, Shape::Group(group)) => Parts::GroupRing { base, group },
            Construction::Product(left, right) => Parts::Product(left, right),
            Construction::Opposite(base) => Parts::Opposite(base),
            Construction::Extension(..) | Construction::Quotient(_) | Construction::Structure(_) => Parts::Other,
        }
    }

    /// The order of the scalars, if they are a field.
    pub fn scalar_field_order(&self) -> Option<Natural> {
        /// A longer modulus is not tested, since that would keep a definition waiting.
        const TESTED_BITS: u64 = 2048;
        let scalars = self.scalars().ok()?;
        let characteristic = scalars.characteristic();
        let is_prime = match scalars.prime() {
            Some(prime) => prime == characteristic,
            None => characteristic.bits() <= TESTED_BITS && primes::is_prime(characteristic),
        };
        is_prime.then(|| num_traits::Pow::pow(characteristic, scalars.degree()))
    }

    /// Whether it is the polynomials in one variable over a field, or a quotient of them.
    pub fn has_one_variable(&self) -> bool {
        match self.construction() {
            Construction::Extension(base, Shape::Central(1) | Shape::Free(1)) => {
                matches!(base.construction(), Construction::Scalars(_)) && base.scalar_field_order().is_some()
            }
            Construction::Quotient(quotient) => quotient.base.has_one_variable(),
            _ => false,
        }
    }

    /// Whether the ring is quickly seen to be finite, on at most so many additive generators.
    pub fn has_rank_within(&self, most: usize) -> bool {
        self.evident_rank().is_some_and(|rank| rank <= most.into())
    }

    /// Two generators that do not commute, unless the ring is commutative.
    pub fn noncommuting_generators(&self) -> Result<Option<[usize; 2]>> {
        if self.is_commutative()? {
            return Ok(None);
        }
        self.size(Pace::Thorough)?;
        for second in 0..self.generator_count() {
            for first in 0..second {
                checkpoint();
                if !self.is_zero(&Element::commutator(first, second))? {
                    return Ok(Some([first, second]));
                }
            }
        }
        Ok(None)
    }
}

/// The number of paths to each vertex, where there is no cycle.
fn paths_from(quiver: &Quiver, from: usize) -> Vec<Natural> {
    let mut total = vec![Natural::ZERO; quiver.vertices];
    let mut of_one_length = total.clone();
    of_one_length[from] = Natural::one();
    while of_one_length.iter().any(|count| !count.is_zero()) {
        checkpoint();
        let mut longer = vec![Natural::ZERO; quiver.vertices];
        for ends in &quiver.arrows {
            longer[ends.target] += &of_one_length[ends.source];
        }
        for (sum, count) in total.iter_mut().zip(of_one_length) {
            *sum += count;
        }
        of_one_length = longer;
    }
    total
}
