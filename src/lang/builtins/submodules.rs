//! The arithmetic of ideals and submodules.

use crate::algebra::{Draft, Map};
use crate::answers::{Claim, Reason, giving, step};
use crate::error::Result;
use crate::lang::diagnostic::{Checked, Fault};
use crate::lang::eval::{Builtin, COMMAND, CONSTRUCTOR, Call, Output, Parameter};
use crate::render::markup::text;
use crate::render::phrases::expression;

const TWO: &[Parameter] = &[Parameter::Presentation, Parameter::Presentation];

pub const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "sum",
        synonyms: &["join", "sum of ideals"],
        parameters: TWO,
        repeated: Some(Parameter::Presentation),
        help: "
            : sum(A, B)
            The sum of ideals, or of submodules of one module.

            `A + B` is the external direct sum, which is larger unless the two meet in 0.
            > ring R = Z/24
            > assert sum(ideal(4), ideal(6)) == ideal(2)
        ",
        run: |call| combined(call, Draft::sum),
        ..CONSTRUCTOR
    },
    Builtin {
        name: "meet",
        synonyms: &["intersect", "intersection", "cap"],
        parameters: TWO,
        repeated: Some(Parameter::Presentation),
        help: "
            : meet(A, B)
            : A ∩ B
            The intersection of ideals, or of submodules of one module.
            > ring R = Z
            > assert meet(ideal(4), ideal(6)) == ideal(12)
        ",
        run: |call| combined(call, Draft::intersection),
        ..CONSTRUCTOR
    },
    Builtin {
        name: "ann",
        synonyms: &["annihilator"],
        parameters: &[Parameter::Presentation],
        help: "
            : ann(M)
            The annihilator: the ideal of all r with r*M = 0.

            Over `GF(q)[x]` the minimal polynomial of x generates it.
            > ring R = Z/24
            > assert ann(ideal(4)) == ideal(6)
        ",
        run: |call| Ok(call.get::<Draft>(0).annihilator(call.steps())?.into()),
        ..CONSTRUCTOR
    },
    Builtin {
        name: "colon",
        synonyms: &["ideal quotient", "transporter"],
        parameters: TWO,
        help: "
            : colon(A, B)
            The ideal (A : B) of all r with r*B inside A.

            A and B are ideals, or submodules of one module.
            > ring R = Z/24
            > assert colon(ideal(4), ideal(6)) == ideal(2)
        ",
        run: |call| combined(call, Draft::colon),
        ..CONSTRUCTOR
    },
    Builtin {
        name: "exact",
        synonyms: &["exact sequence"],
        parameters: &[Parameter::Map, Parameter::Map],
        repeated: Some(Parameter::Map),
        help: "
            : exact f g
            Is the image of f the kernel of g?

            The maps come in the order of the sequence, and there may be more than two.
            > ring R = Z/4
            > map f: Z/2 -> Z/4 = [[2]]
            > map g: Z/4 -> Z/2 = [[1]]
            > exact f g     # true
        ",
        run: exact,
        ..COMMAND
    },
];

fn combined(call: &Call, combine: fn(&Draft, &Draft, u64) -> Result<Draft>) -> Checked<Output> {
    let mut result: Draft = call.get(0);
    for index in 1..call.arguments.len() {
        result = combine(&result, &call.get(index), call.steps())?;
    }
    Ok(result.into())
}

fn exact(call: &Call) -> Checked<Output> {
    let mut reason = Reason::default();
    let mut holds = true;
    for index in 1..call.arguments.len() {
        let first = call.operand::<Map>(index - 1);
        let second = call.operand::<Map>(index);
        if second.value.after(&first.value).is_err() {
            let span = call.arguments[index - 1].span.to(call.arguments[index].span);
            let fault =
                Fault::new(span, format!("the target of `{}` is not the source of `{}`", first.text, second.text));
            return Err(fault.hint("the maps come in the order of the sequence, from left to right"));
        }
        if !holds {
            continue;
        }
        let image = Draft::from(first.value.image());
        let kernel = Draft::from(second.value.kernel());
        let [f, g] = [first.name(), second.name()];
        let only_in_image = image.element_outside(&kernel, call.steps())?;
        let only_in_kernel = kernel.element_outside(&image, call.steps())?;
        holds = only_in_image.is_none() && only_in_kernel.is_none();
        reason.words = match (only_in_image, only_in_kernel) {
            (Some(element), _) => {
                text!("{} is in the image of {}, but {} does not kill it", expression(&element), &f, &g)
            }
            (_, Some(element)) => text!("{} kills {}, which is not in the image of {}", &g, expression(&element), &f),
            _ if call.arguments.len() > 2 => text!("each image is the next kernel"),
            _ => text!("the image of {} is the kernel of {}, of order {}", &f, &g, &first.value.image().order()),
        };
        let check = giving(format!("image({}) == ker({})", first.source, second.source), holds);
        reason.steps.push(step(text!("Compare the image of {} with the kernel of {}.", f, g), [check]));
    }
    Ok(Claim { holds, verdicts: ["Exact", "Not exact"], reason }.into())
}
