//! A seeded sequence of ring elements, as the matrices by which they act.

use super::Representation;
use crate::linalg::{Matrix, Natural, Random};

/// Short words lie in small subrings, where kernels are large. After so many steps the degree is in the twenties.
const SKIPPED_STEPS: usize = 5;

/// The same seed gives the same ring elements on every module over the ring.
///
/// Each is the product of the two before it, plus a random combination of them, the generators and 1.
pub struct RandomElements {
    module: Representation,
    /// The last two elements, once there are any.
    recent: Vec<Matrix>,
    steps: usize,
    skipped: usize,
    random: Random,
}

impl RandomElements {
    pub fn new(module: &Representation, seed: u64) -> Self {
        Self { module: module.clone(), recent: Vec::new(), steps: 0, skipped: SKIPPED_STEPS, random: Random::new(seed) }
    }

    /// The same sequence from an earlier element on, which takes fewer products and is less often generic.
    pub fn starting_after(self, skipped: usize) -> Self {
        Self { skipped, ..self }
    }

    /// Element number `index`, which is not before the one last asked for.
    pub fn element(&mut self, index: usize) -> &Matrix {
        let wanted = 2 + self.skipped + index + 1;
        assert!(wanted >= self.steps);
        while self.steps < wanted {
            let mut next = self.combination();
            if let [older, newer] = self.recent.as_slice() {
                next.add_product(older, newer);
                self.recent.remove(0);
            }
            self.recent.push(self.module.group().reduce(next));
            self.steps += 1;
        }
        &self.recent[1]
    }

    fn combination(&mut self) -> Matrix {
        let mut sum = self.module.group().zeros(self.module.rank());
        for term in self.module.actions().iter().chain(&self.recent) {
            sum.add_multiple(term, &Natural::from(self.random.word()));
        }
        sum.add_scalar(&Natural::from(self.random.word()));
        sum
    }
}
