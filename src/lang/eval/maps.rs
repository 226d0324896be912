//! Map expressions.

use super::over::Over;
use super::replay::Listed;
use super::{Evaluator, splitting};
use crate::algebra::{Assignment, Draft, Element, Map, Module, Ring};
use crate::lang::diagnostic::{At, Checked, Fault};
use crate::lang::source::Span;
use crate::lang::syntax::{Expression, Form};
use crate::lang::with_stack;
use crate::monitor;
use crate::value::{Kind, Value};
use num_traits::Zero;

/// Among maps, an element of the ring stands for multiplication by it.
enum Term {
    Map(Map),
    Scalar(Element),
}

impl Evaluator<'_> {
    pub fn map(&self, expression: &Expression) -> Checked<Map> {
        if self.given(expression.bare()) == Some(Kind::Map)
            && let Some(Value::Map(map)) = self.held(expression.bare())?
        {
            return Ok(Map::clone(&map));
        }
        if self.kind(expression) == Kind::Map
            && let Term::Map(map) = self.map_term(
                expression,
                &self.with_over(Over::Current).over_named([expression]).ring_for(expression.span)?,
            )?
        {
            return Ok(map);
        }
        let fault = self.not_a("a map", expression);
        let is_literal = arrows(expression).is_some() || expression.entries().is_some();
        Err(if is_literal {
            Fault::new(expression.span, "this map's source and target are not known")
                .hint("name them: `map f: M -> N = ...`")
        } else {
            fault
        })
    }

    /// What follows the `=` of `map f: M -> N = ...`.
    pub fn map_between(&self, source: &Module, target: &Module, expression: &Expression) -> Checked<Map> {
        let (ring, span) = (source.ring(), expression.span);
        if let Some(arrows) = arrows(expression) {
            let [source_draft, target_draft] = [source, target].map(|module| Draft::from(module.clone()));
            let mut sides = [&source_draft, &target_draft].map(|module| Listed { module, elements: Vec::new() });
            for arrow in arrows {
                match &arrow.form {
                    Form::Arrows(ends) if ends.len() == 2 => {
                        sides.iter_mut().zip(ends).for_each(|(side, end)| side.elements.push(end))
                    }
                    _ => return Err(Fault::new(arrow.span, "expected an element, `->` and its image")),
                }
            }
            let [from, to] = <[Vec<_>; 2]>::try_from(self.listed_vectors(&sides)?).expect("there are two sides");
            let assignments = from.into_iter().zip(to).map(|(from, to)| Assignment { from, to });
            return Map::from_arrows(source, target, assignments.collect()).at(span);
        }
        if self.given(expression.bare()) == Some(Kind::List) && !self.is_generator_of(ring, expression) {
            return Map::from_slots(source, target, self.in_ring(ring).matrix(expression)?).at(span);
        }
        match self.map_term(expression, ring)? {
            Term::Map(map) => with_ends(source, target, &map, span),
            Term::Scalar(zero) if zero.as_integer().is_some_and(Zero::is_zero) => Ok(zero_map(source, target)),
            Term::Scalar(element) => multiplication(&zero_map(source, target), &element, span),
        }
    }

    fn is_generator_of(&self, ring: &Ring, expression: &Expression) -> bool {
        expression.bare().name().is_some_and(|name| ring.generator_index(name).is_some())
    }

    /// The maps in `gf`.
    pub fn maps_in<'t>(&self, text: &'t str) -> Option<Vec<&'t str>> {
        let is_map = |name: &str| matches!(self.peek(name), Some(Value::Map(_)));
        splitting::split(text, Span::default(), is_map).ok().flatten()
    }

    fn map_term(&self, expression: &Expression, ring: &Ring) -> Checked<Term> {
        monitor::checkpoint();
        let expression = expression.bare();
        let span = expression.span;
        with_stack(|| match &expression.form {
            _ if self.kind(expression) != Kind::Map => Ok(Term::Scalar(self.in_ring(ring).element(expression)?)),
            Form::Negative(value) => compose(Term::Scalar(Element::integer(-1)), self.map_term(value, ring)?, span),
            Form::Sum(terms) => terms[1..].iter().try_fold(self.map_term(&terms[0], ring)?, |total, term| {
                add(total, self.map_term(term, ring)?, terms[0].span.to(term.span))
            }),
            Form::Product { rest, .. } if rest.iter().any(|factor| factor.divides) => {
                Err(Fault::new(span, "maps cannot be divided").hint("the inverse of f is `f^-1`"))
            }
            _ => {
                let mut factors = self.map_factors(expression, ring)?.into_iter();
                let first = factors.next().expect("an expression has a factor");
                factors.try_fold(first, |later, earlier| compose(later, earlier, span))
            }
        })
    }

    /// The factors of a composite. A power takes only the last: `gf^2` is `g*f^2`.
    fn map_factors(&self, expression: &Expression, ring: &Ring) -> Checked<Vec<Term>> {
        match &expression.form {
            Form::Name(name) => {
                let maps = self.maps_in(name).into_iter().flatten().filter_map(|name| match self.lookup(name) {
                    Some(Value::Map(map)) => Some(map),
                    _ => None,
                });
                // The scalars beside a map have been read as elements of `ring`.
                maps.map(|map| {
                    ring.require_same(map.source().ring()).map(|()| Term::Map(Map::clone(map))).at(expression.span)
                })
                .collect()
            }
            Form::Power { base, exponent } => {
                let mut factors = self.map_factors(base, ring)?;
                if let Some(Term::Map(last)) = factors.last_mut() {
                    *last = last.power(&self.integer(exponent)?).at(expression.span)?;
                }
                Ok(factors)
            }
            Form::Beside(_) | Form::Product { .. } => {
                expression.children().into_iter().map(|factor| self.map_term(factor, ring)).collect()
            }
            _ if self.given(expression) == Some(Kind::Map) => {
                let map = self.map(expression)?;
                ring.require_same(map.source().ring()).at(expression.span)?;
                Ok(vec![Term::Map(map)])
            }
            _ => Ok(vec![self.map_term(expression, ring)?]),
        }
    }
}

/// The items of `(a -> b, c -> d)` or `()`.
fn arrows(expression: &Expression) -> Option<&[Expression]> {
    let Form::Round(items) = &expression.form else { return None };
    (items.is_empty() || items.iter().any(|item| matches!(item.form, Form::Arrows(_)))).then_some(items)
}

fn zero_map(source: &Module, target: &Module) -> Map {
    Map::new(source, target, target.representation().group().zeros(source.rank()))
}

/// The map, if it goes from `source` to `target`.
pub fn with_ends(source: &Module, target: &Module, map: &Map, span: Span) -> Checked<Map> {
    let sum = zero_map(source, target).sum(map);
    sum.map_err(|_| Fault::new(span, "this map does not have the source and target that stand before the `=`"))
}

/// Multiplication by `element`, on the module that `like` maps to itself.
fn multiplication(like: &Map, element: &Element, span: Span) -> Checked<Map> {
    let identity = like.power(&Zero::zero()).map_err(|_| {
        Fault::new(span, "an element of the ring stands for a map only from a module to itself")
            .hint("give a matrix, or images: `(1 -> x)`")
    })?;
    identity.scaled(element).at(span)
}

fn add(left: Term, right: Term, span: Span) -> Checked<Term> {
    match (left, right) {
        (Term::Scalar(left), Term::Scalar(right)) => Ok(Term::Scalar(left + right)),
        (Term::Map(left), Term::Map(right)) => left.sum(&right).map(Term::Map).at(span),
        (Term::Map(map), Term::Scalar(element)) | (Term::Scalar(element), Term::Map(map)) => {
            map.sum(&multiplication(&map, &element, span)?).map(Term::Map).at(span)
        }
    }
}

fn compose(later: Term, earlier: Term, span: Span) -> Checked<Term> {
    match (later, earlier) {
        (Term::Scalar(left), Term::Scalar(right)) => Ok(Term::Scalar(left * right)),
        (Term::Map(later), Term::Map(earlier)) => later.after(&earlier).map(Term::Map).at(span),
        (Term::Map(map), Term::Scalar(element)) | (Term::Scalar(element), Term::Map(map)) => {
            map.scaled(&element).map(Term::Map).at(span)
        }
    }
}
