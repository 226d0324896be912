//! Questions about one or two square matrices, over the scalars of the ring.

use crate::algebra::{Element, Ring, SquareMatrix};
use crate::answers::{MatrixPolynomial, Operand, PolynomialKind, Similar};
use crate::lang::diagnostic::{At, Checked, Fault};
use crate::lang::eval::{Builtin, COMMAND, CONSTRUCTOR, Call, Output, Parameter};
use crate::linalg::{Natural, primes};
use crate::solve::{self, Method};
use crate::value::{Kind, List, Value};
use num_traits::Zero;

pub const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "similar",
        synonyms: &["similarity", "conjugate"],
        parameters: &[Parameter::Matrix, Parameter::Matrix],
        gives: Kind::Truth,
        methods: &[Method::Auto, Method::Splitter, Method::SideExit],
        help: "
            : similar A B
            Is there an invertible matrix P with $PA = BP$?

            The entries lie in the scalars of the ring, which need not be a field. If there is such a P, mip shows it.
            > ring R = Z/8
            > let A = [[0, 1], [2, 0]]
            > similar A transpose(A)                         # true
            > similar [[0, 2], [0, 0]], [[0, 4], [0, 0]]     # false
        ",
        run: similar,
        ..COMMAND
    },
    Builtin {
        name: "charpoly",
        synonyms: &["characteristic polynomial", "canonical form"],
        parameters: &[Parameter::Matrix],
        gives: Kind::Element,
        help: "
            : charpoly A
            The characteristic polynomial of a matrix over the scalars of the ring.

            Over a field it is factored, and comes with the invariant factors, the rational canonical form, and the
            Jordan blocks if there are such.
            > ring F = GF(5)
            > charpoly [[2, 1, 0], [0, 2, 0], [0, 0, 2]]
            > charpoly [[0, 1], [2, 0]] over Z/8
        ",
        run: |call| polynomial(call, PolynomialKind::Characteristic),
        ..COMMAND
    },
    Builtin {
        name: "minpoly",
        synonyms: &["minimal polynomial"],
        parameters: &[Parameter::Matrix],
        gives: Kind::Element,
        help: "
            : minpoly A
            The minimal polynomial of a matrix over a field, factored, with the canonical forms.
            > ring F = GF(5)
            > minpoly [[2, 1, 0], [0, 2, 0], [0, 0, 2]]
        ",
        run: |call| polynomial(call, PolynomialKind::Minimal),
        ..COMMAND
    },
    Builtin {
        name: "transpose",
        parameters: &[Parameter::List],
        gives: Kind::List,
        help: "
            : transpose(A)
            The matrix whose rows are the columns of A.
            > print transpose([[1, 2, 3], [4, 5, 6]])
        ",
        run: transpose,
        ..CONSTRUCTOR
    },
];

fn entries(call: &Call, index: usize, scalars: &Ring) -> Checked<Vec<Vec<Element>>> {
    let typed = &call.arguments[index];
    // A matrix that was typed with `over` keeps that ring.
    if typed.bare().entries().is_none()
        && call.evaluator.is_list(typed)
        && let Some(own) = Value::List(call.evaluator.list(typed)?).ring()
    {
        scalars.require_same(&own.scalar_ring()?).at(typed.span)?;
    }
    let rows = call.evaluator.in_ring(scalars).matrix(typed).map_err(|fault| match call.evaluator.known_ring() {
        Some(ring) if call.evaluator.in_ring(&ring).matrix(typed).is_ok() => {
            fault.hint(format!("`{}` works over the scalars of {ring}, which are {scalars}", call.builtin.name))
        }
        _ => fault,
    })?;
    let columns = rows.first().map_or(0, Vec::len);
    if columns != rows.len() || columns == 0 {
        let message = format!(
            "`{}` needs a square matrix with entries, and this is {} × {columns}",
            call.builtin.name,
            rows.len()
        );
        return Err(Fault::new(typed.span, message));
    }
    Ok(rows)
}

fn operand(call: &Call, index: usize, scalars: &Ring, rows: Vec<Vec<Element>>) -> Checked<Operand<SquareMatrix>> {
    let span = call.arguments[index].span;
    let value = SquareMatrix::new(scalars, "this matrix", rows).at(span)?;
    // The entries themselves mean the same wherever they are pasted.
    let source = if call.is_shown() && value.size() <= 12 { value.to_string() } else { call.evaluator.typed(span) };
    Ok(Operand { text: call.evaluator.typed(span), source, value })
}

/// The scalars with one variable: the ring's own if it has just one, and else x.
fn polynomials(call: &Call, scalars: &Ring) -> Checked<Ring> {
    let ring = call.evaluator.known_ring().filter(|ring| ring.as_group_ring().is_none());
    let name = match ring.as_ref().map(|ring| &ring.generator_names()[scalars.generator_names().len()..]) {
        Some([own]) => own,
        _ if scalars.generator_index("x").is_some() => "t",
        _ => "x",
    };
    Ok(scalars.polynomials(&[name.to_owned()])?)
}

fn similar(call: &Call) -> Checked<Output> {
    let scalars = call.ring()?.scalar_ring()?;
    if scalars == Ring::integers() {
        let fault = Fault::new(call.span, "mip cannot decide similarity over Z");
        return Err(fault.hint("it can modulo any number: end the statement with `over Z/8`, say"));
    }
    let left = operand(call, 0, &scalars, entries(call, 0, &scalars)?)?;
    let right = operand(call, 1, &scalars, entries(call, 1, &scalars)?)?;
    let verdict = call.traced(|trace| solve::similarity(&left.value, &right.value, call.method, trace))?;
    Ok(Similar { left, right, verdict, polynomials: polynomials(call, &scalars)? }.into())
}

fn polynomial(call: &Call, kind: PolynomialKind) -> Checked<Output> {
    let scalars = call.evaluator.known_ring().map_or_else(|| Ok(Ring::integers()), |ring| ring.scalar_ring())?;
    let rows = entries(call, 0, &scalars)?;
    let characteristic = scalars.scalars()?.characteristic().clone();
    let is_field = primes::is_prime(&characteristic);
    if kind == PolynomialKind::Minimal && !is_field {
        let fault = Fault::new(call.span, format!("a minimal polynomial needs a field, and {scalars} is not one"));
        let hint = "end the statement with a field, as in `over GF(5)`; over Z/n[x], `ann(action(x = A))` is the ideal that kills A";
        return Err(fault.hint(hint));
    }
    let over =
        if characteristic.is_zero() { Ring::residues(coefficient_bound(&scalars, &rows)?) } else { scalars.clone() };
    let matrix = operand(call, 0, &over, rows)?;
    let form = is_field.then(|| solve::canonical_form(&matrix.value)).transpose()?;
    Ok(MatrixPolynomial::new(matrix, kind, form, polynomials(call, &scalars)?).into())
}

/// More than twice any coefficient of the characteristic polynomial of an integer matrix, so a modulus that loses none.
fn coefficient_bound(integers: &Ring, rows: &[Vec<Element>]) -> Checked<Natural> {
    let mut bound = Natural::from(3u8);
    for row in rows {
        let mut sum = Natural::from(1u8);
        for entry in row {
            sum += integers.normal_form(entry)?.as_integer().expect("Z has no generator").magnitude();
        }
        bound *= sum;
    }
    Ok(bound)
}

fn transpose(call: &Call) -> Checked<Output> {
    let not_matrix = || call.misused(call.arguments[0].span, "expected a matrix: a list of rows of one length");
    let rows =
        call.get::<List>(0).iter().map(|row| row.as_list()?.ok_or_else(not_matrix)).collect::<Checked<Vec<List>>>()?;
    let columns = rows.first().map_or(0, |row| row.len());
    if rows.iter().any(|row| row.len() != columns) {
        return Err(not_matrix());
    }
    let column = |index: usize| Value::list(rows.iter().map(|row| row[index].clone()));
    Ok(Value::list((0..columns).map(column).collect::<Result<Vec<_>, _>>()?)?.into())
}
