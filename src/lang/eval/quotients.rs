//! What stands after a `/`: elements, relations, a submodule, or the power of an ideal.

use super::Evaluator;
use super::calls::Call;
use super::elements::Elements;
use super::integers::{is_arithmetic, natural};
use super::over::Over;
use super::sort::Sort;
use crate::algebra::{Combination, Draft, Element, Ring};
use crate::lang::diagnostic::{At, Checked, Fault};
use crate::lang::syntax::{Expression, Form};
use crate::lang::with_stack;
use crate::linalg::{Natural, Subgroup};

impl Evaluator<'_> {
    pub(super) fn quotient(&self, module: &Draft, divisor: &Expression) -> Checked<Draft> {
        let (ring, steps, span) = (module.ring(), self.settings.steps, divisor.span);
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
            return Ok(module.quotient(elements.relations(divisor.items(), Elements::vector)?));
        }
        let over = Over::Named(ring.clone());
        let submodule = match multiple(divisor) {
            Some((times, whole)) => self.multiple(&natural(times)?, whole, &over)?,
            None => self.draft(divisor, &over)?,
        };
        module.quotient_by(&submodule, steps).at(span)
    }

    /// The submodule `2M`.
    fn multiple(&self, times: &Natural, whole: &Expression, over: &Over) -> Checked<Draft> {
        if self.sort(whole) == Sort::Ring {
            let generator = Combination::dense([Element::integer(times.clone())]);
            return Ok(Draft::regular(&self.ring(whole)?).submodule(vec![generator]));
        }
        let module = self.module(whole, over)?;
        let group = module.representation().group();
        let multiples = group.reduce(group.identity().scaled(&(times % group.exponent())));
        Ok(module.submodule(&Subgroup::span(group, &multiples)).into())
    }

    /// The ideal and the exponent in `(2, x)^2` or `I^2`. Without brackets, `x^2` is an element.
    pub(super) fn ideal_power<'e>(
        &self,
        divisor: &'e Expression,
        ring: &Ring,
    ) -> Checked<Option<(&'e Expression, Natural)>> {
        if let Form::Power { base, exponent } = &divisor.form
            && matches!(base.form, Form::Round(_))
        {
            return Ok(Some((base, natural(exponent)?)));
        }
        match &divisor.bare().form {
            Form::Power { base, exponent } if self.is_submodule(base, &self.in_ring(ring)) => {
                Ok(Some((base, natural(exponent)?)))
            }
            _ => Ok(None),
        }
    }

    /// The generators in `(r, s)`, `ideal(r, s)`, `2R`, or any left ideal of the ring.
    pub(super) fn ideal(&self, ideal: &Expression, ring: &Ring) -> Checked<Vec<Element>> {
        if !self.is_submodule(ideal, &self.in_ring(ring)) {
            return self.ring_relations(ideal.items(), ring);
        }
        if let Some(call) = Call::of(ideal.bare()).filter(|call| call.word() == "ideal") {
            return self.ring_relations(call.arguments, ring);
        }
        if let Some((times, whole)) = multiple(ideal).filter(|(_, whole)| self.sort(whole) == Sort::Ring) {
            ring.require_same(&self.ring(whole)?).at(whole.span)?;
            return Ok(vec![Element::integer(natural(times)?)]);
        }
        let module = self.module(ideal, &Over::Named(ring.clone()))?;
        ring.require_same(module.ring()).at(ideal.span)?;
        module.as_left_ideal().and_then(|subgroup| ring.elements(&subgroup.generators())).at(ideal.span)
    }

    pub(super) fn ring_relations(&self, relations: &[Expression], ring: &Ring) -> Checked<Vec<Element>> {
        self.in_ring(ring).relations(relations, Elements::element)
    }

    /// Whether a divisor is a module, and not an element whose names hide those of modules.
    fn is_submodule(&self, divisor: &Expression, elements: &Elements) -> bool {
        let divisor = multiple(divisor).map_or(divisor, |(_, whole)| whole).bare();
        let name = match &divisor.form {
            Form::Name(name) => name,
            Form::Call { name, .. } => &name.text,
            Form::Sum(terms) => return with_stack(|| self.is_submodule(&terms[0], elements)),
            Form::Product { first, rest } if rest[0].divides => {
                return with_stack(|| self.is_submodule(first, elements));
            }
            _ => return false,
        };
        !elements.knows(name) && matches!(self.sort(divisor), Sort::Module | Sort::Ring)
    }
}

/// The parts of `2M` or `2*M`.
fn multiple(divisor: &Expression) -> Option<(&Expression, &Expression)> {
    let (times, whole) = match &divisor.bare().form {
        Form::Beside(parts) if parts.len() == 2 => (&parts[0], &parts[1]),
        Form::Product { first, rest } if rest.len() == 1 && !rest[0].divides => (&**first, &rest[0].value),
        _ => return None,
    };
    is_arithmetic(times).then_some((times, whole))
}
