//! One step of a resolution, by sparse elimination over prime fields.
//!
//! Over a graded ring, such as one with monomial relations, the matrices of a resolution fall into tiny blocks.
//! Sparse elimination never mixes them, so its cost is about their size, without the grading being known.

use super::Kernel;
use super::rows::{Entry, Insertion, Row, Span, Work, rows_of, scaled};
use crate::error::Result;
use crate::solve::ensure;
use crate::solve::homology::basic::{Arrow, BasicRing, Run, Step};
use crate::solve::homology::budget::Budget;
use num_traits::ToPrimitive;

/// The entries that are handled in one step.
const ENTRIES_IN_A_STEP: u64 = 16;
/// The steps for each row that are allowed even where dense elimination is thought to take fewer.
const STEPS_FOR_A_ROW: u64 = 16;
/// Beyond those, it gets this share of what dense elimination is priced at. That price is set for the worst case.
const DENSE_SHARE: u64 = 16;
/// Each row is also charged for its memory.
const STEPS_FOR_MEMORY: u64 = 4;

#[derive(Debug)]
pub struct SparseRing {
    primes: Vec<u64>,
    /// For each projective, the matrix of each arrow.
    arrows: Vec<Vec<Vec<Row>>>,
    /// For each projective, the section at each vertex.
    sections: Vec<Vec<Option<Vec<Row>>>>,
}

/// A sum of projectives.
struct Sum<'a> {
    ring: &'a SparseRing,
    /// Those at each vertex.
    runs: Vec<Vec<Run>>,
}

impl<'a> Sum<'a> {
    fn new(ring: &'a SparseRing, basic: &BasicRing, counts: &[usize]) -> Self {
        Self { ring, runs: (0..counts.len()).map(|vertex| basic.runs(counts, vertex).collect()).collect() }
    }

    fn rank(&self, vertex: usize) -> usize {
        self.runs[vertex].last().map_or(0, Run::end)
    }

    fn apply(&self, arrow: &Arrow, row: &[Entry], work: &mut Work) -> Option<Row> {
        let prime = self.ring.primes[arrow.target];
        let mut image = Row::new();
        let mut index = 0;
        for entry in row {
            while self.runs[arrow.source][index].end() <= entry.column as usize {
                index += 1;
            }
            let from = &self.runs[arrow.source][index];
            let to = &self.runs[arrow.target][index];
            let place = entry.column as usize - from.start;
            let block = &self.ring.arrows[from.projective][arrow.index][place % from.size];
            image.extend(scaled(block, entry.value.into(), to.start + place / from.size * to.size, prime));
        }
        work.summed(image, prime)
    }
}

impl SparseRing {
    /// There is none unless every projective is a vector space over a prime field that fits 31 bits.
    pub fn new(ring: &BasicRing) -> Option<Self> {
        let mut primes = Vec::new();
        for (index, vertex) in ring.quiver.vertices.iter().enumerate() {
            let prime = vertex.prime.to_i32().filter(|_| *ring.between(index, index).exponent() == vertex.prime)?;
            primes.push(prime as u64);
        }
        let mut arrows = Vec::new();
        let mut sections = Vec::new();
        for projective in &ring.projectives {
            arrows.push(projective.module.maps.iter().map(rows_of).collect());
            sections.push(projective.endings.iter().map(|ending| ending.section.as_ref().map(rows_of)).collect());
        }
        Some(Self { primes, arrows, sections })
    }

    /// For the map into a sum that takes the generators of its source to `images`. It gives up once it has taken
    /// about as many steps as dense elimination would.
    pub(super) fn kernel_of(
        &self,
        ring: &BasicRing,
        target: &[usize],
        images: &[Vec<Row>],
        dense_cost: u64,
        budget: &mut Budget,
    ) -> Result<Option<Kernel<Vec<Row>>>> {
        let source = Sum::new(self, ring, &images.iter().map(Vec::len).collect::<Vec<usize>>());
        let target = Sum::new(self, ring, target);
        let rows: usize = (0..images.len()).map(|vertex| source.rank(vertex) + target.rank(vertex)).sum();
        if rows > i32::MAX as usize || !budget.spend(STEPS_FOR_MEMORY * rows as u64) {
            return Ok(None);
        }
        let worthwhile = dense_cost / DENSE_SHARE + STEPS_FOR_A_ROW * rows as u64;
        let allowed = if dense_cost > budget.left() { budget.left() } else { worthwhile.min(budget.left()) };
        let mut work = Work { entries_left: allowed.saturating_mul(ENTRIES_IN_A_STEP) };
        let found = self.solve(ring, &source, &target, images, &mut work);
        budget.spend(allowed.saturating_sub(work.entries_left / ENTRIES_IN_A_STEP));
        let Some((kernel, is_complex)) = found else { return Ok(None) };
        ensure(is_complex, "two maps in a row give 0")?;
        Ok(Some(kernel))
    }

    /// The kernel, and whether its generators pass the check that they map to 0.
    fn solve(
        &self,
        ring: &BasicRing,
        source: &Sum,
        target: &Sum,
        images: &[Vec<Row>],
        work: &mut Work,
    ) -> Option<(Kernel<Vec<Row>>, bool)> {
        let maps = self.extend(ring, target, images, work)?;
        let bases = maps.iter().enumerate().map(|(at, map)| work.kernel(map, target.rank(at), self.primes[at]));
        let bases: Vec<Vec<Row>> = bases.collect::<Option<_>>()?;
        let vertices = ring.quiver.vertices.iter().enumerate();
        let lengths = vertices.map(|(vertex, field)| bases[vertex].len() / field.degree).collect();
        let generators = (0..bases.len()).map(|vertex| self.generators_at(ring, source, &bases, vertex, work));
        let generators: Vec<Vec<Row>> = generators.collect::<Option<_>>()?;
        let mut is_complex = true;
        for (vertex, rows) in generators.iter().enumerate() {
            for row in rows {
                is_complex &= work.product(row, |index| &maps[vertex][index], self.primes[vertex])?.is_empty();
            }
        }
        Some((Kernel { generators, lengths }, is_complex))
    }

    /// At each vertex, the matrix of the map.
    fn extend(&self, ring: &BasicRing, target: &Sum, images: &[Vec<Row>], work: &mut Work) -> Option<Vec<Vec<Row>>> {
        let mut maps = vec![Vec::new(); images.len()];
        for (index, projective) in ring.projectives.iter().enumerate() {
            for image in &images[index] {
                let mut values = vec![image.clone()];
                for Step { parent, arrow } in &projective.steps {
                    values.push(target.apply(arrow, &values[*parent], work)?);
                }
                for (vertex, ending) in projective.endings.iter().enumerate() {
                    let Some(section) = &self.sections[index][vertex] else {
                        maps[vertex].extend(ending.paths.iter().map(|&path| std::mem::take(&mut values[path])));
                        continue;
                    };
                    for row in section {
                        maps[vertex].push(work.product(
                            row,
                            |path| &values[ending.paths[path]],
                            self.primes[vertex],
                        )?);
                    }
                }
            }
        }
        Some(maps)
    }

    /// Rows of a basis at one vertex that are a basis of the top there, over the residue field.
    fn generators_at(
        &self,
        ring: &BasicRing,
        sum: &Sum,
        bases: &[Vec<Row>],
        vertex: usize,
        work: &mut Work,
    ) -> Option<Vec<Row>> {
        let root = ring.quiver.vertices[vertex].root;
        let mut span = Span::new(self.primes[vertex], sum.rank(vertex));
        // Adds a row and its multiples by the root, and says whether it was new.
        let mut insert = |mut row: Row, work: &mut Work| {
            let mut is_new = false;
            loop {
                let multiple = root.as_ref().map_or(Some(Row::new()), |root| sum.apply(root, &row, work))?;
                if let Insertion::Dependent(_) = span.insert(row, work)? {
                    return Some(is_new);
                }
                is_new = true;
                row = multiple;
            }
        };
        for arrow in ring.quiver.radical().iter().filter(|arrow| arrow.target == vertex) {
            for row in &bases[arrow.source] {
                insert(sum.apply(arrow, row, work)?, work)?;
            }
        }
        let mut generators = Vec::new();
        for row in &bases[vertex] {
            if insert(row.clone(), work)? {
                generators.push(row.clone());
            }
        }
        Some(generators)
    }
}
