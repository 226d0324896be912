//! From text as people type it to statements in the plain spelling that the grammar reads.

mod plain;
mod scanner;
mod script;
mod spelling;

pub(super) use plain::Plain;
pub use script::{Script, Statement, is_incomplete};
pub use spelling::is_name_character;
