//! Errors with their place in the text.

use super::source::{Source, Span};
use crate::error::Error;
use std::sync::Arc;

/// An error, where it is, and what to do about it.
#[derive(Clone, Debug)]
pub struct Diagnostic {
    pub error: Error,
    pub source: Arc<Source>,
    pub span: Span,
    pub hint: Option<String>,
    /// Those that the statement gave before it failed.
    pub notes: Vec<String>,
}

/// A [`Diagnostic`] inside the statement in hand, which knows the source.
#[derive(Clone, Debug)]
pub struct Fault {
    pub error: Error,
    pub span: Span,
    pub hint: Option<String>,
}

pub(super) type Checked<T> = Result<T, Fault>;

impl Fault {
    pub fn new(span: Span, message: impl Into<String>) -> Fault {
        Fault { error: Error::Invalid(message.into()), span, hint: None }
    }

    pub fn limit(span: Span, message: impl Into<String>) -> Fault {
        Fault { error: Error::Limit(message.into()), span, hint: None }
    }

    pub fn hint(self, hint: impl Into<String>) -> Fault {
        Fault { hint: Some(hint.into()), ..self }
    }

    /// Offers a word in place of a mistyped one, if there is any.
    pub fn suggest(self, word: Option<&str>) -> Fault {
        match word {
            Some(word) => self.hint(format!("did you mean `{word}`?")),
            None => self,
        }
    }

    pub fn within(self, source: &Arc<Source>) -> Diagnostic {
        Diagnostic {
            error: self.error,
            source: Arc::clone(source),
            span: self.span,
            hint: self.hint,
            notes: Vec::new(),
        }
    }
}

/// Inside a builtin, `?` takes an error from the layers below. It then gets the place of the call.
impl From<Error> for Fault {
    fn from(error: Error) -> Fault {
        Fault { error, span: Span::default(), hint: None }
    }
}

/// Gives an error from the layers below its place.
pub(super) trait At<T> {
    fn at(self, span: Span) -> Checked<T>;
}

impl<T> At<T> for Result<T, Error> {
    fn at(self, span: Span) -> Checked<T> {
        self.map_err(|error| Fault { error, span, hint: None })
    }
}

impl<T> At<T> for Checked<T> {
    fn at(self, span: Span) -> Checked<T> {
        self.map_err(|fault| if fault.span == Span::default() { Fault { span, ..fault } } else { fault })
    }
}

/// The first few names, with commas between.
pub(super) fn listed(names: &[String]) -> String {
    const MOST: usize = 12;
    names[..names.len().min(MOST)].join(", ") + if names.len() > MOST { ", ..." } else { "" }
}

/// The user's text in backquotes, cut short if it is long.
pub(super) fn quoted(text: &str) -> String {
    const LONGEST: usize = 40;
    let line = text.lines().next().unwrap_or("");
    let shown: String = line.chars().take(LONGEST).collect();
    format!("`{shown}{}`", if shown.len() < text.len() { "..." } else { "" })
}
