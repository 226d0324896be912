//! The units, idempotents, centre and blocks of a ring.

use super::sizes::{WRITTEN, ring_elements};
use crate::algebra::{Module, Ring};
use crate::answers::{Blocks, CentreOf, Listing, giving, semisimple_quotient, step};
use crate::error::Result;
use crate::lang::diagnostic::Checked;
use crate::lang::eval::{Builtin, COMMAND, Call, Output, Parameter};
use crate::linalg::{Matrix, Natural};
use crate::render::markup::{Block, Text, text};
use crate::render::phrases::{self, ITEMS, expression};
use crate::solve::{self, MatrixFactor, RingStructure};
use crate::value::{Kind, Value};
use num_traits::{One, Pow};

/// In a larger ring, an answer that has a formula shows no elements, since they would need the table.
pub const ILLUSTRATED_RANK: usize = 256;

pub const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "units",
        synonyms: &["unit", "invertible", "unit group"],
        parameters: &[Parameter::Ring],
        gives: Kind::Count,
        help: "
            : units R
            Count and list the invertible elements of a ring.

            An element is a unit just when it is one modulo the radical, so the number comes from a formula.
            > units Z/24            # 8
            > units Mat(2, Z/4)     # 96
        ",
        run: units,
        ..COMMAND
    },
    Builtin {
        name: "idempotents",
        synonyms: &["idempotent"],
        parameters: &[Parameter::Ring],
        gives: Kind::Count,
        help: "
            : idempotents R
            Count and list the elements e of a ring with e*e = e.

            It also shows a complete set of primitive orthogonal idempotents.
            > idempotents Z/24              # 4
            > idempotents Mat(2, GF(3))     # 14
        ",
        run: idempotents,
        ..COMMAND
    },
    Builtin {
        name: "centre",
        aliases: &["center"],
        parameters: &[Parameter::Ring],
        gives: Kind::Ring,
        help: "
            : centre(R)
            The ring of the elements that commute with all others.

            A commutative ring is its own centre, and that of a matrix ring is the centre of its entries. Any other is
            a table on the generators c1, c2, ...; typed alone, `centre(R)` says what they are in R.
            > order centre(GF(2)[Sym(3)])     # 8
        ",
        run: |call| Ok(CentreOf { centre: call.get::<Ring>(0).centre()?, ring: call.operand(0) }.into()),
        ..COMMAND
    },
    Builtin {
        name: "blocks",
        synonyms: &["block"],
        parameters: &[Parameter::Ring],
        gives: Kind::Count,
        help: "
            : blocks R
            Write a ring as a product of rings that split no further.

            Each block is a two-sided ideal, and is shown with its identity and its simple modules.
            > blocks Z/12               # 2
            > blocks GF(2)[Sym(3)]      # 2
        ",
        run: blocks,
        ..COMMAND
    },
];

fn written(ring: &Ring, rows: &Matrix) -> Result<Vec<String>> {
    Ok(ring_elements(ring, rows)?.iter().map(Value::to_string).collect())
}

fn radical_order(ring: &Ring, factors: &[MatrixFactor]) -> Result<Natural> {
    let semisimple: Natural = factors.iter().map(|it| Pow::pow(it.field_order(), &it.size * &it.size)).product();
    Ok(solve::written_order(ring)? / semisimple)
}

/// There is none if the ring was typed as the product of matrix rings that it is.
fn remark_on_units(ring: &Ring, quotient: &Text, radical: &Natural) -> Option<Text> {
    if !radical.is_one() {
        return Some(text!(
            "They are the units of {}, the ring modulo its radical, each lifted in {} ways.",
            quotient,
            radical
        ));
    }
    let name: String = quotient.spans().iter().map(|span| span.content.as_str()).collect();
    (name != ring.to_string()).then(|| text!("The ring is isomorphic to {}.", quotient))
}

fn reason_for_units(quotient: &Text, radical: &Natural) -> Text {
    if radical.is_one() {
        return text!(
            "The radical is 0, so the ring is a product of matrix rings over fields. A matrix is a unit just when its \
             columns are independent."
        );
    }
    text!(
        "The radical is nilpotent, so an element is a unit just when it is one in {}. Each coset of the radical has {} elements.",
        quotient,
        radical
    )
}

fn units(call: &Call) -> Checked<Output> {
    let operand = call.operand::<Ring>(0);
    let ring = operand.value.clone();
    let structures = |ring: &Ring| call.structure(ring);
    let count = solve::unit_count(&ring, &structures)?;
    let mut first = Vec::new();
    let mut remarks = Vec::new();
    let mut steps = Vec::new();
    if call.is_shown() {
        if ring.has_rank_within(ILLUSTRATED_RANK) {
            first = written(&ring, &solve::first_units(&ring, if count <= WRITTEN.into() { WRITTEN } else { 6 })?)?;
        }
        let factors = solve::matrix_factors(&ring, &structures)?;
        let radical = radical_order(&ring, &factors)?;
        let quotient = semisimple_quotient(&factors);
        remarks.extend(remark_on_units(&ring, &quotient, &radical).map(Block::from));
        let claim = reason_for_units(&quotient, &radical);
        let check = giving(format!("order rad({})", operand.regular_source()), radical);
        steps.push(step(claim, ring.has_rank_within(ILLUSTRATED_RANK).then_some(check)));
    }
    let value = Value::count(count, move || ring_elements(&ring, &solve::all_units(&ring)?));
    Ok(Listing { value, noun: "unit", first, remarks, steps }.into())
}

fn idempotents(call: &Call) -> Checked<Output> {
    let operand = call.operand::<Ring>(0);
    let ring = operand.value.clone();
    let count = solve::idempotent_count(&ring, &|ring| call.structure(ring))?;
    let mut first = Vec::new();
    let mut remarks = Vec::new();
    let mut steps = Vec::new();
    if call.is_shown() && ring.has_rank_within(4 * ILLUSTRATED_RANK) {
        let structure = call.structure(&ring)?;
        if count <= WRITTEN.into()
            && let Ok(all) = solve::all_idempotents(&structure)
        {
            first = written(&ring, &all)?;
        }
        let primitives = structure.idempotents();
        let mut rows = Vec::new();
        for primitive in primitives.iter().take(ITEMS) {
            let element = expression(&written(&ring, &primitive.element)?[0]);
            rows.push(vec![expression(&format!("P({})", primitive.simple + 1)), element]);
        }
        if !rows.is_empty() {
            remarks.push(text!("1 is the sum of these primitive orthogonal idempotents:").into());
            remarks.push(Block::table(&["summand", "idempotent"], rows));
        }
        remarks.extend(
            (primitives.len() > ITEMS).then(|| phrases::aside(text!("and {} more", primitives.len() - ITEMS)).into()),
        );
        let claim = text!(
            "An idempotent is a way to write the ring as the direct sum of two left ideals. \
             Those share out its {}, and the Cartan matrix says in how many ways.",
            phrases::counted(primitives.len(), "indecomposable summand")
        );
        let checks = [
            giving(format!("decompose {}", operand.regular_source()), primitives.len()),
            format!("cartan {}", operand.source),
        ];
        steps.push(step(claim, checks));
    }
    let value =
        Value::count(count, move || ring_elements(&ring, &solve::all_idempotents(&RingStructure::new(&ring)?)?));
    Ok(Listing { value, noun: "idempotent", first, remarks, steps }.into())
}

fn blocks(call: &Call) -> Checked<Output> {
    let operand = call.operand::<Ring>(0);
    let ring = operand.value.clone();
    let is_listed = call.is_shown() && ring.order().is_ok() && ring.table().is_ok();
    let blocks = if is_listed { solve::blocks(&*call.structure(&ring)?)? } else { Vec::new() };
    let count = if is_listed { blocks.len() } else { solve::block_count(&ring, &|ring| call.structure(ring))? };
    let value = Value::count(count, move || {
        let regular = Module::regular(&ring)?;
        Ok(solve::blocks(&RingStructure::new(&ring)?)?
            .iter()
            .map(|block| regular.submodule(&block.ideal).into())
            .collect())
    });
    Ok(Blocks { ring: operand, value, count, blocks }.into())
}
