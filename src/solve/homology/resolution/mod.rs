//! Minimal projective resolutions, kept as matrices over the ring and extended on request.

mod dense;
mod rows;
mod sparse;

pub use dense::presentation;

use super::basic::{BasicRing, ProjectiveMap, ProjectiveSum, QuiverModule, Spaces};
use super::budget::{Budget, elimination_cost};
use crate::error::Result;
use crate::linalg::Matrix;
use crate::monitor;
use crate::solve::ensure;
use rows::Row;
use sparse::SparseRing;

/// The steps that any term costs.
const TERM_STEPS: u64 = 500;

/// … → P1 → P0 → M, as far as it has been asked for.
#[derive(Debug)]
pub struct Resolution {
    module: QuiverModule,
    terms: Vec<Term>,
    /// The length, at each vertex, of the image of the last map.
    image: Vec<usize>,
    /// An earlier map that the last one repeats. All the later ones are then known.
    repeats: Option<usize>,
    /// The ring for sparse elimination, until that fails to pay.
    sparse: Option<SparseRing>,
}

#[derive(Debug, PartialEq)]
struct Term {
    counts: Vec<usize>,
    images: Images,
}

/// At each vertex, the images of the generators in the term before.
#[derive(Debug, PartialEq)]
enum Images {
    Dense(Vec<Matrix>),
    Sparse(Vec<Vec<Row>>),
}

/// Least generators of the kernel of a map from a projective, and the length of that kernel at each vertex.
struct Kernel<T> {
    generators: Vec<T>,
    lengths: Vec<usize>,
}

impl Resolution {
    pub fn new(ring: &BasicRing, module: QuiverModule) -> Self {
        let generators = module.generators(&ring.quiver);
        Self {
            terms: vec![Term {
                counts: generators.iter().map(Matrix::rows).collect(),
                images: Images::Dense(generators),
            }],
            image: module.dimension_vector(&ring.quiver),
            repeats: None,
            sparse: None,
            module,
        }
    }

    pub fn module(&self) -> &QuiverModule {
        &self.module
    }

    /// Finds the terms up to P_degree.
    pub fn reach(&mut self, ring: &BasicRing, degree: usize, budget: &mut Budget) -> Result<()> {
        while self.terms.len() <= degree && self.repeats.is_none() {
            monitor::stage("resolving");
            if !self.step(ring, budget)? {
                let last = self.terms.len() - 1;
                let summands: usize = self.terms[last].counts.iter().sum();
                let found = format!("the resolution was found up to P{last}, which has {summands} summands");
                return Err(budget.exhausted(&found, "ask for a lower degree"));
            }
        }
        Ok(())
    }

    /// Adds a term, if the budget allows. The last map is exact at its target just when the lengths add up.
    fn step(&mut self, ring: &BasicRing, budget: &mut Budget) -> Result<bool> {
        let last = self.terms.len() - 1;
        if last == 1 {
            self.sparse = SparseRing::new(ring);
        }
        if !budget.spend(TERM_STEPS) {
            return Ok(false);
        }
        let Some((images, lengths)) = self.next_images(ring, budget)? else { return Ok(false) };
        for (vertex, field) in ring.quiver.vertices.iter().enumerate() {
            let runs = ring.runs(&self.terms[last].counts, vertex);
            let length: usize =
                runs.map(|run| run.copies * field.length_of(ring.between(run.projective, vertex))).sum();
            ensure(length == lengths[vertex] + self.image[vertex], "the resolution is exact")?;
        }
        let counts = match &images {
            Images::Dense(rows) => rows.iter().map(Matrix::rows).collect(),
            Images::Sparse(rows) => rows.iter().map(Vec::len).collect(),
        };
        self.terms.push(Term { counts, images });
        self.image = lengths;
        // Comparing with the last power of 2 finds any period (Brent).
        self.repeats = last.checked_ilog2().map(|power| 1 << power).filter(|&earlier: &usize| {
            self.terms[earlier] == self.terms[last + 1] && self.terms[earlier - 1].counts == self.terms[last].counts
        });
        Ok(true)
    }

    fn next_images(&mut self, ring: &BasicRing, budget: &mut Budget) -> Result<Option<(Images, Vec<usize>)>> {
        let last = self.terms.len() - 1;
        if last == 0 {
            let kernel = dense::kernel_of(ring, &self.module, self.generators())?;
            return Ok(Some((Images::Dense(kernel.generators), kernel.lengths)));
        }
        let target = &self.terms[last - 1].counts;
        let cost = dense_cost(ring, &self.terms[last].counts, target);
        if let Some(sparse) = &self.sparse {
            let converted;
            let rows = match &self.terms[last].images {
                Images::Sparse(rows) => rows,
                Images::Dense(rows) => {
                    converted = rows.iter().map(rows::rows_of).collect::<Vec<Vec<Row>>>();
                    &converted
                }
            };
            if let Some(kernel) = sparse.kernel_of(ring, target, rows, cost, budget)? {
                return Ok(Some((Images::Sparse(kernel.generators), kernel.lengths)));
            }
        }
        if !budget.spend(cost) {
            return Ok(None);
        }
        self.sparse = None;
        let map = self.map(ring, last);
        let kernel = dense::kernel_of(ring, &ProjectiveSum::new(ring, &map.target), &map.images)?;
        Ok(Some((Images::Dense(kernel.generators), kernel.lengths)))
    }

    /// Where a term that has been reached is kept.
    fn place(&self, degree: usize) -> usize {
        let last = self.terms.len() - 1;
        match self.repeats {
            Some(earlier) if degree > last => earlier + (degree - earlier) % (last - earlier),
            _ => degree,
        }
    }

    /// How often each projective occurs in a term that has been reached.
    pub fn counts(&self, degree: usize) -> &[usize] {
        &self.terms[self.place(degree)].counts
    }

    /// The images in the module of the generators of P0.
    pub fn generators(&self) -> &[Matrix] {
        let Images::Dense(generators) = &self.terms[0].images else { unreachable!("the cover is dense") };
        generators
    }

    /// The map from a term that has been reached, other than P0.
    pub fn map(&self, ring: &BasicRing, degree: usize) -> ProjectiveMap {
        let place = self.place(degree);
        let target = self.terms[place - 1].counts.clone();
        let images = match &self.terms[place].images {
            Images::Dense(rows) => rows.clone(),
            Images::Sparse(rows) => {
                let sum = ProjectiveSum::new(ring, &target);
                rows.iter().enumerate().map(|(vertex, rows)| rows::matrix_of(sum.space(vertex), rows)).collect()
            }
        };
        ProjectiveMap { target, images }
    }

    /// The steps that dense elimination takes on the map from a term that has been reached, other than P0.
    pub fn cost_of_map(&self, ring: &BasicRing, degree: usize) -> u64 {
        dense_cost(ring, self.counts(degree), self.counts(degree - 1))
    }
}

/// The kernel takes one elimination, and its radical about one for each arrow.
fn dense_cost(ring: &BasicRing, source: &[usize], target: &[usize]) -> u64 {
    let cost = |vertex: usize| {
        let space = ring.between(vertex, vertex);
        let rows = ring.rank_at(source, vertex);
        let arrows = ring.quiver.arrows.iter().filter(|arrow| arrow.target == vertex).count();
        elimination_cost(space, rows, ring.rank_at(target, vertex)) + elimination_cost(space, rows * arrows / 2, rows)
    };
    (0..ring.vertex_count()).map(cost).fold(0, u64::saturating_add)
}
