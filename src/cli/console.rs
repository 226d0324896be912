//! Standard output and standard error: what they can show, and writing to them without a panic.

use super::input::Typed;
use crate::lang::Outcome;
use crate::monitor::Monitor;
use crate::render::markup::Block;
use crate::render::terminal::Terminal;
use anstream::AutoStream;
use clap::ColorChoice;
use std::env;
use std::io::{self, IsTerminal, Write};

/// The width that tables and diagrams fit in a file or a pipe, and the longest line of prose anywhere.
const PAGE: usize = 100;

#[derive(Clone, Copy)]
pub enum Stream {
    Output,
    Errors,
}

/// What takes the place of the standard streams and the keyboard, as a notebook does.
pub trait Screen: Sync {
    /// Shows what a statement gave, for which `blocks` are the words.
    fn outcome(&self, outcome: &Outcome, blocks: &[Block]);
    fn show(&self, stream: Stream, blocks: &[Block]);
    fn write(&self, text: &str);
    /// Shows an error or a failed assertion, as a terminal with colours would.
    fn complain(&self, text: &str);
    /// Whether someone is there to reply.
    fn can_ask(&self) -> bool;
    fn ask(&self, prompt: &str, monitor: &Monitor) -> Typed;
}

#[derive(Clone, Copy)]
pub struct Console {
    pub screen: Option<&'static dyn Screen>,
    output: Abilities,
    errors: Abilities,
    unicode: bool,
    columns: Option<usize>,
}

#[derive(Clone, Copy)]
struct Abilities {
    is_terminal: bool,
    colour: bool,
}

impl Console {
    pub fn new(choice: ColorChoice) -> Self {
        let abilities = |is_terminal, usual: anstream::ColorChoice| Abilities {
            is_terminal,
            colour: match choice {
                ColorChoice::Auto => usual != anstream::ColorChoice::Never,
                _ => choice == ColorChoice::Always,
            },
        };
        Console {
            screen: None,
            output: abilities(io::stdout().is_terminal(), AutoStream::choice(&io::stdout())),
            errors: abilities(io::stderr().is_terminal(), AutoStream::choice(&io::stderr())),
            unicode: locale_is_unicode(),
            columns: env::var("COLUMNS").ok().and_then(|columns| columns.parse().ok()).filter(|&columns| columns > 0),
        }
    }

    pub fn on(screen: &'static dyn Screen) -> Self {
        let abilities = Abilities { is_terminal: false, colour: true };
        Console { screen: Some(screen), output: abilities, errors: abilities, unicode: true, columns: None }
    }

    fn abilities(&self, stream: Stream) -> Abilities {
        match stream {
            Stream::Output => self.output,
            Stream::Errors => self.errors,
        }
    }

    pub fn is_terminal(&self, stream: Stream) -> bool {
        self.abilities(stream).is_terminal
    }

    /// The width is asked for each time, as the window may have been resized.
    pub fn terminal(&self, stream: Stream) -> Terminal {
        let Abilities { is_terminal, colour } = self.abilities(stream);
        let window = is_terminal.then(terminal_size::terminal_size).flatten().map(|(width, _)| usize::from(width.0));
        let width = window.or(self.columns).unwrap_or(if is_terminal { 80 } else { PAGE });
        Terminal { width, wraps: is_terminal || self.columns.is_some(), colour, unicode: self.unicode }
    }

    pub fn show(&self, stream: Stream, blocks: &[Block]) -> io::Result<()> {
        self.show_on(self.terminal(stream), stream, blocks)
    }

    /// Shows running text, which is wrapped even in a pipe.
    pub fn show_page(&self, stream: Stream, blocks: &[Block]) -> io::Result<()> {
        let terminal = self.terminal(stream);
        self.show_on(Terminal { width: terminal.width.min(PAGE), wraps: true, ..terminal }, stream, blocks)
    }

    fn show_on(&self, terminal: Terminal, stream: Stream, blocks: &[Block]) -> io::Result<()> {
        let Some(screen) = self.screen else { return self.write(stream, &terminal.render(blocks)) };
        screen.show(stream, blocks);
        Ok(())
    }

    pub fn write(&self, stream: Stream, text: &str) -> io::Result<()> {
        match stream {
            Stream::Output if let Some(screen) = self.screen => {
                screen.write(text);
                Ok(())
            }
            Stream::Output => {
                let mut output = AutoStream::always(io::stdout().lock());
                output.write_all(text.as_bytes()).and_then(|()| output.flush())
            }
            Stream::Errors => {
                self.complain(text);
                Ok(())
            }
        }
    }

    /// Writes to standard error. If that fails there is nobody left to tell, and the exit status still speaks.
    pub fn complain(&self, text: &str) {
        match self.screen {
            Some(screen) => screen.complain(text),
            None => _ = AutoStream::always(io::stderr().lock()).write_all(text.as_bytes()),
        }
    }
}

fn locale_is_unicode() -> bool {
    let locale = ["LC_ALL", "LC_CTYPE", "LANG"].iter().filter_map(|name| env::var(name).ok()).find(|it| !it.is_empty());
    locale.map_or(cfg!(windows), |locale| locale.to_ascii_lowercase().replace('-', "").contains("utf8"))
}
