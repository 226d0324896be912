//! Recognises files by their content, and joins their matrices into one module.

use super::cursor::Source;
use super::entries::Generator;
use super::files::{in_file, read_bytes};
use super::scalars::{FiniteScalars, Scalars};
use super::{FileModule, StoredModule, gap, json, meataxe};
use crate::algebra::counted;
use crate::error::{Error, Result};
use crate::linalg::Matrix;
use std::path::{Path, PathBuf};
use std::rc::Rc;

/// The most memory that the matrices of one module may take together.
const MAX_MODULE_BYTES: u128 = 2 * Matrix::MAX_BYTES;

pub(super) enum Contents {
    Generators(Vec<Rc<Generator>>),
    Stored(StoredModule),
}

/// A generator, and the file that it came from.
struct Found<'a> {
    generator: Rc<Generator>,
    path: &'a Path,
}

/// Reads a matrix for each of the `generators`, which are the ring's after the scalars' own, or one stored module.
pub fn read_module(paths: &[PathBuf], scalars: &Scalars, generators: &[String]) -> Result<FileModule> {
    let mut found = Vec::new();
    for path in paths {
        match parse(read_bytes(path)?, scalars).map_err(|error| in_file(path, error))? {
            Contents::Stored(module) if paths.len() == 1 => return Ok(FileModule::Stored(module)),
            Contents::Stored(_) => {
                return Err(in_file(path, Error::Invalid("it holds a whole module, so read it alone".into())));
            }
            Contents::Generators(list) => found.extend(list.into_iter().map(|generator| Found { generator, path })),
        }
    }
    check_count(paths, found.len(), generators)?;
    let scalars = finite(scalars)?;
    let dimension = common_dimension(&found, scalars)?;
    let matrices = found.into_iter().map(|found| found.generator.to_matrix(scalars, dimension)).collect();
    Ok(FileModule::Free { dimension, matrices })
}

fn finite(scalars: &Scalars) -> Result<&FiniteScalars> {
    let advice = "matrices over Z do not make a finite module. Use a ring over Z/n or GF(q), such as Z/4<a, b>";
    scalars.0.as_ref().ok_or_else(|| Error::Invalid(advice.into()))
}

pub(super) fn parse(bytes: Vec<u8>, scalars: &Scalars) -> Result<Contents> {
    let shared = |generators: Vec<Generator>| generators.into_iter().map(Rc::new).collect();
    if let [0x1F, 0x8B, 8, ..] | [b'P', b'K', 3, 4, ..] = bytes.as_slice() {
        return Err(Error::Invalid("the file is compressed. Unpack it first".into()));
    }
    if meataxe::binary::recognises(&bytes) {
        return meataxe::binary::read(&bytes, finite(scalars)?).map(shared).map(Contents::Generators);
    }
    let source = Source::new(bytes)?;
    let cursor = &mut source.cursor();
    let generators = match cursor.peek_past_separators() {
        None => Vec::new(),
        Some(b'{') => return json::read_stored(cursor).map(Contents::Stored),
        Some(b'[') if !gap::recognises_list(*cursor) => shared(json::read_matrices(cursor, finite(scalars)?)?),
        _ if meataxe::text::recognises(*cursor) => shared(meataxe::text::read(cursor, finite(scalars)?)?),
        _ if gap::recognises(*cursor) => gap::read(cursor, finite(scalars)?)?,
        _ => return Err(cursor.expected("matrices in the format of the MeatAxe, GAP or JSON")),
    };
    if generators.is_empty() {
        return Err(Error::Invalid("it holds no matrices".into()));
    }
    Ok(Contents::Generators(generators))
}

fn check_count(paths: &[PathBuf], count: usize, generators: &[String]) -> Result<()> {
    const NAMES_SHOWN: usize = 8;
    if count == generators.len() {
        return Ok(());
    }
    let holder = match paths {
        [path] => format!("{} holds", path.display()),
        _ => "the files hold".into(),
    };
    let more = if generators.len() > NAMES_SHOWN { ", ..." } else { "" };
    let needed = match generators.len() {
        0 => "the ring has no generator for them. Use a ring such as GF(2)<a, b>, with a variable for each".into(),
        length => format!("the ring needs {length}, for {}{more}", generators[..length.min(NAMES_SHOWN)].join(", ")),
    };
    Err(Error::Invalid(format!("{holder} {}, but {needed}", counted(count, "matrix", "matrices"))))
}

fn common_dimension(found: &[Found], scalars: &FiniteScalars) -> Result<usize> {
    let is_fixed = |found: &&Found| !matches!(*found.generator, Generator::Cycles(_));
    let Some(model) = found.iter().find(is_fixed).or(found.iter().max_by_key(|it| it.generator.dimension())) else {
        return Ok(0);
    };
    let dimension = model.generator.dimension();
    for (index, other) in found.iter().enumerate() {
        let size = other.generator.dimension();
        if size > dimension || size < dimension && is_fixed(&other) {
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
