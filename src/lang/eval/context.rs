//! What the evaluator may read of its session, and what it gathers during one statement.

use super::builtin::{Builtin, Table};
use crate::algebra::{Module, Ring};
use crate::error::Result;
use crate::lang::diagnostic::{Checked, Fault};
use crate::lang::memory::Memory;
use crate::lang::scope::{Binding, Current, Scope};
use crate::lang::settings::Settings;
use crate::lang::source::Span;
use crate::lang::syntax::Word;
use crate::lang::text::{Statement, Usage, Vocabulary};
use crate::lang::{advice, limits};
use crate::monitor;
use crate::solve::Trace;
use crate::value::{Kind, Value};
use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::Arc;

/// Reads a module from files, and adds any notes on them.
pub type ModuleReader = fn(&[PathBuf], &Ring, &mut Vec<String>) -> Result<Module>;

#[derive(Clone, Copy)]
pub struct Environment<'a> {
    pub scope: &'a Scope,
    pub settings: &'a Settings,
    pub builtins: Table,
    pub memory: &'a Memory,
    /// Without it, `read` is an error.
    pub read_module: Option<ModuleReader>,
    /// The rounds that the loops of the outermost statement have run.
    pub rounds: &'a Cell<usize>,
    pub is_in_loop: bool,
    /// The records of the stored file that is running.
    pub records: &'a [Value],
    /// Bindings with a smaller serial are hidden. A stored file must not see the session that loads it.
    pub first_visible: u64,
    /// Whether the statement is in a file of format 1.
    pub is_replayed: bool,
}

impl<'a> Environment<'a> {
    /// Runs `work` where nothing is defined, and no file can be read.
    pub fn with_nothing<T>(settings: &Settings, builtins: Table, work: impl FnOnce(Environment) -> T) -> T {
        work(Environment {
            scope: &Scope::default(),
            settings,
            builtins,
            memory: &Memory::default(),
            read_module: None,
            rounds: &Cell::new(0),
            is_in_loop: false,
            records: &[],
            first_visible: 0,
            is_replayed: false,
        })
    }

    pub(super) fn binding(&self, name: &str) -> Option<&'a Arc<Binding>> {
        self.scope.get(name).filter(|binding| binding.serial >= self.first_visible)
    }

    pub(super) fn current(&self) -> Option<&'a Current> {
        self.scope.current.as_ref().filter(|current| current.serial >= self.first_visible)
    }

    /// Counts one round of a loop or of a `[... for ...]`.
    pub fn count_round(&self, span: Span) -> Checked<()> {
        monitor::checkpoint();
        self.rounds.set(self.rounds.get() + 1);
        if self.rounds.get() > limits::ROUNDS {
            return Err(Fault::limit(
                span,
                format!("this statement loops past the limit of {} rounds", limits::ROUNDS),
            ));
        }
        Ok(())
    }
}

impl Vocabulary for Environment<'_> {
    fn usage(&self, word: &str, before_bracket: bool) -> Option<Usage> {
        let builtin = if before_bracket { self.builtins.called(word) } else { self.builtins.unbracketed(word) }?;
        Some(Usage {
            is_command: builtin.is_command,
            outranks_names: builtin.outranks_names,
            most_operands: builtin.most_operands(),
            gives: builtin.gives,
        })
    }

    fn holds(&self, word: &str) -> Option<Kind> {
        let generator = || self.current()?.ring.generator_index(word).map(|_| Kind::Element);
        self.binding(word).map(|binding| binding.definition.value.kind()).or_else(generator)
    }

    fn commands(&self) -> Vec<&'static str> {
        self.builtins.commands().collect()
    }

    fn lead(&self, word: &str) -> Option<String> {
        let has_word = |builtin: &&Builtin, reading: &str| {
            let is_name = builtin.names().any(|name| name.len() > 1 && advice::plain(name) == reading);
            is_name || builtin.synonyms.iter().any(|synonym| advice::plain(synonym) == reading)
        };
        let synonym = |reading: &String| self.builtins.all().find(|builtin| has_word(builtin, reading));
        let suggestion = || Some(format!("did you mean `{}`?", advice::readings(word).iter().find_map(synonym)?.name));
        advice::advice_for(word).map(str::to_owned).or_else(suggestion)
    }
}

#[derive(Clone)]
pub struct Note {
    pub cause: String,
    pub text: String,
}

/// The call whose answer the statement shows, asserts or asks for.
#[derive(Clone, Copy)]
pub struct Main {
    pub span: Span,
    /// Whether more than its value will be looked at.
    pub is_shown: bool,
    pub is_proved: bool,
}

pub struct Context<'a> {
    pub environment: Environment<'a>,
    pub statement: &'a Statement,
    /// The word after `using`.
    pub method: Option<&'a Word>,
    pub is_method_used: Cell<bool>,
    pub main: Cell<Option<Main>>,
    pub is_question: Cell<bool>,
    /// False once an operand of the main call has no text that would mean the same in another statement.
    pub can_be_pasted: Cell<bool>,
    /// Whether the statement draws what a command finds.
    pub is_drawing: Cell<bool>,
    pub trace: RefCell<Trace>,
    pub notes: RefCell<Vec<Note>>,
    pub drawn: Cell<u64>,
    pub rests_on: RefCell<BTreeMap<u64, Arc<Binding>>>,
}

impl<'a> Context<'a> {
    pub fn new(environment: Environment<'a>, statement: &'a Statement) -> Self {
        Context {
            environment,
            statement,
            method: None,
            is_method_used: Cell::new(false),
            main: Cell::new(None),
            is_question: Cell::new(false),
            can_be_pasted: Cell::new(true),
            is_drawing: Cell::new(false),
            trace: RefCell::default(),
            notes: RefCell::default(),
            drawn: Cell::new(environment.scope.drawn),
            rests_on: RefCell::default(),
        }
    }

    pub fn rest_on(&self, name: &str) -> Option<&'a Value> {
        let binding = self.environment.binding(name)?;
        let value = &binding.definition.value;
        if matches!(value.kind(), Kind::Ring | Kind::Group | Kind::Module | Kind::Map) {
            self.rests_on.borrow_mut().insert(binding.serial, Arc::clone(binding));
        }
        Some(value)
    }

    pub fn rest_on_current(&self) -> Option<Ring> {
        let current = self.environment.current()?;
        self.rests_on.borrow_mut().extend(current.binding.iter().map(|it| (it.serial, Arc::clone(it))));
        Some(current.ring.clone())
    }
}
