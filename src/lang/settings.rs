//! What the flags of the program set.

use crate::algebra::limits::DEFAULT_STEPS;
use crate::solve::Method;

#[derive(Clone, Debug)]
pub struct Settings {
    /// The method of the commands that have it and do not say `using`.
    pub method: Method,
    /// What `scramble(M)` and `random` draw from.
    pub seed: u64,
    /// Whose own numbers `random` draws.
    pub student: Option<String>,
    /// The work allowed for what need not end: a presentation, a resolution, or a search for modules.
    pub steps: u64,
    /// Whether rings and groups come from a stored file. They were built once, so a group's presentation gets any
    /// steps, and a ring any number of quotients and products in a row.
    pub is_stored: bool,
    pub trace: bool,
    /// Whether only values will be shown, so that what merely illustrates them can be left out.
    pub brief: bool,
}

impl Default for Settings {
    fn default() -> Settings {
        Settings {
            method: Method::Auto,
            seed: 0,
            student: None,
            steps: DEFAULT_STEPS,
            is_stored: false,
            trace: false,
            brief: false,
        }
    }
}

impl Settings {
    /// How long a coset enumeration may take.
    pub fn coset_steps(&self) -> u64 {
        if self.is_stored { u64::MAX } else { self.steps }
    }
}
