//! The radical, the socle and the Loewy layers, from the maps to and from simple modules.

use super::{Catalogue, Multiplicity};
use crate::algebra::{Hom, Representation};
use crate::error::Result;
use crate::linalg::{AbelianGroup, Matrix, Subgroup, kernel};
use crate::monitor;
use num_integer::Integer;

/// The largest quotient of a module that is a power of one simple module.
pub struct TopPart {
    pub simple: usize,
    pub multiplicity: usize,
    pub kernel: Subgroup,
}

/// The parts of the top, for a catalogue that holds the module's composition factors.
pub fn top_parts(module: &Representation, catalogue: &Catalogue) -> Vec<TopPart> {
    let mut parts = Vec::new();
    for (index, simple) in catalogue.simples().iter().enumerate() {
        let field = simple.module.group();
        if !module.group().exponent().is_multiple_of(field.exponent()) {
            continue;
        }
        let reduced = module.modulo(field.exponent());
        // The transposes of the maps to S stack into few long rows.
        let transposes = Hom::new(&simple.module.dual(), &reduced.module.dual());
        let characters = Matrix::stack(field.modulus(), reduced.module.rank(), transposes.maps());
        if characters.rows() > 0 {
            let power = AbelianGroup::free(field.modulus(), characters.rows());
            let kernel = kernel(module.group(), &power, &power.apply(&reduced.projection, &characters.transpose()));
            parts.push(TopPart { simple: index, multiplicity: transposes.group().rank() / simple.degree, kernel });
        }
    }
    parts
}

fn common_kernel(module: &Representation, parts: Vec<TopPart>) -> Subgroup {
    let kernels = parts.into_iter().map(|part| part.kernel);
    kernels.reduce(|left, right| left.intersection(&right)).unwrap_or_else(|| Subgroup::whole(module.group()))
}

pub(super) fn learn(module: &Representation, catalogue: &mut Catalogue) -> Result<()> {
    catalogue.learn(module, &module.group().modulus().factors()?);
    Ok(())
}

/// The intersection of the maximal submodules.
pub fn radical(module: &Representation, catalogue: &mut Catalogue) -> Result<Subgroup> {
    learn(module, catalogue)?;
    Ok(common_kernel(module, top_parts(module, catalogue)))
}

/// The sum of the simple submodules.
pub fn socle(module: &Representation, catalogue: &mut Catalogue) -> Result<Subgroup> {
    learn(module, catalogue)?;
    let (group, mut socle) = (module.group(), Subgroup::zero(module.group()));
    for simple in catalogue.simples() {
        socle.insert(&Matrix::stack(group.modulus(), group.rank(), Hom::new(&simple.module, module).generators()));
    }
    Ok(socle)
}

/// The simple factors of M/rad M, of rad M/rad² M, and so on down.
pub fn radical_layers(module: &Representation, catalogue: &mut Catalogue) -> Result<Vec<Vec<Multiplicity>>> {
    learn(module, catalogue)?;
    let (mut module, mut layers) = (module.clone(), Vec::new());
    while !module.is_zero() {
        let parts = top_parts(&module, catalogue);
        monitor::stage("finding radical layers");
        layers.push(multiplicities(&parts, catalogue));
        module = module.submodule(&common_kernel(&module, parts)).module;
    }
    Ok(layers)
}

pub(super) fn multiplicities(parts: &[TopPart], catalogue: &Catalogue) -> Vec<Multiplicity> {
    catalogue.sorted(parts.iter().map(|part| Multiplicity { simple: part.simple, count: part.multiplicity }).collect())
}
