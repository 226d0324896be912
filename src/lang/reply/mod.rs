//! Marking a student's reply to a question.

mod comparing;
mod lines;
mod reading;
mod solution;
#[cfg(test)]
mod tests;

pub use lines::{Replies, is_comment, without_number};

use super::outcome::Question;
use crate::error::{Error, Result};
use crate::monitor::Monitor;
use crate::render::markup::Text;
use std::sync::mpsc;
use std::time::Duration;

/// How long the marking of one reply may take.
const TIME: Duration = Duration::from_secs(3);
const STACK: usize = 16 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    Right,
    Wrong,
    Skipped,
    NotUnderstood,
}

#[derive(Clone, Debug)]
pub struct Reply {
    /// Without its comment.
    pub typed: String,
    pub mark: Mark,
    /// How it differs from the answer, or why it was not understood.
    pub reason: Option<Text>,
    /// How it differs, without giving the answer away.
    pub hint: Option<Text>,
}

impl Mark {
    /// As in JSON and CSV.
    pub fn word(self) -> &'static str {
        match self {
            Mark::Right => "right",
            Mark::Wrong => "wrong",
            Mark::Skipped => "skipped",
            Mark::NotUnderstood => "not understood",
        }
    }
}

impl Reply {
    fn new(typed: &str, mark: Mark) -> Reply {
        Reply { typed: typed.to_owned(), mark, reason: None, hint: None }
    }

    fn not_understood(typed: &str, reason: &str) -> Reply {
        Reply { reason: Some(format!("{reason}.").into()), ..Reply::new(typed, Mark::NotUnderstood) }
    }

    pub fn is_quit(&self) -> bool {
        self.mark == Mark::NotUnderstood && self.typed.eq_ignore_ascii_case("quit")
    }
}

/// Marks one line. Whatever it holds, this ends within [`TIME`] and touches no file.
pub fn judge(question: &Question, line: &str) -> Reply {
    let typed = lines::without_comment(line);
    if typed.is_empty() {
        return Reply::new(typed, Mark::Skipped);
    }
    let own_question = question.clone();
    let own_typed = typed.to_owned();
    match in_time(move || comparing::difference(&own_question, &reading::read(&own_question, &own_typed)?)) {
        Ok(None) => Reply::new(typed, Mark::Right),
        Ok(Some(found)) => Reply { reason: found.reason, hint: found.hint, ..Reply::new(typed, Mark::Wrong) },
        Err(Error::Interrupted) => {
            Reply::not_understood(typed, &format!("it takes more than {} seconds to work out", TIME.as_secs()))
        }
        Err(error) => Reply::not_understood(typed, &error.to_string()),
    }
}

/// Runs `work` on a thread of its own, so that not even one long product of integers is waited for past [`TIME`].
fn in_time<T: Send + 'static>(work: impl FnOnce() -> Result<T> + Send + 'static) -> Result<T> {
    let monitor = Monitor::default();
    let watcher = monitor.clone();
    let (sender, receiver) = mpsc::channel();
    let thread = std::thread::Builder::new().stack_size(STACK);
    let started = thread.spawn(move || sender.send(watcher.watch(work).flatten()).is_ok());
    started.map_err(|cause| Error::Limit(format!("cannot start a thread to mark it: {cause}")))?;
    let result = receiver.recv_timeout(TIME);
    monitor.set_cancelled(true);
    result.unwrap_or(Err(Error::Interrupted))
}
