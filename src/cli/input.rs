//! Lines from standard input, for the REPL and for `ask`: from the editor on a terminal, otherwise as they come.

use super::editor::{Editor, Prompt};
use crate::error::{Error, Result};
use crate::formats;
use rustyline::error::ReadlineError;
use std::collections::VecDeque;
use std::io::{self, BufRead, ErrorKind, IsTerminal, Read};

/// The longest line that is read in one piece, so that an endless one cannot fill the memory.
const LONGEST_LINE: u64 = 1 << 26;

pub enum Typed {
    Line(String),
    /// Ctrl-C.
    Cancelled,
    End,
}

/// Nothing is opened until a line is wanted.
pub struct Input {
    editor: Option<Editor>,
    waiting: VecDeque<String>,
    colour: bool,
    /// The editor draws on standard output, so it needs that to be the terminal too.
    can_edit: bool,
}

impl Input {
    pub fn new(colour: bool, can_edit: bool) -> Self {
        Input { editor: None, waiting: VecDeque::new(), colour, can_edit }
    }

    pub fn is_keyboard(&self) -> bool {
        io::stdin().is_terminal()
    }

    pub fn editor(&mut self) -> Option<&mut Editor> {
        if self.editor.is_none() && self.can_edit && self.is_keyboard() {
            self.editor = Editor::new(self.colour).ok();
            self.can_edit = self.editor.is_some();
        }
        self.editor.as_mut()
    }

    pub fn read(&mut self, prompt: Prompt) -> Result<Typed> {
        let Some(editor) = self.editor() else { return self.read_unedited(prompt) };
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
            anstream::eprint!("{}", prompt.text());
        }
        if self.waiting.is_empty() {
            let mut input = io::stdin().lock();
            let mut bytes = Vec::new();
            // Zero bytes mean UTF-16, which cannot be cut into lines before it is decoded.
            if input.fill_buf().map_err(unreadable)?.contains(&0) {
                bytes = formats::read_all(input)?;
            } else {
                input.take(LONGEST_LINE).read_until(b'\n', &mut bytes).map_err(unreadable)?;
            }
            if bytes.len() as u64 == LONGEST_LINE {
                return Err(Error::Limit(format!(
                    "a line of standard input is past the limit of {LONGEST_LINE} bytes"
                )));
            }
            self.waiting.extend(formats::decode(bytes)?.lines().map(String::from));
        }
        Ok(self.waiting.pop_front().map_or(Typed::End, Typed::Line))
    }
}

fn unreadable(cause: impl std::fmt::Display) -> Error {
    Error::Invalid(format!("cannot read standard input: {cause}"))
}
