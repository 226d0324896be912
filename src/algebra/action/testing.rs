//! Small random modules with plenty of structure, and brute force on them, for tests.

use super::Representation;
use crate::linalg::testing::{closure, elements, random_group, random_map};
use crate::linalg::{AbelianGroup, Matrix, Modulus, Random};

/// Moduli with one prime and with two, squarefree or not.
pub const EXPONENTS: [u64; 7] = [2, 3, 4, 6, 8, 9, 12];

/// A module of rank at most `rank` over a free algebra. Triangular matrices make extensions likely.
pub fn random_module(exponent: u64, rank: usize, generators: usize, random: &mut Random) -> Representation {
    let group = random_group(exponent, rank, random);
    let shape = random.index(3);
    let action = |_| {
        let map = random_map(&group, &group, random);
        let kept = |row: usize, column: usize| shape == 0 || column + 2 > row + shape;
        let entry = |row, column| if kept(row, column) { map.get(row, column) } else { 0u8.into() };
        Matrix::from_fn(group.modulus(), group.rank(), group.rank(), entry)
    };
    let actions = (0..generators).map(action).collect();
    Representation::new(group, actions)
}

/// A free module with uniformly random matrices: as a rule, simple modulo each prime.
pub fn generic_module(modulus: &Modulus, rank: usize, generators: usize, random: &mut Random) -> Representation {
    let actions = (0..generators).map(|_| Matrix::random(modulus, rank, rank, random)).collect();
    Representation::new(AbelianGroup::free(modulus, rank), actions)
}

/// A scrambled direct sum.
pub fn mixed_sum(parts: &[&Representation], random: &mut Random) -> Representation {
    Representation::direct_sum(parts[0].actions().len(), parts).scrambled(random.word())
}

/// Calls `check` on seeded pairs of modules of at most `max_order` elements, which often share summands.
pub fn for_small_pairs(count: usize, max_order: u32, mut check: impl FnMut(&Representation, &Representation)) {
    let mut random = Random::new(11);
    let mut done = 0;
    while done < count {
        let (exponent, generators) = (EXPONENTS[done % EXPONENTS.len()], random.index(3));
        let pieces: Vec<Representation> = (0..3).map(|_| random_module(exponent, 3, generators, &mut random)).collect();
        let mut sum = || {
            let parts: Vec<&Representation> = (0..1 + random.index(3)).map(|_| &pieces[random.index(3)]).collect();
            mixed_sum(&parts, &mut random)
        };
        let (left, right) = (sum(), sum());
        if left.order().max(right.order()) <= max_order.into() {
            check(&left, &right);
            done += 1;
        }
    }
}

/// Every homomorphism, found by trying every image for every additive generator.
pub fn all_homomorphisms(source: &Representation, target: &Representation) -> Vec<Matrix> {
    let group = target.group();
    let mut maps = vec![group.zeros(0)];
    for order in source.group().orders() {
        let mut images = elements(group);
        images.retain(|image| group.reduce(image.clone().scaled(order)).is_zero());
        let extended = |map: &Matrix, image: &Matrix| Matrix::stack(group.modulus(), group.rank(), [map, image]);
        maps = maps.iter().flat_map(|map| images.iter().map(|image| extended(map, image))).collect();
    }
    let commutes = |map: &Matrix, a: &Matrix, b: &Matrix| group.apply(a, map) == group.apply(map, b);
    maps.retain(|map| source.actions().iter().zip(target.actions()).all(|(a, b)| commutes(map, a, b)));
    maps
}

/// The elements of the submodule that the rows generate, found without elimination.
pub fn generated(module: &Representation, vectors: &Matrix) -> Vec<Matrix> {
    let mut generators = vectors.clone();
    loop {
        let members = closure(module.group(), &generators);
        let images = (0..module.actions().len()).map(|index| module.act(index, &generators));
        let images = Matrix::stack(module.group().modulus(), module.rank(), images);
        match images.each_row().find(|image| !members.contains(image)) {
            Some(image) => generators.append(&image),
            None => return members,
        }
    }
}
