//! Ext as the cohomology of Hom(P, N), and the extension that a class in degree 1 stands for.

use super::basic::{BasicRing, Formula, ProjectiveSum, QuiverModule};
use super::budget::{Budget, elimination_cost};
use super::resolution::Resolution;
use crate::error::Result;
use crate::linalg::{AbelianGroup, Basis, Matrix, Quotient, Subgroup, kernel};
use crate::monitor;
use crate::solve::ensure;

/// Ext^n(M, N): the maps P_n → N that vanish on P_(n+1), modulo those that come from P_(n−1).
pub struct Ext<'a> {
    target: &'a QuiverModule,
    /// The projectives of P_n.
    counts: Vec<usize>,
    cochains: AbelianGroup,
    /// None where both differentials are 0.
    subquotient: Option<Subquotient>,
}

struct Subquotient {
    cocycles: Subgroup,
    basis: Basis,
    quotient: Quotient,
}

/// 0 → N → E → M → 0, with its maps at each vertex.
pub struct Extension {
    pub middle: QuiverModule,
    pub injection: Vec<Matrix>,
    pub surjection: Vec<Matrix>,
}

impl<'a> Ext<'a> {
    pub fn new(
        ring: &BasicRing,
        resolution: &mut Resolution,
        target: &'a QuiverModule,
        degree: usize,
        budget: &mut Budget,
    ) -> Result<Self> {
        resolution.reach(ring, degree, budget)?;
        let counts = resolution.counts(degree).to_vec();
        let cochains = target.maps_from(&counts);
        // The maps of a minimal resolution have their entries in the radical.
        if cochains.is_zero() || target.is_semisimple(&ring.quiver) {
            return Ok(Self { target, counts, cochains, subquotient: None });
        }
        resolution.reach(ring, degree + 1, budget)?;
        monitor::stage("finding cocycles");
        let next = target.maps_from(resolution.counts(degree + 1));
        if !budget.spend(elimination_cost(&cochains, cochains.rank(), cochains.rank() + next.rank())) {
            let found = format!("the cochains of degree {degree} have {} additive generators", cochains.rank());
            return Err(budget.exhausted(&found, "ask for a lower degree"));
        }
        let differential = |degree, into| Formula::new(ring, &resolution.map(ring, degree)).matrix(ring, target, into);
        let outgoing = differential(degree + 1, &next);
        let incoming = if degree == 0 { cochains.zeros(0) } else { differential(degree, &cochains) };
        ensure(next.apply(&incoming, &outgoing).is_zero(), "coboundaries are cocycles")?;
        let cocycles = if next.is_zero() { Subgroup::whole(&cochains) } else { kernel(&cochains, &next, &outgoing) };
        let basis = cocycles.basis();
        let quotient = Subgroup::span(&basis.group, &cocycles.coordinates(&basis, &incoming)).quotient();
        Ok(Self { target, counts, cochains, subquotient: Some(Subquotient { cocycles, basis, quotient }) })
    }

    pub fn group(&self) -> &AbelianGroup {
        self.subquotient.as_ref().map_or(&self.cochains, |it| &it.quotient.group)
    }

    /// A cocycle for each of some classes.
    fn cocycles(&self, classes: &Matrix) -> Matrix {
        let Some(Subquotient { basis, quotient, .. }) = &self.subquotient else { return classes.clone() };
        self.cochains.apply(&basis.group.apply(classes, &quotient.section), &basis.inclusion)
    }

    /// The matrix by which an endomorphism of N acts.
    pub fn induced(&self, endomorphism: &[Matrix]) -> Matrix {
        if self.group().rank() == 0 {
            return self.group().zeros(0);
        }
        let on_cochains = self.target.repeated(&self.counts, endomorphism);
        let Some(Subquotient { cocycles, basis, quotient }) = &self.subquotient else { return on_cochains };
        let images = self.cochains.apply(&self.cocycles(&quotient.group.identity()), &on_cochains);
        quotient.group.apply(&cocycles.coordinates(basis, &images), &quotient.projection)
    }

    /// The extension of a class in degree 1: N ⊕ P0 modulo the (φ(x), −d(x)), for the x in P1 and a cocycle φ.
    pub fn extension(&self, ring: &BasicRing, resolution: &Resolution, class: &Matrix) -> Result<Extension> {
        let quiver = &ring.quiver;
        let presentation = resolution.map(ring, 1);
        let sum =
            QuiverModule::direct_sum(quiver, &[self.target, &ProjectiveSum::new(ring, &presentation.target).module()]);
        let cocycle = self.cocycles(class);
        let mut relations = Vec::new();
        for (vertex, start) in self.target.starts(&self.counts).into_iter().enumerate() {
            let rank = self.target.spaces[vertex].rank();
            let count = self.counts[vertex];
            let values = cocycle.column_range(start..start + count * rank).reshaped(count, rank);
            let space = &sum.spaces[vertex];
            let boundaries = presentation.images[vertex].clone().negated();
            relations.push(space.reduce(Matrix::side_by_side(space.modulus(), count, &[values, boundaries])));
        }
        let factor = QuiverModule::quotient(quiver, &sum, &ring.spin(&sum, &relations));
        let source = resolution.module();
        let cover = ring.extend(source, resolution.generators());
        let mut extension = Extension { middle: factor.module, injection: Vec::new(), surjection: Vec::new() };
        for (vertex, Quotient { projection, section, .. }) in factor.quotients.iter().enumerate() {
            let rank = self.target.spaces[vertex].rank();
            extension.injection.push(projection.row_range(0..rank));
            let lifted = section.column_range(rank..section.columns());
            extension.surjection.push(source.spaces[vertex].apply(&lifted, &cover[vertex]));
        }
        ensure(extension.is_exact(ring, self.target, source), "the extension is exact")?;
        Ok(extension)
    }
}

impl Extension {
    /// The maps are homomorphisms whose product is 0, one to one and onto, and the orders multiply.
    fn is_exact(&self, ring: &BasicRing, start: &QuiverModule, end: &QuiverModule) -> bool {
        let is_exact_at = |vertex: usize| {
            let [start, middle, end] = [start, &self.middle, end].map(|module| &module.spaces[vertex]);
            middle.order() == start.order() * end.order()
                && end.apply(&self.injection[vertex], &self.surjection[vertex]).is_zero()
                && Subgroup::span(middle, &self.injection[vertex]).order() == start.order()
                && Subgroup::span(end, &self.surjection[vertex]).is_whole()
        };
        start.is_homomorphism(&ring.quiver, &self.middle, &self.injection)
            && self.middle.is_homomorphism(&ring.quiver, end, &self.surjection)
            && (0..ring.vertex_count()).all(is_exact_at)
    }
}
