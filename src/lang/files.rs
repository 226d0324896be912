//! All the reading and writing of files that statements ask for.

use super::diagnostic::listed;
use super::source::{STORED_VERSION, Source};
use crate::algebra::{Module, Ring};
use crate::error::{Error, Result};
use crate::formats::{self, FileModule, Format, GeneratorFile, MatrixReader, NamedAction, StoredModule};
use crate::linalg::Natural;
use std::path::{Path, PathBuf};

/// A script in any encoding, whose files are found beside it.
pub fn read_source(path: &Path) -> Result<Source> {
    let source = Source::new(&path.display().to_string(), &formats::read_text(path)?);
    if let Some(version) = source.stored_version().filter(|&version| version > STORED_VERSION) {
        return Err(Error::Invalid(format!(
            "{} is in format {version}, and this mip reads up to format {STORED_VERSION}; install a newer mip",
            source.name
        )));
    }
    Ok(Source { folder: path.parent().unwrap_or(Path::new("")).to_owned(), ..source })
}

pub fn read_module(paths: &[PathBuf], ring: &Ring, notes: &mut Vec<String>) -> Result<Module> {
    const REVERSED: &str = "It holds when products are read from left to right, as GAP and the MeatAxe read them. The \
                            matrices act on rows, so they give a module over the opposite ring: read them over `op(R)`";
    let generators = &ring.generator_names()[ring.scalars()?.generator_count()..];
    let scalars = file_scalars(ring)?;
    // The files are read again, so that no copy of their matrices need be kept. A pipe could not be.
    let fits_opposite = || {
        let again = paths
            .iter()
            .all(|path| path.is_file())
            .then(|| formats::read_files(paths, &scalars, generators, &mut Vec::new()));
        let Some(Ok(FileModule::Free { dimension, matrices })) = again else { return false };
        Module::from_free_matrices(&ring.opposite(), dimension, matrices).is_ok()
    };
    match formats::read_files(paths, &scalars, generators, notes)? {
        FileModule::Stored(stored) => stored_module(ring, stored),
        FileModule::Free { dimension, matrices } => match Module::from_free_matrices(ring, dimension, matrices) {
            Err(Error::Invalid(failure)) if fits_opposite() => Err(Error::Invalid(format!("{failure}. {REVERSED}"))),
            result => result,
        },
    }
}

pub fn write_matrices(path: &Path, format: Format, module: &Module) -> Result<()> {
    // JSON holds any module, so a ring whose scalars take work to find is spared that.
    let scalars = if format == Format::Json { formats::Scalars::integers() } else { file_scalars(module.ring())? };
    formats::write_module(path, format, &for_file(module), &scalars)
}

pub fn write_generators(stem: &Path, reader: MatrixReader, module: &Module) -> Result<Vec<GeneratorFile>> {
    formats::write_generators(stem, reader, &for_file(module), &file_scalars(module.ring())?)
}

fn for_file(module: &Module) -> StoredModule {
    let representation = module.representation();
    let named = module.ring().generator_names().iter().zip(representation.actions());
    let actions = named.map(|(name, matrix)| NamedAction { name: name.clone(), matrix: matrix.clone() }).collect();
    StoredModule { group: representation.group().clone(), actions }
}

/// The ring's scalars, as the readers and writers of files know them.
fn file_scalars(ring: &Ring) -> Result<formats::Scalars> {
    let scalars = ring.scalars()?;
    let characteristic = scalars.characteristic().clone();
    Ok(match scalars.prime().filter(|_| scalars.degree() > 1) {
        Some(prime) => formats::Scalars::galois(
            prime.clone(),
            characteristic,
            [scalars.polynomial(), &[Natural::from(1u8)]].concat(),
        ),
        None if characteristic == Natural::ZERO => formats::Scalars::integers(),
        None => formats::Scalars::residues(characteristic),
    })
}

fn stored_module(ring: &Ring, mut stored: StoredModule) -> Result<Module> {
    let names = ring.generator_names();
    let in_file: Vec<String> = stored.actions.iter().map(|action| action.name.clone()).collect();
    stored.actions.sort_by_key(|action| ring.generator_index(&action.name));
    if !stored.actions.iter().map(|action| &action.name).eq(names) {
        let (in_file, names) = (listed(&in_file), listed(names));
        return Err(Error::Invalid(format!(
            "the file has matrices for ({in_file}), but the generators of {ring} are ({names})"
        )));
    }
    let matrices = stored.actions.into_iter().map(|action| action.matrix).collect();
    Module::from_integer_matrices(ring, stored.group.orders().to_vec(), matrices)
}
