//! The line editor: completion, highlighting, hints and history.

mod completion;
mod highlight;

pub use completion::complete;

use crate::formats;
use crate::lang::Session;
use owo_colors::OwoColorize;
use rustyline::completion::{Completer, Pair};
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::{Hint, Hinter, HistoryHinter};
use rustyline::history::DefaultHistory;
use rustyline::validate::Validator;
use rustyline::{ColorMode, CompletionType, Config, Context, Helper};
use std::borrow::Cow;
use std::path::{Path, PathBuf};

const HISTORY_LENGTH: usize = 1000;

/// What a line is read for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Prompt {
    Statement,
    Continuation,
    Reply,
}

impl Prompt {
    pub fn text(self) -> &'static str {
        match self {
            Prompt::Statement => "mip> ",
            Prompt::Continuation => "...> ",
            Prompt::Reply => "answer> ",
        }
    }
}

/// The user's own words.
#[derive(Default)]
pub struct Names {
    pub defined: Vec<String>,
    pub elements: Vec<String>,
}

impl Names {
    pub fn of(session: &Session) -> Self {
        let defined = session.definitions().map(|definition| definition.name.clone()).collect();
        Names { defined, elements: session.element_names() }
    }
}

pub struct Editor {
    lines: rustyline::Editor<Assistant, DefaultHistory>,
    history_file: Option<PathBuf>,
}

impl Editor {
    pub fn new(colour: bool) -> rustyline::Result<Self> {
        let config = Config::builder()
            .completion_type(CompletionType::List)
            .completion_show_all_if_ambiguous(true)
            .color_mode(if colour { ColorMode::Forced } else { ColorMode::Disabled })
            .max_history_size(HISTORY_LENGTH)?
            .build();
        let mut lines = rustyline::Editor::with_config(config)?;
        lines.set_helper(Some(Assistant { names: Names::default(), prompt: Prompt::Statement, colour }));
        let history_file = dirs::data_dir().map(|folder| folder.join("mip").join("history"));
        if let Some(file) = &history_file {
            mend_history(file);
            // There is none on the first start, and an unreadable one is no reason to refuse work.
            let _ = lines.load_history(file);
        }
        Ok(Editor { lines, history_file })
    }

    fn assistant(&mut self) -> &mut Assistant {
        self.lines.helper_mut().expect("set when the editor was made")
    }

    pub fn set_names(&mut self, names: Names) {
        self.assistant().names = names;
    }

    pub fn read(&mut self, prompt: Prompt) -> rustyline::Result<String> {
        self.assistant().prompt = prompt;
        self.lines.readline(prompt.text())
    }

    /// Stores the entry at once, so that closing the window loses nothing. After a failure, which is returned as a
    /// sentence, history lasts only as long as the program.
    pub fn remember(&mut self, entry: &str) -> Result<(), String> {
        let is_new = self.lines.add_history_entry(entry).unwrap_or(false);
        let Some(file) = self.history_file.take_if(|_| is_new) else { return Ok(()) };
        mend_history(&file);
        let made = file.parent().map_or(Ok(()), std::fs::create_dir_all).map_err(Into::into);
        made.and_then(|()| self.lines.append_history(&file))
            .map_err(|cause| format!("History will not be kept: cannot write {}: {cause}.", file.display()))?;
        self.history_file = Some(file);
        Ok(())
    }
}

/// rustyline neither loads nor extends a history past a byte that is not UTF-8, so such bytes are converted.
fn mend_history(file: &Path) {
    let Ok(bytes) = std::fs::read(file) else { return };
    if str::from_utf8(&bytes).is_err() {
        // If this fails, so will the next attempt to store an entry, which is reported.
        let _ = formats::write_file(file, formats::decode_bytewise(&bytes).as_bytes());
    }
}

struct Assistant {
    names: Names,
    prompt: Prompt,
    colour: bool,
}

impl Helper for Assistant {}

impl Validator for Assistant {}

impl Completer for Assistant {
    type Candidate = Pair;

    fn complete(&self, line: &str, cursor: usize, _: &Context<'_>) -> rustyline::Result<(usize, Vec<Pair>)> {
        let typed = &line[..cursor];
        if self.prompt == Prompt::Reply || (self.prompt == Prompt::Continuation && typed.trim().is_empty()) {
            return Ok((cursor, Vec::new()));
        }
        let offer = completion::complete(typed, &self.names);
        Ok((offer.start, offer.candidates))
    }
}

enum Suggestion {
    /// The rest of an earlier line, which the right arrow accepts.
    History(String),
    Advice(&'static str),
}

impl Hint for Suggestion {
    fn display(&self) -> &str {
        match self {
            Suggestion::History(rest) => rest,
            Suggestion::Advice(advice) => advice,
        }
    }

    fn completion(&self) -> Option<&str> {
        matches!(self, Suggestion::History(_)).then(|| self.display())
    }
}

impl Hinter for Assistant {
    type Hint = Suggestion;

    fn hint(&self, line: &str, cursor: usize, context: &Context<'_>) -> Option<Suggestion> {
        match self.prompt {
            Prompt::Continuation if line.is_empty() => Some(Suggestion::Advice("(go on, or Ctrl-C to start again)")),
            // Without colour, a suggestion could not be told from what was typed.
            Prompt::Statement if self.colour => {
                let rest = HistoryHinter::new().hint(line, cursor, context)?;
                Some(Suggestion::History(rest.lines().next()?.to_owned()))
            }
            _ => None,
        }
    }
}

impl Highlighter for Assistant {
    fn highlight<'l>(&self, line: &'l str, cursor: usize) -> Cow<'l, str> {
        highlight::highlight(line, line.is_char_boundary(cursor).then_some(cursor), &self.names).into()
    }

    fn highlight_prompt<'b, 's: 'b, 'p: 'b>(&'s self, prompt: &'p str, _: bool) -> Cow<'b, str> {
        prompt.bold().to_string().into()
    }

    fn highlight_hint<'h>(&self, hint: &'h str) -> Cow<'h, str> {
        hint.dimmed().to_string().into()
    }

    fn highlight_char(&self, _: &str, _: usize, _: CmdKind) -> bool {
        true
    }
}
