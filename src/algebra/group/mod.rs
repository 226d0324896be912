//! Finite groups on named generators. However a group is given, mip computes with permutations.

mod chain;
mod classical;
mod cosets;
mod definition;
mod enumeration;
mod linear;
mod listing;
mod named;
mod permutation;
mod presented;
mod product;
mod subgroup;
mod sylow;
#[cfg(test)]
mod tests;
mod word;

pub use classical::Classical;
pub(super) use permutation::Permutation;
pub use word::GroupWord;

use super::{Element, Ring, SquareMatrix, limits};
use crate::error::{Error, Result};
use crate::linalg::Natural;
use crate::monitor::{abandon, stage};
use chain::Chain;
use linear::Linear;
use listing::Listing;
use named::Name;
use num_traits::Zero;
use presented::Presentation;
use product::Product;
use std::collections::HashSet;
use std::sync::{Arc, OnceLock};
use subgroup::Embedded;

/// Up to this order a presentation is read off the list of elements. Its relations are then short and confluent.
const LISTED_PRESENTATION: usize = 2_000;

/// A generator as it is typed: cycles on the points 1, 2, …, of which the last acts first.
#[derive(Clone, Debug)]
pub struct NamedPermutation {
    pub name: String,
    pub cycles: Vec<Vec<Natural>>,
}

/// A finite group on named generators. Only `<>` has none. Cloning is cheap.
#[derive(Clone, Debug)]
pub struct Group(Arc<Inner>);

#[derive(Debug)]
struct Inner {
    origin: Origin,
    names: Vec<String>,
    /// The products that are nested in it.
    depth: usize,
    points: OnceLock<Result<Points>>,
    chain: OnceLock<Result<Chain>>,
    listing: OnceLock<Listing>,
}

#[derive(Debug)]
enum Origin {
    Permutations,
    Named(Name),
    Product(Product),
    Presented(Presentation),
    Linear(Linear),
    Subgroup(Embedded),
}

/// A faithful action of the generators.
#[derive(Debug, PartialEq)]
struct Points {
    degree: usize,
    generators: Vec<Permutation>,
}

impl Group {
    fn new(origin: Origin, names: Vec<String>, points: Points) -> Self {
        let group = Self::lazy(origin, names);
        group.0.points.get_or_init(|| Ok(points));
        group
    }

    /// A group whose points are found when they are first needed.
    fn lazy(origin: Origin, names: Vec<String>) -> Self {
        let depth = match &origin {
            Origin::Product(product) => 1 + product.factors.iter().map(|factor| factor.0.depth).max().unwrap_or(0),
            Origin::Subgroup(embedded) => embedded.whole.0.depth,
            Origin::Permutations | Origin::Named(_) | Origin::Presented(_) | Origin::Linear(_) => 0,
        };
        let inner =
            Inner { origin, names, depth, points: OnceLock::new(), chain: OnceLock::new(), listing: OnceLock::new() };
        Self(Arc::new(inner))
    }

    fn require_generators(count: &Natural) -> Result<()> {
        match limits::within(count, limits::GENERATORS, "this group", "generators")? {
            0 => Err(Error::Invalid("a group needs a generator; the trivial group is Cyclic(1)".to_owned())),
            _ => Ok(()),
        }
    }

    /// The group on the points up to the largest that is mentioned.
    pub fn generated(generators: Vec<NamedPermutation>) -> Result<Self> {
        let names: Vec<String> = generators.iter().map(|generator| generator.name.clone()).collect();
        super::names::require_distinct(&names)?;
        let largest = generators.iter().flat_map(|generator| generator.cycles.iter().flatten()).max();
        let degree = limits::within(largest.unwrap_or(&Natural::ZERO), limits::GROUP_DEGREE, "this group", "points")?;
        limits::within(&(Natural::from(degree) * names.len()), limits::GROUP_POINTS, "this group", "stored points")?;
        let permutation = |generator: &NamedPermutation| {
            let cycles = generator.cycles.iter().map(|cycle| checked_cycle(&generator.name, cycle));
            Ok(Permutation::from_cycles(degree, &cycles.collect::<Result<Vec<_>>>()?))
        };
        let generators = generators.iter().map(permutation).collect::<Result<_>>()?;
        Ok(Self::new(Origin::Permutations, names, Points { degree, generators }))
    }

    fn points(&self) -> Result<&Points> {
        let find = || match &self.0.origin {
            Origin::Product(product) => product.points(),
            Origin::Presented(presentation) => presentation.points(),
            Origin::Linear(linear) => linear.points(),
            Origin::Permutations | Origin::Named(_) | Origin::Subgroup(_) => {
                unreachable!("it was made with its points")
            }
        };
        self.0.points.get_or_init(find).as_ref().map_err(Error::clone)
    }

    /// The number of points. A group with too many ends the computation with [`Error::Limit`].
    pub fn degree(&self) -> usize {
        self.points().unwrap_or_else(|error| abandon(error)).degree
    }

    /// The number of points, if they have been found.
    pub fn degree_if_quick(&self) -> Option<usize> {
        Some(self.0.points.get()?.as_ref().ok()?.degree)
    }

    pub(super) fn generator_count(&self) -> usize {
        self.0.names.len()
    }

    pub fn generator_names(&self) -> &[String] {
        &self.0.names
    }

    /// A group with too many points ends the computation with [`Error::Limit`].
    pub(super) fn generators(&self) -> &[Permutation] {
        &self.points().unwrap_or_else(|error| abandon(error)).generators
    }

    /// Whether its points are mip's own choice, which nothing that is shown or stored may depend on.
    pub fn rests_on_presentation(&self) -> bool {
        match &self.whole().0.origin {
            Origin::Presented(_) => true,
            Origin::Product(product) => product.factors.iter().any(Self::rests_on_presentation),
            _ => false,
        }
    }

    /// The matrix group that it is, or is a subgroup of.
    fn linear(&self) -> Option<&Linear> {
        if let Origin::Linear(linear) = &self.whole().0.origin { Some(linear) } else { None }
    }

    fn is_projective(&self) -> bool {
        self.linear().is_some_and(Linear::is_projective)
    }

    /// The ring of the entries, if its elements can be typed as matrices.
    pub fn matrix_scalars(&self) -> Option<&Ring> {
        self.linear().map(Linear::scalars)
    }

    /// The generators of a matrix group.
    pub(super) fn matrices(&self) -> Option<Vec<SquareMatrix>> {
        let linear = self.linear().filter(|linear| !linear.is_projective())?;
        Some(match self.0.origin {
            Origin::Linear(_) => linear.generators.clone(),
            _ => self.generators().iter().map(|generator| linear.matrix(generator)).collect(),
        })
    }

    fn chain(&self) -> Result<&Chain> {
        let build = || {
            let points = self.points()?;
            stage("stabiliser chain");
            Chain::new(points.degree, &points.generators)
        };
        self.0.chain.get_or_init(build).as_ref().map_err(Error::clone)
    }

    fn listing(&self) -> &Listing {
        self.0.listing.get_or_init(|| Listing::new(self.degree(), self.generators()))
    }

    pub fn order(&self) -> Result<Natural> {
        match &self.0.origin {
            Origin::Named(name) => Ok(name.order()),
            Origin::Product(product) => product.factors.iter().map(Self::order).product(),
            Origin::Presented(presentation) => Ok(presentation.order().into()),
            Origin::Linear(Linear { name: Some(name), .. }) => Ok(name.order()),
            Origin::Subgroup(Embedded { order: Some(order), .. }) => Ok(order.clone()),
            _ if self.generator_count() == 1 => Ok(self.points()?.generators[0].order()),
            _ => Ok(self.chain()?.order()),
        }
    }

    /// The order, if it comes by a formula or from few points.
    pub fn order_if_quick(&self) -> Option<Natural> {
        const QUICK_DEGREE: usize = 64;
        const QUICK_VECTORS: usize = 256;
        let is_quick = match &self.0.origin {
            Origin::Product(product) => return product.factors.iter().map(Self::order_if_quick).product(),
            Origin::Presented(_) | Origin::Linear(Linear { name: Some(_), .. }) => true,
            Origin::Subgroup(Embedded { order: Some(_), .. }) => true,
            Origin::Linear(linear) => linear.generators[0].group().order() <= QUICK_VECTORS.into(),
            Origin::Permutations | Origin::Named(_) | Origin::Subgroup(_) => self.degree() <= QUICK_DEGREE,
        };
        is_quick.then(|| self.order().ok()).flatten()
    }

    pub fn is_abelian(&self) -> bool {
        let generators = match &self.0.origin {
            Origin::Product(product) => return product.factors.iter().all(Self::is_abelian),
            Origin::Linear(linear) => return linear.is_abelian(),
            Origin::Presented(presentation) => &presentation.regular,
            Origin::Permutations | Origin::Named(_) | Origin::Subgroup(_) => self.generators(),
        };
        (0..generators.len()).all(|i| generators[..i].iter().all(|g| g.after(&generators[i]) == generators[i].after(g)))
    }

    /// All the elements, by their words, from the identity on.
    pub(super) fn elements(&self) -> Result<&[Permutation]> {
        let points = self.order()? * self.points()?.degree;
        limits::within(&points, limits::GROUP_POINTS, "a list of this group's elements", "stored points")?;
        Ok(&self.listing().elements)
    }

    /// A short word for an element, which depends on nothing but the element.
    pub(super) fn word(&self, element: &Permutation) -> Result<Vec<u32>> {
        self.listing()
            .word(element)
            .ok_or_else(|| Error::Limit(format!("{self} is too large to write this element in normal form")))
    }

    /// Differences of words that present the group.
    pub(super) fn relations(&self) -> Result<Vec<Element>> {
        match &self.0.origin {
            Origin::Named(name) if let Some(relations) = name.relations() => return Ok(relations),
            Origin::Product(product) => return product.relations(),
            _ => {}
        }
        let listed_order = LISTED_PRESENTATION.min(limits::GROUP_POINTS / self.points()?.degree.max(1));
        let others = match &self.0.origin {
            _ if self.generator_count() <= 1 => Vec::new(),
            _ if self.order()? <= listed_order.into() => self.listing().relations(),
            Origin::Presented(presentation) => presentation.relations(),
            _ => self.chain()?.relations(),
        };
        Ok([self.generator_orders(), others].concat())
    }

    /// For each generator s and each element g, the number of s·g, unless the group is too large to list. The elements
    /// are numbered in the order of their distance from 1.
    pub(super) fn cayley_graph(&self) -> Option<Vec<Vec<usize>>> {
        self.points().ok()?;
        self.listing().cayley_graph(self.generators())
    }

    fn generator_orders(&self) -> Vec<Element> {
        let order = |(index, generator): (usize, &Permutation)| Element::generator(index).power(generator.order());
        self.generators().iter().enumerate().map(order).map(|power| power - Element::one()).collect()
    }
}

/// The points of a cycle, from 0.
fn checked_cycle(name: &str, cycle: &[Natural]) -> Result<Vec<usize>> {
    let mut seen = HashSet::new();
    let checked = |point: &Natural| match point {
        _ if point.is_zero() => Err(Error::Invalid(format!("{name} moves the point 0, but points are counted from 1"))),
        _ if !seen.insert(point.clone()) => {
            Err(Error::Invalid(format!("a cycle of {name} has the point {point} twice")))
        }
        _ => Ok(usize::try_from(point).expect("at most the degree") - 1),
    };
    cycle.iter().map(checked).collect()
}

impl PartialEq for Group {
    fn eq(&self, other: &Self) -> bool {
        if Arc::ptr_eq(&self.0, &other.0) {
            return true;
        }
        if self.0.names != other.0.names || self.linear() != other.linear() {
            return false;
        }
        match [&self.0.origin, &other.0.origin] {
            [Origin::Linear(_), Origin::Linear(_)] => true,
            [Origin::Presented(left), Origin::Presented(right)] => left.regular == right.regular,
            [Origin::Product(left), Origin::Product(right)] if left.factors == right.factors => true,
            _ if self.rests_on_presentation() != other.rests_on_presentation() => false,
            _ => self.points().is_ok() && self.points() == other.points(),
        }
    }
}
