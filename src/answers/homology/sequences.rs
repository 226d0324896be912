//! Short exact sequences: the middle terms of extensions, and almost split sequences.

use super::{ROWS, Setting, count_of, listing, name_of_item, name_of_sum, rows_of, shown};
use crate::algebra::{Module, Representation, ScalarForm};
use crate::answers::proof::{Names, Step, giving, step};
use crate::answers::{Answer, Operand, direct_sum};
use crate::error::Result;
use crate::render::json::{self, List, Object};
use crate::render::markup::{Block, Text, text};
use crate::render::phrases::{self, aside, counted, strong};
use crate::solve::{Name, Namer};
use crate::value::Value;

/// The maps of a sequence are shown in words if its middle term has at most so many additive generators.
const SHOWN_RANK: usize = 8;

pub struct Extensions {
    pub end: Operand<Module>,
    pub start: Operand<Module>,
    /// The direct sum is the first.
    pub middles: Vec<Representation>,
    pub namer: Namer,
}

impl Extensions {
    fn name(&self, index: usize) -> Result<Name> {
        let listed = || Name::new(format!("extensions({}, {})[{}]", self.end.text, self.start.text, index + 1));
        Ok(name_of_sum(&self.namer, &self.middles[index])?.unwrap_or_else(listed))
    }
}

impl Answer for Extensions {
    fn value(&self) -> Option<Value> {
        Some(count_of(&self.namer, &self.middles))
    }

    fn blocks(&self) -> Result<Vec<Block>> {
        let sequence = text!("$0 → {} → E → {} → 0$", self.start.name(), self.end.name());
        let heading =
            text!("{} of {}, up to isomorphism:", strong(counted(self.middles.len(), "middle term")), sequence);
        let mut rows = Vec::new();
        for index in 0..rows_of(self.middles.len()) {
            rows.push(vec![
                (index + 1).into(),
                shown(&self.name(index)?),
                aside(if index == 0 { "split" } else { "" }.into()),
            ]);
        }
        let list = format!("extensions({}, {})", self.end.text, self.start.text);
        Ok(vec![heading.into(), listing(&[], rows, self.middles.len() <= ROWS, &list)])
    }

    fn json(&self, object: Object) -> Result<Object> {
        let module =
            |index| Ok(Object::default().field("name", self.name(index)?.to_string()).field("split", index == 0));
        Ok(object.field("modules", List((0..self.middles.len()).map(module).collect::<Result<Vec<Object>>>()?)))
    }

    fn proof(&self, _: &Names) -> Result<Vec<Step>> {
        let operands = format!("{}, {}", self.end.source, self.start.source);
        let classes = text!(
            "Each extension has a class in Ext. Classes that differ by an automorphism of the submodule have the same \
             middle term, and one was built and checked for each orbit."
        );
        let mut steps = vec![step(classes, [format!("order Ext({operands})")])];
        if self.middles.len() > 1 {
            let check = giving(format!("iso extensions({operands})[1], extensions({operands})[2]"), false);
            steps.push(step(text!("No two of those that are listed are isomorphic."), [check]));
        }
        Ok(steps)
    }
}

pub struct AlmostSplit {
    pub end: Operand<Module>,
    pub start: Representation,
    /// Those of the middle term. Isomorphic ones are equal and adjacent.
    pub summands: Vec<Representation>,
    pub setting: Setting,
}

impl AlmostSplit {
    fn start_name(&self) -> Result<Name> {
        let name = name_of_sum(&self.setting.namer, &self.start)?;
        Ok(name.unwrap_or_else(|| Name::new(format!("tau({})", self.end.text))))
    }

    /// The two maps, with the terms in the coordinates that their matrices use.
    fn maps(&self) -> Result<Vec<Block>> {
        let ring = self.end.value.ring();
        let sequence = self.setting.homology.almost_split(self.end.value.representation())?;
        let written = |module: &Representation| {
            let form = ring.vertex_generators().and_then(|_| ScalarForm::new(ring, module));
            let form = form.filter(|form| form.basis == module.group().identity());
            Text::expression(form.map_or_else(|| ring.module_definition(module), |form| form.representation_text(ring)))
        };
        Ok(vec![
            aside(text!("The maps, on additive generators:")).into(),
            phrases::matrix(text!("$f =$"), &sequence.injection),
            phrases::matrix(text!("$g =$"), &sequence.surjection),
            text!("$f$ starts in {}", written(&sequence.start)).into(),
            text!("$g$ starts in {}", written(&sequence.middle)).into(),
        ])
    }

    fn terms(&self) -> Result<Vec<(Name, usize)>> {
        let list = format!("almostsplit({})", self.end.text);
        let mut terms = Vec::new();
        let mut index = 0;
        for class in self.summands.chunk_by(|left, right| left == right) {
            terms.push((name_of_item(&self.setting.namer, &class[0], &list, index)?, class.len()));
            index += class.len();
        }
        Ok(terms)
    }
}

impl Answer for AlmostSplit {
    fn value(&self) -> Option<Value> {
        Some(count_of(&self.setting.namer, &self.summands))
    }

    fn blocks(&self) -> Result<Vec<Block>> {
        let middle = direct_sum(&self.terms()?);
        let terms = [text!("$0$"), shown(&self.start_name()?), middle, self.end.name(), text!("$0$")];
        let mut details = vec![Text::join(terms, &text!(" $→$ ")).into()];
        if self.summands.iter().map(Representation::rank).sum::<usize>() <= SHOWN_RANK {
            details.extend(self.maps()?);
        }
        let heading =
            text!("{} in the middle of the almost split sequence:", strong(counted(self.summands.len(), "summand")));
        Ok(vec![heading.into(), Block::Indented(details)])
    }

    fn json(&self, object: Object) -> Result<Object> {
        let sequence = self.setting.homology.almost_split(self.end.value.representation())?;
        let entries = (sequence.middle.rank() as u128).pow(2) * (2 + 2 * sequence.middle.actions().len() as u128);
        json::require_room(entries, sequence.middle.group().modulus())?;
        let described = |module: &Representation, name: Name| {
            let object =
                Object::default().field("name", name.to_string()).field("orders", List(module.group().orders()));
            object.field("action", List(module.actions().iter().map(json::map)))
        };
        let terms = self.terms()?;
        let summand =
            |(name, copies): &(Name, usize)| Object::default().field("name", name.to_string()).field("copies", *copies);
        Ok(object
            .field("start", described(&sequence.start, self.start_name()?))
            .field("middle", described(&sequence.middle, Name::sum(&terms)))
            .field("summands", List(terms.iter().map(summand)))
            .field("injection", json::map(&sequence.injection))
            .field("surjection", json::map(&sequence.surjection)))
    }

    fn proof(&self, _: &Names) -> Result<Vec<Step>> {
        let end = &self.end.source;
        let middle: Vec<String> =
            (1..=self.summands.len()).map(|number| format!("almostsplit({end})[{number}]")).collect();
        let middle = middle.join(" + ");
        let exact = text!("The sequence is exact: its maps multiply to 0, and the orders multiply. It does not split.");
        let exact_checks = [
            format!("assert order({middle}) == order(tau({end}) + {end})"),
            giving(format!("iso {middle}, tau({end}) + {end}"), false),
        ];
        let socle = text!(
            "Its class lies in the socle of $Ext(M, τM)$ over $End(τM)$. So every map to $M$ that is not a split \
             surjection passes through the middle term (Auslander and Reiten)."
        );
        Ok(vec![step(exact, exact_checks), step(socle, [format!("order Ext({end}, tau({end}))")])])
    }
}
