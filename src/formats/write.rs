//! Chooses a file's format, and puts a module on a basis over its scalars where the format needs one.

use super::scalars::{FiniteScalars, Scalars};
use super::{StoredModule, gap, json, meataxe, write_file};
use crate::error::{Error, Result};
use crate::linalg::{AbelianGroup, Echelon, Matrix, Random, Subgroup, inverse};
use std::path::Path;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Json,
    Gap,
    MeatAxe,
}

impl Format {
    /// The format that a file's extension asks for.
    pub fn of_path(path: &Path) -> Option<Self> {
        match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "json" => Some(Self::Json),
            "g" | "gap" => Some(Self::Gap),
            "txt" | "mtx" => Some(Self::MeatAxe),
            _ => None,
        }
    }
}

/// Writes a module, or says why the format cannot hold it. If the scalars have a z, its action comes first.
pub fn write_module(path: &Path, format: Format, module: &StoredModule, scalars: &Scalars) -> Result<()> {
    let text = module_text(format, module, scalars).map_err(|cause| {
        let name = if format == Format::Gap { "a GAP file" } else { "MeatAxe text" };
        Error::Invalid(format!("{name} cannot hold this module: {cause}. Write it to a .json or .mip file"))
    })?;
    write_file(path, text.as_bytes())
}

fn module_text(format: Format, module: &StoredModule, scalars: &Scalars) -> std::result::Result<String, String> {
    if format == Format::Json {
        return Ok(json::write_stored(module));
    }
    let scalars = scalars.0.as_ref().ok_or("it is not free over the ring's scalars, which are Z")?;
    if !scalars.is_field() && (format == Format::MeatAxe || scalars.degree() > 1) {
        return Err(format!("it is over {scalars}, which is not a field"));
    }
    scalars.foreign_root().map_or(Ok(()), Err)?;
    let actions = &module.actions[usize::from(scalars.degree() > 1)..];
    if actions.is_empty() {
        return Err("the ring has no generator but its scalars, so there is no matrix to write".into());
    }
    let group = &module.group;
    let basis = basis_over_scalars(module, scalars).ok_or_else(|| format!("it is not free over {scalars}"))?;
    let free = AbelianGroup::free(&scalars.modulus, basis.rows());
    let back = inverse(&free, group, &basis).expect("a basis gives a bijection");
    let rebased = |matrix: &Matrix| free.apply(&group.apply(&basis, matrix), &back);
    let matrices: Vec<Matrix> = actions.iter().map(|action| rebased(&action.matrix)).collect();
    let names: Vec<&str> = actions.iter().map(|action| action.name.as_str()).collect();
    Ok(if format == Format::Gap {
        gap::write(&matrices, &names, scalars)
    } else {
        meataxe::text::write(&matrices, scalars)
    })
}

/// The rows z^j·e_i, for a basis e_i over the scalars. It is the module's own additive generators if they will do.
fn basis_over_scalars(module: &StoredModule, scalars: &FiniteScalars) -> Option<Matrix> {
    let (group, degree) = (&module.group, scalars.degree());
    let factors = group.invariant_factors();
    if factors.iter().any(|order| order != scalars.modulus.value()) {
        return None;
    }
    if degree == 1 && factors.len() == group.rank() {
        return Some(group.identity());
    }
    if degree == 1 || group.is_zero() {
        // Orders such as 2 and 3 make up a Z/6. The group is free, so a fair share of all lists are bases.
        let mut random = Random::new(0);
        let mut draws = std::iter::repeat_with(|| group.random_elements(factors.len(), &mut random));
        return draws.find(|elements| Subgroup::span(group, elements).is_whole());
    }
    let root = &module.actions[0].matrix;
    let mut multiples = Matrix::zero(group.modulus(), group.rank() * degree, group.rank());
    let mut power = group.identity();
    for exponent in 0..degree {
        (0..group.rank()).for_each(|row| multiples.copy_rows(row * degree + exponent, &power, row..row + 1));
        power = group.apply(&power, root);
    }
    // The span so far is always a subspace over the field, so a vector's multiples are all new or all old.
    let independent = Echelon::new(group.modulus(), group.rank()).insert(multiples.clone());
    Some(multiples.select_rows(&independent))
}
