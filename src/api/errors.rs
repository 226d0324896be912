//! Why a call gave no answer, and how to stop one.

use crate::error;
use crate::lang::Diagnostic;
use crate::monitor::Monitor;
use std::cell::RefCell;

/// Why a call gave no answer. Its `Display` says what is wrong; the wording may change between releases.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{cause}")]
pub struct Error {
    cause: error::Error,
    line: Option<usize>,
}

/// What a program can tell apart in an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input makes no sense, such as a matrix that breaks a relation.
    Invalid,
    /// The input is past a limit, which the message names.
    Limit,
    /// [`Cancellation::cancel`] was called.
    Cancelled,
    /// A result failed its own check, and was withheld. This is a bug in mip.
    Internal,
}

impl Error {
    pub(super) fn new(cause: error::Error) -> Error {
        Error { cause, line: None }
    }

    pub(super) fn in_script(diagnostic: Diagnostic) -> Error {
        Error { line: Some(diagnostic.source.line_of(diagnostic.span.start)), cause: diagnostic.error }
    }

    pub fn kind(&self) -> ErrorKind {
        match self.cause {
            error::Error::Invalid(_) => ErrorKind::Invalid,
            error::Error::Limit(_) => ErrorKind::Limit,
            error::Error::Interrupted => ErrorKind::Cancelled,
            error::Error::Internal(_) => ErrorKind::Internal,
        }
    }

    /// The line of the text that has the error, from 1, if the error is in a text.
    pub fn line(&self) -> Option<usize> {
        self.line
    }
}

/// Stops computations from another thread. Its clones stop the same ones.
///
/// ```
/// use mip::{Cancellation, ErrorKind, Ring};
///
/// let module = Ring::parse("GF(2)[Sym(5)]")?.module("R")?;
/// let cancellation = Cancellation::new();
/// cancellation.clone().cancel();
/// let result = cancellation.run(|| module.decompose());
/// assert_eq!(result.unwrap_err().kind(), ErrorKind::Cancelled);
/// # Ok::<(), mip::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Cancellation(Monitor);

thread_local! {
    /// That of the innermost [`Cancellation::run`] on this thread.
    static ACTIVE: RefCell<Monitor> = RefCell::default();
}

/// Puts back the outer monitor, even if the caller's own code panics.
struct Restore(Monitor);

impl Drop for Restore {
    fn drop(&mut self) {
        ACTIVE.set(self.0.clone());
    }
}

impl Cancellation {
    pub fn new() -> Cancellation {
        Cancellation::default()
    }

    /// Runs `work`. The calls to this library that it makes on this thread can then be cancelled.
    pub fn run<T>(&self, work: impl FnOnce() -> T) -> T {
        let _restore = Restore(ACTIVE.replace(self.0.clone()));
        work()
    }

    /// Ends the call that is running, and all later ones under [`Self::run`], with [`ErrorKind::Cancelled`].
    pub fn cancel(&self) {
        self.0.set_cancelled(true);
    }
}

pub(super) fn active_monitor() -> Monitor {
    ACTIVE.with_borrow(Monitor::clone)
}

/// Runs a computation, so that a cancellation or a limit met deep inside it comes back as an error.
pub(super) fn watched<T>(work: impl FnOnce() -> error::Result<T>) -> Result<T, Error> {
    let checked = || {
        crate::monitor::checkpoint();
        work()
    };
    active_monitor().watch(checked).flatten().map_err(Error::new)
}
