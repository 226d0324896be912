//! The evaluator. It changes nothing and touches no file: the session applies a statement's [`Effect`] afterwards.
//!
//! An expression has no kind of its own. Each place asks for a ring, a module, a map, an element, or any value.

mod blackboard;
mod builtin;
mod call;
mod comparisons;
mod context;
mod elements;
mod group_words;
mod groups;
mod integers;
mod kinds;
mod lists;
mod maps;
mod modules;
mod multiples;
mod notation;
mod notes;
mod over;
mod pasting;
mod question;
mod quotients;
mod replay;
mod rings;
mod splitting;
mod statements;
mod unknown;
mod values;
mod variables;
mod vectors;
mod written;

pub use builtin::{Action, Builtin, COMMAND, CONSTRUCTOR, Chapter, Output, Parameter, RingOf, Table};
pub use call::Call;
pub use context::{Environment, Note};
pub use notation::{assignment, labelled, new_names};
pub use splitting::split;
pub use statements::{Effect, Evaluated, evaluate, evaluate_text};

use super::diagnostic::{self, Checked};
use super::outcome::Definition;
use super::settings::Settings;
use super::source::Span;
use crate::algebra::Ring;
use crate::value::{Kind, Value};
use context::Context;
use over::Over;
use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

/// Evaluates the expressions at one place in a statement. Cloning is cheap.
#[derive(Clone)]
pub struct Evaluator<'a> {
    context: &'a Context<'a>,
    over: Over,
    /// The ring after an `over` round this place. It takes the part of the session's current ring.
    local_ring: Option<Ring>,
    /// The variable of the innermost `[... for X in L]`.
    local: Option<Rc<Local>>,
    /// What has been evaluated here already. So finding the kind of `random(L)`, and then its value, draws once.
    evaluated: Rc<RefCell<HashMap<Span, Checked<Output>>>>,
    /// A product asks for the kinds of its factors several times, which nesting would make exponential.
    product_kinds: Rc<RefCell<HashMap<Span, Kind>>>,
}

struct Local {
    definition: Definition,
    outer: Option<Rc<Local>>,
}

impl<'a> Evaluator<'a> {
    fn new(context: &'a Context<'a>) -> Self {
        Evaluator {
            context,
            over: Over::Current,
            local_ring: None,
            local: None,
            evaluated: Rc::default(),
            product_kinds: Rc::default(),
        }
    }

    fn with_local(&self, name: &str, value: Value) -> Self {
        let local = Local { definition: Definition { name: name.to_owned(), value }, outer: self.local.clone() };
        Evaluator {
            local: Some(Rc::new(local)),
            evaluated: Rc::default(),
            product_kinds: Rc::default(),
            ..self.clone()
        }
    }

    /// What a name stands for. The statement then rests on that definition.
    fn lookup(&self, name: &str) -> Option<&Value> {
        self.local_value(name).or_else(|| self.context.rest_on(name))
    }

    /// What a name stands for, where that only decides how to read the statement.
    fn peek(&self, name: &str) -> Option<&Value> {
        self.local_value(name).or_else(|| Some(&self.context.environment.binding(name)?.definition.value))
    }

    fn local_value(&self, name: &str) -> Option<&Value> {
        let mut locals = std::iter::successors(self.local.as_deref(), |local| local.outer.as_deref());
        locals.find(|local| local.definition.name == name).map(|local| &local.definition.value)
    }

    pub fn is_defined(&self, name: &str) -> bool {
        self.peek(name).is_some()
    }

    /// The session's definitions, oldest first.
    pub fn definitions(&self) -> Vec<&'a Definition> {
        self.context.environment.scope.in_order().into_iter().map(|binding| &binding.definition).collect()
    }

    pub fn settings(&self) -> &'a Settings {
        self.context.environment.settings
    }

    /// Tells the user, once in a session for each cause, that a legal line is probably not what was meant.
    pub fn note(&self, cause: &str, text: String) {
        let mut notes = self.context.notes.borrow_mut();
        if notes.iter().all(|note| note.cause != cause) {
            notes.push(Note { cause: cause.to_owned(), text });
        }
    }

    /// The user's text, on one line.
    pub fn typed(&self, span: Span) -> String {
        self.context.statement.one_line(span)
    }

    /// The user's text, for a message.
    pub fn quote(&self, span: Span) -> String {
        diagnostic::quoted(self.context.statement.source.slice(span))
    }

    /// The result of `work`, which is run only the first time for the expression at `span`.
    fn once(&self, span: Span, work: impl FnOnce() -> Checked<Output>) -> Checked<Output> {
        if let Some(known) = self.evaluated.borrow().get(&span) {
            return known.clone();
        }
        let result = work();
        self.evaluated.borrow_mut().insert(span, result.clone());
        result
    }
}
