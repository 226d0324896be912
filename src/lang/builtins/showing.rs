//! `order`, `show` and `print`, which take values of many kinds.

use crate::algebra::Order;
use crate::answers::{OrderOf, Show};
use crate::lang::diagnostic::Checked;
use crate::lang::eval::{Action, Builtin, COMMAND, Call, Output, Parameter};
use crate::lang::syntax::Form;
use crate::value::{Kind, Value};

pub const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "order",
        synonyms: &["size"],
        parameters: &[Parameter::Expression],
        gives: Kind::Integer,
        example: "order M",
        outranks_names: true,
        help: "
            : order X
            The number of elements of a ring, group or module.

            The value may be `infinite`. `R/(x)` on the name of a ring is the module; on a ring that is written out, it
            is the ring.
            > order Z/4[x]/(x^2)         # 16
            > order Z[i]/(i^2 + 1)       # infinite
            > order Sym(5)               # 120
        ",
        run: order,
        ..COMMAND
    },
    Builtin {
        name: "show",
        parameters: &[Parameter::Expression],
        gives: Kind::Nothing,
        example: "show M",
        outranks_names: true,
        help: "
            : show X
            Look inside a ring, group, module, map or element.

            A ring is shown by its multiplication table, a module by its additive generators and a matrix for each
            generator of the ring, a map by its matrix, and an element in normal form. An expression typed alone is
            shown too.
            > ring R = Z/4[x]/(x^2)
            > show R
            > show R/(2)
            > (1 + x)^3
        ",
        run: show,
        ..COMMAND
    },
    Builtin {
        name: "print",
        parameters: &[Parameter::Value],
        gives: Kind::Nothing,
        outranks_names: true,
        example: "print \"text\"",
        help: r#"
            : print VALUE
            Print a text, or any other value, on a line.

            In `f"..."`, each expression in braces gives way to its value.
            > print "Modules over Z/4"
            > print f"Sym(5) has order {order(Sym(5))}"
            > print [n^2 for n in 1..4]
        "#,
        run: |call| Ok(Action::Print(call.get::<Value>(0).to_string()).into()),
        ..COMMAND
    },
];

fn order(call: &Call) -> Checked<Output> {
    let typed = &call.arguments[0];
    let subject = call.evaluator.structure(typed).or_else(|fault| infinite_quotient(call).ok_or(fault))?;
    let order = match &subject {
        Value::Ring(ring) => ring.order()?.into(),
        Value::Group(group) => Value::integer(group.order()?),
        Value::Module(module) => module.order().into(),
        Value::InfiniteModule(_) => Value::Infinite,
        _ => return Err(call.evaluator.not_a("a module", typed)),
    };
    Ok(OrderOf { subject: call.operand_with(0, subject), order }.into())
}

/// `R/(x)` as a ring, if that is infinite. The quotient by the left ideal is then infinite too.
fn infinite_quotient(call: &Call) -> Option<Value> {
    let typed = &call.arguments[0];
    let is_quotient = call.evaluator.kind(typed) == Kind::Module && matches!(typed.bare().form, Form::Product { .. });
    let ring = is_quotient.then(|| call.evaluator.ring(typed).ok()).flatten()?;
    (ring.order_if_quick() == Some(Order::Infinite)).then_some(Value::Ring(ring))
}

/// Unlike an expression alone, `show 3^-1` works in the ring.
fn show(call: &Call) -> Checked<Output> {
    let typed = &call.arguments[0];
    let value =
        if typed.is_literal() { call.evaluator.element_value(typed)? } else { call.evaluator.shown_value(typed)? };
    Ok(Show(call.operand_with(0, value)).into())
}
