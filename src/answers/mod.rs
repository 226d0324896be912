//! What each command found. One type for each kind of answer gives its value, its words, its JSON and its proof.

mod candidates;
mod claim;
mod comparison;
mod decomposition;
mod description;
mod factors;
mod generation;
mod glossary;
mod hom;
pub mod homology;
mod isomorphism;
mod lattice;
mod letters;
mod nilpotency;
mod proof;
mod ring_facts;
mod show;
mod simples;
mod square_matrices;
mod sylow;
pub mod trace;

pub use claim::{Claim, Listing, Quantity, Reason};
pub use comparison::{Pair, Splitter, Summand};
pub use decomposition::Decompose;
pub use description::description;
pub use factors::{Factors, LoewyLayers, Simple};
pub use generation::{Cyclic, Free, Gens};
pub use glossary::{Glossary, direct_sum};
pub use hom::{CountedHomomorphisms, Homomorphisms};
pub use isomorphism::Iso;
pub use lattice::Submodules;
pub use nilpotency::{Approx, Nilpotent};
pub use proof::{Names, Step, giving, step};
pub use ring_facts::{Blocks, CentreOf, field_name, semisimple_quotient};
pub use show::{OrderOf, Plain, Show};
pub use simples::{Cartan, Cover, Simples};
pub use square_matrices::{MatrixPolynomial, PolynomialKind, Similar};
pub use sylow::ProjectiveBySylow;

use crate::algebra::{Map, Ring};
use crate::error::Result;
use crate::render::json::Object;
use crate::render::markup::{Block, Text};
use crate::render::phrases;
use crate::value::Value;
use trace::Scene;

/// What a command found. Only `value` is called where the command stands inside an expression.
pub trait Answer: Send + Sync {
    /// Only `show` has none.
    fn value(&self) -> Option<Value>;

    /// In words: the value first, then what was found, in the user's own terms.
    fn blocks(&self) -> Result<Vec<Block>>;

    /// Adds the fields besides `value`.
    fn json(&self, object: Object) -> Result<Object> {
        Ok(object)
    }

    /// For `why` and `ask`.
    fn proof(&self, _names: &Names) -> Result<Vec<Step>> {
        Ok(Vec::new())
    }

    /// What is said before the proof.
    fn before_proof(&self) -> Result<Vec<Block>> {
        self.blocks()
    }

    /// Whether the words add something for a student who has been told the value, and is shown the proof.
    fn adds_to_proof(&self) -> bool {
        true
    }

    /// The modules that a trace speaks of.
    fn scene(&self) -> Result<Option<Scene>> {
        Ok(None)
    }

    /// For `map f = ...`. The inner `None` is that the command looked for a map, and there is none.
    fn map(&self) -> Option<Option<Map>> {
        None
    }

    /// For `draw`.
    fn picture(&self) -> Result<Option<Picture>> {
        Ok(None)
    }
}

/// A value, and how the user wrote it.
#[derive(Clone, Debug)]
pub struct Operand<T> {
    /// For a sentence.
    pub text: String,
    /// For a statement to paste. Under `why` it means this value as the operand of any command.
    pub source: String,
    pub value: T,
}

impl<T> Operand<T> {
    pub fn name(&self) -> Text {
        phrases::expression(&self.text)
    }
}

#[derive(Clone, Debug)]
pub struct Picture {
    pub svg: String,
    /// What it shows, as in "Drew the lattice".
    pub subject: Text,
    /// Said even in a script, where the picture is not the one that was asked for.
    pub remark: Option<Text>,
}

impl Operand<Ring> {
    /// Text for the ring as a module over itself. Alone, `Z/6` would be a module over the current ring.
    pub fn regular_source(&self) -> String {
        let is_name = self.source.chars().all(letters::is_name_character);
        if is_name { self.source.clone() } else { format!("({0} over {0})", self.source) }
    }
}
