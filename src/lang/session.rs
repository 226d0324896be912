//! A session: its definitions, its settings, and the running of one statement after another.

use super::builtins::BUILTINS;
use super::diagnostic::{At, Checked, Diagnostic, Fault};
use super::eval::{Action, Effect, Environment, Evaluated, Note, evaluate};
use super::memory::Memory;
use super::outcome::{Definition, Outcome, Report};
use super::scope::{Binding, Scope};
use super::settings::Settings;
use super::source::{Source, Span};
use super::stored::{self, Records};
use super::text::{Script, Statement};
use super::{files, limits};
use crate::error::{Error, Result as Fallible};
use crate::formats;
use crate::monitor::{self, Monitor};
use crate::value::List;
use std::cell::Cell;
use std::collections::{BTreeMap, HashSet};
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Instant;

pub struct Session {
    pub settings: Settings,
    /// The scripts that `load` falls back on where there is no such file.
    pub library: fn(&str) -> Option<&'static str>,
    pub monitor: Monitor,
    scope: Scope,
    memory: Memory,
    /// The causes of the notes that have been given.
    noted: HashSet<String>,
    /// The files that `load` has open, outermost first.
    loading: Vec<PathBuf>,
    stored: Option<StoredFile>,
    /// How many loops are running.
    loops: usize,
    rounds: Cell<usize>,
}

/// The file from `save` or `write` that ran last.
struct StoredFile {
    source: Arc<Source>,
    /// The serial of its first definition.
    first_serial: u64,
    records: Records,
}

/// Receives each outcome as it comes, and says whether to go on.
type OnOutcome<'a> = &'a mut dyn FnMut(Outcome) -> ControlFlow<()>;
type Ending = Result<ControlFlow<()>, Diagnostic>;

impl Session {
    pub fn new(settings: Settings, monitor: Monitor) -> Session {
        Session {
            settings,
            library: |_| None,
            monitor,
            scope: Scope::default(),
            memory: Memory::default(),
            noted: HashSet::new(),
            loading: Vec::new(),
            stored: None,
            loops: 0,
            rounds: Cell::new(0),
        }
    }

    /// The definitions, oldest first.
    pub fn definitions(&self) -> impl Iterator<Item = &Definition> {
        self.scope.in_order().into_iter().map(|binding| &binding.definition)
    }

    pub fn define(&mut self, definition: Definition) {
        self.scope.bind(definition, None, BTreeMap::new());
    }

    /// The generators of the current ring.
    pub fn element_names(&self) -> Vec<String> {
        self.scope.current.as_ref().map_or_else(Vec::new, |current| current.ring.generator_names().to_vec())
    }

    /// Runs one statement. After an error the definitions and the settings are as they were.
    ///
    /// `on_outcome` is called outside the monitor's watch: for each statement in a loop or a loaded file, and then once.
    pub fn run(&mut self, statement: &Statement, on_outcome: OnOutcome) -> Ending {
        let started = Instant::now();
        self.begin(statement);
        let mut notes = Vec::new();
        let evaluated = self.monitor.watch(|| self.evaluate(statement, &mut notes)).at(statement.span).flatten();
        let notes = self.unheard(notes);
        let failure = |fault: Fault| Diagnostic { notes: notes.clone(), ..fault.within(&statement.source) };
        let Evaluated { effect, prefixes, trace, proof, rests_on, drawn, written } = evaluated.map_err(failure)?;
        let report = match effect {
            Effect::Report(report) => self.take_note_of(report),
            Effect::Bind(definition, ring) => {
                self.scope.bind(definition.clone(), ring, rests_on);
                self.scope.written.extend(written.map(|text| (definition.name.clone(), text)));
                Report::Defined(definition)
            }
            Effect::Record => self.read_record(statement).at(statement.span).map_err(failure)?,
            Effect::Loop(name, items) => {
                let run = |session: &mut Session| session.repeat(statement, &name, &items, drawn, on_outcome);
                if self.or_undo(run)?.is_break() {
                    return Ok(ControlFlow::Break(()));
                }
                Report::Done
            }
            Effect::Act(Action::Load { name, span }) => {
                let path = statement.source.folder.join(&name);
                let source = self.open(&name, &path, span).map_err(failure)?;
                if self.or_undo(|session| session.load(&path, source, on_outcome))?.is_break() {
                    return Ok(ControlFlow::Break(()));
                }
                Report::Loaded(path)
            }
            Effect::Act(action) => {
                let done = self.monitor.watch(|| self.act(action, rests_on.values().collect()));
                done.flatten().at(statement.span).map_err(failure)?
            }
        };
        self.scope.drawn = self.scope.drawn.max(drawn);
        Ok(on_outcome(Outcome {
            statement: statement.clone(),
            report,
            trace,
            wants_trace: prefixes.trace,
            proof,
            notes,
            elapsed: prefixes.time.then(|| started.elapsed()),
            latex: prefixes.latex,
            is_in_loop: self.loops > 0,
        }))
    }

    fn begin(&mut self, statement: &Statement) {
        if self.loops == 0 {
            self.rounds.set(0);
        }
        let source = &statement.source;
        let is_first =
            || source.text[..statement.span.start].lines().all(|line| line.trim().is_empty() || line.starts_with('#'));
        if source.stored_version().is_some() && is_first() {
            let records = Records::default();
            self.stored = Some(StoredFile { source: Arc::clone(source), first_serial: self.scope.serial, records });
        }
    }

    fn environment(&self) -> Environment<'_> {
        Environment {
            scope: &self.scope,
            settings: &self.settings,
            builtins: BUILTINS,
            memory: &self.memory,
            read_module: Some(files::read_module),
            rounds: &self.rounds,
            is_in_loop: self.loops > 0,
            records: &[],
            first_visible: 0,
            is_replayed: false,
        }
    }

    fn evaluate(&self, statement: &Statement, notes: &mut Vec<Note>) -> Checked<Evaluated> {
        monitor::checkpoint();
        let Some(file) = self.stored.as_ref().filter(|file| Arc::ptr_eq(&file.source, &statement.source)) else {
            return evaluate(self.environment(), statement, notes);
        };
        // What was stored sees only its own file. A line that someone added may need the session too.
        let is_replayed = file.source.stored_version() == Some(1);
        let open = Environment { records: file.records.values(), is_replayed, ..self.environment() };
        match evaluate(Environment { first_visible: file.first_serial, ..open }, statement, &mut Vec::new()) {
            Err(Fault { error: Error::Invalid(_), .. }) => evaluate(open, statement, notes),
            result => result,
        }
    }

    /// The notes whose causes are new.
    fn unheard(&mut self, notes: Vec<Note>) -> Vec<String> {
        notes.into_iter().filter(|note| self.noted.insert(note.cause.clone())).map(|note| note.text).collect()
    }

    fn take_note_of(&mut self, report: Report) -> Report {
        match &report {
            Report::Tracing(on) => self.settings.trace = *on,
            Report::Current(ring) => self.scope.make_current(ring.clone()),
            _ => {}
        }
        report
    }

    fn read_record(&mut self, statement: &Statement) -> Fallible<Report> {
        let file = self.stored.as_mut().filter(|file| Arc::ptr_eq(&file.source, &statement.source));
        let misplaced = || Error::Invalid("a line that starts with `@` belongs in a file that `save` wrote".to_owned());
        let records = &mut file.ok_or_else(misplaced)?.records;
        self.monitor.watch(|| records.read(statement.text(), &self.settings)).flatten()?;
        Ok(Report::Done)
    }

    fn act(&self, action: Action, rests_on: Vec<&Arc<Binding>>) -> Fallible<Report> {
        Ok(match action {
            Action::Print(text) => Report::Print(text),
            Action::Save(path) => {
                formats::write_file(&path, stored::whole(&self.scope)?.as_bytes())?;
                Report::Saved(path)
            }
            Action::Store(path, definition) => {
                formats::write_file(&path, stored::one(&definition, rests_on)?.as_bytes())?;
                Report::Wrote(path)
            }
            Action::Export(path, format, module) => {
                files::write_matrices(&path, format, &module)?;
                Report::Wrote(path)
            }
            Action::ExportGenerators(stem, reader, module) => {
                Report::WroteGenerators(reader, files::write_generators(&stem, reader, &module)?)
            }
            Action::Draw(path, picture) => {
                path.iter().try_for_each(|path| formats::write_file(path, picture.svg.as_bytes()))?;
                Report::Drawing(picture, path)
            }
            Action::Load { .. } => unreachable!("loading changes the session"),
        })
    }

    /// Runs several statements, and undoes them all if one fails.
    fn or_undo(&mut self, run: impl FnOnce(&mut Session) -> Ending) -> Ending {
        // An error in a loop ends the loops round it, so only the outermost needs a copy.
        let before = (self.loops == 0).then(|| (self.scope.clone(), self.settings.clone()));
        let ending = run(self);
        if let (Err(_), Some((scope, settings))) = (&ending, before) {
            self.scope = scope;
            self.settings = settings;
        }
        ending
    }

    fn run_each(&mut self, statements: impl IntoIterator<Item = Statement>, on_outcome: OnOutcome) -> Ending {
        let mut endings = statements.into_iter().map(|statement| self.run(&statement, on_outcome));
        endings.find(|ending| !matches!(ending, Ok(ControlFlow::Continue(())))).unwrap_or(Ok(ControlFlow::Continue(())))
    }

    fn repeat(&mut self, whole: &Statement, name: &str, items: &List, drawn: u64, on_outcome: OnOutcome) -> Ending {
        self.scope.drawn = drawn;
        for item in items.iter() {
            let counted = self.monitor.watch(|| self.environment().count_round(whole.span)).at(whole.span).flatten();
            counted.map_err(|fault| fault.within(&whole.source))?;
            self.define(Definition { name: name.to_owned(), value: item.clone() });
            self.loops += 1;
            let ending = super::with_stack(|| self.run_each(whole.body.iter().cloned(), on_outcome));
            self.loops -= 1;
            if ending?.is_break() {
                return Ok(ControlFlow::Break(()));
            }
        }
        Ok(ControlFlow::Continue(()))
    }

    fn open(&self, name: &str, path: &Path, span: Span) -> Checked<Source> {
        if self.loading.contains(&identity(path)) {
            return Err(Fault::limit(span, format!("{name} loads itself, which would never end")));
        }
        if self.loading.len() == limits::LOAD_DEPTH {
            let message = format!("`load` nests deeper than the limit of {} files", limits::LOAD_DEPTH);
            return Err(Fault::limit(span, message));
        }
        match (self.library)(name) {
            Some(text) if !path.is_file() => Ok(Source::new(name, text)),
            _ => files::read_source(path).at(span),
        }
    }

    fn load(&mut self, path: &Path, source: Source, on_outcome: OnOutcome) -> Ending {
        self.loading.push(identity(path));
        let outer = self.stored.take();
        let ending = self.run_each(Script::new(Arc::new(source)), on_outcome);
        self.stored = outer;
        self.loading.pop();
        ending
    }
}

/// One path for all the ways to name a file.
fn identity(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.to_owned())
}
