//! The simplest expression for the isomorphism class of a module. Each name is checked, by an isomorphism or by
//! relations that present the module.

mod presentation;
#[cfg(test)]
mod tests;

use super::series::radical_of;
use super::{Part, RingStructure, decompose, radical, socle};
use crate::algebra::{Module, Order, Representation, Ring, ScalarForm};
use crate::error::Result;
use crate::linalg::Matrix;
use crate::solve::isomorphism::are_isomorphic;
use crate::solve::{Method, Trace, least_generators};
use std::fmt;
use std::sync::Arc;

/// A name with more characters than this says less than a diagram does.
const LONGEST: usize = 60;
/// Past this many additive generators, no module is written out by its relations or matrices.
const WRITTEN_RANK: usize = 48;
/// Past this many additive generators, a projective module is not searched for its radicals.
const SEARCHED_RANK: usize = 200;

/// An expression that can be typed back in.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Name(String);

impl Name {
    pub fn new(text: impl Into<String>) -> Self {
        Self(text.into())
    }

    /// The name as the base of a power. `R/(x)^2` and `Z/4^2` would be other modules.
    pub fn as_base(&self) -> String {
        if self.0.contains('/') || self.0.contains(" + ") { format!("({})", self.0) } else { self.0.clone() }
    }

    /// The direct sum of so many copies of each.
    pub fn sum(terms: &[(Self, usize)]) -> Self {
        let term = |(name, copies): &(Self, usize)| match copies {
            1 => name.0.clone(),
            _ => format!("{}^{copies}", name.as_base()),
        };
        Self(if terms.is_empty() { "0".to_owned() } else { terms.iter().map(term).collect::<Vec<_>>().join(" + ") })
    }
}

impl fmt::Display for Name {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

/// A module that the user has named.
#[derive(Clone, Debug)]
pub struct NamedModule {
    pub name: String,
    pub module: Representation,
}

/// Names the modules over one ring.
#[derive(Clone, Debug)]
pub struct Namer {
    pub ring: Ring,
    /// The user's name for the ring.
    pub ring_name: Option<String>,
    /// The earlier of two that are isomorphic is preferred.
    pub modules: Vec<NamedModule>,
    /// Without it, no module is named `S(i)`, `P(i)` or `I(i)`.
    pub structure: Option<Arc<RingStructure>>,
    /// The words, such as `trivial`, to which the user has given another meaning.
    pub hidden: Vec<String>,
}

fn some_generators(module: &Representation) -> Result<Matrix> {
    Ok(least_generators(module, Method::Auto, &mut Trace::default())?.elements)
}

impl Namer {
    /// A name for the module as a whole, if there is a short one. It is meant for an indecomposable module.
    pub fn name(&self, module: &Representation) -> Result<Option<Name>> {
        type Way = fn(&Namer, &Representation) -> Result<Option<String>>;
        if module.is_zero() {
            return Ok(Some(Name::new("0")));
        }
        let ways: [Way; 11] = [
            Self::own_name,
            Self::cyclic_group,
            Self::trivial,
            Self::whole_ring,
            Self::by_polynomial,
            Self::by_number,
            Self::permutations,
            Self::quotient_of_ring,
            Self::part_of_projective,
            Self::by_quiver,
            Self::by_presentation,
        ];
        for way in ways {
            if let Some(text) = way(self, module)? {
                return Ok(Some(Name(text)));
            }
        }
        Ok(None)
    }

    /// A name for any module: the user's own, or the sum of the names of its indecomposable summands.
    pub fn name_of_sum(&self, module: &Representation) -> Result<Option<Name>> {
        if let Some(own) = self.own_name(module)? {
            return Ok(Some(Name(own)));
        }
        let mut terms = Vec::new();
        for class in Part::classes(&decompose(module)?) {
            let Some(name) = self.name(&class[0].summand.module)? else {
                return Ok(None);
            };
            terms.push((name, class.len()));
        }
        Ok(Some(Name::sum(&terms)))
    }

    /// What a module is in the ring's own terms, such as `R/(2, x)` for `S(1)`, unless its name says so already.
    pub fn explanation(&self, name: &Name, module: &Representation) -> Result<Option<Name>> {
        for way in [Self::cyclic_group, Self::trivial, Self::whole_ring, Self::by_polynomial, Self::quotient_of_ring] {
            if let Some(text) = way(self, module)? {
                return Ok(Some(Name(text)).filter(|found| found != name && !found.0.ends_with("| >")));
            }
        }
        Ok(None)
    }

    fn can_use(&self, word: &str) -> bool {
        !self.hidden.iter().any(|hidden| hidden == word)
    }

    fn own_name(&self, module: &Representation) -> Result<Option<String>> {
        for named in &self.modules {
            if are_isomorphic(&named.module, module)? {
                return Ok(Some(named.name.clone()));
            }
        }
        Ok(None)
    }

    fn cyclic_group(&self, module: &Representation) -> Result<Option<String>> {
        let is_cyclic = self.ring.generator_names().is_empty() && module.order() == *module.group().exponent();
        Ok((is_cyclic && self.can_use("Z")).then(|| format!("Z/{}", module.order())))
    }

    fn trivial(&self, module: &Representation) -> Result<Option<String>> {
        let Some(trivial) = Module::trivial(&self.ring).ok().filter(|_| self.can_use("trivial")) else {
            return Ok(None);
        };
        Ok(are_isomorphic(trivial.representation(), module)?.then(|| "trivial".to_owned()))
    }

    fn permutations(&self, module: &Representation) -> Result<Option<String>> {
        let degree =
            self.ring.as_group_ring().filter(|_| self.can_use("perm")).and_then(|it| it.group.degree_if_quick());
        let points =
            degree.filter(|&degree| degree <= module.rank()).and_then(|_| Module::permutation(&self.ring).ok());
        let Some(points) = points else {
            return Ok(None);
        };
        Ok(are_isomorphic(points.representation(), module)?.then(|| "perm".to_owned()))
    }

    fn whole_ring(&self, module: &Representation) -> Result<Option<String>> {
        if self.ring.order_if_quick() != Some(Order::Finite(module.order())) {
            return Ok(None);
        }
        let is_cyclic = some_generators(module)?.rows() == 1;
        Ok(self.ring_name.clone().filter(|_| is_cyclic))
    }

    /// `S(i)`, `P(i)` or `I(i)`.
    fn by_number(&self, module: &Representation) -> Result<Option<String>> {
        let Some(structure) = &self.structure else {
            return Ok(None);
        };
        let counts = structure.dimension_vector(module);
        let present = || (0..counts.len()).filter(|&index| counts[index] > 0);
        if counts.iter().sum::<usize>() == 1 && self.can_use("S") {
            return Ok(present().next().map(|index| format!("S({})", index + 1)));
        }
        for index in present().filter(|_| self.can_use("P")) {
            if are_isomorphic(structure.projective(index), module)? {
                return Ok(Some(format!("P({})", index + 1)));
            }
        }
        for index in present().filter(|_| self.can_use("I")) {
            if are_isomorphic(structure.injective(index), module)? {
                return Ok(Some(format!("I({})", index + 1)));
            }
        }
        Ok(None)
    }

    /// `rad(P(1), 2)`, `P(1)/rad(P(1), 2)` or `P(1)/soc(P(1))`.
    fn part_of_projective(&self, module: &Representation) -> Result<Option<String>> {
        let usable = ["P", "rad", "soc"].iter().all(|word| self.can_use(word));
        let Some(structure) = self.structure.as_ref().filter(|_| usable) else {
            return Ok(None);
        };
        let counts = structure.dimension_vector(module);
        let mut catalogue = structure.catalogue();
        for index in 0..counts.len() {
            let projective = structure.projective(index);
            if projective.rank() > SEARCHED_RANK
                || structure.dimension_vector(projective).iter().zip(&counts).any(|(whole, part)| whole < part)
            {
                continue;
            }
            let whole = self.ring_name.clone().filter(|_| projective.order() == structure.regular().order());
            let whole = whole.unwrap_or_else(|| format!("P({})", index + 1));
            let bottom = socle(projective, &mut catalogue)?;
            if are_isomorphic(&projective.quotient(&bottom).module, module)? {
                return Ok(Some(format!("{whole}/soc({whole})")));
            }
            let mut term = radical(projective, &mut catalogue)?;
            let mut depth = 1;
            while !term.is_zero() {
                let name = if depth == 1 { format!("rad({whole})") } else { format!("rad({whole}, {depth})") };
                let inner = projective.submodule(&term);
                if are_isomorphic(&inner.module, module)? {
                    return Ok(Some(name));
                }
                if are_isomorphic(&projective.quotient(&term).module, module)? {
                    return Ok(Some(format!("{whole}/{name}")));
                }
                term = radical_of(projective, &term, &mut catalogue)?;
                depth += 1;
            }
        }
        Ok(None)
    }

    fn by_quiver(&self, module: &Representation) -> Result<Option<String>> {
        if self.ring.vertex_generators().is_none() || module.rank() > WRITTEN_RANK || !self.can_use("rep") {
            return Ok(None);
        }
        let text = ScalarForm::spun(&self.ring, module).map(|form| form.representation_text(&self.ring));
        Ok(text.filter(|text| text.len() <= LONGEST))
    }
}
