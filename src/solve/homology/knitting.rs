//! The Auslander–Reiten quiver, knitted from the projectives.
//!
//! The arrows into a projective come from the summands of its radical. Those into τ⁻¹X come from the τ⁻¹Y with an
//! arrow Y → X, and from the projectives with an arrow from X. So only a periodic τ-orbit needs an almost split
//! sequence to be computed. A finite set that holds the injectives and the source of every arrow into it is
//! everything: each module maps to an injective, and long chains of irreducible maps vanish (Auslander).

use super::basic::{Copies, Morita, QuiverModule};
use super::budget::{Budget, splitting_cost, translate_cost};
use super::classes::Classes;
use super::translate::{almost_split, inverse_translate, translate};
use crate::error::Result;
use crate::monitor;
use crate::solve::ensure;

/// So many copies of the module with this index.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Valued {
    pub node: usize,
    pub count: usize,
}

/// An indecomposable module, in the quiver.
#[derive(Clone, Debug, Default)]
pub struct Node {
    pub dimension_vector: Vec<usize>,
    /// The simple module that it is the cover of, and the one that it is the hull of.
    pub projective: Option<usize>,
    pub injective: Option<usize>,
    pub translate: Option<usize>,
    pub inverse_translate: Option<usize>,
    /// The summands of the middle term of its almost split sequence, or for a projective those of its radical.
    pub incoming: Vec<Valued>,
    /// The degree of the residue field of its endomorphism ring. It is 0 until `incoming` is known.
    degree: usize,
}

/// Indecomposable modules, and what has been found of the arrows among them.
#[derive(Debug, Default)]
pub struct Knitting {
    pub classes: Classes,
    pub nodes: Vec<Node>,
    /// The nodes before this one have both their translates.
    translated: usize,
    pub is_complete: bool,
}

impl Node {
    /// The node, once node i has become node `places[i]`.
    pub(super) fn renumbered(&self, places: &[usize]) -> Self {
        let mut incoming: Vec<Valued> =
            self.incoming.iter().map(|it| Valued { node: places[it.node], ..*it }).collect();
        incoming.sort_by_key(|arrow| arrow.node);
        Self {
            translate: self.translate.map(|node| places[node]),
            inverse_translate: self.inverse_translate.map(|node| places[node]),
            incoming,
            ..self.clone()
        }
    }
}

impl Knitting {
    /// Knits until the quiver closes or the budget ends.
    pub fn new(morita: &Morita, budget: &mut Budget) -> Result<Self> {
        let mut knitting = Self::default();
        knitting.is_complete = knitting.knit(morita, budget)?;
        Ok(knitting)
    }

    fn knit(&mut self, morita: &Morita, budget: &mut Budget) -> Result<bool> {
        let ring = &morita.basic;
        // No two projectives are isomorphic, so node i is projective i.
        for (vertex, projective) in ring.projectives.iter().enumerate() {
            let node = self.enter(morita, projective.module.clone())?;
            self.nodes[node].projective = Some(vertex);
            self.nodes[node].degree = ring.quiver.vertices[vertex].degree;
        }
        for vertex in 0..ring.vertex_count() {
            let radical = ring.radical_of(vertex);
            if !budget.spend(splitting_cost(ring, &radical) / 8) {
                return Ok(false);
            }
            self.nodes[vertex].incoming = self.enter_all(morita, radical.summands(&ring.quiver)?)?;
        }
        let mut starts: Vec<usize> = (0..ring.vertex_count()).collect();
        loop {
            monitor::stage("knitting the Auslander–Reiten quiver");
            if !self.close_orbits(morita, budget)? {
                return Ok(false);
            }
            starts.drain(..).for_each(|start| self.follow_orbit(start));
            let Some(end) = self.nodes.iter().position(|node| node.degree == 0) else { break };
            let start = self.nodes[end].translate.expect("the projectives have their arrows");
            if !budget.spend(2 * splitting_cost(ring, self.classes.module(start))) {
                return Ok(false);
            }
            let sequence = almost_split(ring, self.classes.module(start).clone(), self.classes.module(end).clone())?;
            if !budget.spend(2 * splitting_cost(ring, &sequence.extension.middle)) {
                return Ok(false);
            }
            self.nodes[end].incoming = self.enter_all(morita, sequence.extension.middle.summands(&ring.quiver)?)?;
            self.nodes[end].degree = sequence.degree;
            starts.push(end);
        }
        self.check(ring.vertex_count())?;
        Ok(true)
    }

    fn enter(&mut self, morita: &Morita, module: QuiverModule) -> Result<usize> {
        let index = self.classes.enter(&morita.basic, module)?;
        if index == self.nodes.len() {
            let dimension_vector = self.classes.module(index).dimension_vector(&morita.basic.quiver);
            self.nodes.push(Node { dimension_vector, ..Node::default() });
        }
        Ok(index)
    }

    fn enter_all(&mut self, morita: &Morita, summands: Vec<Copies>) -> Result<Vec<Valued>> {
        let enter = |Copies { module, count }| Ok(Valued { node: self.enter(morita, module)?, count });
        summands.into_iter().map(enter).collect()
    }

    /// Adds the translates of every node, both ways, if the budget allows.
    fn close_orbits(&mut self, morita: &Morita, budget: &mut Budget) -> Result<bool> {
        while self.translated < self.nodes.len() {
            let node = self.translated;
            if !budget.spend(translate_cost(&morita.basic, self.classes.module(node))) {
                return Ok(false);
            }
            if self.nodes[node].inverse_translate.is_none() {
                let module = self.classes.module(node);
                let next = inverse_translate(morita, module)?;
                if next.is_zero() {
                    let socle = module.dual(&morita.basic.quiver).top(&morita.opposite().quiver);
                    self.nodes[node].injective = socle.iter().position(|&count| count > 0);
                } else {
                    let next = self.enter(morita, next)?;
                    self.link(node, next);
                }
            }
            if self.nodes[node].translate.is_none() && self.nodes[node].projective.is_none() {
                let earlier = self.enter(morita, translate(morita, self.classes.module(node))?)?;
                self.link(earlier, node);
            }
            self.translated += 1;
        }
        Ok(true)
    }

    fn link(&mut self, translate: usize, node: usize) {
        self.nodes[translate].inverse_translate = Some(node);
        self.nodes[node].translate = Some(translate);
    }

    /// Carries the arrows into a node along its orbit.
    fn follow_orbit(&mut self, mut node: usize) {
        while let Some(next) = self.nodes[node].inverse_translate.filter(|&next| self.nodes[next].degree == 0) {
            let Node { incoming, degree, .. } = &self.nodes[node];
            let moved = |arrow: &Valued| Some(Valued { node: self.nodes[arrow.node].inverse_translate?, ..*arrow });
            let mut arrows: Vec<Valued> = incoming.iter().filter_map(moved).collect();
            for (index, projective) in self.nodes.iter().enumerate().take_while(|(_, it)| it.projective.is_some()) {
                if let Some(arrow) = projective.incoming.iter().find(|arrow| arrow.node == node) {
                    arrows.push(Valued { node: index, count: arrow.count * degree / projective.degree });
                }
            }
            self.nodes[next].degree = *degree;
            self.nodes[next].incoming = arrows;
            node = next;
        }
    }

    /// Every injective is there, and in every mesh the dimension vectors add up.
    fn check(&self, vertices: usize) -> Result<()> {
        let injectives = self.nodes.iter().filter(|node| node.injective.is_some()).count();
        ensure(injectives == vertices, "the quiver holds every injective")?;
        for node in &self.nodes {
            let Some(translate) = node.translate else { continue };
            let adds_up = |vertex: usize| {
                let middle = node.incoming.iter().map(|it| it.count * self.nodes[it.node].dimension_vector[vertex]);
                middle.sum::<usize>() == node.dimension_vector[vertex] + self.nodes[translate].dimension_vector[vertex]
            };
            ensure((0..vertices).all(adds_up), "each mesh is exact")?;
        }
        Ok(())
    }
}
