//! The lattice of submodules, grown from 0 by one simple factor at a time.

use super::{Catalogue, Multiplicity, Simple, radical, radical_layers, socle};
use crate::algebra::{Hom, Representation};
use crate::error::{Error, Result};
use crate::linalg::{Matrix, Natural, Subgroup};
use crate::monitor;
use num_traits::{One, Pow};
use std::collections::HashMap;

/// Past this many submodules, those of a semisimple module are counted by formula, and any other is refused.
pub const MAX_LISTED_SUBMODULES: usize = 10_000;

#[derive(Clone, Debug)]
pub struct Lattice {
    pub count: Natural,
    /// The submodules themselves, unless there are more than [`MAX_LISTED_SUBMODULES`].
    pub diagram: Option<Diagram>,
}

/// A Hasse diagram. The nodes rise in length, from 0 to the whole module.
#[derive(Clone, Debug)]
pub struct Diagram {
    pub nodes: Vec<Node>,
    pub covers: Vec<Cover>,
    pub radical: usize,
    pub socle: usize,
}

impl Diagram {
    /// Whether two of its steps are different simple modules.
    pub fn has_several_factors(&self) -> bool {
        self.covers.iter().any(|cover| cover.simple != self.covers[0].simple)
    }
}

#[derive(Clone, Debug)]
pub struct Node {
    pub order: Natural,
    /// The composition length.
    pub length: usize,
    /// A few generators over the ring.
    pub generators: Matrix,
}

/// Node `lower` is maximal in node `upper`, and the quotient is the simple module with this index in the catalogue.
#[derive(Clone, Copy, Debug)]
pub struct Cover {
    pub lower: usize,
    pub upper: usize,
    pub simple: usize,
}

pub fn submodules(module: &Representation, catalogue: &mut Catalogue) -> Result<Lattice> {
    let layers = radical_layers(module, catalogue)?;
    let counts: Vec<Natural> = layers.iter().map(|layer| semisimple_count(layer, catalogue)).collect::<Result<_>>()?;
    // Each layer's submodules are submodules between two radicals, and neighbouring layers share one.
    let at_least: Natural = counts.iter().map(|count| count - 1u8).sum::<Natural>() + 1u8;
    if at_least > MAX_LISTED_SUBMODULES.into() {
        return if layers.len() == 1 { Ok(Lattice { count: at_least, diagram: None }) } else { Err(too_many()) };
    }
    let diagram = enumerate(module, catalogue)?;
    Ok(Lattice { count: diagram.nodes.len().into(), diagram: Some(diagram) })
}

fn too_many() -> Error {
    Error::Limit(format!(
        "this module has more than {MAX_LISTED_SUBMODULES} submodules, the limit for a lattice; \
         `layers` and `decompose` show its structure"
    ))
}

fn field_order(simple: &Simple) -> Natural {
    Pow::pow(simple.module.group().exponent(), simple.degree)
}

/// The submodules of S^c are the subspaces of End(S)^c, and G(c + 1) = 2·G(c) + (q^c − 1)·G(c − 1) counts those.
fn semisimple_count(layer: &[Multiplicity], catalogue: &Catalogue) -> Result<Natural> {
    /// The count has about c²·log q/4 bits.
    const MAX_BITS: u64 = 1 << 18;
    let subspaces = |factor: &Multiplicity| {
        let order = field_order(&catalogue.simples()[factor.simple]);
        if (factor.count as u64).pow(2) * order.bits() / 4 > MAX_BITS {
            return Err(too_many());
        }
        let (mut previous, mut current) = (Natural::ZERO, Natural::one());
        for dimension in 0..factor.count {
            let next = &current * 2u8 + (Pow::pow(&order, dimension) - 1u8) * previous;
            (previous, current) = (current, next);
        }
        Ok(current)
    };
    layer.iter().map(subspaces).product()
}

fn enumerate(module: &Representation, catalogue: &mut Catalogue) -> Result<Diagram> {
    let group = module.group();
    let mut nodes = vec![Node { order: Natural::one(), length: 0, generators: group.zeros(0) }];
    let mut indices: HashMap<Matrix, usize> = HashMap::from([(group.zeros(0), 0)]);
    let (mut covers, mut lower) = (Vec::new(), 0);
    while lower < nodes.len() {
        let below = module.spin(&nodes[lower].generators);
        let quotient = module.quotient(&below);
        for (index, simple) in catalogue.simples().iter().enumerate() {
            let embeddings = embeddings(simple, &quotient.module)?;
            monitor::stage("listing submodules");
            for embedding in embeddings {
                let (lifted, mut above) = (group.apply(&embedding, &quotient.section), below.clone());
                above.insert(&lifted);
                let upper = *indices.entry(above.generators()).or_insert(nodes.len());
                if upper == nodes.len() {
                    let generators = module.few_generators(&above);
                    nodes.push(Node { order: above.order(), length: nodes[lower].length + 1, generators });
                }
                covers.push(Cover { lower, upper, simple: index });
            }
        }
        if nodes.len() > MAX_LISTED_SUBMODULES {
            return Err(too_many());
        }
        lower += 1;
    }
    let radical = indices[&radical(module, catalogue)?.generators()];
    Ok(Diagram { nodes, covers, radical, socle: indices[&socle(module, catalogue)?.generators()] })
}

/// One map from a simple module onto each submodule that is isomorphic to it.
fn embeddings(simple: &Simple, module: &Representation) -> Result<Vec<Matrix>> {
    let (group, mut reached) = (module.group(), Subgroup::zero(module.group()));
    let hom = Hom::new(&simple.module, module);
    let basis: Vec<Matrix> = hom.maps().filter(|map| !reached.insert(map).is_empty()).collect();
    let Some((last, earlier)) = basis.split_last() else { return Ok(Vec::new()) };
    if Pow::pow(field_order(simple), earlier.len()) > MAX_LISTED_SUBMODULES.into() {
        return Err(too_many());
    }
    // The points of a projective space over End(S): a basis map plus any combination of the earlier ones.
    let scalars: Vec<Matrix> =
        if earlier.is_empty() { Vec::new() } else { Hom::new(&simple.module, &simple.module).maps().collect() };
    let prime = usize::try_from(simple.module.group().exponent()).unwrap_or(0);
    let (mut combinations, mut found) = (vec![group.zeros(simple.module.rank())], Vec::new());
    for map in earlier {
        found.extend(combinations.iter().map(|combination| group.reduce(combination.sum(map))));
        for step in scalars.iter().map(|scalar| group.apply(scalar, map)) {
            for index in 0..(prime - 1) * combinations.len() {
                combinations.push(group.reduce(combinations[index].sum(&step)));
            }
        }
    }
    found.extend(combinations.iter().map(|combination| group.reduce(combination.sum(last))));
    Ok(found)
}
