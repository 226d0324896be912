//! The simple, projective and injective modules of a ring.

use crate::algebra::{Module, Representation, Ring};
use crate::answers::{Cartan, Cover, Simples};
use crate::error::Result;
use crate::lang::diagnostic::{Checked, Fault};
use crate::lang::eval::{Builtin, COMMAND, CONSTRUCTOR, Call, Output, Parameter};
use crate::linalg::Natural;
use crate::solve::{self, Catalogue, Homology, RingStructure};
use crate::value::Kind;
use num_traits::ToPrimitive;
use std::sync::Arc;

pub const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "simples",
        synonyms: &["irreducibles"],
        parameters: &[Parameter::Ring],
        gives: Kind::Count,
        outranks_names: true,
        help: "
            : simples R
            The simple modules of a ring.

            Each comes with its projective cover: the indecomposable summand of R that has it as its top. They are
            `S(1)`, `S(2)`, ...: by vertex over a quiver, and otherwise the smaller first, from the trivial module on.
            > ring R = GF(2)[Sym(3)]
            > simples R     # 2
        ",
        run: simples,
        ..COMMAND
    },
    Builtin {
        name: "S",
        parameters: &[Parameter::Natural],
        example: "S(1)",
        help: "
            : S(i)
            Simple module i of the ring, as `simples` lists them.
            > ring R = GF(2)[Sym(3)]
            > iso S(1), trivial     # true
        ",
        run: |call| numbered(call, |structure, index| Ok(on(structure, &structure.simples()[index].module))),
        ..CONSTRUCTOR
    },
    Builtin {
        name: "P",
        synonyms: &["indecomposable projective"],
        parameters: &[Parameter::Natural],
        example: "P(1)",
        help: "
            : P(i)
            The projective cover of `S(i)`.

            It is R*e for a primitive idempotent e. An element r of the ring stands in it for r*e.
            > ring A = Path(GF(2), a: 1 -> 2)
            > dim P(1)     # 2
        ",
        run: |call| numbered(call, projective),
        ..CONSTRUCTOR
    },
    Builtin {
        name: "I",
        synonyms: &["indecomposable injective"],
        parameters: &[Parameter::Natural],
        example: "I(1)",
        help: "
            : I(i)
            The injective hull of `S(i)`.
            > ring A = Path(GF(2), a: 1 -> 2)
            > iso I(2), P(1)     # true
        ",
        run: |call| numbered(call, |structure, index| Ok(on(structure, structure.injective(index)))),
        ..CONSTRUCTOR
    },
    Builtin {
        name: "cartan",
        synonyms: &["Cartan matrix", "Ext quiver", "Wedderburn"],
        parameters: &[Parameter::Ring],
        gives: Kind::List,
        help: "
            : cartan R
            The Cartan matrix, whose row i is `dimvec P(i)`.

            With it come R/rad R as a product of matrix rings, and the Ext quiver, which has an arrow from i to j for
            each S(j) in the second layer of P(i).
            > assert cartan(GF(3)[Sym(3)]) == [[2, 1], [1, 2]]
        ",
        run: cartan,
        ..COMMAND
    },
];

fn on(structure: &RingStructure, module: &Representation) -> Module {
    Module::from_representation(structure.ring(), module.clone())
}

/// R/R·(1 − e), whose one slot is e.
fn projective(structure: &RingStructure, index: usize) -> Result<Module> {
    let regular = structure.regular();
    let rest = structure.ring().table()?.one.difference(&structure.simples()[index].idempotent);
    Ok(Module::regular(structure.ring())?.quotient(&regular.spin(&regular.group().reduce(rest))))
}

fn numbered(call: &Call, make: fn(&RingStructure, usize) -> Result<Module>) -> Checked<Output> {
    let ring = call.ring()?;
    let structure = call.structure(&ring)?;
    let count = structure.simples().len();
    let index = call.get::<Natural>(0).to_usize().and_then(|number| number.checked_sub(1));
    let Some(index) = index.filter(|&index| index < count) else {
        let range = match count {
            0 => "no simple module".to_owned(),
            1 => "just one simple module, S(1)".to_owned(),
            _ => format!("{count} simple modules, numbered from 1"),
        };
        return Err(Fault::new(call.arguments[0].span, format!("{ring} has {range}")));
    };
    Ok(make(&structure, index)?.into())
}

fn simples(call: &Call) -> Checked<Output> {
    let ring = call.operand::<Ring>(0);
    let structure = call.structure(&ring.value)?;
    let shown = if call.is_shown() { structure.simples() } else { &[] };
    let find = |catalogue: &mut Catalogue| {
        let simples: Vec<usize> = shown.iter().map(|simple| catalogue.index_of(simple.module.clone())).collect();
        let mut covers = Vec::new();
        for (index, simple) in simples.into_iter().enumerate() {
            covers.push(Cover { simple, layers: solve::radical_layers(structure.projective(index), catalogue)? });
        }
        Ok(covers)
    };
    let (covers, mut glossary) = call.with_glossary(&ring.value, find)?;
    glossary.namer.structure = Some(Arc::clone(&structure));
    Ok(Simples { ring, structure, covers, glossary }.into())
}

fn cartan(call: &Call) -> Checked<Output> {
    let ring = call.operand::<Ring>(0);
    let structure = call.structure(&ring.value)?;
    let arrows = if call.is_shown() { Homology::new(Arc::clone(&structure)).ext_quiver() } else { Vec::new() };
    Ok(Cartan { ring, structure, arrows }.into())
}
