//! `ask`: putting a question, marking the reply and keeping the score.

use super::Halt;
use super::editor::Prompt;
use super::input::Typed;
use super::presenter::{Presenter, TYPED};
use crate::lang::{Outcome, Question, Source, Statement, judge};
use crate::render::markup::{Block, Text, Tone, text};
use crate::report::quiz::{self, Mark, Reply};
use crate::report::{self, json};
use std::path::Path;
use std::sync::Arc;

/// The score of one script, or of the questions typed at the prompt.
struct Tally {
    source: Arc<Source>,
    asked: usize,
    right: usize,
    last_line: usize,
}

impl Tally {
    fn is_typed(&self) -> bool {
        self.source.name == TYPED
    }
}

/// A sheet is scored when it ends; questions typed one by one are scored together, on leaving.
#[derive(Default)]
pub struct Quiz {
    /// Those not yet shown. A loaded script's comes after that of what loaded it.
    tallies: Vec<Tally>,
    /// Whether teaching was printed since the last question, and wants a gap before the next.
    pub follows_text: bool,
}

impl Quiz {
    fn place_of(&self, source: &Arc<Source>) -> Option<usize> {
        self.tallies.iter().position(|it| Arc::ptr_eq(&it.source, source) || it.is_typed() && source.name == TYPED)
    }

    fn next_number(&self, source: &Arc<Source>) -> usize {
        self.place_of(source).map_or(0, |place| self.tallies[place].asked) + 1
    }

    fn record(&mut self, statement: &Statement, mark: Mark) {
        let place = self.place_of(&statement.source).unwrap_or_else(|| {
            self.tallies.push(Tally { source: Arc::clone(&statement.source), asked: 0, right: 0, last_line: 0 });
            self.tallies.len() - 1
        });
        let tally = &mut self.tallies[place];
        tally.asked += 1;
        tally.right += usize::from(mark == Mark::Right);
        tally.last_line = statement.line;
        self.follows_text = false;
    }
}

impl Presenter {
    pub(super) fn ask(&mut self, question: &Question, outcome: &Outcome) -> Result<(), Halt> {
        let explanation = match self.json {
            true => Vec::new(),
            false => self.compute(outcome, || report::explanation(outcome, self.brief))?,
        };
        self.watchdog.stop();
        if !self.json || self.input.is_keyboard() {
            let gap = self.quiz.follows_text.then_some(Block::Blank);
            let number = self.quiz.next_number(&outcome.statement.source);
            self.tell(&gap.into_iter().chain([quiz::question(Some(number), question)]).collect::<Vec<_>>())?;
        }
        let reply = self.reply_to(question)?;
        self.quiz.record(&outcome.statement, reply.mark);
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
            let mark = match judge(question, &typed) {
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

    /// Scores the script at `path`, which `statement` has just loaded.
    pub(super) fn score_loaded(&mut self, path: &Path, statement: &Statement) -> Result<(), Halt> {
        self.score(|tally| path.ends_with(&tally.source.name) && !Arc::ptr_eq(&tally.source, &statement.source))
    }

    /// Scores the scripts that were left before their end.
    pub(super) fn score_scripts(&mut self) -> Result<(), Halt> {
        self.score(|tally| !tally.is_typed())
    }

    pub(super) fn show_score(&mut self) -> Result<(), Halt> {
        self.quiz.follows_text = false;
        self.score(|_| true)
    }

    fn score(&mut self, has_ended: impl Fn(&Tally) -> bool) -> Result<(), Halt> {
        while let Some(Tally { asked, right, last_line, .. }) = self.quiz.tallies.pop_if(|tally| has_ended(tally)) {
            self.quiz.follows_text = false;
            if self.json {
                self.emit(json::score(last_line, right, asked))?;
            } else {
                self.tell(&[Text::from(format!("Score: {right} of {asked}.")).toned(Tone::Strong).into()])?;
            }
        }
        Ok(())
    }
}
