//! Whether a module is projective, injective or flat.

use super::{Setting, semisimple};
use crate::algebra::Module;
use crate::answers::proof::{Names, Step, giving, step};
use crate::answers::{Answer, Operand};
use crate::error::Result;
use crate::render::markup::{Block, text};
use crate::render::measure::Measure;
use crate::render::phrases::{no, yes};
use crate::solve::Side;
use crate::value::Value;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Property {
    Projective,
    Injective,
    Flat,
}

/// Whether a module is as large as its hull, or as its cover.
pub struct Test {
    pub property: Property,
    pub module: Operand<Module>,
    /// The ring, and the socle or the top. None over Z and over the polynomials.
    pub found: Option<(Setting, Vec<usize>)>,
}

impl Property {
    pub fn side(self) -> Side {
        if self == Self::Injective { Side::Injective } else { Side::Projective }
    }
}

impl Test {
    fn holds(&self) -> bool {
        let module = &self.module.value;
        let Some((setting, counts)) = &self.found else { return module.representation().is_zero() };
        setting.homology.order_of_sum(self.property.side(), counts) == module.order()
    }
}

impl Answer for Test {
    fn value(&self) -> Option<Value> {
        Some(self.holds().into())
    }

    fn blocks(&self) -> Result<Vec<Block>> {
        let side = self.property.side();
        let [verdict, refusal, envelope, otherwise] = match self.property {
            Property::Injective => {
                ["Injective:", "Not injective:", "the injective hull of its socle", "is not divisible"]
            }
            Property::Projective => {
                ["Projective:", "Not projective:", "the projective cover of its top", "has torsion"]
            }
            Property::Flat => ["Flat:", "Not flat:", "the projective cover of its top", "has torsion"],
        };
        let measure = Measure::of(self.module.value.ring());
        let line = match &self.found {
            _ if self.module.value.representation().is_zero() => text!("{} the module is 0.", yes(verdict)),
            None => text!("{} a finite module other than 0 {}.", no(refusal), otherwise),
            Some((setting, counts)) if self.holds() => {
                text!("{} it is {}, {}.", yes(verdict), setting.sum_text(side, counts), envelope)
            }
            Some((setting, counts)) => text!(
                "{} it has {}, but {}, {}, has {}.",
                no(refusal),
                measure.plain_phrase(&self.module.value.order()),
                envelope,
                semisimple(counts),
                measure.plain_phrase(&setting.homology.order_of_sum(side, counts))
            ),
        };
        Ok(vec![line.into()])
    }

    fn proof(&self, _: &Names) -> Result<Vec<Step>> {
        let module = &self.module.source;
        let (claim, word) = match self.property {
            _ if self.found.is_none() => {
                let claim = "Over a principal ideal domain, injective means divisible, and a projective or flat module has no torsion.";
                return Ok(vec![step(claim.into(), [])]);
            }
            Property::Injective => {
                ("The module lies in its hull, and is injective just when it is all of that.", "hull")
            }
            Property::Projective => (
                "The cover maps onto the module, and no smaller projective does. So the module is projective just when it is as large as the cover.",
                "cover",
            ),
            Property::Flat => ("A finite flat module is projective, and so is as large as its cover.", "cover"),
        };
        let checks = [giving(format!("order {module}"), self.module.value.order()), format!("order {word}({module})")];
        Ok(vec![step(claim.into(), checks)])
    }
}
