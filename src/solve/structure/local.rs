//! The proof that a module is indecomposable: its endomorphism ring is local.

use super::meataxe::some_factor;
use crate::algebra::{Hom, Representation};
use crate::linalg::{AbelianGroup, Matrix, Natural, Random, Solutions, Subgroup, inverse};
use crate::monitor;
use crate::solve::map_family::MapFamily;

/// Whether E = `end` is local, for a module M whose `exponent` is a power of a prime p. `reduce` takes a map to M/pM.
pub fn is_local(end: &Hom, exponent: &Natural, space: &AbelianGroup, reduce: impl Fn(&Matrix) -> Matrix) -> bool {
    monitor::stage("proving a summand indecomposable");
    if end.order() == *exponent {
        return true;
    }
    let acting = Representation::new(
        space.clone(),
        end.generators().map(|map| reduce(&map)).filter(|map| !map.is_zero()).collect(),
    );
    radical_if_local(&[acting]).is_some()
}

/// The combinations of some additive generators of a ring E that span its radical, if E is local. They are given by
/// their actions on vector spaces other than 0, and what kills all of those is nilpotent.
///
/// Let S be a simple E-module, and J its annihilator. E/J is a field just when it has as many elements as S, and then
/// E is local just when J is nilpotent.
pub fn radical_if_local(spaces: &[Representation]) -> Option<Matrix> {
    let flattened = |module: &Representation| {
        let actions = module.actions().iter().map(|action| action.clone().flattened());
        Matrix::stack(module.group().modulus(), module.rank().pow(2), actions)
    };
    let simple = some_factor(spaces.iter().min_by_key(|space| space.rank())?);
    let annihilator = Solutions::of(flattened(&simple).transpose()).basis();
    let is_field = simple.actions().len() - annihilator.rows() == simple.rank();
    let is_nilpotent =
        |space: &Representation| span_is_nilpotent(space.group(), &annihilator.product(&flattened(space)));
    (is_field && spaces.iter().all(is_nilpotent)).then_some(annihilator)
}

/// Whether every long product of some matrices is 0. Each row is one of them, flattened.
///
/// A few combinations give a chain of subspaces. If it stops above 0 the answer is no. If not, it gives a basis on
/// which all the matrices should be strictly triangular, and if they are not, more combinations are needed.
fn span_is_nilpotent(space: &AbelianGroup, span: &Matrix) -> bool {
    let (field, rank, mut random) = (space.modulus(), space.rank(), Random::new(0));
    let matrices = |rows: &Matrix| rows.each_row().map(|row| row.reshaped(rank, rank)).collect::<Vec<Matrix>>();
    let mut count = 3;
    loop {
        let few = MapFamily::new(
            space,
            space,
            &matrices(&Matrix::random(field, count, span.rows(), &mut random).product(span)),
        );
        let mut chain = vec![space.identity()];
        while let Some(term) = chain.last().filter(|term| term.rows() > 0) {
            let next = Subgroup::span(space, &few.images(term)).spanning_rows();
            if next.rows() == term.rows() {
                return false;
            }
            chain.push(next);
        }
        let (mut reached, mut basis) = (Subgroup::zero(space), space.zeros(0));
        chain.iter().rev().for_each(|term| basis.append(&term.select_rows(&reached.insert(term))));
        let back = inverse(space, space, &basis).expect("the chain ends in the whole space");
        let lowers = |matrix: &Matrix| {
            let conjugate = basis.product(matrix).product(&back);
            (0..rank).all(|row| conjugate.first_nonzero(row, row).is_none())
        };
        if matrices(span).iter().all(lowers) {
            return true;
        }
        count *= 2;
    }
}
