//! An indecomposable module X, and how to find all its copies in another.

use super::diagram::{Base, Diagram, Graded, Spans};
use super::layers::Layered;
use super::maps::Maps;
use crate::algebra::Representation;
use crate::linalg::{AbelianGroup, Echelon, Matrix, PrimarySpan};
use crate::monitor;
use crate::solve::structure::radical_if_local;

/// The most memory that the values of all candidates on all words may take.
const TABLE_BYTES: u128 = 192 << 20;

pub struct Class {
    pub module: Diagram,
    /// None where the maps of X are found layer by layer.
    probe: Option<Probe>,
}

/// A simple module over End(X) inside X. An endomorphism is bijective just when it does not kill that.
struct Probe {
    vertex: usize,
    /// A basis of the simple module, which has one element for each dimension of the residue field of End(X).
    points: Matrix,
    /// Characters that tell its elements apart.
    characters: Matrix,
}

/// M = X^count ⊕ complement, where X is no summand of the complement.
pub struct Peeled {
    pub count: usize,
    /// The inclusions of the copies, one below another.
    pub inclusions: Graded,
    pub complement: Spans,
}

/// How many candidates fit in memory.
pub fn max_unknowns(source: &Diagram, target: &Diagram) -> usize {
    let bytes =
        |(from, to): (&AbelianGroup, &AbelianGroup)| Matrix::estimated_bytes(to.modulus(), from.rank(), to.rank());
    let each: u128 = source.groups.iter().zip(&target.groups).map(bytes).sum();
    ((TABLE_BYTES / each.max(1)) as usize).max(2 * target.width())
}

/// The maps, if they fit in memory.
pub fn maps_between(source: &Diagram, target: &Diagram) -> Option<Maps> {
    Maps::new(source, target, max_unknowns(source, target), false)
}

/// Generators of the radical of End(M), as combinations of the maps, if that ring is local.
///
/// M is simple or has T ⊆ J, so that its trivial endomorphisms are a nilpotent ideal.
pub fn radical_of(module: &Diagram, end: &Maps) -> Option<Matrix> {
    let base = &module.base;
    if end.count() == 1 {
        return Some(Matrix::zero(&base.modulus, 0, 1));
    }
    monitor::stage("proving a summand indecomposable");
    // What kills an essential socle is nilpotent, and so is what kills M/pM.
    let spaces: Vec<Representation> = if module.is_nilpotent() {
        module.support().filter_map(|vertex| on_socle(module, vertex, end)).collect()
    } else {
        let stacked = end.stacked(module, &Matrix::identity(&base.modulus, end.count()));
        module.support().map(|vertex| over_field(base, &stacked[vertex])).collect()
    };
    Some(radical_if_local(&spaces)?.over(&base.modulus))
}

/// The vertex and a generator of the socle, if it is simple and meets every submodule. Then M is indecomposable.
pub fn simple_socle(module: &Diagram) -> Option<(usize, Matrix)> {
    let mut socles = module.support().map(|vertex| (vertex, module.socle(vertex))).filter(|(_, it)| it.rows() > 0);
    socles.next().filter(|(_, socle)| socle.rows() == 1 && socles.next().is_none() && module.is_nilpotent())
}

/// The action of some endomorphisms on the socle at a vertex, unless that is 0.
fn on_socle(module: &Diagram, vertex: usize, end: &Maps) -> Option<Representation> {
    let socle = Some(PrimarySpan::new(&module.groups[vertex], &module.socle(vertex))).filter(|it| it.rank() > 0)?;
    let by_element = socle.coordinates(&end.images(vertex, socle.basis()));
    let by_map: Vec<usize> =
        (0..by_element.rows()).map(|row| row % socle.rank() * end.count() + row / socle.rank()).collect();
    Some(over_field(&module.base, &by_element.select_rows(&by_map)))
}

/// Square matrices that stand one below another, modulo p.
fn over_field(base: &Base, stacked: &Matrix) -> Representation {
    let space = AbelianGroup::free(&base.field, stacked.columns());
    Representation::new(space, stacked.over(&base.field).into_chunks(stacked.columns()).collect())
}

impl Class {
    /// `radical` is [`radical_of`] the module.
    pub fn new(module: Diagram, end: &Maps, radical: &Matrix) -> Self {
        let base = &module.base;
        // Trivial maps kill J, so the point is looked for there.
        let in_images = module.vertices().find(|&vertex| module.images()[vertex].rows() > 0);
        let vertex = in_images.or_else(|| module.support().next()).expect("it is not 0");
        let group = &module.groups[vertex];
        let start = if in_images.is_some() { module.images()[vertex].row(0) } else { group.identity() };
        let lower = |point: &Matrix| {
            let mut images = group.reduce(point.clone().scaled(base.field.value()));
            images.append(&group.apply(radical, &end.images(vertex, point)));
            images.each_row().find(|image| !image.is_zero())
        };
        let point = std::iter::successors(Some(start), lower).last().expect("there is a start");
        let points = PrimarySpan::new(group, &end.images(vertex, &point)).basis().clone();
        Self::on_points(module, vertex, points)
    }

    fn on_points(module: Diagram, vertex: usize, points: Matrix) -> Self {
        let group = &module.groups[vertex];
        let telling = independent_rows(module.base.in_field(group.embed(points.clone())).transpose());
        let characters = group.identity().select_rows(&telling);
        Self { module, probe: Some(Probe { vertex, points, characters }) }
    }

    /// The class of a [`Layered`] module whose endomorphisms have been found local.
    pub fn layered(module: Diagram) -> Self {
        Self { module, probe: None }
    }

    /// The class of a module whose socle is simple and essential, which needs no endomorphisms.
    pub fn with_simple_socle(module: Diagram) -> Self {
        let (vertex, points) = simple_socle(&module).expect("the socle is simple");
        Self::on_points(module, vertex, points)
    }

    /// An isomorphism from X to a module with the same groups, if there is one. None if the maps do not fit in memory.
    pub fn isomorphism(&self, other: &Diagram) -> Option<Option<Graded>> {
        if self.module.groups == other.groups && self.module.arrows == other.arrows {
            return Some(Some(other.identity()));
        }
        let Some(probe) = &self.probe else { return Layered::new(&self.module)?.isomorphism(other) };
        let maps = maps_between(&self.module, other)?;
        let images = maps.images(probe.vertex, &probe.points.row(0));
        let Some(index) = (0..maps.count()).find(|&row| images.first_nonzero(row, 0).is_some()) else {
            return Some(None);
        };
        let map = maps.stacked(other, &Matrix::unit_rows(&other.base.modulus, maps.count(), index..index + 1));
        let is_onto =
            other.spans(&map).0.iter().zip(&other.groups).all(|(span, group)| span.group().order() == group.order());
        Some(is_onto.then_some(map))
    }

    /// All the copies of X in a module, if there are any and the maps fit in memory.
    ///
    /// Composites X → M → X pair the maps into M with those out of it, over the residue field of End(X). The rank of
    /// that pairing is the number of copies, and independent rows and columns give their inclusions and projections.
    pub fn peel(&self, module: &Diagram) -> Option<Peeled> {
        let probe = self.probe.as_ref()?;
        let fits = self.module.groups.iter().zip(&module.groups).all(|(part, whole)| part.rank() <= whole.rank());
        let inward = fits.then(|| maps_between(&self.module, module))??;
        let images = inward.images(probe.vertex, &probe.points);
        let outward = (!images.is_zero()).then(|| maps_between(self.module.dual(), module.dual()))??;
        let characters = outward.images(probe.vertex, &probe.characters);
        let group = &module.groups[probe.vertex];
        // Each side is closed under the field, so one point or character is enough on the other.
        let pairing = |many: &Matrix, one: Matrix| module.base.in_field(group.pairing(many, &one));
        let rows = probe.independent_maps(&pairing(&images, characters.row_range(0..outward.count())));
        if rows.is_empty() {
            return None;
        }
        let columns = probe.independent_maps(&pairing(&characters, images.row_range(0..inward.count())));
        let chosen = |maps: &Maps, indices: &[usize]| {
            maps.stacked(module, &Matrix::unit_rows(&module.base.modulus, maps.count(), indices.iter().copied()))
        };
        let projections = chosen(&outward, &columns);
        let kernels = module.groups.iter().zip(&projections).map(|(group, rows)| PrimarySpan::annihilator(group, rows));
        Some(Peeled { count: rows.len(), inclusions: chosen(&inward, &rows), complement: Spans(kernels.collect()) })
    }
}

impl Probe {
    /// The maps whose rows are independent over the residue field. The rows come point by point.
    fn independent_maps(&self, pairing: &Matrix) -> Vec<usize> {
        let degree = self.points.rows();
        let count = pairing.rows() / degree;
        let by_map: Vec<usize> = (0..pairing.rows()).map(|row| row % degree * count + row / degree).collect();
        independent_rows(pairing.select_rows(&by_map)).into_iter().step_by(degree).map(|row| row / degree).collect()
    }
}

/// The rows of a matrix over a field that are independent of those before them.
fn independent_rows(matrix: Matrix) -> Vec<usize> {
    Echelon::new(matrix.modulus(), matrix.columns()).insert(matrix)
}
