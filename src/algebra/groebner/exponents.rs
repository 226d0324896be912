//! Words in letters that commute.

use super::budget::Budget;
use super::polynomial::Monomial;
use super::rules::Rules;
use super::word::{Index, Meeting, Occurrence, Word};
use crate::algebra::Element;
use crate::algebra::powers::Size;
use crate::error::{Error, Result};
use crate::linalg::Natural;
use num_integer::Integer;
use num_traits::One;
use std::cmp::{Ordering, Reverse};
use std::collections::BTreeSet;

const DEGREE_BITS: u32 = 62;

/// A product of powers. The derived order is by degree, and then reverse lexicographic.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Exponents {
    degree: u64,
    /// Rising letters, with positive exponents.
    powers: Vec<(u32, Reverse<u64>)>,
}

impl Exponents {
    /// The word whose exponent of each letter is `combine` of the two exponents.
    fn merged(&self, other: &Self, combine: impl Fn(u64, u64) -> u64) -> Self {
        let mut merged = Self { degree: 0, powers: Vec::with_capacity(self.powers.len() + other.powers.len()) };
        let (mut left, mut right) = (self.powers.iter().peekable(), other.powers.iter().peekable());
        while let Some(letter) = left.peek().into_iter().chain(right.peek()).map(|power| power.0).min() {
            let [a, b] = [&mut left, &mut right].map(|side| side.next_if(|it| it.0 == letter).map_or(0, |it| it.1.0));
            let exponent = combine(a, b);
            if exponent > 0 {
                merged.degree += exponent;
                merged.powers.push((letter, Reverse(exponent)));
            }
        }
        merged
    }

    fn exponent(&self, letter: u32) -> u64 {
        self.powers.iter().find(|power| power.0 == letter).map_or(0, |power| power.1.0)
    }

    fn divides(&self, whole: &Self) -> bool {
        let mut rest = whole.powers.iter();
        let fits = |&(letter, Reverse(exponent)): &(u32, Reverse<u64>)| {
            rest.find(|power| power.0 >= letter).is_some_and(|power| power.0 == letter && power.1.0 >= exponent)
        };
        self.degree <= whole.degree && self.powers.iter().all(fits)
    }
}

impl Word for Exponents {
    const COMMUTATIVE: bool = true;
    type Index = List;

    fn one() -> Self {
        Self { degree: 0, powers: Vec::new() }
    }

    fn letter(index: usize) -> Self {
        Self { degree: 1, powers: vec![(index as u32, Reverse(1))] }
    }

    fn degree(&self) -> u64 {
        self.degree
    }

    fn cost(&self) -> usize {
        2 + self.powers.len() / 4
    }

    fn times(&self, right: &Self) -> Result<Self> {
        match (self.degree + right.degree) >> DEGREE_BITS {
            0 => Ok(self.merged(right, |a, b| a + b)),
            _ => Err(Error::Limit(format!("multiplied out, this passes the limit of 2^{DEGREE_BITS} for a degree"))),
        }
    }

    fn element(&self) -> Element {
        Element::product(self.powers.iter().map(|&(letter, power)| Element::generator(letter as usize).power(power.0)))
    }

    fn find(whole: &Monomial<Self>, part: &Monomial<Self>) -> Option<usize> {
        ((part.slot.is_none() || part.slot == whole.slot) && part.word.divides(&whole.word)).then_some(0)
    }

    fn around(&self, part: &Self, _: usize) -> [Self; 2] {
        [self.merged(part, |a, b| a - b), Self::one()]
    }

    fn meetings(first: &Monomial<Self>, second: &Monomial<Self>) -> impl Iterator<Item = Meeting<Self>> {
        std::iter::once(Meeting { word: first.word.merged(&second.word, u64::max), positions: [0, 0] })
    }

    fn separates(&self, ends: [&Self; 2], middle: &Self, _: usize) -> bool {
        ends.iter().all(|end| end.merged(middle, u64::max).degree < self.degree)
    }

    fn size(rules: &Rules<Self>, budget: &mut Budget) -> Result<Size> {
        let mut size = Size::one();
        for start in rules.starts() {
            let applying = rules.live().filter(|(_, rule)| rule.lead.slot.is_none() || rule.lead.slot == start.slot);
            let corners = applying.map(|(_, rule)| Corner { word: &rule.lead.word, order: rule.order() }).collect();
            let slot = staircase(corners, rules.generators as u32, rules.characteristic.magnitude(), budget)?;
            size = size.times(&slot, Some(&Natural::one()));
        }
        Ok(size)
    }
}

/// From this word upwards, the order of a word in the quotient divides `order`.
#[derive(Clone)]
struct Corner<'a> {
    word: &'a Exponents,
    order: &'a Natural,
}

/// The product of the orders of all words in the first so many letters. It goes by slabs in which the same corners
/// apply, and so never lists the words.
fn staircase(corners: Vec<Corner>, letters: u32, characteristic: &Natural, budget: &mut Budget) -> Result<Size> {
    budget.spend(1 + corners.len())?;
    let reached = corners.iter().filter(|corner| corner.word.powers.first().is_none_or(|power| power.0 >= letters));
    let order = reached.fold(characteristic.clone(), |order, corner| order.gcd(corner.order));
    let Some(letter) = letters.checked_sub(1).filter(|_| !order.is_one()) else {
        return Ok(Size::cyclic(&order));
    };
    let heights: BTreeSet<u64> = corners.iter().map(|corner| corner.word.exponent(letter)).chain([0]).collect();
    let (mut size, mut ceiling) = (Size::one(), None);
    for &floor in heights.iter().rev() {
        let below = corners.iter().filter(|corner| corner.word.exponent(letter) <= floor).cloned().collect();
        let slab = staircase(below, letter, characteristic, budget)?;
        size = size.times(&slab, ceiling.map(|ceiling: u64| Natural::from(ceiling - floor)).as_ref());
        if size == Size::Infinite {
            break;
        }
        ceiling = Some(floor);
    }
    Ok(size)
}

/// The leading monomials, by rising degree.
#[derive(Debug, Default)]
pub struct List(Vec<(Monomial<Exponents>, usize)>);

impl Index<Exponents> for List {
    fn insert(&mut self, lead: &Monomial<Exponents>, rule: usize) {
        let place = self.0.partition_point(|(other, _)| other.word.cmp(&lead.word) != Ordering::Greater);
        self.0.insert(place, (lead.clone(), rule));
    }

    fn remove(&mut self, _: &Monomial<Exponents>, rule: usize) {
        self.0.retain(|entry| entry.1 != rule);
    }

    fn search(
        &self,
        whole: &Monomial<Exponents>,
        _: usize,
        budget: &mut Budget,
        mut visit: impl FnMut(Occurrence) -> bool,
    ) -> Result<()> {
        let low = &self.0[..self.0.partition_point(|(lead, _)| lead.word.degree <= whole.word.degree)];
        let found = |(lead, rule): &(Monomial<Exponents>, usize)| {
            Exponents::find(whole, lead).is_some_and(|position| visit(Occurrence { rule: *rule, position }))
        };
        budget.spend(1 + low.iter().position(found).unwrap_or(low.len()) / 8)
    }
}
