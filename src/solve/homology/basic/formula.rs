//! A matrix over the ring, prepared so that a module can be put in for its entries.

use super::projective::Step;
use super::{BasicRing, ProjectiveMap, QuiverModule};
use crate::linalg::{AbelianGroup, Matrix};
use std::collections::BTreeMap;

/// Hom(f, N) for a map f of projectives and any module N. Hom(R·e, N) is e·N.
#[derive(Debug)]
pub struct Formula {
    /// The projectives of the target of f, and of its source.
    from: Vec<usize>,
    to: Vec<usize>,
    blocks: Vec<Block>,
}

/// The entries that lie between one pair of vertices and are not 0.
#[derive(Debug)]
struct Block {
    from: usize,
    to: usize,
    /// The copies of the two projectives that each entry joins.
    places: Vec<[usize; 2]>,
    /// The paths that occur, and each entry as a combination of them.
    paths: Vec<usize>,
    coefficients: Matrix,
}

impl QuiverModule {
    /// Hom(P, N) for the sum P of so many of each projective.
    pub fn maps_from(&self, counts: &[usize]) -> AbelianGroup {
        let copies = self.spaces.iter().zip(counts).flat_map(|(space, &count)| std::iter::repeat_n(space, count));
        AbelianGroup::direct_sum(copies)
    }

    /// Where the copies of each group begin in [`Self::maps_from`].
    pub fn starts(&self, counts: &[usize]) -> Vec<usize> {
        let sizes = self.spaces.iter().zip(counts).map(|(space, count)| space.rank() * count);
        sizes.scan(0, |next, size| Some(std::mem::replace(next, *next + size))).collect()
    }

    /// Hom(P, g), for a map g into this module.
    pub fn repeated(&self, counts: &[usize], map: &[Matrix]) -> Matrix {
        let blocks = map.iter().zip(counts).flat_map(|(block, &count)| std::iter::repeat_n(block, count));
        Matrix::block_diagonal(self.maps_from(counts).modulus(), &blocks.collect::<Vec<&Matrix>>())
    }
}

impl Formula {
    pub fn new(ring: &BasicRing, map: &ProjectiveMap) -> Self {
        let mut blocks = Vec::new();
        for (to, images) in map.images.iter().enumerate().filter(|(_, images)| !images.is_zero()) {
            for run in ring.runs(&map.target, to).filter(|run| run.size > 0) {
                let projective = &ring.projectives[run.projective];
                let entries = images.column_range(run.start..run.end()).reshaped(images.rows() * run.copies, run.size);
                let present = entries.nonzero_rows();
                let coefficients = projective.on_paths_at(to, entries.select_rows(&present));
                let used = coefficients.transpose().nonzero_rows();
                blocks.push(Block {
                    from: run.projective,
                    to,
                    places: present.iter().map(|entry| [entry % run.copies, entry / run.copies]).collect(),
                    paths: used.iter().map(|&index| projective.endings[to].paths[index]).collect(),
                    coefficients: coefficients.select_columns(&used),
                });
            }
        }
        blocks.retain(|block| !block.places.is_empty());
        Self { from: map.target.clone(), to: map.source(), blocks }
    }

    /// The matrix of Hom(f, N). `target` is the group that it maps to.
    pub fn matrix(&self, ring: &BasicRing, module: &QuiverModule, target: &AbelianGroup) -> Matrix {
        let rank = |vertex: usize| module.spaces[vertex].rank();
        let mut matrix = target.zeros(self.from.iter().enumerate().map(|(vertex, count)| rank(vertex) * count).sum());
        let row_starts = module.starts(&self.from);
        let column_starts = module.starts(&self.to);
        for block in self.blocks.iter().filter(|block| rank(block.from) > 0 && rank(block.to) > 0) {
            let space = &module.spaces[block.to];
            let height = rank(block.from);
            let operators = block.operators(&ring.projectives[block.from].steps, module);
            let flat = Matrix::stack(space.modulus(), height * space.rank(), operators.map(Matrix::flattened));
            let entries = space.apply(&block.coefficients, &flat);
            let entries = entries.borrowed_over(target.modulus());
            for (index, [from, to]) in block.places.iter().enumerate() {
                if entries.first_nonzero(index, 0).is_some() {
                    let entry = entries.row(index).reshaped(height, space.rank());
                    let column = column_starts[block.to] + to * space.rank();
                    matrix.paste(row_starts[block.from] + from * height, column, &entry);
                }
            }
        }
        matrix
    }
}

impl Block {
    /// The matrices of its paths on a module. Only those paths are evaluated that lead to them.
    fn operators(&self, steps: &[Step], module: &QuiverModule) -> impl Iterator<Item = Matrix> {
        let mut values: BTreeMap<usize, Matrix> = BTreeMap::new();
        for &path in &self.paths {
            let ancestors = std::iter::successors(Some(path), |&path| Some(steps[path.checked_sub(1)?].parent));
            let missing: Vec<usize> = ancestors.take_while(|path| *path > 0 && !values.contains_key(path)).collect();
            for &path in missing.iter().rev() {
                let Step { parent, arrow } = steps[path - 1];
                let map = &module.maps[arrow.index];
                let after = |earlier: &Matrix| module.spaces[arrow.target].apply(earlier, map);
                values.insert(path, values.get(&parent).map_or_else(|| map.clone(), after));
            }
        }
        self.paths.iter().map(move |path| values.remove(path).unwrap_or_else(|| module.spaces[self.from].identity()))
    }
}
