//! Chooses a file's format, and puts a module on a basis over its scalars where the format needs one.

use super::meataxe::{Headers, matrix_text};
use super::scalars::{FiniteScalars, Scalars};
use super::{StoredModule, gap, json, write_file};
use crate::error::{Error, Result};
use crate::linalg::{AbelianGroup, Echelon, Matrix, Random, Subgroup, inverse};
use std::path::{Path, PathBuf};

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

/// A program that reads one MeatAxe matrix from each file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MatrixReader {
    CMeatAxe,
    MeatAxe64,
    AtlasRep,
}

impl MatrixReader {
    pub fn named(name: &str) -> Option<Self> {
        match name.to_ascii_lowercase().as_str() {
            "meataxe" => Some(Self::CMeatAxe),
            "meataxe64" => Some(Self::MeatAxe64),
            "atlasrep" => Some(Self::AtlasRep),
            _ => None,
        }
    }

    /// The program and the header that it takes, for a sentence.
    pub fn description(self) -> &'static str {
        match self {
            Self::CMeatAxe => "the C MeatAxe's zcv, with a keyword header",
            Self::MeatAxe64 => "meataxe64's zcv, with a numeric header",
            Self::AtlasRep => "AtlasRep's ScanMeatAxeFile, with a numeric header",
        }
    }
}

/// A file that holds the matrix of one generator.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GeneratorFile {
    pub generator: String,
    pub path: PathBuf,
}

/// Writes a module, or says why the format cannot hold it. If the scalars have a z, its action comes first.
pub fn write_module(path: &Path, format: Format, module: &StoredModule, scalars: &Scalars) -> Result<()> {
    if format == Format::Json {
        return write_file(path, json::write_stored(module).as_bytes());
    }
    let free = FreeModule::new(format, module, scalars).map_err(|cause| unfit(format, &cause))?;
    let text: String = if format == Format::Gap {
        gap::write(&free.matrices, &free.names, free.scalars)
    } else {
        free.matrices.iter().map(|matrix| matrix_text(matrix, free.scalars, Headers::Numeric)).collect()
    };
    write_file(path, text.as_bytes())
}

/// Writes the matrix of each generator but z as MeatAxe text, to `stem.1`, `stem.2`, and so on.
pub fn write_generators(
    stem: &Path,
    reader: MatrixReader,
    module: &StoredModule,
    scalars: &Scalars,
) -> Result<Vec<GeneratorFile>> {
    const LARGEST_C_FIELD: u32 = 1 << 16;
    let free = FreeModule::new(Format::MeatAxe, module, scalars).map_err(|cause| unfit(Format::MeatAxe, &cause))?;
    let headers = if reader == MatrixReader::CMeatAxe { Headers::Keyword } else { Headers::Numeric };
    if headers == Headers::Keyword && free.scalars.numbers > LARGEST_C_FIELD.into() {
        return Err(unfit(Format::MeatAxe, "the C MeatAxe has no fields above order 2^16"));
    }
    let mut files = Vec::new();
    for (matrix, name) in free.matrices.iter().zip(&free.names) {
        let path = stem.with_added_extension((files.len() + 1).to_string());
        write_file(&path, matrix_text(matrix, free.scalars, headers).as_bytes())?;
        files.push(GeneratorFile { generator: name.to_string(), path });
    }
    Ok(files)
}

fn unfit(format: Format, cause: &str) -> Error {
    let name = if format == Format::Gap { "a GAP file" } else { "MeatAxe text" };
    Error::Invalid(format!("{name} cannot hold this module: {cause}. Write it to a .json or .mip file"))
}

/// The matrices of the generators but z, on a basis over the scalars.
struct FreeModule<'a> {
    scalars: &'a FiniteScalars,
    names: Vec<&'a str>,
    matrices: Vec<Matrix>,
}

impl<'a> FreeModule<'a> {
    fn new(format: Format, module: &'a StoredModule, scalars: &'a Scalars) -> std::result::Result<Self, String> {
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
        Ok(FreeModule { scalars, names, matrices })
    }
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
