//! What an expression looks like, for the places that take several sorts of thing.

use super::Evaluator;
use super::groups::ShortName;
use super::values::constant;
use crate::lang::syntax::{Expression, Factor, Form};
use crate::lang::with_stack;
use crate::linalg::Natural;
use crate::value::{Sort, Value};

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

fn as_element(sort: Sort) -> Sort {
    if matches!(sort, Sort::Integer | Sort::Count) { Sort::Element } else { sort }
}

/// Under an operator, a ring is a module, and a list is an element of one.
fn under_operator(sort: Sort) -> Sort {
    match sort {
        Sort::Ring => Sort::Module,
        Sort::List | Sort::Truth => Sort::Element,
        sort => sort,
    }
}

impl Evaluator<'_> {
    /// The sort of a form that means the same in every place, as far as that shows without evaluating it.
    pub(super) fn declared_sort(&self, expression: &Expression) -> Option<Sort> {
        if let Some(used) = self.builtin_use(expression) {
            return Some(used.builtin.gives);
        }
        Some(match &expression.form {
            Form::Name(name) => self.peek(name).map(Value::sort).or_else(|| Some(constant(name)?.sort()))?,
            Form::Text(_) | Form::Format(_) => Sort::Text,
            Form::Compare { .. } | Form::Not(_) | Form::And(_) | Form::Or(_) => Sort::Truth,
            Form::Square(_) | Form::Numbers(_) | Form::Range { .. } | Form::Comprehension { .. } => Sort::List,
            Form::Over { value, .. } => match self.declared_sort(value.bare()).unwrap_or_else(|| self.sort(value)) {
                Sort::Ring => Sort::Module,
                Sort::Element => Sort::Any,
                sort => sort,
            },
            Form::Stored(_) => Sort::Any,
            Form::Adjoin { .. } if with_stack(|| self.is_item(expression)) => Sort::Any,
            _ => return None,
        })
    }

    /// As [`Self::declared_sort`], with `random(L)` and `L[1]` evaluated. It is [`Sort::Any`] only if that fails.
    pub fn given(&self, expression: &Expression) -> Option<Sort> {
        match self.declared_sort(expression)? {
            Sort::Any => Some(self.held(expression).ok().flatten().map_or(Sort::Any, |value| value.sort())),
            sort => Some(sort),
        }
    }

    /// With a generator or a map called `top`, `top(x + 1)` is a product or an image, and `top(M)` still a module.
    pub(super) fn is_product(&self, expression: &Expression) -> bool {
        let is_element = |argument: &Expression| self.sort(argument) == Sort::Element;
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
    pub fn sort(&self, expression: &Expression) -> Sort {
        let expression = expression.bare();
        with_stack(|| match &expression.form {
            Form::Name(name) if self.declared_sort(expression).is_none() => self.sort_of_unknown(name),
            Form::Residues(_) if self.rebinds_integers(expression) => Sort::Module,
            Form::Residues(_) => Sort::Ring,
            _ if self.is_product(expression) => Sort::Element,
            _ if let Some(sort) = self.given(expression) => as_element(sort),
            Form::Angle { names, relations: None } if names.iter().any(is_permutation) => Sort::Group,
            Form::Angle { names, relations: Some(relations) } if self.is_group_presentation(names, relations) => {
                Sort::Group
            }
            Form::Angle { .. } => Sort::Module,
            Form::Adjoin { base, .. } if base.name() == Some("coker") => Sort::Module,
            Form::Adjoin { base, .. } if self.sort(base) != Sort::Element => Sort::Ring,
            Form::Power { base, .. } | Form::Negative(base) => under_operator(self.sort(base)),
            Form::Sum(_) | Form::Beside(_) => self.sort_of_first_structure(expression.children()),
            Form::Product { first, rest } => {
                let known = self.product_sorts.borrow().get(&expression.span).copied();
                let sort = known.unwrap_or_else(|| self.sort_of_product(first, rest));
                self.product_sorts.borrow_mut().insert(expression.span, sort);
                sort
            }
            _ => Sort::Element,
        })
    }

    fn sort_of_product(&self, first: &Expression, rest: &[Factor]) -> Sort {
        match self.sort(first) {
            Sort::Module if first.bare().name().is_some() => Sort::Module,
            Sort::Ring | Sort::Module if self.has_module_factor(first, rest) => Sort::Module,
            Sort::Ring | Sort::Module if rest.iter().any(|factor| !factor.divides) => Sort::Ring,
            Sort::Ring if self.is_named(first.bare()) => Sort::Module,
            Sort::Element | Sort::List => self.sort_of_first_structure(rest.iter().map(|factor| &factor.value)),
            sort => sort,
        }
    }

    fn sort_of_first_structure<'e>(&self, parts: impl IntoIterator<Item = &'e Expression>) -> Sort {
        let mut sorts = parts.into_iter().map(|part| under_operator(self.sort(part)));
        sorts.find(|&sort| sort != Sort::Element).unwrap_or(Sort::Element)
    }

    fn sort_of_unknown(&self, name: &str) -> Sort {
        match () {
            () if self.is_current_generator(name) => Sort::Element,
            () if field_order(name).is_some() => Sort::Ring,
            () if self.maps_in(name).is_some() => Sort::Map,
            () if ShortName::of(name).is_some_and(|short| short.is_usual()) => Sort::Group,
            () => Sort::Element,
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
        let is_module = self.peek("Z").is_some_and(|value| value.sort() == Sort::Module);
        is_module && matches!(&expression.form, Form::Residues(modulus) if matches!(modulus.form, Form::Round(_)))
    }
}
