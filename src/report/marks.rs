//! The marks of a class, as CSV or as JSON.

use super::quiz::Score;
use crate::lang::Reply;
use crate::render::json::{List, Object};
use crate::render::terminal::spelled;

/// The characters of a reply that a cell holds.
const CELL: usize = 500;

pub struct Row {
    pub student: String,
    /// Nothing, if the student's file could not be marked.
    pub replies: Option<Vec<Reply>>,
    pub notes: Vec<String>,
}

impl Row {
    fn score(&self) -> Option<Score> {
        let mut score = Score::default();
        self.replies.as_ref()?.iter().for_each(|reply| score.record(reply.mark));
        Some(score)
    }

    pub fn json(&self) -> Object {
        let reply = |reply: &Reply| {
            let object = Object::default().field("reply", reply.typed.as_str()).field("mark", reply.mark.word());
            object.optional("reason", reply.reason.as_ref().map(spelled))
        };
        Object::default()
            .field("command", "marks")
            .field("student", self.student.as_str())
            .field("value", self.score().map(|score| score.right))
            .optional("questions", self.score().map(|score| score.asked))
            .optional("replies", self.replies.as_ref().map(|replies| List(replies.iter().map(reply))))
            .optional("problems", (!self.notes.is_empty()).then(|| List(self.notes.clone())))
    }

    fn cells(&self, questions: usize) -> Vec<String> {
        let score = self.score().map(|score| [score.right, score.asked].map(|count| count.to_string()));
        let reply = |index: usize| self.replies.as_ref()?.get(index);
        let mut cells = vec![as_text(&self.student)];
        cells.extend(score.unwrap_or_default());
        cells.extend((0..questions).map(|index| reply(index).map_or("", |it| it.mark.word()).to_owned()));
        cells.extend((0..questions).map(|index| as_text(reply(index).map_or("", |it| &it.typed))));
        cells.push(as_text(&self.notes.join(". ")));
        cells
    }
}

pub fn csv(rows: &[Row]) -> String {
    let questions = rows.iter().filter_map(|row| row.replies.as_ref()).map(Vec::len).max().unwrap_or(0);
    let mut header = ["student", "score", "questions"].map(String::from).to_vec();
    header.extend((1..=questions).map(|number| format!("mark {number}")));
    header.extend((1..=questions).map(|number| format!("reply {number}")));
    header.push("note".to_owned());
    let mut writer = csv::Writer::from_writer(Vec::new());
    for record in [header].into_iter().chain(rows.iter().map(|row| row.cells(questions))) {
        writer.write_record(record).expect("the records are equally long, and memory takes any");
    }
    String::from_utf8(writer.into_inner().expect("memory takes any text")).expect("the cells are text")
}

/// An apostrophe keeps a spreadsheet from running a cell as a formula. Some spreadsheets also start a cell at `;`.
fn as_text(typed: &str) -> String {
    let mut cell = String::new();
    let mut is_at_start = true;
    for character in typed.chars().take(CELL).map(|it| if it.is_control() { ' ' } else { it }) {
        if is_at_start && "=+-@＝＋－＠".contains(character) {
            cell.push('\'');
        }
        is_at_start = character == ';' || (is_at_start && (character.is_whitespace() || character == '"'));
        cell.push(character);
    }
    if typed.chars().nth(CELL).is_some() { cell + "..." } else { cell }
}
