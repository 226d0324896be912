//! The words of a question and of its marking.

use crate::lang::{Mark, Question, Reply};
use crate::render::markup::{Block, Text, Tone, text};
use crate::render::{phrases, prose};
use crate::value::Kind;

/// What is wanted, and how to type one.
fn form(question: &Question) -> (&'static str, Text) {
    let kind = question.subject.value.as_number().kind();
    let example = match kind {
        Kind::Truth => return ("yes or no", text!("Type `yes` or `no`.")),
        Kind::Text => return ("in words", text!("Type some words.")),
        Kind::Module => "Z/2 + Z/4`, `R/(x)`, `ideal(2, x)` or `P(1) + S(2)",
        Kind::List => "[1, 0, 2]",
        Kind::Element => "1 + 2x` or `[1, 0]",
        Kind::Ring => "GF(2)[t]/(t^2)",
        Kind::Group => "Sym(3)",
        Kind::Map => "1 -> 2x",
        _ => "12` or `2^8",
    };
    (kind.noun(), text!(&format!("Type {}, such as `{example}`.", kind.noun())))
}

/// A question that will be pasted among others has no number.
pub fn question(number: Option<usize>, question: &Question) -> Block {
    let heading = number.map_or_else(|| text!("Question."), |number| text!("Question {}.", number));
    let wording = prose::with_formulas(&question.text, &question.values);
    text!("{} {} {}", heading.toned(Tone::Strong), wording, phrases::aside(text!("({})", form(question).0))).into()
}

pub fn solution(question: &Question) -> Text {
    let value = &question.subject.value;
    let written = match value.as_number().kind() {
        Kind::Integer => phrases::value(value),
        Kind::Truth | Kind::Text => question.solution().into(),
        _ => phrases::expression(&question.solution()),
    };
    text!("The answer is {}.", written)
}

pub fn verdict(question: &Question, reply: &Reply) -> Text {
    let (opening, tone) = match reply.mark {
        Mark::Right => return phrases::yes("Right."),
        Mark::Wrong => ("Wrong", Tone::No),
        Mark::Skipped => ("Skipped", Tone::Strong),
        Mark::NotUnderstood => ("Not understood", Tone::Strong),
    };
    text!("{} {}", because(opening, tone, reply.reason.as_ref()), solution(question))
}

fn because(opening: &str, tone: Tone, reason: Option<&Text>) -> Text {
    match reason {
        Some(reason) => text!("{} {}", text!("{}:", opening).toned(tone), reason),
        None => text!("{}.", opening).toned(tone),
    }
}

/// What a person at a keyboard has left for one question.
#[derive(Default)]
pub struct Tries {
    has_been_wrong: bool,
}

impl Tries {
    /// What to say before asking again, unless the reply stands. One that is not understood costs nothing. A wrong one
    /// gets a second try, except where that leaves only one thing to say.
    pub fn advice(&mut self, question: &Question, reply: &Reply) -> Option<Text> {
        match reply.mark {
            Mark::NotUnderstood => Some(text!(
                "{} {} Enter alone skips it; `quit` leaves the sheet.",
                because("Not understood", Tone::Strong, reply.reason.as_ref()),
                form(question).1
            )),
            Mark::Wrong if !self.has_been_wrong && question.subject.value.kind() != Kind::Truth => {
                self.has_been_wrong = true;
                Some(text!("{} Try again.", because("Not quite", Tone::No, reply.hint.as_ref())))
            }
            _ => None,
        }
    }
}

/// The marks of one sheet, counted.
#[derive(Clone, Copy, Default)]
pub struct Score {
    pub asked: usize,
    pub right: usize,
    pub not_understood: usize,
}

impl Score {
    pub fn record(&mut self, mark: Mark) {
        self.asked += 1;
        self.right += usize::from(mark == Mark::Right);
        self.not_understood += usize::from(mark == Mark::NotUnderstood);
    }

    pub fn blocks(&self) -> Vec<Block> {
        let unclear = match self.not_understood {
            0 => None,
            1 => Some(text!("1 reply was not understood.")),
            count => Some(text!("{} replies were not understood.", count)),
        };
        let score = phrases::strong(text!("Score: {} of {}.", self.right, self.asked));
        unclear.into_iter().chain([score]).map(Block::from).collect()
    }
}
