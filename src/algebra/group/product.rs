//! Direct products. The factors permute their own points, one after another.

use super::{Group, Origin, Permutation, Points};
use crate::algebra::names::numbered;
use crate::algebra::{Element, limits};
use crate::error::Result;
use crate::linalg::Natural;

#[derive(Debug)]
pub struct Product {
    pub factors: Vec<Group>,
    /// Whether it was typed as G^n.
    is_power: bool,
}

impl Group {
    /// G × H. Generators with the same name gain `_1` and `_2`.
    pub fn product(&self, other: &Self) -> Result<Self> {
        Self::of_factors(Product { factors: vec![self.clone(), other.clone()], is_power: false })
    }

    /// The product of so many copies, whose generators gain `_1`, `_2`, ….
    pub fn power(&self, copies: &Natural) -> Result<Self> {
        let generators =
            limits::within(&(copies * self.generator_count()), limits::GENERATORS, "this group", "generators")?;
        match generators.checked_div(self.generator_count()).unwrap_or(1) {
            0 => Self::cyclic(&1u8.into()),
            1 => Ok(self.clone()),
            copies => Self::of_factors(Product { factors: vec![self.clone(); copies], is_power: true }),
        }
    }

    fn of_factors(product: Product) -> Result<Self> {
        let names: Vec<&str> = product.factors.iter().flat_map(Self::generator_names).map(String::as_str).collect();
        Self::require_generators(&names.len().into())?;
        let names = numbered(&names);
        let group = Self::lazy(Origin::Product(product), names);
        limits::within(&group.0.depth.into(), limits::RING_DEPTH, "this group", "nested constructions")?;
        Ok(group)
    }
}

impl Product {
    pub fn points(&self) -> Result<Points> {
        let factors = self.factors.iter().map(Group::points).collect::<Result<Vec<&Points>>>()?;
        let degree: usize = factors.iter().map(|factor| factor.degree).sum();
        let count: usize = factors.iter().map(|factor| factor.generators.len()).sum();
        limits::within(&degree.into(), limits::GROUP_DEGREE, "this group", "points")?;
        limits::within(&(degree * count).into(), limits::GROUP_POINTS, "this group", "stored points")?;
        let placed = factors.iter().enumerate().flat_map(|(index, factor)| self.placed(index, &factor.generators));
        Ok(Points { degree, generators: placed.collect() })
    }

    /// Elements of one factor, as elements of the product.
    pub fn placed(&self, factor: usize, elements: &[Permutation]) -> Vec<Permutation> {
        let start = self.factors[..factor].iter().map(Group::degree).sum();
        let degree = self.factors.iter().map(Group::degree).sum();
        elements.iter().map(|element| element.shifted(start, degree)).collect()
    }

    /// Those of the factors, and that generators of different factors commute.
    pub fn relations(&self) -> Result<Vec<Element>> {
        let mut relations = Vec::new();
        let mut start = 0;
        for factor in &self.factors {
            relations.extend(Element::moved(&factor.relations()?, start, false));
            for new in start..start + factor.generator_count() {
                relations.extend((0..start).map(|old| Element::commutator(old, new)));
                limits::within(&relations.len().into(), limits::TERMS, "this group", "relations")?;
            }
            start += factor.generator_count();
        }
        Ok(relations)
    }

    pub fn written(&self) -> String {
        let operand = |factor: &Group, loose: bool| match &factor.0.origin {
            Origin::Product(inner) if self.is_power || loose && !inner.is_power => format!("({})", factor.definition()),
            _ => factor.operand(),
        };
        match self.is_power {
            true => format!("{}^{}", operand(&self.factors[0], true), self.factors.len()),
            false => format!("{} * {}", operand(&self.factors[0], false), operand(&self.factors[1], true)),
        }
    }
}
