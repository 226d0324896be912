//! Extensions, the Auslander–Reiten translate, and lists of all modules.

use super::homology::{derived, homology, setting, source, times};
use crate::algebra::{Module, Ring};
use crate::answers::homology::{AlmostSplit, Derivation, Extensions, IndecomposableList, Listed, ModulesOfOrder};
use crate::lang::diagnostic::{Checked, Fault};
use crate::lang::eval::{Builtin, COMMAND, CONSTRUCTOR, Call, Output, Parameter};
use crate::linalg::Natural;
use crate::solve::{Ending, ModuleList};
use crate::value::Kind;
use num_traits::Zero;
use std::sync::Arc;

pub const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "extensions",
        parameters: &[Parameter::Module, Parameter::Module],
        gives: Kind::Count,
        help: "
            : extensions M N
            The modules E with an exact sequence 0 → N → E → M → 0, up to isomorphism of E.

            The direct sum is the first. For the group of the sequences themselves, see `help Ext`.
            > ring R = Z/8
            > extensions Z/2 Z/4     # 2
        ",
        run: extensions,
        ..COMMAND
    },
    Builtin {
        name: "tau",
        synonyms: &["translate", "DTr", "TrD"],
        parameters: &[Parameter::Module],
        optional: &[Parameter::Integer],
        help: "
            : tau(M)
            : tau(M, n)
            The Auslander-Reiten translate, taken n times. For a negative n it is the inverse translate.

            The translate of a projective module is 0, and so is the inverse translate of an injective one.
            > ring R = Path(GF(2), a: 1 -> 2)
            > iso tau(rep([1, 0])), rep([0, 1])     # true
        ",
        run: tau,
        ..CONSTRUCTOR
    },
    Builtin {
        name: "almostsplit",
        synonyms: &["almost split sequence", "Auslander-Reiten sequence"],
        parameters: &[Parameter::Module],
        gives: Kind::Count,
        help: "
            : almostsplit M
            The almost split sequence that ends in M, which is indecomposable and not projective.

            It starts in `tau(M)`. The value is the number of summands of its middle term, and is also their list.
            > ring R = Z/8
            > almostsplit Z/4     # 2
        ",
        run: almost_split,
        ..COMMAND
    },
    Builtin {
        name: "indecomposables",
        synonyms: &["Auslander-Reiten quiver", "representation type"],
        parameters: &[Parameter::Ring],
        optional: &[Parameter::Natural],
        gives: Kind::Count,
        help: r#"
            : indecomposables R
            : indecomposables R n
            All the indecomposable modules of a finite ring, or those of order at most n.

            The whole list comes with the Auslander-Reiten quiver, which proves that there are no more. In it `[` marks
            a projective, `]` an injective, and round brackets a module that is repeated where the quiver closes up.
            `draw indecomposables(R) "quiver.svg"` makes a picture. If the list does not close within `--steps`, an
            error says how many were found.
            > indecomposables Tri(2, Z/4)             # 9
            > indecomposables(Z/4[x]/(x^2), 16)       # 11
        "#,
        run: indecomposables,
        ..COMMAND
    },
    Builtin {
        name: "modules",
        synonyms: &["classify", "abelian groups"],
        parameters: &[Parameter::Ring, Parameter::Natural],
        gives: Kind::Count,
        example: "modules R 16",
        help: "
            : modules R n
            All the modules of order n, up to isomorphism. The ring is finite, or `Z`.
            > modules Z 72                  # 6
            > modules Z/4[x]/(x^2) 16       # 17
        ",
        run: modules,
        ..COMMAND
    },
];

fn extensions(call: &Call) -> Checked<Output> {
    let end = call.operand::<Module>(0);
    let start = call.operand::<Module>(1);
    let ring = end.value.ring();
    let [top, bottom] = [&end, &start].map(|it| it.value.representation());
    // The product of the exponents kills every extension. So over Z[G] or Z, a finite ring has them all.
    let finite = ring.over_residues(&(top.group().exponent() * bottom.group().exponent()));
    let middles = homology(call, &finite)?.extensions(top, bottom, call.steps())?;
    Ok(Extensions { namer: call.namer(ring), end, start, middles }.into())
}

fn tau(call: &Call) -> Checked<Output> {
    let module: Module = call.get(0);
    let (side, times) = times(call, 1, 1)?;
    let translate = homology(call, module.ring())?.translate(side, module.representation(), times, call.steps())?;
    let translate = if times == 0 { module } else { Module::from_representation(module.ring(), translate) };
    derived(call, translate, || Derivation::Translate(side, source(call, 0), times))
}

fn almost_split(call: &Call) -> Checked<Output> {
    let end = call.operand::<Module>(0);
    let setting = setting(call, end.value.ring())?;
    let refusal = |reason: String| {
        Fault::new(call.arguments[0].span, format!("no almost split sequence ends in this module: {reason}"))
    };
    match setting.homology.ending(end.value.representation())? {
        Ending::Sequence { start, summands } => Ok(AlmostSplit { end, start, summands, setting }.into()),
        Ending::Summands(0) => Err(refusal("it is 0".to_owned())),
        Ending::Summands(count) => Err(refusal(format!("it is decomposable, with {count} summands"))
            .hint(format!("take one of them, as in `almostsplit part({}, 1)`", end.text))),
        Ending::Projective => Err(refusal("it is projective, so every sequence that ends in it splits".to_owned())
            .hint(format!("the irreducible maps into it come from the summands of `rad({})`", end.text))),
    }
}

fn indecomposables(call: &Call) -> Checked<Output> {
    let ring = call.operand::<Ring>(0);
    let setting = setting(call, &ring.value)?;
    let listed = match call.optional::<Natural>(1) {
        None => Listed::All(setting.homology.indecomposables(call.steps())?),
        Some(order) => Listed::UpTo(order.clone(), setting.homology.indecomposables_up_to(&order, call.steps())?),
    };
    Ok(IndecomposableList { ring, listed, setting }.into())
}

fn modules(call: &Call) -> Checked<Output> {
    let ring = call.operand::<Ring>(0);
    let order: Natural = call.get(1);
    if order.is_zero() {
        return Err(call.misused(call.arguments[1].span, "the order of a module is at least 1"));
    }
    let list = match ring.value == Ring::integers() {
        true => ModuleList::of_abelian_groups(&order)?,
        false => homology(call, &ring.value)?.modules(&order, call.steps())?,
    };
    Ok(ModulesOfOrder { namer: call.namer(&ring.value), list: Arc::new(list), ring, order }.into())
}
