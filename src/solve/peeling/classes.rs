//! The search for the indecomposable summands of a diagram.
//!
//! Growing a small summand and finding End(M) take turns, each with more effort than before, until one succeeds.

use super::class::{Class, max_unknowns, radical_of, simple_socle};
use super::diagram::{Diagram, Graded, Spans};
use super::fitting::Fitting;
use super::growth::{Grower, Growth, cyclic};
use super::layers::Layered;
use super::maps::Maps;
use crate::linalg::{Matrix, Polynomial, Random};
use crate::monitor;
use crate::solve::structure::half_of_the_primes;

/// Up to this rank at each vertex End(M) is tried first, since it is then cheaper than a pool.
const NARROW: usize = 12;
/// The efforts of growth.
const EFFORTS: usize = 3;
/// Seeds that may fail in a row. With more effort, those that stop short of a summand count for less.
const SEEDS: usize = 2;
/// After so many classes have grown, more are likely, and End(M) is put off.
const MANY_CLASSES: usize = 3;
/// The vertices at which a cyclic submodule is tried.
const CYCLIC_TRIES: usize = 4;
/// Endomorphisms drawn at a time. They are handed down to the parts.
const DRAWS: usize = 4;
/// At the first effort, the most that one layer's system may cost, as its bytes times its unknowns: about a second.
const LAYERS_COST: u128 = 1 << 39;

/// The indecomposables that have been met, no two isomorphic.
pub struct Classes {
    pub all: Vec<Class>,
    random: Random,
}

/// Copies of one class in a module.
pub struct Copies {
    pub class: usize,
    pub count: usize,
    /// Their inclusions, one below another.
    pub inclusions: Graded,
}

/// A module as the direct sum of some copies, and of summands whose maps did not fit in memory.
#[derive(Default)]
pub struct Summands {
    pub copies: Vec<Copies>,
    pub unsplit: Vec<Graded>,
}

/// A summand that may split further, with some of its endomorphisms.
struct Piece {
    module: Diagram,
    inclusion: Graded,
    endomorphisms: Vec<Graded>,
}

/// The decomposition of one module, while it is under way.
struct Search<'a> {
    classes: &'a mut Classes,
    whole: &'a Diagram,
    pending: Vec<Piece>,
    found: Summands,
}

impl Summands {
    /// The classes that occur, in rising order.
    pub fn classes(&self) -> Vec<usize> {
        let mut classes: Vec<usize> = self.copies.iter().map(|copies| copies.class).collect();
        classes.sort_unstable();
        classes.dedup();
        classes
    }

    /// How many copies of a class there are.
    pub fn count(&self, class: usize) -> usize {
        self.copies.iter().filter(|copies| copies.class == class).map(|copies| copies.count).sum()
    }
}

impl Classes {
    pub fn new() -> Self {
        Self { all: Vec::new(), random: Random::new(0) }
    }

    /// Decomposes a module, in which the `expected` classes are looked for first.
    pub fn decompose(&mut self, whole: &Diagram, expected: &[usize]) -> Summands {
        let mut search = Search { classes: self, whole, pending: Vec::new(), found: Summands::default() };
        for kept in whole.components() {
            let unit_rows = |vertex: usize| {
                Matrix::unit_rows(&whole.base.modulus, whole.groups[vertex].rank(), kept[vertex].iter().copied())
            };
            let inclusion = whole.vertices().map(unit_rows).collect();
            let mut piece = Piece { module: whole.component(&kept), inclusion, endomorphisms: Vec::new() };
            for &class in expected.iter().filter(|_| 2 * kept.iter().map(Vec::len).sum::<usize>() > whole.rank()) {
                search.peel(&mut piece, class);
            }
            search.pending.push(piece);
            while let Some(piece) = search.pending.pop() {
                search.settle(piece);
            }
        }
        search.found
    }
}

impl Search<'_> {
    /// Records a piece as a copy of a class, or leaves its parts pending.
    fn settle(&mut self, mut piece: Piece) {
        monitor::stage("splitting into summands");
        if piece.module.rank() == 0 || self.split_by_endomorphisms(&mut piece) {
            return;
        }
        if let Some(simple) = simple_summand(&piece.module) {
            self.peel_summands_of(&mut piece, &simple, None);
            return self.pending.push(piece);
        }
        if simple_socle(&piece.module).is_some() {
            return self.classify(piece, Class::with_simple_socle);
        }
        let mut grower = None;
        for effort in 0..=EFFORTS {
            let found_before = self.found.copies.len();
            if effort < EFFORTS && (effort > 0 || piece.module.width() > NARROW) {
                let grower = grower.get_or_insert_with(|| Grower::new(&piece.module, &mut self.classes.random));
                self.grow_and_peel(&mut piece, grower, effort);
            }
            if piece.module.rank() == 0 || simple_summand(&piece.module).is_some() {
                return self.pending.push(piece);
            }
            if self.found.copies.len() >= found_before + MANY_CLASSES && piece.module.width() > 8 * NARROW {
                continue;
            }
            let allowed = allowed_unknowns(&piece.module, effort);
            let end = Maps::new(&piece.module, &piece.module, allowed, effort < EFFORTS);
            if let Some(end) = end {
                return self.settle_by(piece, &end);
            }
            match self.split_by_layers(&mut piece, effort) {
                Some(true) => return,
                Some(false) => return self.classify(piece, Class::layered),
                None => {}
            }
        }
        self.found.unsplit.push(piece.inclusion);
    }

    /// Peels off what grows, until it has failed a few times with all the means that the effort allows.
    fn grow_and_peel(&mut self, piece: &mut Piece, grower: &mut Grower, effort: usize) {
        let mut failures = 0;
        while failures < SEEDS << effort && piece.module.rank() > 0 {
            let from_top = failures < 1 << effort;
            let grown = grower.grow(&piece.module, from_top, &mut self.classes.random);
            match grown {
                Growth::Pure(grown) if self.peel_summands_of(piece, &grown, Some(grower)) => failures = 0,
                Growth::Pure(_) if grower.formula_size < 2 << effort => {
                    grower.add_formulas(&piece.module, &mut self.classes.random);
                }
                Growth::Overgrown if failures == 0 && self.peel_cyclic(piece, grower) => {}
                Growth::Pure(_) | Growth::Overgrown if grower.pool_level < effort => {
                    grower.enlarge_pool(&piece.module, &mut self.classes.random);
                }
                Growth::Pure(_) => failures += 1,
                Growth::Overgrown => failures += 1 << effort,
            }
        }
    }

    /// Tries the submodule of a random generator at a few vertices.
    fn peel_cyclic(&mut self, piece: &mut Piece, grower: &mut Grower) -> bool {
        let mut vertices = self.classes.random.permutation(piece.module.groups.len());
        vertices.retain(|&vertex| piece.module.top(vertex).columns() > 0);
        vertices.into_iter().take(CYCLIC_TRIES).any(|vertex| {
            let submodule = cyclic(&piece.module, vertex, &mut self.classes.random);
            submodule.is_some_and(|submodule| self.peel_summands_of(piece, &submodule, Some(grower)))
        })
    }

    /// Peels off the classes that a submodule holds, and says whether any was a summand.
    fn peel_summands_of(&mut self, piece: &mut Piece, submodule: &Spans, mut grower: Option<&mut Grower>) -> bool {
        let summands = self.classes.decompose(&piece.module.submodule(submodule), &[]);
        let before = piece.module.rank();
        for class in summands.classes() {
            if let Some((inclusion, grower)) = self.peel(piece, class).zip(grower.as_deref_mut()) {
                grower.restrict(&inclusion);
            }
        }
        piece.module.rank() < before
    }

    /// Replaces a piece by a complement of all its copies of a class, and returns the inclusion of that.
    fn peel(&mut self, piece: &mut Piece, class: usize) -> Option<Graded> {
        let known = &self.classes.all[class];
        let complement = if have_same_orders(&known.module, &piece.module) {
            let map = known.isomorphism(&piece.module)??;
            self.record(piece, class, 1, &map);
            piece.module.spans(&piece.module.groups.iter().map(|group| group.zeros(0)).collect())
        } else {
            let peeled = known.peel(&piece.module)?;
            self.record(piece, class, peeled.count, &peeled.inclusions);
            peeled.complement
        };
        *piece = self.part(piece, &complement);
        Some(complement.inclusion())
    }

    fn record(&mut self, piece: &Piece, class: usize, count: usize, inclusions: &Graded) {
        self.found.copies.push(Copies { class, count, inclusions: self.whole.apply(inclusions, &piece.inclusion) });
    }

    fn part(&self, piece: &Piece, spans: &Spans) -> Piece {
        let inclusion = self.whole.apply(&spans.inclusion(), &piece.inclusion);
        Piece { module: piece.module.submodule(spans), inclusion, endomorphisms: Vec::new() }
    }

    /// Splits a piece by its endomorphisms `end`, or proves that they are a local ring.
    fn settle_by(&mut self, mut piece: Piece, end: &Maps) {
        if end.count() > 1 && self.split_by_draws(&mut piece, end) {
            return;
        }
        let Some(radical) = radical_of(&piece.module, end) else {
            // End is not local, so a fixed share of its elements split the module.
            while !self.split_by_draws(&mut piece, end) {}
            return;
        };
        self.classify(piece, |module| Class::new(module, end, &radical));
    }

    /// Whether a piece splits, if the effort pays for finding its endomorphisms layer by layer. With two layers that
    /// would be the dense system.
    fn split_by_layers(&mut self, piece: &mut Piece, effort: usize) -> Option<bool> {
        let layered = Layered::new(&piece.module).filter(|layered| layered.length() > 2)?;
        let width = layered.width()?;
        let cost = Matrix::estimated_bytes(&piece.module.base.field, width, width) * width as u128;
        let end = (cost <= LAYERS_COST << (3 * effort)).then(|| layered.maps_to(&layered))?;
        let mut is_local = None;
        loop {
            piece.endomorphisms = end.draws(&piece.module, DRAWS, &mut self.classes.random)?;
            if self.split_by_endomorphisms(piece) {
                return Some(true);
            }
            // If End is not local, a fixed share of its elements split the module.
            if (*is_local.get_or_insert_with(|| end.are_local(&piece.module)))? {
                return Some(false);
            }
        }
    }

    /// Records an indecomposable piece as a copy of a known class, or else of a new one.
    fn classify(&mut self, piece: Piece, new_class: impl FnOnce(Diagram) -> Class) {
        for class in 0..self.classes.all.len() {
            let known = &self.classes.all[class];
            match have_same_orders(&known.module, &piece.module).then(|| known.isomorphism(&piece.module)) {
                Some(Some(Some(map))) => return self.record(&piece, class, 1, &map),
                Some(None) => return self.found.unsplit.push(piece.inclusion),
                Some(Some(None)) | None => {}
            }
        }
        self.found.copies.push(Copies { class: self.classes.all.len(), count: 1, inclusions: piece.inclusion });
        self.classes.all.push(new_class(piece.module));
    }

    fn split_by_draws(&mut self, piece: &mut Piece, end: &Maps) -> bool {
        let draws = Matrix::random(&piece.module.base.modulus, DRAWS, end.count(), &mut self.classes.random);
        piece.endomorphisms = end.combinations(&piece.module, &draws);
        self.split_by_endomorphisms(piece)
    }

    /// Leaves two parts pending, if one of the piece's endomorphisms has more than one irreducible factor.
    fn split_by_endomorphisms(&mut self, piece: &mut Piece) -> bool {
        while let Some(map) = piece.endomorphisms.last() {
            if let Some(fittings) = fitting_parts(&piece.module, map, &mut self.classes.random) {
                let projections = |(fitting, identity): (&Fitting, Matrix)| fitting.project(&identity);
                let projections: Vec<[Matrix; 2]> =
                    fittings.iter().zip(piece.module.identity()).map(projections).collect();
                for half in 0..2 {
                    let spans = Spans(fittings.iter().map(|fitting| fitting.parts[half].clone()).collect());
                    let projection: Graded = projections.iter().map(|onto| onto[half].clone()).collect();
                    let mut part = self.part(piece, &spans);
                    let compress = |map| part.module.apply(&piece.module.apply(&spans.inclusion(), map), &projection);
                    part.endomorphisms = piece.endomorphisms.iter().map(compress).collect();
                    self.pending.push(part);
                }
                return true;
            }
            piece.endomorphisms.pop();
        }
        false
    }
}

/// How many unknowns End(M) may take at an effort: those of a few generators, or as many as are cheap.
fn allowed_unknowns(module: &Diagram, effort: usize) -> usize {
    const CHEAP_SHARE: usize = 32;
    const CHEAP_UNKNOWNS: usize = 1000;
    let most = max_unknowns(module, module);
    let for_a_generator = module.dual().images().iter().map(Matrix::rows).max().unwrap_or(0).max(1);
    let allowed = (2 * for_a_generator + 64).max((most / CHEAP_SHARE).min(CHEAP_UNKNOWNS)) << effort;
    if effort == EFFORTS { most } else { most.min(allowed) }
}

fn have_same_orders(left: &Diagram, right: &Diagram) -> bool {
    let same = |vertex: usize| left.groups[vertex].order() == right.groups[vertex].order();
    left.rank() == right.rank() && left.vertices().all(same)
}

/// A proper submodule that all arrows kill and that does not meet their images. It is a summand.
fn simple_summand(module: &Diagram) -> Option<Spans> {
    let mut elements: Graded = module.groups.iter().map(|group| group.zeros(0)).collect();
    for vertex in module.support().filter(|_| module.rank() > 1) {
        let socle = module.socle(vertex);
        let tops = socle.over(&module.base.field).product(module.top(vertex));
        if let Some(row) = (0..tops.rows()).find(|&row| tops.first_nonzero(row, 0).is_some()) {
            elements[vertex] = socle.row(row);
            return Some(module.spans(&elements));
        }
    }
    None
}

/// Two proper summands that an endomorphism keeps, vertex by vertex, if a few vectors show them.
fn fitting_parts(module: &Diagram, map: &Graded, random: &mut Random) -> Option<Vec<Fitting>> {
    let reduced = |vertex: usize| map[vertex].over(&module.base.field);
    let widest = module.support().max_by_key(|&vertex| module.groups[vertex].rank())?;
    let polynomial = half_of_the_primes(&reduced(widest), random).or_else(|| {
        // The factor may differ from vertex to vertex.
        module.support().nth(1)?;
        let vector = Matrix::random(&module.base.field, 1, module.groups[widest].rank(), random);
        Polynomial::annihilating(&vector, &reduced(widest)).0.factors(usize::MAX).next().map(|it| it.irreducible)
    })?;
    let fitting = |(group, matrix)| Fitting::new(group, &polynomial.evaluate(matrix), 8);
    let fittings: Vec<Fitting> = module.groups.iter().zip(map).map(fitting).collect();
    (0..2).all(|half| fittings.iter().any(|fitting| fitting.parts[half].rank() > 0)).then_some(fittings)
}
