//! Fitting's lemma in a group of prime-power exponent.

use crate::linalg::{AbelianGroup, Matrix, Natural, PrimarySpan};

/// A group as the direct sum of the subgroups on which an endomorphism is nilpotent and on which it is bijective.
pub struct Fitting {
    pub parts: [PrimarySpan; 2],
    /// A power of the endomorphism, of which those are the kernel and the image.
    power: Matrix,
}

impl Fitting {
    pub fn new(group: &AbelianGroup, endomorphism: &Matrix) -> Self {
        let mut power = group.reduce(endomorphism.clone());
        let mut square = group.apply(&power, &power);
        loop {
            // Products are cheaper than the eliminations that show a power to be high enough.
            if square != power {
                power = group.reduce(square.power(&Natural::from(4u8)));
                square = group.apply(&power, &power);
            }
            let parts = [PrimarySpan::kernel(group, group, &power), PrimarySpan::new(group, &square)];
            if parts[0].group().order() * parts[1].group().order() == group.order() {
                return Self { parts, power };
            }
        }
    }

    /// The projections of the group onto the two parts.
    pub fn projections(&self) -> [Matrix; 2] {
        let [kernel, image] = &self.parts;
        let back = image.coordinates(&self.power);
        let automorphism = image.group().apply(image.basis(), &back);
        let onto_image = PrimarySpan::recording(image.group(), &automorphism).solve(&back);
        let mut rest = onto_image.product(image.basis()).negated();
        rest.add_scalar(&1u8.into());
        [kernel.coordinates(&rest), image.group().reduce(onto_image)]
    }
}
