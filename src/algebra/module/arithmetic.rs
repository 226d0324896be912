//! Sums, intersections, products and comparisons of submodules: by linear algebra in a finite module, and otherwise by
//! their generators.

use super::embedding::not_an_ideal;
use super::presented::Subquotient;
use super::{Draft, Module, Origin};
use crate::algebra::cosets::Cosets;
use crate::algebra::element::Operators;
use crate::algebra::groebner::Effort;
use crate::algebra::{Combination, Element, limits};
use crate::error::{Error, Result};
use crate::linalg::{Matrix, Natural, Subgroup};

/// Two submodules of one module.
pub(super) enum Pair {
    Finite { whole: Module, left: Box<Subgroup>, right: Box<Subgroup> },
    Presented { left: Subquotient, right: Subquotient },
}

impl Pair {
    pub fn new(left: &Draft, right: &Draft, steps: u64) -> Result<Self> {
        left.ring().require_same(right.ring())?;
        let modules = [left.finish_if_possible(steps)?, right.finish_if_possible(steps)?];
        if let [Some(left), Some(right)] = &modules {
            if let Some(pair) = Self::finite(left, right) {
                return Ok(pair);
            }
            if !left.is_spanned() && !right.is_spanned() {
                return Err(different_modules());
            }
        }
        left.require_members(steps)?;
        right.require_members(steps)?;
        let mut left = left.flattened();
        let mut right = right.flattened();
        if left.slots == 0 {
            left = right.clone().submodule(Vec::new());
        } else if right.slots == 0 {
            right = left.clone().submodule(Vec::new());
        }
        if left.has_same_ambient(&right) { Ok(Self::Presented { left, right }) } else { Err(different_modules()) }
    }

    fn finite(left: &Module, right: &Module) -> Option<Self> {
        let inside = |whole: Module| {
            let left = Subgroup::span(whole.group(), &left.inclusion(&whole)?);
            let right = Subgroup::span(whole.group(), &right.inclusion(&whole)?);
            Some(Self::Finite { whole, left: Box::new(left), right: Box::new(right) })
        };
        inside(left.envelope()).or_else(|| inside(right.envelope()))
    }
}

fn different_modules() -> Error {
    Error::Invalid(
        "these were not built as submodules of one module; make them with sub(M, ...), ideal(...), ker or image"
            .to_owned(),
    )
}

impl Module {
    /// Whether it was built as a submodule of the ring.
    pub fn is_left_ideal(&self) -> bool {
        self.lies_in_the_ring() && matches!(*self.origin, Origin::Submodule { .. })
    }

    /// Few and short generators, as text.
    pub fn written_generators(&self) -> Vec<String> {
        let whole = self.ambient();
        let inclusion = self.inclusion(whole).expect("it was cut from that");
        whole.display(&whole.short_generators(&Subgroup::span(whole.group(), &inclusion)))
    }

    /// The module that this one lies in, where a direct sum of submodules lies in the direct sum.
    fn envelope(&self) -> Self {
        let ambient = self.ambient();
        let Origin::Sum(parts) = &*ambient.origin else {
            return ambient.clone();
        };
        if !parts.iter().any(|part| matches!(*part.origin, Origin::Submodule { .. })) {
            return ambient.clone();
        }
        let wholes: Vec<Self> = parts.iter().map(Self::envelope).collect();
        Self::direct_sum(&self.ring, &wholes).unwrap_or_else(|_| ambient.clone())
    }

    /// Whether a part of it was cut from a module that has no matrices.
    fn is_spanned(&self) -> bool {
        match &*self.origin {
            Origin::Spanned(_) => true,
            Origin::Sum(parts) => parts.iter().any(Self::is_spanned),
            Origin::Submodule { parent, .. } | Origin::Quotient { parent, .. } => parent.is_spanned(),
            Origin::Basis { .. } | Origin::Regular(_) | Origin::Words { .. } => false,
        }
    }
}

impl Draft {
    /// The module, unless it is infinite or past a limit.
    pub(super) fn finish_if_possible(&self, steps: u64) -> Result<Option<Module>> {
        match self.finish_if_finite(steps) {
            Err(Error::Limit(_)) => Ok(None),
            finished => finished,
        }
    }

    /// Whether the two were built as submodules of one module.
    pub fn shares_a_module_with(&self, other: &Self, steps: u64) -> bool {
        Pair::new(self, other, steps).is_ok()
    }

    /// A + B, for submodules of one module.
    pub fn sum(&self, other: &Self, steps: u64) -> Result<Self> {
        Ok(match Pair::new(self, other, steps)? {
            Pair::Finite { whole, left, right } => whole.submodule(&left.sum(&right)).into(),
            Pair::Presented { left, right } => {
                let generators = [left.generator_list(), right.generator_list()].concat();
                self.alongside(other, left.submodule(generators), steps)
            }
        })
    }

    /// A ∩ B, for submodules of one module.
    pub fn intersection(&self, other: &Self, steps: u64) -> Result<Self> {
        Ok(match Pair::new(self, other, steps)? {
            Pair::Finite { whole, left, right } => whole.submodule(&left.intersection(&right)).into(),
            Pair::Presented { left, right } => {
                // The relations among A's generators modulo B.
                let modulo = left.clone().quotient(right.generator_list());
                let syzygies = modulo.span(self.ring(), Effort { steps, quick: false })?.syzygies();
                let generators = left.combined(self.ring(), syzygies);
                self.alongside(other, left.submodule(generators), steps)
            }
        })
    }

    /// A submodule of the module that these two lie in, with the slots' names.
    fn alongside(&self, other: &Self, submodule: Subquotient, steps: u64) -> Self {
        let named = if self.slot_count() == submodule.slots { self } else { other };
        named.with_form_of(submodule.simplified(self.ring(), steps))
    }

    /// An element of this submodule that is not in the other, as text. There is none just when A ⊆ B.
    pub fn element_outside(&self, other: &Self, steps: u64) -> Result<Option<String>> {
        match Pair::new(self, other, steps)? {
            Pair::Finite { whole, left, right } => {
                let generators = Cosets::new(&left).generators();
                let outsider = right.outsiders(&generators).first().copied();
                Ok(outsider.map(|row| whole.display(&generators.row(row)).remove(0)))
            }
            Pair::Presented { left, right } => {
                let generators = left.generator_list();
                let outsider = right.outsider(self.ring(), &generators, steps)?;
                Ok(outsider.map(|index| self.written(generators[index].clone())))
            }
        }
    }

    /// Whether an element of the module around this one lies in it.
    pub fn contains(&self, element: &Combination, steps: u64) -> Result<bool> {
        let elements = std::slice::from_ref(element);
        if let Some(module) = self.finish_if_possible(steps)? {
            return Ok(module.located(elements).is_ok());
        }
        self.require_members(steps)?;
        Ok(self.flattened().outsider(self.ring(), elements, steps)?.is_none())
    }

    /// The submodule that the r·v generate, for these r and all v. For left generators of an ideal I, it is I·M.
    pub fn multiples(&self, factors: &[Element], steps: u64) -> Result<Self> {
        if let Some(module) = self.finish_if_possible(steps)? {
            let mut operators = Operators::new(&module.representation);
            let mut products = Subgroup::zero(module.group());
            for factor in factors {
                products.insert(&operators.matrix(factor));
            }
            return Ok(module.submodule(&module.representation.spin(&products.spanning_rows())).into());
        }
        let ring = self.ring();
        if factors.iter().any(|factor| factor.as_integer().is_none()) && !ring.is_commutative()? {
            self.finish_if_finite(steps)?;
            return Err(Error::Invalid(format!(
                "{ring} is not commutative, so mip multiplies only a finite module by its elements and ideals"
            )));
        }
        self.require_members(steps)?;
        let whole = self.flattened();
        let generators = whole.generator_list();
        let count = Natural::from(factors.len()) * generators.len();
        limits::within(&count, limits::IDEAL_GENERATORS, "this product", "generators")?;
        let mut products = Vec::new();
        for factor in factors {
            products.extend(generators.iter().map(|generator| generator.clone().scaled(factor)));
        }
        Ok(self.with_form_of(whole.submodule(products).simplified(ring, steps)))
    }

    /// Elements that generate this as a left ideal, if it was built as one.
    pub fn left_ideal_generators(&self, steps: u64) -> Result<Vec<Element>> {
        let coefficient = |element: Combination| element.coefficients(1).remove(0);
        match Pair::new(self, &Self::regular(self.ring()), steps) {
            Ok(Pair::Finite { whole, left, .. }) => {
                let generators: Matrix = whole.short_generators(&left);
                Ok(whole.combinations(&generators).into_iter().map(coefficient).collect())
            }
            Ok(Pair::Presented { left, .. }) => Ok(left.generator_list().into_iter().map(coefficient).collect()),
            Err(error) if error == different_modules() => Err(not_an_ideal()),
            Err(error) => Err(error),
        }
    }

    /// The generators as text, if it was built as a submodule of the ring.
    pub fn ideal_generators(&self) -> Option<Vec<String>> {
        let ideal = Some(self.flattened()).filter(|flat| flat.slots == 1 && flat.relations.is_empty())?;
        Some(ideal.generator_list().into_iter().map(|generator| self.written(generator)).collect())
    }
}
