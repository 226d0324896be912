//! Modules over a basic ring: a group at each vertex, and a matrix for each arrow.

use super::{Arrow, Condensed, Quiver};
use crate::algebra::Representation;
use crate::error::Result;
use crate::linalg::{AbelianGroup, Basis, Matrix, Quotient, Subgroup};
use crate::solve::{Part, decompose};

/// A module whose arrows can be applied, though their matrices need not be at hand.
pub trait Spaces {
    fn space(&self, vertex: usize) -> &AbelianGroup;

    /// The arrow times each row.
    fn apply(&self, arrow: &Arrow, rows: &Matrix) -> Matrix;
}

#[derive(Clone, Debug, PartialEq)]
pub struct QuiverModule {
    pub spaces: Vec<AbelianGroup>,
    pub maps: Vec<Matrix>,
}

/// A quotient module, with the projection and a section at each vertex.
pub struct Factor {
    pub module: QuiverModule,
    pub quotients: Vec<Quotient>,
}

/// So many copies of an indecomposable module.
pub struct Copies {
    pub module: QuiverModule,
    pub count: usize,
}

impl Spaces for QuiverModule {
    fn space(&self, vertex: usize) -> &AbelianGroup {
        &self.spaces[vertex]
    }

    fn apply(&self, arrow: &Arrow, rows: &Matrix) -> Matrix {
        self.spaces[arrow.target].apply(rows, &self.maps[arrow.index])
    }
}

impl QuiverModule {
    /// The module whose arrows between two groups that are not 0 are given by `map`.
    pub fn new(quiver: &Quiver, spaces: Vec<AbelianGroup>, map: impl Fn(&Arrow) -> Matrix) -> Self {
        let matrix = |arrow: &Arrow| {
            let rows = spaces[arrow.source].rank();
            let target = &spaces[arrow.target];
            if rows == 0 || target.rank() == 0 { target.zeros(rows) } else { map(arrow) }
        };
        Self { maps: quiver.arrows.iter().map(matrix).collect(), spaces }
    }

    pub fn direct_sum(quiver: &Quiver, parts: &[&Self]) -> Self {
        let space = |vertex| AbelianGroup::direct_sum(parts.iter().map(|part| part.space(vertex)));
        let spaces: Vec<AbelianGroup> = (0..quiver.vertices.len()).map(space).collect();
        Self::new(quiver, spaces.clone(), |arrow| {
            let blocks: Vec<&Matrix> = parts.iter().map(|part| &part.maps[arrow.index]).collect();
            Matrix::block_diagonal(spaces[arrow.target].modulus(), &blocks)
        })
    }

    /// Subgroups that the arrows keep in one another, as a module.
    pub fn submodule(quiver: &Quiver, ambient: &impl Spaces, subgroups: &[Subgroup]) -> Self {
        let bases: Vec<Basis> = subgroups.iter().map(Subgroup::basis).collect();
        Self::new(quiver, bases.iter().map(|basis| basis.group.clone()).collect(), |arrow| {
            let images = ambient.apply(arrow, &bases[arrow.source].inclusion);
            subgroups[arrow.target].coordinates(&bases[arrow.target], &images)
        })
    }

    pub fn quotient(quiver: &Quiver, ambient: &impl Spaces, subgroups: &[Subgroup]) -> Factor {
        let quotients: Vec<Quotient> = subgroups.iter().map(Subgroup::quotient).collect();
        let module = Self::new(quiver, quotients.iter().map(|quotient| quotient.group.clone()).collect(), |arrow| {
            let target = &quotients[arrow.target];
            target.group.apply(&ambient.apply(arrow, &quotients[arrow.source].section), &target.projection)
        });
        Factor { module, quotients }
    }

    /// The characters, over the opposite quiver.
    pub fn dual(&self, quiver: &Quiver) -> Self {
        let dual =
            |arrow: &Arrow| self.spaces[arrow.source].dual_map(&self.spaces[arrow.target], &self.maps[arrow.index]);
        Self { spaces: self.spaces.clone(), maps: quiver.arrows.iter().map(dual).collect() }
    }

    /// The number of additive generators.
    pub fn rank(&self) -> usize {
        self.spaces.iter().map(AbelianGroup::rank).sum()
    }

    pub fn is_zero(&self) -> bool {
        self.spaces.iter().all(AbelianGroup::is_zero)
    }

    pub fn is_semisimple(&self, quiver: &Quiver) -> bool {
        self.maps[..quiver.radical_count].iter().all(Matrix::is_zero)
    }

    pub fn dimension_vector(&self, quiver: &Quiver) -> Vec<usize> {
        quiver.vertices.iter().zip(&self.spaces).map(|(vertex, space)| vertex.length_of(space)).collect()
    }

    /// The additive generators at each vertex, which are also the identity map.
    pub fn identity(&self) -> Vec<Matrix> {
        self.spaces.iter().map(AbelianGroup::identity).collect()
    }

    pub fn radical(&self, quiver: &Quiver) -> Vec<Subgroup> {
        let rows = self.identity();
        (0..self.spaces.len()).map(|vertex| quiver.radical_at(vertex, self, &rows)).collect()
    }

    /// A least generating set, vertex by vertex.
    pub fn generators(&self, quiver: &Quiver) -> Vec<Matrix> {
        quiver.generators(self, &self.identity())
    }

    /// How often each simple module occurs in the top.
    pub fn top(&self, quiver: &Quiver) -> Vec<usize> {
        self.generators(quiver).iter().map(Matrix::rows).collect()
    }

    /// Whether a matrix for each vertex is a homomorphism to `target`.
    pub fn is_homomorphism(&self, quiver: &Quiver, target: &Self, map: &[Matrix]) -> bool {
        let is_defined = |vertex: usize| target.spaces[vertex].ill_defined_row(&self.spaces[vertex], &map[vertex]);
        let commutes = |arrow: &Arrow| {
            let after = target.spaces[arrow.target].apply(&self.maps[arrow.index], &map[arrow.target]);
            after == target.apply(arrow, &map[arrow.source])
        };
        (0..map.len()).all(|vertex| is_defined(vertex).is_none()) && quiver.arrows.iter().all(commutes)
    }

    /// Where each vertex begins in the sum of the groups.
    fn offsets(&self) -> Vec<usize> {
        let ranks = self.spaces.iter().map(AbelianGroup::rank);
        ranks.scan(0, |next, rank| Some(std::mem::replace(next, *next + rank))).collect()
    }

    /// The sum of the groups, on which the arrows act, and then the vertices if there are several.
    pub fn flattened(&self, quiver: &Quiver) -> Representation {
        if let [space] = &self.spaces[..] {
            return Representation::new(space.clone(), self.maps.clone());
        }
        let group = AbelianGroup::direct_sum(&self.spaces);
        let offsets = self.offsets();
        let placed = |from: usize, to: usize, block: &Matrix| {
            let mut action = group.zeros(group.rank());
            action.paste(offsets[from], offsets[to], &block.borrowed_over(group.modulus()));
            action
        };
        let arrows = quiver.arrows.iter().map(|arrow| placed(arrow.source, arrow.target, &self.maps[arrow.index]));
        let vertices = self.spaces.iter().enumerate().map(|(vertex, space)| placed(vertex, vertex, &space.identity()));
        Representation::new(group.clone(), arrows.chain(vertices).collect())
    }

    /// An endomorphism of [`Self::flattened`], vertex by vertex.
    pub fn blocks_of(&self, map: &Matrix) -> Vec<Matrix> {
        let block = |(space, start): (&AbelianGroup, usize)| {
            space.reduce(map.block(start..start + space.rank(), start..start + space.rank()))
        };
        self.spaces.iter().zip(self.offsets()).map(block).collect()
    }

    /// The inverse of [`Self::flattened`], up to isomorphism.
    fn unflattened(quiver: &Quiver, flat: &Representation) -> Self {
        let (arrows, vertices) = flat.actions().split_at(quiver.arrows.len());
        if vertices.is_empty() {
            return Self { spaces: vec![flat.group().clone()], maps: arrows.to_vec() };
        }
        Condensed::new(quiver, flat.group(), vertices, arrows).module
    }

    pub fn is_indecomposable(&self, quiver: &Quiver) -> Result<bool> {
        Ok(matches!(self.summands(quiver)?[..], [Copies { count: 1, .. }]))
    }

    /// The indecomposable summands, one of each class.
    pub fn summands(&self, quiver: &Quiver) -> Result<Vec<Copies>> {
        if self.is_zero() {
            return Ok(Vec::new());
        }
        if self.top(quiver).iter().sum::<usize>() == 1 {
            return Ok(vec![Copies { module: self.clone(), count: 1 }]);
        }
        let parts = decompose(&self.flattened(quiver))?;

        let copies =
            |class: &[Part]| Copies { module: Self::unflattened(quiver, &class[0].summand.module), count: class.len() };
        Ok(Part::classes(&parts).map(copies).collect())
    }
}
