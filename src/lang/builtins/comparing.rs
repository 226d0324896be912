//! Two modules side by side: isomorphism, common summands and homomorphisms.

use crate::algebra::{Hom, Map, Module};
use crate::answers::{CountedHomomorphisms, Homomorphisms, Iso, Splitter, Summand};
use crate::lang::diagnostic::{Checked, Fault};
use crate::lang::eval::{Builtin, COMMAND, CONSTRUCTOR, Call, Output, Parameter};
use crate::linalg::Subgroup;
use crate::solve::{self, HomGroup, Method, Trace};
use crate::value::Kind;

pub const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "iso",
        synonyms: &["isomorphic", "isomorphism"],
        parameters: &[Parameter::Module, Parameter::Module],
        gives: Kind::Truth,
        methods: &[Method::Auto, Method::Splitter, Method::SideExit],
        outranks_names: true,
        help: "
            : iso M N
            Are two modules isomorphic?

            If they are, mip says where generators of M go. If not, it names something that tells them apart. Put a
            comma between operands that are more than a name. `using splitter` and `using sideexit` run the paper's two
            algorithms; see `help using`.
            > ring R = Z/4[x]/(x^2)
            > iso ideal(x), R/(x)      # true
            > iso R/(2), R/(x)         # false
            > why iso R/(x), R/(x - 2)
        ",
        run: iso,
        ..COMMAND
    },
    Builtin {
        name: "summand",
        synonyms: &["common summand"],
        parameters: &[Parameter::Module, Parameter::Module],
        gives: Kind::Integer,
        methods: &[Method::Auto, Method::Splitter],
        outranks_names: true,
        help: "
            : summand M N
            The largest direct summand that two modules share.

            The value is its order. mip shows it inside both modules, with what is left of each, and maps $f: M → N$ and
            $g: N → M$ for which $gf$ is the projection onto it. `common(M, N)` is the summand as a module.
            > ring R = Z/4[x]/(x^2)
            > summand R/(2) + R/(x), R/(x) + R     # 4
        ",
        run: summand,
        ..COMMAND
    },
    Builtin {
        name: "hom",
        synonyms: &["homomorphisms"],
        parameters: &[Parameter::Module, Parameter::Module],
        gives: Kind::Integer,
        outranks_names: true,
        help: "
            : hom M N
            Count the homomorphisms from M to N.

            They form an abelian group. mip shows it as a sum of cyclic groups, with a map that generates each. Between
            modules with many generators it counts them from the summands, and shows no map. For Hom as a module, see
            `help Hom`.
            > ring R = Z/4[x]/(x^2)
            > hom R/(2), R         # 4
            > hom R/(2), R/(x)     # 2
        ",
        run: hom,
        ..COMMAND
    },
    Builtin {
        name: "splitter",
        synonyms: &["splitters", "f-decomposition"],
        parameters: &[Parameter::Map],
        gives: Kind::Truth,
        outranks_names: true,
        help: "
            : splitter f
            Does a map carry a direct summand onto a direct summand?

            A map $f: M_1 → M_2$ is a splitter if $M_1 = N_1 ⊕ K_1$, where $N_1$ is not zero, $K_1$ holds the kernel of
            $f$, and $f N_1$ is a direct summand of $M_2$. That sum is an f-decomposition. It exists just when $gf$ is
            not nilpotent for some $g: M_2 → M_1$.

            The splitter algorithm (`iso M N using splitter`) looks for a splitter among generators of $Hom(M, N)$,
            cancels the summand that it gives, and starts again on what is left.
            > ring R = Z/4[x]/(x^2)
            > map f: R -> R = (1 -> 1 + x)
            > splitter f     # true
            > map g: R -> R = (1 -> 2)
            > splitter g     # false
        ",
        run: splitter,
        ..COMMAND
    },
    Builtin {
        name: "common",
        parameters: &[Parameter::Module, Parameter::Module],
        help: "
            : common(M, N)
            The largest direct summand that two modules share.
            > ring R = Z/4[x]/(x^2)
            > iso common(R + R/(2), R/(2) + R/(x)), R/(2)     # true
        ",
        run: common,
        ..CONSTRUCTOR
    },
    Builtin {
        name: "witness",
        parameters: &[Parameter::Module],
        optional: &[Parameter::Module],
        help: "
            : witness(M, N)
            : witness(M)
            A module that proves an answer, by counting maps into it.

            If M and N are not isomorphic, they have different numbers of maps to `witness(M, N)`. If M needs n
            generators, it has more maps to `witness(M)` than n - 1 generators would allow.
            > ring R = Z/4[x]/(x^2)
            > module X = witness(R/(x), R/(x - 2))
            > hom R/(x), X
            > hom R/(x - 2), X
        ",
        run: witness,
        ..CONSTRUCTOR
    },
];

fn iso(call: &Call) -> Checked<Output> {
    let pair = call.pair();
    let [left, right] = [&pair.left, &pair.right].map(|module| module.value.representation());
    let verdict = call.traced(|trace| solve::isomorphism(left, right, call.method, trace))?;
    Ok(Iso { pair, verdict }.into())
}

fn summand(call: &Call) -> Checked<Output> {
    let pair = call.pair();
    let [left, right] = [&pair.left, &pair.right].map(|module| module.value.representation());
    let found = call.traced(|trace| solve::common_summand(left, right, call.method, trace))?;
    Ok(Summand { pair, found }.into())
}

fn hom(call: &Call) -> Checked<Output> {
    let pair = call.pair();
    let [left, right] = [&pair.left, &pair.right].map(|module| module.value.representation());
    Ok(match HomGroup::from_summands(left, right) {
        Some(group) => CountedHomomorphisms { pair, group }.into(),
        None => Homomorphisms { hom: Hom::new(left, right), pair }.into(),
    })
}

fn splitter(call: &Call) -> Checked<Output> {
    let map = call.operand::<Map>(0);
    let [source, target] = [map.value.source(), map.value.target()].map(Module::representation);
    let splitting = call.traced(|trace| solve::splitter(source, target, map.value.matrix(), trace))?;
    Ok(Splitter { map, splitting }.into())
}

fn common(call: &Call) -> Checked<Output> {
    let [left, right] = [0, 1].map(|index| call.get::<Module>(index));
    let found =
        solve::common_summand(left.representation(), right.representation(), Method::Auto, &mut Trace::default())?;
    Ok(left.submodule(&Subgroup::span(left.representation().group(), &found.in_source().inclusion)).into())
}

fn witness(call: &Call) -> Checked<Output> {
    let left: Module = call.get(0);
    let witness = match call.optional::<Module>(1) {
        Some(right) => {
            let none = || Fault::new(call.span, "these modules are isomorphic, so nothing tells them apart");
            solve::witness(left.representation(), right.representation())?.ok_or_else(none)?.module
        }
        None => {
            let message = "the zero module needs no generators, so there is nothing to witness";
            let found = solve::witnessed_generators(left.representation())?;
            found.witness.ok_or_else(|| Fault::new(call.arguments[0].span, message))?
        }
    };
    Ok(Module::from_representation(left.ring(), witness).into())
}
