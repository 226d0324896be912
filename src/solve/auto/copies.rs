//! Maps that pass through many copies of one small module.
//!
//! A module with many generators makes Hom a system in far more unknowns than its rank. But if it holds many copies
//! of a small X, then maps M → X^t → N split them all off at once, and those need only Hom(M, X) and Hom(X, N).

use crate::algebra::{HomSampler, Representation};
use crate::linalg::primes::evident_factors;
use crate::linalg::{AbelianGroup, Matrix, Random, kernel};
use crate::solve::direct_summand::Retract;
use crate::solve::invariants::{action_of, short_elements};

/// A module is small beside another when it has less than this share of its rank.
const SMALL_SHARE: usize = 8;
/// Up to this rank, Hom is cheap however many generators there are.
const CHEAP_RANK: usize = 40;
const BLOCKS_TRIED: usize = 24;
const KERNELS_TRIED: usize = 8;
/// Copies beyond those that fit, and the copies on which a candidate is first tried.
const SPARE_COPIES: usize = 4;

/// Whether one random element generates only a small part of the module.
pub fn has_many_generators(module: &Representation) -> bool {
    let spun = || module.spin(&module.group().random_elements(1, &mut Random::new(0))).spanning_rows().rows();
    module.rank() > CHEAP_RANK && SMALL_SHARE * spun() < module.rank()
}

/// A small module X that maps are drawn through.
pub struct Copies {
    module: Representation,
    random: Random,
}

impl Copies {
    /// Small modules that share a summand with both, where those have many generators: blocks on the diagonal of
    /// their matrices, and cyclic submodules of the first.
    pub fn candidates<'a>(source: &'a Representation, target: &'a Representation) -> impl Iterator<Item = Self> + 'a {
        let crowded = has_many_generators(source).then_some(source).into_iter();
        let modules = crowded.flat_map(move |_| blocks(source).into_iter().chain(blocks(target)).chain(cyclic(source)));
        let small = modules.filter(|module| !module.is_zero() && SMALL_SHARE * module.rank() < source.rank());
        small.map(|module| Self { module, random: Random::new(0) }).filter_map(move |mut copies| {
            (copies.is_shared_with(source) && (source == target || copies.is_shared_with(target))).then_some(copies)
        })
    }

    pub fn module(&self) -> &Representation {
        &self.module
    }

    /// Whether a few draws show a summand that X and the module share.
    fn is_shared_with(&mut self, module: &Representation) -> bool {
        let group = self.module.group().power(SPARE_COPIES);
        let composite = group.apply(&self.maps_into(module, SPARE_COPIES), &self.maps_out_of(module, SPARE_COPIES));
        !Retract::fitting(&group, &composite).group.is_zero()
    }

    /// A random map X^count → module.
    fn maps_into(&mut self, module: &Representation, count: usize) -> Matrix {
        let maps = HomSampler::seeded(&self.module, module, self.random.word()).draw_many(count);
        Matrix::stack(module.group().modulus(), module.rank(), maps)
    }

    /// A random map module → X^count.
    fn maps_out_of(&mut self, module: &Representation, count: usize) -> Matrix {
        let maps = HomSampler::seeded(module, &self.module, self.random.word()).draw_many(count);
        Matrix::side_by_side(self.module.group().modulus(), module.rank(), &maps)
    }

    /// A random map from `source` to `target` through as many copies as either could hold.
    pub fn draw(&mut self, source: &Representation, target: &Representation) -> Matrix {
        let count = source.rank().min(target.rank()) / self.module.rank() + SPARE_COPIES;
        target.group().apply(&self.maps_out_of(source, count), &self.maps_into(target, count))
    }
}

/// The first few different summands that the matrices show as blocks of consecutive generators.
fn blocks(module: &Representation) -> Vec<Representation> {
    // reach[i] is the last generator that a nonzero entry ties to generator i.
    let mut reach: Vec<usize> = (0..module.rank()).collect();
    for (action, row) in module.actions().iter().flat_map(|action| (0..module.rank()).map(move |row| (action, row))) {
        for column in action.support(row) {
            if SMALL_SHARE * row.abs_diff(column) >= module.rank() {
                return Vec::new();
            }
            reach[row.min(column)] = reach[row.min(column)].max(row.max(column));
        }
    }
    let (mut found, mut start, mut end) = (Vec::new(), 0, 0);
    for (index, &last) in reach.iter().enumerate() {
        end = last.max(end);
        if end == index && found.len() < BLOCKS_TRIED {
            let group = AbelianGroup::new(module.group().orders()[start..=end].to_vec());
            let actions = module.actions().iter().map(|action| action.block(start..end + 1, start..end + 1));
            let block = Representation::new(group, actions.collect());
            if !found.contains(&block) {
                found.push(block);
            }
            start = end + 1;
        }
    }
    found
}

/// The submodules generated by a random element, and by random elements of the kernels of some short ring elements.
fn cyclic(module: &Representation) -> impl Iterator<Item = Representation> {
    let (group, mut random) = (module.group(), Random::new(1));
    let primes = evident_factors(group.exponent()).factors.into_iter().filter(|it| it.prime != *group.exponent());
    let torsion = primes.map(|it| module.torsion(&it.prime));
    let elements = short_elements(module.actions().len()).take(KERNELS_TRIED);
    let kernels = torsion.chain(elements.map(move |element| kernel(group, group, &action_of(module, &element))));
    let sources = std::iter::repeat_with(|| group.identity()).take(2).chain(kernels.map(|it| it.spanning_rows()));
    sources.map(move |rows| {
        let vector = group.apply(&Matrix::random(group.modulus(), 1, rows.rows(), &mut random), &rows);
        module.submodule(&module.spin(&vector)).module
    })
}
