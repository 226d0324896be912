//! JSON: a list of matrices, AtlasRep's integral representations, and mip's own stored module.
//!
//! A general JSON parser would lose long integers, refuse comments, and take most of the time of a whole run.

use super::binding::Listing;
use super::cursor::Cursor;
use super::entries::{Entries, Generator, RowCounter, square};
use super::scalars::FiniteScalars;
use super::{NamedAction, StoredModule};
use crate::error::Result;
use crate::linalg::{AbelianGroup, Natural};
use crate::monitor::checkpoint;
use num_bigint::BigInt;
use num_traits::Signed;

const VERSION: u32 = 1;
const SQUARE: [&str; 2] = ["[", "]"];
const CURLY: [&str; 2] = ["{", "}"];

/// Reads matrices and lists of matrices, up to the end of the text.
pub fn read_matrices(cursor: &mut Cursor, scalars: &FiniteScalars) -> Result<Listing> {
    let mut generators = Vec::new();
    while cursor.peek_past_separators().is_some() {
        let mut ahead = *cursor;
        let mut opens = || ahead.peek_past_separators().is_some() && ahead.eat("[");
        let is_list = opens() && opens() && matches!(ahead.peek_past_separators(), Some(b'[' | b']'));
        let mut add = |cursor: &mut Cursor| matrix(cursor, scalars).map(|matrix| generators.push(matrix));
        if is_list { cursor.list(SQUARE, add)? } else { add(cursor)? }
    }
    let prime = scalars.modulus.value();
    let is_numbered = |it: &Generator| matches!(it, Generator::Square { entries, .. } if entries.largest() >= *prime);
    let mut notes = Vec::new();
    if scalars.is_extension_field() && generators.iter().any(is_numbered) {
        notes.push(scalars.numbering_note(&format!("put `* One(GF({prime}))` after the list")));
    }
    Ok(Listing { notes, ..generators.into() })
}

fn matrix(cursor: &mut Cursor, scalars: &FiniteScalars) -> Result<Generator> {
    let (start, bound) = (cursor.mark(), scalars.largest_word());
    let (mut entries, mut shape) = (Entries::new(scalars), RowCounter::default());
    cursor.list(SQUARE, |cursor| {
        let (row, before) = (cursor.mark(), entries.len());
        if !row.rest().starts_with(b"[") {
            return Err(row.expected("a row of the matrix, in square brackets"));
        }
        cursor.list(SQUARE, |cursor| {
            let before = entries.len();
            cursor.plain_entries(&mut entries, bound, b',', usize::MAX);
            if entries.len() == before {
                entries.push(&entry(cursor, scalars)?);
            }
            Ok(())
        })?;
        shape.add_row(entries.len() - before).map_err(|cause| row.error(cause))?;
        if shape.rows == 1 {
            entries.reserve(shape.columns.saturating_mul(shape.columns).min(cursor.rest().len() / 2));
        }
        Ok(())
    })?;
    Ok(Generator::Square { dimension: square(shape.rows, shape.columns).map_err(|cause| start.error(cause))?, entries })
}

/// A number, bare or as a decimal string.
fn number(cursor: &mut Cursor) -> Result<BigInt> {
    let is_quoted = cursor.eat("\"");
    let number = cursor.integer()?;
    if is_quoted {
        cursor.expect("\"")?;
    }
    Ok(number)
}

fn entry(cursor: &mut Cursor, scalars: &FiniteScalars) -> Result<Natural> {
    checkpoint();
    let start = cursor.mark();
    scalars.numbered(&number(cursor)?).map_err(|wanted| start.expected(&wanted))
}

/// A key of an object, and where its value stands.
struct Member<'a> {
    key: String,
    value: Cursor<'a>,
}

fn members<'a>(cursor: &mut Cursor<'a>) -> Result<Vec<Member<'a>>> {
    let (mut members, mut keys) = (Vec::new(), std::collections::HashSet::new());
    cursor.list(CURLY, |cursor| {
        let start = cursor.mark();
        let key: String = serde_json::from_slice(cursor.quoted()?).map_err(|_| start.expected("a name in quotes"))?;
        if !keys.insert(key.clone()) {
            return Err(start.error(format!("{key:?} is given twice")));
        }
        cursor.expect(":")?;
        members.push(Member { key, value: cursor.mark() });
        cursor.skip_value()
    })?;
    Ok(members)
}

impl<'a> Member<'a> {
    /// Reads the whole value.
    fn read<T>(&self, reader: impl FnOnce(&mut Cursor<'a>) -> Result<T>) -> Result<T> {
        let mut cursor = self.value;
        let value = reader(&mut cursor)?;
        if matches!(cursor.peek(), Some(b',' | b';' | b'}')) { Ok(value) } else { Err(cursor.expected("`,` or `}`")) }
    }
}

/// Whether text that starts with a brace is JSON, and not a list as Macaulay2 prints it.
pub fn recognises_object(mut cursor: Cursor) -> bool {
    cursor.eat("{") && !matches!(cursor.peek(), Some(b'{' | b'|' | b'-' | b'0'..=b'9'))
}

/// An object that is a whole file.
pub struct Object<'a> {
    start: Cursor<'a>,
    members: Vec<Member<'a>>,
}

impl<'a> Object<'a> {
    pub fn read(cursor: &mut Cursor<'a>) -> Result<Self> {
        let object = Object { start: cursor.mark(), members: members(cursor)? };
        if cursor.peek_past_separators().is_some() { Err(cursor.expected("the end of the file")) } else { Ok(object) }
    }

    fn find(&self, key: &str) -> Option<&Member<'a>> {
        self.members.iter().find(|member| member.key == key)
    }

    /// Reads what [`write_stored`] writes. Without a version, it is the output of `show` under `--json`.
    pub fn stored_module(&self) -> Result<StoredModule> {
        if let Some(version) = self.find("version")
            && version.read(number)? != VERSION.into()
        {
            let cause = format!("this mip reads only version {VERSION} of the format. Try a newer mip");
            return Err(version.value.error(cause));
        }
        let (Some(orders), Some(actions)) = (self.find("orders"), self.find("action")) else {
            return Err(self.start.error("expected a list of matrices, or an object with \"orders\" and \"action\""));
        };
        let group = AbelianGroup::new(orders.read(read_orders)?);
        let actions =
            actions.read(members)?.into_iter().map(|action| read_action(action, &group)).collect::<Result<_>>()?;
        Ok(StoredModule { group, actions })
    }

    pub fn is_atlasrep(&self) -> bool {
        self.find("ringinfo").is_some() && self.find("action").is_none()
    }

    /// Each matrix is one flat list of integers, which are to be divided by the denominator.
    pub fn atlasrep_matrices(&self, scalars: &FiniteScalars) -> Result<Vec<Generator>> {
        let required = |key: &str| self.find(key).ok_or_else(|| self.start.error(format!("{key:?} is missing")));
        let dimension = required("dimensions")?.read(read_dimensions)?;
        let factor = match self.find("denominator") {
            None => Natural::from(1u8),
            Some(member) => {
                let denominator = scalars.modulus.reduce(&member.read(number)?);
                let cause = format!("the entries are divided by this number, which has no inverse in {scalars}");
                scalars.modulus.inverse(&denominator).ok_or_else(|| member.value.error(cause))?
            }
        };
        let mut generators = Vec::new();
        let mut add = |cursor: &mut Cursor| {
            let start = cursor.mark();
            let entries = read_integers(cursor, &factor, scalars)?;
            generators.push(Generator::from_flat(entries, dimension).map_err(|cause| start.error(cause))?);
            Ok(())
        };
        required("generators")?.read(|cursor| cursor.list(SQUARE, &mut add))?;
        Ok(generators)
    }
}

fn read_dimensions(cursor: &mut Cursor) -> Result<usize> {
    let start = cursor.mark();
    let mut sizes = Vec::new();
    cursor.list(SQUARE, |cursor| cursor.count("a size").map(|size| sizes.push(size)))?;
    match sizes[..] {
        [rows, columns] => square(rows, columns).map_err(|cause| start.error(cause)),
        _ => Err(start.expected("the numbers of rows and of columns")),
    }
}

fn read_integers(cursor: &mut Cursor, factor: &Natural, scalars: &FiniteScalars) -> Result<Entries> {
    const IRRATIONAL: &str = "this entry lies in a number field, and has more than one reduction. Have GAP reduce the \
                              matrices to the finite field, and print those";
    let mut entries = Entries::new(scalars);
    cursor.list(SQUARE, |cursor| {
        checkpoint();
        if cursor.peek() == Some(b'[') {
            return Err(cursor.error(IRRATIONAL));
        }
        entries.push(&(scalars.modulus.reduce(&number(cursor)?) * factor % scalars.modulus.value()));
        Ok(())
    })?;
    Ok(entries)
}

fn read_orders(cursor: &mut Cursor) -> Result<Vec<Natural>> {
    let mut orders = Vec::new();
    cursor.list(SQUARE, |cursor| {
        let start = cursor.mark();
        let order = Some(number(cursor)?).filter(Signed::is_positive);
        orders.push(order.ok_or_else(|| start.expected("a positive order"))?.into_parts().1);
        Ok(())
    })?;
    Ok(orders)
}

fn read_action(action: Member, group: &AbelianGroup) -> Result<NamedAction> {
    let scalars = FiniteScalars::residues(group.modulus());
    let generator = action.read(|cursor| matrix(cursor, &scalars))?;
    let (size, rank) = (generator.dimension(), group.rank());
    if size != rank {
        return Err(action.value.error(format!("the matrix is {size} × {size}, but \"orders\" has length {rank}")));
    }
    Ok(NamedAction { name: action.key, matrix: group.reduce(generator.to_matrix(&scalars, rank).transpose()) })
}

/// The module with its matrices acting on columns, a row to a line.
pub fn write_stored(module: &StoredModule) -> String {
    let actions = module.actions.iter().map(|action| {
        let matrix = action.matrix.transpose();
        let rows: Vec<String> =
            (0..matrix.rows()).map(|row| format!("\n      {}", list(&matrix.row_entries(row)))).collect();
        format!("\n    {}: [{}\n    ]", serde_json::Value::from(action.name.as_str()), rows.join(","))
    });
    let (orders, actions) = (list(module.group.orders()), actions.collect::<Vec<String>>().join(","));
    format!("{{\n  \"version\": {VERSION},\n  \"orders\": {orders},\n  \"action\": {{{actions}\n  }}\n}}\n")
}

/// Many JSON readers round numbers above 2^53, so those are strings.
fn list(numbers: &[Natural]) -> String {
    checkpoint();
    let exact = Natural::from(1u64 << 53);
    let texts = numbers.iter().map(|number| if *number > exact { format!("\"{number}\"") } else { number.to_string() });
    format!("[{}]", texts.collect::<Vec<String>>().join(","))
}
