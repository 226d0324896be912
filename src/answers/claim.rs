//! Short answers: a value, with a sentence or two that say why.

use super::Answer;
use super::proof::{Names, Step};
use crate::error::Result;
use crate::render::json::{List, Object};
use crate::render::markup::{Block, Text, text};
use crate::render::phrases::{self, no, yes};
use crate::render::terminal::spelled;
use crate::value::Value;

/// A property that holds or not.
pub struct Claim {
    pub holds: bool,
    /// Such as "Local" and "Not local".
    pub verdicts: [&'static str; 2],
    pub reason: Reason,
}

/// It is empty where only the value is wanted.
#[derive(Default)]
pub struct Reason {
    /// The rest of the sentence that the verdict begins.
    pub words: Text,
    pub steps: Vec<Step>,
}

impl From<Text> for Reason {
    fn from(words: Text) -> Self {
        Reason { words, steps: Vec::new() }
    }
}

impl Answer for Claim {
    fn value(&self) -> Option<Value> {
        Some(self.holds.into())
    }

    fn blocks(&self) -> Result<Vec<Block>> {
        let [positive, negative] = self.verdicts.map(|verdict| format!("{verdict}:"));
        let verdict = if self.holds { yes(&positive) } else { no(&negative) };
        Ok(vec![text!("{} {}.", verdict, &self.reason.words).into()])
    }

    fn json(&self, object: Object) -> Result<Object> {
        Ok(object.field("reason", spelled(&self.reason.words)))
    }

    fn proof(&self, _: &Names) -> Result<Vec<Step>> {
        Ok(self.reason.steps.clone())
    }
}

/// A number or a list that speaks for itself.
pub struct Quantity {
    pub value: Value,
    pub steps: Vec<Step>,
}

impl Answer for Quantity {
    fn value(&self) -> Option<Value> {
        Some(self.value.clone())
    }

    fn blocks(&self) -> Result<Vec<Block>> {
        Ok(vec![phrases::value_in_full(&self.value).into()])
    }

    fn proof(&self, _: &Names) -> Result<Vec<Step>> {
        Ok(self.steps.clone())
    }

    fn adds_to_proof(&self) -> bool {
        false
    }
}

/// A number of elements, and the first of them as text.
pub struct Listing {
    /// A count.
    pub value: Value,
    pub noun: &'static str,
    pub first: Vec<String>,
    /// What else is said.
    pub remarks: Vec<Block>,
    pub steps: Vec<Step>,
}

impl Answer for Listing {
    fn value(&self) -> Option<Value> {
        Some(self.value.clone())
    }

    fn blocks(&self) -> Result<Vec<Block>> {
        let number = self.value.as_number();
        let equals = |count: usize| number.compare(&count.into()).is_some_and(|ordering| ordering.is_eq());
        let count = match number {
            Value::Infinite => text!("Infinitely many {}s", self.noun),
            _ => text!("{} {}{}", phrases::value_in_full(number), self.noun, if equals(1) { "" } else { "s" }),
        };
        let items = Text::join(self.first.iter().map(|item| phrases::expression(item)), &", ".into());
        let line = match self.first.len() {
            0 => phrases::strong(text!("{}.", count)),
            shown if equals(shown) => text!("{} {}", phrases::strong(text!("{}:", count)), items),
            _ => text!("{} among them {}", phrases::strong(text!("{},", count)), items),
        };
        Ok(vec![line.into(), Block::Indented(self.remarks.clone())])
    }

    fn json(&self, object: Object) -> Result<Object> {
        Ok(object.field("examples", List(self.first.iter().map(String::as_str))))
    }

    fn proof(&self, _: &Names) -> Result<Vec<Step>> {
        Ok(self.steps.clone())
    }
}
