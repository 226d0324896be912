//! `ask`: putting a question, marking the reply and keeping the score.

use super::Halt;
use super::editor::Prompt;
use super::input::Typed;
use super::presenter::{Presenter, TYPED};
use crate::lang::{Outcome, Question};
use crate::render::markup::{Block, Text, Tone, text};
use crate::render::quiz::{self, Mark, Reply};
use crate::render::{self, json};

#[derive(Default)]
pub struct Quiz {
    asked: usize,
    right: usize,
    last_line: usize,
    from_a_script: bool,
    /// Whether teaching was printed since the last question, and wants a gap before the next.
    pub follows_text: bool,
}

impl Quiz {
    /// A sheet is scored when it ends; questions typed one by one are scored together, on leaving.
    pub fn came_from_a_script(&self) -> bool {
        self.from_a_script
    }
}

impl Presenter {
    pub(super) fn ask(&mut self, question: &Question, outcome: &Outcome) -> Result<(), Halt> {
        let explanation = match self.json {
            true => Vec::new(),
            false => self.compute(outcome, || render::explanation(&question.answer, outcome, &self.reader))?,
        };
        self.watchdog.stop();
        if !self.json || self.input.is_keyboard() {
            let gap = self.quiz.follows_text.then_some(Block::Blank);
            self.tell(
                &gap.into_iter().chain([quiz::question(Some(self.quiz.asked + 1), question)]).collect::<Vec<_>>(),
            )?;
        }
        let reply = self.reply_to(question)?;
        self.quiz = Quiz {
            asked: self.quiz.asked + 1,
            right: self.quiz.right + usize::from(reply.mark == Mark::Right),
            last_line: outcome.statement.line,
            from_a_script: outcome.statement.source.name != TYPED,
            follows_text: false,
        };
        if self.json {
            return self.emit(json::marked(outcome.statement.line, question, &reply));
        }
        let typed =
            (!self.input.is_keyboard()).then(|| text!("{}{}", Prompt::Reply.text(), reply.typed.as_str()).into());
        let marking = [quiz::verdict(question, &reply).into(), Block::Indented(explanation), Block::Blank];
        self.tell(&typed.into_iter().chain(marking).collect::<Vec<_>>())
    }

    /// At a keyboard, a reply that is not understood costs nothing and is asked for again.
    fn reply_to(&mut self, question: &Question) -> Result<Reply, Halt> {
        loop {
            let typed = match self.read(Prompt::Reply)? {
                Typed::Line(line) => line.split('#').next().unwrap_or_default().trim().to_owned(),
                Typed::End if !self.input.is_keyboard() => String::new(),
                Typed::End | Typed::Cancelled => return Err(Halt::Left),
            };
            let mark = match question.judge(&typed) {
                _ if typed.is_empty() => Mark::Skipped,
                Ok(true) => Mark::Right,
                Ok(false) => Mark::Wrong,
                Err(_) if !self.input.is_keyboard() => Mark::NotUnderstood,
                Err(_) if typed.eq_ignore_ascii_case("quit") => return Err(Halt::Left),
                Err(_) => {
                    let advice = text!("{} Enter alone skips it; `quit` leaves the sheet.", quiz::expected(question));
                    self.tell(&[advice.into()])?;
                    continue;
                }
            };
            return Ok(Reply { typed, mark });
        }
    }

    pub(super) fn show_score(&mut self) -> Result<(), Halt> {
        match std::mem::take(&mut self.quiz) {
            Quiz { asked: 0, .. } => Ok(()),
            Quiz { asked, right, last_line, .. } if self.json => self.emit(json::score(last_line, right, asked)),
            Quiz { asked, right, .. } => {
                self.tell(&[Text::from(format!("Score: {right} of {asked}.")).toned(Tone::Strong).into()])
            }
        }
    }
}
