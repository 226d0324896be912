//! A module of prime-power exponent as a representation of a quiver: a group at each vertex, a map on each arrow.

use super::formula::{Formula, System};
use crate::linalg::{AbelianGroup, Matrix, Modulus, Natural, PrimarySpan};
use num_traits::One;
use std::cell::{OnceCell, RefCell};
use std::collections::HashMap;
use std::rc::Rc;

/// A map between diagrams, or some elements of one: a matrix for each vertex.
pub type Graded = Vec<Matrix>;

/// Z/p^k, over which every matrix of a diagram lives, and its residue field.
#[derive(Clone, Debug)]
pub struct Base {
    pub modulus: Modulus,
    pub field: Modulus,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Arrow {
    pub from: usize,
    pub to: usize,
    pub matrix: Matrix,
}

/// Diagrams that are compared have the same quiver. Their maps are the maps of the modules that they came from.
pub struct Diagram {
    pub base: Base,
    pub groups: Vec<AbelianGroup>,
    /// The ring's arrows and then, unless the base is a field, multiplication by p at each vertex.
    pub arrows: Vec<Arrow>,
    dual: OnceCell<Box<Diagram>>,
    images: OnceCell<Graded>,
    tops: OnceCell<Graded>,
    systems: RefCell<HashMap<Formula, Rc<System>>>,
}

/// A submodule, as a subgroup at each vertex.
pub struct Spans(pub Vec<PrimarySpan>);

impl Base {
    pub fn is_field(&self) -> bool {
        self.modulus == self.field
    }

    /// Entries that p kills, as elements of the field.
    pub fn in_field(&self, entries: Matrix) -> Matrix {
        entries.divided(&(self.modulus.value() / self.field.value())).over(&self.field)
    }

    /// The inverse of [`Self::in_field`].
    pub fn in_modulus(&self, entries: &Matrix) -> Matrix {
        entries.over(&self.modulus).scaled(&(self.modulus.value() / self.field.value()))
    }

    pub fn free(&self, rank: usize) -> AbelianGroup {
        AbelianGroup::within(&self.modulus, vec![self.modulus.value().clone(); rank])
    }

    pub fn sum<'a>(&self, groups: impl Iterator<Item = &'a AbelianGroup>) -> AbelianGroup {
        AbelianGroup::within(&self.modulus, groups.flat_map(|group| group.orders().iter().cloned()).collect())
    }
}

impl Diagram {
    pub fn new(base: &Base, groups: Vec<AbelianGroup>, mut arrows: Vec<Arrow>) -> Self {
        for (vertex, group) in groups.iter().enumerate().filter(|_| !base.is_field()) {
            let matrix = group.reduce(group.identity().scaled(base.field.value()));
            arrows.push(Arrow { from: vertex, to: vertex, matrix });
        }
        let systems = RefCell::default();
        Self {
            base: base.clone(),
            groups,
            arrows,
            dual: OnceCell::new(),
            images: OnceCell::new(),
            tops: OnceCell::new(),
            systems,
        }
    }

    /// The arrows without the multiplications by p.
    pub fn ring_arrows(&self) -> &[Arrow] {
        &self.arrows[..self.arrows.len() - if self.base.is_field() { 0 } else { self.groups.len() }]
    }

    pub fn vertices(&self) -> std::ops::Range<usize> {
        0..self.groups.len()
    }

    /// The vertices at which the group is not 0.
    pub fn support(&self) -> impl Iterator<Item = usize> {
        self.vertices().filter(|&vertex| self.groups[vertex].rank() > 0)
    }

    pub fn rank(&self) -> usize {
        self.groups.iter().map(AbelianGroup::rank).sum()
    }

    /// The greatest rank at a vertex.
    pub fn width(&self) -> usize {
        self.groups.iter().map(AbelianGroup::rank).max().unwrap_or(0)
    }

    /// Whether formulas with so many equations are worth solving here. Mixed orders make them dearer.
    pub fn affords(&self, equations: usize) -> bool {
        let max_columns = if self.groups.iter().all(AbelianGroup::is_free) { 2400 } else { 800 };
        equations == 1 || equations * self.width() <= max_columns
    }

    pub fn identity(&self) -> Graded {
        self.groups.iter().map(AbelianGroup::identity).collect()
    }

    /// The images of some elements under a map into this diagram, or one map followed by such a map.
    pub fn apply(&self, elements: &Graded, map: &Graded) -> Graded {
        self.vertices().map(|vertex| self.groups[vertex].apply(&elements[vertex], &map[vertex])).collect()
    }

    /// An arrow times each row.
    pub fn act(&self, arrow: usize, vectors: &Matrix) -> Matrix {
        self.groups[self.arrows[arrow].to].apply(vectors, &self.arrows[arrow].matrix)
    }

    /// The characters, on the dual bases, with every arrow reversed.
    pub fn dual(&self) -> &Self {
        let reversed = |Arrow { from, to, matrix }: &Arrow| Arrow {
            from: *to,
            to: *from,
            matrix: self.groups[*from].dual_map(&self.groups[*to], matrix),
        };
        let arrows = || self.ring_arrows().iter().map(reversed).collect();
        self.dual.get_or_init(|| Box::new(Self::new(&self.base, self.groups.clone(), arrows())))
    }

    /// A basis of the sum J of the images of all arrows. Where those are nilpotent, J is the radical.
    ///
    /// In the dual this is the annihilator of the subgroup T that all arrows kill, which is then the socle.
    pub fn images(&self) -> &Graded {
        let at = |vertex: usize| {
            let group = &self.groups[vertex];
            let matrices = self.arrows.iter().filter(|arrow| arrow.to == vertex).map(|arrow| &arrow.matrix);
            PrimarySpan::new(group, &Matrix::stack(group.modulus(), group.rank(), matrices)).basis().clone()
        };
        self.images.get_or_init(|| self.vertices().map(at).collect())
    }

    /// Whether every long enough path is 0.
    pub fn is_nilpotent(&self) -> bool {
        let mut term = self.identity();
        let mut order: Natural = self.groups.iter().map(AbelianGroup::order).product();
        while !order.is_one() {
            let mut images: Graded = self.groups.iter().map(|group| group.zeros(0)).collect();
            // p is nilpotent and central, so it can be left out.
            for (index, arrow) in self.ring_arrows().iter().enumerate() {
                images[arrow.to].append(&self.act(index, &term[arrow.from]));
            }
            let spans = self.spans(&images);
            let smaller: Natural = spans.0.iter().map(|span| span.group().order()).product();
            if smaller == order {
                return false;
            }
            term = spans.inclusion();
            order = smaller;
        }
        true
    }

    /// A basis of the elements at a vertex that all arrows kill.
    pub fn socle(&self, vertex: usize) -> Matrix {
        PrimarySpan::annihilator(&self.groups[vertex], &self.dual().images()[vertex]).basis().clone()
    }

    /// The matrix, over the field, of the projection to M/J at a vertex.
    pub fn top(&self, vertex: usize) -> &Matrix {
        let at = |(group, images): (&AbelianGroup, &Matrix)| {
            let characters = PrimarySpan::annihilator(group, images);
            self.base.in_field(group.embed(characters.basis().clone())).transpose()
        };
        &self.tops.get_or_init(|| self.groups.iter().zip(self.images()).map(at).collect())[vertex]
    }

    /// The linear system that a formula is here.
    pub fn system(&self, formula: &Formula) -> Rc<System> {
        if let Some(known) = self.systems.borrow().get(formula) {
            return known.clone();
        }
        let system = Rc::new(System::new(self, formula));
        self.systems.borrow_mut().insert(formula.clone(), system.clone());
        system
    }

    /// The subgroups that some elements span.
    pub fn spans(&self, elements: &Graded) -> Spans {
        Spans(self.groups.iter().zip(elements).map(|(group, rows)| PrimarySpan::new(group, rows)).collect())
    }

    pub fn submodule(&self, Spans(spans): &Spans) -> Self {
        let restricted = |arrow: &Arrow| {
            let matrix = spans[arrow.to].coordinates(&spans[arrow.from].times(&arrow.matrix));
            Arrow { matrix, ..*arrow }
        };
        let groups = spans.iter().map(|span| span.group().clone()).collect();
        Self::new(&self.base, groups, self.ring_arrows().iter().map(restricted).collect())
    }

    /// The summands that the zeros of the matrices show: for each, its additive generators at each vertex.
    pub fn components(&self) -> Vec<Vec<Vec<usize>>> {
        let mut starts = vec![0];
        self.groups.iter().for_each(|group| starts.push(starts[starts.len() - 1] + group.rank()));
        let mut parents: Vec<usize> = (0..self.rank()).collect();
        let mut count = self.rank();
        for Arrow { from, to, matrix } in self.ring_arrows() {
            for row in 0..matrix.rows() {
                for column in matrix.support(row) {
                    let roots = [starts[*from] + row, starts[*to] + column].map(|index| root(&mut parents, index));
                    count -= usize::from(roots[0] != roots[1]);
                    parents[roots[1]] = roots[0];
                }
                if count == 1 {
                    return vec![self.groups.iter().map(|group| (0..group.rank()).collect()).collect()];
                }
            }
        }
        let mut numbers: HashMap<usize, usize> = HashMap::new();
        let mut components = vec![vec![Vec::new(); self.groups.len()]; count];
        for vertex in self.vertices() {
            for index in 0..self.groups[vertex].rank() {
                let next = numbers.len();
                let number = *numbers.entry(root(&mut parents, starts[vertex] + index)).or_insert(next);
                components[number][vertex].push(index);
            }
        }
        components
    }

    /// One of the [`Self::components`].
    pub fn component(&self, kept: &[Vec<usize>]) -> Self {
        let group = |vertex: usize| {
            let orders = kept[vertex].iter().map(|&index| self.groups[vertex].orders()[index].clone());
            AbelianGroup::within(&self.base.modulus, orders.collect())
        };
        let restricted = |arrow: &Arrow| {
            let matrix = arrow.matrix.select_rows(&kept[arrow.from]).select_columns(&kept[arrow.to]);
            Arrow { matrix, ..*arrow }
        };
        Self::new(&self.base, self.vertices().map(group).collect(), self.ring_arrows().iter().map(restricted).collect())
    }
}

fn root(parents: &mut [usize], mut index: usize) -> usize {
    while parents[index] != index {
        parents[index] = parents[parents[index]];
        index = parents[index];
    }
    index
}

impl Spans {
    pub fn inclusion(&self) -> Graded {
        self.0.iter().map(|span| span.basis().clone()).collect()
    }

    pub fn rank(&self) -> usize {
        self.0.iter().map(PrimarySpan::rank).sum()
    }
}
