//! One JSON object for each command, assertion, question and error.

use super::complaint::Complaint;
use super::outcome::traced;
use super::quiz::Score;
use crate::answers::Step;
use crate::error::Result;
use crate::lang::{Answered, Mark, Outcome, Question, Reply, Report};
use crate::render::json::{Json, List, Object};
use crate::render::latex;
use crate::render::markup::Block;
use crate::render::terminal::{Terminal, spelled};
use crate::value::Kind;

fn start(line: usize, command: &str, value: impl Json) -> Object {
    Object::default().field("line", line).field("command", command).field("value", value)
}

/// Nothing, for a statement that is neither a command nor an assertion.
pub fn outcome(outcome: &Outcome, brief: bool, echoes: bool) -> Result<Option<Object>> {
    let line = outcome.statement.line;
    let object = match &outcome.report {
        Report::Answer(Answered { command, answer }) => {
            let value = answer.value();
            // Where there is no value, the other fields are all there is.
            let is_enough = brief && value.is_some();
            let object = start(line, command, value);
            if is_enough { object } else { answer.json(object)? }
        }
        Report::Assertion(assertion) => start(line, "assert", assertion.held).field("answer", &assertion.subject.value),
        _ => return Ok(None),
    };
    let steps = traced(outcome)?;
    let step =
        |step: &Step| Object::default().field("claim", spelled(&step.claim)).field("checks", List(step.checks.clone()));
    let typeset = outcome.latex.then(|| super::outcome(outcome, brief, false)).transpose()?;
    let object = object
        .optional("trace", (!steps.is_empty()).then(|| List(lines(&steps))))
        .optional("proof", outcome.proof.as_ref().map(|steps| List(steps.iter().map(step))))
        .optional("latex", typeset.map(|blocks| latex::render(&blocks)))
        .optional("seconds", outcome.elapsed.map(|elapsed| elapsed.as_secs_f64()))
        .optional("statement", echoes.then(|| outcome.statement.text()));
    Ok(Some(object))
}

fn lines(blocks: &[Block]) -> Vec<String> {
    Terminal::UNBOUNDED.render(blocks).lines().map(String::from).collect()
}

pub fn marked(line: usize, question: &Question, reply: &Reply) -> Object {
    let object = start(line, "ask", reply.mark == Mark::Right).field("question", question.text.as_str());
    let answer = &question.subject.value;
    let is_plain = matches!(answer.as_number().kind(), Kind::Truth | Kind::Integer | Kind::Text);
    object
        .field("reply", reply.typed.as_str())
        .field("answer", answer)
        .field("mark", reply.mark.word())
        .optional("reason", reply.reason.as_ref().map(spelled))
        .optional("solution", (!is_plain).then(|| question.solution()))
}

pub fn score(line: usize, score: Score) -> Object {
    start(line, "score", score.right).field("questions", score.asked).field("not_understood", score.not_understood)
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
