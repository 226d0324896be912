//! One JSON object for each command, assertion, question and error.

mod answers;
mod object;

pub use object::Object;

use super::complaint::Complaint;
use super::markup::Block;
use super::quiz::{Mark, Reply};
use super::terminal::{Terminal, spelled};
use super::{Reader, latex, proofs, trace};
use crate::error::Result;
use crate::lang::{Answer, Outcome, Question, Report, Value};
use object::{Json, List};

impl Json for Option<Value> {
    fn write(self, output: &mut String) {
        match self {
            None => output.push_str("null"),
            Some(Value::Truth(truth)) => truth.write(output),
            Some(Value::Integer(integer)) => integer.write(output),
            Some(other) => other.to_string().write(output),
        }
    }
}

fn start(line: usize, command: &str, value: impl Json) -> Object {
    Object::default().field("line", line).field("command", command).field("value", value)
}

/// Nothing, for a statement that is neither a command nor an assertion.
pub fn outcome(outcome: &Outcome, reader: &Reader, echoes: bool) -> Result<Option<Object>> {
    let line = outcome.statement.line;
    let (answer, object) = match &outcome.report {
        Report::Answer(answer) => {
            let object = start(line, answer.command(), answer.value());
            let is_all_there_is = matches!(answer, Answer::Show(_));
            (answer, if reader.brief && !is_all_there_is { object } else { answers::details(object, answer)? })
        }
        Report::Assertion(assertion) => {
            (&assertion.answer, start(line, "assert", assertion.held).field("answer", assertion.answer.value()))
        }
        _ => return Ok(None),
    };
    let steps = trace::trace(answer, &outcome.trace)?;
    let proof = outcome.proof.as_ref().map(|proof| proofs::steps(answer, proof, reader)).transpose()?;
    let step =
        |step: proofs::Step| Object::default().field("claim", spelled(&step.claim)).field("checks", List(step.checks));
    let typeset = outcome.latex.then(|| super::outcome(outcome, reader, false)).transpose()?;
    let object = object
        .optional("trace", (!steps.is_empty()).then(|| List(lines(&steps))))
        .optional("proof", proof.map(|steps| List(steps.into_iter().map(step))))
        .optional("latex", typeset.map(|blocks| latex::render(&blocks)))
        .optional("seconds", outcome.elapsed.map(|elapsed| elapsed.as_secs_f64()))
        .optional("statement", echoes.then(|| outcome.statement.text()));
    Ok(Some(object))
}

fn lines(blocks: &[Block]) -> Vec<String> {
    let plain = Terminal { width: usize::from(u16::MAX), wraps: false, colour: false, unicode: true };
    plain.render(blocks).lines().map(String::from).collect()
}

pub fn marked(line: usize, question: &Question, reply: &Reply) -> Object {
    let object = start(line, "ask", reply.mark == Mark::Right).field("question", question.text.as_str());
    object.field("reply", reply.typed.as_str()).field("answer", question.answer.value())
}

pub fn score(line: usize, right: usize, asked: usize) -> Object {
    start(line, "score", right).field("questions", asked)
}

pub fn error(complaint: &Complaint) -> Object {
    let place = complaint.place.as_ref();
    Object::default()
        .field("line", place.map(|place| place.line()))
        .field("error", complaint.message.as_str())
        .optional("column", place.map(|place| place.column()))
        .optional("file", place.map(|place| place.source.name.as_str()))
        .optional("hint", complaint.hint.as_deref())
}
