//! Files go in as bytes, through a real folder, as they do for users.

mod fuzz;
mod meanings;
mod reading;
mod round_trips;
mod tables;

use super::{FileModule, Scalars, read_files};
use crate::error::Result;
use crate::linalg::Matrix;

fn residues(modulus: u128) -> Scalars {
    Scalars::residues(modulus.into())
}

fn galois(prime: u32, modulus: u32, polynomial: &[u32]) -> Scalars {
    Scalars::galois(prime.into(), modulus.into(), polynomial.iter().map(|&coefficient| coefficient.into()).collect())
}

fn gf4() -> Scalars {
    galois(2, 2, &[1, 1, 1])
}

fn gf9() -> Scalars {
    galois(3, 3, &[2, 2, 1])
}

fn gf16() -> Scalars {
    galois(2, 2, &[1, 1, 0, 0, 1])
}

fn names(count: usize) -> Vec<String> {
    (0..count).map(|index| format!("g{index}")).collect()
}

fn read(contents: impl AsRef<[u8]>, scalars: &Scalars, count: usize) -> Result<FileModule> {
    read_noting(contents, scalars, count, &mut Vec::new())
}

fn notes(contents: &str, scalars: &Scalars, count: usize) -> String {
    let mut notes = Vec::new();
    read_noting(contents, scalars, count, &mut notes).unwrap();
    notes.join("\n")
}

#[track_caller]
fn assert_refused(contents: impl AsRef<[u8]>, scalars: &Scalars, count: usize, cause: &str) {
    let shown = String::from_utf8_lossy(contents.as_ref()).into_owned();
    let outcome = read(contents, scalars, count);
    assert!(outcome.as_ref().is_err_and(|error| error.to_string().contains(cause)), "{shown} gave {outcome:?}");
}

fn read_noting(
    contents: impl AsRef<[u8]>,
    scalars: &Scalars,
    count: usize,
    notes: &mut Vec<String>,
) -> Result<FileModule> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("m");
    std::fs::write(&path, contents).unwrap();
    read_files(&[path], scalars, &names(count), notes)
}

fn matrices(contents: impl AsRef<[u8]>, scalars: &Scalars, count: usize) -> Vec<Matrix> {
    let shown = String::from_utf8_lossy(contents.as_ref()).into_owned();
    match read(contents, scalars, count) {
        Ok(FileModule::Free { matrices, .. }) => matrices,
        other => panic!("{shown} gave {other:?}"),
    }
}

fn binary(header: [i32; 3], body: &[u8]) -> Vec<u8> {
    header.iter().flat_map(|integer| integer.to_le_bytes()).chain(body.iter().copied()).collect()
}
