//! The direct sums of a given order that some indecomposable modules make: counted, and listed on request.

use super::knitting::Valued;
use crate::algebra::Representation;
use crate::algebra::limits::{ACTION_BYTES, MODULE_RANK};
use crate::error::{Error, Result};
use crate::linalg::primes::{PrimePower, factor, valuation};
use crate::linalg::{AbelianGroup, Matrix, Natural};
use crate::monitor::checkpoint;
use num_traits::{One, Zero};

/// The table that counts sums has at most so many entries.
const TABLE_ENTRIES: usize = 4_000_000;

/// The ways to make a total from parts of some sizes, each used at most so often.
#[derive(Clone, Debug)]
pub struct Partitions {
    sizes: Vec<usize>,
    limits: Vec<usize>,
    /// At [k][t], the ways to make t from the first k parts.
    ways: Vec<Vec<Natural>>,
}

impl Partitions {
    /// The sizes are positive.
    pub fn new(sizes: &[usize], limits: &[usize], total: usize) -> Self {
        let mut row = vec![Natural::ZERO; total + 1];
        row[0] = Natural::one();
        let mut ways = vec![row];
        for (&size, &limit) in sizes.iter().zip(limits) {
            checkpoint();
            let before = &ways[ways.len() - 1];
            let mut row = before.clone();
            for sum in size..=total {
                row[sum] = &row[sum] + &row[sum - size];
                if let Some(excess) = sum.checked_sub(size.saturating_mul(limit.saturating_add(1))) {
                    row[sum] -= &before[excess];
                }
            }
            ways.push(row);
        }
        Self { sizes: sizes.to_vec(), limits: limits.to_vec(), ways }
    }

    pub fn count(&self) -> &Natural {
        self.ways[self.sizes.len()].last().expect("the total is at least 0")
    }

    /// The way with this number, below [`Self::count`]. The later parts come first, and most often in way 0.
    fn nth(&self, mut number: Natural) -> Vec<Valued> {
        checkpoint();
        let mut left = self.ways[0].len() - 1;
        let mut parts = Vec::new();
        for (node, &size) in self.sizes.iter().enumerate().rev() {
            let mut count = self.limits[node].min(left / size);
            while number >= self.ways[node][left - count * size] {
                number -= &self.ways[node][left - count * size];
                count -= 1;
            }
            left -= count * size;
            parts.extend((count > 0).then_some(Valued { node, count }));
        }
        parts
    }

    pub fn all(&self) -> impl Iterator<Item = Vec<Valued>> {
        let numbers = std::iter::successors(Some(Natural::ZERO), |number| Some(number + 1u8));
        numbers.take_while(|number| number < self.count()).map(|number| self.nth(number))
    }
}

/// All the modules of one order, up to isomorphism.
#[derive(Clone, Debug)]
pub struct ModuleList {
    /// The indecomposable modules whose order divides it, prime by prime and the smaller first.
    pub indecomposables: Vec<Representation>,
    /// For each prime, the sums of its modules.
    primary: Vec<Partitions>,
}

impl ModuleList {
    /// `modules` gives the indecomposable modules whose order divides a prime power.
    pub fn new(
        order: &[PrimePower],
        mut modules: impl FnMut(&PrimePower) -> Result<Vec<Representation>>,
    ) -> Result<Self> {
        let mut list = Self { indecomposables: Vec::new(), primary: Vec::new() };
        for power in order {
            let mut modules = modules(power)?;
            require_room(modules.len(), power)?;
            modules.sort_by_cached_key(Representation::order);
            let sizes: Vec<usize> = modules.iter().map(|it| valuation(&it.order(), &power.prime) as usize).collect();
            list.primary.push(Partitions::new(&sizes, &vec![usize::MAX; sizes.len()], power.exponent as usize));
            list.indecomposables.extend(modules);
        }
        Ok(list)
    }

    /// The finite abelian groups of an order.
    pub fn of_abelian_groups(order: &Natural) -> Result<Self> {
        Self::new(&factor(order)?, |power| {
            require_room(power.exponent as usize, power)?;
            let cyclic = |exponent| Representation::new(AbelianGroup::new(vec![power.prime.pow(exponent)]), Vec::new());
            Ok((1..=power.exponent).map(cyclic).collect())
        })
    }

    pub fn count(&self) -> Natural {
        self.primary.iter().map(Partitions::count).product()
    }

    /// Whether the order is a power of one prime.
    pub fn is_primary(&self) -> bool {
        self.primary.len() == 1
    }

    /// The summands of the module with this number, below [`Self::count`].
    pub fn summands(&self, number: usize) -> Vec<Valued> {
        let mut number = Natural::from(number);
        let mut summands = Vec::new();
        let mut offset = 0;
        for partitions in self.primary.iter().filter(|partitions| !partitions.count().is_zero()) {
            let own = partitions.nth(&number % partitions.count());
            summands.extend(own.into_iter().map(|it| Valued { node: it.node + offset, ..it }));
            number /= partitions.count();
            offset += partitions.sizes.len();
        }
        summands
    }

    /// The first so many modules, over a ring with so many generators. Together they get the memory of one module.
    pub fn modules(&self, count: usize, generators: usize) -> Result<Vec<Representation>> {
        let all = AbelianGroup::direct_sum(self.indecomposables.iter().map(Representation::group));
        let mut bytes = 0;
        for number in 0..count {
            let rank: usize =
                self.summands(number).iter().map(|it| it.count * self.indecomposables[it.node].rank()).sum();
            bytes += (rank * size_of::<Natural>()) as u128;
            bytes += generators as u128 * Matrix::estimated_bytes(all.modulus(), rank, rank);
            if rank > MODULE_RANK || bytes > ACTION_BYTES {
                return Err(Error::Limit(format!(
                    "these modules are too large to list: the limits are {MODULE_RANK} additive generators for each, \
                     and {} MiB for all",
                    ACTION_BYTES >> 20
                )));
            }
        }
        Ok((0..count).map(|number| self.module(number, generators)).collect())
    }

    fn module(&self, number: usize, generators: usize) -> Representation {
        let summands = self.summands(number);
        let parts = summands.iter().flat_map(|it| std::iter::repeat_n(&self.indecomposables[it.node], it.count));
        Representation::direct_sum(generators, &parts.collect::<Vec<&Representation>>())
    }
}

fn require_room(parts: usize, PrimePower { prime, exponent }: &PrimePower) -> Result<()> {
    if parts.max(1).saturating_mul(*exponent as usize) <= TABLE_ENTRIES {
        return Ok(());
    }
    Err(Error::Limit(format!(
        "counting the modules of order {prime}^{exponent} passes the limit of {TABLE_ENTRIES} partial sums"
    )))
}
