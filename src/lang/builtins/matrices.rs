//! Modules given by matrices: `action`, `rep` and `read`.

use crate::algebra::{Module, Ring, TypedMatrix};
use crate::lang::diagnostic::{Checked, Fault, listed, quoted};
use crate::lang::eval::{Builtin, CONSTRUCTOR, Call, Output, Parameter, assignment, new_names};
use crate::lang::syntax::Expression;
use crate::lang::words;
use crate::linalg::Natural;
use crate::value::Value;

pub const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "action",
        synonyms: &["matrices", "matrix"],
        repeated: Some(Parameter::Notation),
        example: "action([4, 2], x = [[0, 2], [1, 0]])",
        help: "
            : action(x = MATRIX, ...)
            : action([ORDER, ...], x = MATRIX, ...)
            A module given by a matrix for each generator of the ring.

            Matrices are typed row by row, and column j is the image of basis element j. With a list of orders, the
            basis elements have those additive orders and the entries are integers. Without one, the module is free over
            the ring's scalars. mip checks the ring's relations.
            > ring R = Z/4[x]/(x^2)
            > free action(x = [[0, 0], [1, 0]])     # true
            > order action([4, 2], x = [[0, 2], [0, 0]])     # 8
        ",
        run: action,
        ..CONSTRUCTOR
    },
    Builtin {
        name: "rep",
        synonyms: &["representation"],
        parameters: &[Parameter::Notation],
        repeated: Some(Parameter::Notation),
        example: "rep([1, 2], a = [[1], [0]])",
        help: "
            : rep([RANK, ...], a = MATRIX, ...)
            A representation of a quiver: a rank for each vertex and a matrix for each arrow.
            > ring R = Path(GF(3), a: 1 -> 2)
            > decompose rep([1, 2], a = [[1], [0]])     # 2
        ",
        run: rep,
        ..CONSTRUCTOR
    },
    Builtin {
        name: "read",
        synonyms: &["files", "GAP", "MeatAxe"],
        parameters: &[Parameter::Text],
        repeated: Some(Parameter::Text),
        example: "read(\"m.1\", \"m.2\")",
        help: r#"
            : read("FILE", ...)
            A module whose matrices are in files.

            The files hold a matrix or permutation for each generator of the ring, in order or under its name. MeatAxe
            text and binary, GAP, Magma, JSON and plain tables such as CSV are recognised by their content. Matrices in
            these files act on rows, so `a*b` acts as the matrix of `b` times that of `a`.
            > ring R = GF(2)[Sym(3)]
            > write perm "perm.g"
            > iso read("perm.g"), perm     # true
        "#,
        run: read,
        ..CONSTRUCTOR
    },
];

fn action(call: &Call) -> Checked<Output> {
    let ring = call.ring()?;
    let orders = call.arguments.first().map(|first| numbers(call, first)).transpose()?.flatten();
    let matrices = matrices(call, &call.arguments[usize::from(orders.is_some())..], &ring)?;
    Ok(Module::action(&ring, orders, matrices)?.into())
}

fn rep(call: &Call) -> Checked<Output> {
    let ring = call.ring()?;
    let first = &call.arguments[0];
    let ranks =
        numbers(call, first)?.ok_or_else(|| call.misused(first.span, "expected the dimension at each vertex"))?;
    Ok(Module::quiver(&ring, &ranks, matrices(call, &call.arguments[1..], &ring)?)?.into())
}

fn read(call: &Call) -> Checked<Output> {
    let paths = (0..call.arguments.len()).map(|index| call.path(index)).collect::<Checked<Vec<_>>>()?;
    Ok(call.read_module(&paths)?.into())
}

/// `[4, 2]`, unless the expression is no list, or a list of lists.
fn numbers(call: &Call, typed: &Expression) -> Checked<Option<Vec<Natural>>> {
    if !call.evaluator.is_list(typed) {
        return Ok(None);
    }
    let number = |item: &Value| match item.as_number() {
        Value::List(_) => Ok(None),
        Value::Integer(integer) if let Some(natural) = integer.to_biguint() => Ok(Some(natural)),
        _ => Err(Fault::new(typed.span, format!("expected numbers from 0 up, found {}", quoted(&item.to_string())))),
    };
    call.evaluator.list(typed)?.iter().map(number).collect()
}

fn matrices(call: &Call, arguments: &[Expression], ring: &Ring) -> Checked<Vec<TypedMatrix>> {
    let unnamed = |span| call.misused(span, "expected a generator of the ring, `=` and its matrix");
    let sides = arguments.iter().map(|argument| assignment(argument).ok_or_else(|| unnamed(argument.span)));
    let (labels, matrices): (Vec<_>, Vec<_>) = sides.collect::<Checked<_>>()?;
    let names = new_names(labels.iter().copied())?;
    let typed = names.iter().zip(labels).zip(matrices).map(|((name, label), matrix)| {
        let generator = ring.generator_index(name).ok_or_else(|| not_a_generator(name, label, ring))?;
        Ok(TypedMatrix { generator, rows: call.evaluator.in_ring(ring).matrix(matrix)? })
    });
    typed.collect()
}

fn not_a_generator(name: &str, label: &Expression, ring: &Ring) -> Fault {
    let known = ring.generator_names();
    let fault = Fault::new(label.span, format!("{} is not a generator of {ring}", quoted(name)));
    let all = if known.is_empty() { "it has none".to_owned() } else { format!("it has: {}", listed(known)) };
    fault.hint(all).suggest(words::closest(name, known.iter().map(String::as_str)))
}
