//! The answer of `projective`.

use super::proof::{Names, Step, giving, step};
use super::{Answer, Operand};
use crate::algebra::Module;
use crate::error::Result;
use crate::render::loewy;
use crate::render::markup::{Block, text};
use crate::render::phrases::{no, yes};
use crate::solve::{Catalogue, ProjectivityTest};
use crate::value::Value;

pub struct Projective {
    pub module: Operand<Module>,
    pub test: ProjectivityTest,
    pub catalogue: Catalogue,
}

impl Answer for Projective {
    fn value(&self) -> Option<Value> {
        Some(self.test.is_projective.into())
    }

    fn blocks(&self) -> Result<Vec<Block>> {
        let top = loewy::layer(&self.catalogue, &self.test.top);
        let line = match self.test.is_projective {
            true if self.test.top.is_empty() => text!("{} the module is 0.", yes("Projective:")),
            true => text!("{} it is the projective cover of its top, {}.", yes("Projective:"), top),
            false => text!(
                "{} it has order {}, but the projective cover of its top, {}, has order {}.",
                no("Not projective:"),
                &self.module.value.order(),
                top,
                &self.test.cover_order
            ),
        };
        Ok(vec![line.into()])
    }

    fn proof(&self, _: &Names) -> Result<Vec<Step>> {
        let claim = text!(
            "The projective cover maps onto the module, and no smaller projective does. \
             So the module is projective just when it is as large as the cover."
        );
        let module = &self.module.source;
        let checks = [format!("factors top({module})"), giving(format!("order {module}"), self.module.value.order())];
        Ok(vec![step(claim, checks)])
    }
}
