//! What a statement has to say: its trace, its answer, the proof, and the time it took.

use super::quiz;
use crate::answers::{self, Answer, Step, trace};
use crate::error::Result;
use crate::lang::{Definition, Outcome, Report};
use crate::render::markup::{Block, SpanKind, Text, text};
use crate::render::phrases::{aside, expression, yes};
use std::time::Duration;

/// At the prompt every statement is acknowledged; in a script, only commands print. `brief` wants values only.
pub fn outcome(outcome: &Outcome, brief: bool, at_prompt: bool) -> Result<Vec<Block>> {
    let acknowledges = at_prompt && !outcome.is_in_loop;
    let mut blocks = match &outcome.report {
        Report::Answer(answered) => answer(&*answered.answer, outcome, brief)?,
        Report::Assertion(assertion) => {
            let is_explained =
                outcome.proof.is_some() || outcome.wants_trace || !outcome.trace.is_empty() || outcome.latex;
            let answered = assertion.subject.answered.as_ref().filter(|_| is_explained);
            let mut blocks = answered.map_or(Ok(Vec::new()), |it| answer(&*it.answer, outcome, brief))?;
            blocks.extend((acknowledges && assertion.held).then(|| yes("It holds.").into()));
            blocks
        }
        Report::Question(question) => {
            let solution = [quiz::solution(question).into()].into_iter().chain(explanation(outcome, brief)?);
            vec![quiz::question(None, question), Block::Indented(solution.collect())]
        }
        Report::Print(words) => vec![Text::from(words.as_str()).into()],
        Report::List(definitions) => vec![list(definitions)],
        Report::WroteGenerators(reader, files) if !brief => {
            let each =
                files.iter().map(|it| text!("{} to {}", expression(&it.generator), Text::code(it.path.display())));
            vec![text!("Wrote {}, for {}.", Text::join(each, &", ".into()), reader.description()).into()]
        }
        Report::Drawing(_, None) => vec![text!("To keep the picture, name a file: `draw M \"m.svg\"`.").into()],
        Report::Drawing(picture, _) if let Some(remark) = &picture.remark => {
            vec![text!("{} {}", remark, acknowledgement(&outcome.report).unwrap_or_default()).into()]
        }
        report if outcome.latex || (acknowledges && !brief) => {
            acknowledgement(report).map(Block::from).into_iter().collect()
        }
        _ => Vec::new(),
    };
    blocks.extend(outcome.elapsed.map(|elapsed| aside(text!("Time: {}", duration(elapsed))).into()));
    Ok(blocks)
}

fn acknowledgement(report: &Report) -> Option<Text> {
    Some(match report {
        Report::Defined(Definition { name, value }) => {
            text!("{} is {}.", expression(name), answers::description(value))
        }
        Report::Current(ring) => text!("The current ring is {}.", expression(&ring.to_string())),
        Report::Drawing(picture, Some(path)) => text!("Drew {} in {}.", &picture.subject, Text::code(path.display())),
        Report::Tracing(is_on) => text!("Tracing is {}.", if *is_on { "on" } else { "off" }),
        Report::Wrote(path) => text!("Wrote {}.", Text::code(path.display())),
        Report::Saved(path) => text!("Saved your definitions in {}.", Text::code(path.display())),
        Report::Loaded(path) => text!("Loaded {}; `list` shows what is defined.", Text::code(path.display())),
        _ => return None,
    })
}

fn list(definitions: &[Definition]) -> Block {
    if definitions.is_empty() {
        return text!("Nothing is defined yet. Try `ring R = Z/4[x]/(x^2)`.").into();
    }
    Block::table(
        &[],
        definitions.iter().map(|it| vec![expression(&it.name), answers::description(&it.value)]).collect(),
    )
}

/// The steps of the statement's command, if it was traced.
pub(super) fn traced(outcome: &Outcome) -> Result<Vec<Block>> {
    let Some(answered) = outcome.report.answered() else { return Ok(Vec::new()) };
    let scene = if outcome.trace.is_empty() { None } else { answered.answer.scene()? };
    Ok(match scene {
        Some(scene) => trace::trace(&scene, &outcome.trace),
        None if outcome.wants_trace => {
            vec![
                aside(text!("`trace` has nothing to add: `{}` took no steps here that it can show.", answered.command))
                    .into(),
            ]
        }
        None => Vec::new(),
    })
}

fn answer(answer: &dyn Answer, outcome: &Outcome, brief: bool) -> Result<Vec<Block>> {
    let mut blocks = traced(outcome)?;
    blocks.extend(match brief.then(|| answer.value()).flatten() {
        Some(value) => vec![Text::from(value.to_string()).into()],
        None if outcome.proof.is_some() => answer.before_proof()?,
        None => answer.blocks()?,
    });
    let with_checks = |step: &Step| [step.claim.clone().into(), Block::Statements(step.checks.clone()).indented()];
    blocks.extend(outcome.proof.iter().map(|steps| match &steps[..] {
        [] => Block::from(aside(text!("`why` has nothing to add to this answer."))).indented(),
        steps => Block::Indented(steps.iter().flat_map(with_checks).collect()),
    }));
    Ok(blocks)
}

/// Why the answer to a question is what it is. Nothing can be pasted while a sheet runs, so no checks are offered.
pub fn explanation(outcome: &Outcome, brief: bool) -> Result<Vec<Block>> {
    let mut blocks = traced(outcome)?;
    let Some((answered, steps)) = outcome.report.answered().zip(outcome.proof.as_ref()).filter(|_| !brief) else {
        return Ok(blocks);
    };
    let has_words = answered.answer.adds_to_proof();
    if has_words {
        blocks.extend(answered.answer.blocks()?);
    }
    // A claim that names no module or element is a general theorem, and says nothing of this question.
    let is_particular = |claim: &&Text| claim.spans().iter().any(|span| span.kind == SpanKind::Expression);
    let claims = steps.iter().map(|step| &step.claim).filter(|claim| !has_words || is_particular(claim));
    blocks.extend(claims.map(|claim| claim.clone().into()));
    Ok(blocks)
}

fn duration(elapsed: Duration) -> String {
    match elapsed.as_secs_f64() {
        seconds @ 1.0.. => format!("{seconds:.2} s"),
        seconds => format!("{:.2} ms", seconds * 1e3),
    }
}
