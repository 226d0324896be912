//! A list of modules, no two of them isomorphic.

use super::basic::{BasicRing, QuiverModule};
use crate::error::Result;
use crate::linalg::{Natural, Subgroup};
use crate::solve::{Method, Trace, Verdict, isomorphism};
use std::collections::HashMap;
use std::sync::OnceLock;

#[derive(Debug, Default)]
pub struct Classes {
    members: Vec<Member>,
    by_dimension_vector: HashMap<Vec<usize>, Vec<usize>>,
}

#[derive(Debug)]
struct Member {
    module: QuiverModule,
    invariants: OnceLock<Vec<Natural>>,
}

impl Member {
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

    fn is_isomorphic(&self, ring: &BasicRing, other: &Self) -> Result<bool> {
        if self.module == other.module {
            return Ok(true);
        }
        if self.invariants(ring) != other.invariants(ring) {
            return Ok(false);
        }
        let [left, right] = [self, other].map(|member| member.module.flattened(&ring.quiver));
        Ok(matches!(isomorphism(&left, &right, Method::Auto, &mut Trace::default())?, Verdict::Isomorphic(_)))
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

    fn position(&self, ring: &BasicRing, dimensions: &[usize], candidate: &Member) -> Result<Option<usize>> {
        for &index in self.by_dimension_vector.get(dimensions).into_iter().flatten() {
            if self.members[index].is_isomorphic(ring, candidate)? {
                return Ok(Some(index));
            }
        }
        Ok(None)
    }

    /// The index of the module's class, if that is in the list.
    pub fn find(&self, ring: &BasicRing, module: QuiverModule) -> Result<Option<usize>> {
        self.position(ring, &module.dimension_vector(&ring.quiver), &Member { module, invariants: OnceLock::new() })
    }

    /// The index of the module's class, which is added if it is new.
    pub fn enter(&mut self, ring: &BasicRing, module: QuiverModule) -> Result<usize> {
        let dimensions = module.dimension_vector(&ring.quiver);
        let candidate = Member { module, invariants: OnceLock::new() };
        if let Some(index) = self.position(ring, &dimensions, &candidate)? {
            return Ok(index);
        }
        self.by_dimension_vector.entry(dimensions).or_default().push(self.members.len());
        self.members.push(candidate);
        Ok(self.members.len() - 1)
    }
}
