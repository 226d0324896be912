//! One step of a resolution, by dense elimination at each vertex.

use super::Kernel;
use crate::error::Result;
use crate::linalg::{AbelianGroup, Matrix, Solutions, kernel};
use crate::solve::ensure;
use crate::solve::homology::basic::{BasicRing, ProjectiveMap, ProjectiveSum, QuiverModule, Spaces, Vertex};

/// P1 → P0 in a minimal resolution.
pub fn presentation(ring: &BasicRing, module: &QuiverModule) -> Result<ProjectiveMap> {
    let generators = module.generators(&ring.quiver);
    let relations = kernel_of(ring, module, &generators)?;
    Ok(ProjectiveMap { target: generators.iter().map(Matrix::rows).collect(), images: relations.generators })
}

/// For the map from a projective that takes its generators to `images`.
pub(super) fn kernel_of(ring: &BasicRing, target: &impl Spaces, images: &[Matrix]) -> Result<Kernel<Matrix>> {
    let counts: Vec<usize> = images.iter().map(Matrix::rows).collect();
    let source = ProjectiveSum::new(ring, &counts);
    let maps = ring.extend(target, images);
    let mut rows = Vec::with_capacity(maps.len());
    let mut lengths = Vec::with_capacity(maps.len());
    for (vertex, field) in ring.quiver.vertices.iter().enumerate() {
        let (spanning, length) = kernel_at(field, source.space(vertex), target.space(vertex), &maps[vertex]);
        rows.push(spanning);
        lengths.push(length);
    }
    let generators = ring.quiver.generators(&source, &rows);
    for (vertex, generators) in generators.iter().enumerate().filter(|(_, rows)| rows.rows() > 0) {
        ensure(target.space(vertex).apply(generators, &maps[vertex]).is_zero(), "two maps in a row give 0")?;
    }
    Ok(Kernel { generators, lengths })
}

/// Rows that span the kernel, and its length.
fn kernel_at(field: &Vertex, source: &AbelianGroup, target: &AbelianGroup, map: &Matrix) -> (Matrix, usize) {
    if map.is_zero() {
        return (source.identity(), field.length_of(source));
    }
    if *source.exponent() == field.prime && *target.exponent() == field.prime {
        let basis = Solutions::of(map.transpose()).basis();
        let length = basis.rows() / field.degree;
        return (basis, length);
    }
    let kernel = kernel(source, target, map);
    (kernel.spanning_rows(), field.length(&kernel.order()))
}
