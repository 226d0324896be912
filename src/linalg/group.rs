//! Finite abelian groups, as direct sums of cyclic groups.

use super::{Matrix, Modulus, Natural, Random};
use num_integer::Integer;
use num_traits::{One, Pow};
use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

/// Z/orders[0] ⊕ Z/orders[1] ⊕ …. Cloning is cheap.
///
/// Its elements are rows over the exponent, with entry j below `orders[j]`. A map into it is the matrix of the
/// images of the source's generators, and so is stored the same way.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AbelianGroup {
    modulus: Modulus,
    orders: Arc<[Natural]>,
    /// exponent/orders[j], unless all are 1.
    cofactors: Option<Arc<[Natural]>>,
}

impl AbelianGroup {
    /// The group with these positive orders.
    pub fn new(orders: Vec<Natural>) -> Self {
        let exponent =
            orders.iter().fold(Natural::one(), |lcm, order| if lcm == *order { lcm } else { lcm.lcm(order) });
        Self::with_exponent(Modulus::new(exponent), orders)
    }

    /// The group with these orders, whose matrices live over a multiple of its exponent. That multiple stands in
    /// for the exponent everywhere, so that the maps between several such groups need no conversion.
    pub fn within(modulus: &Modulus, orders: Vec<Natural>) -> Self {
        Self::with_exponent(modulus.clone(), orders)
    }

    fn with_exponent(modulus: Modulus, orders: Vec<Natural>) -> Self {
        let mixed = orders.iter().any(|order| order != modulus.value());
        let cofactors = mixed.then(|| orders.iter().map(|order| modulus.value() / order).collect());
        Self { modulus, orders: orders.into(), cofactors }
    }

    /// (Z/n)^rank. The exponent of the zero group is 1, whatever n is.
    pub fn free(modulus: &Modulus, rank: usize) -> Self {
        let modulus = if rank == 0 { Modulus::new(1u8) } else { modulus.clone() };
        Self { orders: vec![modulus.value().clone(); rank].into(), modulus, cofactors: None }
    }

    pub fn direct_sum<'a>(parts: impl IntoIterator<Item = &'a Self>) -> Self {
        let parts: Vec<&Self> = parts.into_iter().filter(|part| part.rank() > 0).collect();
        match parts.first() {
            Some(first) if parts.iter().all(|part| part.is_free() && part.modulus == first.modulus) => {
                Self::free(&first.modulus, parts.iter().map(|part| part.rank()).sum())
            }
            _ => Self::new(parts.iter().flat_map(|part| part.orders.iter().cloned()).collect()),
        }
    }

    /// The sum of some consecutive cyclic factors.
    pub fn part(&self, factors: Range<usize>) -> Self {
        if self.is_free() { Self::free(&self.modulus, factors.len()) } else { Self::new(self.orders[factors].to_vec()) }
    }

    /// A vector space over GF(p^k) as one over GF(p).
    pub fn over_prime_field(&self) -> Self {
        Self::free(&self.modulus.prime_field(), self.rank() * self.modulus.degree())
    }

    /// The direct sum of so many copies.
    pub fn power(&self, copies: usize) -> Self {
        Self::direct_sum(std::iter::repeat_n(self, copies))
    }

    /// Z/exponent.
    pub fn modulus(&self) -> &Modulus {
        &self.modulus
    }

    pub fn exponent(&self) -> &Natural {
        self.modulus.value()
    }

    pub fn orders(&self) -> &[Natural] {
        &self.orders
    }

    /// The number of cyclic factors, as given.
    pub fn rank(&self) -> usize {
        self.orders.len()
    }

    /// Whether every order is the exponent.
    pub fn is_free(&self) -> bool {
        self.cofactors.is_none()
    }

    pub fn is_zero(&self) -> bool {
        self.exponent().is_one()
    }

    fn multiplicities(&self) -> BTreeMap<&Natural, usize> {
        let mut counts = BTreeMap::new();
        self.orders.chunk_by(|a, b| a == b).for_each(|run| *counts.entry(&run[0]).or_default() += run.len());
        counts
    }

    pub fn order(&self) -> Natural {
        self.multiplicities().into_iter().map(|(order, count)| Pow::pow(order, count)).product()
    }

    /// The diagonal of the Smith form: orders above 1, each dividing the next. They determine the group.
    pub fn invariant_factors(&self) -> Vec<Natural> {
        let mut chain: Vec<Natural> = Vec::new();
        for (order, count) in self.multiplicities() {
            if chain.last().is_none_or(|last| order.is_multiple_of(last)) {
                chain.extend(std::iter::repeat_n(order.clone(), count));
                continue;
            }
            // At each prime this merges `count` equal exponents into a sorted list.
            let merged = (0..chain.len() + count).map(|index| {
                let capped = chain.get(index).map_or_else(|| order.clone(), |old| old.gcd(order));
                index.checked_sub(count).map_or_else(|| capped.clone(), |earlier| chain[earlier].lcm(&capped))
            });
            chain = merged.collect();
        }
        chain.retain(|factor| !factor.is_one());
        chain
    }

    /// Integer rows as elements. A row may be several elements side by side.
    pub fn reduce(&self, vectors: Matrix) -> Matrix {
        assert!(vectors.columns().is_multiple_of(self.rank()));
        let mut vectors = if *vectors.modulus() == self.modulus { vectors } else { vectors.over(&self.modulus) };
        if !self.is_free() {
            vectors.reduce_columns(&self.orders);
        }
        vectors
    }

    /// The images of `vectors` under a `map` into this group. With a map for `vectors`, it is that map and then `map`.
    pub fn apply(&self, vectors: &Matrix, map: &Matrix) -> Matrix {
        self.reduce(vectors.borrowed_over(&self.modulus).product(&map.borrowed_over(&self.modulus)))
    }

    /// The memory that the matrix of an endomorphism takes.
    pub fn matrix_bytes(&self) -> u128 {
        Matrix::estimated_bytes(&self.modulus, self.rank(), self.rank())
    }

    /// The identity map, whose rows are the additive generators.
    pub fn identity(&self) -> Matrix {
        self.reduce(Matrix::identity(&self.modulus, self.rank()))
    }

    /// So many zero elements: also the zero map from a group of that rank.
    pub fn zeros(&self, count: usize) -> Matrix {
        Matrix::zero(&self.modulus, count, self.rank())
    }

    /// The first so many elements, from 0 on. The first coordinate runs fastest.
    pub fn first_elements(&self, count: usize) -> Matrix {
        let mut elements = self.zeros(count);
        for row in 0..count {
            let mut rest = Natural::from(row);
            for (column, order) in self.orders().iter().enumerate() {
                elements.set(row, column, &(&rest % order));
                rest /= order;
            }
        }
        elements
    }

    pub fn random_elements(&self, count: usize, random: &mut Random) -> Matrix {
        self.reduce(Matrix::random(&self.modulus, count, self.rank(), random))
    }

    /// The first row i of `map` that `source.orders()[i]` does not kill. With none, the map is well defined.
    pub fn ill_defined_row(&self, source: &Self, map: &Matrix) -> Option<usize> {
        let first_of_order = |order: &Natural| {
            let rows: Vec<usize> = (0..source.rank()).filter(|&row| source.orders[row] == *order).collect();
            let multiples = self.reduce(map.select_rows(&rows).scaled(order));
            (0..rows.len()).find(|&index| multiples.first_nonzero(index, 0).is_some()).map(|index| rows[index])
        };
        let orders = source.multiplicities().into_keys().filter(|&order| !order.is_multiple_of(self.exponent()));
        orders.filter_map(first_of_order).min()
    }

    /// The value of each character at each element, in Z/exponent. Characters are rows on the dual basis.
    pub fn pairing(&self, elements: &Matrix, characters: &Matrix) -> Matrix {
        match elements.rows() < characters.rows() {
            true => characters.product(&self.embed(elements.clone()).transpose()).transpose(),
            false => elements.product(&self.embed(characters.clone()).transpose()),
        }
    }

    /// Elements as rows of (Z/exponent)^rank, where Z/d sits as the multiples of exponent/d.
    pub fn embed(&self, vectors: Matrix) -> Matrix {
        let mut vectors = self.reduce(vectors);
        if let Some(cofactors) = &self.cofactors {
            vectors.multiply_columns(cofactors);
        }
        vectors
    }

    /// The inverse of [`Self::embed`].
    pub(super) fn unembed(&self, mut vectors: Matrix) -> Matrix {
        if let Some(cofactors) = &self.cofactors {
            vectors.divide_columns(cofactors);
        }
        vectors
    }

    /// The rows orders[j]·e_j that are not 0 over the exponent.
    pub fn relations(&self) -> Matrix {
        let short: Vec<usize> = (0..self.rank()).filter(|&index| self.orders[index] != *self.exponent()).collect();
        let mut relations = self.zeros(short.len());
        short.iter().enumerate().for_each(|(row, &index)| relations.set(row, index, &self.orders[index]));
        relations
    }

    /// The transpose of a `map` from this group to `target`, on the dual bases of their characters.
    pub fn dual_map(&self, target: &Self, map: &Matrix) -> Matrix {
        if self.is_free() && target.is_free() && self.modulus == target.modulus {
            return map.transpose();
        }
        if self.rank() == 0 || target.rank() == 0 {
            return self.zeros(target.rank());
        }
        // Entry (j, i) is map[i, j]·orders[i]/target.orders[j].
        let common = Modulus::new(self.exponent().lcm(target.exponent()));
        let embedded = Self::within(&common, target.orders.to_vec()).embed(map.clone());
        self.reduce(Self::within(&common, self.orders.to_vec()).unembed(embedded.transpose()))
    }
}
