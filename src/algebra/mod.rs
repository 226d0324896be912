//! Rings, modules, maps and Hom.

mod action;
mod cosets;
mod element;
mod groebner;
mod group;
mod ideal_powers;
pub mod limits;
mod map;
mod map_space;
mod module;
mod names;
mod powers;
mod ring;
#[cfg(test)]
pub mod samples;
mod scalar_polynomial;
mod wording;

pub use action::*;
pub use element::{Combination, Element, Term};
pub use group::{Classical, Group, GroupWord, NamedPermutation};
pub use map::{Assignment, Map};
pub use module::{Blueprint, Draft, Module, SlotName, Subquotient, TypedMatrix};
pub use module::{ScalarBlock, ScalarForm};
pub use module::{SquareMatrix, SylowRestriction, Symmetry};
pub use powers::{Order, Powers};
pub use ring::{AdditiveGenerator, Chain, Ring, Scalars, Table, TableProduct, Vertex};
pub use ring::{Centre, Parts};
pub use scalar_polynomial::ScalarPolynomial;
pub use wording::counted;
