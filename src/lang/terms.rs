//! What a reply to a question may use.

use super::memory::Memory;
use crate::algebra::{Module, Ring};
use crate::solve::{Namer, RingStructure};

/// Up to this rank of a ring, its simple modules are found in order to name an answer.
const NAMED_RANK: usize = 200;

#[derive(Clone)]
pub struct Terms {
    /// The ring of the answer, or else the current one.
    pub ring: Option<Ring>,
    pub ring_names: Vec<String>,
    /// The sheet's other names, any of which might hold the answer.
    pub hidden_names: Vec<String>,
    /// A plain constructor that is itself what was asked.
    pub barred: Option<&'static str>,
    pub steps: u64,
    pub memory: Memory,
}

impl Terms {
    /// It gives only names that a reply may use.
    pub fn namer(&self, ring: &Ring) -> Namer {
        let structure = || self.memory.of(ring, || RingStructure::new(ring)).ok();
        // Over a commutative ring, a quotient of the ring says more than a number does.
        let is_numbered = ring.is_commutative_if_quick() != Some(true) && ring.has_rank_within(NAMED_RANK);
        Namer {
            ring: ring.clone(),
            ring_name: self.ring_names.first().cloned().filter(|_| self.ring.as_ref() == Some(ring)),
            modules: Vec::new(),
            structure: is_numbered.then(structure).flatten(),
            hidden: ["rad", "soc"].into_iter().chain(self.barred).map(String::from).collect(),
        }
    }

    pub fn name_of(&self, module: &Module) -> Option<String> {
        let name = self.namer(module.ring()).name_of_sum(module.representation());
        name.ok().flatten().map(|name| name.to_string())
    }
}
