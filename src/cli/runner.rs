//! Runs scripts, statement by statement, and hands each outcome to the presenter.

use super::piped::PipedReplies;
use super::presenter::Presenter;
use super::{Halt, library};
use crate::error::{Error, Result as Fallible};
use crate::formats;
use crate::lang::words::closest;
use crate::lang::{Outcome, Report, Script, Session, Settings, Source, Statement, read_source};
use std::collections::HashSet;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::Arc;

pub struct Runner {
    pub session: Session,
    pub presenter: Presenter,
    /// The notes that have been given for some student of a class.
    noted: HashSet<String>,
}

fn new_session(settings: Settings, presenter: &Presenter) -> Session {
    let mut session = Session::new(settings, presenter.monitor.clone());
    session.library = library::find;
    session
}

impl Runner {
    pub fn new(settings: Settings, presenter: Presenter) -> Self {
        Runner { session: new_session(settings, &presenter), presenter, noted: HashSet::new() }
    }

    /// The scripts share their definitions, and each has a score of its own.
    pub fn run_scripts(&mut self, files: &[PathBuf], texts: &[String]) -> Result<(), Halt> {
        for file in files {
            self.run_and_score(self.open(file)?)?;
        }
        texts.iter().try_for_each(|text| self.run_and_score(Source::new("-e", text)))
    }

    /// The same, where no prompt follows, so that standard input holds replies only.
    pub fn run_with_replies(&mut self, files: &[PathBuf], texts: &[String]) -> Result<(), Halt> {
        self.presenter.quiz.piped = (!self.presenter.input.is_keyboard()).then(PipedReplies::default);
        self.run_scripts(files, texts)?;
        self.presenter.note(self.presenter.quiz.piped.as_ref().and_then(PipedReplies::left_over).as_slice())
    }

    fn open(&self, file: &Path) -> Result<Source, Halt> {
        open(file).map_err(|error| self.presenter.fail_without_place(&error, similar_script(file)))
    }

    pub fn open_all(&self, files: &[PathBuf], texts: &[String]) -> Result<Vec<Arc<Source>>, Halt> {
        let texts = texts.iter().map(|text| Ok(Source::new("-e", text)));
        files.iter().map(|file| self.open(file)).chain(texts).map(|source| source.map(Arc::new)).collect()
    }

    /// Runs the scripts in a new session and asks nothing. Only errors, failed assertions and notes are shown.
    pub fn outcomes(&mut self, sources: &[Arc<Source>], settings: Settings) -> Result<Vec<Outcome>, Halt> {
        let student = settings.student.clone();
        let mut session = new_session(settings, &self.presenter);
        let mut outcomes = Vec::new();
        for statement in sources.iter().flat_map(|source| Script::new(Arc::clone(source))) {
            self.presenter.start_clock()?;
            let ending = session.run(&statement, &mut |outcome: Outcome| {
                let is_last = matches!(outcome.report, Report::Quit);
                outcomes.push(outcome);
                if is_last { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
            });
            self.presenter.watchdog.stop();
            match ending {
                Ok(ControlFlow::Continue(())) => {}
                Ok(ControlFlow::Break(())) => break,
                Err(mut diagnostic) => {
                    diagnostic.notes.extend(student.map(|name| format!("this is the sheet for {name}")));
                    return Err(self.presenter.fail(diagnostic));
                }
            }
        }
        for outcome in &mut outcomes {
            outcome.notes.retain(|note| self.noted.insert(note.clone()));
            self.presenter.note(&outcome.notes)?;
            self.presenter.check_assertion(outcome, true);
        }
        Ok(outcomes)
    }

    fn run_and_score(&mut self, source: Source) -> Result<(), Halt> {
        let ending = self.run_source(source);
        ending.and(self.presenter.show_score())
    }

    pub fn run_source(&mut self, source: Source) -> Result<(), Halt> {
        Script::new(Arc::new(source)).try_for_each(|statement| self.run_statement(&statement))
    }

    fn run_statement(&mut self, statement: &Statement) -> Result<(), Halt> {
        let presenter = &mut self.presenter;
        presenter.begin(statement)?;
        let mut halt = None;
        let ending = self.session.run(statement, &mut |outcome: Outcome| {
            halt = presenter.present(&outcome).err();
            if halt.is_some() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        presenter.watchdog.stop();
        match ending {
            Ok(_) => halt.map_or(Ok(()), Err),
            Err(mut diagnostic) => {
                let is_invalid = matches!(diagnostic.error, Error::Invalid(_));
                if is_invalid
                    && statement.text().starts_with("load")
                    && Arc::ptr_eq(&diagnostic.source, &statement.source)
                {
                    diagnostic.hint.get_or_insert_with(|| "`help examples` lists the built-in scripts".to_owned());
                }
                Err(presenter.fail(diagnostic))
            }
        }
    }
}

fn open(path: &Path) -> Fallible<Source> {
    let name = path.to_string_lossy();
    if name == "-" {
        let text = formats::decode(formats::read_all(std::io::stdin().lock())?)?;
        return Ok(Source::new("standard input", &text));
    }
    match library::find(&name).filter(|_| !path.exists()) {
        Some(text) => Ok(Source::new(&name, text)),
        None => read_source(path),
    }
}

fn similar_script(path: &Path) -> Option<String> {
    let name = path.to_str().filter(|name| *name != "-" && !path.exists())?;
    let names = library::SCRIPTS.iter().map(|script| script.name);
    let similar = names.clone().find(|known| known.contains(name)).or_else(|| closest(name, names));
    Some(match similar {
        Some(similar) => format!("did you mean the built-in script `{similar}`?"),
        None if name.contains(' ') => "to run statements, put `-e` before them".to_owned(),
        None => "`mip --examples` lists the built-in scripts, and `mip --help` the options".to_owned(),
    })
}
