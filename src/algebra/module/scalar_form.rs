//! A module that is free over the scalars, as matrices over them. Over a quiver there is a block for each arrow.

use super::{Module, Origin};
use crate::algebra::wording::listed;
use crate::algebra::{Element, Representation, Ring, Scalars, Spinning};
use crate::linalg::{AbelianGroup, Matrix, Subgroup, inverse};
use crate::monitor::checkpoint;
use num_traits::Pow;
use std::ops::Range;

pub struct ScalarForm {
    /// The basis over the scalars, vertex by vertex.
    pub basis: Matrix,
    /// The part of the basis at each vertex. With no quiver it is one part.
    pub vertices: Vec<Range<usize>>,
    /// One for each generator that is neither a scalar nor a vertex.
    pub matrices: Vec<ScalarBlock>,
}

/// How a generator acts, from the basis at its source to that at its target.
pub struct ScalarBlock {
    pub generator: usize,
    /// The source and the target of an arrow.
    pub ends: Option<[usize; 2]>,
    /// Row i holds the image of source vector i, with its coefficients on 1, z, z², … side by side.
    images: Matrix,
    degree: usize,
}

impl ScalarBlock {
    pub fn rows(&self) -> usize {
        self.images.columns() / self.degree
    }

    pub fn columns(&self) -> usize {
        self.images.rows()
    }

    /// An entry of the matrix that acts on columns.
    pub fn entry(&self, row: usize, column: usize) -> Element {
        let coefficient = |power: usize| Element::integer(self.images.get(column, row * self.degree + power));
        Element::sum((0..self.degree).map(|power| coefficient(power) * Element::generator(0).power(power)))
    }
}

impl Module {
    /// The matrices over the scalars, if a basis is found among the additive generators or their parts at the vertices.
    pub fn scalar_form(&self) -> Option<ScalarForm> {
        ScalarForm::new(&self.ring, &self.representation)
    }

    /// Whether the rows are the slots, and those have no names: the user then thinks of column vectors.
    pub fn has_slots_as_basis(&self, basis: &Matrix) -> bool {
        let is_given = matches!(*self.origin, Origin::Basis { .. }) || self.slot_count() > 1;
        is_given
            && self.slot_names().is_empty()
            && self.slot_count() == basis.rows()
            && self.slot_vectors().as_ref() == Some(basis)
    }
}

impl ScalarForm {
    pub fn new(ring: &Ring, module: &Representation) -> Option<Self> {
        Self::on_rows(ring, module, &module.group().identity())
    }

    /// On a basis that the arrows make from vectors outside their images, so that many entries are 0 and 1.
    pub fn spun(ring: &Ring, module: &Representation) -> Option<Self> {
        let group = module.group();
        let vertices = ring.vertex_generators()?;
        let stacked = |actions: &[Matrix]| Matrix::stack(group.modulus(), group.rank(), actions);
        let at_vertices = stacked(&module.actions()[vertices.clone()]);
        let mut reached = Subgroup::span(group, &stacked(&module.actions()[vertices.end..]));
        let mut candidates = at_vertices.select_rows(&reached.insert(&at_vertices));
        candidates.append(&at_vertices);
        let mut spinning = Spinning::empty(module, 1);
        for seed in module.generators_among(&candidates).each_row() {
            spinning.push(&seed);
        }
        Self::on_rows(ring, module, spinning.values())
    }

    /// The basis is chosen among the parts of these rows at the vertices.
    fn on_rows(ring: &Ring, module: &Representation, rows: &Matrix) -> Option<Self> {
        let scalars = ring.scalars().ok()?;
        let group = module.group();
        if group.exponent() != scalars.characteristic() || !group.is_free() {
            return None;
        }
        let idempotents = ring.vertex_generators().unwrap_or(0..0);
        let mut projections: Vec<Matrix> = idempotents.clone().map(|vertex| module.act(vertex, rows)).collect();
        if projections.is_empty() {
            projections.push(rows.clone());
        }
        let mut basis = group.zeros(0);
        let mut vertices = Vec::new();
        for projection in &projections {
            let start = basis.rows();
            basis.append(&free_rows(module, &scalars, projection));
            vertices.push(start..basis.rows());
        }
        let degree = scalars.degree();
        if basis.rows() * degree != group.rank() {
            return None;
        }
        let multiples = basis.each_row().map(|row| scalar_multiples(module, degree, row));
        let additive = Matrix::stack(group.modulus(), group.rank(), multiples);
        let coordinates = inverse(&AbelianGroup::free(group.modulus(), group.rank()), group, &additive)?;
        let quiver = ring.quiver();
        let mut matrices = Vec::new();
        for generator in (scalars.generator_count()..ring.generator_count()).filter(|it| !idempotents.contains(it)) {
            let arrow = generator.checked_sub(idempotents.end).zip(quiver.as_ref());
            let ends = arrow.map(|(arrow, quiver)| quiver.arrows[arrow]);
            let source = ends.map_or(0..basis.rows(), |ends| vertices[ends.source].clone());
            let target = ends.map_or(0..basis.rows(), |ends| vertices[ends.target].clone());
            let columns = coordinates.column_range(target.start * degree..target.end * degree);
            let images = module.act(generator, &basis.row_range(source)).product(&columns);
            matrices.push(ScalarBlock { generator, ends: ends.map(|ends| [ends.source, ends.target]), images, degree });
        }
        Some(Self { basis, vertices, matrices })
    }

    /// `rep([1, 2], a = [[1], [0]])`, for a module over a quiver.
    pub fn representation_text(&self, ring: &Ring) -> String {
        let mut items = vec![format!("[{}]", listed(self.vertices.iter().map(Range::len)))];
        for block in self.matrices.iter().filter(|block| block.rows() * block.columns() > 0) {
            let row = |row| format!("[{}]", listed((0..block.columns()).map(|it| ring.display(&block.entry(row, it)))));
            items.push(format!(
                "{} = [{}]",
                ring.generator_names()[block.generator],
                listed((0..block.rows()).map(row))
            ));
        }
        format!("rep({})", listed(items))
    }
}

/// v, z·v, z²·v, …, up to the degree of the scalars.
pub(super) fn scalar_multiples(module: &Representation, degree: usize, vector: Matrix) -> Matrix {
    let mut multiples = vector;
    for power in 1..degree {
        multiples.append(&module.act(0, &multiples.row(power - 1)));
    }
    multiples
}

/// Some of the rows, each of which adds a free summand to the span of those before it.
fn free_rows(module: &Representation, scalars: &Scalars, rows: &Matrix) -> Matrix {
    let mut span = Subgroup::zero(module.group());
    if scalars.degree() == 1 {
        return rows.select_rows(&span.insert(rows));
    }
    let order = Pow::pow(scalars.characteristic(), scalars.degree());
    let mut chosen = module.group().zeros(0);
    for row in rows.each_row() {
        checkpoint();
        if span.contains(&row) {
            continue;
        }
        let mut larger = span.clone();
        larger.insert(&scalar_multiples(module, scalars.degree(), row.clone()));
        if larger.order() == span.order() * &order {
            span = larger;
            chosen.append(&row);
        }
    }
    chosen
}
