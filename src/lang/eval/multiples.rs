//! The submodules `2M`, `xM`, `(x + 1)*M` and `I*M`.

use super::elements::Elements;
use super::{Evaluator, splitting};
use crate::algebra::{Combination, Draft, Element, Ring};
use crate::lang::diagnostic::{At, Checked, Fault};
use crate::lang::syntax::{Expression, Factor, Form};
use crate::value::Kind;
use std::borrow::Cow;

/// Elements and left ideals of the ring, and the module that they multiply.
pub struct Multiple<'e> {
    factors: Vec<Cow<'e, Expression>>,
    whole: Cow<'e, Expression>,
}

/// The factors before the first `/`, and the steps from there on.
fn leading_factors<'e>(first: &'e Expression, rest: &'e [Factor]) -> (Vec<&'e Expression>, &'e [Factor]) {
    let (multiplied, later) = rest.split_at(rest.iter().take_while(|factor| !factor.divides).count());
    (std::iter::once(first).chain(multiplied.iter().map(|factor| &factor.value)).collect(), later)
}

impl Evaluator<'_> {
    /// Whether this is a module that could not be a ring, as `R/(x)` could.
    fn is_only_module(&self, expression: &Expression) -> bool {
        let mut head = expression.bare();
        while let Form::Product { first, rest } = &head.form
            && rest[0].divides
        {
            head = first.bare();
        }
        self.kind(head) == Kind::Module && self.kind(expression) == Kind::Module
    }

    /// Whether a product begins as `I*J` or `x*M` does, and so is no product of rings.
    pub(super) fn multiplies_a_module(&self, first: &Expression, rest: &[Factor]) -> bool {
        let (factors, later) = leading_factors(first, rest);
        if factors.len() < 2 || later.iter().any(|factor| !factor.divides) {
            return false;
        }
        let kinds: Vec<Kind> = factors.iter().map(|factor| self.kind(factor)).collect();
        kinds.iter().all(|kind| matches!(kind, Kind::Element | Kind::Module | Kind::Ring))
            && kinds.iter().any(|&kind| kind != Kind::Element)
            && (kinds.contains(&Kind::Element) || factors.iter().any(|factor| self.is_only_module(factor)))
    }

    /// The same, or whether a later factor is a module, as in the mistake `R/I*J`.
    pub(super) fn has_module_factor(&self, first: &Expression, rest: &[Factor]) -> bool {
        self.multiplies_a_module(first, rest)
            || rest.iter().any(|factor| !factor.divides && self.is_only_module(&factor.value))
    }

    /// A product for which [`Self::multiplies_a_module`] holds.
    pub(super) fn module_product(&self, first: &Expression, rest: &[Factor]) -> Checked<Draft> {
        let (mut factors, divisors) = leading_factors(first, rest);
        let last = factors.iter().rposition(|factor| self.kind(factor) != Kind::Element).expect("one is a module");
        let whole = factors.remove(last);
        let module = self.draft(whole)?;
        if let Some(late) = factors.get(last).filter(|_| module.ring().is_commutative_if_quick() != Some(true)) {
            let fault = Fault::new(late.span, "modules are left modules, so an element multiplies them from the left");
            return Err(fault.hint("for the left ideal R*r, write `ideal(r)`"));
        }
        let product = self.multiplied(&factors.into_iter().map(Cow::Borrowed).collect::<Vec<_>>(), module)?;
        divisors.iter().try_fold(product, |module, divisor| self.quotient(&module, &divisor.value))
    }

    /// `2M` or `xM`, where a module is expected.
    pub(super) fn juxtaposed_multiple(&self, expression: &Expression) -> Option<Checked<Draft>> {
        let is_unknown = expression.name().is_some() && self.declared_kind(expression).is_none();
        if !is_unknown && !matches!(expression.form, Form::Beside(_)) {
            return None;
        }
        let ring = self.known_ring().unwrap_or_else(Ring::integers);
        let multiple = self.as_multiple(expression, &self.in_ring(&ring))?;
        Some(self.draft(&multiple.whole).and_then(|module| self.multiplied(&multiple.factors, module)))
    }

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

    /// The submodule that the products generate, after a `/`.
    pub fn multiple(&self, multiple: &Multiple, ring: &Ring) -> Checked<Draft> {
        if let Some(generator) = self.central_generator(multiple, ring)? {
            return Ok(Draft::regular(ring).submodule(vec![Combination::dense([generator])]));
        }
        let module = self.over(ring).draft(&multiple.whole)?;
        ring.require_same(module.ring()).at(multiple.whole.span)?;
        self.multiplied(&multiple.factors, module)
    }

    /// The factors act from the last to the first, and elements that stand together act as their product.
    fn multiplied(&self, factors: &[Cow<Expression>], mut module: Draft) -> Checked<Draft> {
        let ring = module.ring().clone();
        let steps = self.settings().steps;
        let is_ideal = |factor: &Expression| self.is_ideal_factor(factor, &ring);
        for run in factors.chunk_by(|left, right| !is_ideal(left) && !is_ideal(right)).rev() {
            let generators = match run {
                [ideal] if is_ideal(ideal) => self.left_generators(ideal, &ring)?,
                elements => vec![self.multiplier(elements, &ring)?],
            };
            module = module.multiples(&generators, steps).at(run[0].span)?;
        }
        Ok(module)
    }

    fn is_ideal_factor(&self, factor: &Expression, ring: &Ring) -> bool {
        let is_residues = matches!(factor.bare().form, Form::Residues(_) | Form::Angle { .. });
        is_residues || self.is_submodule(factor, &self.in_ring(ring))
    }

    fn left_generators(&self, typed: &Expression, ring: &Ring) -> Checked<Vec<Element>> {
        let ideal = self.over(ring).draft(typed)?;
        ring.require_same(ideal.ring()).at(typed.span)?;
        ideal.left_ideal_generators(self.settings().steps).at(typed.span).map_err(|fault| {
            fault.hint("only an ideal multiplies a module; write `M + N` for a direct sum, or `tensor(M, N)`")
        })
    }

    /// The r of `rR`, if it is evidently central. It then generates that ideal, even in an infinite ring.
    pub fn central_generator(&self, multiple: &Multiple, ring: &Ring) -> Checked<Option<Element>> {
        let has_ideal = multiple.factors.iter().any(|factor| self.is_ideal_factor(factor, ring));
        if has_ideal || self.kind(&multiple.whole) != Kind::Ring {
            return Ok(None);
        }
        ring.require_same(&self.ring(&multiple.whole)?).at(multiple.whole.span)?;
        let times = self.multiplier(&multiple.factors, ring)?;
        let is_integer = multiple.factors.iter().all(|factor| factor.is_literal());
        Ok((is_integer || ring.is_commutative_if_quick() == Some(true)).then_some(times))
    }

    fn multiplier(&self, factors: &[Cow<Expression>], ring: &Ring) -> Checked<Element> {
        let factors = factors.iter().map(|factor| self.in_ring(ring).element(factor));
        factors.collect::<Checked<Vec<_>>>().map(Element::product)
    }
}
