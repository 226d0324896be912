//! Module expressions: names, sums, powers and presentations.

use super::Evaluator;
use super::calls::{Call, new_names};
use super::elements::Elements;
use super::integers::natural;
use super::over::Over;
use super::rings::{modulus, steps};
use super::sort::Sort;
use crate::algebra::{Draft, Module, Ring};
use crate::lang::diagnostic::{At, Checked};
use crate::lang::outcome::Object;
use crate::lang::syntax::{Expression, Factor, Form};
use crate::lang::with_stack;
use crate::monitor;
use num_traits::Zero;

impl Evaluator<'_> {
    pub(super) fn module(&self, expression: &Expression, over: &Over) -> Checked<Module> {
        self.draft(expression, over)?.finish(self.settings.steps).at(expression.span)
    }

    /// Two modules over one ring.
    pub(super) fn two_modules(&self, call: Call, over: &Over) -> Checked<[Module; 2]> {
        let [left, right] = call.exactly()?;
        let modules = [self.module(left, over)?, self.module(right, over)?];
        modules[0].same_ring(&modules[1]).at(left.span.to(right.span))?;
        Ok(modules)
    }

    /// A module that may still be infinite, as the `R` in `R/(3)` is over `Z[i]/(i^2 + 1)`.
    pub(super) fn draft(&self, expression: &Expression, over: &Over) -> Checked<Draft> {
        monitor::checkpoint();
        let inner = expression.bare();
        let span = inner.span;
        // Abelian groups need no `ring Z` before them.
        let ring_or_integers = || self.known_ring(over).unwrap_or_else(Ring::integers);
        with_stack(|| match &inner.form {
            Form::Name(name) => self.named_module(name, expression, over),
            Form::Integer(zero) if zero.is_zero() => Ok(Module::zero(&ring_or_integers()).into()),
            Form::Residues(divisor) if self.rebinds_integers(inner) => {
                self.quotient(&self.named_module("Z", expression, over)?, divisor)
            }
            Form::Residues(order) => Ok(Module::cyclic(&ring_or_integers(), &modulus(order)?).at(span)?.into()),
            Form::Sum(terms) => self.direct_sum(terms, over),
            Form::Power { base, exponent } => self.draft(base, over)?.power(&natural(exponent)?).at(span),
            Form::Product { first, rest } => self.quotients(inner, first, steps(rest)?, over),
            Form::Angle { names, relations } if self.sort(inner) == Sort::Module => {
                let ring = self.ring_for(over, span)?;
                if relations.is_none() && self.are_elements(names, &ring) {
                    return Err(self.ideal_in_angles(inner, names));
                }
                let free = Draft::free(&ring, new_names(names)?).at(span)?;
                let relations = relations.as_deref().unwrap_or_default();
                Ok(free.quotient(self.in_module(&free).relations(relations, Elements::vector)?))
            }
            Form::Adjoin { base, brackets } if base.name() == Some("coker") => self.cokernel(brackets, over),
            Form::Adjoin { .. } => Ok(Draft::regular(&self.ring(inner)?)),
            _ => match Call::of(inner).map(|call| self.module_constructor(call, over)).transpose()?.flatten() {
                Some(module) => Ok(module),
                None => self.regular(expression),
            },
        })
    }

    fn named_module(&self, name: &str, expression: &Expression, over: &Over) -> Checked<Draft> {
        let span = expression.span;
        match (self.lookup(name), name) {
            (Some(Object::Module(module)), _) => Ok(module.clone().into()),
            (None, "trivial") => Ok(Module::trivial(&self.ring_for(over, span)?).at(span)?.into()),
            (None, "perm") => Ok(Module::permutation(&self.ring_for(over, span)?).at(span)?.into()),
            _ => self.regular(expression),
        }
    }

    fn regular(&self, expression: &Expression) -> Checked<Draft> {
        if self.sort(expression) != Sort::Ring {
            return Err(self.not_a("a module", expression));
        }
        Ok(Draft::regular(&self.ring(expression)?))
    }

    pub(super) fn cokernel(&self, matrix: &Expression, over: &Over) -> Checked<Draft> {
        let ring = self.ring_for(over, matrix.span)?;
        Draft::cokernel(&ring, self.in_ring(&ring).matrix(matrix)?).at(matrix.span)
    }

    fn direct_sum(&self, terms: &[Expression], over: &Over) -> Checked<Draft> {
        let parts = terms.iter().map(|term| self.draft(term, over)).collect::<Checked<Vec<Draft>>>()?;
        let ring = parts[0].ring().clone();
        for (part, term) in parts.iter().zip(terms) {
            ring.require_same(part.ring()).at(term.span)?;
        }
        Draft::direct_sum(&ring, parts).at(terms[0].span.to(terms[terms.len() - 1].span))
    }

    /// `M/(v)/(w)`. A ring that is written out goes on being built as a ring until it is the statement's own.
    fn quotients(&self, whole: &Expression, first: &Expression, rest: &[Factor], over: &Over) -> Checked<Draft> {
        let head = first.bare();
        let (module, rest) = if multiplies(whole) && !self.has_foreign_factor(head, rest, over) {
            // Any other product of rings would silently replace the ring that the user is working over.
            match self.built_up(head, rest, over) {
                Ok((ring, rest)) if self.known_ring(over).as_ref() == Some(&ring) => (Draft::regular(&ring), rest),
                _ => return Err(self.product_of_modules(whole, first, rest)),
            }
        } else if multiplies(whole) || self.is_written_out_ring(head) {
            let (ring, rest) = self.built_up(head, rest, over)?;
            (Draft::regular(&ring), rest)
        } else {
            (self.draft(first, over)?, rest)
        };
        rest.iter().try_fold(module, |module, factor| self.quotient(&module, &factor.value))
    }

    fn is_written_out_ring(&self, expression: &Expression) -> bool {
        let is_name = expression.name().is_some_and(|name| self.is_defined(name));
        self.sort(expression) == Sort::Ring && !matches!(expression.form, Form::Residues(_)) && !is_name
    }

    /// Whether a factor, like the second in `Z/4 * GF(9)`, cannot be meant as a module over the statement's ring.
    fn has_foreign_factor(&self, head: &Expression, rest: &[Factor], over: &Over) -> bool {
        let multiplied = rest.iter().filter(|factor| !factor.divides).map(|factor| factor.value.bare());
        std::iter::once(head).chain(multiplied).any(|factor| {
            matches!(factor.form, Form::Call { .. } | Form::Adjoin { .. })
                && self.is_written_out_ring(factor)
                && self.ring(factor).is_ok_and(|ring| self.known_ring(over) != Some(ring))
        })
    }

    /// The ring as far as the statement's own, and the divisors that are left.
    fn built_up<'e>(&self, head: &Expression, mut rest: &'e [Factor], over: &Over) -> Checked<(Ring, &'e [Factor])> {
        let (mut ring, own) = (self.ring(head)?, self.known_ring(over));
        while let Some((factor, later)) = rest.split_first()
            && (rest.iter().any(|factor| !factor.divides) || own.as_ref() != Some(&ring))
        {
            (ring, rest) = (self.combine(&ring, factor)?, later);
        }
        Ok((ring, rest))
    }
}

/// Whether there is a `*` among the steps of `B/(r) * C` or `(B * C)/(r)`.
fn multiplies(expression: &Expression) -> bool {
    let Form::Product { first, rest } = &expression.bare().form else { return false };
    rest.iter().any(|factor| !factor.divides) || with_stack(|| multiplies(first))
}
