//! What a module is made of. Each ring has one catalogue of simple modules in a session, so a label keeps its meaning.

use crate::algebra::{Module, Representation, Ring};
use crate::answers::{
    self, Decompose, Factors, LoewyLayers, Operand, Picture, Projective, ProjectiveBySylow, Simple, Simples, Submodules,
};
use crate::error::{Error, Result};
use crate::lang::diagnostic::{Checked, Fault};
use crate::lang::eval::{Builtin, COMMAND, CONSTRUCTOR, Call, Output, Parameter};
use crate::lang::limits;
use crate::linalg::{Natural, Subgroup};
use crate::render::loewy::Layers;
use crate::solve::{self, Catalogue, Lattice};
use crate::value::Sort;
use num_traits::ToPrimitive;
use std::sync::Arc;

pub const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "decompose",
        synonyms: &["indecomposable"],
        parameters: &[Parameter::Module],
        gives: Sort::Count,
        outranks_names: true,
        help: "
            : decompose M
            Write a module as a direct sum of indecomposable ones.

            A module is indecomposable if it is not zero and not the direct sum of two smaller ones. The value is the
            number of summands. They are set side by side as Loewy diagrams, isomorphic ones together, and `part(M, i)`
            is summand i.
            > ring R = GF(2)[Sym(3)]
            > decompose R     # 3
        ",
        run: |call| Ok(decomposition(call, call.operand(0), call.is_shown())?.into()),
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
        gives: Sort::Count,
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
        gives: Sort::Integer,
        outranks_names: true,
        help: "
            : layers M
            The Loewy diagram of a module.

            The simple factors are stacked by radical layer, the top first. The value is the number of layers. See `help
            Loewy layer`.
            > ring R = Z/4[x]/(x^2)
            > layers R     # 3
        ",
        run: layers,
        ..COMMAND
    },
    Builtin {
        name: "simple",
        parameters: &[Parameter::Module],
        gives: Sort::Truth,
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
        gives: Sort::Truth,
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
        name: "simples",
        synonyms: &["projective cover"],
        parameters: &[Parameter::Ring],
        gives: Sort::Count,
        outranks_names: true,
        help: "
            : simples R
            The simple modules of a ring.

            Each comes with its projective cover: the indecomposable summand of R that has it as its top.
            > ring R = GF(2)[Sym(3)]
            > simples R     # 2
        ",
        run: simples,
        ..COMMAND
    },
    Builtin {
        name: "submodules",
        synonyms: &["lattice", "ideals", "subgroups"],
        parameters: &[Parameter::Module],
        gives: Sort::Count,
        outranks_names: true,
        help: "
            : submodules M
            Count and list the submodules of a module.

            Each is listed with generators and with the submodules just below it. `draw` makes a picture of the lattice.
            > ring R = Z/4[x]/(x^2)
            > submodules R     # 7
        ",
        run: submodules,
        ..COMMAND
    },
    Builtin {
        name: "rad",
        synonyms: &["radical", "Jacobson radical"],
        parameters: &[Parameter::Module],
        help: "
            : rad(M)
            The radical: the intersection of the maximal submodules.

            `rad(R)` is the Jacobson radical, the largest nilpotent ideal of a finite ring.
            > ring R = Z/4[x]/(x^2)
            > iso rad(R), ideal(2, x)     # true
        ",
        run: |call| Ok(call.get::<Module>(0).submodule(&layer(call, solve::radical)?).into()),
        ..CONSTRUCTOR
    },
    Builtin {
        name: "soc",
        synonyms: &["socle"],
        parameters: &[Parameter::Module],
        help: "
            : soc(M)
            The socle: the sum of the simple submodules.
            > ring R = Z/4[x]/(x^2)
            > order soc(R)     # 2
        ",
        run: |call| Ok(call.get::<Module>(0).submodule(&layer(call, solve::socle)?).into()),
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
        run: |call| Ok(call.get::<Module>(0).quotient(&layer(call, solve::radical)?).into()),
        ..CONSTRUCTOR
    },
];

/// Runs `work` on the ring's catalogue, and returns that as it then stands.
pub fn with_catalogue<T>(
    call: &Call,
    ring: &Ring,
    work: impl FnOnce(&mut Catalogue) -> Result<T>,
) -> Result<(T, Catalogue)> {
    let fresh = || Ok(Catalogue::new(ring.scalars().map_or(1, |scalars| scalars.degree())));
    let mut catalogue = Catalogue::clone(&*call.memory().of(ring, fresh)?);
    let result = work(&mut catalogue)?;
    call.memory().keep(ring, catalogue.clone());
    Ok((result, catalogue))
}

fn each_layers<'a>(
    modules: impl Iterator<Item = &'a Representation>,
    catalogue: &mut Catalogue,
) -> Result<Vec<Layers>> {
    modules.map(|module| solve::radical_layers(module, catalogue)).collect()
}

fn decomposition(call: &Call, module: Operand<Module>, with_layers: bool) -> Result<Decompose> {
    let parts = solve::decompose(module.value.representation())?;
    let classes = parts.chunk_by(|left, right| left.class == right.class).filter(|_| with_layers);
    let classes = classes.map(|class| &class[0].summand.module);
    let (layers, catalogue) = with_catalogue(call, module.value.ring(), |catalogue| each_layers(classes, catalogue))?;
    Ok(Decompose { module, parts, layers, catalogue })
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
    let (factors, catalogue) = with_catalogue(call, module.value.ring(), find)?;
    Ok(Factors { module, factors, catalogue })
}

fn layers(call: &Call) -> Checked<Output> {
    let module = call.operand::<Module>(0);
    let find = |catalogue: &mut Catalogue| solve::radical_layers(module.value.representation(), catalogue);
    let (layers, catalogue) = with_catalogue(call, module.value.ring(), find)?;
    Ok(LoewyLayers { module, layers, catalogue }.into())
}

fn projective(call: &Call) -> Checked<Output> {
    let module = call.operand::<Module>(0);
    if module.value.ring().is_large_group_ring()? {
        return Ok(ProjectiveBySylow { restrictions: module.value.sylow_restrictions()?, module }.into());
    }
    let regular = &module.value.ring().table()?.regular;
    let find = |catalogue: &mut Catalogue| solve::projectivity(regular, module.value.representation(), catalogue);
    let (test, catalogue) = with_catalogue(call, module.value.ring(), find)?;
    Ok(Projective { module, test, catalogue }.into())
}

fn simples(call: &Call) -> Checked<Output> {
    let ring = call.operand::<Ring>(0);
    let regular = &ring.value.table()?.regular;
    let (covers, _) = with_catalogue(call, &ring.value, |catalogue| solve::projective_covers(regular, catalogue))?;
    let shown = covers.iter().filter(|_| call.is_shown()).map(|cover| &cover.module);
    let (layers, catalogue) = with_catalogue(call, &ring.value, |catalogue| each_layers(shown, catalogue))?;
    Ok(Simples { ring, covers, layers, catalogue }.into())
}

fn lattice(call: &Call, module: &Module) -> Result<(Lattice, Catalogue)> {
    with_catalogue(call, module.ring(), |catalogue| solve::submodules(module.representation(), catalogue))
}

fn submodules(call: &Call) -> Checked<Output> {
    let module = call.operand::<Module>(0);
    let (lattice, catalogue) = lattice(call, &module.value)?;
    Ok(Submodules { module, lattice: Arc::new(lattice), catalogue }.into())
}

/// The lattice of submodules or, if that is too large, the summands.
pub fn picture(call: &Call, module: Operand<Module>) -> Result<Picture> {
    match lattice(call, &module.value) {
        Ok((Lattice { diagram: Some(diagram), .. }, catalogue)) if diagram.nodes.len() <= limits::DRAWN_SUBMODULES => {
            Ok(answers::lattice_picture(&module, &diagram, &catalogue))
        }
        Ok(_) | Err(Error::Limit(_)) => Ok(answers::summands_picture(&decomposition(call, module, true)?)),
        Err(error) => Err(error),
    }
}

/// It has a catalogue of its own, so that a definition does not change the labels that later commands give.
fn layer(call: &Call, find: fn(&Representation, &mut Catalogue) -> Result<Subgroup>) -> Result<Subgroup> {
    find(call.get::<Module>(0).representation(), &mut Catalogue::new(1))
}
