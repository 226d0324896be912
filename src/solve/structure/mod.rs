//! What a module is made of. These algorithms need the primes of its exponent.

mod catalogue;
mod decompose;
mod facts;
mod lattice;
mod local;
mod meataxe;
mod naming;
mod radical;
mod ring;
mod series;
#[cfg(test)]
mod tests;

pub use catalogue::{Catalogue, Multiplicity, Simple, composition_factors};
pub use decompose::{Part, decompose};
pub(super) use decompose::{decompose_with, half_of_the_primes};
pub use facts::*;
pub use lattice::{Diagram, Lattice, submodules};
pub(super) use local::radical_if_local;
pub use naming::{Name, NamedModule, Namer};
pub(super) use radical::top_parts;
pub use radical::{radical, radical_layers, socle};
pub use ring::{Multiplier, RingStructure, SimpleModule};
pub use series::{radical_term, socle_term};
