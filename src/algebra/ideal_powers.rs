//! Powers of ideals, by generators.

use super::ring::{Pace, Ring};
use crate::algebra::cosets::Cosets;
use crate::algebra::element::act;

use crate::algebra::{Element, Module, limits};
use crate::error::Result;
use crate::linalg::{Matrix, Natural, Subgroup};
use num_traits::{One, Zero};

impl Ring {
    /// Generators of Iⁿ as a left ideal, where I is the left ideal of `generators`.
    pub fn left_ideal_power(&self, generators: &[Element], exponent: &Natural, steps: u64) -> Result<Vec<Element>> {
        self.power_of_ideal(generators, exponent, Sides::Left, steps)
    }

    /// Generators of Iⁿ as a two-sided ideal, where I is the two-sided ideal of `generators`.
    pub fn ideal_power(&self, generators: &[Element], exponent: &Natural, steps: u64) -> Result<Vec<Element>> {
        self.power_of_ideal(generators, exponent, Sides::Both, steps)
    }

    fn power_of_ideal(
        &self,
        generators: &[Element],
        exponent: &Natural,
        sides: Sides,
        steps: u64,
    ) -> Result<Vec<Element>> {
        if exponent.is_zero() {
            return Ok(vec![Element::one()]);
        }
        if exponent.is_one() || generators.is_empty() {
            return Ok(generators.to_vec());
        }
        let commutative = self.is_commutative_if_quick() == Some(true);
        let has_table = || self.evident_rank().is_some() && self.table().is_ok();
        if commutative {
            let products = commuting_products(generators, exponent);
            if products.is_ok() || !has_table() {
                return products;
            }
        }
        if has_table() {
            return self.power_in_table(generators, exponent, sides);
        }
        // With J the two-sided ideal, both powers are J·J⋯J·I, and J·R = J lets its left generators stand for it.
        let residue = Module::regular(&self.quotient(generators.to_vec(), steps))?;
        let left: Vec<Element> = residue.relations().into_iter().flat_map(|it| it.coefficients(1)).collect();
        let known = |element: &Element| self.size(Pace::Quick).and_then(|_| self.normal_form(element)).ok();
        let mut products = generators.to_vec();
        for _ in 1..limits::within(exponent, limits::IDEAL_GENERATORS, "this power of an ideal", "factors")? {
            limits::within(
                &(Natural::from(left.len()) * products.len()),
                limits::IDEAL_GENERATORS,
                "this power of an ideal",
                "generators",
            )?;
            let all = left.iter().flat_map(|first| products.iter().map(move |rest| first.clone() * rest.clone()));
            let mut seen = std::collections::HashSet::new();
            let simplified = all.map(|product| known(&product).unwrap_or(product));
            products = simplified.filter(|product| !product.is_zero() && seen.insert(self.display(product))).collect();
        }
        Ok(products)
    }

    /// Iᵏ⁺¹ = Σ R·g·Iᵏ for either kind of ideal. The chain stops falling after at most the ring's length.
    fn power_in_table(&self, generators: &[Element], exponent: &Natural, sides: Sides) -> Result<Vec<Element>> {
        let (regular, one) = (&self.table()?.regular, &self.table()?.one);
        let times_ideal = |vectors: &Matrix| {
            let images = generators.iter().map(|generator| act(regular, generator, vectors));
            regular.spin(&Matrix::stack(regular.group().modulus(), regular.rank(), images))
        };
        let mut power: Subgroup =
            times_ideal(&if sides == Sides::Left { one.clone() } else { regular.group().identity() });
        let mut reached = Natural::one();
        while reached < *exponent {
            let next = times_ideal(&power.spanning_rows());
            if next.order() == power.order() {
                break;
            }
            (power, reached) = (next, reached + 1u8);
        }
        self.elements(&regular.generators_among(&Cosets::new(&power).generators()))
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Sides {
    Left,
    Both,
}

/// The products of so many of the generators, without regard to order.
fn commuting_products(generators: &[Element], degree: &Natural) -> Result<Vec<Element>> {
    let mut count = Natural::one();
    for index in 1..generators.len() {
        count = count * (degree + index) / index;
        limits::within(&count, limits::IDEAL_GENERATORS, "this power of an ideal", "generators or more")?;
    }
    let (last, others) = generators.split_last().expect("there is a generator");
    let mut partial = vec![(Element::one(), degree.clone())];
    for generator in others {
        let choices = |(product, left): (Element, Natural)| {
            let most = usize::try_from(&left).expect("the products were counted");
            (0..=most).rev().map(move |used| (product.clone() * generator.clone().power(used), &left - used))
        };
        partial = partial.into_iter().flat_map(choices).collect();
    }
    Ok(partial.into_iter().map(|(product, left)| product * last.clone().power(left)).collect())
}
