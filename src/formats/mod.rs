//! Other systems' files, and mip's own stored modules.
//!
//! MeatAxe and GAP matrices act on rows, as mip's do inside, so they are not transposed. Stored modules are.

mod binding;
mod cursor;
mod entries;
mod files;
mod foreign;
mod gap;
mod json;
mod meataxe;
mod numbers;
mod read;
mod recognise;
mod scalars;
mod table;
#[cfg(test)]
mod tests;
mod text;
mod write;

use crate::linalg::{AbelianGroup, Matrix};

pub use files::{MAX_FILE_BYTES, read_all, read_text, write_file};
pub use read::read_files;
pub use scalars::Scalars;
pub use text::{decode, decode_bytewise};
pub use write::{Format, GeneratorFile, MatrixReader, write_generators, write_module};

/// What files say of a module. Whether it is one, over a given ring, is for the caller to check.
#[derive(Debug, PartialEq, Eq)]
pub enum FileModule {
    /// Free over the scalars, with z^j·e_i as additive generator i·k + j, and a matrix for each generator but z.
    Free {
        dimension: usize,
        matrices: Vec<Matrix>,
    },
    Stored(StoredModule),
}

/// An additive group, with the action of every generator of a ring.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct StoredModule {
    pub group: AbelianGroup,
    pub actions: Vec<NamedAction>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NamedAction {
    pub name: String,
    pub matrix: Matrix,
}
