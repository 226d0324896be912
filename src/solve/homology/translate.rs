//! The Auslander–Reiten translate τ = D·Tr, and almost split sequences.

use super::basic::{BasicRing, Morita, QuiverModule};
use super::budget::Budget;
use super::ext::{Ext, Extension};
use super::resolution::{Resolution, presentation};
use crate::algebra::{Hom, Representation};
use crate::error::Result;
use crate::linalg::primes::is_prime;
use crate::linalg::{Matrix, Subgroup};
use crate::monitor;
use crate::solve::{Catalogue, ensure, socle};

/// 0 → τM → E → M → 0.
pub struct Sequence {
    pub start: QuiverModule,
    pub extension: Extension,
    /// The degree of the residue field of End(M) over its prime field.
    pub degree: usize,
}

/// The cokernel of Hom(P0, R) → Hom(P1, R), which is a module over the opposite ring.
fn transpose(ring: &BasicRing, opposite: &BasicRing, module: &QuiverModule) -> Result<QuiverModule> {
    Ok(presentation(ring, module)?.transposed(ring, opposite).cokernel(opposite))
}

pub fn translate(morita: &Morita, module: &QuiverModule) -> Result<QuiverModule> {
    let opposite = morita.opposite();
    Ok(transpose(&morita.basic, opposite, module)?.dual(&opposite.quiver))
}

pub fn inverse_translate(morita: &Morita, module: &QuiverModule) -> Result<QuiverModule> {
    transpose(morita.opposite(), &morita.basic, &module.dual(&morita.basic.quiver))
}

/// The almost split sequence from `start` to `end`, which is indecomposable and has that translate. Its class is any
/// in the socle of Ext(M, τM) over End(τM) but 0. That socle is simple.
pub fn almost_split(ring: &BasicRing, start: QuiverModule, end: QuiverModule) -> Result<Sequence> {
    let mut resolution = Resolution::new(ring, end);
    let ext = Ext::new(ring, &mut resolution, &start, 1, &mut Budget::new(u64::MAX))?;
    monitor::stage("finding an almost split sequence");
    let group = ext.group();
    let bottom = if group.rank() == 1 && is_prime(group.exponent()) {
        Subgroup::whole(group)
    } else {
        let flat = start.flattened(&ring.quiver);
        let actions = Hom::new(&flat, &flat).generators().map(|map| ext.induced(&start.blocks_of(&map))).collect();
        socle(&Representation::new(group.clone(), independent(actions)), &mut Catalogue::new(1))?
    };
    ensure(!bottom.is_zero(), "the sequence does not split")?;
    let basis = bottom.basis();
    let extension = ext.extension(ring, &resolution, &basis.inclusion.row(0))?;
    Ok(Sequence { extension, degree: basis.group.rank(), start })
}

/// Some of the square matrices, with the same span.
fn independent(matrices: Vec<Matrix>) -> Vec<Matrix> {
    let Some(first) = matrices.first() else { return matrices };
    let mut span = crate::linalg::Echelon::new(first.modulus(), first.rows().pow(2));
    matrices.into_iter().filter(|matrix| !span.insert(matrix.clone().flattened()).is_empty()).collect()
}
