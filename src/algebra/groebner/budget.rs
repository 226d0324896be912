//! Counting steps, so that a completion that never ends is refused at the same point on every machine.

use super::Presentation;
use crate::algebra::wording::counted;
use crate::error::{Error, Result};
use crate::monitor::checkpoint;

/// The steps of a quick attempt: a few milliseconds.
const QUICK_STEPS: u64 = 100_000;

/// How hard to try, given the steps that the user allows a noncommutative basis. A commutative one always closes.
#[derive(Clone, Copy, Debug)]
pub struct Effort {
    pub steps: u64,
    /// A quick attempt is the beginning of the full one, so if it succeeds its result is the same.
    pub quick: bool,
}

#[derive(Clone, Debug)]
pub struct Budget {
    pub used: u64,
    pub allowed: u64,
    pub quick: bool,
    subject: &'static str,
}

impl Budget {
    pub fn new(effort: Effort, presentation: &Presentation) -> Self {
        let full = if presentation.commutative { u64::MAX } else { effort.steps };
        let subject = if presentation.module.is_some() { "module" } else { "ring" };
        Self { used: 0, allowed: if effort.quick { full.min(QUICK_STEPS) } else { full }, quick: effort.quick, subject }
    }

    pub fn unlimited() -> Self {
        Self { used: 0, allowed: u64::MAX, quick: false, subject: "ring" }
    }

    pub fn spend(&mut self, steps: usize) -> Result<()> {
        checkpoint();
        self.used = self.used.saturating_add(steps as u64);
        if self.used <= self.allowed { Ok(()) } else { Err(self.refusal()) }
    }

    pub fn refusal(&self) -> Error {
        Error::Limit(format!(
            "this {} is not shown finite: its Gröbner basis did not close within the limit of {}; \
             allow more with --steps {}",
            self.subject,
            counted(self.allowed, "step", "steps"),
            self.allowed.max(1).saturating_mul(10)
        ))
    }
}
