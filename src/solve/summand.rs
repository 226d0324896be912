//! Theorem 1.1 of the paper: the largest common direct summand, by splitting along splitters until none is left.

use super::cancellation::Complements;
use super::direct_summand::Retract;
use super::map_family::MapFamily;
use super::splitter::find_back;
use super::{Choices, CommonSummand, Event, Method, Trace, auto};
use crate::algebra::{Hom, Representation};
use crate::error::Result;
use crate::linalg::{AbelianGroup, Matrix};
use crate::monitor;

/// The largest direct summand that two modules share, with checked maps.
pub fn common_summand(
    source: &Representation,
    target: &Representation,
    method: Method,
    trace: &mut Trace,
) -> Result<CommonSummand> {
    if method != Method::Splitter {
        return auto::common_summand(source, target, Choices::Fastest, trace);
    }
    let mut found = CommonSummand::zero(source, target);
    cancel_by_splitters(&mut found, trace);
    found.checked()
}

/// Grows a common summand to the largest.
pub fn cancel_by_splitters(found: &mut CommonSummand, trace: &mut Trace) {
    let (source, target) = found.complements();
    let mut maps = Hom::new(&source, &target).canonical_maps();
    let mut backs = Hom::new(&target, &source).canonical_maps();
    monitor::stage("looking for splitters");
    while !found.is_exhausted() {
        let (source, target) = found.complements();
        let Some(left) = split_once(found, &maps, &backs, trace) else { return };
        maps = restricted(&maps, &left.source, target.group(), &left.target);
        backs = restricted(&backs, &left.target, source.group(), &left.source);
    }
}

/// Splits along the first splitter among generators of Hom(M1, M2). By Proposition 2.5, with none there is none at all.
pub fn split_once(
    found: &mut CommonSummand,
    maps: &[Matrix],
    backs: &[Matrix],
    trace: &mut Trace,
) -> Option<Complements> {
    let (source, target) = found.complements();
    trace.emit(|| Event::Round {
        source_order: source.order(),
        target_order: target.order(),
        b: maps.len(),
        c: backs.len(),
    });
    let backs = MapFamily::new(target.group(), source.group(), backs);
    trace.nested(|trace| {
        for (index, map) in maps.iter().enumerate() {
            trace.emit(|| Event::TestMap { index: index + 1, map: found.lift_map(map) });
            if let Some(back) = trace.nested(|trace| find_back(found, map, &backs, trace)) {
                return Some(found.split(map, &back, trace).expect("g·f is not nilpotent"));
            }
        }
        trace.emit(|| Event::NoSplitter);
        None
    })
}

/// Generators of Hom between two summands, from those of Hom between the wholes.
fn restricted(maps: &[Matrix], from: &Retract, whole: &AbelianGroup, to: &Retract) -> Vec<Matrix> {
    let restrict = |map: &Matrix| to.group.apply(&whole.apply(&from.inclusion, map), &to.projection);
    Hom::canonical(&from.group, &to.group, maps.iter().map(restrict))
}
