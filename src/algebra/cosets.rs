//! Quotients that keep the first coordinates, which are the shortest words, and eliminate the last.

use super::{QuotientModule, Representation};
use crate::linalg::{AbelianGroup, Matrix, Subgroup};

/// The cosets of a subgroup.
#[derive(Clone, Debug)]
pub struct Cosets {
    /// The subgroup with its coordinates backwards, since elimination goes from the left.
    mirrored: Subgroup,
}

fn backwards(count: usize) -> Vec<usize> {
    (0..count).rev().collect()
}

fn mirror(vectors: &Matrix) -> Matrix {
    vectors.select_columns(&backwards(vectors.columns()))
}

fn mirror_group(group: &AbelianGroup) -> AbelianGroup {
    AbelianGroup::new(group.orders().iter().rev().cloned().collect())
}

impl Cosets {
    pub fn new(subgroup: &Subgroup) -> Self {
        Self { mirrored: Subgroup::span(&mirror_group(subgroup.ambient()), &mirror(&subgroup.spanning_rows())) }
    }

    /// For each row, the member of its coset whose last coordinates are least.
    pub fn shortest(&self, vectors: &Matrix) -> Matrix {
        mirror(&self.mirrored.reduce(&mirror(vectors)))
    }

    /// Canonical generators of the subgroup, the shortest first.
    pub fn generators(&self) -> Matrix {
        let generators = mirror(&self.mirrored.generators());
        generators.select_rows(&backwards(generators.rows()))
    }

    /// The quotient of a module, where the subgroup is a submodule.
    pub fn quotient(&self, module: &Representation) -> QuotientModule {
        if self.mirrored.is_zero() {
            let identity = module.group().identity();
            return QuotientModule { module: module.clone(), projection: identity.clone(), section: identity };
        }
        let quotient = self.mirrored.quotient();
        let turn = |map: &Matrix| mirror(map).select_rows(&backwards(map.rows()));
        let (projection, section) = (turn(&quotient.projection), turn(&quotient.section));
        let module = module.transported(mirror_group(&quotient.group), &section, &projection);
        QuotientModule { module, projection, section }
    }
}
