//! Projective dimension: a resolution that ends, or a proof that none does.

use super::basic::{BasicRing, QuiverModule};
use super::budget::{Budget, splitting_cost};
use super::classes::Classes;
use super::resolution::{Resolution, presentation};
use crate::error::Result;
use crate::linalg::{AbelianGroup, Matrix, Modulus, Subgroup};
use crate::monitor;

/// The share of the budget that resolving gets, before syzygies are split.
const RESOLVING_SHARE: u64 = 200;
/// The moduli up to this are tried on the Cartan matrix.
const CARTAN_MODULI: usize = 64;
/// They are tried once a syzygy has more additive generators than this, and when the steps run out.
const GROWN_RANK: usize = 32;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Dimension {
    /// The largest among the modules, and one of them that has it.
    Finite {
        value: usize,
        module: usize,
    },
    Infinite(Endless),
}

/// An indecomposable summand X of a syzygy of one of the modules, whose resolution does not end.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Endless {
    pub module: usize,
    pub depth: usize,
    /// That of X, unless the reason holds for the module itself.
    pub dimension_vector: Vec<usize>,
    pub reason: Obstacle,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Obstacle {
    /// It is not projective, and every simple right module of its block is a right ideal. Then some x ≠ 0 kills
    /// the last map of a minimal resolution, whose entries are in the radical, so that map is not one to one (Bass).
    Socle,
    /// X is not projective, and is a summand of its own syzygy of this degree.
    Returns { period: usize },
    /// Modulo this, its dimension vector is no combination of those of the projectives.
    Cartan { modulus: usize },
}

/// A class of summands of syzygies.
struct Class {
    module: usize,
    depth: usize,
    /// The classes in its own syzygy, once that is split. There are none just when it is projective.
    next: Vec<usize>,
}

/// The largest projective dimension of some modules. `closed[i]` says that vertex i lies in a block in which only
/// projectives have finite dimension. `what` names the dimension, for the error.
pub fn projective_dimension(
    ring: &BasicRing,
    modules: &[QuiverModule],
    closed: &[bool],
    what: &str,
    budget: &mut Budget,
) -> Result<Dimension> {
    let mut best = Dimension::Finite { value: 0, module: 0 };
    let mut open = Vec::new();
    let mut reached = 0;
    let mut trial = Budget::new(budget.left() / RESOLVING_SHARE);
    for (index, module) in modules.iter().enumerate() {
        let mut resolution = Resolution::new(ring, module.clone());
        resolution.reach(ring, 1, budget)?;
        if resolution.counts(1).iter().zip(closed).any(|(&count, &is_closed)| count > 0 && is_closed) {
            let dimension_vector = module.dimension_vector(&ring.quiver);
            return Ok(Dimension::Infinite(Endless {
                module: index,
                depth: 0,
                dimension_vector,
                reason: Obstacle::Socle,
            }));
        }
        let mut degree = 0;
        while resolution.counts(degree + 1).iter().any(|&count| count > 0) {
            degree += 1;
            if degree > 2 * ring.vertex_count() || resolution.reach(ring, degree + 1, &mut trial).is_err() {
                open.push(index);
                break;
            }
        }
        reached = reached.max(degree);
        best = best.at_least(degree, index);
    }
    monitor::stage("splitting syzygies");
    let mut search = Search { ring, classes: Classes::default(), found: Vec::new() };
    let mut roots = Vec::new();
    for index in open {
        roots.push((index, search.enter_summands(&modules[index], index, 0)?));
    }
    let mut next = 0;
    while let Some(&Class { module, depth, .. }) = search.found.get(next) {
        let syzygy = presentation(ring, search.classes.module(next))?.image(ring);
        if syzygy.rank() > GROWN_RANK
            && let Some(endless) = search.cartan_obstacle()
        {
            return Ok(Dimension::Infinite(endless));
        }
        if !budget.spend(splitting_cost(ring, &syzygy)) {
            let found = format!("the {what} is at least {}, and no more is known", reached.max(depth));
            return search.cartan_obstacle().map(Dimension::Infinite).ok_or_else(|| budget.exhausted(&found, ""));
        }
        search.found[next].next = search.enter_summands(&syzygy, module, depth + 1)?;
        if let Some(period) = search.period(next) {
            return Ok(Dimension::Infinite(search.endless(next, Obstacle::Returns { period })));
        }
        next += 1;
    }
    let heights = search.heights();
    for (index, classes) in roots {
        best = classes.iter().fold(best, |best, &class| best.at_least(heights[class], index));
    }
    Ok(best)
}

impl Dimension {
    fn at_least(self, bound: usize, module: usize) -> Self {
        match self {
            Self::Finite { value, .. } if value < bound => Self::Finite { value: bound, module },
            other => other,
        }
    }
}

struct Search<'a> {
    ring: &'a BasicRing,
    classes: Classes,
    found: Vec<Class>,
}

impl Search<'_> {
    fn enter_summands(&mut self, syzygy: &QuiverModule, module: usize, depth: usize) -> Result<Vec<usize>> {
        let mut classes = Vec::new();
        for summand in syzygy.summands(&self.ring.quiver)? {
            classes.push(self.classes.enter(self.ring, summand.module)?);
            self.found.resize_with(self.classes.len(), || Class { module, depth, next: Vec::new() });
        }
        Ok(classes)
    }

    fn endless(&self, class: usize, reason: Obstacle) -> Endless {
        let Class { module, depth, .. } = self.found[class];
        Endless {
            module,
            depth,
            dimension_vector: self.classes.module(class).dimension_vector(&self.ring.quiver),
            reason,
        }
    }

    /// The length of a shortest cycle through a class.
    fn period(&self, start: usize) -> Option<usize> {
        let mut seen = vec![false; self.found.len()];
        let mut level = vec![start];
        let mut length = 0;
        while !level.is_empty() && !seen[start] {
            level = level.iter().flat_map(|&class| self.found[class].next.clone()).collect();
            level.retain(|&class| !std::mem::replace(&mut seen[class], true));
            length += 1;
        }
        seen[start].then_some(length)
    }

    /// The longest path from each class. There is no cycle.
    fn heights(&self) -> Vec<usize> {
        let mut heights = vec![0; self.found.len()];
        loop {
            let height = |class: &Class| class.next.iter().map(|&next| heights[next] + 1).max().unwrap_or(0);
            let raised: Vec<usize> = self.found.iter().map(height).collect();
            if raised == heights {
                return heights;
            }
            heights = raised;
        }
    }

    /// A finite resolution writes a dimension vector as an alternating sum of those of projectives.
    fn cartan_obstacle(&self) -> Option<Endless> {
        let quiver = &self.ring.quiver;
        let projectives: Vec<_> = self.ring.projectives.iter().map(|it| it.module.dimension_vector(quiver)).collect();
        let found: Vec<Vec<usize>> = self.classes.modules().map(|module| module.dimension_vector(quiver)).collect();
        (2..=CARTAN_MODULI).find_map(|modulus| {
            let group = AbelianGroup::free(&Modulus::new(modulus), projectives.len());
            let matrix = |rows: &[Vec<usize>]| {
                Matrix::from_fn(group.modulus(), rows.len(), group.rank(), |row, column| rows[row][column].into())
            };
            let outsiders = Subgroup::span(&group, &matrix(&projectives)).outsiders(&matrix(&found));
            Some(self.endless(*outsiders.first()?, Obstacle::Cartan { modulus }))
        })
    }
}
