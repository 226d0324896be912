//! The language: from text to outcomes. It prints nothing.
//!
//! Each module here uses only those that are listed before it.

mod source;

mod diagnostic;
mod limits;
pub mod words;

mod text;

mod syntax;

mod chance;
mod memory;
mod terms;

mod outcome;
mod scope;
mod settings;

mod eval;

pub mod advice;
mod builtins;
mod stored;

mod files;

mod reply;
mod session;

#[cfg(test)]
mod tests;

pub use builtins::BUILTINS;
pub use chance::folded_name;
pub use diagnostic::Diagnostic;
pub use eval::Builtin;
pub use files::read_source;
pub use outcome::*;
pub use reply::{Mark, Replies, Reply, is_comment, judge, without_number};
pub use session::Session;
pub use settings::Settings;
pub use source::{Source, Span};
pub use text::{Script, Statement, is_incomplete, is_malformed, is_name_character};

/// Runs one level of a recursion over the user's nesting, on a fresh piece of stack if this one is running out.
fn with_stack<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(512 << 10, 8 << 20, work)
}
