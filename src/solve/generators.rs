//! A least generating set, with the module that proves it least.

use super::{Choices, Method, Trace, auto, ensure, side_exit};
use crate::algebra::Representation;
use crate::error::Result;
use crate::linalg::Matrix;

#[derive(Clone, Debug)]
pub struct Generators {
    /// n rows that generate M.
    pub elements: Matrix,
    /// Where n > 0: a module S with more than |S|^(n − 1) maps from M, which n − 1 generators could not have.
    pub witness: Option<Representation>,
}

impl Generators {
    pub(super) fn checked(self, module: &Representation) -> Result<Self> {
        ensure(module.spin(&self.elements).is_whole(), "the generators generate")?;
        Ok(self)
    }
}

pub fn least_generators(module: &Representation, method: Method, trace: &mut Trace) -> Result<Generators> {
    match method {
        _ if module.is_zero() => Ok(Generators { elements: module.group().zeros(0), witness: None }),
        Method::SideExit => side_exit::generators(module, trace).checked(module),
        Method::Auto | Method::Splitter => auto::generators(module, Choices::Fastest, trace),
    }
}

/// The generators whose witness is `witness(M)`. Files of format 1 recompute that, so its coordinates are fixed.
pub fn witnessed_generators(module: &Representation) -> Result<Generators> {
    if module.is_zero() {
        return least_generators(module, Method::Auto, &mut Trace::default());
    }
    auto::generators(module, Choices::Stored, &mut Trace::default())
}
