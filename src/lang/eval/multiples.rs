//! The submodules `2M`, `xM` and `(x + 1)*M`, which stand after a `/`.

use super::elements::Elements;
use super::{Evaluator, splitting};
use crate::algebra::{Combination, Draft, Element, Ring};
use crate::lang::diagnostic::{At, Checked};
use crate::lang::syntax::{Expression, Form};
use crate::value::Sort;
use std::borrow::Cow;

/// Elements of the ring, and the module that they multiply.
pub struct Multiple<'e> {
    factors: Vec<Cow<'e, Expression>>,
    whole: Cow<'e, Expression>,
}

impl Evaluator<'_> {
    pub fn as_multiple<'e>(&self, divisor: &'e Expression, elements: &Elements) -> Option<Multiple<'e>> {
        let (mut factors, mut last) = (Vec::new(), divisor.bare());
        while match &last.form {
            Form::Product { rest, .. } => rest.iter().all(|factor| !factor.divides),
            form => matches!(form, Form::Beside(_)),
        } {
            let mut parts = last.children();
            last = parts.pop()?.bare();
            factors.extend(parts.into_iter().map(Cow::Borrowed));
        }
        if self.is_module(last, elements) {
            return (!factors.is_empty()).then_some(Multiple { factors, whole: Cow::Borrowed(last) });
        }
        // `xM` is one word.
        let word = last.name()?;
        let reading = |text| splitting::split(text, last.span, |name| elements.knows(name));
        if !matches!(reading(word), Ok(None)) {
            return None;
        }
        let named = |name: &str| Expression { form: Form::Name(name.to_owned()), span: last.span };
        let (times, whole) =
            word.char_indices().skip(1).map(|(cut, _)| word.split_at(cut)).find(|&(times, whole)| {
                self.is_defined(whole)
                    && self.is_module(&named(whole), elements)
                    && matches!(reading(times), Ok(Some(_)))
            })?;
        factors.push(Cow::Owned(named(times)));
        Some(Multiple { factors, whole: Cow::Owned(named(whole)) })
    }

    /// The submodule that r·M generates.
    pub fn multiple(&self, multiple: &Multiple, ring: &Ring) -> Checked<Draft> {
        if let Some(generator) = self.central_generator(multiple, ring)? {
            return Ok(Draft::regular(ring).submodule(vec![Combination::dense([generator])]));
        }
        let module = self.over(ring).module(&multiple.whole)?;
        ring.require_same(module.ring()).at(multiple.whole.span)?;
        Ok(module.multiple(&self.multiplier(multiple, ring)?).into())
    }

    /// The r of `rR`, if it is evidently central. It then generates that ideal, even in an infinite ring.
    pub fn central_generator(&self, multiple: &Multiple, ring: &Ring) -> Checked<Option<Element>> {
        if self.sort(&multiple.whole) != Sort::Ring {
            return Ok(None);
        }
        ring.require_same(&self.ring(&multiple.whole)?).at(multiple.whole.span)?;
        let times = self.multiplier(multiple, ring)?;
        let is_integer = multiple.factors.iter().all(|factor| factor.is_literal());
        Ok((is_integer || ring.is_commutative_if_quick() == Some(true)).then_some(times))
    }

    fn multiplier(&self, multiple: &Multiple, ring: &Ring) -> Checked<Element> {
        let factors = multiple.factors.iter().map(|factor| self.in_ring(ring).element(factor));
        factors.collect::<Checked<Vec<_>>>().map(Element::product)
    }
}
