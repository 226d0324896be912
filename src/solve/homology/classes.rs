//! A list of modules, no two of them isomorphic.

use super::basic::{BasicRing, QuiverModule};
use super::budget::{Budget, splitting_cost};
use crate::algebra::Hom;
use crate::error::Result;
use crate::linalg::{Natural, Subgroup};
use crate::solve::isomorphism::are_isomorphic;
use std::collections::HashMap;
use std::sync::OnceLock;

/// Up to this rank, counting the maps between two modules is quicker than proving that they are not isomorphic.
const COUNTED_RANK: usize = 32;

#[derive(Debug, Default)]
pub struct Classes {
    members: Vec<Member>,
    by_dimension_vector: HashMap<Vec<usize>, Vec<usize>>,
}

#[derive(Debug)]
struct Member {
    module: QuiverModule,
    invariants: OnceLock<Vec<Natural>>,
    /// The order of End.
    endomorphisms: OnceLock<Natural>,
}

impl Member {
    fn new(module: QuiverModule) -> Self {
        Self { module, invariants: OnceLock::new(), endomorphisms: OnceLock::new() }
    }

    /// The orders of the radical, and of the images of the arrows and of their products and sums in pairs.
    fn invariants(&self, ring: &BasicRing) -> &[Natural] {
        self.invariants.get_or_init(|| {
            let QuiverModule { spaces, maps } = &self.module;
            let mut orders: Vec<Natural> = self.module.radical(&ring.quiver).iter().map(Subgroup::order).collect();
            let arrows = ring.quiver.radical().iter().filter(|arrow| !maps[arrow.index].is_zero());
            for last in arrows.clone() {
                let space = &spaces[last.target];
                let map = &maps[last.index];
                orders.extend([last.index.into(), Subgroup::span(space, map).order()]);
                for other in arrows.clone() {
                    if other.target == last.source {
                        orders.push(Subgroup::span(space, &space.apply(&maps[other.index], map)).order());
                    }
                    if other.index < last.index && other.source == last.source && other.target == last.target {
                        orders.push(Subgroup::span(space, &space.reduce(map.sum(&maps[other.index]))).order());
                    }
                }
            }
            orders
        })
    }

    /// `searches` counts the comparisons that the invariants do not settle.
    fn is_isomorphic(&self, ring: &BasicRing, other: &Self, searches: &mut u64) -> Result<bool> {
        if self.module == other.module {
            return Ok(true);
        }
        if self.invariants(ring) != other.invariants(ring) {
            return Ok(false);
        }
        *searches += 1;
        let [left, right] = [self, other].map(|member| member.module.flattened(&ring.quiver));
        // The first search mostly succeeds, and the later ones mostly fail.
        if *searches > 1 && left.rank() <= COUNTED_RANK {
            let endomorphisms = self.endomorphisms.get_or_init(|| Hom::new(&left, &left).order());
            if Hom::new(&left, &right).order() != *endomorphisms {
                return Ok(false);
            }
        }
        are_isomorphic(&left, &right)
    }
}

impl Classes {
    pub fn len(&self) -> usize {
        self.members.len()
    }

    pub fn module(&self, index: usize) -> &QuiverModule {
        &self.members[index].module
    }

    pub fn modules(&self) -> impl Iterator<Item = &QuiverModule> {
        self.members.iter().map(|member| &member.module)
    }

    fn position(
        &self,
        ring: &BasicRing,
        dimensions: &[usize],
        candidate: &Member,
        searches: &mut u64,
    ) -> Result<Option<usize>> {
        for &index in self.by_dimension_vector.get(dimensions).into_iter().flatten() {
            if self.members[index].is_isomorphic(ring, candidate, searches)? {
                return Ok(Some(index));
            }
        }
        Ok(None)
    }

    /// The index of the module's class, if that is in the list.
    pub fn find(&self, ring: &BasicRing, module: QuiverModule) -> Result<Option<usize>> {
        let dimensions = module.dimension_vector(&ring.quiver);
        self.position(ring, &dimensions, &Member::new(module), &mut 0)
    }

    /// The index of the module's class, which is added if it is new.
    pub fn enter(&mut self, ring: &BasicRing, module: QuiverModule) -> Result<usize> {
        self.enter_counting(ring, module, &mut 0)
    }

    /// Enters a module, and pays for comparing it. Many classes can share all invariants, and then that is most of the work.
    pub fn enter_within(&mut self, ring: &BasicRing, module: QuiverModule, budget: &mut Budget) -> Result<()> {
        let cost = splitting_cost(ring, &module) / 2;
        let mut searches = 0;
        self.enter_counting(ring, module, &mut searches)?;
        // The work is done, so a shortfall stops only what comes next.
        budget.spend(cost.saturating_mul(searches));
        Ok(())
    }

    fn enter_counting(&mut self, ring: &BasicRing, module: QuiverModule, searches: &mut u64) -> Result<usize> {
        let dimensions = module.dimension_vector(&ring.quiver);
        let candidate = Member::new(module);
        if let Some(index) = self.position(ring, &dimensions, &candidate, searches)? {
            return Ok(index);
        }
        self.by_dimension_vector.entry(dimensions).or_default().push(self.members.len());
        self.members.push(candidate);
        Ok(self.members.len() - 1)
    }
}
