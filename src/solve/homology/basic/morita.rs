//! The equivalence between the modules of a ring and those of its basic ring: M ↦ e·M, and N ↦ R·e ⊗ N.

use super::arrows::{self, Summand};
use super::{BasicRing, Formula, Projective, ProjectiveMap, ProjectiveSum, Quiver, QuiverModule, Spaces};
use crate::algebra::{Representation, limits};
use crate::linalg::{AbelianGroup, Basis, Matrix, Solver, Subgroup};
use crate::monitor;
use crate::solve::{Multiplier, RingStructure};
use std::sync::{Arc, OnceLock};

#[derive(Debug)]
pub struct Morita {
    pub structure: Arc<RingStructure>,
    pub basic: BasicRing,
    opposite: OnceLock<BasicRing>,
    /// The arrows as elements of the ring.
    multipliers: Vec<Multiplier>,
    /// At [i][j], the additive generators of e_j·R·e_i as elements of R·e_i.
    inclusions: Vec<Vec<Matrix>>,
    /// The sum of the R·e_i, on which the basic ring acts from the right.
    bimodule: QuiverModule,
    /// How each generator of the ring acts on the bimodule, which is projective.
    generators: OnceLock<Vec<Formula>>,
}

/// A module cut into its groups e_i·M.
pub struct Condensed {
    pub module: QuiverModule,
    subgroups: Vec<Subgroup>,
    bases: Vec<Basis>,
}

impl Condensed {
    /// From the matrices by which the vertices and the arrows act on one group.
    pub fn new(quiver: &Quiver, group: &AbelianGroup, vertices: &[Matrix], arrows: &[Matrix]) -> Self {
        let subgroups: Vec<Subgroup> = vertices.iter().map(|vertex| Subgroup::span(group, vertex)).collect();
        let bases: Vec<Basis> = subgroups.iter().map(Subgroup::basis).collect();
        let module = QuiverModule::new(quiver, bases.iter().map(|basis| basis.group.clone()).collect(), |arrow| {
            let images = group.apply(&bases[arrow.source].inclusion, &arrows[arrow.index]);
            subgroups[arrow.target].coordinates(&bases[arrow.target], &images)
        });
        Self { module, subgroups, bases }
    }

    /// An endomorphism of the whole module, vertex by vertex.
    pub fn restricted(&self, endomorphism: &Matrix) -> Vec<Matrix> {
        let restrict = |(subgroup, basis): (&Subgroup, &Basis)| {
            subgroup.coordinates(basis, &subgroup.ambient().apply(&basis.inclusion, endomorphism))
        };
        self.subgroups.iter().zip(&self.bases).map(restrict).collect()
    }
}

impl Morita {
    pub fn new(structure: Arc<RingStructure>) -> Self {
        monitor::stage("finding the quiver of the ring");
        let count = structure.simples().len();
        let summands: Vec<Summand> = (0..count).map(|vertex| Summand::new(&structure, vertex)).collect();
        let (quiver, found) = arrows::find(&structure, &summands);
        let mut multipliers = Vec::new();
        for (arrow, found) in quiver.arrows.iter().zip(&found) {
            let inclusion = &structure.projective_summand(arrow.source).inclusion;
            multipliers.push(structure.multiplier(&structure.regular().group().apply(&found.element, inclusion)));
        }
        let mut projectives = Vec::new();
        let mut inclusions = Vec::new();
        for (vertex, summand) in summands.iter().enumerate() {
            let group = summand.module.group();
            let operators = structure.operators(&multipliers, summand.module);
            let Condensed { module, subgroups, bases } =
                Condensed::new(&quiver, group, &summand.projections, &operators);
            let generator = subgroups[vertex].coordinates(&bases[vertex], &summand.generator);
            let (projective, change) = Projective::new(&quiver, vertex, module, generator).on_paths(&quiver, vertex);
            inclusions.push(change.iter().zip(&bases).map(|(rows, old)| group.apply(rows, &old.inclusion)).collect());
            projectives.push(projective);
        }
        let bimodule = QuiverModule {
            spaces: summands.iter().map(|summand| summand.module.group().clone()).collect(),
            maps: found.into_iter().map(|found| found.right).collect(),
        };
        Self {
            basic: BasicRing { quiver, projectives },
            opposite: OnceLock::new(),
            generators: OnceLock::new(),
            multipliers,
            inclusions,
            bimodule,
            structure,
        }
    }

    pub fn opposite(&self) -> &BasicRing {
        self.opposite.get_or_init(|| self.basic.opposite())
    }

    pub fn condense(&self, module: &Representation) -> Condensed {
        let arrows = self.structure.operators(&self.multipliers, module);
        Condensed::new(&self.basic.quiver, module.group(), &self.structure.projections(module), &arrows)
    }

    /// Elements of e_to·R·e_from, as rows of the ring's table.
    pub fn in_table(&self, from: usize, to: usize, elements: &Matrix) -> Matrix {
        let summand = self.structure.projective_summand(from);
        let inside = summand.module.group().apply(elements, &self.inclusions[from][to]);
        self.structure.regular().group().apply(&inside, &summand.inclusion)
    }

    /// How often the group at each vertex occurs in a module over the ring.
    fn copies(&self) -> Vec<usize> {
        self.structure.simples().iter().map(|simple| simple.copies).collect()
    }

    /// The module over the ring.
    pub fn expand(&self, module: &QuiverModule) -> Representation {
        let group = module.maps_from(&self.copies());
        let generators = self.generators.get_or_init(|| self.generator_formulas());
        if let Err(error) = limits::module_rank(&group.rank().into(), generators.len(), group.modulus()) {
            monitor::abandon(error);
        }
        let actions = generators.iter().map(|formula| formula.matrix(&self.basic, module, &group)).collect();
        Representation::new(group, actions)
    }

    /// A map into `target`, between the modules that [`Self::expand`] gives.
    pub fn expand_map(&self, target: &QuiverModule, map: &[Matrix]) -> Matrix {
        target.repeated(&self.copies(), map)
    }

    fn generator_formulas(&self) -> Vec<Formula> {
        let opposite = self.opposite();
        let basis = self.bimodule.generators(&opposite.quiver);
        let cover = opposite.extend(&self.bimodule, &basis);
        let solvers: Vec<Solver> =
            self.bimodule.spaces.iter().zip(&cover).map(|(it, map)| Solver::new(it, map)).collect();
        let copies = self.copies();
        let sum = ProjectiveSum::new(opposite, &copies);
        let formula = |generator: usize| {
            let image = |vertex: usize| {
                let space = sum.space(vertex);
                let products = self.structure.projective(vertex).act(generator, &basis[vertex]);
                if products.is_zero() {
                    return space.zeros(products.rows());
                }
                space.reduce(solvers[vertex].solve(&products).expect("the cover is onto"))
            };
            let map = ProjectiveMap { target: copies.clone(), images: (0..copies.len()).map(image).collect() };
            Formula::new(&self.basic, &map.transposed(opposite, &self.basic))
        };
        (0..self.structure.regular().actions().len()).map(formula).collect()
    }
}
