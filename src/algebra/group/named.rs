//! The groups that have names, with their orders and presentations by formula.

use super::{Group, Origin, Permutation, Points};
use crate::algebra::{Element, limits};
use crate::error::{Error, Result};
use crate::linalg::Natural;
use crate::monitor::checkpoint;
use std::ops::RangeInclusive;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    Cyclic,
    Dihedral,
    Quaternion,
    Sym,
    Alt,
}

/// `Sym(4)` is the family and the number 4.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Name {
    pub family: Family,
    pub n: usize,
}

impl Name {
    fn new(family: Family, n: &Natural) -> Result<Self> {
        match limits::within(n, limits::GROUP_DEGREE, "this group", "points to permute")? {
            0 => Err(Error::Invalid(format!("{family:?}(n) needs a positive n"))),
            n => Ok(Self { family, n }),
        }
    }

    fn group<const COUNT: usize>(self, names: [&str; COUNT], generators: [Permutation; COUNT]) -> Result<Group> {
        let points = Points { degree: generators[0].degree(), generators: generators.into() };
        Ok(Group::new(Origin::Named(self), names.map(String::from).into(), points))
    }

    /// Whether a permutation of the points is in the group, where that can be seen at once.
    pub fn contains(self, element: &Permutation) -> Option<bool> {
        match self.family {
            Family::Sym => Some(true),
            Family::Alt => Some(element.is_even()),
            Family::Cyclic => {
                Some((0..self.n).all(|point| element.image(point) == (point + element.image(0)) % self.n))
            }
            Family::Dihedral | Family::Quaternion => None,
        }
    }

    pub fn order(self) -> Natural {
        match self.family {
            Family::Cyclic | Family::Quaternion => self.n.into(),
            Family::Dihedral => (2 * self.n).into(),
            Family::Sym => range_product(1..=self.n),
            Family::Alt => range_product(3..=self.n),
        }
    }

    /// A presentation on the group's own generators. Those of Sym and Alt are Coxeter and Moser's, which need n ≥ 4.
    pub fn relations(self) -> Option<Vec<Element>> {
        let (n, a, b) = (self.n, || Element::generator(0), || Element::generator(1));
        let order = |word: Element, order: usize| word.power(order) - Element::one();
        Some(match self.family {
            Family::Cyclic => vec![order(a(), n)],
            Family::Dihedral => vec![order(a(), n), order(b(), 2), order(b() * a(), 2)],
            Family::Quaternion => vec![order(a(), n / 2), b().power(2u8) - a().power(n / 4), a() * b() * a() - b()],
            Family::Sym | Family::Alt if n < 4 => return None,
            Family::Sym => {
                let conjugate = |k: usize| a().power(n - k) * b() * a().power(k);
                let commuting = (1..=n / 2).map(|k| order(b() * conjugate(k), if k == 1 { 3 } else { 2 }));
                [order(a(), n), order(b(), 2), order(a() * b(), n - 1)].into_iter().chain(commuting).collect()
            }
            Family::Alt => {
                let odd = n % 2 == 1;
                // s is (3,…,n) for odd n, and (1,2)(3,…,n) for even n.
                let s = (b().power(1u8 + u8::from(odd)) * a()).shared();
                let left = |k: usize| b().power(1u8 + u8::from(!odd && k % 2 == 1));
                let conjugate = |k: usize| s.clone().power(n - 2 - k) * b() * s.clone().power(k);
                let involutions = (1..=(n - 2) / 2).map(|k| order(left(k) * conjugate(k), 2));
                let cycle = if odd { n } else { n - 1 };
                let orders = [order(a(), cycle), order(b(), 3), order(s.clone(), n - 2), order(b() * s.clone(), cycle)];
                orders.into_iter().chain(involutions).collect()
            }
        })
    }
}

/// By halves, so that the large multiplications are balanced.
fn range_product(range: RangeInclusive<usize>) -> Natural {
    let (start, end) = (*range.start(), *range.end());
    if end < start + 16 {
        return range.map(Natural::from).product();
    }
    checkpoint();
    let middle = start.midpoint(end);
    range_product(start..=middle) * range_product(middle + 1..=end)
}

impl Group {
    pub fn cyclic(n: &Natural) -> Result<Self> {
        let name = Name::new(Family::Cyclic, n)?;
        name.group(["g"], [Permutation::cycle(name.n, 0..name.n)])
    }

    /// The group of order 2n.
    pub fn dihedral(n: &Natural) -> Result<Self> {
        let name @ Name { n, .. } = Name::new(Family::Dihedral, n)?;
        let generators = match n {
            1 | 2 => [n - 1, n].map(|mask| Permutation::from_fn(2 * n, |point| point ^ mask)),
            _ => [Permutation::cycle(n, 0..n), Permutation::from_fn(n, |point| n - 1 - point)],
        };
        name.group(["r", "s"], generators)
    }

    /// The dicyclic group of order n. Its point k is i^k, and its point n/2 + k is i^k·j.
    pub fn quaternion(n: &Natural) -> Result<Self> {
        let name @ Name { n, .. } = Name::new(Family::Quaternion, n)?;
        if n < 8 || n % 4 != 0 {
            return Err(Error::Invalid("Quaternion(n) has order n, which must be 8, 12, 16, ...".to_owned()));
        }
        let half = n / 2;
        let i = Permutation::from_fn(n, |point| point / half * half + (point + 1) % half);
        let j = Permutation::from_fn(n, |k| if k < half { half + (half - k) % half } else { (n + n / 4 - k) % half });
        name.group(["i", "j"], [i, j])
    }

    /// The Klein four-group, as the normal subgroup of Sym(4).
    pub fn klein() -> Self {
        let generators = [1, 2].map(|mask| Permutation::from_fn(4, |point| point ^ mask)).into();
        Self::new(Origin::Permutations, vec!["a".to_owned(), "b".to_owned()], Points { degree: 4, generators })
    }

    pub fn symmetric(n: &Natural) -> Result<Self> {
        let name @ Name { n, .. } = Name::new(Family::Sym, n)?;
        name.group(["a", "b"], [Permutation::cycle(n, 0..n), Permutation::cycle(n, 0..n.min(2))])
    }

    pub fn alternating(n: &Natural) -> Result<Self> {
        let name @ Name { n, .. } = Name::new(Family::Alt, n)?;
        name.group(
            ["a", "b"],
            [Permutation::cycle(n, 1 - n % 2..n), Permutation::cycle(n, 0..if n < 3 { 0 } else { 3 })],
        )
    }
}
