//! MeatAxe text, with numeric or keyword headers.

use super::check_field;
use crate::error::{Error, Result};
use crate::formats::cursor::Cursor;
use crate::formats::entries::{Entries, Generator, permutation, square};
use crate::formats::scalars::FiniteScalars;
use crate::linalg::Natural;
use crate::monitor::checkpoint;
use num_traits::ToPrimitive;

const HEADER: &str = "a MeatAxe header, such as `1 2 10 10` or `matrix field=2 rows=10 cols=10`";

/// How the body under a header is written.
#[derive(Clone, Copy, PartialEq)]
enum Body {
    Digits,
    Numbers,
    /// Numbers in columns of this width, which touch when they are full.
    Columns(usize),
    Integers,
    UnitRows,
    /// As many as the header has columns.
    Permutations,
}

struct Header {
    body: Body,
    field: Option<Natural>,
    rows: usize,
    columns: usize,
}

/// Whether the text starts with a keyword header, and not with a variable, a call or a title that has the same word.
pub fn has_keyword(mut cursor: Cursor) -> bool {
    match cursor.name().to_ascii_lowercase().as_str() {
        "meataxefileinfo" => true,
        "matrix" | "integer" | "permutation" | "polynomial" => {
            let line = cursor.clone().take_line().without_comment();
            _ = cursor.eat("-matrix");
            cursor.peek_past_separators();
            let next = cursor.name();
            !next.is_empty() && (line.rest().contains(&b'=') || cursor.eat("="))
                || next.eq_ignore_ascii_case("matrix") && !cursor.name().is_empty()
        }
        _ => false,
    }
}

pub fn has_numeric_header(mut cursor: Cursor) -> bool {
    numeric_header(&mut cursor).is_ok()
}

pub fn read(cursor: &mut Cursor, scalars: &FiniteScalars) -> Result<Vec<Generator>> {
    let mut generators = Vec::new();
    while let Some(first) = cursor.peek_past_separators() {
        let start = *cursor;
        let header = if first.is_ascii_digit() { numeric_header(cursor) } else { keyword_header(cursor) };
        let header = match header {
            Err(_) if first.is_ascii_digit() && !generators.is_empty() => return Err(surplus(&start)),
            header => header?,
        };
        if header.body == Body::Digits && header.field > Some(10u8.into()) {
            return Err(start.error("mode 1 is for fields of fewer than 10 elements"));
        }
        header.field.iter().try_for_each(|order| check_field(order, scalars)).map_err(|cause| start.error(cause))?;
        if header.body == Body::Permutations {
            for _ in 0..if header.rows == 0 { 1 } else { header.columns } {
                let start = cursor.mark();
                generators.push(permutation(points(cursor, header.rows)?).map_err(|cause| start.error(cause))?);
            }
        } else {
            let dimension = square(header.rows, header.columns).map_err(|cause| start.error(cause))?;
            generators.push(match header.body {
                Body::UnitRows => Generator::UnitRows(points(cursor, dimension)?),
                body => Generator::Square { dimension, entries: entries(cursor, body, dimension, scalars)? },
            });
        }
        cursor.take_while(|byte| b" \t,;".contains(&byte));
        if cursor.rest().first().is_some_and(u8::is_ascii_digit) {
            return Err(surplus(cursor));
        }
    }
    Ok(generators)
}

fn surplus(cursor: &Cursor) -> Error {
    cursor.error("there are more entries than the header above announces")
}

/// `mode q rows columns`, on a line of its own.
fn numeric_header(cursor: &mut Cursor) -> Result<Header> {
    const WIDTH: usize = 6;
    let start = *cursor;
    let line = cursor.take_while(|byte| byte.is_ascii_digit() || b" \t,;".contains(&byte));
    let line = str::from_utf8(line).expect("ASCII").trim_end_matches(|it: char| !it.is_ascii_digit());
    let mut fields: Vec<&str> = line.split(|it: char| !it.is_ascii_digit()).filter(|it| !it.is_empty()).collect();
    // The last three fields are six wide, and touch when they are full.
    if let (2 | 3, Some(mode @ 1..=2)) = (fields.len(), line.len().checked_sub(3 * WIDTH)) {
        fields = std::iter::once(&line[..mode]).chain((0..3).map(|it| &line[mode + it * WIDTH..][..WIDTH])).collect();
    }
    let numbers: Option<Vec<Natural>> = fields.iter().take(5).map(|field| field.trim().parse().ok()).collect();
    let is_alone = matches!(cursor.rest(), [] | [b'\n' | b'#' | b'/', ..]);
    let Some([mode, order, rows, columns]) = numbers.as_deref().filter(|_| is_alone) else {
        return Err(start.expected(HEADER));
    };
    let body = match mode.to_u8() {
        Some(1) => Body::Digits,
        Some(2 | 13) => Body::UnitRows,
        Some(3) => Body::Columns(3),
        Some(4) => Body::Columns(8),
        Some(6) => Body::Numbers,
        Some(5) => Body::Integers,
        Some(12) => Body::Permutations,
        _ => return Err(start.expected("a MeatAxe header that starts with the mode 1, 2, 3, 4, 5, 6, 12 or 13")),
    };
    let is_fieldless = *mode >= 12u8.into() || matches!(body, Body::Integers | Body::UnitRows) && order.bits() <= 1;
    let size =
        |size: &Natural| size.to_usize().ok_or_else(|| start.limit("this is far past the limit on a matrix's size"));
    Ok(Header { body, field: (!is_fieldless).then(|| order.clone()), rows: size(rows)?, columns: size(columns)? })
}

/// A keyword header, bare or as the value of `MeatAxeFileInfo`.
fn keyword_header(cursor: &mut Cursor) -> Result<Header> {
    if !cursor.eat("MeatAxeFileInfo") {
        return keywords(cursor);
    }
    cursor.expect(":=")?;
    cursor.expect("\"")?;
    let header = keywords(cursor)?;
    cursor.expect("\"").map(|()| header)
}

/// `matrix field= rows= cols=`, `integer matrix rows= cols=` or `permutation degree=`.
fn keywords(cursor: &mut Cursor) -> Result<Header> {
    let start = *cursor;
    let kind = cursor.name().to_ascii_lowercase();
    let keys: &[&str] = match kind.as_str() {
        "matrix" => &["rows", "cols", "field"],
        "permutation" => &["degree"],
        "integer" if cursor.eat("-matrix") || cursor.name().eq_ignore_ascii_case("matrix") => &["rows", "cols"],
        _ => return Err(start.expected(HEADER)),
    };
    let mut values = [None; 3];
    while let Some(missing) = values[..keys.len()].iter().position(Option::is_none) {
        cursor.peek_past_separators();
        let place = *cursor;
        let name = cursor.name().to_ascii_lowercase();
        let key = match name.as_str() {
            "nor" => "rows",
            "noc" | "columns" => "cols",
            "deg" => "degree",
            key => key,
        };
        let index = keys.iter().position(|known| *known == key).filter(|&index| values[index].is_none());
        let index = index.ok_or_else(|| place.expected(&format!("`{}=` in the header", keys[missing])))?;
        cursor.expect("=")?;
        values[index] = Some(cursor.count("a number")?);
    }
    let body = match values {
        [_, _, Some(..10)] => Body::Digits,
        [_, _, Some(_)] => Body::Numbers,
        [_, Some(_), None] => Body::Integers,
        _ => Body::Permutations,
    };
    let [rows, columns, field] = values;
    Ok(Header { body, field: field.map(Natural::from), rows: rows.unwrap_or(0), columns: columns.unwrap_or(1) })
}

fn cut_short(cursor: &Cursor, found: usize, announced: u128) -> Error {
    cursor.error(format!("the file ends after {found} of the {announced} entries that the header announces"))
}

/// So many points, each from 1 to their number.
fn points(cursor: &mut Cursor, degree: usize) -> Result<Vec<usize>> {
    let mut points = Vec::with_capacity(degree.min(cursor.rest().len()));
    let what = format!("a number from 1 to {degree}");
    while points.len() < degree {
        if cursor.peek_past_separators().is_none() {
            return Err(cut_short(cursor, points.len(), degree as u128));
        }
        let start = *cursor;
        let point = cursor.count(&what)?.checked_sub(1).filter(|&point| point < degree);
        points.push(point.ok_or_else(|| start.expected(&what))?);
    }
    Ok(points)
}

/// Memory grows with what the file holds, and not with what its header claims.
fn entries(cursor: &mut Cursor, body: Body, dimension: usize, scalars: &FiniteScalars) -> Result<Entries> {
    let (total, mut entries) = (dimension.saturating_mul(dimension), Entries::new(scalars));
    entries.reserve(total.min(cursor.rest().len() / if body == Body::Digits { 1 } else { 2 }));
    let largest = if body == Body::Integers { scalars.modulus.value() - 1u8 } else { &scalars.numbers - 1u8 };
    let bound = largest.to_u64().unwrap_or(u64::MAX);
    let unfit = |place: Cursor| place.expected(&format!("an element of {scalars}, as a number from 0 to {largest}"));
    while entries.len() < total {
        checkpoint();
        if cursor.peek_past_separators().is_none() {
            return Err(cut_short(cursor, entries.len(), dimension as u128 * dimension as u128));
        }
        let (start, left) = (*cursor, total - entries.len());
        if let (Body::Digits, Entries::Bytes(entries)) = (body, &mut entries) {
            let digits = cursor.rest().iter().take(left).take_while(|byte| u64::from(byte.wrapping_sub(b'0')) <= bound);
            let length = digits.count();
            entries.extend(cursor.rest()[..length].iter().map(|digit| digit - b'0'));
            cursor.offset += length;
        } else if let Body::Columns(width) = body
            && bound.ilog10() as usize + 1 == width
        {
            touching_numbers(cursor, &mut entries, width, bound);
            if entries.len() > total {
                return Err(surplus(&start));
            }
        } else {
            cursor.plain_entries(&mut entries, bound, b' ', left);
        }
        if cursor.offset == start.offset {
            let number = match body {
                Body::Integers => Some(scalars.modulus.reduce(&cursor.integer()?)),
                Body::Numbers | Body::Columns(_) => cursor.integer()?.to_biguint().filter(|number| *number <= largest),
                _ => None,
            };
            entries.push(&number.ok_or_else(|| unfit(start))?);
        }
    }
    Ok(entries)
}

/// Takes a run of digits, if it is a number and then any others that fill their columns, all up to `bound`.
fn touching_numbers(cursor: &mut Cursor, entries: &mut Entries, width: usize, bound: u64) {
    let mut after = *cursor;
    let columns = after.take_while(|byte| byte.is_ascii_digit()).rchunks(width).rev();
    let value = |digits: &[u8]| digits.iter().fold(0, |value, digit| 10 * value + u64::from(digit - b'0'));
    let are_full = columns.clone().skip(1).all(|digits| digits[0] != b'0');
    if are_full && columns.clone().all(|digits| value(digits) <= bound) && !after.rest().starts_with(b".") {
        columns.for_each(|digits| entries.push_word(value(digits)));
        *cursor = after;
    }
}
