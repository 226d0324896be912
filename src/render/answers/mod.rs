//! Each command's answer in words: the value first, then what was found, in the user's own terms.

mod comparison;
mod generation;
mod structure;

pub use comparison::{Pair, telling_element};
pub use generation::{candidate_legend, candidate_table, is_over_infinite_ring, sum_of_candidates};
pub use structure::role;

use super::markup::{Block, Text};
use super::{objects, phrases};
use crate::error::Result;
use crate::lang::Answer;

pub fn not_isomorphic() -> Text {
    phrases::no("Not isomorphic.")
}

pub fn answer(answer: &Answer) -> Result<Vec<Block>> {
    let line = |text: Text| vec![Block::from(text)];
    Ok(match answer {
        Answer::Iso { left, right, result } => Pair { left, right }.iso(result),
        Answer::Summand { left, right, result } => Pair { left, right }.summand(result),
        Answer::Hom { left, right, result } => Pair { left, right }.hom(result),
        Answer::Splitter { map, result } => comparison::splitter(map, result.as_deref()),
        Answer::Gens { module, result } => line(generation::gens(&module.value, result)),
        Answer::Cyclic { module, result } => line(generation::cyclic(&module.value, result)),
        Answer::Free { module, result } => line(generation::free(&module.value, result)),
        Answer::Nilpotent { ideal, result } => line(generation::nilpotent(ideal, result)?),
        Answer::Approx { module, result } => generation::approx(module, result)?,
        Answer::Order { order, .. } => line(phrases::value_in_full(order)),
        Answer::Show(shown) => objects::show(shown)?,
        Answer::Decompose { module, result, catalogue } => structure::decompose(&module.value, result, catalogue),
        Answer::Factors { result, catalogue, .. } => structure::factors(result, catalogue),
        Answer::Layers { result, catalogue, .. } => structure::layers(result, catalogue),
        Answer::Simple { result, catalogue, .. } => line(structure::simple(result, catalogue)),
        Answer::Projective { module, result, catalogue } => {
            line(structure::projective(&module.value, result, catalogue))
        }
        Answer::Simples { result, catalogue, .. } => structure::simples(result, catalogue),
        Answer::Submodules { module, result, catalogue } => structure::submodules(&module.value, result, catalogue),
    })
}
