//! A seeded sequence of ring elements, as the matrices by which they act.

use super::Representation;
use crate::linalg::{AbelianGroup, Matrix, Natural, Random};

/// Products kept beside the generators. More make the elements more uniform, and cost memory.
const PRODUCTS_KEPT: usize = 8;

/// The same seed gives the same ring elements on every module over the ring. Each costs about one product.
pub struct RandomElements {
    module: Representation,
    products: Vec<Matrix>,
    /// The latest element, which is a factor of the next product, so that degrees double.
    latest: Matrix,
    drawn: usize,
    random: Random,
}

impl RandomElements {
    pub fn new(module: &Representation, seed: u64) -> Self {
        let (latest, random) = (module.group().zeros(0), Random::new(seed));
        Self { module: module.clone(), products: Vec::new(), latest, drawn: 0, random }
    }

    /// Element number `index`, which is not before the one last asked for.
    pub fn element(&mut self, index: usize) -> &Matrix {
        assert!(index + 1 >= self.drawn);
        while self.drawn <= index {
            let factor = if self.drawn == 0 { self.combination() } else { self.latest.clone() };
            let other = self.combination();
            let product = self.module.group().apply(&factor, &other);
            match self.products.get_mut(self.drawn % PRODUCTS_KEPT) {
                Some(old) => *old = product,
                None => self.products.push(product),
            }
            self.latest = self.combination();
            self.drawn += 1;
        }
        &self.latest
    }

    fn combination(&mut self) -> Matrix {
        let group: &AbelianGroup = self.module.group();
        let mut sum = group.zeros(group.rank());
        for term in self.module.actions().iter().chain(&self.products) {
            sum.add_multiple(term, &Natural::from(self.random.word()));
        }
        sum.add_scalar(&Natural::from(self.random.word()));
        group.reduce(sum)
    }
}
