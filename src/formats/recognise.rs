//! Tells a file's format from its content, and hands it to that reader.

use super::binding::Listing;
use super::cursor::{Cursor, Source};
use super::json::{self, Object};
use super::meataxe::{self, Resemblance};
use super::scalars::{FiniteScalars, Scalars};
use super::{StoredModule, foreign, gap, table};
use crate::error::{Error, Result};

pub enum Contents {
    Generators(Listing),
    Stored(StoredModule),
}

pub fn parse(bytes: Vec<u8>, scalars: &Scalars) -> Result<Contents> {
    if meataxe::binary::recognises(&bytes) {
        return Ok(Contents::Generators(meataxe::binary::read(&bytes, scalars.finite()?)?.into()));
    }
    if let Some(refusal) = foreign::refusal(&bytes) {
        return Err(Error::Invalid(refusal));
    }
    let source = Source::new(bytes)?;
    let start = source.cursor();
    let mut cursor = start;
    let listing = match cursor.peek_past_separators() {
        None => Listing::default(),
        Some(b'{') if json::recognises_object(cursor) => {
            let object = Object::read(&mut cursor)?;
            if !object.is_atlasrep() {
                return object.stored_module().map(Contents::Stored);
            }
            object.atlasrep_matrices(scalars.finite()?)?.into()
        }
        Some(b'0'..=b'9') => meataxe_or_table(cursor, start, scalars.finite()?)?,
        _ if meataxe::text::has_keyword(cursor) => meataxe::text::read(&mut cursor, scalars.finite()?)?.into(),
        _ => list_or_program_or_table(cursor, start, scalars.finite()?)?,
    };
    if listing.items.is_empty() {
        return Err(Error::Invalid("it holds no matrices".into()));
    }
    Ok(Contents::Generators(listing))
}

/// A 4 × 4 table can start as a MeatAxe file does. If it might be one, even a damaged one, it is not read as a table.
fn meataxe_or_table(cursor: Cursor, start: Cursor, scalars: &FiniteScalars) -> Result<Listing> {
    const BOTH: &str = "Its first line was read as a MeatAxe header: mode, field, rows and columns. The file could \
                        also be a 4 × 4 table; for that reading, put each row in square brackets";
    let resemblance = meataxe::resemblance(cursor, scalars);
    let is_table = || resemblance != Resemblance::Clear && table::read(start, scalars).is_ok();
    let failure = match meataxe::text::read(&mut cursor.clone(), scalars) {
        Ok(generators) => return Ok(Listing { other_reading: is_table().then(|| BOTH.into()), ..generators.into() }),
        Err(failure) => failure,
    };
    match resemblance {
        Resemblance::Clear => Err(failure),
        Resemblance::Ambiguous if is_table() => Err(Error::Invalid(format!("{failure}. {BOTH}"))),
        Resemblance::Ambiguous => Err(failure),
        Resemblance::Slight => table::read(start, scalars)
            .map_err(|cause| Error::Invalid(format!("as a MeatAxe file, {failure}. As a plain table, {cause}"))),
        Resemblance::None => table::read(start, scalars),
    }
}

/// JSON and GAP come first. If they fail, and so does reading a table, the error is from the likelier format.
fn list_or_program_or_table<'a>(mut cursor: Cursor<'a>, start: Cursor, scalars: &'a FiniteScalars) -> Result<Listing> {
    let is_printed = table::is_printed(cursor);
    let attempt = if cursor.rest().starts_with(b"[") && !gap::recognises_list(cursor) {
        json::read_matrices(&mut cursor, scalars)
    } else if gap::recognises(cursor) {
        gap::read(&mut cursor, scalars)
    } else {
        return table::read(start, scalars);
    };
    attempt.or_else(|failure| table::read(start, scalars).map_err(|cause| if is_printed { cause } else { failure }))
}
