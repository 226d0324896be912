//! Lines from standard input, for the REPL and for `ask`: from the editor on a terminal, otherwise as they come.

use super::console::{Console, Screen, Stream};
use super::editor::{Editor, Prompt};
use crate::error::{Error, Result};
use crate::formats;
use crate::monitor::Monitor;
use rustyline::error::ReadlineError;
use std::collections::VecDeque;
use std::io::{self, BufRead, ErrorKind, IsTerminal, Read};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;

/// The longest line that is read in one piece, so that an endless one cannot fill the memory.
const LONGEST_LINE: u64 = 1 << 26;
/// How often a wait for the keyboard looks for Ctrl-C.
const TICK: Duration = Duration::from_millis(50);

pub enum Typed {
    Line(String),
    /// Ctrl-C.
    Cancelled,
    End,
}

/// Nothing is opened until a line is wanted.
pub struct Input {
    screen: Option<&'static dyn Screen>,
    editor: Option<Editor>,
    waiting: VecDeque<String>,
    colour: bool,
    /// The editor draws on standard output, so it needs that to be the terminal too.
    can_edit: bool,
    /// Where Ctrl-C is noted.
    monitor: Monitor,
    /// A read from the keyboard that was under way when Ctrl-C came.
    reading: Option<Receiver<Result<String>>>,
}

impl Input {
    pub fn new(console: Console, monitor: Monitor) -> Self {
        let colour = console.terminal(Stream::Output).colour;
        let can_edit = console.is_terminal(Stream::Output);
        Input {
            screen: console.screen,
            editor: None,
            waiting: VecDeque::new(),
            colour,
            can_edit,
            monitor,
            reading: None,
        }
    }

    pub fn is_keyboard(&self) -> bool {
        self.screen.map_or_else(|| io::stdin().is_terminal(), Screen::can_ask)
    }

    pub fn editor(&mut self) -> Option<&mut Editor> {
        if self.editor.is_none() && self.can_edit && self.is_keyboard() {
            self.editor = Editor::new(self.colour).ok();
            self.can_edit = self.editor.is_some();
        }
        self.editor.as_mut()
    }

    pub fn read(&mut self, prompt: Prompt) -> Result<Typed> {
        if let Some(screen) = self.screen {
            return Ok(screen.ask(prompt.text(), &self.monitor));
        }
        let Some(editor) = self.editor().filter(|_| !is_dumb_terminal()) else { return self.read_unedited(prompt) };
        match editor.read(prompt) {
            Ok(line) => Ok(Typed::Line(line)),
            Err(ReadlineError::Interrupted) => Ok(Typed::Cancelled),
            Err(ReadlineError::Eof) => Ok(Typed::End),
            Err(ReadlineError::Io(cause)) if cause.kind() == ErrorKind::InvalidData => {
                anstream::eprintln!("That line was dropped: the terminal sent a character that is not UTF-8.");
                Ok(Typed::Cancelled)
            }
            Err(cause) => Err(unreadable(cause)),
        }
    }

    fn read_unedited(&mut self, prompt: Prompt) -> Result<Typed> {
        if self.is_keyboard() {
            self.monitor.set_cancelled(false);
            anstream::eprint!("{}", prompt.text());
        }
        if self.waiting.is_empty() {
            let Some(text) = (if self.is_keyboard() { self.wait_for_keyboard()? } else { Some(next_text()?) }) else {
                anstream::eprintln!();
                return Ok(Typed::Cancelled);
            };
            self.waiting.extend(text.lines().map(String::from));
        }
        Ok(self.waiting.pop_front().map_or(Typed::End, Typed::Line))
    }

    /// The next line, or nothing after Ctrl-C. The signal does not end a read, so another thread does the reading.
    fn wait_for_keyboard(&mut self) -> Result<Option<String>> {
        let reading = match self.reading.take() {
            Some(reading) => reading,
            None => {
                let (sender, receiver) = mpsc::channel();
                std::thread::Builder::new().spawn(move || sender.send(next_text())).map_err(unreadable)?;
                receiver
            }
        };
        while !self.monitor.is_cancelled() {
            match reading.recv_timeout(TICK) {
                Err(RecvTimeoutError::Timeout) => {}
                Err(cause) => return Err(unreadable(cause)),
                Ok(text) if self.monitor.is_cancelled() => {
                    // The terminal drops what was typed before Ctrl-C, so this line came after it.
                    self.waiting.extend(text?.lines().map(String::from));
                    self.monitor.set_cancelled(false);
                    return Ok(None);
                }
                Ok(text) => return text.map(Some),
            }
        }
        self.reading = Some(reading);
        self.monitor.set_cancelled(false);
        Ok(None)
    }
}

/// The next line of standard input, which is empty at the end.
fn next_text() -> Result<String> {
    let mut input = io::stdin().lock();
    let mut bytes = Vec::new();
    let ahead = input.fill_buf().map_err(unreadable)?;
    // Zero bytes mean UTF-16, which cannot be cut into lines before it is decoded.
    if ahead.contains(&0) {
        bytes = formats::read_all(input)?;
    } else if !ahead.is_empty() {
        input.take(LONGEST_LINE).read_until(b'\n', &mut bytes).map_err(unreadable)?;
    }
    if bytes.len() as u64 == LONGEST_LINE {
        return Err(Error::Limit(format!("a line of standard input is past the limit of {LONGEST_LINE} bytes")));
    }
    formats::decode(bytes)
}

/// On these terminals rustyline reads whole lines, and does not notice Ctrl-C.
fn is_dumb_terminal() -> bool {
    std::env::var("TERM").is_ok_and(|name| ["dumb", "cons25", "emacs"].contains(&name.to_ascii_lowercase().as_str()))
}

pub fn unreadable(cause: impl std::fmt::Display) -> Error {
    Error::Invalid(format!("cannot read standard input: {cause}"))
}
