//! The words of a question and of its marking.

use crate::lang::Question;
use crate::render::markup::{Block, Text, Tone, text};
use crate::render::phrases;
use crate::value::Value;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mark {
    Right,
    Wrong,
    Skipped,
    NotUnderstood,
}

pub struct Reply {
    pub typed: String,
    pub mark: Mark,
}

fn wants_truth(question: &Question) -> bool {
    matches!(question.subject.value, Value::Truth(_))
}

/// On paper a question has no number, as it will be pasted among others.
pub fn question(number: Option<usize>, question: &Question) -> Block {
    let heading = number.map_or_else(|| text!("Question."), |number| text!("Question {}.", number));
    let form = Text::from(if wants_truth(question) { "(yes or no)" } else { "(a number)" }).toned(Tone::Aside);
    text!("{} {} {}", heading.toned(Tone::Strong), question.text.as_str(), form).into()
}

pub fn expected(question: &Question) -> Text {
    if wants_truth(question) { text!("Type `yes` or `no`.") } else { text!("Type a number, such as `12` or `2^8`.") }
}

pub fn solution(question: &Question) -> Text {
    let value = match &question.subject.value {
        Value::Truth(truth) => if *truth { "yes" } else { "no" }.into(),
        value => phrases::value(value),
    };
    text!("The answer is {}.", value)
}

pub fn verdict(question: &Question, reply: &Reply) -> Text {
    let (opening, tone) = match reply.mark {
        Mark::Right => return Text::from("Right.").toned(Tone::Yes),
        Mark::Wrong => ("Wrong.", Tone::No),
        Mark::Skipped => ("Skipped.", Tone::Strong),
        Mark::NotUnderstood => ("Not understood.", Tone::No),
    };
    text!("{} {}", Text::from(opening).toned(tone), solution(question))
}
