//! Other systems' files, and mip's own stored modules.

mod files;
mod text;

pub use files::{read_all, read_text, write_file};
pub use text::decode;
