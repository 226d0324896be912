//! `ask`: putting a question, marking the reply and keeping the score.

use super::Halt;
use super::editor::Prompt;
use super::input::Typed;
use super::piped::PipedReplies;
use super::presenter::{Presenter, TYPED};
use crate::lang::{Mark, Outcome, Question, Reply, Source, Statement, is_comment, judge, without_number};
use crate::render::markup::{Block, text};
use crate::report::quiz::{self, Score, Tries};
use crate::report::{self, json};
use std::path::Path;
use std::sync::Arc;

/// The score of one script, or of the questions typed at the prompt.
struct Tally {
    source: Arc<Source>,
    score: Score,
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
    /// Where the replies come from, unless that is the keyboard or the same lines as the statements.
    pub piped: Option<PipedReplies>,
}

impl Quiz {
    fn place_of(&self, source: &Arc<Source>) -> Option<usize> {
        self.tallies.iter().position(|it| Arc::ptr_eq(&it.source, source) || it.is_typed() && source.name == TYPED)
    }

    fn next_number(&self, source: &Arc<Source>) -> usize {
        self.place_of(source).map_or(0, |place| self.tallies[place].score.asked) + 1
    }

    fn record(&mut self, statement: &Statement, mark: Mark) {
        let place = self.place_of(&statement.source).unwrap_or_else(|| {
            self.tallies.push(Tally { source: Arc::clone(&statement.source), score: Score::default(), last_line: 0 });
            self.tallies.len() - 1
        });
        let tally = &mut self.tallies[place];
        tally.score.record(mark);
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
        let number = self.quiz.next_number(&outcome.statement.source);
        if !self.json || self.input.is_keyboard() {
            let gap = self.quiz.follows_text.then_some(Block::Blank);
            self.tell(&gap.into_iter().chain([quiz::question(Some(number), question)]).collect::<Vec<_>>())?;
        }
        let reply = self.reply_to(number, question)?;
        self.quiz.record(&outcome.statement, reply.mark);
        if self.json {
            return self.emit(json::marked(outcome.statement.line, question, &reply));
        }
        let typed =
            (!self.input.is_keyboard()).then(|| text!("{}{}", Prompt::Reply.text(), reply.typed.as_str()).into());
        let marking = [quiz::verdict(question, &reply).into(), Block::Indented(explanation), Block::Blank];
        self.tell(&typed.into_iter().chain(marking).collect::<Vec<_>>())
    }

    fn reply_to(&mut self, number: usize, question: &Question) -> Result<Reply, Halt> {
        if let Some(piped) = &mut self.quiz.piped {
            return piped.next(question).map_err(|error| self.fail_without_place(&error, None));
        }
        let is_keyboard = self.input.is_keyboard();
        let mut tries = Tries::default();
        loop {
            let reply = match self.read(Prompt::Reply)? {
                Typed::Line(line) if is_comment(&line) => continue,
                Typed::Line(line) => judge(question, without_number(&line, number)),
                Typed::End if !is_keyboard => judge(question, ""),
                Typed::End | Typed::Cancelled => return Err(Halt::Left),
            };
            match tries.advice(question, &reply).filter(|_| is_keyboard) {
                None => return Ok(reply),
                Some(_) if reply.is_quit() => return Err(Halt::Left),
                Some(advice) => self.tell(&[advice.into()])?,
            }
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
        while let Some(Tally { score, last_line, .. }) = self.quiz.tallies.pop_if(|tally| has_ended(tally)) {
            self.quiz.follows_text = false;
            if self.json {
                self.emit(json::score(last_line, score))?;
            } else {
                self.tell(&score.blocks())?;
            }
        }
        Ok(())
    }
}
