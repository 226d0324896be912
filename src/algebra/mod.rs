//! Rings, modules, maps and Hom.

mod action;
mod cosets;
mod element;
mod groebner;
mod group;
pub mod limits;
mod map;
mod module;
mod names;
mod powers;
mod ring;
#[cfg(test)]
pub mod samples;
mod wording;

pub use action::*;
pub use element::{Combination, Element, Term};
pub use group::{Group, NamedPermutation};
pub use map::{Assignment, Map};
pub use module::{Draft, Module, TypedMatrix};
pub use powers::{Order, Powers};
pub use ring::{AdditiveGenerator, Arrow, Ring, Scalars, Table, TableProduct};
pub use wording::counted;
