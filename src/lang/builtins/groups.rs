//! The constructors of groups.

use crate::algebra::{Classical, Group};
use crate::lang::diagnostic::{At, Checked, Fault};
use crate::lang::eval::{Builtin, CONSTRUCTOR, Call, Output, Parameter};
use crate::lang::syntax::Expression;
use crate::linalg::{Natural, primes};
use crate::value::Kind;

pub const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "Cyclic",
        parameters: &[Parameter::Natural],
        gives: Kind::Group,
        example: "Cyclic(4)",
        help: "
            : Cyclic(n)
            The cyclic group of order n, with generator `g`.
            > ring R = GF(3)[Cyclic(3)]
            > layers R     # 3
        ",
        run: |call| Ok(Group::cyclic(&call.get(0))?.into()),
        ..CONSTRUCTOR
    },
    Builtin {
        name: "Dihedral",
        parameters: &[Parameter::Natural],
        gives: Kind::Group,
        example: "Dihedral(4)",
        help: "
            : Dihedral(n)
            The dihedral group of order 2n, with rotation `r` and reflection `s`.
            > order Dihedral(4)     # 8
        ",
        run: |call| Ok(Group::dihedral(&call.get(0))?.into()),
        ..CONSTRUCTOR
    },
    Builtin {
        name: "Quaternion",
        synonyms: &["dicyclic"],
        example: "Quaternion(8)",
        parameters: &[Parameter::Natural],
        gives: Kind::Group,
        help: "
            : Quaternion(n)
            The quaternion group of order n, with generators `i`, of order n/2, and `j`.

            The order is 8, 12, 16 and so on. Where it is no power of 2, the group is also called dicyclic.
            > ring R = GF(2)[Quaternion(8)]
            > layers R     # 5
        ",
        run: |call| Ok(Group::quaternion(&call.get(0))?.into()),
        ..CONSTRUCTOR
    },
    Builtin {
        name: "Sym",
        synonyms: &["symmetric group"],
        parameters: &[Parameter::Natural],
        gives: Kind::Group,
        example: "Sym(4)",
        help: "
            : Sym(n)
            All permutations of n points, with generators `a` = (1,...,n) and `b` = (1,2).
            > order Sym(4)     # 24
        ",
        run: |call| Ok(Group::symmetric(&call.get(0))?.into()),
        ..CONSTRUCTOR
    },
    Builtin {
        name: "Alt",
        synonyms: &["alternating group"],
        parameters: &[Parameter::Natural],
        gives: Kind::Group,
        example: "Alt(4)",
        help: "
            : Alt(n)
            The even permutations of n points.

            The generator `a` is (1,...,n) for odd n and (2,...,n) for even n, and `b` is (1,2,3).
            > order Alt(5)     # 60
        ",
        run: |call| Ok(Group::alternating(&call.get(0))?.into()),
        ..CONSTRUCTOR
    },
    Builtin {
        name: "GL",
        synonyms: &["general linear group"],
        parameters: &[Parameter::Natural, Parameter::Expression],
        gives: Kind::Group,
        example: "GL(2, 5)",
        help: "
            : GL(n, q)
            The invertible n by n matrices over `GF(q)`.

            It has two generators, `a` and `b`, which `show` gives. Its modules include `natural`.
            > order GL(3, 2)     # 168
        ",
        run: |call| classical(call, Classical::General),
        ..CONSTRUCTOR
    },
    Builtin {
        name: "SL",
        synonyms: &["special linear group"],
        parameters: &[Parameter::Natural, Parameter::Expression],
        gives: Kind::Group,
        example: "SL(2, 5)",
        help: "
            : SL(n, q)
            The n by n matrices of determinant 1 over `GF(q)`.

            It has two generators, `a` and `b`, which `show` gives. Its modules include `natural`.
            > order SL(2, 5)     # 120
        ",
        run: |call| classical(call, Classical::Special),
        ..CONSTRUCTOR
    },
    Builtin {
        name: "PGL",
        synonyms: &["projective general linear group"],
        parameters: &[Parameter::Natural, Parameter::Expression],
        gives: Kind::Group,
        example: "PGL(2, 5)",
        help: "
            : PGL(n, q)
            `GL(n, q)` modulo its scalar matrices.

            It has two generators, `a` and `b`, and `perm` permutes the lines through 0.
            > order PGL(2, 5)     # 120
        ",
        run: |call| classical(call, Classical::ProjectiveGeneral),
        ..CONSTRUCTOR
    },
    Builtin {
        name: "PSL",
        synonyms: &["projective special linear group"],
        parameters: &[Parameter::Natural, Parameter::Expression],
        gives: Kind::Group,
        example: "PSL(2, 5)",
        help: "
            : PSL(n, q)
            `SL(n, q)` modulo its scalar matrices.

            It has two generators, `a` and `b`, and `perm` permutes the lines through 0.
            > order PSL(2, 7)     # 168
        ",
        run: |call| classical(call, Classical::ProjectiveSpecial),
        ..CONSTRUCTOR
    },
    Builtin {
        name: "subgroup",
        parameters: &[Parameter::Group],
        repeated: Some(Parameter::Notation),
        gives: Kind::Group,
        example: "subgroup(G, a^2, (1,2))",
        help: "
            : subgroup(G, g, h)
            The subgroup that some elements generate. Its generators are `h1`, `h2` and so on.

            An element is a word in the generators of G, a permutation, or for a matrix group a matrix.
            > group G = Sym(4)
            > order subgroup(G, a^2, (1,2))     # 8
            > order subgroup(SL(2, 5), [[1, 1], [0, 1]])     # 5
        ",
        run: subgroup,
        ..CONSTRUCTOR
    },
    Builtin {
        name: "sylow",
        synonyms: &["Sylow subgroup"],
        parameters: &[Parameter::Group, Parameter::Natural],
        gives: Kind::Group,
        example: "sylow(G, 2)",
        help: "
            : sylow(G, p)
            A Sylow p-subgroup. Its generators are `h1`, `h2` and so on, and `show` gives them.
            > order sylow(Sym(8), 2)     # 128
        ",
        run: |call| Ok(call.get::<Group>(0).sylow(&call.get(1))?.into()),
        ..CONSTRUCTOR
    },
];

fn classical(call: &Call, family: Classical) -> Checked<Output> {
    Ok(Group::classical(family, &call.get(0), &field_order(call, &call.arguments[1])?)?.into())
}

/// `9`, or `GF(9)`.
fn field_order(call: &Call, typed: &Expression) -> Checked<Natural> {
    if call.evaluator.kind(typed) != Kind::Ring {
        return call.evaluator.natural(typed);
    }
    let ring = call.evaluator.ring(typed)?;
    let scalars = ring.scalars()?;
    if ring != ring.scalar_ring()? || !primes::is_prime(scalars.characteristic()) {
        let fault = Fault::new(typed.span, format!("`{}` needs a finite field, as `GF(q)` or as q", call.builtin.name));
        return Err(fault.hint("over Z/n, give generators: `<a = [[1, 1], [0, 1]], b = [[1, 0], [1, 1]]> over Z/4`"));
    }
    Ok(num_traits::Pow::pow(scalars.characteristic(), scalars.degree()))
}

fn subgroup(call: &Call) -> Checked<Output> {
    let group = call.get::<Group>(0);
    let words = call.evaluator.words_in(group.generator_names(), group.matrix_scalars());
    let members = call.arguments[1..].iter().map(|typed| group.member(&words.word(typed)?).at(typed.span));
    Ok(group.subgroup(members.collect::<Checked<_>>()?)?.into())
}
