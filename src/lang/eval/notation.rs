//! Pieces of notation that several forms share.

use crate::lang::diagnostic::{Checked, Fault, quoted};
use crate::lang::syntax::{Expression, Form};
use std::collections::HashSet;

/// The two sides of `label: value`.
pub fn labelled(expression: &Expression) -> Option<(&Expression, &Expression)> {
    if let Form::Labelled { label, value } = &expression.form { Some((label, value)) } else { None }
}

/// The two sides of `name = value`.
pub fn assignment(expression: &Expression) -> Option<(&Expression, &Expression)> {
    let Form::Equation(sides) = &expression.form else { return None };
    let [name, value] = &sides[..] else { return None };
    name.name().map(|_| (name, value))
}

/// Names that the user brings in, which must all differ.
pub fn new_names<'a>(names: impl IntoIterator<Item = &'a Expression>) -> Checked<Vec<String>> {
    let mut seen = HashSet::new();
    let checked = names.into_iter().map(|expression| match expression.name() {
        Some(name) if seen.insert(name) => Ok(name.to_owned()),
        Some(name) => Err(Fault::new(expression.span, format!("{} is named twice", quoted(name)))),
        None => Err(Fault::new(expression.span, "expected a name here").hint("put commas between names")),
    });
    checked.collect()
}
