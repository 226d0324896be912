//! Elements of rings and of modules. Here generators and slots hide all other names.

use super::blackboard::lost_generator;
use super::integers::refuse_adjacent_numbers;
use super::{Evaluator, splitting};
use crate::algebra::{Combination, Draft, Element, Ring};
use crate::lang::diagnostic::{At, Checked, Fault, listed, quoted};
use crate::lang::source::Span;
use crate::lang::syntax::{Expression, Form};
use crate::lang::{with_stack, words};
use crate::monitor;
use crate::value::{Kind, List, Value};
use num_traits::{Signed, Zero};

pub(super) enum Term {
    Scalar(Element),
    Vector(Combination),
}

/// Reads the elements of a ring, or those of a module over it.
pub struct Elements<'a> {
    pub(super) evaluator: &'a Evaluator<'a>,
    pub(super) ring: &'a Ring,
    pub(super) module: Option<&'a Draft>,
}

impl<'a> Evaluator<'a> {
    pub fn in_ring(&'a self, ring: &'a Ring) -> Elements<'a> {
        Elements { evaluator: self, ring, module: None }
    }

    pub fn in_module(&'a self, module: &'a Draft) -> Elements<'a> {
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

    /// The element, or each item of a list of them.
    pub fn elements(&self, expression: &Expression) -> Checked<Vec<Element>> {
        match self.held_list(expression)? {
            Some(items) => items.iter().map(|item| self.scalar_value(item, expression.span)).collect(),
            None => Ok(vec![self.element(expression)?]),
        }
    }

    /// The vector, or each item of a list of them.
    pub fn vectors(&self, expression: &Expression) -> Checked<Vec<Combination>> {
        let span = expression.span;
        let is_one_vector =
            |items: &List| items.len() == self.slot_count() && items.iter().all(|it| it.as_scalar().is_some());
        match self.held_list(expression)? {
            Some(items) if is_one_vector(&items) => {
                Ok(vec![self.as_vector(self.value_term(&Value::List(items), span)?, span)?])
            }
            Some(items) => items.iter().map(|item| self.as_vector(self.value_term(item, span)?, span)).collect(),
            None => Ok(vec![self.vector(expression)?]),
        }
    }

    /// Whether the expression is made of slots, and is not just a coefficient.
    pub fn is_vector(&self, expression: &Expression) -> bool {
        matches!(self.term(expression), Ok(Term::Vector(_)))
    }

    /// What is zero by a relation: the expression itself, or the differences of an equation's sides.
    pub fn relations<T: Clone + std::ops::Sub<Output = T>>(
        &self,
        relations: &[Expression],
        read: fn(&Self, &Expression) -> Checked<Vec<T>>,
    ) -> Checked<Vec<T>> {
        let mut zeros = Vec::new();
        for relation in relations {
            match &relation.bare().form {
                Form::Equation(sides) => {
                    let mut sides = sides.iter().map(|side| read(self, side)).collect::<Checked<Vec<_>>>()?.concat();
                    let Some(last) = sides.pop() else { continue };
                    zeros.extend(sides.into_iter().map(|side| side - last.clone()));
                }
                _ => zeros.extend(read(self, relation)?),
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
        let mut rows: Vec<(Vec<Element>, Span)> = Vec::new();
        if let Form::Square(typed) = &expression.bare().form {
            for row in typed {
                monitor::checkpoint();
                rows.push((self.row(row)?.ok_or_else(|| not_rows(expression.span))?, row.span));
            }
        } else {
            let span = expression.span;
            let is_list = matches!(self.evaluator.given(expression.bare()), Some(Kind::List | Kind::Any));
            let list = if is_list { self.evaluator.list(expression)? } else { return Err(not_rows(span)) };
            for row in list.iter() {
                monitor::checkpoint();
                let Value::List(entries) = row else { return Err(not_rows(span)) };
                rows.push((entries.iter().map(|entry| self.scalar_value(entry, span)).collect::<Checked<_>>()?, span));
            }
        }
        let wanted = rows.first().map_or(0, |(first, _)| first.len());
        if let Some((index, (row, span))) = rows.iter().enumerate().find(|(_, (row, _))| row.len() != wanted) {
            let message = format!("row {} has length {}, but row 1 has length {wanted}", index + 1, row.len());
            return Err(Fault::new(*span, message));
        }
        Ok(rows.into_iter().map(|(entries, _)| entries).collect())
    }

    fn row(&self, expression: &Expression) -> Checked<Option<Vec<Element>>> {
        // An entry is an element of the ring, so here a slot hides no generator.
        let entry = |entry| self.evaluator.in_ring(self.ring).element(entry).or_else(|_| self.element(entry));
        Ok(match &expression.form {
            Form::Numbers(numbers) => Some(numbers.iter().map(|&number| Element::integer(number)).collect()),
            Form::Square(entries) => Some(entries.iter().map(entry).collect::<Checked<_>>()?),
            _ if self.held_list(expression)?.is_some() => Some(self.elements(expression)?),
            _ => None,
        })
    }

    fn named(&self, name: &str) -> Option<Term> {
        let slot = self.module.and_then(|module| module.slot_index(name)).map(Combination::slot);
        slot.map(Term::Vector).or_else(|| self.ring.generator_index(name).map(Element::generator).map(Term::Scalar))
    }

    pub(super) fn slot_count(&self) -> usize {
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

    pub(super) fn slots_hint(&self) -> String {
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
                self.dense(self.row(expression)?.unwrap_or_default(), span)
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
            _ if let Some(term) = self.held_term(expression)? => Ok(term),
            Form::Round(items)
                if items.len() > 1
                    && self.slot_count() <= 1
                    && let Some(fault) = self.evaluator.tuple_in_product(items, self.ring, span) =>
            {
                Err(fault)
            }
            Form::Round(items) if !items.is_empty() && self.module.is_some() => {
                Err(Fault::new(span, "an element's entries go in square brackets").hint(self.slots_hint()))
            }
            form => {
                let fault = Fault::new(span, format!("expected an element, found {}", self.evaluator.quote(span)));
                if self.module.is_none() && expression.entries().is_some() {
                    return Err(fault.hint("lists have no arithmetic; work on their items, as in `[2*n for n in L]`"));
                }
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
        let is_held =
            matches!(expression.form, Form::Name(_) | Form::Call { .. } | Form::Adjoin { .. } | Form::Beside(_));
        if is_held && let Some(term) = self.held_term(expression)? {
            factors.push(term);
            return Ok(());
        }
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
                let exponent = self.evaluator.integer(exponent)?;
                let last = if exponent.is_negative() { self.ring.inverse(&last).at(base.span)? } else { last };
                factors.push(Term::Scalar(last.power(exponent.into_parts().1)));
            }
            Form::Product { first, rest } => {
                let divides = rest.iter().any(|factor| factor.divides);
                if let Some(Ok(whole)) =
                    (divides && self.is_integer(expression)).then(|| self.evaluator.integer(expression))
                {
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

    fn is_integer(&self, expression: &Expression) -> bool {
        expression.is_built_from(&|part| !self.starts_with_generator(part)) && self.evaluator.is_arithmetic(expression)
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
        let is_known = |name: &str| self.knows(name) || self.variable(name).is_some();
        let parts = match splitting::split(text, span, |name| self.knows(name))? {
            Some(generators) if generators.len() == 1 || !is_known(text) => Some(generators),
            _ => splitting::split(text, span, is_known)?,
        };
        for name in parts.ok_or_else(|| self.unknown(text, span))? {
            factors.push(match (self.named(name), self.variable(name)) {
                (Some(generator), None) => generator,
                (Some(generator), Some(_)) => {
                    let note =
                        format!("in an element, `{name}` is the generator, which hides the value that you named so");
                    self.evaluator.note("a generator hides a value", note);
                    generator
                }
                (None, value) => self.value_term(value.expect("the name is known"), span)?,
            });
        }
        Ok(())
    }

    fn unknown(&self, name: &str, span: Span) -> Fault {
        let defined = self.evaluator.peek(name).map(Value::kind);
        if let Some(kind) = defined {
            let fault = Fault::new(span, format!("expected an element, but {} is {}", quoted(name), kind.noun()));
            if kind == Kind::Ring && self.module.is_none() {
                return fault
                    .hint(format!("a number needs no conversion: write, for instance, `show 7^-1 over {name}`"));
            }
            return if self.slot_count() > 1 { fault.hint(self.slots_hint()) } else { fault };
        }
        if name.len() > 1
            && self.evaluator.context.environment.builtins.exactly(name).is_some_and(|it| it.gives == Kind::Module)
        {
            return Fault::new(span, format!("expected an element, but `{name}` makes a module"));
        }
        let slots = self.module.map(Draft::slot_names).unwrap_or_default();
        let known = [self.ring.generator_names(), &slots].concat();
        let also = if slots.is_empty() { "" } else { " or of the module" };
        let fault = Fault::new(span, format!("{} is not a generator of {}{also}", quoted(name), self.ring));
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
        if let Some(hint) = lost_generator(self.ring, name) {
            fault.hint(hint)
        } else if name == "end" && self.evaluator.context.environment.is_in_loop {
            fault.hint("put `;` or a new line before the `end` of a loop")
        } else if self.knows(&format!("{stem}_{}", &name[stem.len()..])) {
            fault.hint(format!("did you mean `{stem}_{}`?", &name[stem.len()..]))
        } else if let Some(hint) = crate::lang::advice::advice_for(name).filter(|_| name.len() > 2) {
            fault.hint(hint)
        } else if self.knows(stem) {
            fault.hint(format!("a power is written `{stem}^{}`", &name[stem.len()..]))
        } else if let Some(word) = words::closest(name, known.iter().map(String::as_str)) {
            fault.suggest(Some(word))
        } else if known.is_empty() {
            fault.hint("this ring has no generators: its elements are integers")
        } else {
            fault.hint(format!("the generators are: {}", listed(&known)))
        }
    }
}
