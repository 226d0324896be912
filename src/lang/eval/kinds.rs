//! What an expression looks like, for the places that take several kinds of thing.

use super::Evaluator;
use super::groups::ShortName;
use super::values::constant;
use crate::lang::syntax::{Expression, Factor, Form};
use crate::lang::with_stack;
use crate::linalg::Natural;
use crate::value::{Kind, Value};

/// The q of `F_q` or `Fq`.
pub fn field_order(name: &str) -> Option<Natural> {
    let digits = name.strip_prefix('F').map(|rest| rest.strip_prefix('_').unwrap_or(rest))?;
    digits.bytes().all(|byte| byte.is_ascii_digit()).then(|| digits.parse().ok())?
}

/// Whether an item in angle brackets looks like `a = (1,2)`, `(1,2)(3,4)` or `(1 2)`.
fn is_permutation(item: &Expression) -> bool {
    let is_cycle =
        |item: &Expression| matches!(item.form, Form::Round(_)) && item.items().iter().all(Expression::is_literal);
    match &item.form {
        Form::Equation(_) => true,
        Form::Beside(cycles) => cycles.iter().all(is_cycle),
        _ => is_cycle(item),
    }
}

fn as_element(kind: Kind) -> Kind {
    if matches!(kind, Kind::Integer | Kind::Count) { Kind::Element } else { kind }
}

/// Under an operator, a ring is a module, and a list is an element of one.
fn under_operator(kind: Kind) -> Kind {
    match kind {
        Kind::Ring => Kind::Module,
        Kind::List | Kind::Truth => Kind::Element,
        kind => kind,
    }
}

impl Evaluator<'_> {
    /// The kind of a form that means the same in every place, as far as that shows without evaluating it.
    pub(super) fn declared_kind(&self, expression: &Expression) -> Option<Kind> {
        if let Some(used) = self.builtin_use(expression) {
            return Some(used.builtin.gives);
        }
        Some(match &expression.form {
            Form::Name(name) => self.peek(name).map(Value::kind).or_else(|| Some(constant(name)?.kind()))?,
            Form::Text(_) | Form::Format(_) => Kind::Text,
            Form::Compare { .. } | Form::Not(_) | Form::And(_) | Form::Or(_) => Kind::Truth,
            Form::Square(_) | Form::Numbers(_) | Form::Range { .. } | Form::Comprehension { .. } => Kind::List,
            Form::Over { value, ring } => match self.kind_over(value, ring) {
                Kind::Ring => Kind::Module,
                Kind::Element => Kind::Any,
                kind => kind,
            },
            Form::Stored(_) => Kind::Any,
            Form::Adjoin { .. } if with_stack(|| self.is_item(expression)) => Kind::Any,
            _ => return None,
        })
    }

    /// Finding a kind may evaluate parts of `value`. Their results are kept, so they must be over its own ring.
    fn kind_over(&self, value: &Expression, ring: &Expression) -> Kind {
        self.declared_kind(value.bare())
            .unwrap_or_else(|| self.over_declared(value, ring).map_or(Kind::Any, |inside| inside.kind(value)))
    }

    /// As [`Self::declared_kind`], with `random(L)` and `L[1]` evaluated. It is [`Kind::Any`] only if that fails.
    pub fn given(&self, expression: &Expression) -> Option<Kind> {
        match self.declared_kind(expression)? {
            Kind::Any => Some(self.held(expression).ok().flatten().map_or(Kind::Any, |value| value.kind())),
            kind => Some(kind),
        }
    }

    /// With a generator or a map called `top`, `top(x + 1)` is a product or an image, and `top(M)` still a module.
    pub(super) fn is_product(&self, expression: &Expression) -> bool {
        let is_element = |argument: &Expression| self.kind(argument) == Kind::Element;
        match &expression.form {
            Form::Name(name) => !self.is_defined(name) && self.is_current_generator(name),
            Form::Call { name, brackets } => match (brackets.items(), self.peek(&name.text)) {
                ([only], Some(Value::Map(_))) => is_element(only) || only.entries().is_some(),
                ([only], _) => self.is_current_generator(&name.text) && is_element(only),
                _ => false,
            },
            _ => false,
        }
    }

    /// Numbers and anything not understood count as elements.
    ///
    /// Where either would do, a quotient of a ring's name is a module, and of a ring that is written out a ring.
    pub fn kind(&self, expression: &Expression) -> Kind {
        let expression = expression.bare();
        with_stack(|| match &expression.form {
            Form::Name(name) if self.declared_kind(expression).is_none() => self.kind_of_unknown(name),
            Form::Residues(_) if self.rebinds_integers(expression) => Kind::Module,
            Form::Residues(_) => Kind::Ring,
            _ if self.is_product(expression) => Kind::Element,
            _ if let Some(kind) = self.given(expression) => as_element(kind),
            Form::Angle { names, relations: None } if names.iter().any(is_permutation) => Kind::Group,
            Form::Angle { names, relations: Some(relations) } if self.is_group_presentation(names, relations) => {
                Kind::Group
            }
            Form::Angle { .. } => Kind::Module,
            Form::Adjoin { base, .. } if base.name() == Some("coker") => Kind::Module,
            Form::Adjoin { base, .. } if self.kind(base) != Kind::Element => Kind::Ring,
            Form::Power { base, .. } | Form::Negative(base) => under_operator(self.kind(base)),
            Form::Sum(_) | Form::Beside(_) => self.kind_of_first_structure(expression.children()),
            Form::Product { first, rest } => {
                let known = self.product_kinds.borrow().get(&expression.span).copied();
                let kind = known.unwrap_or_else(|| self.kind_of_product(first, rest));
                self.product_kinds.borrow_mut().insert(expression.span, kind);
                kind
            }
            _ => Kind::Element,
        })
    }

    fn kind_of_product(&self, first: &Expression, rest: &[Factor]) -> Kind {
        match self.kind(first) {
            Kind::Module if first.bare().name().is_some() => Kind::Module,
            Kind::Ring | Kind::Module if self.has_module_factor(first, rest) => Kind::Module,
            Kind::Ring | Kind::Module if rest.iter().any(|factor| !factor.divides) => Kind::Ring,
            Kind::Ring if self.is_named(first.bare()) => Kind::Module,
            Kind::Element | Kind::List => self.kind_of_first_structure(rest.iter().map(|factor| &factor.value)),
            kind => kind,
        }
    }

    fn kind_of_first_structure<'e>(&self, parts: impl IntoIterator<Item = &'e Expression>) -> Kind {
        let mut kinds = parts.into_iter().map(|part| under_operator(self.kind(part)));
        kinds.find(|&kind| kind != Kind::Element).unwrap_or(Kind::Element)
    }

    fn kind_of_unknown(&self, name: &str) -> Kind {
        match () {
            () if self.is_current_generator(name) => Kind::Element,
            () if field_order(name).is_some() => Kind::Ring,
            () if self.maps_in(name).is_some() => Kind::Map,
            () if ShortName::of(name).is_some_and(|short| short.is_usual()) => Kind::Group,
            () => Kind::Element,
        }
    }

    /// Whether this is one of the user's names, or an item of a list.
    pub(super) fn is_named(&self, expression: &Expression) -> bool {
        expression.name().is_some_and(|name| self.is_defined(name)) || self.is_item(expression)
    }

    pub(super) fn is_current_generator(&self, name: &str) -> bool {
        self.current_ring().is_some_and(|ring| ring.generator_index(name).is_some())
    }

    /// Whether this is `Z/(v)` for a module that the user has called `Z`.
    pub fn rebinds_integers(&self, expression: &Expression) -> bool {
        let is_module = self.peek("Z").is_some_and(|value| value.kind() == Kind::Module);
        is_module && matches!(&expression.form, Form::Residues(modulus) if matches!(modulus.form, Form::Round(_)))
    }
}
