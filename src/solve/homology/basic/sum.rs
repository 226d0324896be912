//! Direct sums of indecomposable projectives, and the maps between them, which are matrices over the ring.

use super::{Arrow, BasicRing, QuiverModule, Spaces};
use crate::linalg::{AbelianGroup, Matrix, Modulus, Subgroup};
use std::cell::OnceCell;

/// Up to this rank an arrow is applied as one matrix, and above it to all the copies of a projective at once.
const WHOLE_MATRIX_RANK: usize = 128;

/// `counts[i]` copies of each projective i, in that order.
pub struct ProjectiveSum<'a> {
    ring: &'a BasicRing,
    counts: &'a [usize],
    spaces: Vec<AbelianGroup>,
    maps: Vec<OnceCell<Matrix>>,
}

/// The copies of one projective at one vertex: `copies` runs of `size` coordinates each.
#[derive(Clone, Copy, Debug)]
pub struct Run {
    pub projective: usize,
    pub start: usize,
    pub size: usize,
    pub copies: usize,
}

/// A map between two sums. Row s of `images[j]` is the image of the generator of copy s of projective j.
#[derive(Clone, Debug, PartialEq)]
pub struct ProjectiveMap {
    pub target: Vec<usize>,
    pub images: Vec<Matrix>,
}

impl Run {
    pub fn end(&self) -> usize {
        self.start + self.size * self.copies
    }
}

impl BasicRing {
    /// How the coordinates of a sum are laid out at a vertex. There is a run for each projective that occurs.
    pub fn runs<'a>(&'a self, counts: &'a [usize], vertex: usize) -> impl Iterator<Item = Run> + 'a {
        let present = counts.iter().enumerate().filter(|(_, copies)| **copies > 0);
        present.scan(0, move |next, (projective, &copies)| {
            let run = Run { projective, start: *next, size: self.between(projective, vertex).rank(), copies };
            *next = run.end();
            Some(run)
        })
    }

    /// The rank of a sum at a vertex.
    pub fn rank_at(&self, counts: &[usize], vertex: usize) -> usize {
        self.runs(counts, vertex).last().map_or(0, |run| run.end())
    }

    /// At each vertex, the matrix of the map from a sum that takes its generators to these rows.
    pub fn extend(&self, target: &impl Spaces, images: &[Matrix]) -> Vec<Matrix> {
        let counts: Vec<usize> = images.iter().map(Matrix::rows).collect();
        let zero = |vertex| target.space(vertex).zeros(self.rank_at(&counts, vertex));
        let mut maps: Vec<Matrix> = (0..self.vertex_count()).map(zero).collect();
        let mut filled = vec![0; maps.len()];
        for (projective, images) in self.projectives.iter().zip(images).filter(|(_, images)| images.rows() > 0) {
            projective.extend_into(target, images, &mut maps, &mut filled);
        }
        maps
    }

    /// The submodule that some rows generate.
    pub fn spin(&self, ambient: &impl Spaces, generators: &[Matrix]) -> Vec<Subgroup> {
        let maps = self.extend(ambient, generators);
        maps.iter().enumerate().map(|(vertex, map)| Subgroup::span(ambient.space(vertex), map)).collect()
    }
}

impl<'a> ProjectiveSum<'a> {
    pub fn new(ring: &'a BasicRing, counts: &'a [usize]) -> Self {
        let zero = AbelianGroup::free(&Modulus::new(1u8), 0);
        let space = |vertex| {
            let mut runs = ring.runs(counts, vertex).filter(|run| run.size > 0).peekable();
            if runs.peek().is_none() {
                return zero.clone();
            }
            let parts = runs.flat_map(|run| std::iter::repeat_n(ring.between(run.projective, vertex), run.copies));
            AbelianGroup::direct_sum(parts)
        };
        let spaces = (0..ring.vertex_count()).map(space).collect();
        Self { ring, counts, spaces, maps: vec![OnceCell::new(); ring.quiver.arrows.len()] }
    }

    /// The runs at the two ends of an arrow, with its matrix on one copy, wherever that has entries.
    fn blocks(&self, arrow: &Arrow) -> impl Iterator<Item = (Run, Run, &Matrix)> {
        let runs = self.ring.runs(self.counts, arrow.source).zip(self.ring.runs(self.counts, arrow.target));
        let runs = runs.filter(|(from, to)| from.size > 0 && to.size > 0);
        runs.map(|(from, to)| (from, to, &self.ring.projectives[from.projective].module.maps[arrow.index]))
    }

    fn matrix(&self, arrow: &Arrow) -> Matrix {
        let target = &self.spaces[arrow.target];
        let mut matrix = target.zeros(self.spaces[arrow.source].rank());
        for (from, to, block) in self.blocks(arrow) {
            let block = block.borrowed_over(target.modulus());
            for copy in 0..from.copies {
                matrix.paste(from.start + copy * from.size, to.start + copy * to.size, &block);
            }
        }
        matrix
    }

    pub fn module(&self) -> QuiverModule {
        QuiverModule::new(&self.ring.quiver, self.spaces.clone(), |arrow| self.matrix(arrow))
    }
}

impl Spaces for ProjectiveSum<'_> {
    fn space(&self, vertex: usize) -> &AbelianGroup {
        &self.spaces[vertex]
    }

    fn apply(&self, arrow: &Arrow, rows: &Matrix) -> Matrix {
        let target = &self.spaces[arrow.target];
        if rows.columns().max(target.rank()) <= WHOLE_MATRIX_RANK {
            return target.apply(rows, self.maps[arrow.index].get_or_init(|| self.matrix(arrow)));
        }
        let mut images = target.zeros(rows.rows());
        for (from, to, block) in self.blocks(arrow) {
            let elements = rows.column_range(from.start..from.end()).reshaped(rows.rows() * from.copies, from.size);
            let products = self.ring.between(from.projective, arrow.target).apply(&elements, block);
            let products = products.reshaped(rows.rows(), to.copies * to.size);
            images.paste(0, to.start, &products.borrowed_over(target.modulus()));
        }
        images
    }
}

impl ProjectiveMap {
    pub fn source(&self) -> Vec<usize> {
        self.images.iter().map(Matrix::rows).collect()
    }

    /// Hom(f, R): the transposed matrix, which is a map over the opposite ring.
    pub fn transposed(&self, ring: &BasicRing, opposite: &BasicRing) -> Self {
        let target = self.source();
        let sum = ProjectiveSum::new(opposite, &target);
        let zero = |(vertex, &copies): (usize, &usize)| sum.space(vertex).zeros(copies);
        let mut images: Vec<Matrix> = self.target.iter().enumerate().map(zero).collect();
        let mut filled = vec![0; images.len()];
        for (vertex, rows) in self.images.iter().enumerate().filter(|(_, rows)| rows.rows() > 0) {
            for run in ring.runs(&self.target, vertex).filter(|run| run.size > 0) {
                let transposed = &mut images[run.projective];
                let block = rows.column_range(run.start..run.end()).over(transposed.modulus());
                let start = filled[run.projective];
                filled[run.projective] += block.rows() * run.size;
                if run.size == 1 {
                    transposed.paste(0, start, &block.transpose());
                    continue;
                }
                for (index, row) in block.each_row().enumerate() {
                    transposed.paste(0, start + index * run.size, &row.reshaped(run.copies, run.size));
                }
            }
        }
        Self { target, images }
    }

    pub fn image(&self, ring: &BasicRing) -> QuiverModule {
        let target = ProjectiveSum::new(ring, &self.target);
        QuiverModule::submodule(&ring.quiver, &target, &ring.spin(&target, &self.images))
    }

    pub fn cokernel(&self, ring: &BasicRing) -> QuiverModule {
        let target = ProjectiveSum::new(ring, &self.target);
        QuiverModule::quotient(&ring.quiver, &target, &ring.spin(&target, &self.images)).module
    }
}
