//! The algorithms, one to a file. They work on bare representations, emit typed events and format nothing.
//!
//! `nilpotent`, `splitter`, `summand` and `side_exit` are those of Iuliana Ciocănea-Teodorescu's paper "The Module
//! Isomorphism Problem for Finite Rings and Related Results". They make no random choice, factor nothing and compute
//! no radical. `auto` reaches the same answers faster. `peeling`, `structure` and `homology` need the primes of the
//! exponent.

mod auto;
mod cancellation;
mod canonical_form;
mod direct_summand;
mod generators;
mod hom_group;
mod homology;
mod invariants;
mod isomorphism;
mod map_family;
mod nilpotent;
mod peeling;
mod ring_isomorphism;
mod side_exit;
mod splitter;
mod structure;
mod summand;
#[cfg(test)]
mod tests;
mod trace;
mod witness;

pub use cancellation::CommonSummand;
pub use canonical_form::{CanonicalForm, PrimaryPart, canonical_form, similarity};
pub use direct_summand::DirectSummand;
pub use generators::{Generators, least_generators, witnessed_generators};
pub use hom_group::HomGroup;
pub use homology::*;
pub use invariants::{KernelDifference, Term};
pub use isomorphism::{Reason, Verdict, isomorphism};
pub use nilpotent::{Nilpotency, nilpotent};
pub use ring_isomorphism::{are_isomorphic_groups, are_isomorphic_rings};
pub use side_exit::{Approximation, CandidateSummary, approximation};
pub use splitter::{Splitting, splitter};
pub use structure::*;
pub use summand::common_summand;
pub use trace::{Event, ExitCause, Step, Trace};
pub use witness::{Difference, Witness, simplest_difference, witness};

use crate::error::{Error, Result};

/// Which algorithm answers. A command that lacks the chosen one uses [`Method::Auto`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Seeded draws where they help, and the paper's tests where they do not. Always right, and the fastest.
    #[default]
    Auto,
    /// The paper's first algorithm, by non-nilpotent endomorphisms.
    Splitter,
    /// The paper's second algorithm, by an approximation of the Jacobson radical.
    SideExit,
}

/// Which of the many equally good summands the default method finds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Choices {
    Fastest,
    /// Those of dense linear algebra with fixed seeds. Files of format 1 recompute `witness` from them.
    Stored,
}

/// Withholds a result that fails its own check.
fn ensure(holds: bool, claim: &str) -> Result<()> {
    if holds { Ok(()) } else { Err(Error::Internal(format!("could not verify that {claim}"))) }
}
