//! Proposition 2.4 of the paper: f is a splitter just when some g·f is not nilpotent.
//!
//! The left ideal I = Hom(M2, M1)·f of End(M1) is handled through its action on M1, which is faithful: the chain
//! I·M1 ⊇ I²·M1 ⊇ … stands in for its powers, and the descent of Proposition 2.2 runs on elements of M1.

use super::map_family::MapFamily;
use super::nilpotent::{LastingIdeal, descend, follow_chain};
use super::{CommonSummand, Event, Trace};
use crate::algebra::{Hom, Representation, Submodule};
use crate::error::Result;
use crate::linalg::{Matrix, Subgroup};

/// An f-decomposition M1 = N1 ⊕ K1, with ker f ≤ K1 and M2 = f·N1 ⊕ K2.
#[derive(Clone, Debug)]
pub struct Splitting {
    /// A map g: M2 → M1 for which g·f is not nilpotent.
    pub back: Matrix,
    /// N1.
    pub summand: Submodule,
    /// K1.
    pub complement: Submodule,
    /// f·N1.
    pub image: Submodule,
    /// K2.
    pub image_complement: Submodule,
}

/// The ideal C·f, for f a map between the complements of a common summand.
struct Ideal<'a> {
    found: &'a CommonSummand,
    map: &'a Matrix,
    backs: &'a MapFamily,
}

impl Ideal<'_> {
    /// I times the span of the points.
    fn times(&self, points: &Matrix) -> Subgroup {
        let target = self.found.target_complement.module.group();
        let images = Subgroup::span(target, &target.apply(points, self.map));
        Subgroup::span(self.found.source_complement.module.group(), &self.backs.images(&images.spanning_rows()))
    }

    fn kills_at_last(&self, points: &Matrix) -> bool {
        let next = |term: &Subgroup| self.times(&term.spanning_rows());
        follow_chain(self.times(points), next, image_event, &mut Trace::default()).term.is_zero()
    }
}

pub fn image_event(exponent: usize, image: &Subgroup) -> Event {
    Event::IdealImage { exponent, order: image.order() }
}

impl LastingIdeal for Ideal<'_> {
    fn multiples(&self, point: &Matrix) -> Matrix {
        self.backs.images(&self.found.target_complement.module.group().apply(point, self.map))
    }

    fn first_survivor(&self, points: &Matrix) -> Matrix {
        let mut range = 0..points.rows();
        while range.len() > 1 {
            let middle = range.start + range.len() / 2;
            let first_half_dies = self.kills_at_last(&points.row_range(range.start..middle));
            range = if first_half_dies { middle..range.end } else { range.start..middle };
        }
        points.row(range.start)
    }

    fn shown(&self, point: &Matrix) -> Matrix {
        self.found.lift_points(point)
    }
}

/// A g in the span of `backs` for which g·f is not nilpotent, where f = `map` goes between the complements.
pub fn find_back(found: &CommonSummand, map: &Matrix, backs: &MapFamily, trace: &mut Trace) -> Option<Matrix> {
    let (ideal, group) = (Ideal { found, map, backs }, found.source_complement.module.group());
    let next = |term: &Subgroup| ideal.times(&term.spanning_rows());
    let stable = follow_chain(ideal.times(&group.identity()), next, image_event, trace).term;
    if stable.is_zero() {
        return None;
    }
    let back = backs.combination(&descend(&ideal, group, stable.generators(), trace).coefficients);
    trace.emit(|| Event::NonNilpotentMap { back: found.lift_back(&back) });
    Some(back)
}

/// An f-decomposition for the homomorphism `map`, if it is a splitter.
pub fn splitter(
    source: &Representation,
    target: &Representation,
    map: &Matrix,
    trace: &mut Trace,
) -> Result<Option<Splitting>> {
    let mut found = CommonSummand::zero(source, target);
    let backs = Hom::new(target, source).canonical_maps();
    trace.emit(|| Event::Round { source_order: source.order(), target_order: target.order(), b: 1, c: backs.len() });
    let Some(back) = find_back(&found, map, &MapFamily::new(target.group(), source.group(), &backs), trace) else {
        return Ok(None);
    };
    found.split(map, &back, trace).expect("g·f is not nilpotent");
    let found = found.checked()?;
    let (summand, image) = (found.in_source(), found.in_target());
    let [complement, image_complement] = [found.source_complement, found.target_complement]
        .map(|part| Submodule { module: part.module, inclusion: part.inclusion });
    Ok(Some(Splitting { back, summand, complement, image, image_complement }))
}
