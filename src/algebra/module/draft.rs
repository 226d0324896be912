//! Module expressions that may still be infinite. `R^2/(...)` can be finite when R is not, so nothing is computed
//! until the whole expression is known.

use super::Module;
use super::presented::Subquotient;
use super::slots::Slots;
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
    finished: OnceLock<Result<Module>>,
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

    /// M/S, where S was built as a submodule of M.
    pub fn quotient_by(&self, submodule: &Self, steps: u64) -> Result<Self> {
        self.ring().require_same(submodule.ring())?;
        if !self.is_cheap() || !submodule.is_cheap() {
            let (outer, inner) = (self.flattened(), submodule.flattened());
            if outer.has_same_ambient(&inner) {
                // The submodule's own conditions must hold too.
                submodule.require_members(steps)?;
                return Ok(self.quotient(inner.into_generators()));
            }
        }
        Ok(self.finish(steps)?.quotient_by(&submodule.finish(steps)?)?.into())
    }

    pub fn ring(&self) -> &Ring {
        &self.0.ring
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
        let build = || Ok(Module { slots: self.0.slots.clone(), ..self.build(steps)? });
        self.0.finished.get_or_init(build).clone()
    }

    fn build(&self, steps: u64) -> Result<Module> {
        match &self.0.form {
            Form::Finite(module) => Ok(module.clone()),
            Form::Free => Module::free(self.ring(), self.slot_count()),
            Form::Sum(parts) => {
                let mut rank = 0;
                let finished = parts.iter().map(|part| {
                    let module = part.finish(steps)?;
                    rank = limits::within(
                        &(rank + module.rank()).into(),
                        limits::MODULE_RANK,
                        "this sum",
                        "additive generators or more",
                    )?;
                    Ok(module)
                });
                Module::direct_sum(self.ring(), &finished.collect::<Result<Vec<_>>>()?)
            }
            Form::Submodule(parent, elements) => {
                let parent = parent.finish(steps)?;
                Ok(parent.generated(parent.vectors(elements)?))
            }
            Form::Quotient(parent, elements) if parent.is_cheap() => parent.finish(steps)?.modulo(elements),
            Form::Quotient(..) => {
                let module = self.flattened().module(self.ring(), steps)?;
                self.require_members(steps)?;
                Ok(module)
            }
        }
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

    fn flattened(&self) -> Subquotient {
        match &self.0.form {
            Form::Finite(module) => module.subquotient(),
            Form::Free => Subquotient::free(self.slot_count()),
            Form::Sum(parts) => Subquotient::direct_sum(parts.iter().map(Self::flattened)),
            Form::Quotient(parent, elements) => parent.flattened().quotient(elements.clone()),
            Form::Submodule(parent, elements) => parent.flattened().submodule(elements.clone()),
        }
    }

    /// Flattening takes for granted that elements lie in the submodules they were typed for.
    fn require_members(&self, steps: u64) -> Result<()> {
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
