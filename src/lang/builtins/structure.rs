//! What a module is made of.

use crate::algebra::{Module, Representation, Ring};
use crate::answers::homology::Property;
use crate::answers::{
    Answer, Decompose, Factors, LoewyLayers, Operand, Picture, ProjectiveBySylow, Simple, Submodules,
};
use crate::error::{Error, Result};
use crate::lang::diagnostic::{Checked, Fault};
use crate::lang::eval::{Builtin, COMMAND, CONSTRUCTOR, Call, Output, Parameter};
use crate::linalg::{Natural, Subgroup};
use crate::render::markup::text;
use crate::solve::{self, Catalogue};
use crate::value::Kind;
use num_traits::ToPrimitive;
use std::sync::Arc;

pub const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "decompose",
        synonyms: &["summands", "decomposition"],
        parameters: &[Parameter::Module],
        gives: Kind::Count,
        outranks_names: true,
        help: "
            : decompose M
            Write a module as a direct sum of indecomposable ones.

            A module is indecomposable if it is not zero and not the direct sum of two smaller ones. The value is the
            number of summands. Each is shown by a name that you can type back in (see `help names`), and `part(M, i)`
            is summand i. `draw decompose(M) \"m.svg\"` draws their Loewy diagrams.
            > ring R = GF(2)[Sym(3)]
            > decompose R     # 3
        ",
        run: |call| Ok(decomposition(call, call.operand(0))?.into()),
        ..COMMAND
    },
    Builtin {
        name: "part",
        parameters: &[Parameter::Module, Parameter::Natural],
        example: "part(M, 1)",
        help: "
            : part(M, i)
            Summand i of `decompose M`, counted from 1.
            > ring R = GF(2)[Sym(3)]
            > projective part(R, 1)     # true
        ",
        run: part,
        ..CONSTRUCTOR
    },
    Builtin {
        name: "factors",
        synonyms: &["composition factors"],
        parameters: &[Parameter::Module],
        gives: Kind::Count,
        outranks_names: true,
        help: "
            : factors M
            The composition factors of a module.

            Cut a module into simple pieces by a chain of submodules: the pieces do not depend on the chain. The value
            is their number, the length. Each simple module has a label; see `help labels`.
            > ring R = Z/4[Sym(3)]
            > factors perm     # 4
        ",
        run: |call| Ok(factors(call)?.into()),
        ..COMMAND
    },
    Builtin {
        name: "layers",
        parameters: &[Parameter::Module],
        gives: Kind::Integer,
        outranks_names: true,
        help: "
            : layers M
            The Loewy diagram of a module.

            The simple factors are stacked by radical layer, the top first. The value is the number of layers. See `help
            Loewy layer`. `draw layers(M) \"m.svg\"` draws the diagram.
            > ring R = Z/4[x]/(x^2)
            > layers R     # 3
        ",
        run: layers,
        ..COMMAND
    },
    Builtin {
        name: "simple",
        parameters: &[Parameter::Module],
        gives: Kind::Truth,
        outranks_names: true,
        help: "
            : simple M
            Has the module just two submodules, zero and itself?
            > ring R = Z/4[x]/(x^2)
            > simple R/(2, x)     # true
            > simple R/(2)        # false
        ",
        run: |call| Ok(Simple(factors(call)?).into()),
        ..COMMAND
    },
    Builtin {
        name: "projective",
        parameters: &[Parameter::Module],
        gives: Kind::Truth,
        outranks_names: true,
        help: "
            : projective M
            Is the module a direct summand of a free one?
            > ring R = Z/6
            > projective Z/2     # true
            > ring R = Z/4
            > projective Z/2     # false
        ",
        run: projective,
        ..COMMAND
    },
    Builtin {
        name: "submodules",
        synonyms: &["lattice", "ideals", "subgroups"],
        parameters: &[Parameter::Module],
        gives: Kind::Count,
        outranks_names: true,
        help: "
            : submodules M
            Count and list the submodules of a module.

            Each is listed with generators and with the submodules just below it. `draw` makes a picture of the lattice.
            > ring R = Z/4[x]/(x^2)
            > submodules R     # 7
        ",
        run: |call| Ok(lattice(call, call.operand(0))?.into()),
        ..COMMAND
    },
    Builtin {
        name: "rad",
        synonyms: &["radical", "Jacobson radical", "jacobson", "nilradical"],
        parameters: &[Parameter::Module],
        optional: &[Parameter::Natural],
        help: "
            : rad(M)
            : rad(M, k)
            The radical: the intersection of the maximal submodules.

            `rad(R)` is the Jacobson radical, the largest nilpotent ideal of a finite ring. `rad(M, k)` takes the radical
            k times.
            > ring R = Z/4[x]/(x^2)
            > iso rad(R), ideal(2, x)     # true
            > assert rad(R, 2) == ideal(2x)
        ",
        run: |call| Ok(call.get::<Module>(0).submodule(&term(call, solve::radical_term)?).into()),
        ..CONSTRUCTOR
    },
    Builtin {
        name: "soc",
        synonyms: &["socle"],
        parameters: &[Parameter::Module],
        optional: &[Parameter::Natural],
        help: "
            : soc(M)
            : soc(M, k)
            The socle: the sum of the simple submodules.

            `soc(M, k)` is the submodule whose quotient by `soc(M, k - 1)` is the socle of `M/soc(M, k - 1)`.
            > ring R = Z/4[x]/(x^2)
            > order soc(R)        # 2
            > order soc(R, 2)     # 8
        ",
        run: |call| Ok(call.get::<Module>(0).submodule(&term(call, solve::socle_term)?).into()),
        ..CONSTRUCTOR
    },
    Builtin {
        name: "top",
        synonyms: &["head"],
        parameters: &[Parameter::Module],
        help: "
            : top(M)
            The module divided by its radical.

            It is a sum of simple modules, and needs as many generators as M does.
            > ring R = Z/4[x]/(x^2)
            > order top(ideal(2, x))     # 4
        ",
        run: |call| Ok(call.get::<Module>(0).quotient(&term(call, solve::radical_term)?).into()),
        ..CONSTRUCTOR
    },
];

/// Over a principal ideal domain, every summand is a chain of one simple module.
fn has_plain_summands(ring: &Ring) -> bool {
    ring.generator_names().is_empty() || ring.has_one_variable()
}

fn decomposition(call: &Call, module: Operand<Module>) -> Result<Decompose> {
    let parts = solve::decompose(module.value.representation())?;
    let with_layers = call.is_drawn() || call.is_shown() && !has_plain_summands(module.value.ring());
    let classes = solve::Part::classes(&parts).filter(|_| with_layers);
    let find = |catalogue: &mut Catalogue| {
        classes.map(|class| solve::radical_layers(&class[0].summand.module, catalogue)).collect()
    };
    let (layers, glossary) = call.with_glossary(module.value.ring(), find)?;
    Ok(Decompose { module, parts, layers, glossary })
}

fn part(call: &Call) -> Checked<Output> {
    let module: Module = call.get(0);
    let index = call.get::<Natural>(1).to_usize().and_then(|number| number.checked_sub(1));
    let parts = solve::decompose(module.representation())?;
    let part = index.and_then(|index| parts.get(index)).ok_or_else(|| {
        let whole = call.evaluator.quote(call.arguments[0].span);
        let range = match parts.len() {
            0 => "it is 0".to_owned(),
            count => format!("they are numbered from 1 to {count}"),
        };
        Fault::new(call.arguments[1].span, format!("{whole} has no such summand: {range}"))
    })?;
    Ok(module.submodule(&Subgroup::span(module.representation().group(), &part.summand.inclusion)).into())
}

fn factors(call: &Call) -> Result<Factors> {
    let module = call.operand::<Module>(0);
    let find = |catalogue: &mut Catalogue| solve::composition_factors(module.value.representation(), catalogue);
    let (factors, glossary) = call.with_glossary(module.value.ring(), find)?;
    Ok(Factors { module, factors, glossary })
}

fn layers(call: &Call) -> Checked<Output> {
    let module = call.operand::<Module>(0);
    let find = |catalogue: &mut Catalogue| solve::radical_layers(module.value.representation(), catalogue);
    let (layers, glossary) = call.with_glossary(module.value.ring(), find)?;
    Ok(LoewyLayers { module, layers, glossary }.into())
}

fn projective(call: &Call) -> Checked<Output> {
    let module = call.operand::<Module>(0);
    if module.value.ring().is_large_group_ring()? {
        return Ok(ProjectiveBySylow { restrictions: module.value.sylow_restrictions()?, module }.into());
    }
    super::homology::test(call, Property::Projective)
}

/// The submodules are numbered by a catalogue of their own, so that nothing asked before changes the numbers.
fn lattice(call: &Call, module: Operand<Module>) -> Result<Submodules> {
    let mut own = Catalogue::new(1);
    let mut lattice = solve::submodules(module.value.representation(), &mut own)?;
    let relabel = |catalogue: &mut Catalogue| {
        let places: Vec<usize> = own.simples().iter().map(|simple| catalogue.index_of(simple.module.clone())).collect();
        for cover in lattice.diagram.iter_mut().flat_map(|diagram| &mut diagram.covers) {
            cover.simple = places[cover.simple];
        }
        Ok(())
    };
    let ((), glossary) = call.with_glossary(module.value.ring(), relabel)?;
    Ok(Submodules { module, lattice: Arc::new(lattice), glossary })
}

/// The lattice of submodules or, if that is too large, the summands.
pub fn picture(call: &Call, module: Operand<Module>) -> Result<Picture> {
    match lattice(call, module.clone()).and_then(|lattice| lattice.picture()) {
        Ok(Some(picture)) => Ok(picture),
        Ok(None) | Err(Error::Limit(_)) => {
            decomposition(call, module)?.drawing(Some(text!("The lattice is too large to draw.")))
        }
        Err(error) => Err(error),
    }
}

/// A term of a series: the first, unless a second argument says which.
fn term(call: &Call, find: fn(&Representation, usize, &mut Catalogue) -> Result<Subgroup>) -> Result<Subgroup> {
    let depth = call.optional::<Natural>(1).map_or(1, |depth| depth.to_usize().unwrap_or(usize::MAX));
    find(call.get::<Module>(0).representation(), depth, &mut Catalogue::new(1))
}
