//! Krull–Schmidt decompositions of modules with many generators, which never need a basis of End(M).
//!
//! Each primary part is cut into a representation of a quiver ([`peirce`]). Small summands are grown ([`growth`]) and
//! all their copies peeled off at once ([`class`]). What is left is split by its endomorphisms, or proved indecomposable;
//! those come from a spinning that also runs backwards ([`maps`]), or else one radical layer at a time ([`layers`]).
//! Guesses affect only the time.

mod candidates;
mod class;
mod classes;
mod crowding;
mod cutter;
mod diagram;
mod fitting;
mod formula;
mod growth;
mod layers;
mod maps;
mod pairs;
mod peirce;
mod pool;
#[cfg(test)]
mod tests;
mod top;
mod words;

use super::DirectSummand;
use crate::algebra::Representation;
use crate::linalg::primes::valuation;
use crate::linalg::{AbelianGroup, Matrix, Modulus, Natural, PrimarySpan, map_in_parallel};
use classes::{Classes, Summands};
use diagram::{Base, Graded};
use num_traits::{One, Pow};
use peirce::{Merging, Peirce, Place};

pub use crowding::{crowded_primes, has_many_copies, has_many_generators, is_crowded, quick_primes};
pub use pairs::{common_summand, hom_orders};
pub use top::generators;

/// The copies of one indecomposable module X in M.
pub struct Isotypic {
    /// The same number, in modules that were decomposed together, means the same X.
    pub class: usize,
    pub module: Representation,
    pub count: usize,
    /// X^count → M.
    pub inclusion: Matrix,
    /// M → X^count, which kills the other summands.
    pub projection: Matrix,
}

/// M as a direct sum. The `unsplit` summands are those whose maps did not fit in memory.
#[derive(Default)]
pub struct Decomposition {
    pub isotypic: Vec<Isotypic>,
    pub unsplit: Vec<DirectSummand>,
}

/// The parts of some modules at one prime, decomposed together.
struct Primary {
    base: Base,
    /// M/p^k·M for each module.
    parts: Vec<DirectSummand>,
    cuts: Vec<Peirce>,
    classes: Classes,
    summands: Vec<Summands>,
}

/// Decomposes some modules over one ring. `primes` are those of their exponents.
pub fn decompose<const N: usize>(modules: [&Representation; N], primes: &[Natural]) -> [Decomposition; N] {
    let mut found = modules.map(|_| Decomposition::default());
    let mut first_class = 0;
    for prime in primes {
        let primary = Primary::new(&modules, prime);
        let mut shapes: Vec<Option<Representation>> = vec![None; primary.classes.all.len()];
        let bases: Vec<Adapted> = (0..N).map(|index| primary.adapted(index, &mut shapes)).collect();
        let bytes = modules[0].group().matrix_bytes();
        let sides = bases.into_iter().zip(&primary.parts).zip(modules).zip(&mut found);
        map_in_parallel(bytes, sides, |(((basis, part), whole), found)| {
            basis.assemble(whole, part, first_class, found)
        });
        first_class += shapes.len();
    }
    found
}

/// Whether a module that a power of the prime kills is indecomposable because its socle or its top is simple.
pub fn is_evidently_indecomposable(module: &Representation, prime: &Natural) -> bool {
    let parts = [DirectSummand::whole(module)];
    let cuts = peirce::diagrams(&base_of(&parts, prime), std::slice::from_ref(module), Merging::KeepingMaps);
    [&cuts[0].diagram, cuts[0].diagram.dual()].into_iter().any(|diagram| class::simple_socle(diagram).is_some())
}

/// The elements that a power of a prime kills.
fn primary_part(module: &Representation, prime: &Natural) -> DirectSummand {
    let group = module.group();
    let power = prime_power(group.exponent(), prime);
    if power.is_one() {
        return DirectSummand::zero(module);
    }
    if power == *group.exponent() && group.is_free() {
        return DirectSummand::whole(module);
    }
    let quotient = module.modulo(&power);
    let cofactor = group.exponent() / &power;
    let unit = Modulus::new(power).inverse(&cofactor).unwrap_or_default();
    let inclusion = group.reduce(quotient.section.scaled(&(cofactor * unit)));
    DirectSummand { module: quotient.module, inclusion, projection: quotient.projection }
}

/// The least base that kills some primary parts.
fn base_of(parts: &[DirectSummand], prime: &Natural) -> Base {
    let moduli = parts.iter().map(|part| part.module.group().modulus());
    let modulus = moduli.max_by_key(|modulus| modulus.value()).expect("there are modules").clone();
    let field = if modulus.value() == prime { modulus.clone() } else { Modulus::new(prime.clone()) };
    Base { modulus, field }
}

/// The greatest power of a prime that divides a number.
fn prime_power(number: &Natural, prime: &Natural) -> Natural {
    Pow::pow(prime, valuation(number, prime))
}

impl Primary {
    fn new(modules: &[&Representation], prime: &Natural) -> Self {
        let parts: Vec<DirectSummand> = modules.iter().map(|module| primary_part(module, prime)).collect();
        let base = base_of(&parts, prime);
        let cuts = peirce::diagrams(
            &base,
            &parts.iter().map(|part| part.module.clone()).collect::<Vec<_>>(),
            Merging::KeepingMaps,
        );
        let mut classes = Classes::new();
        let mut summands: Vec<Summands> = Vec::new();
        for cut in &cuts {
            let expected = summands.first().map_or_else(Vec::new, Summands::classes);
            summands.push(classes.decompose(&cut.diagram, &expected));
        }
        Self { base, parts, cuts, classes, summands }
    }

    /// The basis of one module's part that its summands give. `shapes` holds each class as a module, once it is known.
    fn adapted(&self, index: usize, shapes: &mut [Option<Representation>]) -> Adapted {
        let part = &self.parts[index];
        let summands = &self.summands[index];
        let group = AbelianGroup::within(&self.base.modulus, part.module.group().orders().to_vec());
        let mut basis = group.zeros(0);
        for class in summands.classes() {
            let start = basis.rows();
            let copies = summands.copies.iter().filter(|copies| copies.class == class);
            copies.for_each(|copies| basis.append(&self.rows(index, &group, &copies.inclusions, copies.count)));
            let groups = &self.classes.all[class].module.groups;
            let orders = self.base.sum(self.cuts[index].places.iter().map(|place| &groups[place.vertex]));
            let first_copy = basis.row_range(start..start + orders.rank());
            shapes[class].get_or_insert_with(|| submodule_on(&part.module, &group, &orders, &first_copy));
        }
        let mut unsplit = Vec::new();
        for inclusion in &summands.unsplit {
            let span = PrimarySpan::new(&group, &self.rows(index, &group, inclusion, 1));
            unsplit.push(submodule_on(&part.module, &group, span.group(), span.basis()));
            basis.append(span.basis());
        }
        let copies = |class: usize| (class, shapes[class].clone().expect("it was just found"), summands.count(class));
        Adapted { group, basis, copies: summands.classes().into_iter().map(copies).collect(), unsplit }
    }

    /// The additive generators of some copies in the primary part, copy by copy and within each place by place.
    fn rows(&self, index: usize, group: &AbelianGroup, inclusions: &Graded, count: usize) -> Matrix {
        let lifted = |place: &Place| group.apply(&inclusions[place.vertex], &place.inclusion);
        let lifted: Vec<Matrix> = self.cuts[index].places.iter().map(lifted).collect();
        let of_copy = |copy: usize| {
            lifted.iter().map(move |rows| rows.row_range(copy * rows.rows() / count..(copy + 1) * rows.rows() / count))
        };
        Matrix::stack(group.modulus(), group.rank(), (0..count).flat_map(of_copy))
    }
}

/// A basis of a primary part, summand by summand.
struct Adapted {
    group: AbelianGroup,
    basis: Matrix,
    /// The classes in order, each with its module and its number of copies.
    copies: Vec<(usize, Representation, usize)>,
    unsplit: Vec<Representation>,
}

impl Adapted {
    /// Adds the summands, with their inclusions and projections, to those `found` in the whole module.
    fn assemble(self, whole: &Representation, part: &DirectSummand, first_class: usize, found: &mut Decomposition) {
        let Self { group, basis, copies, unsplit } = self;
        let projections = PrimarySpan::recording(&group, &basis).solve(&group.reduce(part.projection.clone()));
        let is_whole = part.module.group() == whole.group();
        let inclusions =
            if is_whole { whole.group().reduce(basis) } else { whole.group().apply(&basis, &part.inclusion) };
        let mut start = 0;
        let mut next = |summand: &AbelianGroup| {
            let range = start..start + summand.rank();
            start = range.end;
            [inclusions.row_range(range.clone()), summand.reduce(projections.column_range(range))]
        };
        for (class, module, count) in copies {
            let [inclusion, projection] = next(&module.group().power(count));
            found.isotypic.push(Isotypic { class: first_class + class, module, count, inclusion, projection });
        }
        for module in unsplit {
            let [inclusion, projection] = next(module.group());
            found.unsplit.push(DirectSummand { module, inclusion, projection });
        }
    }
}

/// A submodule on a basis with these `orders`. `group` is the module's, within the base.
fn submodule_on(
    module: &Representation,
    group: &AbelianGroup,
    orders: &AbelianGroup,
    basis: &Matrix,
) -> Representation {
    let own = if orders.is_free() {
        AbelianGroup::free(orders.modulus(), orders.rank())
    } else {
        AbelianGroup::new(orders.orders().to_vec())
    };
    let span = PrimarySpan::recording(group, basis);
    Representation::new(own, module.actions().iter().map(|action| span.solve(&group.apply(basis, action))).collect())
}
