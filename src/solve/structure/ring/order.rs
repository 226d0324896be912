//! All the simple modules of a ring, in an order that depends on the ring alone.

use super::multiplication::Multiplication;
use crate::algebra::{Representation, Ring};
use crate::error::Result;
use crate::linalg::{Natural, kernel};
use crate::solve::structure::catalogue::fingerprint;
use crate::solve::structure::{Catalogue, Simple};

/// What is compared first. None of it depends on a basis.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    /// The first vertex at which the module is not 0.
    vertex: Option<usize>,
    order: Natural,
    fingerprint: Vec<usize>,
}

pub fn simple_modules(ring: &Ring, multiplication: &Multiplication) -> Result<Vec<Simple>> {
    let primes = multiplication.regular().group().modulus().factors()?;
    let mut catalogue = Catalogue::new(1);
    catalogue.learn(&ring.modulo_evident_radical()?, &primes);
    let vertices = ring.vertex_generators().filter(|_| primes.len() == 1).unwrap_or(0..0);
    let rank = |module: &Representation| Rank {
        vertex: vertices.clone().find(|&vertex| !module.actions()[vertex].is_zero()),
        order: module.order(),
        fingerprint: fingerprint(module),
    };
    let mut ranked: Vec<(Rank, Simple)> = catalogue.simples().iter().map(|it| (rank(&it.module), it.clone())).collect();
    ranked.sort_by(|left, right| left.0.cmp(&right.0));
    for tied in ranked.chunk_by_mut(|left, right| left.0 == right.0) {
        tied.sort_by_cached_key(|(_, simple)| annihilator(&simple.module, multiplication));
    }
    Ok(ranked.into_iter().map(|(_, simple)| simple).collect())
}

/// The canonical generators of the annihilator, which determines a simple module.
fn annihilator(simple: &Representation, multiplication: &Multiplication) -> Vec<Vec<Natural>> {
    let images: Vec<_> = simple.group().identity().each_row().map(|row| multiplication.orbit(simple, &row)).collect();
    let regular = multiplication.regular().group();
    let map = crate::linalg::Matrix::side_by_side(simple.group().modulus(), regular.rank(), &images);
    let generators = kernel(regular, &simple.group().power(simple.rank()), &map).generators();
    (0..generators.rows()).map(|row| generators.row_entries(row)).collect()
}
