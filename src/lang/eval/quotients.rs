//! What stands after a `/`: elements, relations, a submodule, or the power of an ideal.

use super::Evaluator;
use super::elements::Elements;
use crate::algebra::{Combination, Draft, Element, Ring};
use crate::error::Error;
use crate::lang::diagnostic::{At, Checked, Fault};
use crate::lang::syntax::{Expression, Form};
use crate::lang::with_stack;
use crate::linalg::Natural;
use crate::value::Kind;

impl Evaluator<'_> {
    pub fn quotient(&self, module: &Draft, divisor: &Expression) -> Checked<Draft> {
        let (ring, steps, span) = (module.ring(), self.settings().steps, divisor.span);
        let elements = self.in_module(module);
        if let Some((base, exponent)) = self.ideal_power(divisor, ring)? {
            if module.slot_count() != 1 {
                let fault = Fault::new(span, "here this would be the power of an ideal, which divides only the ring");
                return Err(fault.hint("for copies of a quotient, write `(M/(v))^2`"));
            }
            let generators = ring.left_ideal_power(&self.ideal(base, ring)?, &exponent, steps).at(span)?;
            return Ok(module.quotient(generators.into_iter().map(|it| Combination::dense([it])).collect()));
        }
        if !self.is_submodule(divisor, &elements) {
            return Ok(module.quotient(elements.relations(divisor.items(), Elements::vectors)?));
        }
        let submodule = self.divisor_module(divisor, &elements, ring)?;
        let explained = |fault: Fault| match fault.error {
            Error::Invalid(_)
                if submodule.is_built_as_ideal() && submodule.ring() == ring && !module.is_built_as_ideal() =>
            {
                fault.hint("for a module M modulo its multiples by an ideal I, write `M/(I*M)`")
            }
            _ => self.sum_of_submodules(divisor, fault),
        };
        module.quotient_by(&submodule, steps).at(span).map_err(explained)
    }

    fn divisor_module(&self, divisor: &Expression, elements: &Elements, ring: &Ring) -> Checked<Draft> {
        match self.as_multiple(divisor, elements) {
            Some(multiple) => self.multiple(&multiple, ring),
            None => self.over(ring).draft(divisor),
        }
    }

    /// The ideal and the exponent in `(2, x)^2` or `I^2`. Without brackets, `x^2` is an element.
    pub fn ideal_power<'e>(&self, divisor: &'e Expression, ring: &Ring) -> Checked<Option<(&'e Expression, Natural)>> {
        if let Form::Power { base, exponent } = &divisor.form
            && matches!(base.form, Form::Round(_))
        {
            return Ok(Some((base, self.natural(exponent)?)));
        }
        match &divisor.bare().form {
            Form::Power { base, exponent } if self.is_submodule(base, &self.in_ring(ring)) => {
                Ok(Some((base, self.natural(exponent)?)))
            }
            _ => Ok(None),
        }
    }

    /// The generators in `(r, s)`, `ideal(r, s)`, `2R`, or any left ideal of the ring.
    pub fn ideal(&self, ideal: &Expression, ring: &Ring) -> Checked<Vec<Element>> {
        if !self.is_submodule(ideal, &self.in_ring(ring)) {
            return self.ring_relations(ideal.items(), ring);
        }
        if let Some(generators) = self.ideal_generators(ideal) {
            return self.ring_relations(generators, ring);
        }
        let elements = self.in_ring(ring);
        if let Some(multiple) = self.as_multiple(ideal, &elements)
            && let Some(generator) = self.central_generator(&multiple, ring)?
        {
            return Ok(vec![generator]);
        }
        let draft = self.divisor_module(ideal, &elements, ring)?;
        ring.require_same(draft.ring()).at(ideal.span)?;
        let steps = self.settings().steps;
        let generators = match draft.finish(steps).and_then(|module| module.as_left_ideal()) {
            Ok(subgroup) => ring.elements(&subgroup.generators()),
            Err(_) => draft.left_ideal_generators(steps),
        };
        generators.at(ideal.span).map_err(|fault| self.sum_of_submodules(ideal, fault))
    }

    /// What stands in `ideal(...)`.
    pub fn ideal_generators<'e>(&self, ideal: &'e Expression) -> Option<&'e [Expression]> {
        self.builtin_use(ideal.bare()).filter(|used| used.builtin.name == "ideal").map(|used| used.arguments)
    }

    pub fn ring_relations(&self, relations: &[Expression], ring: &Ring) -> Checked<Vec<Element>> {
        self.in_ring(ring).relations(relations, Elements::elements)
    }

    pub(super) fn is_submodule(&self, divisor: &Expression, elements: &Elements) -> bool {
        self.is_module(divisor, elements) || self.as_multiple(divisor, elements).is_some()
    }

    /// Whether a divisor is a module, and not an element whose names hide those of modules.
    pub fn is_module(&self, divisor: &Expression, elements: &Elements) -> bool {
        let divisor = divisor.bare();
        let name = match &divisor.form {
            Form::Name(name) => name,
            Form::Call { name, .. } => &name.text,
            Form::Command { .. } | Form::Over { .. } => return self.kind(divisor) == Kind::Module,
            Form::Adjoin { .. } if self.is_item(divisor) => return self.kind(divisor) == Kind::Module,
            Form::Sum(terms) => return with_stack(|| self.is_submodule(&terms[0], elements)),
            Form::Product { first, rest } if rest[0].divides => {
                return with_stack(|| self.is_submodule(first, elements));
            }
            _ => return false,
        };
        !elements.knows(name) && matches!(self.kind(divisor), Kind::Module | Kind::Ring)
    }
}
