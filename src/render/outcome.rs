//! What a statement has to say: its trace, its answer, the proof, and the time it took.

use super::markup::{Block, Text, text};
use super::phrases::{aside, yes};
use super::{answers, objects, proofs, quiz, trace};
use crate::error::Result;
use crate::lang::{Answer, Outcome, Picture, Proof, Report};
use std::collections::HashSet;
use std::time::Duration;

/// Who the output is for.
#[derive(Default)]
pub struct Reader {
    /// Wants values only.
    pub brief: bool,
    /// Has defined these names, which statements offered for pasting must leave alone.
    pub names: HashSet<String>,
}

/// At the prompt every statement is acknowledged; in a script, only commands print.
pub fn outcome(outcome: &Outcome, reader: &Reader, at_prompt: bool) -> Result<Vec<Block>> {
    let mut blocks = match &outcome.report {
        Report::Answer(answer) => answered(answer, outcome, reader)?,
        Report::Assertion(assertion) => {
            let is_explained = outcome.proof.is_some() || !outcome.trace.is_empty() || outcome.latex;
            let mut blocks = if is_explained { answered(&assertion.answer, outcome, reader)? } else { Vec::new() };
            blocks.extend((at_prompt && assertion.held).then(|| yes("It holds.").into()));
            blocks
        }
        Report::Question(question) => {
            let solution =
                [quiz::solution(question).into()].into_iter().chain(explanation(&question.answer, outcome, reader)?);
            vec![quiz::question(None, question), Block::Indented(solution.collect())]
        }
        Report::Print(words) => vec![Text::from(words.as_str()).into()],
        Report::List(definitions) => vec![objects::list(definitions)],
        Report::Drawing(drawing) if matches!(drawing.picture, Picture::Summands(_)) => {
            let path = Text::code(drawing.path.display());
            vec![text!("The lattice is too large to draw, so {} has the summands' Loewy diagrams.", path).into()]
        }
        report if outcome.latex || (at_prompt && !reader.brief) => {
            acknowledgement(report).map(Block::from).into_iter().collect()
        }
        _ => Vec::new(),
    };
    blocks.extend(outcome.elapsed.map(|elapsed| aside(text!("Time: {}", duration(elapsed))).into()));
    Ok(blocks)
}

fn acknowledgement(report: &Report) -> Option<Text> {
    Some(match report {
        Report::Defined(definition) => objects::described(&definition.name, &definition.object),
        Report::Drawing(drawing) => text!("Drew the lattice in {}.", Text::code(drawing.path.display())),
        Report::Tracing(is_on) => text!("Tracing is {}.", if *is_on { "on" } else { "off" }),
        Report::Wrote(path) => text!("Wrote {}.", Text::code(path.display())),
        Report::Saved(path) => text!("Saved your definitions in {}.", Text::code(path.display())),
        Report::Loaded(path) => text!("Loaded {}; `list` shows what is defined.", Text::code(path.display())),
        _ => return None,
    })
}

fn answered(answer: &Answer, outcome: &Outcome, reader: &Reader) -> Result<Vec<Block>> {
    let mut blocks = trace::trace(answer, &outcome.trace)?;
    blocks.extend(match (answer.value(), &outcome.proof) {
        (Some(value), _) if reader.brief => vec![Text::from(value.to_string()).into()],
        // The proof gives the simplest reason, and the method's own would only compete with it.
        (_, Some(Proof::NotIsomorphic(_))) => vec![answers::not_isomorphic().into()],
        _ => answers::answer(answer)?,
    });
    if let Some(proof) = &outcome.proof {
        blocks.extend(proofs::with_checks(&proofs::steps(answer, proof, reader)?));
    }
    Ok(blocks)
}

/// Why the answer to a question is what it is. Nothing can be pasted while a sheet runs, so no checks are offered.
pub fn explanation(answer: &Answer, outcome: &Outcome, reader: &Reader) -> Result<Vec<Block>> {
    let mut blocks = trace::trace(answer, &outcome.trace)?;
    let Some(proof) = outcome.proof.as_ref().filter(|_| !reader.brief) else { return Ok(blocks) };
    if !matches!(proof, Proof::NotIsomorphic(_)) && !matches!(answer, Answer::Order { .. } | Answer::Hom { .. }) {
        blocks.extend(answers::answer(answer)?);
    }
    blocks.extend(proofs::steps(answer, proof, reader)?.into_iter().map(|step| step.claim.into()));
    Ok(blocks)
}

fn duration(elapsed: Duration) -> String {
    match elapsed.as_secs_f64() {
        seconds @ 1.0.. => format!("{seconds:.2} s"),
        seconds => format!("{:.2} ms", seconds * 1e3),
    }
}
