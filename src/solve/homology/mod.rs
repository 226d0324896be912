//! Homological algebra and Auslander–Reiten theory over a finite ring.
//!
//! A finite ring is an Artin algebra over Z/n, with the character group as its duality. All the work is done over the
//! [`basic`] ring, and what is said of injectives is that of projectives over the opposite ring.

mod basic;
mod budget;
mod classes;
mod classification;
mod dimension;
mod ext;
mod extensions;
mod knitting;
mod resolution;
mod sums;
#[cfg(test)]
mod tests;
mod translate;

pub use classification::{Ending, Indecomposables};
pub use dimension::{Dimension, Endless, Obstacle};
pub use knitting::{Node, Valued};
pub use sums::ModuleList;

use super::RingStructure;
use crate::algebra::{Representation, limits};
use crate::error::Result;
use crate::linalg::{Matrix, Natural};
use crate::monitor::abandon;
use basic::{BasicRing, Morita, QuiverModule};
use budget::Budget;
use ext::Ext;
use num_traits::Pow;
use resolution::Resolution;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

/// So many resolutions are kept, the latest used.
const KEPT_RESOLUTIONS: usize = 16;

/// Which kind of module resolves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Projective,
    Injective,
}

impl Side {
    pub fn adjective(self) -> &'static str {
        if self == Self::Projective { "projective" } else { "injective" }
    }
}

/// The homological algebra of one finite ring, with what has been found so far. Each search that need not end is
/// given so many `steps`.
#[derive(Debug)]
pub struct Homology {
    morita: Morita,
    resolutions: Mutex<Vec<Kept>>,
    indecomposables: OnceLock<Arc<Indecomposables>>,
}

#[derive(Debug)]
struct Kept {
    module: Representation,
    side: Side,
    resolution: Resolution,
}

impl Homology {
    pub fn new(structure: Arc<RingStructure>) -> Self {
        Self { morita: Morita::new(structure), resolutions: Mutex::default(), indecomposables: OnceLock::new() }
    }

    pub fn structure(&self) -> &RingStructure {
        &self.morita.structure
    }

    /// Injectives are the duals of the projectives of the opposite ring.
    fn ring(&self, side: Side) -> &BasicRing {
        match side {
            Side::Projective => &self.morita.basic,
            Side::Injective => self.morita.opposite(),
        }
    }

    /// The module, or its dual, over [`Self::ring`].
    fn condensed(&self, side: Side, module: &Representation) -> QuiverModule {
        let module = self.morita.condense(module).module;
        if side == Side::Projective { module } else { module.dual(&self.morita.basic.quiver) }
    }

    /// The inverse of [`Self::condensed`], up to isomorphism.
    fn expanded(&self, side: Side, module: &QuiverModule) -> Representation {
        match side {
            Side::Projective => self.morita.expand(module),
            Side::Injective => self.morita.expand(&module.dual(&self.ring(side).quiver)),
        }
    }

    /// Runs `work` on the module's resolution, and keeps that for next time.
    fn resolving<T>(&self, side: Side, module: &Representation, work: impl FnOnce(&mut Resolution) -> T) -> T {
        let kept = || self.resolutions.lock().unwrap_or_else(PoisonError::into_inner);
        let known = kept().extract_if(.., |it| it.side == side && it.module == *module).next();
        let mut entry = known.unwrap_or_else(|| {
            let resolution = Resolution::new(self.ring(side), self.condensed(side, module));
            Kept { module: module.clone(), side, resolution }
        });
        let result = work(&mut entry.resolution);
        let mut kept = kept();
        kept.insert(0, entry);
        kept.truncate(KEPT_RESOLUTIONS);
        result
    }

    /// At [i][j], how often simple module j occurs in the top of the radical of projective i.
    pub fn ext_quiver(&self) -> Vec<Vec<usize>> {
        let quiver = &self.morita.basic.quiver;
        let mut arrows = vec![vec![0; quiver.vertices.len()]; quiver.vertices.len()];
        quiver.radical().iter().for_each(|arrow| arrows[arrow.source][arrow.target] += 1);
        arrows
    }

    /// How often each simple module occurs in the top, or on the injective side in the socle.
    pub fn top(&self, side: Side, module: &Representation) -> Vec<usize> {
        self.condensed(side, module).top(&self.ring(side).quiver)
    }

    /// The sum of so many of each indecomposable projective, or injective.
    pub fn sum(&self, side: Side, counts: &[usize]) -> Representation {
        let structure = self.structure();
        let mut parts = Vec::new();
        for (simple, &count) in counts.iter().enumerate().filter(|(_, count)| **count > 0) {
            let part =
                if side == Side::Projective { structure.projective(simple) } else { structure.injective(simple) };
            parts.extend(std::iter::repeat_n(part, count));
        }
        let regular = structure.regular();
        let rank: usize = parts.iter().map(|part| part.rank()).sum();
        if let Err(error) = limits::module_rank(&rank.into(), regular.actions().len(), regular.group().modulus()) {
            abandon(error);
        }
        Representation::direct_sum(regular.actions().len(), &parts)
    }

    /// The order of [`Self::sum`].
    pub fn order_of_sum(&self, side: Side, counts: &[usize]) -> Natural {
        let ring = self.ring(side);
        let mut order = Natural::from(1u8);
        for (from, &count) in counts.iter().enumerate().filter(|(_, count)| **count > 0) {
            for (to, simple) in self.structure().simples().iter().enumerate() {
                order *= Pow::pow(ring.between(from, to).order(), count * simple.copies);
            }
        }
        order
    }

    /// The kernel of the cover, or the cokernel of the hull, taken so many times.
    pub fn syzygy(&self, side: Side, module: &Representation, degree: usize, steps: u64) -> Result<Representation> {
        if degree == 0 {
            return Ok(module.clone());
        }
        let ring = self.ring(side);
        let mut budget = Budget::new(steps);
        let syzygy = self.resolving(side, module, |resolution| {
            resolution.reach(ring, degree, &mut budget)?;
            if !budget.spend(resolution.cost_of_map(ring, degree) / 2) {
                let generators: usize = resolution.counts(degree).iter().sum();
                return Err(
                    budget.exhausted(&format!("this module has {generators} generators"), "ask for a lower degree")
                );
            }
            Ok(resolution.map(ring, degree).image(ring))
        })?;
        Ok(self.expanded(side, &syzygy))
    }

    /// How often each projective, or injective, occurs in each term of the minimal resolution up to a degree.
    pub fn resolution(
        &self,
        side: Side,
        module: &Representation,
        degree: usize,
        steps: u64,
    ) -> Result<Vec<Vec<usize>>> {
        self.resolving(side, module, |resolution| {
            resolution.reach(self.ring(side), degree, &mut Budget::new(steps))?;
            Ok((0..=degree).map(|degree| resolution.counts(degree).to_vec()).collect())
        })
    }

    /// The map P_degree → P_(degree − 1), for a degree above 0. Row s of matrix t is an element x of the table: the
    /// generator of summand s of the source goes to the sum over t of x times the generator of summand t.
    pub fn differential(&self, module: &Representation, degree: usize, steps: u64) -> Result<Vec<Matrix>> {
        let ring = &self.morita.basic;
        let map = self.resolving(Side::Projective, module, |resolution| {
            resolution.reach(ring, degree, &mut Budget::new(steps)).map(|()| resolution.map(ring, degree))
        })?;
        let mut columns = vec![self.structure().regular().group().zeros(0); map.target.iter().sum()];
        for (vertex, images) in map.images.iter().enumerate() {
            let mut column = 0;
            for run in ring.runs(&map.target, vertex) {
                for start in (0..run.copies).map(|copy| run.start + copy * run.size) {
                    let entries = images.column_range(start..start + run.size);
                    columns[column].append(&self.morita.in_table(run.projective, vertex, &entries));
                    column += 1;
                }
            }
        }
        Ok(columns)
    }

    /// Ext^degree(source, target), with the action of the first `central` generators of the ring, which are central.
    pub fn ext(
        &self,
        source: &Representation,
        target: &Representation,
        degree: usize,
        central: usize,
        steps: u64,
    ) -> Result<Representation> {
        let condensed = self.morita.condense(target);
        let ext = self.resolving(Side::Projective, source, |resolution| {
            Ext::new(&self.morita.basic, resolution, &condensed.module, degree, &mut Budget::new(steps))
        })?;
        let actions = target.actions()[..central].iter().map(|action| ext.induced(&condensed.restricted(action)));
        Ok(Representation::new(ext.group().clone(), actions.collect()))
    }

    /// Tor_degree(right, left), where `right` is over the opposite ring. Its characters are Ext(left, D right).
    pub fn tor(
        &self,
        right: &Representation,
        left: &Representation,
        degree: usize,
        central: usize,
        steps: u64,
    ) -> Result<Representation> {
        Ok(self.ext(left, &right.dual(), degree, central, steps)?.dual())
    }

    /// The projective or injective dimension.
    pub fn dimension(&self, side: Side, module: &Representation, steps: u64) -> Result<Dimension> {
        let what = &format!("{} dimension", side.adjective());
        let modules = [self.condensed(side, module)];
        dimension::projective_dimension(self.ring(side), &modules, &self.closed(side), what, &mut Budget::new(steps))
    }

    /// The largest projective dimension of a simple module.
    pub fn global_dimension(&self, steps: u64) -> Result<Dimension> {
        let ring = &self.morita.basic;
        let simples: Vec<QuiverModule> = (0..ring.vertex_count()).map(|vertex| ring.simple(vertex)).collect();
        let closed = self.closed(Side::Projective);
        dimension::projective_dimension(ring, &simples, &closed, "global dimension", &mut Budget::new(steps))
    }

    /// For each vertex, whether every simple module of its block on the other side lies in the ring's socle there.
    fn closed(&self, side: Side) -> Vec<bool> {
        let other = self.ring(if side == Side::Projective { Side::Injective } else { Side::Projective });
        let mut embeds = vec![false; other.vertex_count()];
        for projective in &other.projectives {
            let socle = projective.module.dual(&other.quiver).top(&self.ring(side).quiver);
            embeds.iter_mut().zip(socle).for_each(|(embeds, count)| *embeds |= count > 0);
        }
        let mut closed = vec![false; embeds.len()];
        for block in self.structure().blocks().iter().filter(|block| block.iter().all(|&vertex| embeds[vertex])) {
            block.iter().for_each(|&vertex| closed[vertex] = true);
        }
        closed
    }
}
