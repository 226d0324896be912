//! The proof that a module is indecomposable: its endomorphism ring is local.

use super::meataxe::some_factor;
use crate::algebra::{Hom, Representation};
use crate::linalg::{AbelianGroup, Matrix, Natural, Random, Solutions, Subgroup, inverse};
use crate::monitor;
use crate::solve::map_family::MapFamily;

/// Whether E = `end` is local, for a module M whose `exponent` is a power of a prime p. `reduce` takes a map to M/pM.
///
/// Let S be a simple E-module, and J its annihilator. E/J is a field just when it has as many elements as S, and then
/// E is local just when J is nilpotent, which shows on M/pM.
pub fn is_local(end: &Hom, exponent: &Natural, space: &AbelianGroup, reduce: impl Fn(&Matrix) -> Matrix) -> bool {
    monitor::stage("proving a summand indecomposable");
    if end.order() == *exponent {
        return true;
    }
    let field = space.modulus();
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
    span_is_nilpotent(space, &annihilator)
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
