//! What running a statement gives.

use super::answer::{Answer, Decomposition, Operand, Proof, Value};
use super::diagnostic::{At, Checked, Diagnostic, Fault};
use super::source::{Source, Span};
use super::syntax::{self, Body, Comparison};
use super::text::{Script, Statement};
use crate::algebra::{Group, Map, Module, Ring};
use crate::monitor::Monitor;
use crate::solve::{Catalogue, Diagram, Step};
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

pub struct Outcome {
    pub statement: Statement,
    pub report: Report,
    /// Empty unless the statement was traced.
    pub trace: Vec<Step>,
    /// For `why` and `ask`.
    pub proof: Option<Proof>,
    /// For `time`.
    pub elapsed: Option<Duration>,
    pub latex: bool,
}

pub enum Report {
    Defined(Definition),
    Answer(Answer),
    Assertion(Assertion),
    Question(Question),
    Drawing(Drawing),
    Print(String),
    List(Vec<Definition>),
    /// With the rest of the line.
    Help(Option<String>),
    Tracing(bool),
    Wrote(PathBuf),
    Saved(PathBuf),
    Loaded(PathBuf),
    Quit,
}

#[derive(Clone, Debug)]
pub struct Definition {
    pub name: String,
    pub object: Object,
}

/// What a name can stand for.
#[derive(Clone, Debug)]
pub enum Object {
    Ring(Ring),
    Group(Group),
    Module(Module),
    Map(Map),
}

pub struct Assertion {
    pub answer: Answer,
    pub held: bool,
    pub negated: bool,
    pub expected: Option<Expectation>,
}

#[derive(Debug)]
pub struct Expectation {
    pub comparison: Comparison,
    pub value: Value,
}

/// A picture to be made and written to `path`.
pub struct Drawing {
    pub module: Operand<Module>,
    pub path: PathBuf,
    pub picture: Picture,
    pub catalogue: Catalogue,
}

pub enum Picture {
    Lattice(Diagram),
    /// The lattice has too many submodules to draw.
    Summands(Decomposition),
}

pub struct Question {
    pub text: String,
    pub answer: Answer,
}

impl Question {
    /// Whether a student's reply is right. It is an error if the reply is not a value of the right kind.
    pub fn judge(&self, typed: &str) -> Result<bool, Diagnostic> {
        let source = Arc::new(Source::new("your answer", typed.trim().trim_end_matches(['.', '!'])));
        let right = self.answer.value().expect("`ask` takes only commands with a value");
        let whole = Span { start: 0, end: source.text.len() };
        let reply = Monitor::default().watch(|| reply(&source)).at(whole).flatten();
        let ordering = reply.map_err(|fault| fault.within(&source))?.and_then(|reply| right.compare(&reply));
        let wanted = match right {
            Value::Truth(_) => "answer yes or no",
            _ => "answer with a whole number, such as 12 or 2^8, or with `infinite`",
        };
        ordering.map(|it| it.is_eq()).ok_or_else(|| Fault::new(whole, wanted).within(&source))
    }
}

/// The value in a reply, if it holds one and nothing else.
fn reply(source: &Arc<Source>) -> Checked<Option<Value>> {
    let statements: Vec<Statement> = Script::new(Arc::clone(source)).take(2).collect();
    let [statement] = &statements[..] else { return Ok(None) };
    let Ok(Body::Bare(expression)) = syntax::parse(statement).map(|sentence| sentence.body) else { return Ok(None) };
    Ok(match expression.name().map(str::to_lowercase).as_deref() {
        Some("yes" | "y" | "true") => Some(Value::Truth(true)),
        Some("no" | "n" | "false") => Some(Value::Truth(false)),
        Some("infinite" | "infinity") => Some(Value::Infinite),
        Some(_) => None,
        None => Some(Value::Integer(super::eval::integer(&expression)?)),
    })
}
