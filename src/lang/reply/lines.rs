//! A file of replies: which line answers which question.
//!
//! In a plain file the lines are in order, and an empty one skips a question. From the first numbered line on, empty
//! lines mean nothing, and a line without a number follows on from the one before.

use super::{Reply, judge};
use crate::lang::outcome::Question;
use std::collections::{BTreeMap, BTreeSet};

#[derive(Default)]
pub struct Replies {
    /// The different replies that carry each number.
    numbered: BTreeMap<usize, Vec<String>>,
    /// The lines without a number, by the question that they fall on.
    in_turn: BTreeMap<usize, String>,
}

/// A line such as `3. 24`.
struct Numbered<'a> {
    number: usize,
    reply: &'a str,
    /// Lines such as `3.`, `3.24`, `(3)` and `3 24` have a number only among others that have one.
    is_certain: bool,
}

pub fn is_comment(line: &str) -> bool {
    line.trim_start().starts_with('#')
}

pub(super) fn without_comment(line: &str) -> &str {
    line.split('#').next().unwrap_or_default().trim_matches(|it: char| it.is_whitespace() || it == '\u{200b}')
}

/// For a person who types the question's own number before the reply.
pub fn without_number(line: &str, number: usize) -> &str {
    let own = numbered(without_comment(line)).filter(|it| it.is_certain && it.number == number);
    own.map_or(line, |it| it.reply)
}

fn numbered(line: &str) -> Option<Numbered<'_>> {
    let (opening, rest) = line.split_at(line.find(|character: char| character.is_ascii_digit())?);
    let opening = opening.trim().to_lowercase();
    let has_word = ["q", "q.", "question"].contains(&opening.as_str());
    let (digits, rest) = rest.split_at(rest.find(|character: char| !character.is_ascii_digit()).unwrap_or(rest.len()));
    let marks: &[&str] = match opening.as_str() {
        "(" => &[")"],
        _ if has_word || opening.is_empty() => &[".)", ").", ".", ")", ":", ""],
        _ => return None,
    };
    let mark = marks.iter().find(|mark| rest.trim_start().starts_with(**mark))?;
    let after = if mark.is_empty() { rest } else { &rest.trim_start()[mark.len()..] };
    let reply = after.trim();
    let is_spaced = after.starts_with(char::is_whitespace);
    let goes_on = reply.starts_with(['+', '*', '/', '^', '⊕', '·', '×', '.', ',']) || reply.starts_with("- ");
    if goes_on || (mark.is_empty() && !is_spaced && !has_word) || reply.starts_with("->") {
        return None;
    }
    let is_certain = has_word
        || match *mark {
            "" => false,
            "." => !reply.is_empty() && (is_spaced || !reply.starts_with(|it: char| it.is_ascii_digit())),
            _ => opening.is_empty() || (is_spaced && reply.starts_with(char::is_alphanumeric)),
        };
    Some(Numbered { number: digits.parse().ok()?, reply, is_certain })
}

/// Whether one line is certainly numbered, or else each of several has a number of its own and a reply.
fn has_numbers(lines: &[&str]) -> bool {
    let filled: Vec<Option<Numbered>> =
        lines.iter().filter(|line| !line.is_empty()).map(|line| numbered(line)).collect();
    let with_reply = filled.iter().flatten().filter(|line| !line.reply.is_empty());
    let numbers: BTreeSet<usize> = with_reply.map(|line| line.number).collect();
    filled.iter().flatten().any(|line| line.is_certain)
        || (filled.len() > 1 && numbers.len() == filled.len() && numbers.contains(&1))
}

impl Replies {
    pub fn new(text: &str) -> Replies {
        let lines: Vec<&str> = text.lines().filter(|line| !is_comment(line)).map(without_comment).collect();
        let has_numbers = has_numbers(&lines);
        let mut replies = Replies::default();
        let mut next: usize = 1;
        for line in lines {
            match numbered(line).filter(|_| has_numbers) {
                Some(Numbered { number, reply, .. }) => {
                    let given = replies.numbered.entry(number).or_default();
                    if !reply.is_empty() && given.len() < 2 && given.iter().all(|other| other != reply) {
                        given.push(reply.to_owned());
                    }
                    // After a number alone, its reply may be on the next line.
                    next = number.saturating_add(usize::from(!reply.is_empty()));
                    if reply.is_empty() {
                        replies.in_turn.remove(&number);
                    }
                }
                None if line.is_empty() && !replies.numbered.is_empty() => {}
                None => {
                    replies.in_turn.insert(next, line.to_owned());
                    next = next.saturating_add(1);
                }
            }
        }
        replies
    }

    /// Whether a line has been seen for the question with this number, from 1.
    pub fn has(&self, number: usize) -> bool {
        self.numbered.contains_key(&number) || self.in_turn.contains_key(&number)
    }

    pub fn judge(&self, number: usize, question: &Question) -> Reply {
        match self.numbered.get(&number).map(Vec::as_slice).unwrap_or_default() {
            [] => judge(question, self.in_turn.get(&number).map_or("", String::as_str)),
            [only] => judge(question, only),
            several => Reply::not_understood(&several.join(" | "), "the file has different replies with this number"),
        }
    }

    /// A warning, if there are replies for none of so many questions.
    pub fn left_over(&self, questions: usize) -> Option<String> {
        let is_stray = |number: &usize| !(1..=questions).contains(number);
        if let Some(number) = self.numbered.keys().copied().find(is_stray) {
            return Some(format!("there is a reply numbered {number}, but no such question"));
        }
        let has_more = self.in_turn.iter().any(|(number, line)| is_stray(number) && !line.is_empty());
        has_more.then(|| "there are more lines than questions, and an empty line skips a question".to_owned())
    }
}
