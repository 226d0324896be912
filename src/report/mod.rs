//! Outcomes and errors, as markup for people and as JSON for programs. A front end adds only input and output.

pub mod complaint;
pub mod handout;
pub mod json;
pub mod marks;
mod outcome;
pub mod quiz;

pub use outcome::{explanation, outcome};
