//! The standard ways to make modules over group rings.

use crate::algebra::{Group, Module, Symmetry};
use crate::lang::diagnostic::Checked;
use crate::lang::eval::{Builtin, CONSTRUCTOR, Call, Output, Parameter, RingOf};

pub const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "natural",
        synonyms: &["natural module"],
        help: "
            : natural
            Over the group ring of a matrix group: the column vectors that it acts on.

            The ring's scalars may be a larger field than that of the matrices.
            > ring R = GF(5)[SL(2, 5)]
            > simple natural     # true
        ",
        run: |call| Ok(Module::natural(&call.ring()?)?.into()),
        ..CONSTRUCTOR
    },
    Builtin {
        name: "cosets",
        parameters: &[Parameter::Group],
        optional: &[Parameter::Group],
        help: "
            : cosets(H)
            Over a group ring: the permutation module on the left cosets of a subgroup.

            Its first slot is H itself. `cosets(G, H)` is over the group ring of G with the same scalars.
            > ring R = Z/4[Sym(4)]
            > iso cosets(Sym(3)), perm     # true
        ",
        run: cosets,
        ..CONSTRUCTOR
    },
    Builtin {
        name: "restrict",
        synonyms: &["restriction", "res"],
        parameters: &[Parameter::Module, Parameter::Group],
        ring: RingOf::Another,
        help: "
            : restrict(M, H)
            A module over a group ring, as one over the group ring of a subgroup.

            Permutations and matrices are taken as they stand, so `Sym(3)` is a subgroup of `Sym(4)`, and `SL(2, 5)` one
            of `GL(2, 5)`. So is a factor of a product.
            > ring R = GF(2)[Sym(4)]
            > decompose restrict(perm, Sym(3))     # 3
        ",
        run: |call| Ok(call.get::<Module>(0).restricted(&call.get(1))?.into()),
        ..CONSTRUCTOR
    },
    Builtin {
        name: "induce",
        synonyms: &["induction", "induced", "induced module", "ind"],
        parameters: &[Parameter::Module, Parameter::Group],
        ring: RingOf::Another,
        help: "
            : induce(M, G)
            The module over the group ring of G that a module over that of a subgroup induces.

            It is one copy of M for each coset, with M itself first.
            > group G = Sym(3)
            > ring B = GF(7)[sylow(G, 3)]
            > decompose induce(trivial, G)     # 2
        ",
        run: |call| Ok(call.get::<Module>(0).induced(&call.get(1))?.into()),
        ..CONSTRUCTOR
    },
    Builtin {
        name: "sym",
        synonyms: &["symmetric power"],
        parameters: &[Parameter::Module, Parameter::Natural],
        example: "sym(M, 2)",
        help: "
            : sym(M, k)
            Over a group ring: the k-th symmetric power, as a quotient of the tensor power over the scalars.

            Its slots are the monomials in those of M, in alphabetical order. For the symmetric group, see `help Sym`.
            > ring R = GF(5)[SL(2, 5)]
            > projective sym(natural, 4)     # true
        ",
        run: |call| Ok(call.get::<Module>(0).multilinear_power(Symmetry::Symmetric, &call.get(1))?.into()),
        ..CONSTRUCTOR
    },
    Builtin {
        name: "wedge",
        synonyms: &["exterior power", "exterior", "alternating power"],
        parameters: &[Parameter::Module, Parameter::Natural],
        example: "wedge(M, 2)",
        help: "
            : wedge(M, k)
            Over a group ring: the k-th exterior power, as a quotient of the tensor power over the scalars.

            Its slots are the products of k of those of M, in alphabetical order.
            > ring R = GF(5)[Sym(3)]
            > iso wedge(perm, 3), trivial     # false
        ",
        run: |call| Ok(call.get::<Module>(0).multilinear_power(Symmetry::Exterior, &call.get(1))?.into()),
        ..CONSTRUCTOR
    },
    Builtin {
        name: "fixed",
        synonyms: &["fixed points", "invariants"],
        parameters: &[Parameter::Module],
        help: "
            : fixed(M)
            Over a group ring: the submodule of the elements that the group fixes.

            For those that a subgroup fixes, write `fixed(restrict(M, H))`.
            > ring R = Z/4[Sym(4)]
            > order fixed(kron(perm, perm))     # 16
        ",
        run: |call| Ok(call.get::<Module>(0).fixed_points()?.into()),
        ..CONSTRUCTOR
    },
];

fn cosets(call: &Call) -> Checked<Output> {
    let ring = call.ring()?;
    let first = call.get::<Group>(0);
    Ok(match call.optional::<Group>(1) {
        Some(subgroup) => Module::on_cosets(&ring.scalar_ring()?.group_ring(&first)?, &subgroup)?.into(),
        None => Module::on_cosets(&ring, &first)?.into(),
    })
}
