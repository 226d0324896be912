//! Permutations of the points 0..degree.

use crate::linalg::Natural;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, ToPrimitive};
use std::collections::BTreeSet;
use std::fmt;
use std::sync::Arc;

/// The image of each point. Cloning is cheap.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Permutation(Arc<[u32]>);

impl Permutation {
    pub fn from_fn(degree: usize, image: impl Fn(usize) -> usize) -> Self {
        Self((0..degree).map(|point| image(point) as u32).collect())
    }

    pub fn identity(degree: usize) -> Self {
        Self::from_fn(degree, |point| point)
    }

    /// The cycle through a range of points, upwards.
    pub fn cycle(degree: usize, points: std::ops::Range<usize>) -> Self {
        Self::from_fn(degree, |point| match points.contains(&point) {
            true if point + 1 == points.end => points.start,
            true => point + 1,
            false => point,
        })
    }

    /// The product of cycles, the last one first.
    pub fn from_cycles(degree: usize, cycles: &[Vec<usize>]) -> Self {
        let mut images: Vec<u32> = (0..degree as u32).collect();
        for cycle in cycles {
            cycle.windows(2).for_each(|pair| images.swap(pair[0], pair[1]));
        }
        Self(images.into())
    }

    pub fn degree(&self) -> usize {
        self.0.len()
    }

    pub fn image(&self, point: usize) -> usize {
        self.0[point] as usize
    }

    /// `first`, and then self.
    pub fn after(&self, first: &Self) -> Self {
        Self(first.0.iter().map(|&point| self.0[point as usize]).collect())
    }

    pub fn inverse(&self) -> Self {
        let mut images = vec![0; self.degree()];
        self.0.iter().enumerate().for_each(|(point, &image)| images[image as usize] = point as u32);
        Self(images.into())
    }

    pub fn power(&self, exponent: &BigInt) -> Self {
        let mut images: Vec<u32> = (0..self.degree() as u32).collect();
        for cycle in self.cycles() {
            let shift = exponent.mod_floor(&cycle.len().into()).to_usize().expect("it is below the length");
            for (index, &point) in cycle.iter().enumerate() {
                images[point] = cycle[(index + shift) % cycle.len()] as u32;
            }
        }
        Self(images.into())
    }

    /// The same permutation of the points from `start` on, among so many.
    pub fn shifted(&self, start: usize, degree: usize) -> Self {
        let moved = start..start + self.degree();
        Self::from_fn(degree, |point| if moved.contains(&point) { start + self.image(point - start) } else { point })
    }

    /// The same permutation of more or fewer points, if it moves no others.
    pub fn on_points(&self, degree: usize) -> Option<Self> {
        (degree..self.degree()).all(|point| self.image(point) == point).then(|| self.shifted(0, degree))
    }

    pub fn is_even(&self) -> bool {
        self.cycles().iter().filter(|cycle| cycle.len() % 2 == 0).count() % 2 == 0
    }

    pub fn first_moved(&self) -> Option<usize> {
        (0..self.degree()).find(|&point| self.image(point) != point)
    }

    /// The cycles of length 2 or more.
    pub fn cycles(&self) -> Vec<Vec<usize>> {
        let mut seen = vec![false; self.degree()];
        let cycle_from = |start: usize| {
            let orbit = std::iter::successors(Some(start), |&point| Some(self.image(point)));
            orbit.take_while(|&point| !std::mem::replace(&mut seen[point], true)).collect::<Vec<_>>()
        };
        (0..self.degree()).map(cycle_from).filter(|cycle| cycle.len() > 1).collect()
    }

    pub fn order(&self) -> Natural {
        let lengths: BTreeSet<usize> = self.cycles().iter().map(Vec::len).collect();
        lengths.into_iter().fold(Natural::one(), |order, length| order.lcm(&length.into()))
    }
}

/// The cycles on the points 1, 2, …: `(1,2,3)(4,5)`, or `()`.
impl fmt::Display for Permutation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let written =
            |cycle: &Vec<usize>| cycle.iter().map(|point| (point + 1).to_string()).collect::<Vec<_>>().join(",");
        write!(f, "({})", self.cycles().iter().map(written).collect::<Vec<_>>().join(")("))
    }
}
