//! The constructors of groups.

use crate::algebra::Group;
use crate::lang::eval::{Builtin, CONSTRUCTOR, Parameter};
use crate::value::Sort;

pub const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "Cyclic",
        parameters: &[Parameter::Natural],
        gives: Sort::Group,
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
        gives: Sort::Group,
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
        parameters: &[Parameter::Natural],
        gives: Sort::Group,
        help: "
            : Quaternion(8)
            The quaternion group, with generators `i` and `j`.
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
        gives: Sort::Group,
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
        gives: Sort::Group,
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
];
