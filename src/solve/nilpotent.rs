//! Proposition 2.2 of the paper: whether a left ideal is nilpotent, and if not, a non-nilpotent element in it.

use super::{Event, Trace, ensure};
use crate::algebra::{Representation, Spinning};
use crate::error::Result;
use crate::linalg::{AbelianGroup, Matrix, Solver, Subgroup};

#[derive(Clone, Debug)]
pub enum Nilpotency {
    /// The least positive exponent with I^index = 0.
    Nilpotent { index: usize },
    /// An element x of I, and an a ≠ 0 with x·a = a.
    NonNilpotent { element: Matrix, fixed: Matrix },
}

/// A left ideal I that is not nilpotent, as it acts on the points of a module.
pub trait LastingIdeal {
    /// The products x·point, for additive generators x of I.
    fn multiples(&self, point: &Matrix) -> Matrix;

    /// The first of the points that no power of I kills. There is one.
    fn first_survivor(&self, points: &Matrix) -> Matrix;

    /// A point as the trace shows it.
    fn shown(&self, point: &Matrix) -> Matrix {
        point.clone()
    }
}

/// An element x of the ideal, by its coefficients on the additive generators, and a point a ≠ 0 with x·a = a.
pub struct FixedPoint {
    pub coefficients: Matrix,
    pub point: Matrix,
}

/// The paper's descent, from some points of which one survives. If a is not in I·a, then I·a is a smaller submodule
/// than a generates, and one of its generators survives.
pub fn descend(ideal: &impl LastingIdeal, group: &AbelianGroup, mut points: Matrix, trace: &mut Trace) -> FixedPoint {
    loop {
        let point = ideal.first_survivor(&points);
        let multiples = ideal.multiples(&point);
        let mut span = Subgroup::zero(group);
        let needed = span.insert(&multiples);
        let fixed = span.contains(&point);
        trace.emit(|| Event::Descent { point: ideal.shown(&point), span_order: span.order(), fixed });
        if fixed {
            let solution =
                Solver::new(group, &multiples.select_rows(&needed)).solve(&point).expect("it is in the span");
            let spread = Matrix::unit_rows(group.modulus(), multiples.rows(), needed.into_iter());
            return FixedPoint { coefficients: solution.product(&spread), point };
        }
        points = span.generators();
    }
}

/// The term at which a falling chain becomes constant, and its place in the chain, from 1.
pub struct ChainEnd {
    pub term: Subgroup,
    pub exponent: usize,
}

/// Follows a falling chain of subgroups from its first term.
pub fn follow_chain(
    mut term: Subgroup,
    mut next: impl FnMut(&Subgroup) -> Subgroup,
    event: impl Fn(usize, &Subgroup) -> Event,
    trace: &mut Trace,
) -> ChainEnd {
    let mut exponent = 1;
    loop {
        trace.emit(|| event(exponent, &term));
        if term.is_zero() {
            trace.emit(|| Event::IdealNilpotent { index: exponent });
            return ChainEnd { term, exponent };
        }
        let smaller = next(&term);
        if smaller.order() == term.order() {
            trace.emit(|| Event::IdealStable { exponent });
            return ChainEnd { term, exponent };
        }
        (term, exponent) = (smaller, exponent + 1);
    }
}

/// The power I^n = I^2n of an ideal, in the regular module.
struct StablePower<'a> {
    ring: &'a Spinning,
    generators: Matrix,
}

/// The matrix of r ↦ r·element.
fn right_multiplication(ring: &Spinning, element: &Matrix) -> Matrix {
    ring.extend(ring.module(), element)
}

impl LastingIdeal for StablePower<'_> {
    fn multiples(&self, point: &Matrix) -> Matrix {
        self.ring.module().group().apply(&self.generators, &right_multiplication(self.ring, point))
    }

    fn first_survivor(&self, points: &Matrix) -> Matrix {
        points.each_row().find(|point| !self.multiples(point).is_zero()).expect("the power is its own square")
    }
}

/// Tests a left ideal, given as a subgroup of the regular module, whose element `one` is the ring's 1.
pub fn nilpotent(regular: &Representation, one: &Matrix, ideal: &Subgroup, trace: &mut Trace) -> Result<Nilpotency> {
    let (group, ring) = (regular.group(), Spinning::new(regular, one));
    // For I = Σ R·g, the next power is Σ (I^k·R)·g, and I^k·R is a spin under right multiplications.
    let on_the_right = (0..regular.actions().len()).map(|index| right_multiplication(&ring, &regular.act(index, one)));
    let opposite = Representation::new(group.clone(), on_the_right.collect());
    let generators = regular.generators_among(&ideal.generators());
    let factors: Vec<Matrix> = generators.each_row().map(|row| right_multiplication(&ring, &row)).collect();
    let next = |power: &Subgroup| {
        let (closed, mut next) = (opposite.spin(&power.spanning_rows()).spanning_rows(), Subgroup::zero(group));
        factors.iter().for_each(|factor| _ = next.insert(&group.apply(&closed, factor)));
        next
    };
    let event = |exponent: usize, power: &Subgroup| Event::IdealPower { exponent, order: power.order() };
    let ChainEnd { term, exponent } = follow_chain(ideal.clone(), next, event, trace);
    if term.is_zero() {
        return Ok(Nilpotency::Nilpotent { index: exponent });
    }
    let stable = StablePower { ring: &ring, generators: term.generators() };
    let FixedPoint { coefficients, point } = descend(&stable, group, stable.generators.clone(), trace);
    let element = group.apply(&coefficients, &stable.generators);
    trace.emit(|| Event::NonNilpotentElement { element: element.clone() });
    let fixes = group.apply(&element, &right_multiplication(&ring, &point)) == point;
    ensure(fixes && !point.is_zero() && ideal.contains(&element), "the element is not nilpotent")?;
    Ok(Nilpotency::NonNilpotent { element, fixed: point })
}
