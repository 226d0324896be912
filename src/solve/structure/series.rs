//! The terms of the radical and the socle series.

use super::{Catalogue, radical, socle};
use crate::algebra::Representation;
use crate::error::Result;
use crate::linalg::Subgroup;

/// rad^k M, where rad^0 M = M.
pub fn radical_term(module: &Representation, depth: usize, catalogue: &mut Catalogue) -> Result<Subgroup> {
    let group = module.group();
    let mut term = Subgroup::whole(group);
    for step in 0..depth {
        if term.is_zero() {
            break;
        }
        term = if step == 0 { radical(module, catalogue)? } else { radical_of(module, &term, catalogue)? };
    }
    Ok(term)
}

/// The radical of a submodule, in the module.
pub(super) fn radical_of(module: &Representation, submodule: &Subgroup, catalogue: &mut Catalogue) -> Result<Subgroup> {
    let inner = module.submodule(submodule);
    let rows = radical(&inner.module, catalogue)?.spanning_rows();
    Ok(Subgroup::span(module.group(), &module.group().apply(&rows, &inner.inclusion)))
}

/// soc^k M, where soc^0 M = 0 and soc^(k+1) M/soc^k M is the socle of M/soc^k M.
pub fn socle_term(module: &Representation, depth: usize, catalogue: &mut Catalogue) -> Result<Subgroup> {
    let group = module.group();
    let mut term = Subgroup::zero(group);
    for step in 0..depth {
        if term.is_whole() {
            break;
        }
        if step == 0 {
            term = socle(module, catalogue)?;
        } else {
            let quotient = module.quotient(&term);
            term.insert(&group.apply(&socle(&quotient.module, catalogue)?.spanning_rows(), &quotient.section));
        }
    }
    Ok(term)
}
