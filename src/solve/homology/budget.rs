//! The work that a search which need not end may do. It is counted, not timed, so that every machine agrees.

use super::basic::{BasicRing, QuiverModule};
use crate::error::Error;
use crate::linalg::{AbelianGroup, Modulus};
use crate::monitor::checkpoint;
use num_traits::ToPrimitive;

/// What is left of `--steps`. A step stands for about a tenth of a microsecond.
#[derive(Clone, Debug)]
pub struct Budget {
    steps: u64,
    left: u64,
}

impl Budget {
    pub fn new(steps: u64) -> Self {
        Self { steps, left: steps }
    }

    pub fn left(&self) -> u64 {
        self.left
    }

    /// Takes the cost, and says whether there was enough.
    pub fn spend(&mut self, cost: u64) -> bool {
        checkpoint();
        let is_enough = cost <= self.left;
        self.left = self.left.saturating_sub(cost);
        is_enough
    }

    /// The error for a search that stopped. `found` says how far it came, and `less` how to ask for less.
    pub fn exhausted(&self, found: &str, less: &str) -> Error {
        let less = if less.is_empty() { String::new() } else { format!("{less}, or ") };
        Error::Limit(format!(
            "{found}. Going on passes the limit of {} steps; {less}allow more with --steps",
            self.steps
        ))
    }
}

/// The steps that elimination takes on a matrix of this size over a group at a vertex.
pub fn elimination_cost(space: &AbelianGroup, rows: usize, columns: usize) -> u64 {
    let entries = rows as u128 * columns as u128;
    let operations = entries * (rows.min(columns) as u128 + 1024);
    u64::try_from(operations / operations_in_a_step(space.modulus()) as u128).unwrap_or(u64::MAX / 1024)
}

/// The steps that elimination takes on a square matrix of this size over a module's slowest modulus.
fn square_cost(module: &QuiverModule, size: usize) -> u64 {
    let space = module.spaces.iter().max_by_key(|space| space.exponent());
    space.filter(|_| size > 32).map_or(0, |space| elimination_cost(space, size, size))
}

/// The steps that it takes to split a module into summands, or to compare it with another. The unknowns of a map
/// are the images of the generators.
pub fn splitting_cost(ring: &BasicRing, module: &QuiverModule) -> u64 {
    let top = module.top(&ring.quiver);
    let unknowns = top.iter().zip(&module.spaces).map(|(count, space)| count * space.rank()).sum();
    let rank = module.rank();
    2_000 + 4 * (rank * rank) as u64 + 32 * square_cost(module, rank) + 4 * square_cost(module, unknowns)
}

/// The steps that a translate takes. It eliminates in the cover, and in a sum of the size of the translate.
pub fn translate_cost(ring: &BasicRing, module: &QuiverModule) -> u64 {
    let widest = ring.projectives.iter().map(|projective| projective.module.rank()).max().unwrap_or(0);
    let arrows = ring.quiver.radical_count / ring.vertex_count().max(1);
    let size = module.rank() * widest.isqrt().max(1) * (1 + arrows);
    100 * ring.vertex_count() as u64 + (module.rank().pow(2) / 16) as u64 + square_cost(module, size)
}

/// Multiply-adds in a step. Elimination is slower where the modulus is not prime.
fn operations_in_a_step(modulus: &Modulus) -> u64 {
    let speed = match modulus.value().to_u64() {
        Some(..=2) => 50_000,
        Some(..=256) => 8_000,
        Some(_) => 200,
        None => 2,
    };
    let is_field = crate::linalg::primes::evident_factors(modulus.value()).factors.iter().all(|it| it.exponent == 1);
    if is_field { speed } else { (speed / 2).max(1) }
}
