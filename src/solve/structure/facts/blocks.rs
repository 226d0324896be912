//! The blocks of a ring, from the primitive idempotents of its centre.

use crate::error::Result;
use crate::linalg::{Matrix, Solver, Subgroup};
use crate::solve::{RingStructure, decompose, ensure};

/// A two-sided ideal that is a direct summand of the ring, and has no smaller one.
#[derive(Clone, Debug)]
pub struct Block {
    /// Its identity, as a row of the table.
    pub idempotent: Matrix,
    pub ideal: Subgroup,
    /// The simple modules that it does not kill, in rising order.
    pub simples: Vec<usize>,
}

/// The blocks, in the order of their first simple modules.
pub fn blocks(structure: &RingStructure) -> Result<Vec<Block>> {
    let centre = structure.ring().central_table()?;
    let small = centre.regular.group();
    let group = structure.regular().group();
    // The centre is the direct sum of its local rings, and 1 the sum of their identities.
    let parts = decompose(&centre.regular)?;
    let spans = Matrix::stack(small.modulus(), small.rank(), parts.iter().map(|part| &part.summand.inclusion));
    let coefficients = Solver::new(small, &spans).solve(&centre.one).expect("the parts span the centre");
    let mut start = 0;
    let mut blocks = Vec::new();
    for part in &parts {
        let end = start + part.summand.inclusion.rows();
        let central = small.apply(&coefficients.column_range(start..end), &part.summand.inclusion);
        let idempotent = group.apply(&central, &centre.inclusion);
        start = end;
        ensure(structure.product(&idempotent, &idempotent) == idempotent, "a block has an identity")?;
        let ideal = structure.regular().spin(&idempotent);
        let simples = structure.simples().iter().enumerate();
        let simples =
            simples.filter(|(_, simple)| ideal.contains(&simple.idempotent)).map(|(index, _)| index).collect();
        blocks.push(Block { idempotent, ideal, simples });
    }
    blocks.sort_by_key(|block| block.simples.first().copied());
    Ok(blocks)
}
