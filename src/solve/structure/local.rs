//! The proof that a module is indecomposable: its endomorphism ring is local.

use super::meataxe::some_factor;
use crate::algebra::{Hom, Representation};
use crate::linalg::{AbelianGroup, Matrix, Natural, Solutions, Subgroup};
use crate::monitor;
use crate::solve::Trace;
use crate::solve::map_family::MapFamily;
use crate::solve::nilpotent::follow_chain;
use crate::solve::splitter::image_event;

/// Whether E = `end` is local, for a module M whose `exponent` is a power of a prime p. `reduce` takes a map to M/pM.
///
/// Let S be a simple E-module, and J its annihilator. E/J is a field just when it has as many elements as S, and then
/// E is local just when J is nilpotent, which shows on M/pM.
pub fn is_local(end: &Hom, exponent: &Natural, space: &AbelianGroup, reduce: impl Fn(&Matrix) -> Matrix) -> bool {
    monitor::stage("proving a summand indecomposable");
    if end.order() == *exponent {
        return true;
    }
    let (field, rank) = (space.modulus(), space.rank());
    let acting = Representation::new(
        space.clone(),
        end.generators().map(|map| reduce(&map)).filter(|map| !map.is_zero()).collect(),
    );
    let flattened = |module: &Representation| {
        Matrix::stack(field, module.rank().pow(2), module.actions().iter().map(|action| action.clone().flattened()))
    };
    let simple = some_factor(&acting);
    let annihilator = Solutions::of(flattened(&simple).transpose()).basis();
    if acting.actions().len() - annihilator.rows() != simple.rank() {
        return false;
    }
    let annihilator = annihilator.product(&flattened(&acting));
    let annihilator: Vec<Matrix> = annihilator.each_row().map(|row| row.reshaped(rank, rank)).collect();
    let ideal = MapFamily::new(space, space, &annihilator);
    let next = |term: &Subgroup| Subgroup::span(space, &ideal.images(&term.spanning_rows()));
    follow_chain(next(&Subgroup::whole(space)), next, image_event, &mut Trace::default()).is_ok()
}
