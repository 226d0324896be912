//! Rings, modules, maps and Hom.

mod action;

pub use action::*;
