//! The answer of `iso`.

use super::proof::{Names, Step, giving, step};
use super::trace::Scene;
use super::{Answer, Operand, Pair};
use crate::algebra::{Element, Map, Module, Order, Ring};
use crate::error::Result;
use crate::render::json::{self, Object};
use crate::render::markup::{Block, Text, text};
use crate::render::phrases::{self, counted, expression, no, yes};
use crate::render::terminal::spelled;
use crate::solve::{self, Difference, KernelDifference, Reason, Term, Verdict, Witness};
use crate::value::Value;
use num_traits::One;

pub struct Iso {
    pub pair: Pair,
    pub verdict: Verdict,
}

impl Answer for Iso {
    fn value(&self) -> Option<Value> {
        Some(self.verdict.is_isomorphic().into())
    }

    fn blocks(&self) -> Result<Vec<Block>> {
        let Pair { left, right } = &self.pair;
        Ok(match &self.verdict {
            Verdict::Isomorphic(map) => phrases::map(yes("Isomorphic:"), &left.value, &right.value, map),
            Verdict::Different(reason) => vec![text!("{} {}", no("Not isomorphic:"), self.pair.reason(reason)).into()],
        })
    }

    fn json(&self, object: Object) -> Result<Object> {
        Ok(match &self.verdict {
            Verdict::Isomorphic(map) => object.field("map", json::map(map)),
            Verdict::Different(reason) => {
                object.field("reason", spelled(&self.pair.reason(reason)).trim_end_matches('.'))
            }
        })
    }

    fn proof(&self, names: &Names) -> Result<Vec<Step>> {
        let Verdict::Isomorphic(map) = &self.verdict else { return Ok(vec![self.pair.difference(names)?]) };
        let f = names.fresh("f");
        let claim = text!("This map respects the relations, its kernel is 0, and it is onto.");
        let orders = ["ker", "coker"].map(|part| giving(format!("order {part}({f})"), 1));
        Ok(vec![step(claim, [self.pair.map_definition(&f, map, "iso")].into_iter().chain(orders))])
    }

    /// The proof gives the simplest reason, and the method's own would only compete with it.
    fn before_proof(&self) -> Result<Vec<Block>> {
        if self.adds_to_proof() { self.blocks() } else { Ok(vec![no("Not isomorphic.").into()]) }
    }

    fn adds_to_proof(&self) -> bool {
        self.verdict.is_isomorphic()
    }

    fn scene(&self) -> Result<Option<Scene>> {
        Ok(Some(Scene::of_pair(&self.pair.left, &self.pair.right)))
    }

    fn map(&self) -> Option<Option<Map>> {
        let Verdict::Isomorphic(map) = &self.verdict else { return Some(None) };
        Some(Some(Map::new(&self.pair.left.value, &self.pair.right.value, map.clone())))
    }
}

/// The ring element that tells two modules apart, as it is typed.
pub(super) fn telling_element(ring: &Ring, difference: &KernelDifference) -> String {
    let term = |term: &Term| {
        let letters = term.letters.chunk_by(|a, b| a == b).map(|run| Element::generator(run[0]).power(run.len()));
        Element::product([Element::integer(term.coefficient.clone())].into_iter().chain(letters))
    };
    ring.display(&Element::sum(difference.element.iter().map(term)))
}

impl Pair {
    /// Why the two are not isomorphic, as the end of a sentence.
    pub fn reason(&self, reason: &Reason) -> Text {
        let left = self.left.name();
        let right = self.right.name();
        let hom = text!("$Hom({}, {})$", &right, &left);
        let end = text!("$End({})$", &left);
        match reason {
            Reason::Groups => {
                let [first, second] =
                    [&self.left, &self.right].map(|it| phrases::group(it.value.representation().group()));
                if spelled(&left) == spelled(&first) && spelled(&right) == spelled(&second) {
                    return text!("{} and {} are different groups.", first, second);
                }
                text!("as groups, {} is {} and {} is {}.", left, first, right, second)
            }
            Reason::Kernels(difference) => text!(
                "multiplying by {} kills {} of {} and {} of {}.",
                expression(&telling_element(self.left.value.ring(), difference)),
                counted(difference.source_kernel.clone(), "element"),
                left,
                &difference.target_kernel,
                right
            ),
            Reason::CommonSummand { order } if order.is_one() => text!("they share no direct summand but 0."),
            Reason::CommonSummand { order } => {
                let larger = self.left.value.order().max(self.right.value.order());
                text!("their largest common direct summand has order {}, not {}.", order, &larger)
            }
            Reason::HomOrder { hom_order, end_order } => {
                text!("{} has order {}, but {} has order {}.", hom, hom_order, end, end_order)
            }
            Reason::HomGenerators { count } => {
                text!("{} needs {} over {}, not one.", hom, counted(*count, "generator"), end)
            }
            Reason::GeneratorNotBijective => {
                text!("{} is free of rank one over {}, but on a map that is not bijective.", hom, end)
            }
        }
    }

    /// The simplest proof that the two are not isomorphic.
    fn difference(&self, names: &Names) -> Result<Step> {
        Ok(match solve::simplest_difference(self.left.value.representation(), self.right.value.representation())? {
            Some(Difference::Kernels(difference)) => self.kernels(&difference, names),
            Some(Difference::Maps(witness)) => self.hom_counts(&witness, names),
            _ => {
                let reason = self.reason(&Reason::Groups);
                step(text!("Isomorphic modules have isomorphic additive groups. But {}", reason), self.show_both())
            }
        })
    }

    fn show_both(&self) -> [String; 2] {
        [&self.left, &self.right].map(|module| format!("show {}", module.source))
    }

    /// The elements that r kills are the images of v under the maps from ⟨v | r·v⟩, which must be finite to be built.
    fn kernels(&self, difference: &KernelDifference, names: &Names) -> Step {
        let reason = self.reason(&Reason::Kernels(difference.clone()));
        let claim = text!("An isomorphism matches up the elements that a ring element kills. But {}", reason);
        let ring = self.left.value.ring();
        let element = telling_element(ring, difference);
        let mut slot = names.fresh("v");
        while ring.generator_index(&slot).is_some() {
            slot.push('\'');
        }
        let is_finite = matches!(ring.order_if_quick(), Some(Order::Finite(_))) && ring.table().is_ok();
        let is_monic = ring.generator_names().len() == 1 && difference.element[0].coefficient.is_one();
        let relation = if element.contains(' ') { format!("({element})*{slot}") } else { format!("{element}*{slot}") };
        let relations = match (is_finite, is_monic) {
            (true, _) => relation,
            (false, true) => format!("{relation}, {}*{slot}", self.left.value.representation().group().exponent()),
            (false, false) => return step(claim, self.show_both()),
        };
        let count =
            |module: &Operand<Module>, kernel| giving(format!("hom <{slot} | {relations}>, {}", module.source), kernel);
        step(claim, [count(&self.left, &difference.source_kernel), count(&self.right, &difference.target_kernel)])
    }

    fn hom_counts(&self, witness: &Witness, names: &Names) -> Step {
        let x = names.fresh("X");
        let [left, right] = [&self.left.source, &self.right.source];
        let claim = text!(
            "Isomorphic modules have equally many maps to any third one. \
             But to a module {} of order {}, {} has {} and {} has {}.",
            expression(&x),
            &witness.module.order(),
            self.left.name(),
            counted(witness.maps_from_source.clone(), "map"),
            self.right.name(),
            &witness.maps_from_target
        );
        let checks = [
            format!("module {x} = witness({left}, {right})"),
            giving(format!("hom {left}, {x}"), &witness.maps_from_source),
            giving(format!("hom {right}, {x}"), &witness.maps_from_target),
        ];
        step(claim, checks)
    }
}
