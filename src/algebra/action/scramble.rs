//! The same module on other additive generators.

use super::Representation;
use crate::linalg::{AbelianGroup, Matrix, Random};
use num_integer::Integer;

/// After this many shears every generator has been mixed with every other, with high probability.
const SHEARS: usize = 6;

impl Representation {
    /// This module after a random automorphism of its group and a shuffle of the cyclic factors.
    pub fn scrambled(&self, seed: u64) -> Self {
        if let Some([module]) = Self::over_their_field([self]) {
            return module.scrambled(seed).over_prime_field();
        }
        let mut random = Random::new(seed);
        (0..SHEARS).fold(self.clone(), |module, _| module.shuffled(&mut random).sheared(&mut random))
    }

    fn shuffled(&self, random: &mut Random) -> Self {
        let order = random.permutation(self.rank());
        let orders = || order.iter().map(|&index| self.group().orders()[index].clone()).collect();
        let group = if self.group().is_free() { self.group().clone() } else { AbelianGroup::new(orders()) };
        // Rows move faster than columns do.
        let shuffle = |action: &Matrix| action.select_rows(&order).transpose().select_rows(&order).transpose();
        Self::new(group, self.actions().iter().map(shuffle).collect())
    }

    /// The conjugate by [[1, X], [0, 1]], for a random map X from the first half of the factors to the second.
    fn sheared(&self, random: &mut Random) -> Self {
        let (group, rank, half) = (self.group(), self.rank(), self.rank() / 2);
        let mut shear = Matrix::random(group.modulus(), half, rank - half, random);
        if !group.is_free() {
            shear = Matrix::from_fn(group.modulus(), half, rank - half, |row, column| {
                let order = &group.orders()[half + column];
                shear.get(row, column) * (order / order.gcd(&group.orders()[row]))
            });
        }
        let inverse = shear.clone().negated();
        let conjugate = |action: &Matrix| {
            let mut conjugate = action.row_range(0..half);
            let bottom = action.row_range(half..rank);
            conjugate.add_product(&shear, &bottom);
            conjugate.append(&bottom);
            let mut right = conjugate.column_range(half..rank);
            right.add_product(&conjugate.column_range(0..half), &inverse);
            conjugate.paste(0, half, &right);
            conjugate
        };
        Self::new(group.clone(), self.actions().iter().map(conjugate).collect())
    }
}
