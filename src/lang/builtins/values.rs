//! Lists and chance.

use crate::algebra::Module;
use crate::lang::diagnostic::{Checked, Fault};
use crate::lang::eval::{Builtin, COMMAND, CONSTRUCTOR, Call, Output, Parameter};
use crate::linalg::Matrix;
use crate::value::{Kind, List, Value};
use num_bigint::BigInt;

pub const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "length",
        synonyms: &["len", "count"],
        parameters: &[Parameter::Expression],
        gives: Kind::Integer,
        help: "
            : length(L)
            : length M
            The number of items in a list, or the composition length of a module.
            > length(1..10)     # 10
            > length Z/24       # 4
        ",
        run: length,
        ..COMMAND
    },
    Builtin {
        name: "random",
        synonyms: &["rand", "choose", "seed"],
        parameters: &[Parameter::Value],
        optional: &[Parameter::Integer],
        gives: Kind::Any,
        help: "
            : random(a, b)
            : random(L)
            : random(M)
            An integer from a to b, an item of a list, or an element of a module or a ring.

            The draws follow from `--seed` and `--student`, alike on every machine and in every release.
            > let p = random([2, 3, 5])
            > let e = random(1, 3)
            > ring R = Z/p^e[x]/(x^2)
            > cyclic sub(R^2, random(R^2))     # true
        ",
        run: random,
        ..CONSTRUCTOR
    },
    Builtin {
        name: "vary",
        parameters: &[Parameter::List],
        gives: Kind::Any,
        help: "
            : vary(L)
            The first item of a list, or with `--student` one that is drawn for that student.
            > let n = vary([12, 18, 20])
            > order Z/n     # 12
        ",
        run: vary,
        ..CONSTRUCTOR
    },
];

fn length(call: &Call) -> Checked<Output> {
    let typed = &call.arguments[0];
    if matches!(call.evaluator.kind(typed), Kind::Module | Kind::Ring) {
        return super::sizes::length(call, call.evaluator.module(typed)?);
    }
    Ok(Output::Value(match call.evaluator.value(typed)? {
        Value::List(list) => list.len().into(),
        Value::Count(count) => count.number().clone(),
        _ => return Err(call.evaluator.not_a("a list or a module", typed)),
    }))
}

fn vary(call: &Call) -> Checked<Output> {
    match call.get::<List>(0).first() {
        Some(first) if call.evaluator.settings().student.is_none() => Ok(first.clone().into()),
        _ => random(call),
    }
}

fn random(call: &Call) -> Checked<Output> {
    let first: Value = call.get(0);
    if let Some(last) = call.optional::<BigInt>(1) {
        let Value::Integer(first) = first.as_number() else {
            return Err(call.evaluator.not_a("an integer", &call.arguments[0]));
        };
        let none = || Fault::new(call.span, "there is no integer in this range, as its end is below its start");
        let count = (last - first).to_biguint().ok_or_else(none)? + 1u8;
        return Ok(Value::Integer(first + BigInt::from(call.random_below(&count))).into());
    }
    if let Some(list) = first.as_list()? {
        if list.is_empty() {
            return Err(Fault::new(call.arguments[0].span, "this list is empty, so nothing can be drawn from it"));
        }
        let index = usize::try_from(call.random_below(&list.len().into())).expect("it is below the length");
        return Ok(list[index].clone().into());
    }
    let module = match first {
        Value::Module(module) => module,
        Value::Ring(ring) => Module::regular(&ring)?,
        Value::InfiniteModule(draft) => draft.finish(call.steps())?,
        _ => return Err(call.misused(call.span, "`random` takes two integers, a list, a module or a ring")),
    };
    let group = module.representation().group();
    let mut row = Matrix::zero(group.modulus(), 1, group.rank());
    for (column, order) in group.orders().iter().enumerate() {
        row.set(0, column, &call.random_below(order));
    }
    Ok(Value::vector(&module, row).into())
}
