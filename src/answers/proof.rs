//! `why`: a proof in a few steps, each with statements that check it.

use crate::render::markup::Text;
use std::fmt::Display;

/// A statement longer than this is not worth pasting.
pub const LONGEST_CHECK: usize = 400;

#[derive(Clone, Debug)]
pub struct Step {
    pub claim: Text,
    /// Statements to paste. They are made of [`super::Operand::source`] and of [`Names::fresh`] names.
    pub checks: Vec<String>,
}

pub fn step(claim: Text, checks: impl IntoIterator<Item = String>) -> Step {
    Step { claim, checks: checks.into_iter().collect() }
}

/// A statement, with the value that it has as a comment.
pub fn giving(statement: String, value: impl Display) -> String {
    let value = value.to_string();
    if value.len() > 40 { statement } else { format!("{statement}   # {value}") }
}

/// Says which names the user has taken, and checks must leave alone.
pub struct Names<'a>(pub &'a dyn Fn(&str) -> bool);

impl Names<'_> {
    /// The name, with as many primes as make it new.
    pub fn fresh(&self, name: &str) -> String {
        let mut fresh = name.to_owned();
        while (self.0)(&fresh) {
            fresh.push('\'');
        }
        fresh
    }
}
