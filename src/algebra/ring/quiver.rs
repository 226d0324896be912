//! Quivers, for path algebras.

use super::shape::Shape;
use super::{Construction, Generators, Ring};
use crate::algebra::{Element, limits};
use crate::error::{Error, Result};
use crate::linalg::Natural;
use num_traits::{One, Zero};
use std::collections::{HashMap, HashSet};

/// A vertex as it is typed.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Vertex {
    /// Counted from 1.
    Number(Natural),
    Name(String),
}

/// One item of a quiver as it is typed: `a: v -> w`, a chain `1 -> 2 -> 3`, or a vertex alone.
#[derive(Clone, Debug)]
pub struct Chain {
    /// The name of the arrow, if there is just one.
    pub name: Option<String>,
    pub vertices: Vec<Vertex>,
}

/// Where an arrow or a path begins and ends, counted from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Ends {
    pub source: usize,
    pub target: usize,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Quiver {
    pub vertices: usize,
    pub arrows: Vec<Ends>,
}

impl Ring {
    /// The path algebra. The vertices are the numbers up to the largest, and then the names as they first occur.
    /// Arrows without a name are `a1`, `a2`, …, passing over the names that are taken.
    pub fn path_algebra(&self, chains: &[Chain]) -> Result<Self> {
        let vertices = ordered_vertices(chains)?;
        let positions: HashMap<&Vertex, usize> = vertices.iter().zip(0..).collect();
        let taken: HashSet<&String> =
            chains.iter().flat_map(|chain| &chain.name).chain(self.generator_names()).collect();
        let mut spare = (1..).map(|number| format!("a{number}")).filter(|name| !taken.contains(name));
        let mut quiver = Quiver { vertices: vertices.len(), arrows: Vec::new() };
        let mut names = Vec::new();
        for chain in chains {
            for pair in chain.vertices.windows(2) {
                quiver.arrows.push(Ends { source: positions[&pair[0]], target: positions[&pair[1]] });
                names.extend(chain.name.clone().or_else(|| spare.next()));
            }
        }
        let idempotents = Generators::brought(vertices.iter().map(|vertex| match vertex {
            Vertex::Number(number) => format!("e{number}"),
            Vertex::Name(name) => format!("e_{name}"),
        }));
        self.extended(Shape::Paths(quiver), &[&idempotents, &Generators::chosen(names)])
    }

    /// Whether a relation for a path algebra is 0 before it is imposed. Long powers of sums are not multiplied out.
    pub fn is_idle_path_relation(&self, relation: &Element) -> bool {
        let has_sum = |term: &Element| match term {
            Element::Product(factors) => {
                factors.iter().any(|factor| !factor.is_word() && factor.as_integer().is_none())
            }
            other => !other.is_word(),
        };
        let longest = if relation.terms().iter().any(has_sum) { 6 } else { 10_000 };
        matches!(self.construction(), Construction::Extension(_, Shape::Paths(_)))
            && (2..=longest).contains(&relation.degree())
            && self.normal_form(relation).is_ok_and(|value| value.is_zero())
    }

    /// The vertices as they were typed, if it is a path algebra, a quotient of one or an opposite.
    pub fn vertex_names(&self) -> Option<Vec<&str>> {
        match self.construction() {
            Construction::Extension(base, Shape::Paths(quiver)) => Some(
                self.0.generators.typed[base.generator_count()..][..quiver.vertices].iter().map(vertex_name).collect(),
            ),
            Construction::Quotient(quotient) => quotient.base.vertex_names(),
            Construction::Opposite(base) => base.vertex_names(),
            _ => None,
        }
    }
}

/// `3` for `e3`, and `v` for `e_v`.
fn vertex_name(idempotent: &impl AsRef<str>) -> &str {
    let name = &idempotent.as_ref()[1..];
    name.strip_prefix('_').unwrap_or(name)
}

fn ordered_vertices(chains: &[Chain]) -> Result<Vec<Vertex>> {
    let mut largest = 0;
    let mut named: Vec<Vertex> = Vec::new();
    for chain in chains {
        for vertex in &chain.vertices {
            match vertex {
                Vertex::Number(number) if number.is_zero() => {
                    let subject =
                        chain.name.as_ref().map_or("there is a".to_owned(), |name| format!("{name} meets the"));
                    return Err(Error::Invalid(format!("{subject} vertex 0, but vertices are counted from 1")));
                }
                Vertex::Number(number) => {
                    largest = largest.max(limits::within(number, limits::VERTICES, "this quiver", "vertices")?);
                }
                Vertex::Name(_) if named.contains(vertex) => {}
                Vertex::Name(_) => named.push(vertex.clone()),
            }
            limits::within(&(largest + named.len()).into(), limits::VERTICES, "this quiver", "vertices")?;
        }
    }
    let least = usize::from(named.is_empty());
    Ok((1..=largest.max(least)).map(|number| Vertex::Number(number.into())).chain(named).collect())
}

impl Quiver {
    /// The items of `Path(...)` that give this quiver, whose idempotents and arrows have these names.
    pub(super) fn items(&self, names: &[String]) -> Vec<String> {
        let vertex = |index: usize| vertex_name(&names[index]);
        let numbered = names[..self.vertices].iter().take_while(|name| !name.starts_with("e_")).count();
        let mut met: Vec<usize> = Vec::new();
        for end in self.arrows.iter().flat_map(|ends| [ends.source, ends.target]) {
            if !met.contains(&end) {
                met.push(end);
            }
        }
        // A vertex stands alone where the arrows would lose it, or give it another place.
        let mut alone: Vec<usize> = numbered.checked_sub(1).filter(|last| !met.contains(last)).into_iter().collect();
        if !met.into_iter().filter(|&end| end >= numbered).eq(numbered..self.vertices) {
            alone.extend(numbered..self.vertices);
        }
        let arrows = self.arrows.iter().zip(&names[self.vertices..]);
        let arrows = arrows.map(|(ends, name)| format!("{name}: {} -> {}", vertex(ends.source), vertex(ends.target)));
        alone.into_iter().map(|index| vertex(index).to_owned()).chain(arrows).collect()
    }

    pub fn opposite(mut self) -> Self {
        self.arrows.iter_mut().for_each(|ends| std::mem::swap(&mut ends.source, &mut ends.target));
        self
    }

    /// Whether the arrows are loops at different vertices.
    pub fn is_commutative(&self) -> bool {
        let mut has_loop = vec![false; self.vertices];
        self.arrows
            .iter()
            .all(|ends| ends.source == ends.target && !std::mem::replace(&mut has_loop[ends.source], true))
    }

    /// The number of paths, unless there is a cycle.
    pub fn path_count(&self) -> Option<Natural> {
        let mut incoming = vec![0; self.vertices];
        self.arrows.iter().for_each(|ends| incoming[ends.target] += 1);
        let mut ready: Vec<usize> = (0..self.vertices).filter(|&vertex| incoming[vertex] == 0).collect();
        let mut ending_at = vec![Natural::one(); self.vertices];
        while let Some(vertex) = ready.pop() {
            for ends in self.arrows.iter().filter(|ends| ends.source == vertex) {
                ending_at[ends.target] = &ending_at[ends.target] + &ending_at[vertex];
                incoming[ends.target] -= 1;
                if incoming[ends.target] == 0 {
                    ready.push(ends.target);
                }
            }
        }
        incoming.iter().all(Zero::is_zero).then(|| ending_at.into_iter().sum())
    }
}
