//! From text as people type it to statements in the plain spelling that the grammar reads.

mod marks;
mod plain;
mod scanner;
mod script;
mod spelling;
mod tokens;

pub(super) use marks::{Marked, Reading, Usage, Vocabulary};
pub(super) use plain::Plain;
pub(super) use scanner::scan;
pub use script::{Script, Statement, is_incomplete, is_malformed};
pub use spelling::is_name_character;
