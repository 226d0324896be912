//! Joins the matrices of files into one module.

use super::FileModule;
use super::binding::{File, Found, bind};
use super::files::{in_file, read_bytes};
use super::recognise::{Contents, parse};
use super::scalars::{FiniteScalars, Scalars};
use crate::error::{Error, Result};
use crate::linalg::Matrix;
use std::path::PathBuf;

/// The most memory that the matrices of one module may take together.
const MAX_MODULE_BYTES: u128 = 2 * Matrix::MAX_BYTES;

/// Reads a matrix for each of the `generators`, which are the ring's after the scalars' own, or one stored module.
/// Where a file may not mean what it was taken to, a sentence is added to `notes`.
pub fn read_files(
    paths: &[PathBuf],
    scalars: &Scalars,
    generators: &[String],
    notes: &mut Vec<String>,
) -> Result<FileModule> {
    let mut files = Vec::new();
    for path in paths {
        match parse(read_bytes(path)?, scalars).map_err(|error| in_file(path, error))? {
            Contents::Stored(module) if paths.len() == 1 => return Ok(FileModule::Stored(module)),
            Contents::Stored(_) => {
                return Err(in_file(path, Error::Invalid("it holds a whole module, so read it alone".into())));
            }
            Contents::Generators(listing) => {
                notes.extend(listing.notes.iter().map(|note| format!("{}: {note}", path.display())));
                files.push(File { path, listing });
            }
        }
    }
    let found = bind(&files, generators, notes)?;
    let scalars = scalars.finite()?;
    let dimension = common_dimension(&found, scalars)?;
    let matrices = found.iter().map(|found| found.item.generator.to_matrix(scalars, dimension)).collect();
    Ok(FileModule::Free { dimension, matrices })
}

fn common_dimension(found: &[Found], scalars: &FiniteScalars) -> Result<usize> {
    let first_fixed = found.iter().find(|it| !it.item.generator.can_grow());
    let Some(model) = first_fixed.or(found.iter().max_by_key(|it| it.item.generator.dimension())) else {
        return Ok(0);
    };
    let dimension = model.item.generator.dimension();
    for (index, other) in found.iter().enumerate() {
        let size = other.item.generator.dimension();
        if size > dimension || size < dimension && !other.item.generator.can_grow() {
            let (position, first) = (index + 1, model.path.display());
            let cause =
                format!("generator {position} has size {size}, but the first matrix, in {first}, has size {dimension}");
            return Err(in_file(other.path, Error::Invalid(cause)));
        }
    }
    let rank = dimension.saturating_mul(scalars.degree());
    let bytes = Matrix::estimated_bytes(&scalars.modulus, rank, rank);
    if bytes > Matrix::MAX_BYTES || bytes * found.len() as u128 > MAX_MODULE_BYTES {
        let (one, all) = (Matrix::MAX_BYTES >> 20, MAX_MODULE_BYTES >> 20);
        let cause =
            format!("matrices of size {dimension} are past the limit of {one} MiB for one and {all} MiB for all");
        return Err(in_file(model.path, Error::Limit(cause)));
    }
    Ok(dimension)
}
