//! Runs scripts, statement by statement, and hands each outcome to the presenter.

use super::presenter::Presenter;
use super::{Halt, library};
use crate::error::{Error, Result as Fallible};
use crate::formats;
use crate::lang::words::closest;
use crate::lang::{Outcome, Script, Session, Settings, Source, Statement, read_source};
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::Arc;

pub struct Runner {
    pub session: Session,
    pub presenter: Presenter,
}

impl Runner {
    pub fn new(settings: Settings, presenter: Presenter) -> Self {
        let mut session = Session::new(settings, presenter.monitor.clone());
        session.library = library::find;
        Runner { session, presenter }
    }

    /// The scripts share their definitions, and each has a score of its own.
    pub fn run_scripts(&mut self, files: &[PathBuf], texts: &[String]) -> Result<(), Halt> {
        for file in files {
            let source = open(file).map_err(|error| self.presenter.fail_without_place(&error, similar_script(file)))?;
            self.run_and_score(source)?;
        }
        texts.iter().try_for_each(|text| self.run_and_score(Source::new("-e", text)))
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
