//! Facts about a finite ring, from its construction where there is a formula, and otherwise from its simple modules.

mod blocks;
mod counting;
mod listing;
mod outline;
#[cfg(test)]
mod tests;

pub use blocks::{Block, blocks};
pub use counting::{idempotent_count, unit_count, written_order};
pub use listing::{all_idempotents, all_units, first_units};
pub use outline::{MatrixFactor, block_count, is_local, is_selfinjective, matrix_factors, uninjective_projective};
