//! Direct summands with their two maps, and Fitting's lemma.

use crate::algebra::Representation;
use crate::linalg::{AbelianGroup, Basis, Matrix, Natural, Subgroup, inverse, kernel};

/// A direct summand of some whole: `inclusion` and then `projection` is the identity.
#[derive(Clone, Debug)]
pub struct DirectSummand {
    pub module: Representation,
    pub inclusion: Matrix,
    pub projection: Matrix,
}

/// A summand of which only the additive group is kept. `inclusion` and then `projection` is the identity.
pub struct Retract {
    pub group: AbelianGroup,
    pub inclusion: Matrix,
    pub projection: Matrix,
}

impl Retract {
    /// The retract of two maps whose composite on `group` is an automorphism.
    pub fn new(group: AbelianGroup, inclusion: Matrix, back: &Matrix) -> Self {
        let undo = inverse(&group, &group, &group.apply(&inclusion, back)).expect("the composite is an automorphism");
        Self { projection: group.apply(back, &undo), group, inclusion }
    }

    /// Fitting's lemma: the summand on which an endomorphism is bijective, along that on which it is nilpotent.
    pub fn fitting(whole: &AbelianGroup, endomorphism: &Matrix) -> Self {
        let mut power = endomorphism.clone();
        let mut image = Subgroup::span(whole, &power);
        // Once a power and a higher one have the same image, that image meets their kernel in 0.
        while !image.is_zero() && !image.is_whole() {
            let higher = whole.reduce(power.power(&Natural::from(8u8)));
            let smaller = Subgroup::span(whole, &higher);
            if smaller.order() == image.order() {
                break;
            }
            (power, image) = (higher, smaller);
        }
        let basis = image.basis();
        let back = image.coordinates(&basis, &power);
        let Basis { group, inclusion } = basis;
        Self::new(group, inclusion, &back)
    }

    /// An endomorphism of the whole, followed by the projection.
    pub fn restrict(&self, whole: &AbelianGroup, endomorphism: &Matrix) -> Matrix {
        self.group.apply(&whole.apply(&self.inclusion, endomorphism), &self.projection)
    }

    /// The retract as a module, where its maps are homomorphisms.
    pub fn of(&self, whole: &Representation) -> Representation {
        whole.transported(self.group.clone(), &self.inclusion, &self.projection)
    }

    /// The kernel of the projection.
    pub fn complement(&self, whole: &AbelianGroup) -> Self {
        let rest = kernel(whole, &self.group, &self.projection);
        let basis = rest.basis();
        let idempotent = whole.reduce(whole.identity().difference(&whole.apply(&self.projection, &self.inclusion)));
        Self { projection: rest.coordinates(&basis, &idempotent), group: basis.group, inclusion: basis.inclusion }
    }
}

impl DirectSummand {
    pub(super) fn whole(module: &Representation) -> Self {
        Self { module: module.clone(), inclusion: module.group().identity(), projection: module.group().identity() }
    }

    pub(super) fn zero(whole: &Representation) -> Self {
        let module = Representation::zero(whole.actions().len());
        Self { inclusion: whole.group().zeros(0), projection: module.group().zeros(whole.rank()), module }
    }

    /// A retract of this summand, as a summand of the same whole, whose group is `whole`.
    pub(super) fn part(&self, whole: &AbelianGroup, retract: &Retract) -> Self {
        Self {
            module: retract.of(&self.module),
            inclusion: whole.apply(&retract.inclusion, &self.inclusion),
            projection: retract.group.apply(&self.projection, &retract.projection),
        }
    }
}
