//! Fitting's lemma in a group of prime-power exponent.

use crate::linalg::{AbelianGroup, Matrix, Natural, PrimarySpan};

/// A group as the direct sum of the subgroups on which an endomorphism is nilpotent and on which it is bijective.
pub struct Fitting {
    pub parts: [PrimarySpan; 2],
    /// Which part has the smaller rank, and the projection onto it. Work on the other then costs no more.
    smaller: usize,
    onto_smaller: Matrix,
}

impl Fitting {
    /// `exponent` is a guess at the power from which the kernel stays the same.
    pub fn new(group: &AbelianGroup, endomorphism: &Matrix, exponent: usize) -> Self {
        let mut power = group.reduce(endomorphism.power(&exponent.next_power_of_two().into()));
        loop {
            if let Some(fitting) = Self::of_power(group, &power) {
                return fitting;
            }
            power = group.reduce(power.power(&Natural::from(4u8)));
        }
    }

    /// The kernel and the image, unless they meet.
    fn of_power(group: &AbelianGroup, power: &Matrix) -> Option<Self> {
        let image = PrimarySpan::new(group, power);
        let onto_image = image.coordinates(power);
        let kernel = PrimarySpan::kernel(group, image.group(), &onto_image);
        let smaller = usize::from(image.rank() <= kernel.rank());
        // A map whose kernel is the larger part.
        let (target, map) = if smaller == 1 {
            (image.group().clone(), onto_image)
        } else {
            let characters = PrimarySpan::annihilator(group, image.basis());
            let values = AbelianGroup::within(group.modulus(), vec![group.exponent().clone(); characters.rank()]);
            (values, group.embed(characters.basis().clone()).transpose())
        };
        let parts = [kernel, image];
        let restricted = PrimarySpan::recording(&target, &parts[smaller].times(&map));
        if restricted.group().order() != parts[smaller].group().order() {
            return None;
        }
        let onto_smaller = parts[smaller].group().reduce(restricted.solve(&map));
        Some(Self { parts, smaller, onto_smaller })
    }

    /// The components of some elements in the two parts.
    pub fn project(&self, elements: &Matrix) -> [Matrix; 2] {
        let [smaller, larger] = [self.smaller, 1 - self.smaller].map(|half| &self.parts[half]);
        let in_smaller = smaller.group().apply(elements, &self.onto_smaller);
        let less_smaller = |mut elements: Matrix, basis: &Matrix| {
            elements.add_product(&in_smaller.clone().negated(), basis);
            elements
        };
        let in_larger = match larger.coordinate_columns() {
            Some(columns) => less_smaller(elements.select_columns(columns), &smaller.basis().select_columns(columns)),
            None => larger.coordinates(&less_smaller(elements.clone(), smaller.basis())),
        };
        let mut components = [in_smaller, in_larger];
        components.swap(0, self.smaller);
        components
    }
}
