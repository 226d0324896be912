//! Modules made from other modules, and from maps.

use crate::algebra::{Draft, Map, Module};
use crate::answers::Pair;
use crate::lang::diagnostic::{Checked, Fault, quoted};
use crate::lang::eval::{Builtin, CONSTRUCTOR, Call, Output, Parameter, RingOf};
use crate::lang::syntax::Expression;
use crate::linalg::Natural;

pub const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "sub",
        synonyms: &["submodule"],
        parameters: &[Parameter::Presentation],
        repeated: Some(Parameter::Element),
        example: "sub(M, [1, x])",
        help: "
            : sub(M, v, w)
            The submodule that some elements generate.
            > ring R = Z/4[x]/(x^2)
            > order sub(R^2, [2, x])     # 8
        ",
        run: |call| submodule(call, &call.get(0), &call.arguments[1..]),
        ..CONSTRUCTOR
    },
    Builtin {
        name: "ideal",
        repeated: Some(Parameter::Element),
        example: "ideal(2, x)",
        help: "
            : ideal(r, s)
            The left ideal that some elements of the ring generate.
            > ring R = Z/4[x]/(x^2)
            > order ideal(2, x)     # 8
        ",
        run: |call| submodule(call, &Draft::regular(&call.ring()?), call.arguments),
        ..CONSTRUCTOR
    },
    Builtin {
        name: "ker",
        synonyms: &["kernel"],
        parameters: &[Parameter::Map],
        help: "
            : ker(f)
            The submodule that a map sends to zero.
            > ring R = Z/4[x]/(x^2)
            > map f: R -> R = (1 -> 2x)
            > order ker(f)     # 8
        ",
        run: |call| Ok(call.get::<Map>(0).kernel().into()),
        ..CONSTRUCTOR
    },
    Builtin {
        name: "image",
        parameters: &[Parameter::Map],
        help: "
            : image(f)
            The submodule of all values of a map.
            > ring R = Z/4[x]/(x^2)
            > map f: R -> R = (1 -> 2x)
            > order image(f)     # 2
        ",
        run: |call| Ok(call.get::<Map>(0).image().into()),
        ..CONSTRUCTOR
    },
    Builtin {
        name: "coker",
        synonyms: &["cokernel"],
        parameters: &[Parameter::Expression],
        example: "coker(f)",
        help: "
            : coker MATRIX
            : coker(f)
            A free module divided by the columns of a matrix, or the target of a map divided by its image.
            > ring R = Z
            > iso coker [[2, 4], [6, 8]], Z/2 + Z/4     # true
        ",
        run: coker,
        ..CONSTRUCTOR
    },
    Builtin {
        name: "Hom",
        parameters: &[Parameter::Module, Parameter::Module],
        help: "
            : Hom(M, N)
            Over a commutative ring: the homomorphisms from M to N, as a module.

            To count and list them over any ring, see `help hom`.
            > ring R = Z/4[x]/(x^2)
            > iso Hom(R/(2), R), R/(2)     # true
        ",
        run: |call| Ok(call.get::<Module>(0).hom(&call.get(1))?.into()),
        ..CONSTRUCTOR
    },
    Builtin {
        name: "tensor",
        parameters: &[Parameter::Module, Parameter::Module],
        help: "
            : tensor(M, N)
            Over a commutative ring: the tensor product.
            > ring R = Z
            > order tensor(Z/4, Z/6)     # 2
        ",
        run: tensor,
        ..CONSTRUCTOR
    },
    Builtin {
        name: "dual",
        parameters: &[Parameter::Module],
        ring: RingOf::Opposite,
        help: "
            : dual(M)
            The characters of a module, as a module over the opposite ring.

            Its lattice of submodules is that of M upside down.
            > ring R = GF(2)[x, y]/(x^2, x*y, y^2)
            > gens dual(R)     # 2
        ",
        run: |call| Ok(call.get::<Module>(0).dual().into()),
        ..CONSTRUCTOR
    },
    Builtin {
        name: "trivial",
        help: "
            : trivial
            Over a group ring: the scalars, with every group element acting as 1.
            > ring R = GF(3)[Sym(3)]
            > projective trivial     # false
        ",
        run: |call| Ok(Module::trivial(&call.ring()?)?.into()),
        ..CONSTRUCTOR
    },
    Builtin {
        name: "perm",
        synonyms: &["permutation module"],
        help: "
            : perm
            Over a group ring: the module with one basis element for each permuted point.
            > ring R = GF(2)[Sym(3)]
            > decompose perm     # 2
        ",
        run: |call| Ok(Module::permutation(&call.ring()?)?.into()),
        ..CONSTRUCTOR
    },
    Builtin {
        name: "kron",
        parameters: &[Parameter::Module, Parameter::Module],
        help: "
            : kron(M, N)
            Over a group ring: the tensor product over the scalars, with the group acting on both sides.
            > ring R = Z/4[Sym(3)]
            > iso kron(perm, perm), perm + R     # true
        ",
        run: |call| Ok(call.get::<Module>(0).kronecker(&call.get(1))?.into()),
        ..CONSTRUCTOR
    },
    Builtin {
        name: "contragredient",
        parameters: &[Parameter::Module],
        help: "
            : contragredient(M)
            Over a group ring: the module in which each group element acts by its inverse transpose.
            > ring R = Z/4[Sym(4)]
            > iso perm contragredient(perm)     # true
        ",
        run: |call| Ok(call.get::<Module>(0).contragredient()?.into()),
        ..CONSTRUCTOR
    },
    Builtin {
        name: "scramble",
        parameters: &[Parameter::Module],
        optional: &[Parameter::Natural],
        example: "scramble(M, 7)",
        help: "
            : scramble(M)
            : scramble(M, SEED)
            The same module in disguise, on other additive generators.

            The same seed gives the same disguise.
            > ring R = Z/4[x]/(x^2)
            > module N = scramble(R + R/(2), 7)
            > iso N, R/(2) + R     # true
        ",
        run: scramble,
        ..CONSTRUCTOR
    },
];

fn submodule(call: &Call, whole: &Draft, members: &[Expression]) -> Checked<Output> {
    Ok(whole.submodule(call.evaluator.members(whole, members)?).into())
}

fn tensor(call: &Call) -> Checked<Output> {
    let Pair { left, right } = call.pair();
    let kron = quoted(&format!("kron({}, {})", left.text, right.text));
    let advice = format!("for the tensor product of representations, write {kron}");
    let is_group_ring = left.value.ring().as_group_ring().is_some();
    let product = left.value.tensor(&right.value).map_err(Fault::from);
    let product = product.map_err(|fault| if is_group_ring { fault.hint(&advice) } else { fault })?;
    if is_group_ring {
        call.evaluator.note("tensor over a group ring", format!("`tensor` is over the whole group ring; {advice}"));
    }
    Ok(product.into())
}

fn coker(call: &Call) -> Checked<Output> {
    let typed = &call.arguments[0];
    if call.evaluator.is_list(typed) {
        return Ok(call.evaluator.cokernel(typed)?.into());
    }
    Ok(call.evaluator.map(typed)?.cokernel().into())
}

fn scramble(call: &Call) -> Checked<Output> {
    // Integers have any size, so the higher words of a large seed are folded into the lowest.
    let folded =
        |seed: Natural| seed.to_u64_digits().into_iter().rfold(0, |seed: u64, word| seed.rotate_left(29) ^ word);
    let seed = call.optional(1).map_or(call.evaluator.settings().seed, folded);
    Ok(call.get::<Module>(0).scrambled(seed).into())
}
