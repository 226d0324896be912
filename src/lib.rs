//! Modules over finite rings: isomorphism, largest common direct summands and least generating sets.
//!
//! Rings are written in the language of the `mip` program. So are modules, unless they come from
//! [matrices](Ring::module_from_matrices), and a [`Session`] runs whole scripts. Every answer is exact, and the same on every
//! run. The algorithms are those of Iuliana Ciocănea-Teodorescu, "The Module Isomorphism Problem for Finite Rings and
//! Related Results".
//!
//! ```
//! use mip::{Method, Ring};
//!
//! let ring = Ring::parse("Z/4[x]/(x^2)")?;
//! let (ideal, quotient) = (ring.module("ideal(x)")?, ring.module("R/(x)")?);
//! let map = ideal.isomorphism(&quotient, Method::Splitter)?.expect("they are isomorphic");
//! assert_eq!(map.to_string(), "(x -> 1)");
//!
//! let sum = ring.module("R/(2) + R/(x)")?;
//! assert!(sum.isomorphism(&ring.module("R")?, Method::Auto)?.is_none());
//! assert_eq!(sum.common_summand(&ideal, Method::Auto)?.order, 4u8.into());
//! assert_eq!(sum.generators(Method::SideExit)?.len(), 2);
//! # Ok::<(), mip::Error>(())
//! ```
//!
//! Limits end a computation by unwinding, so the library needs the default `panic = "unwind"`.

mod algebra;
mod answers;
mod api;
mod cli;
mod error;
mod formats;
mod lang;
mod linalg;
mod monitor;
mod render;
mod report;
mod solve;
mod value;

pub use api::{Cancellation, CommonSummand, Error, ErrorKind, Hom, Map, Module, Outcome, Ring, Session, Summand};
pub use linalg::Natural;
pub use solve::Method;

#[doc(hidden)]
pub use cli::main as run_program;
#[cfg(feature = "benchmark")]
#[doc(hidden)]
pub use linalg::prepared_products;
