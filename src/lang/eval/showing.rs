//! `order`, `show` and bare expressions, which take things of any sort.

use super::Evaluator;
use super::calls::Call;
use super::integers::{integer, is_arithmetic};
use super::over::Over;
use super::sort::Sort;
use crate::algebra::{Draft, Map, Module, Order};
use crate::error::Error;
use crate::lang::answer::{Answer, Shown, Value};
use crate::lang::diagnostic::{At, Checked, Fault, quoted};
use crate::lang::outcome::Object;
use crate::lang::syntax::{Expression, Form};
use crate::lang::{vocabulary, with_stack};
use crate::linalg::Matrix;

impl Evaluator<'_> {
    /// The ring, group, module or map that the expression looks like. Anything else is tried as a module.
    pub(super) fn object(&self, expression: &Expression, over: &Over) -> Checked<Object> {
        Ok(match self.sort(expression) {
            Sort::Ring => Object::Ring(self.ring(expression)?),
            Sort::Group => Object::Group(self.group(expression)?),
            Sort::Map => Object::Map(self.map(expression)?),
            Sort::Module | Sort::Element => Object::Module(self.module(expression, over)?),
        })
    }

    pub(super) fn order(&self, expression: &Expression, over: &Over) -> Checked<Answer> {
        let span = expression.span;
        let object = self.object(expression, over).or_else(|fault| self.infinite_quotient(expression).ok_or(fault))?;
        let order = match &object {
            Object::Ring(ring) => ring.order().at(span)?.into(),
            Object::Group(group) => Value::integer(group.order().at(span)?),
            Object::Module(module) => Value::integer(module.order()),
            Object::Map(_) => return Err(self.not_a("a module", expression)),
        };
        Ok(Answer::Order { subject: self.operand(span, object), order })
    }

    /// `R/(x)` as a ring, if that is infinite. The quotient by the left ideal is then infinite too, and so no module.
    fn infinite_quotient(&self, expression: &Expression) -> Option<Object> {
        let is_quotient =
            self.sort(expression) == Sort::Module && matches!(expression.bare().form, Form::Product { .. });
        let ring = is_quotient.then(|| self.ring(expression).ok()).flatten()?;
        (ring.order_if_quick() == Some(Order::Infinite)).then_some(Object::Ring(ring))
    }

    pub(super) fn show(&self, expression: &Expression, over: &Over) -> Checked<Answer> {
        let shown = match self.sort(expression) {
            Sort::Element => self.shown_element(expression)?,
            _ => Shown::Object(self.object(expression, over)?),
        };
        Ok(Answer::Show(self.operand(expression.span, shown)))
    }

    /// An expression alone is shown, and plain arithmetic is done in the integers.
    pub(super) fn bare(&self, expression: &Expression) -> Checked<Answer> {
        if is_arithmetic(expression) {
            let value = integer(expression).map_err(|fault| self.works_in_the_ring(expression, fault))?;
            return Ok(Answer::Show(self.operand(expression.span, Shown::Integer(value))));
        }
        self.show(expression, &self.over([expression]))
            .map_err(|fault| self.mistaken_opening(expression).unwrap_or(fault))
    }

    /// `3^-1` is no integer, but may be an element of the last ring.
    fn works_in_the_ring(&self, expression: &Expression, fault: Fault) -> Fault {
        let is_element = |ring| self.in_ring(&ring).element(expression).is_ok();
        if !matches!(fault.error, Error::Invalid(_)) || !self.known_ring(&Over::Last).is_some_and(is_element) {
            return fault;
        }
        let meant = quoted(&format!("show {}", self.statement.one_line(expression.span)));
        fault.hint(format!("plain arithmetic is done in the integers; {meant} works in the ring"))
    }

    /// A statement that was read as an expression since its first word is a command alone, or none.
    fn mistaken_opening(&self, expression: &Expression) -> Option<Fault> {
        let (word, span) = match &expression.leftmost().form {
            Form::Name(name) => (name.as_str(), expression.leftmost().span),
            Form::Call { name, .. } => (name.text.as_str(), name.span),
            _ => return None,
        };
        let fault = self.undefined_in(expression).filter(|_| !self.is_defined(word))?;
        if let Some(command) = vocabulary::opening_words().find(|it| it.eq_ignore_ascii_case(word)) {
            return Some(super::calls::without_operands(command, span));
        }
        let meant = match word {
            "exit" | "q" | "bye" => Some("quit"),
            "ideals" | "subgroups" | "lattice" => Some("submodules"),
            _ if Call::of(expression).is_some() && fault.hint.as_ref().is_some_and(|it| it.starts_with("did")) => None,
            _ => vocabulary::closest(word, vocabulary::opening_words()),
        };
        Some(
            meant.map_or(fault, |meant| {
                Fault::new(span, format!("{} is not a command", quoted(word))).suggest(Some(meant))
            }),
        )
    }

    fn shown_element(&self, expression: &Expression) -> Checked<Shown> {
        if let Some((map, _)) = self.application(expression) {
            return Ok(Shown::Vector(map.target().clone(), self.vector_in(map.target(), expression)?));
        }
        let Some(ring) = self.known_ring(&Over::Last) else {
            return Ok(Shown::Integer(
                integer(expression).map_err(|fault| self.undefined_in(expression).unwrap_or(fault))?,
            ));
        };
        let fault = match self.in_ring(&ring).element(expression) {
            Ok(element) => return Ok(Shown::Element(ring.clone(), ring.normal_form(&element).at(expression.span)?)),
            Err(fault) => fault,
        };
        // Failing that, it may be in the terms of a module's named generators; the newest such module is meant.
        for binding in self.scope.in_order().into_iter().rev() {
            if let Object::Module(module) = &binding.definition.object
                && !module.slot_names().is_empty()
                && let Ok(vector) = self.vector_in(module, expression)
            {
                return Ok(Shown::Vector(module.clone(), vector));
            }
        }
        Err(self
            .undefined_in(expression)
            .filter(|_| expression.children().is_empty() || Call::of(expression).is_some())
            .unwrap_or(fault))
    }

    /// The map and the argument in `f(v)`.
    fn application<'e>(&self, expression: &'e Expression) -> Option<(&Map, &'e Expression)> {
        let Form::Call { name, brackets } = &expression.bare().form else { return None };
        if let Object::Map(map) = self.lookup(&name.text)? { Some((map, brackets)) } else { None }
    }

    /// An element of the module, or the image `f(v)` of one.
    fn vector_in(&self, module: &Module, expression: &Expression) -> Checked<Matrix> {
        let draft = Draft::from(module.clone());
        match self.application(expression) {
            Some((map, argument)) if map.target().representation() == module.representation() => {
                let vector = with_stack(|| self.vector_in(map.source(), argument))?;
                Ok(module.representation().group().apply(&vector, map.matrix()))
            }
            _ => module.vectors(&[self.in_module(&draft).vector(expression)?]).at(expression.span),
        }
    }
}
