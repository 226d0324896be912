//! Exact linear algebra over Z/n and finite abelian groups.
//!
//! Vectors are rows, and matrices act on the right. A matrix lives over the exponent of the group that its rows lie
//! in. Elimination needs gcds only, never the primes of the modulus.

mod echelon;
mod elimination;
mod equations;
mod extension;
mod group;
mod howell;
mod kernels;
mod maps;
mod matrix;
mod modulus;
mod polynomial;
mod primary;
pub mod primes;
mod random;
mod smith;
mod solutions;
mod subgroup;
#[cfg(test)]
pub mod testing;

pub use echelon::Echelon;
pub use equations::Equations;
pub use group::AbelianGroup;
#[cfg(feature = "benchmark")]
pub use kernels::benchmark::prepared_products;
pub use kernels::{ByteList, map_in_parallel};
pub use maps::{Solver, inverse, kernel, span_order};
pub use matrix::Matrix;
pub use modulus::Modulus;
pub use polynomial::{Factor, Polynomial};
pub use primary::PrimarySpan;
pub use random::Random;
pub use solutions::Solutions;
pub use subgroup::{Basis, Quotient, Subgroup};

/// A non-negative integer of any size. Those that fit a machine word are not allocated.
pub type Natural = num_bigint::BigUint;
