//! Whether a ring is commutative, a field, local or self-injective, and why.

use super::ring_facts::ILLUSTRATED_RANK;
use crate::algebra::{Draft, Element, Module, Order, Parts, Ring};
use crate::answers::{Claim, Operand, Reason, field_name, giving, semisimple_quotient, step};
use crate::error::Result;
use crate::lang::diagnostic::Checked;
use crate::lang::eval::{Builtin, COMMAND, Call, Output, Parameter};
use crate::linalg::primes::is_prime;
use crate::render::markup::{Text, text};
use crate::render::phrases::{self, expression};
use crate::solve;

pub const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "commutative",
        synonyms: &["iscommutative", "abelian"],
        parameters: &[Parameter::Ring],
        help: "
            : commutative R
            Is a*b = b*a for all elements of the ring?
            > commutative Tri(2, Z/4)     # false
        ",
        run: commutative,
        ..COMMAND
    },
    Builtin {
        name: "field",
        synonyms: &["isfield", "domain", "integral domain", "division ring"],
        parameters: &[Parameter::Ring],
        help: "
            : field R
            Is the ring a field?

            A finite ring with no zero divisors is one. An ideal is maximal just when the quotient by it is a field.
            > field GF(2)[x]/(x^2 + x + 1)     # true
            > field GF(5)[x]/(x^2 + 1)         # false
        ",
        run: field,
        ..COMMAND
    },
    Builtin {
        name: "local",
        synonyms: &["islocal"],
        parameters: &[Parameter::Ring],
        help: "
            : local R
            Has the ring just one maximal left ideal?

            A finite ring has just when it is not zero, and its only idempotents are 0 and 1.
            > local Z/4[x]/(x^2)     # true
            > local Z/12             # false
        ",
        run: local,
        ..COMMAND
    },
    Builtin {
        name: "selfinjective",
        synonyms: &["quasi-Frobenius", "Frobenius", "Gorenstein"],
        parameters: &[Parameter::Ring],
        help: "
            : selfinjective R
            Is the ring injective as a module over itself?

            Its projective modules are then the same as its injective ones.
            > selfinjective Z/4[x]/(x^2)         # true
            > selfinjective Z/4[x]/(x^2, 2x)     # false
        ",
        run: selfinjective,
        ..COMMAND
    },
];

/// The verdict, whose reason is looked for only if it is shown.
fn claim(
    call: &Call,
    holds: bool,
    verdicts: [&'static str; 2],
    reason: impl FnOnce() -> Result<Reason>,
) -> Checked<Output> {
    let reason = if call.is_shown() { reason()? } else { Reason::default() };
    Ok(Claim { holds, verdicts, reason }.into())
}

fn shown(ring: &Ring, element: &Element) -> Text {
    expression(&ring.display(element))
}

fn noncommutativity(ring: &Operand<Ring>) -> Result<Reason> {
    let Some([a, b]) = ring.value.noncommuting_generators()?.map(|pair| pair.map(Element::generator)) else {
        return Ok(text!("two of its elements do not commute").into());
    };
    let [forth, back] = [a.clone() * b.clone(), b * a];
    let words = text!("{} is not {}", shown(&ring.value, &forth), shown(&ring.value, &back));
    let commutator = forth - back;
    let value = ring.value.display(&ring.value.normal_form(&commutator)?);
    let check = giving(format!("show {} over {}", ring.value.display(&commutator), ring.source), value);
    Ok(Reason { words, steps: vec![step(text!("Their difference is not 0."), [check])] })
}

fn commutative(call: &Call) -> Checked<Output> {
    let ring = call.operand::<Ring>(0);
    let holds = ring.value.is_commutative()?;
    claim(call, holds, ["Commutative", "Not commutative"], || match ring.value.generator_names().len() {
        _ if !holds => noncommutativity(&ring),
        0 => Ok(text!("its elements are integers").into()),
        1 => Ok(text!("one element generates it").into()),
        _ => Ok(text!("its generators commute with each other").into()),
    })
}

fn is_zero(ring: &Ring) -> bool {
    ring.order_if_quick() == Some(Order::Finite(1u8.into()))
}

fn field(call: &Call) -> Checked<Output> {
    let operand = call.operand::<Ring>(0);
    let ring = &operand.value;
    let verdicts = ["A field", "Not a field"];
    if !ring.is_commutative()? {
        return claim(call, false, verdicts, || noncommutativity(&operand));
    }
    let order = ring.order()?;
    if order == Order::Infinite {
        let reason = text!("it is infinite, and a field that is finitely generated as a ring is finite");
        return claim(call, false, verdicts, || Ok(reason.into()));
    }
    let holds = match ring.parts() {
        Parts::Scalars(scalars) => is_prime(scalars.characteristic()),
        _ => {
            let factors = solve::matrix_factors(ring, &|ring| call.structure(ring))?;
            matches!(&factors[..], [only] if Order::Finite(only.field_order()) == order)
        }
    };
    claim(call, holds, verdicts, || match holds {
        true => Ok(text!("it has {} elements, and all but 0 are units", phrases::value(&order.into())).into()),
        false if is_zero(ring) => Ok(text!("in it, 1 is 0").into()),
        false => zero_divisors(call, &operand),
    })
}

/// In a commutative ring that is no field: a generator of a maximal ideal, and one of its annihilator.
fn zero_divisors(call: &Call, operand: &Operand<Ring>) -> Result<Reason> {
    let ring = &operand.value;
    let Some(structure) = call.quick_structure(ring) else {
        return Ok(text!("it has zero divisors").into());
    };
    let first_killing = |module: Draft| -> Result<Element> {
        Ok(module.annihilator(call.steps())?.left_ideal_generators(call.steps())?.remove(0))
    };
    let first = first_killing(Module::from_representation(ring, structure.simples()[0].module.clone()).into())?;
    let second = first_killing(Draft::regular(ring).multiples(std::slice::from_ref(&first), call.steps())?)?;
    let factor = |element: &Element| match element {
        Element::Sum(_) => format!("({})", ring.display(element)),
        _ => ring.display(element),
    };
    let product = format!("{}*{}", factor(&first), factor(&second));
    let check = giving(format!("show {product} over {}", operand.source), 0);
    let steps = vec![step(text!("A zero divisor has no inverse."), [check])];
    Ok(Reason { words: text!("{} = 0", expression(&product)), steps })
}

fn local(call: &Call) -> Checked<Output> {
    let operand = call.operand::<Ring>(0);
    let ring = &operand.value;
    let structures = |ring: &Ring| call.structure(ring);
    let holds = solve::is_local(ring, &structures)?;
    claim(call, holds, ["Local", "Not local"], || {
        if is_zero(ring) {
            return Ok(text!("the zero ring has no maximal ideal").into());
        }
        let structure = ring.has_rank_within(ILLUSTRATED_RANK).then(|| call.quick_structure(ring)).flatten();
        match (structure, holds) {
            (Some(structure), true) => {
                let regular = Module::regular(ring)?;
                let generators = phrases::elements(&regular, &regular.short_generators(structure.radical()));
                let residues = expression(&field_name(&solve::MatrixFactor::of(&structure.simples()[0])));
                let claim = text!("Modulo its radical the ring is simple as a module, so the radical is maximal.");
                let steps = vec![step(claim, [giving(format!("simple top({})", operand.regular_source()), true)])];
                Ok(Reason {
                    words: text!("its maximal ideal is ({}), with the residue field {}", generators, residues),
                    steps,
                })
            }
            (Some(structure), false) => {
                let idempotent = ring.elements(&structure.idempotents()[0].element)?.remove(0);
                let words = text!("{} is an idempotent other than 0 and 1", shown(ring, &idempotent));
                let element = ring.display(&idempotent);
                let check = giving(format!("show ({element})^2 over {}", operand.source), element);
                Ok(Reason {
                    words,
                    steps: vec![step(text!("Neither it nor 1 less it is a unit, since their product is 0."), [check])],
                })
            }
            (None, true) => Ok(text!(
                "modulo its radical it is {}",
                semisimple_quotient(&solve::matrix_factors(ring, &structures)?)
            )
            .into()),
            (None, false) => Ok(text!("it has more than one maximal left ideal").into()),
        }
    })
}

fn selfinjective(call: &Call) -> Checked<Output> {
    let operand = call.operand::<Ring>(0);
    let ring = &operand.value;
    let holds = solve::is_selfinjective(ring, &|ring| call.structure(ring))?;
    claim(call, holds, ["Self-injective", "Not self-injective"], || {
        let Some(structure) = call.quick_structure(ring).filter(|_| !holds) else {
            let words = match (holds, ring.parts()) {
                (true, Parts::GroupRing { .. }) => text!("it is a group ring over a self-injective ring"),
                (true, _) => text!("each indecomposable projective module is the injective hull of its socle"),
                (false, _) => text!("one of its projective modules is not injective"),
            };
            return Ok(words.into());
        };
        let cover = format!("P({})", solve::uninjective_projective(&structure)?.unwrap_or(0) + 1);
        let check = giving(format!("injective {cover} over {}", operand.source), false);
        let steps = vec![step(text!("A direct summand of an injective module is injective."), [check])];
        Ok(Reason { words: text!("{} is smaller than the injective hull of its socle", expression(&cover)), steps })
    })
}
