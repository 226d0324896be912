//! How large a module is, and whether it splits.

use super::ring_facts::ILLUSTRATED_RANK;
use crate::algebra::{Module, Order, Ring};
use crate::answers::{Claim, Listing, Quantity, Reason, direct_sum, giving, step};
use crate::error::Result;
use crate::lang::diagnostic::{Checked, Fault};
use crate::lang::eval::{Builtin, COMMAND, Call, Output, Parameter};
use crate::linalg::Matrix;
use crate::linalg::primes::valuation;
use crate::render::markup::text;
use crate::render::measure::Measure;
use crate::render::phrases::{self, counted};
use crate::solve::{self, Catalogue, Name};
use crate::value::{Kind, Value};
use num_traits::ToPrimitive;

/// The most elements that an answer writes out.
pub const WRITTEN: usize = 32;

pub const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "elements",
        parameters: &[Parameter::Structure],
        gives: Kind::Count,
        help: "
            : elements M
            Count and list the elements of a module or a ring.
            > ring R = Z/24
            > elements ideal(4)     # 6
            > print [2*v for v in elements(ideal(4))]
        ",
        run: elements,
        ..COMMAND
    },
    Builtin {
        name: "dim",
        synonyms: &["dimension"],
        parameters: &[Parameter::Structure],
        gives: Kind::Integer,
        help: "
            : dim M
            The dimension of a module or a ring over its scalars, if those are a field.
            > ring R = GF(4)[Sym(3)]
            > dim perm     # 3
        ",
        run: dim,
        ..COMMAND
    },
    Builtin {
        name: "dimvec",
        synonyms: &["dimension vector"],
        parameters: &[Parameter::Module],
        gives: Kind::List,
        help: "
            : dimvec M
            How often each of S(1), S(2), ... is a composition factor.

            Over a quiver and a field, these are the dimensions at the vertices.
            > ring A = Path(GF(2), a: 1 -> 2, b: 2 -> 3)
            > assert dimvec(P(2)) == [0, 1, 1]
        ",
        run: dimvec,
        ..COMMAND
    },
    Builtin {
        name: "indecomposable",
        parameters: &[Parameter::Module],
        help: "
            : indecomposable M
            Is the module neither zero nor the direct sum of two smaller ones?
            > ring R = Z/4[x]/(x^2)
            > indecomposable ideal(2, x)     # true
        ",
        run: indecomposable,
        ..COMMAND
    },
    Builtin {
        name: "semisimple",
        synonyms: &["completely reducible"],
        parameters: &[Parameter::Module],
        help: "
            : semisimple M
            Is the module a direct sum of simple ones?

            That is so just when its radical is 0. A ring is semisimple when it is so as a module.
            > semisimple GF(5)[Sym(3)]     # true
            > semisimple GF(3)[Sym(3)]     # false
        ",
        run: semisimple,
        ..COMMAND
    },
];

/// The order of the first argument, which is a ring or a module.
fn order(call: &Call, subject: &Value) -> Checked<Order> {
    Ok(match subject {
        Value::Ring(ring) => ring.order()?,
        Value::Module(module) => Order::Finite(module.order()),
        Value::InfiniteModule(_) => Order::Infinite,
        _ => return Err(call.evaluator.not_a("a module", &call.arguments[0])),
    })
}

/// The first so many elements of a finite ring or module.
fn first_elements(subject: &Value, count: usize) -> Result<Vec<Value>> {
    match subject {
        Value::Ring(ring) => ring_elements(ring, &ring.table()?.regular.group().first_elements(count)),
        Value::Module(module) => Ok(Value::vectors(module, &module.representation().group().first_elements(count))),
        _ => Ok(Vec::new()),
    }
}

/// Each row of the ring's table as a value.
pub fn ring_elements(ring: &Ring, rows: &Matrix) -> Result<Vec<Value>> {
    Ok(ring.elements(rows)?.into_iter().map(|element| Value::Element(ring.clone(), element)).collect())
}

fn elements(call: &Call) -> Checked<Output> {
    let subject: Value = call.get(0);
    let order = order(call, &subject)?;
    let count = if let Order::Finite(order) = &order { order.to_usize().unwrap_or(usize::MAX) } else { 0 };
    let is_quick = !matches!(&subject, Value::Ring(ring) if !ring.has_rank_within(ILLUSTRATED_RANK));
    let shown = if count <= WRITTEN { count } else { phrases::ITEMS };
    let first = if call.is_shown() && is_quick { first_elements(&subject, shown)? } else { Vec::new() };
    let first = first.iter().map(Value::to_string).collect();
    let value = Value::count(order, move || first_elements(&subject, count));
    Ok(Listing { value, noun: "element", first, remarks: Vec::new(), steps: Vec::new() }.into())
}

fn dim(call: &Call) -> Checked<Output> {
    let subject = call.operand::<Value>(0);
    let Some(ring) = subject.value.ring().filter(|_| subject.value.kind() != Kind::Map) else {
        return Err(call.evaluator.not_a("a module", &call.arguments[0]));
    };
    let scalars = ring.scalars()?;
    let Some(field) = ring.scalar_field_order() else {
        let message = format!("a dimension needs a field of scalars, but those of {ring} are {scalars}");
        return Err(Fault::new(call.span, message).hint("`length`, `order` and `gens` measure any finite module"));
    };
    let order = order(call, &subject.value)?;
    let value: Value = match &order {
        Order::Finite(order) => (valuation(order, &field) as usize).into(),
        Order::Vast(powers) => (powers.valuation(scalars.characteristic()) / scalars.degree()).into(),
        Order::Infinite => Value::Infinite,
    };
    let mut steps = Vec::new();
    if let Order::Finite(order) = order {
        let claim = text!("It has ${}^{}$ elements, and the scalars have {}.", &field, value.to_string(), &field);
        steps.push(step(claim, [giving(format!("order {}", subject.source), order)]));
    }
    Ok(Quantity { value, steps }.into())
}

fn dimvec(call: &Call) -> Checked<Output> {
    let module = call.operand::<Module>(0);
    let ring = module.value.ring();
    let representation = module.value.representation();
    // A quiver with a cycle has no table, but its modules have a dimension at each vertex.
    let at_vertices =
        Measure::of(ring).dimension_vector(representation).filter(|_| ring.order_if_quick() == Some(Order::Infinite));
    let claim = match at_vertices {
        Some(_) => text!("Entry $i$ is the dimension at vertex $i$."),
        None => text!("Entry $i$ says how often $S(i)$ is a composition factor."),
    };
    let counts = match at_vertices {
        Some(dimensions) => dimensions,
        None => call.structure(ring)?.dimension_vector(representation),
    };
    let steps = vec![step(claim, [format!("factors {}", module.source)])];
    Ok(Quantity { value: Value::list(counts.into_iter().map(Value::from))?, steps }.into())
}

/// The composition length.
pub fn length(call: &Call, module: Module) -> Checked<Output> {
    let factors = solve::composition_factors(module.representation(), &mut Catalogue::new(1))?;
    let length: usize = factors.iter().map(|factor| factor.count).sum();
    let check = giving(format!("factors {}", call.operand_with(0, module).source), length);
    let steps = vec![step(text!("It has {}.", counted(length, "composition factor")), [check])];
    Ok(Quantity { value: length.into(), steps }.into())
}

fn indecomposable(call: &Call) -> Checked<Output> {
    let module = call.operand::<Module>(0);
    let parts = solve::decompose(module.value.representation())?;
    let mut reason = Reason::from(match parts.len() {
        0 => text!("the module is 0"),
        1 => text!("each of its endomorphisms is bijective or nilpotent"),
        count => text!("it has {} summands", count),
    });
    if parts.len() > 1 && parts.len() <= phrases::ITEMS && call.is_shown() {
        let namer = call.namer(module.value.ring());
        let mut terms: Vec<Option<(Name, usize)>> = Vec::new();
        for class in solve::Part::classes(&parts) {
            terms.push(namer.name(&class[0].summand.module)?.map(|name| (name, class.len())));
        }
        if let Some(terms) = terms.into_iter().collect::<Option<Vec<_>>>() {
            reason.words = text!("it is {}", direct_sum(&terms));
        }
    }
    let claim = text!("A finite module is indecomposable just when its endomorphism ring is local.");
    let checks =
        [giving(format!("local End({})", module.source), parts.len() == 1), format!("decompose {}", module.source)];
    reason.steps.push(step(claim, checks));
    Ok(Claim { holds: parts.len() == 1, verdicts: ["Indecomposable", "Not indecomposable"], reason }.into())
}

fn semisimple(call: &Call) -> Checked<Output> {
    let module = call.operand::<Module>(0);
    let radical = solve::radical(module.value.representation(), &mut Catalogue::new(1))?;
    let mut reason = Reason::from(match radical.is_zero() {
        true => text!("its radical is 0"),
        false => text!("its radical has {}", Measure::of(module.value.ring()).plain_phrase(&radical.order())),
    });
    let claim = text!("A finite module is a sum of simple modules just when its maximal submodules meet in 0.");
    reason.steps.push(step(claim, [giving(format!("order rad({})", module.source), radical.order())]));
    Ok(Claim { holds: radical.is_zero(), verdicts: ["Semisimple", "Not semisimple"], reason }.into())
}
