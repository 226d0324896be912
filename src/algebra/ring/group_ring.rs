//! The parts that a group ring is made of, and the scalars of any ring as a ring of their own.

use super::shape::Shape;
use super::{Construction, Ring};
use crate::algebra::Group;
use crate::error::{Error, Result};
use num_traits::Zero;

/// B[G].
#[derive(Clone, Copy)]
pub struct GroupRing<'a> {
    pub base: &'a Ring,
    pub group: &'a Group,
}

impl Ring {
    pub fn as_group_ring(&self) -> Option<GroupRing<'_>> {
        match self.construction() {
            Construction::Extension(base, Shape::Group(group)) => Some(GroupRing { base, group }),
            _ => None,
        }
    }

    /// `what` names the form that needs a group ring.
    pub(in crate::algebra) fn require_group_ring(&self, what: &str) -> Result<GroupRing<'_>> {
        self.as_group_ring().ok_or_else(|| {
            Error::Invalid(format!("{what} needs a group ring, such as Z/4[Sym(3)], and {self} is not one"))
        })
    }

    /// Whether it is a group ring over its scalars, for which a Sylow subgroup is a far shorter way than the table.
    pub fn is_large_group_ring(&self) -> Result<bool> {
        const TABULATED_ORDER: usize = 200;
        let Ok(group) = self.group("") else { return Ok(false) };
        Ok(group.order()? > TABULATED_ORDER.into() || self.scalars()?.characteristic().is_zero())
    }

    /// [`Self::scalars`], with the name that the user gave to z.
    pub fn scalar_ring(&self) -> Result<Self> {
        match self.construction() {
            Construction::Scalars(_) => Ok(self.clone()),
            Construction::Extension(base, _) | Construction::Opposite(base) => base.scalar_ring(),
            Construction::Quotient(quotient) => quotient.base.scalar_ring(),
            Construction::Product(..) | Construction::Structure(_) => self.characteristic().map(Self::residues),
        }
    }
}
