//! Translates, almost split sequences, and lists of modules, as modules over the ring itself.

use super::basic::Morita;
use super::budget::{Budget, translate_cost};
use super::classes::Classes;
use super::extensions::{middle_terms, small_indecomposables};
use super::knitting::{Knitting, Node};
use super::translate::{almost_split, inverse_translate, translate};
use super::{Homology, ModuleList, Side};
use crate::algebra::{Representation, counted};
use crate::error::{Error, Result};
use crate::linalg::primes::{PrimePower, factor};
use crate::linalg::{Matrix, Natural};
use crate::monitor::checkpoint;
use crate::solve::{Method, Trace, Verdict, ensure, isomorphism};
use num_integer::Integer;
use num_traits::{One, Pow};
use std::cmp::Reverse;
use std::sync::Arc;

/// The share of the steps that knitting gets where it is only a short cut, or is known not to close.
const TRIAL_SHARE: u64 = 50;

/// All the indecomposable modules of a ring, with its Auslander–Reiten quiver.
#[derive(Debug)]
pub struct Indecomposables {
    /// The smaller come first.
    pub modules: Vec<Representation>,
    /// One for each of the modules.
    pub nodes: Vec<Node>,
    classes: Classes,
    /// Where each of the classes stands among the modules.
    places: Vec<usize>,
}

/// 0 → τM → E → M → 0, with checked maps.
#[derive(Clone, Debug)]
pub struct AlmostSplit {
    pub start: Representation,
    pub middle: Representation,
    pub injection: Matrix,
    pub surjection: Matrix,
}

/// What ends in a module.
pub enum Ending {
    /// The translate, and the summands of the middle term. Those that are isomorphic are equal and adjacent.
    Sequence {
        start: Representation,
        summands: Vec<Representation>,
    },
    Projective,
    /// It has so many indecomposable summands, and that is not 1.
    Summands(usize),
}

impl Indecomposables {
    fn new(morita: &Morita, Knitting { classes, nodes, .. }: Knitting) -> Self {
        let modules: Vec<Representation> = classes.modules().map(|module| morita.expand(module)).collect();
        let mut order: Vec<usize> = (0..nodes.len()).collect();
        order.sort_by_cached_key(|&node| (modules[node].order(), Reverse(&nodes[node].dimension_vector)));
        let mut places = vec![0; order.len()];
        order.iter().enumerate().for_each(|(place, &node)| places[node] = place);
        Self {
            modules: order.iter().map(|&node| modules[node].clone()).collect(),
            nodes: order.iter().map(|&node| nodes[node].renumbered(&places)).collect(),
            classes,
            places,
        }
    }

    /// Where an indecomposable module stands in the list.
    fn position(&self, morita: &Morita, module: &Representation) -> Result<Option<usize>> {
        if let Some(index) = self.modules.iter().position(|known| known == module) {
            return Ok(Some(index));
        }
        Ok(self.classes.find(&morita.basic, morita.condense(module).module)?.map(|class| self.places[class]))
    }
}

impl Homology {
    /// τ, or on the injective side τ⁻¹, taken so many times.
    pub fn translate(&self, side: Side, module: &Representation, times: usize, steps: u64) -> Result<Representation> {
        if times == 0 {
            return Ok(module.clone());
        }
        let step = if side == Side::Projective { translate } else { inverse_translate };
        let mut budget = Budget::new(steps);
        let mut module = self.condensed(Side::Projective, module);
        let mut earlier = (0, module.clone());
        let mut done = 0;
        while done < times && !module.is_zero() {
            if done > 0 && !budget.spend(translate_cost(&self.morita.basic, &module)) {
                let length: usize = module.dimension_vector(&self.morita.basic.quiver).iter().sum();
                let found =
                    format!("after {} the module has length {length}", counted(done, "translate", "translates"));
                return Err(budget.exhausted(&found, "ask for fewer"));
            }
            module = step(&self.morita, &module)?;
            done += 1;
            // Whole periods are skipped, once the very same matrices come back.
            if module == earlier.1 {
                done = times - (times - done) % (done - earlier.0);
            }
            if done.is_power_of_two() || module == earlier.1 {
                earlier = (done, module.clone());
            }
        }
        Ok(self.morita.expand(&module))
    }

    /// The terms of the almost split sequence that ends in a module, or why there is none.
    pub fn ending(&self, module: &Representation) -> Result<Ending> {
        let ring = &self.morita.basic;
        if let Some(all) = self.indecomposables.get()
            && let Some(index) = all.position(&self.morita, module)?
        {
            let Node { translate: Some(start), incoming, .. } = &all.nodes[index] else {
                return Ok(Ending::Projective);
            };
            let summands = incoming.iter().flat_map(|it| std::iter::repeat_n(all.modules[it.node].clone(), it.count));
            return Ok(Ending::Sequence { start: all.modules[*start].clone(), summands: summands.collect() });
        }
        let end = self.condensed(Side::Projective, module);
        let count = end.summands(&ring.quiver)?.iter().map(|copies| copies.count).sum();
        if count != 1 {
            return Ok(Ending::Summands(count));
        }
        let start = translate(&self.morita, &end)?;
        if start.is_zero() {
            return Ok(Ending::Projective);
        }
        let sequence = almost_split(ring, start, end)?;
        let mut summands = Vec::new();
        for copies in sequence.extension.middle.summands(&ring.quiver)? {
            summands.extend(std::iter::repeat_n(self.morita.expand(&copies.module), copies.count));
        }
        Ok(Ending::Sequence { start: self.morita.expand(&sequence.start), summands })
    }

    /// The almost split sequence that ends in an indecomposable module which is not projective.
    pub fn almost_split(&self, module: &Representation) -> Result<AlmostSplit> {
        let morita = &self.morita;
        let end = self.condensed(Side::Projective, module);
        let sequence = almost_split(&morita.basic, translate(morita, &end)?, end.clone())?;
        let extension = &sequence.extension;
        let Verdict::Isomorphic(back) = isomorphism(&morita.expand(&end), module, Method::Auto, &mut Trace::default())?
        else {
            return Err(Error::Internal("a module differs from its image over the basic ring".to_owned()));
        };
        let found = AlmostSplit {
            start: morita.expand(&sequence.start),
            middle: morita.expand(&extension.middle),
            injection: morita.expand_map(&extension.middle, &extension.injection),
            surjection: module.group().apply(&morita.expand_map(&end, &extension.surjection), &back),
        };
        let holds = found.start.is_homomorphism(&found.middle, &found.injection)
            && found.middle.is_homomorphism(module, &found.surjection);
        ensure(holds, "the maps of the sequence are homomorphisms")?;
        Ok(found)
    }

    /// The E with an exact 0 → start → E → end → 0, up to isomorphism. The direct sum is the first.
    pub fn extensions(&self, end: &Representation, start: &Representation, steps: u64) -> Result<Vec<Representation>> {
        let ring = &self.morita.basic;
        let start = self.condensed(Side::Projective, start);
        let mut budget = Budget::new(steps);
        let mut classes = Classes::default();
        let is_done = self.resolving(Side::Projective, end, |resolution| {
            middle_terms(ring, resolution, &start, &mut budget, |middle, budget| {
                classes.enter_within(ring, middle, budget)
            })
        })?;
        if !is_done {
            let found = format!(
                "Ext is too large to go through; {} found",
                counted(classes.len(), "middle term", "middle terms")
            );
            return Err(budget.exhausted(&found, "ask for Ext(M, N) alone"));
        }
        Ok(classes.modules().map(|module| self.morita.expand(module)).collect())
    }

    /// Simple modules i and j for which R/rad² R has infinitely many indecomposable modules with top a power of i and
    /// socle a power of j: the arrows from i to j have a valuation (a, b) with a·b ≥ 4 (Dlab and Ringel).
    fn double_arrow(&self) -> Option<[usize; 2]> {
        let simples = self.structure().simples();
        for (from, row) in self.ext_quiver().iter().enumerate() {
            let is_double = |&to: &usize| row[to].pow(2) * simples[to].degree >= 4 * simples[from].degree;
            if let Some(to) = (0..row.len()).find(is_double) {
                return Some([from, to]);
            }
        }
        None
    }

    /// The whole quiver if knitting closes within the steps, and otherwise what it has found.
    fn knit(&self, steps: u64) -> Result<std::result::Result<Arc<Indecomposables>, Knitting>> {
        if let Some(all) = self.indecomposables.get() {
            return Ok(Ok(all.clone()));
        }
        let knitting = Knitting::new(&self.morita, &mut Budget::new(steps))?;
        if !knitting.is_complete {
            return Ok(Err(knitting));
        }
        let all = Arc::new(Indecomposables::new(&self.morita, knitting));
        Ok(Ok(self.indecomposables.get_or_init(|| all).clone()))
    }

    /// All the indecomposable modules, if they are finitely many and the steps suffice.
    pub fn indecomposables(&self, steps: u64) -> Result<Arc<Indecomposables>> {
        let double = self.double_arrow();
        self.knit(if double.is_some() { steps / TRIAL_SHARE } else { steps })?.map_err(|knitting| {
            let longest = knitting.nodes.iter().map(|node| node.dimension_vector.iter().sum()).max().unwrap_or(0usize);
            let found = format!(
                "found {}, of length up to {longest}",
                counted(knitting.nodes.len(), "indecomposable module", "indecomposable modules")
            );
            let less = "ask for those up to an order, as in `indecomposables R 64`";
            let Some([from, to]) = double else {
                return Budget::new(steps).exhausted(&format!("{found}, and the list has not closed"), less);
            };
            let ext = format!("Ext(S({}), S({}))", from + 1, to + 1);
            Error::Limit(format!(
                "{found}, but there are infinitely many, because {ext} makes a multiple arrow; {less} \
                 (--steps allows more only to a list that can close)"
            ))
        })
    }

    /// The indecomposable modules whose order divides a prime power.
    fn indecomposables_dividing(&self, bound: &PrimePower, budget: &mut Budget) -> Result<Vec<Representation>> {
        if self.structure().simples().iter().all(|simple| simple.prime != bound.prime) {
            return Ok(Vec::new());
        }
        if self.double_arrow().is_none() {
            // Extensions are the slower way to a high order, and knitting to a low one.
            let steps = if bound.exponent > 4 { budget.left() } else { budget.left() / TRIAL_SHARE };
            if let Ok(all) = self.knit(steps / 2)? {
                let order: Natural = Pow::pow(&bound.prime, bound.exponent);
                return Ok(all.modules.iter().filter(|it| order.is_multiple_of(&it.order())).cloned().collect());
            }
        }
        let classes = small_indecomposables(&self.morita, bound, budget)?;
        Ok(classes.modules().map(|module| self.morita.expand(module)).collect())
    }

    /// The indecomposable modules of at most this order, the smaller first.
    pub fn indecomposables_up_to(&self, order: &Natural, steps: u64) -> Result<Vec<Representation>> {
        let mut budget = Budget::new(steps);
        let mut modules = Vec::new();
        for PrimePower { prime, .. } in self.structure().regular().group().modulus().factors()? {
            let exponent = logarithm(order, &prime);
            modules.extend(self.indecomposables_dividing(&PrimePower { prime, exponent }, &mut budget)?);
        }
        modules.sort_by_cached_key(Representation::order);
        Ok(modules)
    }

    /// All the modules of a positive order.
    pub fn modules(&self, order: &Natural, steps: u64) -> Result<ModuleList> {
        let mut budget = Budget::new(steps);
        ModuleList::new(&factor(order)?, |power| self.indecomposables_dividing(power, &mut budget))
    }
}

/// The greatest e with base^e ≤ number, or 0 if there is none. It is found bit by bit, since it can be in the millions.
fn logarithm(number: &Natural, base: &Natural) -> u32 {
    let squares = std::iter::successors(Some(base.clone()), |square| Some(square * square));
    let squares: Vec<Natural> = squares.take_while(|square| square <= number).collect();
    let mut power = Natural::one();
    let mut exponent = 0;
    for (bit, square) in squares.iter().enumerate().rev() {
        checkpoint();
        let larger = &power * square;
        if larger <= *number {
            power = larger;
            exponent += 1 << bit;
        }
    }
    exponent
}
