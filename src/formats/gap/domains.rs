//! The fields and rings that a file names, in GAP's, Magma's and Sage's spellings.

use super::expressions::Evaluator;
use super::values::{MAX_INTEGER_BITS, Value};
use crate::error::Result;
use crate::formats::cursor::Cursor;
use crate::formats::scalars::FiniteScalars;
use crate::linalg::Natural;
use num_traits::{Pow, ToPrimitive};

const FIELDS: [&str; 3] = ["GF", "GaloisField", "FiniteField"];
const RESIDUES: [&str; 6] = ["ZmodnZ", "ZmodpZ", "Zmod", "Integers", "IntegerRing", "ResidueClassRing"];
const RATIONALS: [&str; 4] = ["Rationals", "RationalField", "ZZ", "QQ"];

#[derive(Clone)]
pub enum Domain {
    Field(Natural),
    Residues(Natural),
    /// Z or Q, whose elements are reduced.
    Rationals,
}

impl Domain {
    /// Requires that its elements are scalars.
    pub fn check(&self, scalars: &FiniteScalars) -> std::result::Result<(), String> {
        let characteristic = scalars.modulus.value();
        let mut degrees = (1..=scalars.degree()).filter(|degree| scalars.degree().is_multiple_of(*degree));
        match self {
            Self::Field(order) if !(degrees.any(|it| Pow::pow(characteristic, it) == *order) && scalars.is_field()) => {
                Err(scalars.other_field(order))
            }
            Self::Residues(modulus) if modulus != characteristic => Err(other_residues(modulus, scalars)),
            _ => Ok(()),
        }
    }

    /// Requires that it is not a proper part of the scalars either.
    pub fn check_whole(&self, scalars: &FiniteScalars) -> std::result::Result<(), String> {
        self.check(scalars)?;
        match self {
            Self::Field(order) if *order != scalars.numbers => Err(scalars.other_field(order)),
            Self::Residues(modulus) if scalars.degree() > 1 => Err(other_residues(modulus, scalars)),
            _ => Ok(()),
        }
    }
}

fn other_residues(modulus: &Natural, scalars: &FiniteScalars) -> String {
    format!("the file is for Z/{modulus}, but the ring is over {scalars}. Use a ring over Z/{modulus}")
}

/// Whether a spelling that [`Evaluator::domain`] knows starts here, perhaps after brackets.
pub fn starts_domain(mut cursor: Cursor) -> bool {
    while cursor.eat("(") {}
    match cursor.name() {
        "Integers" => true,
        "Field" | "DefaultField" => generated_field(cursor).is_some(),
        name => (name == "AsField" || FIELDS.contains(&name) || RESIDUES.contains(&name)) && cursor.eat("("),
    }
}

/// The place of the `(q)` in `(Z(q))` or `([Z(q)])`, and the place after all of it.
fn generated_field(mut cursor: Cursor) -> Option<[Cursor; 2]> {
    let is_list = cursor.eat("(") && cursor.eat("[");
    let order = cursor.eat("Z").then_some(cursor)?;
    cursor.take_while(|byte| byte != b')');
    (cursor.eat(")") && (!is_list || cursor.eat("]")) && cursor.eat(")")).then_some([order, cursor])
}

/// The largest q among this order and the next entries `Z(q)`. GAP prints each entry in its own least field, so
/// the first need not show the file's.
pub fn largest_field(first: Natural, cursor: Cursor) -> Natural {
    const ENTRIES: usize = 10_000;
    let order_at = |distance: usize| {
        let mut entry = cursor.at(cursor.offset + distance + 2);
        let prime = Natural::from(entry.count("").ok()?);
        let degree = if entry.eat("^") || entry.eat(",") { entry.count("").ok()? } else { 1 };
        (degree <= 1000).then(|| Pow::pow(prime, degree))
    };
    memchr::memmem::find_iter(cursor.rest(), b"Z(").take(ENTRIES).filter_map(order_at).fold(first, Natural::max)
}

impl<'a> Evaluator<'a> {
    /// The field or ring whose spelling starts with this name, if there is one.
    pub(super) fn domain(&mut self, name: &str, cursor: &mut Cursor<'a>) -> Result<Option<Domain>> {
        Ok(Some(match name {
            _ if FIELDS.contains(&name) => Domain::Field(self.field_order(cursor)?),
            "Integers" if cursor.eat("mod") => Domain::Residues(self.natural(cursor)?),
            _ if RATIONALS.contains(&name) || RESIDUES.contains(&name) => {
                if !cursor.eat("(") || cursor.eat(")") {
                    return Ok(Some(Domain::Rationals));
                }
                let modulus = self.natural(cursor)?;
                cursor.expect(")")?;
                Domain::Residues(modulus)
            }
            "AsField" => match self.arguments(cursor)?.pop() {
                Some(Value::Domain(domain)) => domain,
                _ => return Ok(None),
            },
            "Field" | "DefaultField" => {
                let Some([mut order, end]) = generated_field(*cursor) else { return Ok(None) };
                *cursor = end;
                Domain::Field(self.field_order(&mut order)?)
            }
            _ => return Ok(None),
        }))
    }

    /// `(q)`, `(p, k)` or `(GF(q), k)`.
    pub(super) fn field_order(&mut self, cursor: &mut Cursor<'a>) -> Result<Natural> {
        cursor.expect("(")?;
        let start = cursor.mark();
        let mut order = match self.expression(cursor)? {
            Value::Domain(Domain::Field(order)) => order,
            value => super::expressions::natural(value, start)?,
        };
        if cursor.eat(",") {
            let degree = self.natural(cursor)?.to_u64().unwrap_or(u64::MAX);
            if order.bits().max(1).saturating_mul(degree) > MAX_INTEGER_BITS {
                return Err(start.limit(format!("this order is past the limit of {MAX_INTEGER_BITS} bits")));
            }
            order = Pow::pow(order, degree);
        }
        cursor.expect(")").map(|()| order)
    }
}
