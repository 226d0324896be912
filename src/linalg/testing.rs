//! Small random groups and maps, and brute force on them, for tests.

use super::{AbelianGroup, Matrix, Natural, Random};
use num_integer::Integer;
use std::collections::HashSet;

/// A group of at most `rank` cyclic factors, whose orders divide `exponent`.
pub fn random_group(exponent: u64, rank: usize, random: &mut Random) -> AbelianGroup {
    let divisors: Vec<u64> = (1..=exponent).filter(|&divisor| exponent.is_multiple_of(divisor)).collect();
    let rank = random.index(rank + 1);
    AbelianGroup::new((0..rank).map(|_| divisors[random.index(divisors.len())].into()).collect())
}

pub fn random_map(source: &AbelianGroup, target: &AbelianGroup, random: &mut Random) -> Matrix {
    target.reduce(Matrix::from_fn(target.modulus(), source.rank(), target.rank(), |row, column| {
        let order: &Natural = &target.orders()[column];
        order / order.gcd(&source.orders()[row]) * random.below(order)
    }))
}

/// Every sum of the generators, found without elimination.
pub fn closure(group: &AbelianGroup, generators: &Matrix) -> Vec<Matrix> {
    let mut found = vec![group.zeros(1)];
    let mut seen: HashSet<Matrix> = found.iter().cloned().collect();
    let mut next = 0;
    while next < found.len() {
        for generator in generators.each_row() {
            let sum = group.reduce(found[next].sum(&generator));
            if seen.insert(sum.clone()) {
                found.push(sum);
            }
        }
        next += 1;
    }
    found
}

pub fn elements(group: &AbelianGroup) -> Vec<Matrix> {
    closure(group, &group.identity())
}
