//! The evaluator. It reads the session's definitions and changes nothing: a statement's [`Effect`] is applied afterwards.
//!
//! An expression has no sort of its own. Each place asks for a ring, a module, a map, an element or an integer.

mod actions;
mod calls;
mod chores;
mod commands;
mod constructors;
mod elements;
mod groups;
mod integers;
mod maps;
mod modules;
mod multiples;
mod names;
mod over;
mod quotients;
mod rings;
mod showing;
mod slips;
mod sort;
mod statements;
mod structure;

pub use integers::integer;
pub use statements::{Effect, Evaluated};

use super::outcome::Object;
use super::recipe::{Content, Ingredients, Patch, Recipe};
use super::scope::{RingCatalogue, Scope};
use super::session::Settings;
use super::source::Span;
use super::text::Statement;
use super::{Operand, diagnostic};
use std::cell::RefCell;
use std::sync::Arc;

/// Evaluates one statement.
pub struct Evaluator<'a> {
    scope: &'a Scope,
    settings: &'a Settings,
    statement: &'a Statement,
    ingredients: RefCell<Ingredients>,
    catalogue: RefCell<Option<RingCatalogue>>,
}

impl<'a> Evaluator<'a> {
    pub fn new(scope: &'a Scope, settings: &'a Settings, statement: &'a Statement) -> Self {
        Evaluator { scope, settings, statement, ingredients: RefCell::default(), catalogue: RefCell::default() }
    }

    /// What a name stands for. The statement then rests on that definition.
    fn lookup(&self, name: &str) -> Option<&'a Object> {
        let binding = self.scope.get(name)?;
        self.rest_on(&binding.recipe);
        Some(&binding.definition.object)
    }

    fn rest_on(&self, recipe: &Arc<Recipe>) {
        self.ingredients.borrow_mut().definitions.insert(recipe.serial, Arc::clone(recipe));
    }

    /// Notes what `save` is to store in place of the text at `span`.
    fn patch(&self, span: Span, content: Content) {
        self.ingredients.borrow_mut().patches.push(Patch { span, content });
    }

    /// The user's text, for a message.
    fn quote(&self, span: Span) -> String {
        diagnostic::quoted(self.statement.source.slice(span))
    }

    fn operand<T>(&self, span: Span, value: T) -> Operand<T> {
        Operand { text: self.statement.one_line(span), value }
    }
}
