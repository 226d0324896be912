//! Elements of rings and of modules. Here generators and slots hide all other names.

use super::integers::{integer, is_arithmetic, refuse_adjacent_numbers};
use super::slips::lost_generator;
use super::sort::Sort;
use super::{Evaluator, names};
use crate::algebra::{Combination, Draft, Element, Ring};
use crate::lang::diagnostic::{At, Checked, Fault, quoted};
use crate::lang::source::Span;
use crate::lang::syntax::{Expression, Form};
use crate::lang::{vocabulary, with_stack};
use crate::monitor;
use num_traits::{Signed, Zero};

enum Term {
    Scalar(Element),
    Vector(Combination),
}

/// Reads the elements of a ring, or those of a module over it.
pub struct Elements<'a> {
    evaluator: &'a Evaluator<'a>,
    ring: &'a Ring,
    module: Option<&'a Draft>,
}

impl<'a> Evaluator<'a> {
    pub(super) fn in_ring(&'a self, ring: &'a Ring) -> Elements<'a> {
        Elements { evaluator: self, ring, module: None }
    }

    pub(super) fn in_module(&'a self, module: &'a Draft) -> Elements<'a> {
        Elements { evaluator: self, ring: module.ring(), module: Some(module) }
    }
}

impl Elements<'_> {
    /// Whether a generator or a slot has this name.
    pub fn knows(&self, name: &str) -> bool {
        self.named(name).is_some()
    }

    pub fn element(&self, expression: &Expression) -> Checked<Element> {
        match self.term(expression)? {
            Term::Scalar(element) => Ok(element),
            Term::Vector(_) => Err(Fault::new(expression.span, "expected an element of the ring, not of the module")),
        }
    }

    pub fn vector(&self, expression: &Expression) -> Checked<Combination> {
        self.as_vector(self.term(expression)?, expression.span)
    }

    /// What is zero by a relation: the expression itself, or the differences of an equation's sides.
    pub fn relations<T: Clone + std::ops::Sub<Output = T>>(
        &self,
        relations: &[Expression],
        read: fn(&Self, &Expression) -> Checked<T>,
    ) -> Checked<Vec<T>> {
        let mut zeros = Vec::new();
        for relation in relations {
            match &relation.bare().form {
                Form::Equation(sides) => {
                    let mut sides = sides.iter().map(|side| read(self, side)).collect::<Checked<Vec<T>>>()?;
                    let last = sides.pop().expect("an equation has two sides");
                    zeros.extend(sides.into_iter().map(|side| side - last.clone()));
                }
                _ => zeros.push(read(self, relation)?),
            }
        }
        Ok(zeros)
    }

    /// The rows of `[[a, b], [c, d]]`.
    pub fn matrix(&self, expression: &Expression) -> Checked<Vec<Vec<Element>>> {
        let not_rows = |span| {
            let fault = Fault::new(span, format!("expected a matrix, found {}", self.evaluator.quote(span)));
            fault.hint("a matrix is a list of rows with commas between: [[1, 2], [3, 4]], or [[1]]")
        };
        let Form::Square(typed) = &expression.bare().form else { return Err(not_rows(expression.span)) };
        let mut rows: Vec<Vec<Element>> = Vec::with_capacity(typed.len());
        for row in typed {
            monitor::checkpoint();
            let entries = self.row(row)?.ok_or_else(|| not_rows(expression.span))?;
            if let Some(first) = rows.first().filter(|first| first.len() != entries.len()) {
                let (number, found, wanted) = (rows.len() + 1, entries.len(), first.len());
                return Err(Fault::new(
                    row.span,
                    format!("row {number} has length {found}, but row 1 has length {wanted}"),
                ));
            }
            rows.push(entries);
        }
        Ok(rows)
    }

    fn row(&self, expression: &Expression) -> Checked<Option<Vec<Element>>> {
        Ok(match &expression.form {
            Form::Numbers(numbers) => Some(numbers.iter().map(|&number| Element::integer(number)).collect()),
            Form::Square(entries) => Some(entries.iter().map(|entry| self.element(entry)).collect::<Checked<_>>()?),
            _ => None,
        })
    }

    fn named(&self, name: &str) -> Option<Term> {
        let slot = self.module.and_then(|module| module.slot_index(name)).map(Combination::slot);
        slot.map(Term::Vector).or_else(|| self.ring.generator_index(name).map(Element::generator).map(Term::Scalar))
    }

    fn slot_count(&self) -> usize {
        self.module.map_or(0, Draft::slot_count)
    }

    fn as_vector(&self, term: Term, span: Span) -> Checked<Combination> {
        match term {
            Term::Vector(vector) => Ok(vector),
            Term::Scalar(element) if self.slot_count() == 1 => Ok(Combination::dense([element])),
            Term::Scalar(element) if element.as_integer().is_some_and(Zero::is_zero) => Ok(Combination::default()),
            Term::Scalar(_) => {
                let message = format!("{} is an element of the ring, not of the module", self.evaluator.quote(span));
                Err(Fault::new(span, message).hint(self.slots_hint()))
            }
        }
    }

    fn slots_hint(&self) -> String {
        let (count, names) = (self.slot_count(), self.module.map(Draft::slot_names).unwrap_or_default());
        match count {
            0 => "the module's only element is 0".to_owned(),
            _ if names.len() == count => format!("write it in terms of the module's generators: {}", listed(&names)),
            _ => format!("an element of this module is a list with one entry for each slot, and it has {count}"),
        }
    }

    fn term(&self, expression: &Expression) -> Checked<Term> {
        let expression = expression.bare();
        let span = expression.span;
        with_stack(|| match &expression.form {
            Form::Integer(value) => Ok(Term::Scalar(Element::integer(value.clone()))),
            Form::Negative(value) => Ok(match self.term(value)? {
                Term::Scalar(element) => Term::Scalar(-element),
                Term::Vector(vector) => Term::Vector(-vector),
            }),
            Form::Sum(terms) => self.sum(terms),
            Form::Square(_) | Form::Numbers(_) if self.module.is_some() => {
                let entries = self.row(expression)?.unwrap_or_default();
                if entries.len() != self.slot_count() {
                    let message = format!("this list has length {}, not {}", entries.len(), self.slot_count());
                    return Err(Fault::new(span, message).hint(self.slots_hint()));
                }
                Ok(Term::Vector(Combination::dense(entries)))
            }
            Form::Name(_)
            | Form::Call { .. }
            | Form::Adjoin { .. }
            | Form::Power { .. }
            | Form::Beside(_)
            | Form::Product { .. } => {
                let mut factors = Vec::new();
                self.factors(expression, &mut factors)?;
                self.product(factors, span)
            }
            Form::Round(items) if !items.is_empty() && self.module.is_some() => {
                Err(Fault::new(span, "an element's entries go in square brackets").hint(self.slots_hint()))
            }
            form => {
                let fault = Fault::new(span, format!("expected an element, found {}", self.evaluator.quote(span)));
                let Form::Angle { names, relations: None } = form else { return Err(fault) };
                let meant = quoted(&format!("({})", self.evaluator.typed_list(names)));
                Err(fault.hint(format!("elements and relations are listed in round brackets: {meant}")))
            }
        })
    }

    fn sum(&self, terms: &[Expression]) -> Checked<Term> {
        let values = terms.iter().map(|term| self.term(term)).collect::<Checked<Vec<Term>>>()?;
        if values.iter().all(|value| matches!(value, Term::Scalar(_))) {
            let elements = values.into_iter().filter_map(|it| if let Term::Scalar(it) = it { Some(it) } else { None });
            return Ok(Term::Scalar(Element::sum(elements)));
        }
        let mut vectors = values.into_iter().zip(terms).map(|(value, term)| self.as_vector(value, term.span));
        vectors.try_fold(Combination::default(), |total, vector| Ok(total + vector?)).map(Term::Vector)
    }

    /// Appends the factors of a product. A power takes only the last: `xy^2` is `x*y^2`, and `x(x + 1)^2` likewise.
    fn factors(&self, expression: &Expression, factors: &mut Vec<Term>) -> Checked<()> {
        monitor::checkpoint();
        match &expression.form {
            Form::Name(name) => self.split(name, expression.span, factors)?,
            Form::Call { name, brackets } => {
                self.split(&name.text, name.span, factors)?;
                factors.push(self.term(brackets)?);
            }
            Form::Adjoin { base, brackets } => {
                with_stack(|| self.factors(base, factors))?;
                factors.push(self.term(brackets)?);
            }
            Form::Beside(parts) => {
                refuse_adjacent_numbers(parts)?;
                parts.iter().try_for_each(|part| self.factors(part, factors))?;
            }
            Form::Power { base, exponent } => {
                self.factors(base, factors)?;
                let last =
                    self.scalar(factors.pop().expect("an expression has a factor"), base.span, "has no powers")?;
                let exponent = integer(exponent)?;
                let last = if exponent.is_negative() { self.ring.inverse(&last).at(base.span)? } else { last };
                factors.push(Term::Scalar(last.power(exponent.into_parts().1)));
            }
            Form::Product { first, rest } => {
                let divides = rest.iter().any(|factor| factor.divides);
                if let Some(Ok(whole)) = (divides && is_arithmetic(expression)).then(|| integer(expression)) {
                    factors.push(Term::Scalar(Element::integer(whole)));
                    return Ok(());
                }
                self.factors(first, factors)?;
                for factor in rest {
                    if factor.divides {
                        let divisor = self.scalar(self.term(&factor.value)?, factor.value.span, "cannot divide")?;
                        factors.push(Term::Scalar(self.ring.inverse(&divisor).at(factor.value.span)?));
                    } else {
                        self.factors(&factor.value, factors)?;
                    }
                }
            }
            _ => factors.push(self.term(expression)?),
        }
        Ok(())
    }

    fn scalar(&self, term: Term, span: Span, fault: &str) -> Checked<Element> {
        match term {
            Term::Scalar(element) => Ok(element),
            Term::Vector(_) => Err(Fault::new(span, format!("an element of a module {fault}"))),
        }
    }

    fn product(&self, factors: Vec<Term>, span: Span) -> Checked<Term> {
        let (mut scalars, mut vector) = (Vec::new(), None);
        for factor in factors {
            match factor {
                Term::Vector(_) if vector.is_some() => {
                    return Err(Fault::new(span, "two elements of a module cannot be multiplied"));
                }
                Term::Vector(factor) => vector = Some(factor),
                Term::Scalar(factor)
                    if vector.is_some()
                        && factor.as_integer().is_none()
                        && self.ring.is_commutative_if_quick() != Some(true) =>
                {
                    return Err(Fault::new(span, "the ring acts on the left").hint("put the ring's element first"));
                }
                Term::Scalar(factor) => scalars.push(factor),
            }
        }
        Ok(match vector {
            Some(vector) if scalars.is_empty() => Term::Vector(vector),
            Some(vector) => Term::Vector(vector.scaled(&Element::product(scalars))),
            None => Term::Scalar(Element::product(scalars)),
        })
    }

    fn split(&self, text: &str, span: Span, factors: &mut Vec<Term>) -> Checked<()> {
        let parts = names::split(text, span, |name| self.knows(name))?.ok_or_else(|| self.unknown(text, span))?;
        factors.extend(parts.into_iter().filter_map(|name| self.named(name)));
        Ok(())
    }

    fn unknown(&self, name: &str, span: Span) -> Fault {
        let defined = self.evaluator.scope.get(name).map(|binding| Sort::of(&binding.definition.object));
        if let Some(sort) = defined {
            let fault = Fault::new(span, format!("expected an element, but {} is a {}", quoted(name), sort.noun()));
            return if self.slot_count() > 1 { fault.hint(self.slots_hint()) } else { fault };
        }
        if Sort::of_constructor(name) == Some(Sort::Module) {
            return Fault::new(span, format!("expected an element, but `{name}` makes a module"));
        }
        let slots = self.module.map(Draft::slot_names).unwrap_or_default();
        let known = [self.ring.generator_names(), &slots].concat();
        let also = if slots.is_empty() { "" } else { " or of the module" };
        let fault = Fault::new(span, format!("{} is not a generator of {}{also}", quoted(name), self.ring));
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
        if let Some(hint) = lost_generator(self.ring, name) {
            fault.hint(hint)
        } else if self.knows(&format!("{stem}_{}", &name[stem.len()..])) {
            fault.hint(format!("did you mean `{stem}_{}`?", &name[stem.len()..]))
        } else if self.knows(stem) {
            fault.hint(format!("a power is written `{stem}^{}`", &name[stem.len()..]))
        } else if let Some(word) = vocabulary::closest(name, known.iter().map(String::as_str)) {
            fault.suggest(Some(word))
        } else if known.is_empty() {
            fault.hint("this ring has no generators: its elements are integers")
        } else {
            fault.hint(format!("the generators are: {}", listed(&known)))
        }
    }
}

/// The first few names, with commas between.
pub fn listed(names: &[String]) -> String {
    const MOST: usize = 12;
    names[..names.len().min(MOST)].join(", ") + if names.len() > MOST { ", ..." } else { "" }
}
