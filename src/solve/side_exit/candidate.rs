//! A candidate for a simple module: a subquotient of the ring's faithful module.

use super::CandidateSummary;
use super::action::Ring;
use crate::algebra::Representation;
use crate::linalg::{AbelianGroup, Matrix, Quotient, Subgroup};
use crate::solve::{Event, ExitCause, Trace};

/// upper/lower, for submodules lower < upper of the faithful module.
#[derive(Clone)]
pub struct Candidate {
    lower: Subgroup,
    /// The faithful module modulo `lower`. The candidate's elements are rows of this group.
    ambient: Quotient,
    members: Subgroup,
    /// The elements s_1, …, s_a that UPDATE's map takes 1 to.
    pub images: Vec<Matrix>,
    /// How often it occurs in M/𝔞M.
    pub copies: usize,
}

impl Candidate {
    pub fn new(lower: Subgroup, upper: &Matrix) -> Self {
        let ambient = lower.quotient();
        let members = Subgroup::span(&ambient.group, &ambient.group.apply(upper, &ambient.projection));
        Self { lower, ambient, members, images: Vec::new(), copies: 0 }
    }

    /// The group in which the elements are written.
    pub fn group(&self) -> &AbelianGroup {
        &self.ambient.group
    }

    pub fn members(&self) -> &Subgroup {
        &self.members
    }

    /// Elements as points of the faithful module.
    pub fn points(&self, elements: &Matrix) -> Matrix {
        self.lower.ambient().apply(elements, &self.ambient.section)
    }

    fn classes(&self, points: &Matrix) -> Matrix {
        self.group().apply(points, &self.ambient.projection)
    }

    /// The matrix of r ↦ r·element.
    pub fn orbit(&self, ring: &Ring, element: &Matrix) -> Matrix {
        self.classes(&ring.faithful.orbit(&self.points(element)))
    }

    /// The candidate as a module, where `faithful` is the faithful one.
    pub fn representation(&self, faithful: &Representation) -> Representation {
        let ambient = faithful.transported(self.group().clone(), &self.ambient.section, &self.ambient.projection);
        ambient.submodule(&self.members).module
    }

    pub fn summary(&self, ring: &Ring) -> CandidateSummary {
        let images = Matrix::stack(self.group().modulus(), self.group().rank(), &self.images);
        CandidateSummary {
            group: self.members.basis().group,
            a: self.images.len(),
            c: self.copies,
            points: self.points(&images),
            modulo: ring.faithful.generators_among(&self.lower.generators()),
        }
    }
}

/// The side exit: candidate `index` gives way to its quotient by a proper submodule, which joins the end of the list.
pub fn take_side_exit(
    ring: &Ring,
    candidates: &mut Vec<Candidate>,
    index: usize,
    submodule: &Subgroup,
    cause: ExitCause,
    trace: &mut Trace,
) {
    let old = &candidates[index];
    let points = old.points(&submodule.generators());
    trace.emit(|| Event::SideExit {
        cause,
        candidate: index + 1,
        order: old.members.order(),
        points: ring.faithful.generators_among(&points),
        submodule_order: submodule.order(),
    });
    let middle = old.lower.sum(&Subgroup::span(old.lower.ambient(), &points));
    let mut quotient = Candidate::new(middle, &old.points(&old.members.generators()));
    quotient.images = old.images.iter().map(|image| quotient.classes(&old.points(image))).collect();
    let submodule = Candidate::new(old.lower.clone(), &points);
    candidates[index] = quotient;
    candidates.push(submodule);
}
