//! Ring expressions.

use super::calls::{Call, new_names};
use super::integers::{integer, natural};
use super::over::Over;
use super::sort::{Sort, field_order};
use super::{Evaluator, names};
use crate::algebra::{AdditiveGenerator, Arrow, Element, Ring, TableProduct};
use crate::lang::diagnostic::{At, Checked, Fault};
use crate::lang::outcome::Object;
use crate::lang::syntax::{Expression, Factor, Form};
use crate::lang::{limits, with_stack};
use crate::linalg::Natural;
use num_traits::Signed;

impl Evaluator<'_> {
    pub(super) fn ring(&self, expression: &Expression) -> Checked<Ring> {
        let inner = expression.bare();
        with_stack(|| match &inner.form {
            Form::Name(name) => match (self.lookup(name), field_order(name)) {
                (Some(Object::Ring(ring)), _) => Ok(ring.clone()),
                _ if name == "Z" => Ok(Ring::integers()),
                (None, Some(order)) => Ring::field(&order, None).at(inner.span),
                _ => Err(self.not_a("a ring", expression)),
            },
            Form::Residues(n) => Ok(Ring::residues(modulus(n)?)),
            Form::Adjoin { base, brackets } if base.name() != Some("coker") => self.adjoin(&self.ring(base)?, brackets),
            Form::Product { first, rest } => {
                steps(rest)?.iter().try_fold(self.ring(first)?, |ring, it| self.combine(&ring, it))
            }
            _ => {
                let constructed = Call::of(inner).map(|call| self.ring_constructor(call)).transpose()?;
                constructed.flatten().ok_or_else(|| self.not_a("a ring", expression))
            }
        })
    }

    /// `ring * C` or `ring/(r, s)`.
    pub(super) fn combine(&self, ring: &Ring, factor: &Factor) -> Checked<Ring> {
        let (divisor, steps) = (&factor.value, self.settings.steps);
        if !factor.divides {
            return ring.product(&self.ring(divisor)?).at(divisor.span);
        }
        let relations = match self.ideal_power(divisor, ring)? {
            Some((base, exponent)) => ring.ideal_power(&self.ideal(base, ring)?, &exponent, steps).at(divisor.span)?,
            None if divisor.items().iter().any(inverts) => self.relations_with_inverses(divisor.items(), ring)?,
            None => self.ideal(divisor, ring)?,
        };
        Ok(ring.quotient(relations, steps))
    }

    /// In `(g^3 = 1, g^-1 h g = h^2)` it is the other relations that make g a unit.
    fn relations_with_inverses(&self, typed: &[Expression], ring: &Ring) -> Checked<Vec<Element>> {
        let (late, early): (Vec<_>, Vec<_>) = typed.iter().cloned().partition(inverts);
        let mut relations = self.ring_relations(&early, ring)?;
        for relation in late {
            let so_far = ring.quotient(relations.clone(), self.settings.steps);
            relations.extend(self.ring_relations(&[relation], &so_far)?);
        }
        Ok(relations)
    }

    fn adjoin(&self, base: &Ring, brackets: &Expression) -> Checked<Ring> {
        let span = brackets.span;
        match &brackets.form {
            Form::Square(items) if matches!(&items[..], [only] if self.sort(only) == Sort::Group) => {
                base.group_ring(&self.group(&items[0])?).at(span)
            }
            Form::Square(items) if matches!(&items[..], [only] if Call::of(only).is_some()) => {
                Err(self.not_a("a group", &items[0]))
            }
            Form::Square(items) => {
                // If a group once had this name, a stored session must replay what took the name from it.
                if let [only] = &items[..]
                    && let Some(name) = only.name()
                {
                    self.lookup(name);
                }
                base.polynomials(&new_names(items)?).at(span)
            }
            Form::Angle { names, relations: None } => base.free_algebra(&new_names(names)?).at(span),
            Form::Angle { .. } => {
                Err(Fault::new(span, "a ring's relations follow a `/`").hint("for example, `Z/4<a, b>/(a^2, b^2)`"))
            }
            _ => Err(Fault::new(span, "expected the names of variables, or a group")),
        }
    }

    fn ring_constructor(&self, call: Call) -> Checked<Option<Ring>> {
        let generator = |name: Option<&Expression>| match name {
            Some(name) if name.name().is_none() => Err(call.misused(name.span, "expected a name for the generator")),
            name => Ok(name.and_then(Expression::name).map(str::to_owned)),
        };
        let ring = match call.word() {
            "GF" | "F_" => {
                let ([order], name) = call.with_optional()?;
                let name =
                    generator(name).map_err(|fault| fault.hint("the order comes first: `GF(2^8)`, `GF(9, w)`"))?;
                Ring::field(&natural(order)?, name.as_deref())
            }
            "GR" => {
                let ([characteristic, degree], name) = call.with_optional()?;
                Ring::galois(&natural(characteristic)?, &natural(degree)?, generator(name)?.as_deref())
            }
            word @ ("Mat" | "Tri") => {
                let [size, base] = call.exactly()?;
                let size =
                    natural(size).map_err(|fault| fault.hint(format!("the size comes first: `{word}(2, Z/4)`")))?;
                if word == "Mat" { self.ring(base)?.matrices(&size) } else { self.ring(base)?.triangular(&size) }
            }
            "Path" => {
                let (base, arrows) = call.first_and_rest()?;
                self.ring(base)?.paths(quiver(call, arrows)?)
            }
            "op" => Ok(self.ring(&call.exactly::<1>()?[0])?.opposite()),
            "End" => {
                let [module] = call.exactly()?;
                let over: Over = self.over([module]);
                Ring::endomorphisms(&self.module(module, &over)?)
            }
            "table" => return self.table(call).map(Some),
            _ => return Ok(None),
        };
        ring.at(call.span).map(Some)
    }

    fn table(&self, call: Call) -> Checked<Ring> {
        let (basis, equations) = call.first_and_rest()?;
        let not_basis = |span| call.misused(span, "expected the additive generators, each with its order");
        let entries = basis.entries().ok_or_else(|| not_basis(basis.span))?;
        let parts = entries.iter().map(|entry| labelled(entry).ok_or_else(|| not_basis(entry.span)));
        let (labels, orders): (Vec<_>, Vec<_>) = parts.collect::<Checked<_>>()?;
        let names = new_names(labels)?;
        let words = Ring::integers().free_algebra(&names).at(basis.span)?;
        let mut products = Vec::new();
        for equation in equations {
            let not_product =
                |span| call.misused(span, "expected a product of two of the generators, `=` and its value");
            let Form::Equation(sides) = &equation.form else { return Err(not_product(equation.span)) };
            let (value, pairs) = sides.split_last().expect("an equation has two sides");
            let value = self.in_ring(&words).element(value)?;
            for pair in pairs {
                self.in_ring(&words).element(pair)?;
                let Some(&[left, right]) = letters(pair, &words).as_deref() else { return Err(not_product(pair.span)) };
                products.push(TableProduct { left, right, value: value.clone() });
            }
        }
        let generators = names.into_iter().zip(orders);
        let generators = generators.map(|(name, order)| Ok(AdditiveGenerator { name, order: natural(order)? }));
        Ring::from_table(generators.collect::<Checked<_>>()?, products).at(call.span)
    }
}

/// The n of `Z/n`.
pub fn modulus(n: &Expression) -> Checked<Natural> {
    Ok(integer(n)?.into_parts().1)
}

/// The steps of `B/(r) * C/(s)`. Each is built on the one before, so they count as nesting.
pub fn steps(factors: &[Factor]) -> Checked<&[Factor]> {
    let Some(past) = factors.get(limits::NESTING) else { return Ok(factors) };
    let message = format!("quotients and products nest deeper than the limit of {}", limits::NESTING);
    Err(Fault::limit(past.value.span, message).hint("divide by several elements at once: `R/(r, s)`"))
}

/// Whether the expression may need an inverse: it has a negative power, or a division.
fn inverts(expression: &Expression) -> bool {
    match &expression.form {
        Form::Power { exponent, .. } if integer(exponent).is_ok_and(|it| it.is_negative()) => true,
        Form::Product { rest, .. } if rest.iter().any(|factor| factor.divides) => true,
        _ => with_stack(|| expression.children().into_iter().any(inverts)),
    }
}

fn labelled(expression: &Expression) -> Option<(&Expression, &Expression)> {
    if let Form::Labelled { label, value } = &expression.form { Some((label, value)) } else { None }
}

fn quiver(call: Call, arrows: &[Expression]) -> Checked<Vec<Arrow>> {
    let not_arrow = |span| call.misused(span, "expected an arrow: its name, `:`, and the vertices that it joins");
    let parts = arrows.iter().map(|arrow| labelled(arrow).ok_or_else(|| not_arrow(arrow.span)));
    let (labels, ends): (Vec<_>, Vec<_>) = parts.collect::<Checked<_>>()?;
    let arrows = new_names(labels)?.into_iter().zip(ends).map(|(name, ends)| match &ends.form {
        Form::Arrow { from, to } => Ok(Arrow { name, source: natural(from)?, target: natural(to)? }),
        _ => Err(not_arrow(ends.span)),
    });
    arrows.collect()
}

/// The generators in `e*f`, `ef`, `e f` or `e^2`.
fn letters(word: &Expression, ring: &Ring) -> Option<Vec<usize>> {
    let word = word.bare();
    match &word.form {
        Form::Name(name) => {
            let parts = names::split(name, word.span, |name| ring.generator_index(name).is_some()).ok()??;
            parts.into_iter().map(|name| ring.generator_index(name)).collect()
        }
        Form::Power { base, exponent } if integer(exponent).ok()? == 2.into() => {
            Some(with_stack(|| letters(base, ring)).filter(|letters| letters.len() == 1)?.repeat(2))
        }
        Form::Product { rest, .. } if rest.iter().any(|factor| factor.divides) => None,
        Form::Beside(_) | Form::Product { .. } => {
            let parts = word.children().into_iter().map(|part| with_stack(|| letters(part, ring)));
            Some(parts.collect::<Option<Vec<_>>>()?.concat())
        }
        _ => None,
    }
}
