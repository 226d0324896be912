//! Quivers, for path algebras.

use crate::algebra::limits;
use crate::error::{Error, Result};
use crate::linalg::Natural;
use num_traits::{One, Zero};

/// An arrow as it is typed, between vertices counted from 1.
#[derive(Clone, Debug)]
pub struct Arrow {
    pub name: String,
    pub source: Natural,
    pub target: Natural,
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

impl Quiver {
    pub fn new(arrows: &[Arrow]) -> Result<Self> {
        let ends = |arrow: &Arrow| {
            let vertex = |number: &Natural| match limits::within(number, limits::VERTICES, "this quiver", "vertices")? {
                0 => Err(Error::Invalid(format!("{} meets the vertex 0, but vertices are counted from 1", arrow.name))),
                number => Ok(number - 1),
            };
            Ok(Ends { source: vertex(&arrow.source)?, target: vertex(&arrow.target)? })
        };
        let arrows = arrows.iter().map(ends).collect::<Result<Vec<Ends>>>()?;
        Ok(Self { vertices: 1 + arrows.iter().map(|ends| ends.source.max(ends.target)).max().unwrap_or(0), arrows })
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
