//! Module expressions: names, sums, powers and presentations.

use super::Evaluator;
use super::builtin::Output;
use super::call::Argument;
use super::elements::Elements;
use super::notation::new_names;
use super::rings::steps;
use crate::algebra::{Draft, Module, Ring};
use crate::lang::diagnostic::{At, Checked};
use crate::lang::syntax::{Expression, Factor, Form};
use crate::lang::with_stack;
use crate::monitor;
use crate::value::{Kind, Value};
use num_traits::Zero;

impl Evaluator<'_> {
    pub fn module(&self, expression: &Expression) -> Checked<Module> {
        self.draft(expression)?.finish(self.settings().steps).at(expression.span)
    }

    /// A module that may still be infinite, as the `R` in `R/(3)` is over `Z[i]/(i^2 + 1)`.
    pub fn draft(&self, expression: &Expression) -> Checked<Draft> {
        monitor::checkpoint();
        let inner = expression.bare();
        let span = inner.span;
        // Abelian groups need no `ring Z` before them.
        let ring_or_integers = || self.known_ring().unwrap_or_else(Ring::integers);
        with_stack(|| match &inner.form {
            Form::Integer(zero) if zero.is_zero() => Ok(Module::zero(&ring_or_integers()).into()),
            Form::Residues(divisor) if self.rebinds_integers(inner) => {
                self.quotient(&self.lookup("Z").and_then(Value::as_draft).expect("it is a module"), divisor)
            }
            Form::Residues(order) => Ok(Module::cyclic(&ring_or_integers(), &self.modulus(order)?).at(span)?.into()),
            Form::Sum(terms) => self.direct_sum(terms),
            Form::Power { base, exponent } => {
                let module = self.draft(base)?;
                self.note_power(inner, &module);
                module.power(&self.natural(exponent)?).at(span)
            }
            Form::Product { first, rest } if self.multiplies_a_module(first, steps(rest)?) => {
                self.module_product(first, rest)
            }
            Form::Product { first, rest } => self.quotients(inner, first, steps(rest)?),
            Form::Angle { names, relations } if relations.is_some() || self.kind(inner) == Kind::Module => {
                let ring = self.ring_for(span)?;
                if relations.is_none() && self.are_elements(names, &ring) {
                    return Err(self.ideal_in_angles(inner, names));
                }
                let free = Draft::free(&ring, new_names(names)?).at(span)?;
                let relations = relations.as_deref().unwrap_or_default();
                Ok(free.quotient(self.in_module(&free).relations(relations, Elements::vectors)?))
            }
            Form::Adjoin { base, brackets } if base.name() == Some("coker") => self.cokernel(brackets),
            Form::Adjoin { .. } if !self.is_item(inner) => Ok(Draft::regular(&self.ring(inner)?)),
            _ => self.juxtaposed_multiple(inner).unwrap_or_else(|| self.held_module(expression)),
        })
    }

    /// A name, a call or an item that is a module or a ring.
    fn held_module(&self, expression: &Expression) -> Checked<Draft> {
        let inner = expression.bare();
        if self.given(inner) != Some(Kind::Module) {
            return self.regular(expression);
        }
        let draft = match self.output(inner)? {
            Some(Output::Answer(answer)) => answer.value().as_ref().and_then(Value::as_draft),
            output => output.as_ref().and_then(Draft::of),
        };
        draft.ok_or_else(|| self.not_a("a module", expression))
    }

    fn regular(&self, expression: &Expression) -> Checked<Draft> {
        if self.kind(expression) != Kind::Ring {
            return Err(self.not_a("a module", expression));
        }
        Ok(Draft::regular(&self.ring(expression)?))
    }

    pub fn cokernel(&self, matrix: &Expression) -> Checked<Draft> {
        let ring = self.ring_for(matrix.span)?;
        Draft::cokernel(&ring, self.in_ring(&ring).matrix(matrix)?).at(matrix.span)
    }

    fn direct_sum(&self, terms: &[Expression]) -> Checked<Draft> {
        let parts = terms.iter().map(|term| self.draft(term)).collect::<Checked<Vec<Draft>>>()?;
        let ring = parts[0].ring().clone();
        for (part, term) in parts.iter().zip(terms) {
            ring.require_same(part.ring()).at(term.span)?;
        }
        self.note_direct_sum(terms, &parts);
        Draft::direct_sum(&ring, parts).at(terms[0].span.to(terms[terms.len() - 1].span))
    }

    /// `M/(v)/(w)`. A ring that is written out goes on being built as a ring until it is the statement's own.
    fn quotients(&self, whole: &Expression, first: &Expression, rest: &[Factor]) -> Checked<Draft> {
        let head = first.bare();
        let (module, rest) = if multiplies(whole) && !self.has_foreign_factor(head, rest) {
            // Any other product of rings would silently replace the ring that the user is working over.
            match self.built_up(head, rest) {
                Ok((ring, rest)) if self.known_ring().as_ref() == Some(&ring) => (Draft::regular(&ring), rest),
                _ => return Err(self.product_of_modules(whole, first, rest)),
            }
        } else if multiplies(whole) || self.is_written_out_ring(head) {
            let (ring, rest) = self.built_up(head, rest)?;
            (Draft::regular(&ring), rest)
        } else {
            (self.draft(first)?, rest)
        };
        rest.iter().try_fold(module, |module, factor| self.quotient(&module, &factor.value))
    }

    fn is_written_out_ring(&self, expression: &Expression) -> bool {
        self.kind(expression) == Kind::Ring
            && !matches!(expression.form, Form::Residues(_))
            && !self.is_named(expression)
    }

    /// Whether a factor, like the second in `Z/4 * GF(9)`, cannot be meant as a module over the statement's ring.
    fn has_foreign_factor(&self, head: &Expression, rest: &[Factor]) -> bool {
        let multiplied = rest.iter().filter(|factor| !factor.divides).map(|factor| factor.value.bare());
        std::iter::once(head).chain(multiplied).any(|factor| {
            matches!(factor.form, Form::Call { .. } | Form::Adjoin { .. })
                && self.is_written_out_ring(factor)
                && self.ring(factor).is_ok_and(|ring| self.known_ring() != Some(ring))
        })
    }

    /// The ring as far as the statement's own, and the divisors that are left.
    fn built_up<'e>(&self, head: &Expression, mut rest: &'e [Factor]) -> Checked<(Ring, &'e [Factor])> {
        let (mut ring, own) = (self.ring(head)?, self.known_ring());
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
