//! The steps of a run, in the paper's terms.

use super::CandidateSummary;
use crate::linalg::{Matrix, Natural};

/// Collects the steps of a run, or nothing at no cost.
#[derive(Debug, Default)]
pub struct Trace {
    steps: Option<Vec<Step>>,
    depth: usize,
}

#[derive(Clone, Debug)]
pub struct Step {
    /// How far to indent.
    pub depth: usize,
    pub event: Event,
}

/// One step. Matrices are always on the operands' own additive generators: M is the first operand and N the second.
///
/// A *point* is a row in the module on which the ideal or the candidates are seen: the ring itself for `nilpotent`
/// and `approx`, and M for every other command.
#[derive(Clone, Debug)]
pub enum Event {
    /// `auto`: the additive groups agree, and so do the kernels of so many ring elements.
    InvariantsAgree { elements: usize },
    /// `auto`: a seeded map was drawn between what is left of M and of N.
    Drawn { bijective: bool },
    /// `auto`: the next maps are drawn through copies of a small module of this order.
    ThroughCopies { order: Natural },
    /// `auto`: draws have stopped helping, so Hom(N, M)·Hom(M, N) is tested for nilpotency.
    DrawsExhausted,
    /// `auto`: so many guessed vectors generate M.
    SeedsGenerate { count: usize },
    /// `auto`: the top of M holds a simple module of this order so often, and one generator can cover `per_generator`.
    TopHolds { order: Natural, multiplicity: usize, per_generator: usize },
    /// `auto`: a quotient S of M has more than |S|^(count − 1) maps from M, or not.
    LowerBound { count: usize, order: Natural, maps: Natural, proved: bool },

    /// A round begins on M1 and M2 of these orders. B generates Hom(M1, M2), and C generates Hom(M2, M1).
    Round { source_order: Natural, target_order: Natural, b: usize, c: usize },
    /// Is f, number `index` (from 1) in B, a splitter? I is the left ideal C·f. As a map M → N it is 0 outside M1.
    TestMap { index: usize, map: Matrix },
    /// The order of I^exponent, in the ring.
    IdealPower { exponent: usize, order: Natural },
    /// The order of I^exponent·M1, which stands in for I^exponent in End(M1).
    IdealImage { exponent: usize, order: Natural },
    /// I^index = 0.
    IdealNilpotent { index: usize },
    /// The powers stay the same from this exponent on, and are not 0.
    IdealStable { exponent: usize },
    /// A point a that no power of I kills, the order of its multiples by the ideal, and whether a is among them.
    Descent { point: Matrix, span_order: Natural, fixed: bool },
    /// The ring element x with x·a = a, which cannot be nilpotent.
    NonNilpotentElement { element: Matrix },
    /// The map g: N → M with g·f·a = a, so that g·f is not nilpotent.
    NonNilpotentMap { back: Matrix },
    /// Fitting's lemma split off the summand of M that these rows generate, leaving complements of these orders.
    SplitOff { generators: Matrix, order: Natural, source_left: Natural, target_left: Natural },
    /// No map in B is a splitter, so none is.
    NoSplitter,

    /// `iso` by side exits: the orders of E = End(M) and K = Hom(N, M). From here on the ring is E and the module K.
    EndAndHom { end_order: Natural, hom_order: Natural },
    /// The side-exit algorithm begins, with one candidate of this order. The ring is the image in End(M) for `gens`.
    SideExitStart { ring_order: Natural, candidate_order: Natural },
    /// UPDATE begins on candidates of these orders, with 𝔟 the whole ring.
    Update { orders: Vec<Natural> },
    /// 𝔟·s is all of candidate number `candidate` (from 1), so its a_i grows, and 𝔟 shrinks to `ideal_order`.
    Extend { candidate: usize, point: Matrix, a: usize, ideal_order: Natural },
    /// A candidate (from 1) has a proper submodule T, which the points generate. It gives way to the quotient and to T.
    SideExit { cause: ExitCause, candidate: usize, order: Natural, points: Matrix, submodule_order: Natural },
    /// Two candidates (from 1) are isomorphic, so `candidate` is removed.
    Duplicate { candidate: usize, of: usize },
    /// UPDATE has ended with a nilpotent ideal 𝔞 and R/𝔞 ≅ ⊕ S_i^a_i, after dropping so many candidates with a_i = 0.
    Updated { ideal_order: Natural, dropped: usize, candidates: Vec<CandidateSummary> },
    /// M/𝔞M ≅ ⊕ S_i^c_i.
    Covered { top_order: Natural, candidates: Vec<CandidateSummary> },
    /// ⌈c_h/a_h⌉ = `generators` is greatest at `candidate` = h (from 1), and no other candidate maps to S_h.
    Concluded { candidate: usize, generators: usize },
    /// `iso` by side exits: K is free of rank one on this map N → M.
    FreeGenerator { map: Matrix, bijective: bool },
}

/// How a candidate was shown not to be simple.
#[derive(Clone, Debug)]
pub enum ExitCause {
    /// In UPDATE: T = 𝔟·s is neither 0 nor everything, for this point s.
    ProperSpan { point: Matrix },
    /// T is the kernel of the candidate's map to what is left of M/𝔞M.
    KernelInModule,
    /// T is the kernel of a map to the candidate with this number (from 1).
    KernelOfMapTo(usize),
    /// T is the image of a map from the candidate with this number (from 1).
    ImageOfMapFrom(usize),
}

impl Trace {
    pub fn new(enabled: bool) -> Self {
        Self { steps: enabled.then(Vec::new), depth: 0 }
    }

    pub fn into_steps(self) -> Vec<Step> {
        self.steps.unwrap_or_default()
    }

    pub(super) fn is_on(&self) -> bool {
        self.steps.is_some()
    }

    pub(super) fn emit(&mut self, event: impl FnOnce() -> Event) {
        if let Some(steps) = &mut self.steps {
            steps.push(Step { depth: self.depth, event: event() });
        }
    }

    /// Runs `work` with its steps indented.
    pub(super) fn nested<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        self.depth += 1;
        let result = work(self);
        self.depth -= 1;
        result
    }
}
