//! Random homomorphisms, for the price of only as many relations as it takes to get them.

use super::Hom;
use super::seeds::{Seeds, choose_seeds, choose_seeds_quickly};
use super::system::System;
use crate::algebra::action::Representation;
use crate::linalg::{AbelianGroup, Matrix, Random};
use crate::monitor;
use num_integer::Integer;
use std::sync::OnceLock;

/// Draws homomorphisms from a fixed seed. Each draw is checked by matrix products.
#[derive(Debug)]
pub struct HomSampler {
    source: AbelianGroup,
    target: AbelianGroup,
    /// Whether the system is for the transposes, from the dual of the target to the dual of the source.
    transposed: bool,
    /// Where the system's target is only the part that its source's exponent kills: the inclusion of that part.
    inclusion: Option<Matrix>,
    system: System,
    random: Random,
}

impl HomSampler {
    pub fn new(source: &Representation, target: &Representation) -> Self {
        Self::seeded(source, target, 0)
    }

    /// Samplers with different seeds draw independently.
    pub fn seeded(source: &Representation, target: &Representation, seed: u64) -> Self {
        // The smaller side needs fewer seeds and fewer words.
        let (transposed, mut random) = (2 * target.rank() < source.rank(), Random::new(seed));
        let sampler = Self::build(source, target, transposed, |from, to| choose_seeds(from, to, &mut random));
        Self { random, ..sampler }
    }

    /// A sampler between modules on isomorphic groups, unless its search for seeds drags on and is called off.
    pub fn quick(source: &Representation, target: &Representation, call_off: &dyn Fn() -> bool) -> Option<Self> {
        monitor::stage("finding homomorphisms");
        let seeds = choose_seeds_quickly(source, target, call_off, &mut Random::new(0))?;
        Some(Self::build(source, target, false, |_, _| seeds))
    }

    /// The sampler whose seeds are these generators of the source.
    pub fn on_generators(source: &Representation, target: &Representation, generators: &Matrix) -> Self {
        Self::build(source, target, false, |from, to| Seeds::given(from, to, generators))
    }

    fn build(
        source: &Representation,
        target: &Representation,
        transposed: bool,
        seeds: impl FnOnce(&Representation, &Representation) -> Seeds,
    ) -> Self {
        monitor::stage("finding homomorphisms");
        let (from, mut to) = if transposed { (target.dual(), source.dual()) } else { (source.clone(), target.clone()) };
        let mut inclusion = None;
        if !from.group().exponent().is_multiple_of(to.group().exponent()) {
            let torsion = to.submodule(&to.torsion(from.group().exponent()));
            (to, inclusion) = (torsion.module, Some(torsion.inclusion));
        }
        let (system, random) = (System::new(seeds(&from, &to), &to), Random::new(1));
        Self { source: source.group().clone(), target: target.group().clone(), transposed, inclusion, system, random }
    }

    pub(super) fn system(&self) -> &System {
        &self.system
    }

    pub(super) fn groups(&self) -> (&AbelianGroup, &AbelianGroup) {
        (&self.source, &self.target)
    }

    /// The rank of the group of candidates, which holds Hom.
    pub fn candidate_rank(&self) -> usize {
        self.system.solutions().group().rank()
    }

    /// About how many matrix products the first draw will cost in relations, if that is above `bar`.
    pub fn cost_above(&mut self, bar: usize) -> Option<usize> {
        let cost = Some(self.system.relation_cost()).filter(|&cost| cost > bar)?;
        let candidate = self.candidates(1);
        self.system.expand_checked(&candidate).is_none().then_some(cost)
    }

    fn candidates(&mut self, count: usize) -> Matrix {
        let solutions = self.system.solutions();
        let draws = std::iter::repeat_with(|| solutions.group().random_elements(count, &mut self.random));
        let elements = draws.take(8).find(|elements| !elements.is_zero());
        solutions.at(&elements.unwrap_or_else(|| solutions.group().zeros(count)))
    }

    /// A matrix that is not checked. Once a draw has succeeded it is most likely a homomorphism.
    pub fn guess(&mut self) -> Matrix {
        let candidate = self.candidates(1);
        self.maps(&self.system.expand(&candidate), 1).remove(0)
    }

    /// One map, which is seldom 0 unless all are.
    pub fn draw(&mut self) -> Matrix {
        self.draw_many(1).remove(0)
    }

    pub fn draw_many(&mut self, count: usize) -> Vec<Matrix> {
        let mut maps = Vec::new();
        while maps.len() < count {
            let batch = self.system.batch_size().min(count - maps.len());
            let candidates = self.candidates(batch);
            match self.system.expand_checked(&candidates) {
                Some(expanded) => maps.extend(self.maps(&expanded, batch)),
                None => self.system.impose_relations(&mut self.random),
            }
        }
        maps
    }

    /// Imposes relations until every candidate is proved a homomorphism.
    pub fn complete(mut self) -> Hom {
        loop {
            // Draws find most of the missing relations, at a fraction of the cost of a full test.
            self.draw_many(2);
            let spanned = self.system.is_spanned_by_composites(&mut self.random);
            let (system, solutions) = (&self.system, self.system.solutions());
            let passes = |elements: Matrix| system.expand_checked(&solutions.at(&elements)).is_some();
            if spanned || system.generators_in_batches(solutions.group()).all(passes) {
                return Hom { sampler: self, basis: OnceLock::new(), readable: OnceLock::new(), restricted: None };
            }
            self.system.impose_relations(&mut self.random);
        }
    }

    /// The system's maps, which stand side by side, as maps from the source to the target.
    pub(super) fn maps(&self, expanded: &Matrix, count: usize) -> Vec<Matrix> {
        let width = expanded.columns().checked_div(count).unwrap_or(0);
        let to = if self.transposed { &self.source } else { &self.target };
        let restore = |index: usize| {
            let map = expanded.column_range(index * width..(index + 1) * width);
            let map = match &self.inclusion {
                Some(inclusion) => to.apply(&map, inclusion),
                None => map,
            };
            if self.transposed { self.target.dual_map(&self.source, &map) } else { map }
        };
        (0..count).map(restore).collect()
    }
}
