//! Outcomes as text, JSON, LaTeX and pictures.
//!
//! Everything for people is first put into [`markup`], which [`terminal`] and [`latex`] then set.

mod answers;
pub mod complaint;
mod hasse;
pub mod json;
pub mod latex;
mod loewy;
pub mod markup;
mod objects;
mod outcome;
mod phrases;
mod proofs;
pub mod quiz;
pub mod svg;
pub mod terminal;
mod trace;

pub use outcome::{Reader, explanation, outcome};
