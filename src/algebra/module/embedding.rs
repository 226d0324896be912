//! When one module is another, or lies in another, by the way the two were built.

use super::{Module, Origin};
use crate::error::{Error, Result};
use crate::linalg::{Matrix, Subgroup};
use std::sync::Arc;

impl Module {
    /// Whether the two were built alike, so that their additive generators mean the same.
    pub fn is_same(&self, other: &Self) -> bool {
        if Arc::ptr_eq(&self.origin, &other.origin) {
            return true;
        }
        self.ring == other.ring
            && self.representation == other.representation
            && match (&*self.origin, &*other.origin) {
                (Origin::Basis { .. }, Origin::Basis { .. }) | (Origin::Regular(_), Origin::Regular(_)) => true,
                (Origin::Words { terms: left, .. }, Origin::Words { terms: right, .. }) => left == right,
                (Origin::Spanned(left), Origin::Spanned(right)) => left.subquotient == right.subquotient,
                (Origin::Sum(left), Origin::Sum(right)) => {
                    left.len() == right.len() && left.iter().zip(right).all(|(left, right)| left.is_same(right))
                }
                (
                    Origin::Quotient { parent, projection, .. },
                    Origin::Quotient { parent: other, projection: same, .. },
                ) => projection == same && parent.is_same(other),
                (Origin::Submodule { parent, basis, .. }, Origin::Submodule { parent: other, basis: same, .. }) => {
                    basis.inclusion == same.inclusion && parent.is_same(other)
                }
                _ => self.rank() == 0,
            }
    }

    /// The module that this one was cut from by taking submodules.
    pub(in crate::algebra) fn ambient(&self) -> &Self {
        if let Origin::Submodule { parent, .. } = &*self.origin { parent.ambient() } else { self }
    }

    /// Whether it is the ring, or was cut from that by taking submodules.
    pub(super) fn lies_in_the_ring(&self) -> bool {
        matches!(&*self.ambient().origin, Origin::Regular(own) if *own == self.ring)
    }

    /// Rows of [`Self::ambient`] in this module's coordinates, if they lie in it.
    pub(in crate::algebra) fn narrowed(&self, vectors: Matrix) -> Option<Matrix> {
        let Origin::Submodule { parent, subgroup, basis, .. } = &*self.origin else {
            return Some(vectors);
        };
        let vectors = parent.narrowed(vectors)?;
        subgroup.contains(&vectors).then(|| subgroup.coordinates_on(basis, &vectors))
    }

    /// The inclusion in `outer`, if this module is a submodule of it, slot for slot.
    pub(in crate::algebra) fn inclusion(&self, outer: &Self) -> Option<Matrix> {
        if self.is_same(outer) {
            return Some(self.group().identity());
        }
        if self.representation.is_zero() {
            return Some(outer.group().zeros(self.rank()));
        }
        let group = outer.group();
        match (&*self.origin, &*outer.origin) {
            (_, Origin::Submodule { .. }) => outer.narrowed(self.inclusion(outer.ambient())?),
            (Origin::Submodule { parent, basis, .. }, _) => {
                Some(group.apply(&basis.inclusion, &parent.inclusion(outer)?))
            }
            (Origin::Spanned(inner), Origin::Spanned(around))
                if inner.subquotient.has_same_ambient(&around.subquotient) =>
            {
                around.located(&inner.combinations(&self.group().identity())).ok()
            }
            (Origin::Sum(inner), Origin::Sum(outer)) if inner.len() == outer.len() => {
                let blocks =
                    inner.iter().zip(outer).map(|(inner, outer)| inner.inclusion(outer)).collect::<Option<Vec<_>>>()?;
                Some(Matrix::block_diagonal(group.modulus(), &blocks.iter().collect::<Vec<_>>()))
            }
            (
                Origin::Quotient { parent: inner, projection: own, section, .. },
                Origin::Quotient { parent, projection, .. },
            ) => {
                let down = group.apply(&inner.inclusion(parent)?, projection);
                let map = group.apply(section, &down);
                (group.apply(own, &map) == down
                    && Subgroup::span(group, &map).order() == self.order()
                    && group.ill_defined_row(self.group(), &map).is_none())
                .then_some(map)
            }
            _ => None,
        }
    }

    /// M/S.
    pub(super) fn quotient_by(&self, submodule: &Self) -> Result<Self> {
        self.same_ring(submodule)?;
        let inclusion = submodule.inclusion(self).ok_or_else(not_a_submodule)?;
        Ok(self.quotient(&Subgroup::span(self.group(), &inclusion)))
    }

    /// The module as a subgroup of the ring's table, if it was built as a left ideal.
    pub fn as_left_ideal(&self) -> Result<Subgroup> {
        let regular = Self::regular(&self.ring)?;
        Ok(Subgroup::span(regular.group(), &self.inclusion(&regular).ok_or_else(not_an_ideal)?))
    }
}

pub(super) fn not_a_submodule() -> Error {
    Error::Invalid(
        "the second module was not built as a submodule of the first; make it with sub(M, ...), ideal(...), ker or image".to_owned(),
    )
}

pub(super) fn not_an_ideal() -> Error {
    Error::Invalid("this needs a left ideal of the ring, such as ideal(2, x)".to_owned())
}
