//! Module expressions that may still be infinite. `R^2/(...)` can be finite when R is not, so nothing is computed
//! until the whole expression is known.

use super::embedding::not_a_submodule;
use super::presented::Subquotient;
use super::slots::{SlotName, Slots};
use super::{Module, Origin, infinite_ring};
use crate::algebra::wording::counted;
use crate::algebra::{Combination, Element, Ring, limits};
use crate::error::{Error, Result};
use crate::linalg::Natural;
use std::sync::{Arc, OnceLock};

/// Cloning is cheap.
#[derive(Clone, Debug)]
pub struct Draft(Arc<Inner>);

#[derive(Debug)]
struct Inner {
    ring: Ring,
    slots: Slots,
    form: Form,
    finished: OnceLock<Result<Option<Module>>>,
}

#[derive(Debug)]
enum Form {
    Finite(Module),
    Free,
    Sum(Vec<Draft>),
    Quotient(Draft, Vec<Combination>),
    Submodule(Draft, Vec<Combination>),
}

impl From<Module> for Draft {
    fn from(module: Module) -> Self {
        Self::new(&module.ring, module.slots.clone(), Form::Finite(module.clone()))
    }
}

impl Draft {
    fn new(ring: &Ring, slots: Slots, form: Form) -> Self {
        Self(Arc::new(Inner { ring: ring.clone(), slots, form, finished: OnceLock::new() }))
    }

    pub fn regular(ring: &Ring) -> Self {
        Self::new(ring, Slots::unnamed(1), Form::Free)
    }

    pub fn from_subquotient(ring: &Ring, names: Vec<SlotName>, subquotient: Subquotient) -> Self {
        Self::new(ring, Slots::with_names(subquotient.slots, names), Form::Free).with_form_of(subquotient)
    }

    pub fn named_slots(&self) -> &[SlotName] {
        self.0.slots.named_ones()
    }

    /// The free module on named generators.
    pub fn free(ring: &Ring, names: Vec<String>) -> Result<Self> {
        Ok(Self::new(ring, Slots::named(names)?, Form::Free))
    }

    /// R^rows modulo the columns.
    pub fn cokernel(ring: &Ring, rows: Vec<Vec<Element>>) -> Result<Self> {
        let (slots, width) = (limits::slots(&rows.len().into())?, rows.first().map_or(0, Vec::len));
        if let Some(ragged) = rows.iter().position(|row| row.len() != width) {
            let found = counted(rows[ragged].len(), "entry", "entries");
            return Err(Error::Invalid(format!("row {} of the matrix has {found}, but row 1 has {width}", ragged + 1)));
        }
        Ok(Self::new(ring, Slots::unnamed(slots), Form::Free).quotient(Combination::columns(rows, width)))
    }

    pub fn direct_sum(ring: &Ring, parts: Vec<Self>) -> Result<Self> {
        parts.iter().try_for_each(|part| ring.require_same(part.ring()))?;
        Ok(Self::new(ring, Slots::joined(parts.iter().map(|part| &part.0.slots))?, Form::Sum(parts)))
    }

    pub fn power(&self, copies: &Natural) -> Result<Self> {
        let copies = limits::slots(&(copies * self.slot_count()))?.checked_div(self.slot_count()).unwrap_or(0);
        Self::direct_sum(self.ring(), vec![self.clone(); copies])
    }

    /// The quotient by the submodule that the elements generate.
    pub fn quotient(&self, elements: Vec<Combination>) -> Self {
        Self::new(self.ring(), self.0.slots.clone(), Form::Quotient(self.clone(), elements))
    }

    /// The submodule that the elements generate.
    pub fn submodule(&self, elements: Vec<Combination>) -> Self {
        Self::new(self.ring(), self.0.slots.clone(), Form::Submodule(self.clone(), elements))
    }

    /// The subquotient, with these slots.
    pub(super) fn with_form_of(&self, subquotient: Subquotient) -> Self {
        let generators = subquotient.generator_list();
        let free = Self::new(self.ring(), self.0.slots.clone(), Form::Free);
        let ambient = if subquotient.relations.is_empty() { free } else { free.quotient(subquotient.relations) };
        ambient.submodule(generators)
    }

    /// An element as text that can be typed back in.
    pub fn written(&self, element: Combination) -> String {
        self.0.slots.written(self.ring(), element)
    }

    /// M/S, where S was built as a submodule of M.
    pub fn quotient_by(&self, submodule: &Self, steps: u64) -> Result<Self> {
        self.ring().require_same(submodule.ring())?;
        if !self.is_cheap() || !submodule.is_cheap() {
            let (outer, inner) = (self.flattened(), submodule.flattened());
            if outer.has_same_ambient(&inner) {
                // The submodule's own conditions must hold too.
                submodule.require_members(steps)?;
                return Ok(self.quotient(inner.generator_list()));
            }
        }
        let whole = self.finish_if_finite(steps)?.ok_or_else(not_a_submodule)?;
        let submodule = submodule.finish_if_finite(steps)?.ok_or_else(not_a_submodule)?;
        Ok(whole.quotient_by(&submodule)?.into())
    }

    pub fn ring(&self) -> &Ring {
        &self.0.ring
    }

    /// Whether it was made as a submodule of another.
    pub fn is_built_as_submodule(&self) -> bool {
        match &self.0.form {
            Form::Finite(module) => matches!(*module.origin, Origin::Submodule { .. } | Origin::Spanned(_)),
            form => matches!(form, Form::Submodule(..)),
        }
    }

    /// Whether it was made as the ring, or from that by taking submodules.
    pub fn is_built_as_ideal(&self) -> bool {
        match &self.0.form {
            Form::Finite(module) => module.lies_in_the_ring(),
            Form::Submodule(whole, _) => whole.is_built_as_ideal(),
            Form::Free => self.slot_count() == 1,
            Form::Sum(_) | Form::Quotient(..) => false,
        }
    }

    pub fn slot_count(&self) -> usize {
        self.0.slots.count
    }

    pub fn slot_index(&self, name: &str) -> Option<usize> {
        self.0.slots.index(name)
    }

    /// The names of those slots that have one.
    pub fn slot_names(&self) -> Vec<String> {
        self.0.slots.names()
    }

    /// The module, if it is finite and within the limits. A noncommutative Gröbner basis gets so many steps.
    pub fn finish(&self, steps: u64) -> Result<Module> {
        self.finish_if_finite(steps)?.ok_or_else(|| self.refusal_as_infinite())
    }

    /// The module, or none if it is proved infinite.
    pub fn finish_if_finite(&self, steps: u64) -> Result<Option<Module>> {
        let build = || Ok(self.build(steps)?.map(|module| Module { slots: self.0.slots.clone(), ..module }));
        self.0.finished.get_or_init(build).clone()
    }

    fn refusal_as_infinite(&self) -> Error {
        let advice = match &self.0.form {
            Form::Free => return infinite_ring(self.ring()),
            Form::Sum(parts) if matches!(parts[0].0.form, Form::Free) => return infinite_ring(self.ring()),
            Form::Submodule(..) => "divide by it, or take a finite quotient of it",
            Form::Finite(_) | Form::Sum(_) | Form::Quotient(..) => "add relations",
        };
        Error::Invalid(format!("this module is infinite, and mip works only with finite ones; {advice}"))
    }

    fn build(&self, steps: u64) -> Result<Option<Module>> {
        match &self.0.form {
            Form::Finite(module) => Ok(Some(module.clone())),
            Form::Free => Module::free_if_finite(self.ring(), self.slot_count()),
            Form::Sum(parts) => self.build_sum(parts, steps),
            Form::Submodule(parent, elements) => match parent.finish_if_finite(steps) {
                Ok(Some(parent)) => Ok(Some(parent.generated(parent.vectors(elements)?))),
                unfinished => {
                    let module = self.flattened().without_ambient(self.ring(), unfinished.err(), steps)?;
                    self.require_members(steps)?;
                    Ok(module)
                }
            },
            Form::Quotient(parent, elements) if parent.is_cheap() => parent.finish(steps)?.modulo(elements).map(Some),
            Form::Quotient(..) => {
                let module = self.flattened().module(self.ring(), steps)?;
                self.require_members(steps)?;
                Ok(module)
            }
        }
    }

    fn build_sum(&self, parts: &[Self], steps: u64) -> Result<Option<Module>> {
        let mut finished = Vec::new();
        let mut rank = 0;
        for part in parts {
            let Some(module) = part.finish_if_finite(steps)? else {
                return Ok(None);
            };
            rank += module.rank();
            limits::within(&rank.into(), limits::MODULE_RANK, "this sum", "additive generators or more")?;
            finished.push(module);
        }
        Module::direct_sum(self.ring(), &finished).map(Some)
    }

    /// Whether every part is finite already, or is free over a ring with a small table.
    fn is_cheap(&self) -> bool {
        match &self.0.form {
            Form::Finite(_) => true,
            Form::Free => self.slot_count() == 0 || self.ring().is_small(1),
            Form::Sum(parts) => parts.iter().all(Self::is_cheap),
            Form::Quotient(parent, _) | Form::Submodule(parent, _) => parent.is_cheap(),
        }
    }

    pub fn flattened(&self) -> Subquotient {
        match &self.0.form {
            Form::Finite(module) => module.subquotient(),
            Form::Free => Subquotient::free(self.slot_count()),
            Form::Sum(parts) => Subquotient::direct_sum(parts.iter().map(Self::flattened)),
            Form::Quotient(parent, elements) => parent.flattened().quotient(elements.clone()),
            Form::Submodule(parent, elements) => parent.flattened().submodule(elements.clone()),
        }
    }

    /// Flattening takes for granted that elements lie in the submodules they were typed for.
    pub(super) fn require_members(&self, steps: u64) -> Result<()> {
        match &self.0.form {
            Form::Finite(_) | Form::Free => Ok(()),
            Form::Sum(parts) => parts.iter().try_for_each(|part| part.require_members(steps)),
            Form::Quotient(parent, elements) | Form::Submodule(parent, elements) => {
                parent.require_members(steps)?;
                parent.flattened().require_members(self.ring(), &self.0.slots, elements, steps)
            }
        }
    }
}
