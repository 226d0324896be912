//! Splitting common summands off two modules, one Fitting decomposition at a time.

use super::direct_summand::{DirectSummand, Retract};
use super::{Event, Trace, ensure};
use crate::algebra::{Representation, Submodule};
use crate::error::Result;
use crate::linalg::{Matrix, Natural, Subgroup, span_order};

/// M = D ⊕ M′ and N = D′ ⊕ N′, where `map` takes D onto D′ and kills M′, and `back` undoes it and kills N′.
#[derive(Clone, Debug)]
pub struct CommonSummand {
    pub source: Representation,
    pub target: Representation,
    pub source_complement: DirectSummand,
    pub target_complement: DirectSummand,
    pub map: Matrix,
    pub back: Matrix,
}

/// The new complements, as retracts of the old ones.
pub struct Complements {
    pub source: Retract,
    pub target: Retract,
}

impl CommonSummand {
    /// The order of D.
    pub fn order(&self) -> Natural {
        self.source.order() / self.source_complement.module.order()
    }

    /// D, in M.
    pub fn in_source(&self) -> Submodule {
        self.source.submodule(&Subgroup::span(self.source.group(), &self.back))
    }

    /// D′, in N.
    pub fn in_target(&self) -> Submodule {
        self.target.submodule(&Subgroup::span(self.target.group(), &self.map))
    }

    /// The start: D = 0.
    pub(super) fn zero(source: &Representation, target: &Representation) -> Self {
        Self {
            source: source.clone(),
            target: target.clone(),
            source_complement: DirectSummand::whole(source),
            target_complement: DirectSummand::whole(target),
            map: target.group().zeros(source.rank()),
            back: source.group().zeros(target.rank()),
        }
    }

    /// M′ and N′.
    pub(super) fn complements(&self) -> (Representation, Representation) {
        (self.source_complement.module.clone(), self.target_complement.module.clone())
    }

    pub(super) fn is_exhausted(&self) -> bool {
        self.source_complement.module.is_zero() || self.target_complement.module.is_zero()
    }

    /// Elements of M′ as elements of M.
    pub(super) fn lift_points(&self, points: &Matrix) -> Matrix {
        self.source.group().apply(points, &self.source_complement.inclusion)
    }

    /// A map M′ → N′ as a map M → N.
    pub(super) fn lift_map(&self, map: &Matrix) -> Matrix {
        let group = self.target.group();
        group.apply(&self.source_complement.projection, &group.apply(map, &self.target_complement.inclusion))
    }

    /// A map N′ → M′ as a map N → M.
    pub(super) fn lift_back(&self, back: &Matrix) -> Matrix {
        self.source.group().apply(&self.target_complement.projection, &self.lift_points(back))
    }

    /// Moves into D the summand of M′ on which g·f is bijective, for f: M′ → N′ and g: N′ → M′, unless that is 0.
    pub(super) fn split(&mut self, map: &Matrix, back: &Matrix, trace: &mut Trace) -> Option<Complements> {
        let (source, target) = self.complements();
        let (source, target) = (source.group(), target.group());
        let summand = Retract::fitting(source, &source.apply(map, back));
        if summand.group.is_zero() {
            return None;
        }
        let inclusion = target.apply(&summand.inclusion, map);
        let image = Retract::new(summand.group.clone(), inclusion, &summand.group.apply(back, &summand.projection));
        let more_map = self.lift_map(&target.apply(&summand.projection, &image.inclusion));
        let more_back = self.lift_back(&source.apply(&image.projection, &summand.inclusion));
        self.map = self.target.group().reduce(self.map.sum(&more_map));
        self.back = self.source.group().reduce(self.back.sum(&more_back));
        let left = Complements { source: summand.complement(source), target: image.complement(target) };
        trace.emit(|| Event::SplitOff {
            generators: self.lift_points(&summand.inclusion),
            order: summand.group.order(),
            source_left: left.source.group.order(),
            target_left: left.target.group.order(),
        });
        self.source_complement = self.source_complement.part(self.source.group(), &left.source);
        self.target_complement = self.target_complement.part(self.target.group(), &left.target);
        Some(left)
    }

    /// Checks by matrix products that both maps are homomorphisms, and that g·f is a projection onto D.
    pub(super) fn checked(self) -> Result<Self> {
        let (source, target, group) = (&self.source, &self.target, self.source.group());
        let linear = source.is_homomorphism(target, &self.map) && target.is_homomorphism(source, &self.back);
        ensure(linear, "the maps of the common summand are homomorphisms")?;
        let projection = group.apply(&self.map, &self.back);
        let projects = group.apply(&projection, &projection) == projection;
        ensure(projects && span_order(group, &projection) == self.order(), "the summand splits off")?;
        Ok(self)
    }
}
