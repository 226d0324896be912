//! A seeded generator whose stream is the same on every machine.

use super::Natural;
use num_traits::ToPrimitive;
use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::{Rng, SeedableRng};

#[derive(Clone, Debug)]
pub struct Random(Xoshiro256PlusPlus);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(Xoshiro256PlusPlus::seed_from_u64(seed))
    }

    pub fn word(&mut self) -> u64 {
        self.0.next_u64()
    }

    /// An index in `0..bound`, for `bound > 0`.
    pub fn index(&mut self, bound: usize) -> usize {
        ((u128::from(self.word()) * bound as u128) >> 64) as usize
    }

    /// A number in `0..bound`, for `bound > 0`.
    pub fn below(&mut self, bound: &Natural) -> Natural {
        if let Some(bound) = bound.to_u32() {
            return self.index(bound as usize).into();
        }
        // The 64 spare bits make the bias negligible.
        let digits: Vec<u32> = (0..bound.bits() / 32 + 3).map(|_| self.word() as u32).collect();
        Natural::new(digits) % bound
    }

    /// The numbers `0..count` in a random order.
    pub fn permutation(&mut self, count: usize) -> Vec<usize> {
        let mut images: Vec<usize> = (0..count).collect();
        for last in (1..count).rev() {
            images.swap(last, self.index(last + 1));
        }
        images
    }
}
