//! Linear equations with coefficients in the ring. Every map takes a solution to a solution.

use super::diagram::Diagram;
use crate::linalg::{AbelianGroup, Matrix, Natural, PrimarySpan, Random, Solutions, Subgroup};
use num_traits::One;
use std::cell::OnceCell;
use std::ops::Range;

/// The most paths into a vertex from which coefficients are made.
const MAX_PATHS: usize = 32;
/// A random unknown is kept if it brings no more solutions than this.
const TOLERATED_KERNEL: usize = 2;

/// The left sides of some equations: a matrix σ of ring elements, to be solved in σ·v = u.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Formula {
    /// The vertex of each unknown.
    pub unknowns: Vec<usize>,
    /// The vertex of each equation.
    pub equations: Vec<usize>,
    terms: Vec<Term>,
}

/// In one equation, a multiple of a path times one unknown.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Term {
    unknown: usize,
    equation: usize,
    coefficient: Natural,
    /// The arrows, in the order in which they act.
    path: Vec<usize>,
}

impl Formula {
    /// One unknown and no equation.
    pub fn free(vertex: usize) -> Self {
        Self { unknowns: vec![vertex], equations: Vec::new(), terms: Vec::new() }
    }

    /// One equation, in which each of some paths to the same vertex has an unknown of its own.
    pub fn sum(module: &Diagram, paths: &[&[usize]]) -> Self {
        let term = |(unknown, path): (usize, &&[usize])| Term {
            unknown,
            equation: 0,
            coefficient: Natural::one(),
            path: path.to_vec(),
        };
        Self {
            unknowns: paths.iter().map(|path| module.arrows[path[0]].from).collect(),
            equations: vec![module.arrows[paths[0][paths[0].len() - 1]].to],
            terms: paths.iter().enumerate().map(term).collect(),
        }
    }

    /// a·v, for each arrow a that is not 0.
    pub fn arrows(module: &Diagram) -> impl Iterator<Item = Self> {
        let arrows = (0..module.arrows.len()).filter(|&arrow| !module.arrows[arrow].matrix.is_zero());
        arrows.map(|arrow| Self::sum(module, &[&[arrow]]))
    }

    /// Random equations at some of these vertices, with as many unknowns as leave the solutions about unique.
    ///
    /// On a module in general position few right sides then lack a solution, so a small submodule holds some.
    pub fn random(module: &Diagram, vertices: &[usize], count: usize, random: &mut Random) -> Option<Self> {
        let receiving: Vec<usize> =
            vertices.iter().copied().filter(|&vertex| !paths_to(module, vertex).is_empty()).collect();
        let draws = (0..count).filter(|_| !receiving.is_empty()).map(|_| receiving[random.index(receiving.len())]);
        let equations: Vec<usize> = draws.collect();
        let paths: Vec<Vec<Vec<usize>>> = equations.iter().map(|&vertex| paths_to(module, vertex)).collect();
        let mut sources: Vec<usize> = paths.iter().flatten().map(|path| module.arrows[path[0]].from).collect();
        sources.sort_unstable();
        sources.dedup();
        // Each vertex is tried until it has failed twice.
        sources = sources.repeat(2);
        let mut formula = Self { unknowns: Vec::new(), equations, terms: Vec::new() };
        let mut image = Subgroup::zero(&formula.target(module));
        while !sources.is_empty() {
            let index = random.index(sources.len());
            let mut single = Self { unknowns: vec![sources[index]], terms: Vec::new(), ..formula.clone() };
            for (equation, paths) in paths.iter().enumerate() {
                for path in paths.iter().filter(|path| module.arrows[path[0]].from == sources[index]) {
                    let coefficient = random.below(module.base.modulus.value());
                    single.terms.push(Term { unknown: 0, equation, coefficient, path: path.clone() });
                }
            }
            let mut larger = image.clone();
            let growth = larger.insert(&single.matrix(module)).len();
            let moved = module.dual().images()[sources[index]].rows().min(moved_rank(module, sources[index]));
            if growth == 0 || growth + TOLERATED_KERNEL < moved {
                sources.swap_remove(index);
                continue;
            }
            image = larger;
            let unknown = formula.unknowns.len();
            formula.terms.extend(single.terms.into_iter().map(|term| Term { unknown, ..term }));
            formula.unknowns.push(sources[index]);
        }
        (!formula.unknowns.is_empty()).then_some(formula)
    }

    fn target(&self, module: &Diagram) -> AbelianGroup {
        module.base.sum(self.equations.iter().map(|&vertex| &module.groups[vertex]))
    }

    fn matrix(&self, module: &Diagram) -> Matrix {
        let rows = ranges(module, &self.unknowns);
        let columns = ranges(module, &self.equations);
        let end = |ranges: &[Range<usize>]| ranges.last().map_or(0, |last| last.end);
        let mut matrix = Matrix::zero(&module.base.modulus, end(&rows), end(&columns));
        for Term { unknown, equation, coefficient, path } in &self.terms {
            let first = module.arrows[path[0]].matrix.clone();
            let product = path[1..].iter().fold(first, |product, &arrow| module.act(arrow, &product));
            let mut block = matrix.block(rows[*unknown].clone(), columns[*equation].clone());
            block.add_multiple(&product, coefficient);
            matrix.paste(rows[*unknown].start, columns[*equation].start, &block);
        }
        matrix
    }
}

/// How many additive generators the arrows out of a vertex need for their image, taken side by side.
fn moved_rank(module: &Diagram, vertex: usize) -> usize {
    let leaving = module.dual().ring_arrows().iter().filter(|arrow| arrow.to == vertex);
    let group = &module.groups[vertex];
    match group.is_free() && !module.base.is_field() {
        true => {
            let rows = Matrix::stack(group.modulus(), group.rank(), leaving.map(|arrow| &arrow.matrix));
            PrimarySpan::new(group, &rows).rank()
        }
        false => group.rank(),
    }
}

/// Where the groups at some vertices stand in their direct sum.
fn ranges(module: &Diagram, vertices: &[usize]) -> Vec<Range<usize>> {
    let mut end = 0;
    let next = |&vertex: &usize| {
        end += module.groups[vertex].rank();
        end - module.groups[vertex].rank()..end
    };
    vertices.iter().map(next).collect()
}

/// The shortest paths to a vertex: its loops, and paths that meet no vertex twice. p counts where orders are mixed.
pub fn paths_to(module: &Diagram, vertex: usize) -> Vec<Vec<usize>> {
    let counts = |&index: &usize| {
        let arrow = &module.arrows[index];
        (index < module.ring_arrows().len() || !module.groups[arrow.to].is_free()) && !arrow.matrix.is_zero()
    };
    let entering = |vertex: usize| (0..module.arrows.len()).filter(move |&it| module.arrows[it].to == vertex);
    let mut paths: Vec<Vec<usize>> = entering(vertex).filter(counts).map(|arrow| vec![arrow]).collect();
    let mut next = 0;
    while next < paths.len() && paths.len() < MAX_PATHS {
        let path = paths[next].clone();
        let start = module.arrows[path[0]].from;
        let is_new = |from: usize| from != start && path.iter().all(|&arrow| module.arrows[arrow].to != from);
        let earlier = entering(start).filter(|&arrow| start != vertex && is_new(module.arrows[arrow].from));
        paths.extend(earlier.filter(counts).map(|arrow| [&[arrow], path.as_slice()].concat()));
        next += 1;
    }
    paths.truncate(MAX_PATHS);
    paths
}

/// A formula on one module: an additive map from tuples of unknowns to tuples of right sides.
pub struct System {
    pub source: AbelianGroup,
    pub target: AbelianGroup,
    /// Where each unknown stands in the source.
    pub unknowns: Vec<Range<usize>>,
    /// Where each equation stands in the target.
    pub equations: Vec<Range<usize>>,
    pub matrix: Matrix,
    image: OnceCell<PrimarySpan>,
    cokernel: OnceCell<Matrix>,
    kernel: OnceCell<PrimarySpan>,
    essential_kernel: OnceCell<Matrix>,
}

impl System {
    pub fn new(module: &Diagram, formula: &Formula) -> Self {
        let target = formula.target(module);
        Self {
            source: module.base.sum(formula.unknowns.iter().map(|&vertex| &module.groups[vertex])),
            unknowns: ranges(module, &formula.unknowns),
            equations: ranges(module, &formula.equations),
            matrix: target.reduce(formula.matrix(module)),
            target,
            image: OnceCell::new(),
            cokernel: OnceCell::new(),
            kernel: OnceCell::new(),
            essential_kernel: OnceCell::new(),
        }
    }

    /// Elements at the vertex of one equation, as right sides that are 0 in the other equations.
    pub fn placed(&self, equation: usize, elements: &Matrix) -> Matrix {
        let mut sides = self.target.zeros(elements.rows());
        sides.paste(0, self.equations[equation].start, elements);
        sides
    }

    /// For each right side a row, which is additive in it and is 0 just when there is a solution.
    pub fn obstructions(&self, sides: &Matrix) -> Matrix {
        let columns = || {
            let characters = PrimarySpan::annihilator(&self.target, &self.matrix);
            self.target.embed(characters.basis().clone()).transpose()
        };
        sides.product(self.cokernel.get_or_init(columns))
    }

    /// Generators of the combinations of some right sides that have a solution.
    pub fn solvable(&self, sides: &Matrix) -> Solutions {
        Solutions::of(self.obstructions(sides).transpose())
    }

    /// One solution for each right side. Each has one.
    pub fn solve(&self, sides: &Matrix) -> Matrix {
        if sides.is_zero() {
            return self.source.zeros(sides.rows());
        }
        self.source.reduce(self.image.get_or_init(|| PrimarySpan::recording(&self.target, &self.matrix)).solve(sides))
    }

    /// A basis of the solutions for the right side 0.
    pub fn kernel(&self) -> &Matrix {
        self.kernel.get_or_init(|| PrimarySpan::kernel(&self.source, &self.target, &self.matrix)).basis()
    }

    /// Fewest solutions that span the kernel together with the tuples that all arrows kill.
    pub fn essential_kernel(&self, module: &Diagram, formula: &Formula) -> &Matrix {
        self.essential_kernel.get_or_init(|| {
            let values = |(&vertex, range): (&usize, &Range<usize>)| {
                let elements = self.kernel().column_range(range.clone());
                module.groups[vertex].pairing(&elements, &module.dual().images()[vertex])
            };
            let values: Vec<Matrix> = formula.unknowns.iter().zip(&self.unknowns).map(values).collect();
            let values = Matrix::side_by_side(&module.base.modulus, self.kernel().rows(), &values);
            let span = PrimarySpan::recording(&module.base.free(values.columns()), &values);
            self.source.apply(span.record(), self.kernel())
        })
    }
}
