//! The language: text to a syntax tree, and the evaluator, which returns values and prints nothing.

mod answer;
mod diagnostic;
mod eval;
mod limits;
mod outcome;
mod recipe;
mod scope;
mod session;
mod source;
mod syntax;
#[cfg(test)]
mod tests;
mod text;
pub mod vocabulary;

pub use answer::*;
pub use diagnostic::Diagnostic;
pub use outcome::*;
pub use session::{Session, Settings};
pub use source::{Source, Span};

pub use text::{Script, Statement, is_incomplete};

/// Runs one level of a recursion over the user's nesting, on a fresh piece of stack if this one is running out.
fn with_stack<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(512 << 10, 8 << 20, work)
}
