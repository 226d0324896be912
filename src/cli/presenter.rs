//! Sends each outcome and each error where it belongs, in the form that the flags ask for.

use super::arguments::Arguments;
use super::console::{Console, Stream};
use super::editor::Prompt;
use super::input::{Input, Typed};
use super::quiz::Quiz;
use super::watchdog::Watchdog;
use super::{Halt, help};
use crate::error::{Error, Result as Fallible};
use crate::lang::{Diagnostic, Outcome, Report, Statement};
use crate::monitor::{self, Monitor};
use crate::render::json::{List, Object};
use crate::render::latex;
use crate::render::markup::{Block, Text, Tone, text};
use crate::report::complaint::{Complaint, Place};
use crate::report::{self, json};
use std::cell::RefCell;

/// The name of text that was typed at the prompt.
pub const TYPED: &str = "the prompt";

pub struct Presenter {
    pub console: Console,
    pub input: Input,
    pub monitor: Monitor,
    pub watchdog: Watchdog,
    pub quiz: Quiz,
    pub json: bool,
    pub brief: bool,
    pub assertion_failed: bool,
    /// With `--json`, those that the next object is to carry.
    notes: RefCell<Vec<String>>,
    echoes: bool,
    /// The statement that `--echo` showed before it ran. Those of a loaded file are shown as their outcomes arrive.
    echoed: Option<Statement>,
}

impl Presenter {
    pub fn new(arguments: &Arguments, console: Console) -> Self {
        let monitor = Monitor::default();
        Presenter {
            console,
            input: Input::new(console, monitor.clone()),
            watchdog: Watchdog::new(monitor.clone(), arguments.timeout, console.is_terminal(Stream::Errors)),
            monitor,
            quiz: Quiz::default(),
            json: arguments.json,
            brief: arguments.brief,
            notes: RefCell::default(),
            assertion_failed: false,
            echoes: arguments.echo,
            echoed: None,
        }
    }

    /// From now on Ctrl-C stops a computation and not the program.
    pub fn catch_interrupts(&self) {
        let monitor = self.monitor.clone();
        if let Err(cause) = ctrlc::set_handler(move || monitor.set_cancelled(true)) {
            self.console.complain(&format!("warning: Ctrl-C will end mip, as it cannot be caught: {cause}\n"));
        }
    }

    pub fn begin(&mut self, statement: &Statement) -> Result<(), Halt> {
        self.echo(statement)?;
        self.echoed = self.echoes.then(|| statement.clone());
        self.start_clock()
    }

    pub fn start_clock(&mut self) -> Result<(), Halt> {
        self.watchdog.start().map_err(|error| self.fail_without_place(&error, None))
    }

    fn echo(&self, statement: &Statement) -> Result<(), Halt> {
        if !self.echoes || self.json || (statement.source.name == TYPED && self.input.is_keyboard()) {
            return Ok(());
        }
        let prompts = [Prompt::Statement].into_iter().chain(std::iter::repeat(Prompt::Continuation));
        let lines = prompts.zip(statement.text().lines()).map(|(prompt, line)| format!("{}{line}", prompt.text()));
        self.tell(&[Block::Statements(lines.collect())])
    }

    pub fn present(&mut self, outcome: &Outcome) -> Result<(), Halt> {
        let statement = &outcome.statement;
        let is_echoed = |it: &Statement| std::sync::Arc::ptr_eq(&it.source, &statement.source);
        if self.echoed.as_ref().is_some_and(|it| !is_echoed(it)) && !matches!(outcome.report, Report::Loaded(_)) {
            self.watchdog.stop();
            self.echo(statement)?;
        }
        self.note(&outcome.notes)?;
        match &outcome.report {
            Report::Quit => return Err(Halt::Quit),
            Report::Help(topic) => {
                self.watchdog.stop();
                self.console.show_page(self.stream_for_people(), &help::page(topic.as_deref()))?;
            }
            Report::Question(question) if !outcome.latex || self.json => self.ask(question, outcome)?,
            Report::Print(_) => {
                self.quiz.follows_text = true;
                self.report(outcome)?;
            }
            Report::Loaded(path) => {
                self.report(outcome)?;
                self.score_loaded(path, statement)?;
            }
            _ => self.report(outcome)?,
        }
        self.check_assertion(outcome, !self.json);
        // In a loaded file, the next statement follows at once. A loop is one statement, but for the wait for a reply.
        if outcome.is_in_loop && !matches!(outcome.report, Report::Question(_)) {
            self.watchdog.resume();
            return Ok(());
        }
        self.start_clock()
    }

    pub fn check_assertion(&mut self, outcome: &Outcome, complains: bool) {
        if let Report::Assertion(assertion) = &outcome.report
            && !assertion.held
        {
            self.assertion_failed = true;
            if complains {
                self.complain(&Complaint::failed_assertion(assertion, place(&outcome.statement)));
            }
        }
    }

    pub fn note(&self, notes: &[String]) -> Result<(), Halt> {
        for note in notes {
            self.watchdog.stop();
            let line = text!("{} {}", Text::from("note:").toned(Tone::Strong), note.as_str());
            self.console.show(Stream::Errors, &[line.into()])?;
        }
        self.notes.borrow_mut().extend_from_slice(notes);
        Ok(())
    }

    fn report(&self, outcome: &Outcome) -> Result<(), Halt> {
        if self.json && !matches!(outcome.report, Report::List(_)) {
            let object = self.compute(outcome, || json::outcome(outcome, self.brief, self.echoes))?;
            return object.map_or(Ok(()), |object| self.emit(object));
        }
        let at_prompt = outcome.statement.source.name == TYPED;
        let blocks = self.compute(outcome, || report::outcome(outcome, self.brief, at_prompt))?;
        self.watchdog.stop();
        if let Some(screen) = self.console.screen {
            screen.outcome(outcome, &blocks);
            return Ok(());
        }
        match outcome.latex {
            _ if blocks.is_empty() => Ok(()),
            true => Ok(self.console.write(self.stream_for_people(), &latex::render(&blocks))?),
            false => self.tell(&blocks),
        }
    }

    /// Putting an answer into words may itself take long or fail, so it is watched as the statement was.
    pub fn compute<T>(&self, outcome: &Outcome, work: impl FnOnce() -> Fallible<T>) -> Result<T, Halt> {
        let result = self.monitor.watch(|| {
            monitor::checkpoint();
            monitor::stage("writing the answer");
            work()
        });
        let Statement { source, span, .. } = &outcome.statement;
        result.flatten().map_err(|error| {
            self.fail(Diagnostic { error, source: source.clone(), span: *span, hint: None, notes: Vec::new() })
        })
    }

    /// With `--json`, standard output holds nothing else.
    fn stream_for_people(&self) -> Stream {
        if self.json { Stream::Errors } else { Stream::Output }
    }

    pub fn tell(&self, blocks: &[Block]) -> Result<(), Halt> {
        Ok(self.console.show(self.stream_for_people(), blocks)?)
    }

    pub fn emit(&self, object: Object) -> Result<(), Halt> {
        self.watchdog.stop();
        let notes = self.notes.take();
        let object = object.optional("notes", (!notes.is_empty()).then_some(List(notes)));
        Ok(self.console.write(Stream::Output, &object.into_line())?)
    }

    pub fn read(&mut self, prompt: Prompt) -> Result<Typed, Halt> {
        self.input.read(prompt).map_err(|error| self.fail_without_place(&error, None))
    }

    pub fn fail(&self, diagnostic: Diagnostic) -> Halt {
        let Diagnostic { error, source, span, hint, notes } = diagnostic;
        if let Err(halt) = self.note(&notes) {
            return halt;
        }
        let place = Place { source: &source, span, is_named: source.name != TYPED };
        let complaint = match (error, self.watchdog.expired()) {
            (Error::Interrupted, Some(timeout)) => {
                let message = format!("timed out after {} s", timeout.as_secs_f64());
                Complaint::error(message, Some("a larger `--timeout` allows more time".to_owned()), Some(place))
            }
            (Error::Interrupted, None) if !self.json => {
                self.watchdog.stop();
                // The return overwrites the terminal's own `^C`.
                self.console.complain("\rInterrupted. Your definitions are kept.\n");
                return Halt::Failed;
            }
            (error, _) => Complaint::error(error.to_string(), hint, Some(place)),
        };
        self.fail_with(&complaint)
    }

    pub fn fail_without_place(&self, error: &Error, hint: Option<String>) -> Halt {
        self.fail_with(&Complaint::error(error.to_string(), hint, None))
    }

    fn fail_with(&self, complaint: &Complaint) -> Halt {
        if !self.json || self.emit(json::error(complaint)).is_err() {
            self.complain(complaint);
        }
        Halt::Failed
    }

    fn complain(&self, complaint: &Complaint) {
        self.watchdog.stop();
        self.console.complain(&complaint.render(self.console.terminal(Stream::Errors)));
    }
}

fn place(statement: &Statement) -> Place<'_> {
    Place { source: &statement.source, span: statement.span, is_named: statement.source.name != TYPED }
}
