//! A session: its definitions, its settings, and the running of one statement after another.

use super::diagnostic::{At, Checked, Diagnostic, Fault};
use super::eval::{Effect, Evaluated, Evaluator};
use super::outcome::{Definition, Outcome, Report};
use super::scope::Scope;
use super::source::{Source, Span};
use super::text::{Script, Statement};
use super::{limits, syntax};
use crate::algebra::limits::DEFAULT_STEPS;
use crate::monitor::{self, Monitor};
use crate::solve::Method;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Instant;

#[derive(Clone, Debug)]
pub struct Settings {
    /// The method of the commands that have it and do not say `using`.
    pub method: Method,
    /// What `scramble(M)` draws from.
    pub seed: u64,
    /// How long a noncommutative presentation may take to close.
    pub steps: u64,
    pub trace: bool,
    /// Whether only values will be shown, so that what merely illustrates them can be left out.
    pub brief: bool,
}

impl Default for Settings {
    fn default() -> Settings {
        Settings { method: Method::Auto, seed: 0, steps: DEFAULT_STEPS, trace: false, brief: false }
    }
}

pub struct Session {
    pub settings: Settings,
    /// The scripts that `load` falls back on where there is no such file.
    pub library: fn(&str) -> Option<&'static str>,
    monitor: Monitor,
    scope: Scope,
    /// The files that `load` has open, outermost first.
    loading: Vec<PathBuf>,
}

/// Receives each outcome as it comes, and says whether to go on.
type Audience<'a> = &'a mut dyn FnMut(Outcome) -> ControlFlow<()>;

impl Session {
    pub fn new(settings: Settings, monitor: Monitor) -> Session {
        Session { settings, library: |_| None, monitor, scope: Scope::default(), loading: Vec::new() }
    }

    /// The definitions, oldest first.
    pub fn definitions(&self) -> impl Iterator<Item = &Definition> {
        self.scope.in_order().into_iter().map(|binding| &binding.definition)
    }

    /// The generators of the last ring.
    pub fn element_names(&self) -> Vec<String> {
        self.scope.last_ring.as_ref().map_or_else(Vec::new, |last| last.ring.generator_names().to_vec())
    }

    /// Runs one statement. After an error the session is as it was.
    ///
    /// The audience is called outside the monitor's watch: once, or for `load` once more for each statement in the file.
    pub fn run(&mut self, statement: &Statement, audience: Audience) -> Result<ControlFlow<()>, Diagnostic> {
        let started = Instant::now();
        let evaluated = self.monitor.watch(|| self.evaluate(statement)).at(statement.span).flatten();
        let Evaluated { effect, trace, proof, prefixes, catalogue } =
            evaluated.map_err(|fault| fault.within(&statement.source))?;
        if let Some(catalogue) = catalogue {
            self.scope.keep_catalogue(catalogue);
        }
        let report = match effect {
            Effect::Report(report) => {
                if let Report::Tracing(on) = *report {
                    self.settings.trace = on;
                }
                *report
            }
            Effect::Bind { binding, ring } => {
                let definition = binding.definition.clone();
                self.scope.bind(*binding, ring);
                Report::Defined(definition)
            }
            Effect::Load { name, span } => {
                let path = statement.source.folder.join(&name);
                let source = self.open(&name, &path, span).map_err(|fault| fault.within(&statement.source))?;
                if self.load(&path, source, audience)?.is_break() {
                    return Ok(ControlFlow::Break(()));
                }
                Report::Loaded(path)
            }
        };
        let elapsed = prefixes.time.then(|| started.elapsed());
        Ok(audience(Outcome { statement: statement.clone(), report, trace, proof, elapsed, latex: prefixes.latex }))
    }

    fn evaluate(&self, statement: &Statement) -> Checked<Evaluated> {
        monitor::checkpoint();
        let sentence = syntax::parse(statement)?;
        Evaluator::new(&self.scope, &self.settings, statement).sentence(&sentence)
    }

    fn open(&self, name: &str, path: &Path, span: Span) -> Checked<Source> {
        if self.loading.contains(&identity(path)) {
            return Err(Fault::limit(span, format!("{name} loads itself, which would never end")));
        }
        if self.loading.len() == limits::LOAD_DEPTH {
            return Err(Fault::limit(
                span,
                format!("`load` nests deeper than the limit of {} files", limits::LOAD_DEPTH),
            ));
        }
        match (self.library)(name) {
            Some(text) if !path.is_file() => Ok(Source::new(name, text)),
            _ => Source::read(path).at(span),
        }
    }

    fn load(&mut self, path: &Path, source: Source, audience: Audience) -> Result<ControlFlow<()>, Diagnostic> {
        let (scope, settings) = (self.scope.clone(), self.settings.clone());
        self.loading.push(identity(path));
        let mut results = Script::new(Arc::new(source)).map(|statement| self.run(&statement, audience));
        let ended = results.find(|result| !matches!(result, Ok(ControlFlow::Continue(()))));
        self.loading.pop();
        if let Some(Err(_)) = ended {
            (self.scope, self.settings) = (scope, settings);
        }
        ended.unwrap_or(Ok(ControlFlow::Continue(())))
    }
}

/// One path for all the ways to name a file.
fn identity(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.to_owned())
}
