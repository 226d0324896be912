//! The simple modules of a ring with their projective covers, and the test for projectivity.

use super::radical::{learn, multiplicities, top_parts};
use super::{Catalogue, Multiplicity, decompose};
use crate::algebra::Representation;
use crate::error::Result;
use crate::linalg::Natural;
use num_traits::Pow;

/// An indecomposable summand of the ring, whose top is the simple module with this index in the catalogue.
#[derive(Clone, Debug)]
pub struct ProjectiveCover {
    pub simple: usize,
    pub module: Representation,
    /// How many summands of the ring are isomorphic to it.
    pub copies: usize,
}

/// A module is projective just when it is as large as the projective cover of its top.
#[derive(Clone, Debug)]
pub struct ProjectivityTest {
    pub is_projective: bool,
    pub top: Vec<Multiplicity>,
    pub cover_order: Natural,
}

/// One cover for each simple module of the ring with this regular module, in the order of their labels.
pub fn projective_covers(regular: &Representation, catalogue: &mut Catalogue) -> Result<Vec<ProjectiveCover>> {
    learn(regular, catalogue)?;
    let parts = decompose(regular)?;
    let cover = |class: &[super::Part]| {
        let module = class[0].summand.module.clone();
        ProjectiveCover { simple: top_parts(&module, catalogue)[0].simple, module, copies: class.len() }
    };
    let mut covers: Vec<ProjectiveCover> = parts.chunk_by(|a, b| a.class == b.class).map(cover).collect();
    covers.sort_by_key(|cover| (catalogue.simples()[cover.simple].module.rank(), cover.simple));
    Ok(covers)
}

pub fn projectivity(
    regular: &Representation,
    module: &Representation,
    catalogue: &mut Catalogue,
) -> Result<ProjectivityTest> {
    let covers = projective_covers(regular, catalogue)?;
    let top = multiplicities(&top_parts(module, catalogue), catalogue);
    let copies = |simple: usize| top.iter().find(|factor| factor.simple == simple).map_or(0, |factor| factor.count);
    let cover_order: Natural =
        covers.iter().map(|cover| Pow::pow(cover.module.order(), copies(cover.simple))).product();
    Ok(ProjectivityTest { is_projective: cover_order == module.order(), top, cover_order })
}
