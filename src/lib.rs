//! Modules over finite rings: isomorphism, largest common direct summands and least generating sets.

mod algebra;
mod cli;
mod error;
mod formats;
mod lang;
mod linalg;
mod monitor;
mod render;
mod solve;

#[doc(hidden)]
pub use cli::main as run_program;
#[cfg(feature = "benchmark")]
#[doc(hidden)]
pub use linalg::prepared_products;
