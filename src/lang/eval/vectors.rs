//! Elements as values, and their images under maps.

use super::Evaluator;
use super::values::constant;
use crate::algebra::{Combination, Draft, Map, Module};
use crate::lang::diagnostic::{At, Checked};
use crate::lang::syntax::{Expression, Form};
use crate::lang::with_stack;
use crate::linalg::Matrix;
use crate::value::{Kind, Value, Vector};

/// `f(v)`, `f^-1(v)` or `(g*f)(v)`.
pub struct Application<'e> {
    pub map: Map,
    pub argument: &'e Expression,
}

impl Evaluator<'_> {
    /// An element of the module that the expression names, or else of the ring, or else of the newest module that has
    /// generators with its names.
    pub fn element_value(&self, expression: &Expression) -> Checked<Value> {
        if self.given(expression.bare()) == Some(Kind::Element)
            && let Some(value) = self.held(expression.bare())?
        {
            return Ok(value);
        }
        if let Some(module) = self.module_of(expression) {
            return Ok(Value::vector(&module, self.vector_in(&module, expression)?));
        }
        let Some(ring) = self.over_named([expression]).known_ring() else {
            let integer = self.integer(expression);
            return integer.map(Value::Integer).map_err(|fault| self.undefined_in(expression).unwrap_or(fault));
        };
        let fault = match self.in_ring(&ring).element(expression) {
            Ok(element) => return Ok(Value::Element(ring.clone(), ring.normal_form(&element).at(expression.span)?)),
            Err(fault) => fault,
        };
        if let Some(vector) = self.in_named_generators(expression) {
            return Ok(vector);
        }
        let is_one_word = expression.children().is_empty() || matches!(expression.form, Form::Call { .. });
        Err(self.undefined_in(expression).filter(|_| is_one_word).unwrap_or(fault))
    }

    fn in_named_generators(&self, expression: &Expression) -> Option<Value> {
        self.definitions().into_iter().rev().find_map(|definition| match &definition.value {
            Value::Module(module) if !module.slot_names().is_empty() => {
                Some(Value::vector(module, self.vector_in(module, expression).ok()?))
            }
            _ => None,
        })
    }

    /// What `show` shows. Typed out there, `[1, x]` is an element of the newest module with two named generators.
    pub fn shown_value(&self, expression: &Expression) -> Checked<Value> {
        let is_constant =
            expression.bare().name().is_some_and(|name| !self.is_defined(name) && constant(name).is_some());
        let may_be_vector = is_constant || expression.bare().entries().is_some();
        let vector = may_be_vector.then(|| self.in_named_generators(expression)).flatten();
        vector.map_or_else(|| self.value(expression), Ok)
    }

    /// The module of the first image or named vector among the terms and factors.
    pub(super) fn module_of(&self, expression: &Expression) -> Option<Module> {
        let expression = expression.bare();
        if let Some(Ok(Application { map, .. })) = self.application(expression) {
            return Some(map.target().clone());
        }
        match &expression.form {
            Form::Sum(_) | Form::Negative(_) | Form::Beside(_) | Form::Product { .. } => {
                expression.children().into_iter().find_map(|part| with_stack(|| self.module_of(part)))
            }
            _ if self.given(expression) == Some(Kind::Element) => match self.held(expression).ok()?? {
                ref value @ Value::Vector(ref vector) if value.as_scalar().is_none() => Some(vector.module.clone()),
                _ => None,
            },
            _ => None,
        }
    }

    pub(super) fn application<'e>(&self, expression: &'e Expression) -> Option<Checked<Application<'e>>> {
        let (map, argument) = match &expression.form {
            Form::Call { name, brackets } if self.kind(expression) == Kind::Element => {
                self.maps_in(&name.text)?;
                (Expression { form: Form::Name(name.text.clone()), span: name.span }, &**brackets)
            }
            Form::Beside(factors) => {
                let (argument, maps) = factors.split_last().filter(|(last, _)| matches!(last.form, Form::Round(_)))?;
                if self.kind(&maps[maps.len() - 1]) != Kind::Map
                    || self.kind(argument) == Kind::Map && self.module_of(argument).is_none()
                {
                    return None;
                }
                let span = maps[0].span.to(maps[maps.len() - 1].span);
                (Expression { form: Form::Beside(maps.to_vec()), span }, argument)
            }
            _ => return None,
        };
        Some(self.map(&map).map(|map| Application { map, argument }))
    }

    pub(super) fn image(&self, Application { map, argument }: &Application) -> Checked<Vector> {
        let row = with_stack(|| self.vector_in(map.source(), argument))?;
        let module = map.target().clone();
        Ok(Vector { row: module.representation().group().apply(&row, map.matrix()), module })
    }

    /// An element of the module, as a row. Here a map's name hides a generator's.
    pub fn vector_in(&self, module: &Module, expression: &Expression) -> Checked<Matrix> {
        // An image in an unrelated module with the same matrices keeps its coordinates.
        let has_same_coordinates = |target: &Module| {
            target.is_same(module)
                || target.representation() == module.representation() && !self.lie_in_one_module(target, module)
        };
        if let Some(Ok(application)) = self.application(expression.bare())
            && has_same_coordinates(application.map.target())
        {
            return Ok(self.image(&application)?.row);
        }
        module.vectors(&[self.on_slots(module, expression)?]).at(expression.span)
    }

    /// The same on the module's slots, where it may lie outside a submodule.
    pub(super) fn on_slots(&self, module: &Module, expression: &Expression) -> Checked<Combination> {
        if let Some(Ok(application)) = self.application(expression.bare())
            && self.lie_in_one_module(application.map.target(), module)
        {
            let image = self.image(&application)?;
            return Ok(image.module.combinations(&image.row).remove(0));
        }
        self.in_module(&Draft::from(module.clone())).vector(expression)
    }

    fn lie_in_one_module(&self, left: &Module, right: &Module) -> bool {
        Draft::from(left.clone()).shares_a_module_with(&right.clone().into(), self.settings().steps)
    }
}
