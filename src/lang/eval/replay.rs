//! Files of format 1, where mip wrote out some elements in a way that does not read back.
//!
//! For `part`, `common` and the map of an `iso`, it wrote the coefficient of a lone slot without brackets. If that slot
//! has the name of a generator, as in `<g | >` over a cyclic group, the `g` of `1 + 2g` would now be the slot.

use super::Evaluator;
use crate::algebra::{Combination, Draft};
use crate::lang::diagnostic::Checked;
use crate::lang::syntax::{Expression, Form};

/// Elements of one module, as they stand in a statement.
pub struct Listed<'a> {
    pub module: &'a Draft,
    pub elements: Vec<&'a Expression>,
}

impl Evaluator<'_> {
    /// The elements of each list. Those that mip wrote out are read as it meant them.
    pub(super) fn listed_vectors(&self, lists: &[Listed]) -> Checked<Vec<Vec<Combination>>> {
        let is_written_out =
            self.context.environment.is_replayed && lists.iter().any(|list| self.is_by_coefficients(list));
        let read = |list: &Listed| match is_written_out.then(|| self.as_written_out(list)).flatten() {
            Some(vectors) => Ok(vectors),
            None => list.elements.iter().map(|element| self.in_module(list.module).vector(element)).collect(),
        };
        lists.iter().map(read).collect()
    }

    /// Whether some term shows that these are coefficients: it is no multiple of the slot that hides a generator.
    pub(super) fn is_by_coefficients(&self, Listed { module, elements }: &Listed) -> bool {
        let ([slot], 1) = (&module.slot_names()[..], module.slot_count()) else { return false };
        let is_multiple = |term: &Expression| self.in_module(module).is_vector(term);
        let has_coefficient = |element: &&Expression| match &element.form {
            Form::Sum(terms) => !terms.iter().all(is_multiple),
            Form::Integer(integer) => *integer != 0.into(),
            _ => !is_multiple(element),
        };
        module.ring().generator_index(slot).is_some() && elements.iter().any(has_coefficient)
    }

    /// The elements with these coefficients, if each stands letter for letter as mip would write it.
    fn as_written_out(&self, Listed { module, elements }: &Listed) -> Option<Vec<Combination>> {
        let read =
            |element: &&Expression| Some(Combination::dense([self.in_ring(module.ring()).element(element).ok()?]));
        let vectors: Vec<Combination> =
            elements.iter().filter(|_| module.slot_count() == 1).map(read).collect::<Option<_>>()?;
        let finite = module.finish(self.settings().steps).ok()?;
        let typed = elements.iter().map(|element| format!("[{}]", self.typed(element.span)));
        typed.eq(finite.display(&finite.vectors(&vectors).ok()?)).then_some(vectors)
    }

    /// The generators in `sub(M, ...)`.
    pub fn members(&self, module: &Draft, members: &[Expression]) -> Checked<Vec<Combination>> {
        let list = Listed { module, elements: members.iter().collect() };
        if self.context.environment.is_replayed && self.is_by_coefficients(&list) {
            return Ok(self.listed_vectors(&[list])?.concat());
        }
        let each = members.iter().map(|member| self.in_module(module).vectors(member));
        Ok(each.collect::<Checked<Vec<_>>>()?.concat())
    }
}
