//! The public interface. Every later release must keep all of it, so it is small.

mod errors;
mod modules;
mod session;

pub use errors::{Cancellation, Error, ErrorKind};
pub use modules::{CommonSummand, Hom, Map, Module, Ring, Summand};
pub use session::{Outcome, Session};
