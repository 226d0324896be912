//! An indecomposable projective module, with paths that span it.

use super::{Arrow, Quiver, QuiverModule, Spaces};
use crate::linalg::{Matrix, Solver, Subgroup};

/// An arrow after an earlier path.
#[derive(Clone, Copy, Debug)]
pub struct Step {
    pub parent: usize,
    pub arrow: Arrow,
}

/// The paths that end at one vertex.
#[derive(Clone, Debug)]
pub struct Ending {
    pub paths: Vec<usize>,
    /// Each of them as an element.
    pub values: Matrix,
    /// The additive generators as combinations of them, unless they are the additive generators.
    pub section: Option<Matrix>,
}

/// R·e for the idempotent of one vertex.
#[derive(Clone, Debug)]
pub struct Projective {
    pub module: QuiverModule,
    /// e itself.
    pub generator: Matrix,
    /// Path 0 is e, and path k + 1 is step k.
    pub steps: Vec<Step>,
    pub endings: Vec<Ending>,
}

impl Projective {
    pub fn new(quiver: &Quiver, vertex: usize, module: QuiverModule, generator: Matrix) -> Self {
        let mut spans: Vec<Subgroup> = module.spaces.iter().map(Subgroup::zero).collect();
        spans[vertex].insert(&generator);
        let mut ends = vec![vertex];
        let mut values = vec![generator.clone()];
        let mut steps = Vec::new();
        let mut parent = 0;
        while let Some(&end) = ends.get(parent) {
            for arrow in quiver.arrows.iter().filter(|arrow| arrow.source == end) {
                let value = module.apply(arrow, &values[parent]);
                if !value.is_zero() && !spans[arrow.target].insert(&value).is_empty() {
                    steps.push(Step { parent, arrow: *arrow });
                    ends.push(arrow.target);
                    values.push(value);
                }
            }
            parent += 1;
        }
        let mut endings = Vec::new();
        for (end, space) in module.spaces.iter().enumerate() {
            let paths: Vec<usize> = (0..ends.len()).filter(|&path| ends[path] == end).collect();
            let values = Matrix::stack(space.modulus(), space.rank(), paths.iter().map(|&path| &values[path]));
            let identity = space.identity();
            let solve = || Solver::new(space, &values).solve(&identity).expect("the arrows generate the ring");
            endings.push(Ending { section: (values != identity).then(solve), paths, values });
        }
        Self { module, generator, steps, endings }
    }

    /// The same module with its paths as the additive generators, if they are a basis. The arrows then have
    /// sparse matrices. Also returns the new generators in terms of the old.
    pub fn on_paths(self, quiver: &Quiver, vertex: usize) -> (Self, Vec<Matrix>) {
        let spaces = &self.module.spaces;
        let mut pairs = spaces.iter().zip(&self.endings);
        if !pairs.all(|(space, ending)| space.is_free() && ending.paths.len() == space.rank()) {
            let unchanged = self.module.identity();
            return (self, unchanged);
        }
        let module = QuiverModule::new(quiver, spaces.clone(), |arrow| {
            self.on_paths_at(arrow.target, self.module.apply(arrow, &self.endings[arrow.source].values))
        });
        let generator = self.on_paths_at(vertex, self.generator.clone());
        let change = self.endings.iter().map(|ending| ending.values.clone()).collect();
        let ending = |(old, values): (Ending, Matrix)| Ending { paths: old.paths, values, section: None };
        let endings = self.endings.into_iter().zip(module.identity()).map(ending).collect();
        (Self { module, generator, steps: self.steps, endings }, change)
    }

    /// Elements at a vertex as combinations of the paths that end there.
    pub fn on_paths_at(&self, vertex: usize, elements: Matrix) -> Matrix {
        match &self.endings[vertex].section {
            Some(section) => elements.borrowed_over(section.modulus()).product(section),
            None => elements,
        }
    }

    /// At each vertex, the map from a power of this module that takes the generator of copy t to row t of `images`.
    pub fn extend(&self, target: &impl Spaces, images: &Matrix) -> Vec<Matrix> {
        let space = |vertex| target.space(vertex).zeros(images.rows() * self.module.space(vertex).rank());
        let mut maps: Vec<Matrix> = (0..self.endings.len()).map(space).collect();
        self.extend_into(target, images, &mut maps, &mut vec![0; self.endings.len()]);
        maps
    }

    /// As [`Self::extend`], into the rows of `maps` from `filled` on, which moves past them.
    pub fn extend_into(&self, target: &impl Spaces, images: &Matrix, maps: &mut [Matrix], filled: &mut [usize]) {
        let copies = images.rows();
        // None stands for 0.
        let mut values: Vec<Option<Matrix>> = Vec::with_capacity(self.steps.len() + 1);
        values.push(Some(images.clone()));
        for Step { parent, arrow } in &self.steps {
            let parent = values[*parent].as_ref().filter(|_| target.space(arrow.target).rank() > 0);
            let value = parent.map(|parent| target.apply(arrow, parent));
            values.push(value.filter(|value| !value.is_zero()));
        }
        for (vertex, ending) in self.endings.iter().enumerate().filter(|(_, ending)| !ending.paths.is_empty()) {
            let space = target.space(vertex);
            let size = self.module.space(vertex).rank();
            let start = filled[vertex];
            filled[vertex] += copies * size;
            let present = (0..ending.paths.len()).filter(|&index| values[ending.paths[index]].is_some());
            let value = |index: usize| values[ending.paths[index]].as_ref().expect("it is present");
            let mut place = |index: usize, rows: &Matrix| {
                (0..copies).for_each(|copy| maps[vertex].copy_rows(start + copy * size + index, rows, copy..copy + 1));
            };
            let Some(section) = &ending.section else {
                present.for_each(|index| place(index, value(index)));
                continue;
            };
            let present: Vec<usize> = present.collect();
            let flat = present.iter().map(|&index| value(index).clone().flattened());
            let flat = Matrix::stack(space.modulus(), copies * space.rank(), flat);
            for (index, row) in space.apply(&section.select_columns(&present), &flat).each_row().enumerate() {
                place(index, &row.reshaped(copies, space.rank()));
            }
        }
    }
}
