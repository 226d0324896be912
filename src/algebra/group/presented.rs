//! Groups given by generators and relators.

use super::enumeration::regular_action;
use super::word::{GroupWord, Letter};
use super::{Group, Origin, Permutation, Points};
use crate::algebra::names::require_distinct;
use crate::algebra::wording::{counted, listed};
use crate::algebra::{Element, limits};
use crate::error::{Error, Result};
use crate::linalg::{Natural, Random};
use crate::monitor::{checkpoint, stage};
use num_bigint::BigInt;
use num_traits::Zero;

/// A group up to this order is kept as it permutes its own elements.
const REGULAR_ORDER: usize = 128;
/// The random elements that are offered to a subgroup, to make it larger.
const OFFERS: usize = 48;

#[derive(Debug)]
pub struct Presentation {
    relators: Vec<GroupWord>,
    /// How the generators multiply the elements from the left. Element 0 is the identity, and each other is the
    /// image of an earlier one.
    pub regular: Vec<Permutation>,
}

impl Group {
    /// The group in which these words are 1, if coset enumeration closes within the steps.
    pub fn presented(names: Vec<String>, relators: Vec<GroupWord>, steps: u64) -> Result<Self> {
        require_distinct(&names)?;
        Self::require_generators(&names.len().into())?;
        let words = relators.iter().map(GroupWord::letters).collect::<Result<Vec<_>>>()?;
        if maps_onto_integers(names.len(), &words) {
            return Err(Error::Invalid(
                "this group is infinite, since it stays so when its generators are made to commute; \
                 mip works with finite groups, so add relations"
                    .to_owned(),
            ));
        }
        let Some(regular) = regular_action(names.len(), &words, steps) else {
            return Err(Error::Limit(format!(
                "this group is not shown finite: its coset enumeration does not close within the limit of {}. \
                 It may be infinite; if it is not, `--steps` raises the limit",
                counted(steps, "step", "steps")
            )));
        };
        Ok(Self::lazy(Origin::Presented(Presentation { relators, regular }), names))
    }
}

/// Whether the exponent sums of the words are shown to have rank below the number of generators.
fn maps_onto_integers(generators: usize, words: &[Vec<Letter>]) -> bool {
    const MOST_ENTRIES: usize = 1_000_000;
    if words.len() * generators > MOST_ENTRIES {
        return words.len() < generators;
    }
    let sums = |word: &Vec<Letter>| {
        let mut sums = vec![BigInt::ZERO; generators];
        word.iter().for_each(|letter| sums[letter.generator] += if letter.inverted { -1 } else { 1 });
        sums
    };
    let mut rows: Vec<Vec<BigInt>> = words.iter().map(sums).collect();
    // Bareiss's elimination, in which each division is exact.
    let mut last_pivot = BigInt::from(1);
    for column in 0..generators {
        let Some(position) = rows.iter().position(|row| !row[column].is_zero()) else { return true };
        let pivot = rows.swap_remove(position);
        for row in &mut rows {
            checkpoint();
            for later in column + 1..generators {
                row[later] = (&row[later] * &pivot[column] - &row[column] * &pivot[later]) / &last_pivot;
            }
        }
        last_pivot = pivot[column].clone();
    }
    false
}

impl Presentation {
    pub fn order(&self) -> usize {
        self.regular[0].degree()
    }

    pub fn relations(&self) -> Vec<Element> {
        let orders: Vec<Natural> = self.regular.iter().map(Permutation::order).collect();
        self.relators.iter().map(|relator| relator.element(&orders, false) - Element::one()).collect()
    }

    pub fn written(&self, names: &[String]) -> String {
        format!("<{} | {}>", listed(names), listed(self.relators.iter().map(|relator| relator.written(names))))
    }

    /// A faithful action on few points: the cosets of some large subgroups whose cores meet in 1.
    pub fn points(&self) -> Result<Points> {
        stage("finding a small action");
        let mut random = Random::new(0);
        let mut kernel: Vec<usize> = (0..self.order()).collect();
        let mut images = vec![Vec::new(); self.regular.len()];
        while kernel.len() > 1 && self.order() > REGULAR_ORDER && images[0].len() < self.order() {
            let cosets = self.cosets_of_large_subgroup(&kernel, &mut random);
            let start = images[0].len();
            for (images, generator) in images.iter_mut().zip(&self.regular) {
                images.extend(cosets.members.iter().map(|&member| start + cosets.labels[generator.image(member)]));
            }
            let in_core = self.core(cosets.labels.iter().map(|&label| label == 0).collect());
            kernel.retain(|&element| in_core[element]);
        }
        let is_smaller = kernel.len() == 1 && (1..self.order()).contains(&images[0].len());
        let permutation = |images: &Vec<usize>| Permutation::from_fn(images.len(), |point| images[point]);
        let generators = if is_smaller { images.iter().map(permutation).collect() } else { self.regular.clone() };
        let degree = limits::within(&generators[0].degree().into(), limits::GROUP_DEGREE, "this group", "points")?;
        Ok(Points { degree, generators })
    }

    /// Multiplication from the right by an element.
    fn right_multiplication(&self, element: usize) -> Permutation {
        let mut products = vec![element; self.order()];
        for point in 0..self.order() {
            for generator in &self.regular {
                products[generator.image(point)] = generator.image(products[point]);
            }
        }
        Permutation::from_fn(self.order(), |point| products[point])
    }

    /// The left cosets of a subgroup that does not hold all of `kernel`.
    fn cosets_of_large_subgroup(&self, kernel: &[usize], random: &mut Random) -> Orbits {
        let mut generators = Vec::new();
        let mut cosets = Orbits::new(self.order(), &generators);
        for _ in 0..OFFERS {
            checkpoint();
            let element = random.index(self.order());
            if cosets.labels[element] == 0 {
                continue;
            }
            generators.push(self.right_multiplication(element));
            let larger = Orbits::new(self.order(), &generators);
            if kernel.iter().any(|&element| larger.labels[element] != 0) {
                cosets = larger;
            } else {
                generators.pop();
            }
        }
        cosets
    }

    /// For each element, whether all its conjugates are in the subgroup.
    fn core(&self, in_subgroup: Vec<bool>) -> Vec<bool> {
        let conjugation = |left: &Permutation| left.after(&self.right_multiplication(left.image(0)).inverse());
        let classes = Orbits::new(self.order(), &self.regular.iter().map(conjugation).collect::<Vec<_>>());
        let mut is_inside = vec![true; classes.members.len()];
        classes.labels.iter().zip(in_subgroup).for_each(|(&class, inside)| is_inside[class] &= inside);
        classes.labels.iter().map(|&class| is_inside[class]).collect()
    }
}

/// The orbits of some permutations, numbered by their least points.
struct Orbits {
    /// For each point, the number of its orbit.
    labels: Vec<usize>,
    /// A point of each orbit.
    members: Vec<usize>,
}

impl Orbits {
    fn new(degree: usize, generators: &[Permutation]) -> Self {
        let mut orbits = Self { labels: vec![usize::MAX; degree], members: Vec::new() };
        let mut pending = Vec::new();
        for start in 0..degree {
            if orbits.labels[start] != usize::MAX {
                continue;
            }
            pending.push(start);
            while let Some(point) = pending.pop() {
                if orbits.labels[point] == usize::MAX {
                    orbits.labels[point] = orbits.members.len();
                    pending.extend(generators.iter().map(|generator| generator.image(point)));
                }
            }
            orbits.members.push(start);
        }
        orbits
    }
}
