//! What running a statement gives.

use super::terms::Terms;
use super::text::Statement;
use crate::algebra::Ring;
use crate::answers::{self, Answer, Picture};
use crate::formats::{GeneratorFile, MatrixReader};
use crate::solve;
use crate::value::Value;
use std::ops::Range;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

pub struct Outcome {
    pub statement: Statement,
    pub report: Report,
    /// Empty unless the statement was traced.
    pub trace: Vec<solve::Step>,
    /// Whether the statement itself said `trace`.
    pub wants_trace: bool,
    /// For `why` and `ask`.
    pub proof: Option<Vec<answers::Step>>,
    /// Where the line is legal, but probably not what was meant.
    pub notes: Vec<String>,
    /// For `time`.
    pub elapsed: Option<Duration>,
    pub latex: bool,
    pub is_in_loop: bool,
}

pub enum Report {
    Defined(Definition),
    /// `over R`.
    Current(Ring),
    Answer(Answered),
    Assertion(Assertion),
    Question(Question),
    /// The picture has been written to the file, if one was named.
    Drawing(Picture, Option<PathBuf>),
    Print(String),
    List(Vec<Definition>),
    /// With the rest of the line.
    Help(Option<String>),
    Tracing(bool),
    Wrote(PathBuf),
    WroteGenerators(MatrixReader, Vec<GeneratorFile>),
    Saved(PathBuf),
    Loaded(PathBuf),
    /// A loop has ended, or a record of a stored file has been read.
    Done,
    Quit,
}

#[derive(Clone, Debug)]
pub struct Definition {
    pub name: String,
    pub value: Value,
}

/// An answer, and the builtin that gave it.
#[derive(Clone)]
pub struct Answered {
    pub command: &'static str,
    pub answer: Arc<dyn Answer>,
}

/// What an assertion or a question is about: in `assert gens M == 2`, that is `gens M`.
#[derive(Clone)]
pub struct Subject {
    /// The command's name, or else the expression as it was typed.
    pub name: String,
    pub value: Value,
    pub answered: Option<Answered>,
}

pub struct Assertion {
    pub subject: Subject,
    pub held: bool,
    /// What the subject should be, such as `true` or `not <= 4`. Empty if the assertion held.
    pub wanted: String,
}

#[derive(Clone)]
pub struct Question {
    pub text: String,
    /// Where the values of an f-text stand in `text`.
    pub values: Vec<Range<usize>>,
    pub subject: Subject,
    pub(super) terms: Terms,
}

impl Report {
    /// The answer that a trace and a proof are about.
    pub fn answered(&self) -> Option<&Answered> {
        match self {
            Report::Answer(answered) => Some(answered),
            Report::Assertion(Assertion { subject, .. }) | Report::Question(Question { subject, .. }) => {
                subject.answered.as_ref()
            }
            _ => None,
        }
    }
}
