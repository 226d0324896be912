//! The Auslander–Reiten translate τ = D·Tr, and almost split sequences.

use super::basic::{BasicRing, Morita, QuiverModule};
use super::budget::Budget;
use super::ext::{Ext, Extension};
use super::resolution::{Resolution, presentation};
use crate::algebra::{HomSampler, Representation};
use crate::error::{Error, Result};
use crate::linalg::Subgroup;
use crate::linalg::primes::is_prime;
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
/// in the socle of Ext(M, τM) over End(τM) but 0.
pub fn almost_split(ring: &BasicRing, start: QuiverModule, end: QuiverModule) -> Result<Sequence> {
    let mut resolution = Resolution::new(ring, end);
    let ext = Ext::new(ring, &mut resolution, &start, 1, &mut Budget::new(u64::MAX))?;
    monitor::stage("finding an almost split sequence");
    ensure(!ext.group().is_zero(), "the sequence does not split")?;
    let basis = simple_socle(ring, &ext, &start)?.basis();
    let extension = ext.extension(ring, &resolution, &basis.inclusion.row(0))?;
    Ok(Sequence { extension, degree: basis.group.rank(), start })
}

/// The socle of Ext over the local ring End(N), which is simple. The socle over the subring that a few endomorphisms
/// generate contains it, and so is equal to it once one element generates that.
fn simple_socle(ring: &BasicRing, ext: &Ext, target: &QuiverModule) -> Result<Subgroup> {
    let group = ext.group();
    if group.rank() == 1 && is_prime(group.exponent()) {
        return Ok(Subgroup::whole(group));
    }
    let flat = target.flattened(&ring.quiver);
    let mut sampler = HomSampler::new(&flat, &flat);
    let mut actions = Vec::new();
    // So many more draws than the length of Ext fail to span End(N) with a chance below 2⁻¹⁰⁰.
    while actions.len() < 2 * group.order().bits() as usize + 200 {
        let maps = sampler.draw_many(actions.len().max(3));
        actions.extend(maps.iter().map(|map| ext.induced(&target.blocks_of(map))));
        let module = Representation::new(group.clone(), actions.clone());
        let bottom = socle(&module, &mut Catalogue::new(1))?;
        if module.spin(&bottom.spanning_rows().row(0)).order() == bottom.order() {
            return Ok(bottom);
        }
    }
    Err(Error::Internal("could not verify that Ext(M, τM) has a simple socle".to_owned()))
}
