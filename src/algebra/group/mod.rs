//! Permutation groups on named generators.

mod chain;
mod cosets;
mod listing;
mod named;
mod permutation;
#[cfg(test)]
mod tests;

pub(super) use permutation::Permutation;

use super::wording::listed;
use super::{Element, limits};
use crate::error::{Error, Result};
use crate::linalg::Natural;
use crate::monitor::stage;
use chain::Chain;
use listing::Listing;
use named::Name;
use num_traits::Zero;
use std::collections::HashSet;
use std::sync::{Arc, OnceLock};

/// Up to this order a presentation is read off the list of elements. Its relations are then short and confluent.
const LISTED_PRESENTATION: usize = 2_000;

/// A generator as it is typed: cycles on the points 1, 2, …, of which the last acts first.
#[derive(Clone, Debug)]
pub struct NamedPermutation {
    pub name: String,
    pub cycles: Vec<Vec<Natural>>,
}

/// A permutation group. Cloning is cheap.
#[derive(Clone, Debug)]
pub struct Group(Arc<Inner>);

#[derive(Debug)]
struct Inner {
    name: Option<Name>,
    degree: usize,
    names: Vec<String>,
    generators: Vec<Permutation>,
    chain: OnceLock<Result<Chain>>,
    listing: OnceLock<Listing>,
}

impl Group {
    fn new(name: Option<Name>, degree: usize, names: Vec<String>, generators: Vec<Permutation>) -> Self {
        Self(Arc::new(Inner { name, degree, names, generators, chain: OnceLock::new(), listing: OnceLock::new() }))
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
        Ok(Self::new(None, degree, names, generators.iter().map(permutation).collect::<Result<_>>()?))
    }

    pub fn degree(&self) -> usize {
        self.0.degree
    }

    pub fn generator_names(&self) -> &[String] {
        &self.0.names
    }

    pub(super) fn generators(&self) -> &[Permutation] {
        &self.0.generators
    }

    fn chain(&self) -> Result<&Chain> {
        let build = || {
            stage("stabiliser chain");
            Chain::new(self.degree(), self.generators())
        };
        self.0.chain.get_or_init(build).as_ref().map_err(Error::clone)
    }

    fn listing(&self) -> &Listing {
        self.0.listing.get_or_init(|| Listing::new(self.degree(), self.generators()))
    }

    pub fn order(&self) -> Result<Natural> {
        match (self.0.name, self.generators()) {
            (Some(name), _) => Ok(name.order()),
            (None, [generator]) => Ok(generator.order()),
            (None, _) => Ok(self.chain()?.order()),
        }
    }

    pub(super) fn is_abelian(&self) -> bool {
        let generators = self.generators();
        (0..generators.len()).all(|i| generators[..i].iter().all(|g| g.after(&generators[i]) == generators[i].after(g)))
    }

    /// All the elements, by their words, from the identity on.
    pub(super) fn elements(&self) -> Result<&[Permutation]> {
        let points = self.order()? * self.degree();
        limits::within(&points, limits::GROUP_POINTS, "a list of this group's elements", "stored points")?;
        Ok(&self.listing().elements)
    }

    /// A short word for an element, which depends on nothing but the element.
    pub(super) fn word(&self, element: &Permutation) -> Result<Vec<u32>> {
        self.listing().word(element).ok_or_else(|| {
            Error::Limit(format!("{} is too large to write this element in normal form", self.definition()))
        })
    }

    /// Differences of words that present the group.
    pub(super) fn relations(&self) -> Result<Vec<Element>> {
        if let Some(relations) = self.0.name.and_then(Name::relations) {
            return Ok(relations);
        }
        let others = match self.generators().len() {
            0 | 1 => Vec::new(),
            _ if self.order()? <= LISTED_PRESENTATION.min(limits::GROUP_POINTS / self.degree().max(1)).into() => {
                self.listing().relations()
            }
            _ => self.chain()?.relations(),
        };
        Ok([self.generator_orders(), others].concat())
    }

    fn generator_orders(&self) -> Vec<Element> {
        let order = |(index, generator): (usize, &Permutation)| Element::generator(index).power(generator.order());
        self.generators().iter().enumerate().map(order).map(|power| power - Element::one()).collect()
    }

    /// Text that defines the group.
    pub fn definition(&self) -> String {
        self.0.name.map_or_else(|| self.generators_written(), |Name { family, n }| format!("{family:?}({n})"))
    }

    /// The generators as cycles: `<a = (1,2,3), b = (1,2)>`.
    pub fn generators_written(&self) -> String {
        // A cycle of length 1 keeps the last point when nothing moves it.
        let last = self.degree().checked_sub(1);
        let mut idle = last.filter(|&last| self.generators().iter().all(|generator| generator.image(last) == last));
        let generators = self.0.names.iter().zip(self.generators()).map(|(name, generator)| {
            let cycles = generator.cycles().into_iter().chain(idle.take().map(|last| vec![last]));
            let cycles = cycles.map(|cycle| listed(cycle.iter().map(|point| point + 1)).replace(' ', ""));
            format!("{name} = ({})", cycles.collect::<Vec<_>>().join(")("))
        });
        format!("<{}>", listed(generators))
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
        Arc::ptr_eq(&self.0, &other.0) || self.0.names == other.0.names && self.generators() == other.generators()
    }
}
