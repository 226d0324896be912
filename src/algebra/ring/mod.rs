//! Rings, as the expressions that built them. Orders, tables and Gröbner bases are found when first asked for.

mod centre;
mod constructors;
mod conway;
mod definition;
mod evident;
mod group_ring;
mod inverse;
mod normal_form;
mod parts;
mod properties;
mod quiver;
mod quotient;
mod relations;
mod reordered;
mod scalars;
mod shape;
mod structure;
mod table;
#[cfg(test)]
mod tests;

pub use centre::Centre;
pub use group_ring::GroupRing;
pub use parts::Parts;
pub(super) use properties::Pace;
pub(super) use quiver::Quiver;
pub use quiver::{Chain, Vertex};
pub(super) use relations::Need;
pub use scalars::Scalars;
pub use structure::{AdditiveGenerator, TableProduct};
pub use table::Table;

use super::{Element, Group, limits};
use crate::error::{Error, Result};
use crate::monitor::abandon;
use quotient::Quotient;
use shape::Shape;
use std::collections::BTreeSet;
use std::sync::{Arc, OnceLock};
use structure::Structure;

/// A ring with 1, on named generators. Cloning is cheap.
#[derive(Clone, Debug)]
pub struct Ring(Arc<Inner>);

#[derive(Debug)]
struct Inner {
    construction: Construction,
    generators: Arc<Generators>,
    /// The constructors that are nested in it.
    depth: usize,
    table: OnceLock<Result<Table>>,
}

/// The generators of the parts come first, in their own order.
#[derive(Debug, PartialEq)]
enum Construction {
    Scalars(Scalars),
    /// The free module over a base ring on a set of keys that multiply, and commute with the base.
    Extension(Ring, Shape),
    Quotient(Quotient),
    /// A generator of one factor is 0 in the other. The last two generators are the identities of the factors.
    Product(Ring, Ring),
    Opposite(Ring),
    Structure(Structure),
}

#[derive(Debug, Default)]
struct Generators {
    names: Vec<String>,
    /// The names as the last constructor was given them, before any clash was numbered.
    typed: Vec<String>,
    /// Whether the user chose each name, rather than a constructor.
    chosen: Vec<bool>,
    /// The names given to scalars that turned out to have no generator, as in `GF(7, w)`.
    unused: BTreeSet<String>,
}

impl Ring {
    /// A ring that is nested too deep ends the computation with [`Error::Limit`].
    fn new(construction: Construction, generators: Arc<Generators>) -> Self {
        let depth = match &construction {
            Construction::Scalars(_) | Construction::Structure(Structure::Typed(_)) => 0,
            Construction::Structure(Structure::Endomorphisms { ring, .. }) => 1 + ring.0.depth,
            Construction::Extension(base, _)
            | Construction::Opposite(base)
            | Construction::Quotient(Quotient { base, .. }) => 1 + base.0.depth,
            Construction::Product(left, right) => 1 + left.0.depth.max(right.0.depth),
        };
        limits::within(&depth.into(), limits::RING_DEPTH, "this ring", "nested constructions")
            .unwrap_or_else(|error| abandon(error));
        Self(Arc::new(Inner { construction, generators, depth, table: OnceLock::new() }))
    }

    fn construction(&self) -> &Construction {
        &self.0.construction
    }

    pub fn generator_names(&self) -> &[String] {
        &self.0.generators.names
    }

    pub(super) fn generator_count(&self) -> usize {
        self.generator_names().len()
    }

    pub fn generator_index(&self, name: &str) -> Option<usize> {
        self.generator_names().iter().position(|known| known == name)
    }

    /// Whether the name was given to the generator of a prime field, which has none.
    pub fn left_unused(&self, name: &str) -> bool {
        self.0.generators.unused.contains(name)
    }

    /// An element as it stands, in text that can be typed back in.
    pub fn display(&self, element: &Element) -> String {
        element.written(&|index| &self.generator_names()[index])
    }

    /// Whether the two are clones of one value. Unlike `==`, this never takes time.
    pub fn is_identical(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }

    pub fn require_same(&self, other: &Self) -> Result<()> {
        if self == other {
            return Ok(());
        }
        Err(Error::Invalid(format!("these are over different rings: {self} and {other}")))
    }

    /// The group, for a group ring directly over its scalars. `what` names the form that needs one.
    pub(super) fn group(&self, what: &str) -> Result<&Group> {
        match self.construction() {
            Construction::Extension(base, Shape::Group(group))
                if matches!(base.construction(), Construction::Scalars(_)) =>
            {
                Ok(group)
            }
            _ => Err(Error::Invalid(format!(
                "{what} needs a group ring directly over Z/n, GF or GR, such as Z/4[Sym(3)], and {self} is not one"
            ))),
        }
    }

    /// The quiver of a path algebra or of a quotient of one. Its vertices and arrows are the last generators.
    pub(super) fn quiver(&self) -> Option<Quiver> {
        match self.construction() {
            Construction::Extension(_, Shape::Paths(quiver)) => Some(quiver.clone()),
            Construction::Quotient(quotient) => quotient.base.quiver(),
            Construction::Opposite(base) => base.quiver().map(Quiver::opposite),
            _ => None,
        }
    }
}

/// Rings are the same if they were built alike from the same parts. A commutative ring is also its own opposite.
impl PartialEq for Ring {
    fn eq(&self, other: &Self) -> bool {
        if self.is_identical(other) {
            return true;
        }
        match (self.construction(), other.construction()) {
            _ if self.generator_names() != other.generator_names() => false,
            (Construction::Opposite(left), Construction::Opposite(right)) => left == right,
            (Construction::Opposite(base), _) => base == other && base.is_commutative() == Ok(true),
            (_, Construction::Opposite(_)) => other == self,
            (left, right) => left == right,
        }
    }
}
