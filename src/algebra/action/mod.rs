//! Modules as matrices acting on an abelian group, with no knowledge of the ring beyond its number of generators.

mod field;
mod hom;
mod random_elements;
mod representation;
mod scramble;
mod spinning;
#[cfg(test)]
pub mod testing;

pub use hom::{Hom, HomSampler};
pub use random_elements::RandomElements;
pub use representation::{QuotientModule, Representation, Submodule};
pub use spinning::Spinning;
