//! The numbers of units and of idempotents, by formula.

use super::outline::{MatrixFactor, Structures, hom_exponents, infinite_ring, matrix_factors};
use crate::algebra::{Order, Ring, limits};
use crate::error::{Error, Result};
use crate::linalg::Natural;
use crate::monitor::checkpoint;
use crate::solve::structure::ring::linked_classes;
use num_traits::{One, Pow};
use std::collections::BTreeMap;

/// The most partial sums that the count of idempotents keeps at once.
const MOST_SUMS: usize = 200_000;

/// The order of a ring for which the counts can be written out.
pub fn written_order(ring: &Ring) -> Result<Natural> {
    match ring.order()? {
        Order::Finite(order) => Ok(order),
        Order::Vast(_) => Err(Error::Limit(format!(
            "the order of this ring passes the limit of {} bits for an integer",
            limits::INTEGER_BITS
        ))),
        Order::Infinite => Err(infinite_ring(ring)),
    }
}

/// The size, which the order of the ring bounds.
fn size(factor: &MatrixFactor) -> usize {
    usize::try_from(&factor.size).expect("the ring's order was written out")
}

/// An element is a unit just when it is one modulo the radical. So there are |rad R|·∏|GL(n, q)|, which is
/// |R|·∏∏(1 − q^−i), for i from 1 to n.
pub fn unit_count(ring: &Ring, structures: Structures) -> Result<Natural> {
    let mut count = written_order(ring)?;
    for factor in matrix_factors(ring, structures)? {
        let field = factor.field_order();
        let size = size(&factor);
        count /= Pow::pow(&field, size * (size + 1) / 2);
        for exponent in 1..=size {
            checkpoint();
            count *= Pow::pow(&field, exponent) - 1u8;
        }
    }
    Ok(count)
}

/// An idempotent of R/rad R has a rank a_i in each factor. With f = 1 − e, it has |e·J·f|·|f·J·e| lifts e, where J is
/// the radical. The sum over all ranks is taken block by block.
pub fn idempotent_count(ring: &Ring, structures: Structures) -> Result<Natural> {
    written_order(ring)?;
    let factors = matrix_factors(ring, structures)?;
    let exponents = hom_exponents(ring, structures)?;
    linked_classes(&exponents).iter().map(|block| count_in_block(block, &factors, &exponents)).product()
}

/// Chooses the ranks one factor at a time. With w_ij the exponent of |Hom(P_i, P_j)|·|Hom(P_j, P_i)|, the later factors
/// need only each Σ w_ij·a_i over the earlier ones, so choices that agree in those are summed at once.
fn count_in_block(block: &[usize], factors: &[MatrixFactor], exponents: &[Vec<Natural>]) -> Result<Natural> {
    let link = |i: usize, j: usize| &exponents[i][j] + &exponents[j][i];
    let mut sums = BTreeMap::from([(vec![Natural::ZERO; block.len()], Natural::one())]);
    for (position, &index) in block.iter().enumerate() {
        let factor = &factors[index];
        let size = size(factor);
        let full: Natural =
            block[..position].iter().map(|&earlier| link(earlier, index) * &factors[earlier].size).sum();
        let subspaces = gaussian_binomials(size, &factor.field_order());
        let mut next: BTreeMap<Vec<Natural>, Natural> = BTreeMap::new();
        for (weights, sum) in &sums {
            for (rank, subspaces) in subspaces.iter().enumerate() {
                checkpoint();
                let corank = size - rank;
                // A subspace has q^(rank·corank) complements, and the rest of the exponent counts lifts.
                let own = (link(index, index) - factor.degree) * rank * corank;
                let exponent = own + &weights[0] * corank + (&full - &weights[0]) * rank;
                let later = block[position + 1..].iter().zip(&weights[1..]);
                let weights = later.map(|(&later, weight)| weight + link(index, later) * rank).collect();
                *next.entry(weights).or_default() += sum * subspaces * Pow::pow(&factor.prime, &exponent);
            }
            if next.len() > MOST_SUMS {
                return Err(Error::Limit(format!(
                    "counting the idempotents of this ring needs more than the limit of {MOST_SUMS} partial sums"
                )));
            }
        }
        sums = next;
    }
    Ok(sums.into_values().sum())
}

/// The number of subspaces of each dimension, in a space of this dimension over a field of this order.
fn gaussian_binomials(dimension: usize, field: &Natural) -> Vec<Natural> {
    let mut counts = vec![Natural::one()];
    for rank in 0..dimension {
        checkpoint();
        counts.push(&counts[rank] * (Pow::pow(field, dimension - rank) - 1u8) / (Pow::pow(field, rank + 1) - 1u8));
    }
    counts
}
