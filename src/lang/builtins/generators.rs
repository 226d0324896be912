//! Least generating sets, and the nilpotent ideals by which the paper finds them.

use crate::algebra::Module;
use crate::answers::{Approx, Cyclic, Free, Gens, Nilpotent};
use crate::lang::diagnostic::{At, Checked};
use crate::lang::eval::{Builtin, COMMAND, Call, Output, Parameter};
use crate::solve::{self, Method};
use crate::value::Kind;

const METHODS: &[Method] = &[Method::Auto, Method::SideExit];

pub const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "gens",
        synonyms: &["generators"],
        parameters: &[Parameter::Module],
        gives: Kind::Count,
        methods: METHODS,
        outranks_names: true,
        help: "
            : gens M
            The least number of generators of a module, and generators that attain it.

            `why gens M` also shows why one fewer cannot do. `trace gens M using sideexit` follows the paper's
            algorithm.
            > ring R = Z/4[x]/(x^2)
            > gens ideal(2, x)     # 2
            > gens R/(2)           # 1
        ",
        run: |call| Ok(least(call)?.into()),
        ..COMMAND
    },
    Builtin {
        name: "cyclic",
        parameters: &[Parameter::Module],
        gives: Kind::Truth,
        methods: METHODS,
        outranks_names: true,
        help: "
            : cyclic M
            Does one element generate the module?

            If so, mip shows such an element. For the cyclic group, see `help Cyclic`.
            > ring R = Z
            > cyclic Z/2 + Z/3     # true
            > cyclic Z/2 + Z/4     # false
        ",
        run: |call| Ok(Cyclic(least(call)?).into()),
        ..COMMAND
    },
    Builtin {
        name: "free",
        synonyms: &["basis"],
        parameters: &[Parameter::Module],
        gives: Kind::Truth,
        methods: METHODS,
        outranks_names: true,
        help: "
            : free M
            Is the module a direct sum of copies of the ring?

            If so, mip shows its rank and a basis.
            > ring R = Z/6
            > free Z/2 + Z/3     # true
            > free Z/2           # false
        ",
        run: free,
        ..COMMAND
    },
    Builtin {
        name: "nilpotent",
        parameters: &[Parameter::Module],
        gives: Kind::Truth,
        outranks_names: true,
        help: "
            : nilpotent I
            Is some power of a left ideal zero?

            If so, mip gives the first such power. If not, it finds an element of the ideal that is not nilpotent, by
            Proposition 2.2 of the paper.
            > ring R = Z/4[x]/(x^2)
            > nilpotent ideal(2, x)      # true
            > nilpotent ideal(1 + x)     # false
        ",
        run: nilpotent,
        ..COMMAND
    },
    Builtin {
        name: "approx",
        synonyms: &["update"],
        parameters: &[Parameter::Module],
        gives: Kind::Integer,
        outranks_names: true,
        help: "
            : approx M
            Where the side-exit algorithm ends on a module.

            It shows a nilpotent ideal $a$, which approximates the Jacobson radical, and candidates $S_i$ for the simple
            modules, such that $R/a$ is the sum of $a_i$ copies of each $S_i$ and $M/aM$ is the sum of $c_i$ copies. The
            paper's routine UPDATE finds the first of these isomorphisms. The value, the order of $a$, depends on
            choices and may change between releases.
            > ring R = Z/4[x]/(x^2)
            > approx R/(2) + R/(x)
        ",
        run: approx,
        ..COMMAND
    },
];

fn least(call: &Call) -> Checked<Gens> {
    let module = call.operand::<Module>(0);
    let found = call.traced(|trace| solve::least_generators(module.value.representation(), call.method, trace))?;
    Ok(Gens { module, generators: found.elements })
}

fn free(call: &Call) -> Checked<Output> {
    Ok(match call.get::<Module>(0).free_rank()? {
        Some(rank) => Free::RightOrder { rank, least: least(call)? }.into(),
        None => Free::WrongOrder(call.operand(0)).into(),
    })
}

fn nilpotent(call: &Call) -> Checked<Output> {
    let ideal = call.operand::<Module>(0);
    let typed = &call.arguments[0];
    let subgroup = ideal.value.as_left_ideal().at(typed.span);
    let subgroup = subgroup.map_err(|fault| call.evaluator.sum_of_submodules(typed, fault))?;
    let table = ideal.value.ring().table()?;
    let found = call.traced(|trace| solve::nilpotent(&table.regular, &table.one, &subgroup, trace))?;
    Ok(Nilpotent { ideal, found }.into())
}

fn approx(call: &Call) -> Checked<Output> {
    let module = call.operand::<Module>(0);
    let table = module.value.ring().table()?;
    let representation = module.value.representation();
    let found = call.traced(|trace| solve::approximation(&table.regular, &table.one, representation, trace))?;
    Ok(Approx { module, found }.into())
}
