//! All the reading and writing of files that statements ask for.

use super::diagnostic::listed;
use super::source::{STORED_VERSION, Source};
use crate::algebra::{Module, Ring};
use crate::error::{Error, Result};
use crate::formats::{self, FileModule, Format, NamedAction, StoredModule};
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
    let generators = &ring.generator_names()[ring.scalars()?.generator_count()..];
    match formats::read_files(paths, &file_scalars(ring)?, generators, notes)? {
        FileModule::Free { dimension, matrices } => Module::from_free_matrices(ring, dimension, matrices),
        FileModule::Stored(stored) => stored_module(ring, stored),
    }
}

pub fn write_matrices(path: &Path, format: Format, module: &Module) -> Result<()> {
    let (ring, representation) = (module.ring(), module.representation());
    let named = ring.generator_names().iter().zip(representation.actions());
    let actions = named.map(|(name, matrix)| NamedAction { name: name.clone(), matrix: matrix.clone() }).collect();
    let stored = StoredModule { group: representation.group().clone(), actions };
    // JSON holds any module, so a ring whose scalars take work to find is spared that.
    let scalars = if format == Format::Json { formats::Scalars::integers() } else { file_scalars(ring)? };
    formats::write_module(path, format, &stored, &scalars)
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
