//! From modules to diagrams, by the idempotents that Fitting's lemma finds among the polynomials in ring elements.
//!
//! Every map respects those. A generator becomes an arrow for each pair of vertices between which it is not 0, and a
//! loop is shifted to be nilpotent where it can be. Two vertices that an arrow joins bijectively are merged. So as a
//! rule the arrows end up nilpotent, and the rank at most the composition length.

use super::cutter::{Cutter, Joint};
use super::diagram::{Arrow, Base, Diagram};
use super::fitting::Fitting;
use crate::algebra::Representation;
use crate::linalg::{Matrix, Polynomial, Random};
use crate::monitor;

/// Loops are split by irreducible factors of up to this degree.
const MAX_DEGREE: usize = 24;
/// With more arrows than this, no vertex is split further.
const MAX_ARROWS: usize = 20_000;
/// So many rounds of random ring elements in a row must split nothing.
const IDLE_ROUNDS: usize = 4;
/// From this rank on, a polynomial in a loop is tried on so many random elements before it is evaluated.
const PROBED_RANK: usize = if cfg!(test) { 24 } else { 200 };
const PROBES: usize = 12;

/// Which bijective arrows have their ends merged.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Merging {
    /// All. Maps and summands respect the inverse of an arrow, though submodules need not.
    KeepingMaps,
    /// Those with a bijective arrow back, so that the inverse is a ring element. That is a Morita equivalence.
    KeepingSubmodules,
}

/// One module, cut into vertices.
pub struct Peirce {
    pub diagram: Diagram,
    /// The module is the direct sum of these.
    pub places: Vec<Place>,
}

/// A copy in the module of the group at a vertex.
pub struct Place {
    pub vertex: usize,
    pub inclusion: Matrix,
}

/// The diagrams, on one quiver, of some modules that the base kills.
pub fn diagrams(base: &Base, modules: &[Representation], merging: Merging) -> Vec<Peirce> {
    monitor::stage("finding idempotents");
    let mut random = Random::new(0);
    let mut cutter = Cutter::new(base, modules);
    let generators = modules[0].actions().len();
    for generator in 0..generators {
        let matrices: Vec<&Matrix> = modules.iter().map(|module| &module.actions()[generator]).collect();
        cutter.add_generator(&matrices, generator);
        if generator + 1 < generators {
            while settle_a_loop(&mut cutter, |arrow| arrow.generator == generator, &mut random) {}
        }
    }
    cutter.end_generators();
    let mut idle = 0;
    while idle < IDLE_ROUNDS && cutter.arrows.len() < MAX_ARROWS {
        if cutter.merge_two_vertices(merging) || settle_a_loop(&mut cutter, |_| true, &mut random) {
            continue;
        }
        if idle == 0 && (0..modules.len()).all(|side| diagram(&cutter, side).is_nilpotent()) {
            break;
        }
        idle = if split_by_cycles(&mut cutter, &mut random) { 0 } else { idle + 1 };
    }
    let diagrams: Vec<Diagram> = (0..modules.len()).map(|side| diagram(&cutter, side)).collect();
    diagrams.into_iter().zip(cutter.sides).map(|(diagram, side)| Peirce { diagram, places: side.places }).collect()
}

fn diagram(cutter: &Cutter, side: usize) -> Diagram {
    let arrow = |joint: &Joint| Arrow { from: joint.from, to: joint.to, matrix: joint.matrices[side].clone() };
    Diagram::new(&cutter.base, cutter.sides[side].groups.clone(), cutter.arrows.iter().map(arrow).collect())
}

/// A product of irreducible factors of low degree of a loop's minimal polynomial modulo p, and their greatest
/// multiplicity. It leaves one out unless there is only one, and makes up about half of the polynomial where it can.
fn some_factors(base: &Base, matrices: &[Matrix], random: &mut Random) -> Option<(Polynomial, usize)> {
    let matrix = matrices.iter().find(|matrix| matrix.rows() > 0)?;
    let mut draws = std::iter::repeat_with(|| Matrix::random(&base.field, 1, matrix.rows(), random));
    let vector = draws.find(|vector| !vector.is_zero()).expect("the draws do not run out");
    let (minimal, _) = Polynomial::annihilating(&vector, &matrix.borrowed_over(&base.field));
    let mut product = Polynomial::monomial(&base.field, 0);
    let mut multiplicity = 0;
    let mut covered = 0;
    for factor in minimal.factors(MAX_DEGREE) {
        covered += factor.multiplicity * factor.irreducible.degree();
        if covered == minimal.degree() {
            let only = (factor.irreducible, factor.multiplicity);
            return Some(if product.degree() == 0 { only } else { (product, multiplicity) });
        }
        multiplicity = multiplicity.max(factor.multiplicity);
        product = product.product(&factor.irreducible);
        if 3 * covered >= minimal.degree() {
            break;
        }
    }
    (product.degree() > 0).then_some((product, multiplicity))
}

/// The values of a polynomial at a loop, one on each module.
fn evaluate(cutter: &Cutter, polynomial: &Polynomial, vertex: usize, matrices: &[Matrix]) -> Vec<Matrix> {
    cutter.on_each_side(vertex, |side| cutter.sides[side].groups[vertex].reduce(polynomial.evaluate(&matrices[side])))
}

/// Whether a large loop seems to be a root of polynomial^exponent on every module, to judge by a few elements.
fn seems_root(matrices: &[Matrix], polynomial: &Polynomial, exponent: usize, random: &mut Random) -> bool {
    matrices.iter().all(|matrix| {
        if matrix.rows() < PROBED_RANK || PROBES * exponent * polynomial.degree() > matrix.rows() {
            return false;
        }
        let elements = Matrix::random(matrix.modulus(), PROBES, matrix.rows(), random);
        (0..exponent).fold(elements, |elements, _| polynomial.apply(&elements, matrix)).is_zero()
    })
}

/// The two parts of a vertex that a loop has by Fitting's lemma, unless it is nilpotent.
fn parts(cutter: &Cutter, vertex: usize, matrices: &[Matrix], multiplicity: usize) -> Option<Vec<Fitting>> {
    if matrices.iter().all(Matrix::is_zero) {
        return None;
    }
    let exponent = if cutter.base.is_field() { multiplicity } else { 2 * multiplicity };
    let fitting = |side: usize| Fitting::new(&cutter.sides[side].groups[vertex], &matrices[side], exponent);
    Some(cutter.on_each_side(vertex, fitting)).filter(|parts| parts.iter().any(|fitting| fitting.parts[1].rank() > 0))
}

/// Splits a vertex by one of the `chosen` loops, or makes that loop nilpotent. False if all are settled.
fn settle_a_loop(cutter: &mut Cutter, chosen: impl Fn(&Joint) -> bool, random: &mut Random) -> bool {
    let is_open = |arrow: &Joint| arrow.from == arrow.to && !arrow.is_settled && chosen(arrow);
    let Some(index) = cutter.arrows.iter().rposition(is_open).filter(|_| cutter.arrows.len() < MAX_ARROWS) else {
        return false;
    };
    cutter.arrows[index].is_settled = true;
    let arrow = &cutter.arrows[index];
    let vertex = arrow.from;
    let Some((polynomial, multiplicity)) = some_factors(&cutter.base, &arrow.matrices, random) else {
        return true;
    };
    // A wrong guess only leaves a vertex unsplit.
    let seems_primary = seems_root(&arrow.matrices, &polynomial, multiplicity, random);
    if seems_primary && multiplicity == 1 && polynomial.degree() > 1 {
        return true;
    }
    let matrices = evaluate(cutter, &polynomial, vertex, &arrow.matrices);
    if !seems_primary && let Some(parts) = parts(cutter, vertex, &matrices, multiplicity) {
        cutter.split(vertex, &parts);
        return true;
    }
    let nilpotent = Joint { matrices, ..*arrow };
    if polynomial.degree() == 1 {
        cutter.arrows.remove(index);
    }
    cutter.push(nilpotent);
    true
}

/// Splits the vertices by a random sum of cycles through each, and says whether any did split.
fn split_by_cycles(cutter: &mut Cutter, random: &mut Random) -> bool {
    let vertices = cutter.vertices();
    for vertex in 0..vertices {
        let matrices = cutter.random_cycles(vertex, random);
        if let Some((polynomial, multiplicity)) = some_factors(&cutter.base, &matrices, random)
            && let Some(parts) = parts(cutter, vertex, &evaluate(cutter, &polynomial, vertex, &matrices), multiplicity)
        {
            cutter.split(vertex, &parts);
        }
    }
    cutter.vertices() > vertices
}
