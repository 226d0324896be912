//! Running statements of the language.

use super::Module;
use super::errors::{Error, active_monitor, watched};
use crate::lang::{self, Definition, Report, Script, Settings, Source};
use crate::render::json::Object;
use crate::render::terminal::Terminal;
use crate::report;
use crate::value::Value;
use std::fmt;
use std::ops::ControlFlow;
use std::sync::Arc;

/// Runs statements, and keeps their definitions. It prints nothing.
///
/// ```
/// let mut session = mip::Session::new();
/// let outcomes = session.run("ring R = Z/4[x]/(x^2); module M = ideal(2, x); order M")?;
/// assert_eq!(outcomes[2].text()?, "8\n");
/// assert_eq!(session.module("M").unwrap().order(), 8u8.into());
/// # Ok::<(), mip::Error>(())
/// ```
pub struct Session(lang::Session);

/// What one statement gave.
pub struct Outcome(pub(super) lang::Outcome);

impl Default for Session {
    fn default() -> Session {
        Session(lang::Session::new(Settings::default(), active_monitor()))
    }
}

impl Session {
    pub fn new() -> Session {
        Session::default()
    }

    /// Runs a script up to its end, a `quit` or its first error. What was defined before an error is kept.
    pub fn run(&mut self, script: &str) -> Result<Vec<Outcome>, Error> {
        self.0.monitor = active_monitor();
        let mut outcomes = Vec::new();
        let mut keep = |outcome: lang::Outcome| {
            if matches!(outcome.report, Report::Quit) {
                return ControlFlow::Break(());
            }
            outcomes.push(Outcome(outcome));
            ControlFlow::Continue(())
        };
        for statement in Script::new(Arc::new(Source::new("", script))) {
            if self.0.run(&statement, &mut keep).map_err(Error::in_script)?.is_break() {
                break;
            }
        }
        Ok(outcomes)
    }

    /// The finite module with this name, if there is one.
    pub fn module(&self, name: &str) -> Option<Module> {
        match &self.0.definitions().find(|definition| definition.name == name)?.value {
            Value::Module(module) => Some(Module(module.clone())),
            _ => None,
        }
    }

    /// Gives a module a name, by which statements can use it.
    pub fn define(&mut self, name: &str, module: &Module) -> Result<(), Error> {
        if !lang::words::is_name(name) {
            return Err(Error::new(crate::error::Error::Invalid(format!("`{name}` cannot be a name"))));
        }
        self.0.define(Definition { name: name.to_owned(), value: module.0.clone().into() });
        Ok(())
    }
}

impl Outcome {
    /// What the program prints for the statement in a script. The wording may change between releases.
    pub fn text(&self) -> Result<String, Error> {
        let blocks = watched(|| report::outcome(&self.0, false, false))?;
        Ok(if self.0.latex { crate::render::latex::render(&blocks) } else { Terminal::UNBOUNDED.render(&blocks) })
    }

    /// The line that `--json` prints for a command or an assertion.
    pub fn json(&self) -> Result<Option<String>, Error> {
        watched(|| Ok(report::json::outcome(&self.0, false, false)?.map(Object::into_line)))
    }

    /// Whether the statement is an `assert` that did not hold. That is no error, and the script goes on.
    pub fn is_failed_assertion(&self) -> bool {
        matches!(&self.0.report, Report::Assertion(assertion) if !assertion.held)
    }

    /// Remarks on a line that is legal, but probably not what was meant.
    pub fn notes(&self) -> &[String] {
        &self.0.notes
    }
}

impl fmt::Debug for Session {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.0.definitions().map(|definition| &definition.name)).finish()
    }
}

impl fmt::Debug for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Outcome({})", self.0.statement.text())
    }
}
