//! JSON: a list of matrices, and mip's own stored module.
//!
//! A general JSON parser would lose long integers, refuse comments, and take most of the time of a whole run.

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
pub fn read_matrices(cursor: &mut Cursor, scalars: &FiniteScalars) -> Result<Vec<Generator>> {
    let mut generators = Vec::new();
    while cursor.peek_past_separators().is_some() {
        let mut ahead = *cursor;
        let mut opens = || ahead.peek_past_separators().is_some() && ahead.eat("[");
        let is_list = opens() && opens() && matches!(ahead.peek_past_separators(), Some(b'[' | b']'));
        let mut add = |cursor: &mut Cursor| matrix(cursor, scalars).map(|matrix| generators.push(matrix));
        if is_list { cursor.list(SQUARE, add)? } else { add(cursor)? }
    }
    Ok(generators)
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
    let number = number(cursor)?;
    // Below p, a negative number means the same as an integer and as the negative of a field element.
    if !scalars.is_extension_field() || number.magnitude() < scalars.modulus.value() {
        Ok(scalars.modulus.reduce(&number))
    } else if number.is_positive() && *number.magnitude() < scalars.numbers {
        Ok(number.into_parts().1)
    } else {
        let last = &scalars.numbers - 1u8;
        Err(start.expected(&format!("an element of {scalars}, as a number from 0 to {last}")))
    }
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

/// Reads what [`write_stored`] writes. Without a version, it is the output of `show` under `--json`.
pub fn read_stored(cursor: &mut Cursor) -> Result<StoredModule> {
    let start = cursor.mark();
    let object = members(cursor)?;
    if cursor.peek_past_separators().is_some() {
        return Err(cursor.expected("the end of the file"));
    }
    let find = |key: &str| object.iter().find(|member| member.key == key);
    if let Some(version) = find("version")
        && version.read(number)? != VERSION.into()
    {
        return Err(version
            .value
            .error(format!("this mip reads only version {VERSION} of the format. Try a newer mip")));
    }
    let (Some(orders), Some(actions)) = (find("orders"), find("action")) else {
        return Err(start.error("expected a list of matrices, or an object with \"orders\" and \"action\""));
    };
    let group = AbelianGroup::new(orders.read(read_orders)?);
    let actions =
        actions.read(members)?.into_iter().map(|action| read_action(action, &group)).collect::<Result<_>>()?;
    Ok(StoredModule { group, actions })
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
