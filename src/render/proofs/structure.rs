//! Proofs about what a module is made of.

use super::{LONGEST_CHECK, Step, giving, step};
use crate::algebra::{Module, Ring};
use crate::lang::{Layers, Object, Operand, Value};
use crate::linalg::Natural;
use crate::render::markup::{Text, text};
use crate::render::phrases::{self, name};
use crate::solve::{Catalogue, Lattice, Multiplicity, Part, ProjectiveCover};
use num_traits::Pow;

pub fn order(subject: &Operand<Object>, order: &Value) -> Vec<Step> {
    let group = match &subject.value {
        Object::Module(module) => Some(module.representation().group().clone()),
        Object::Ring(ring) => ring.additive_group_if_quick(),
        Object::Group(_) | Object::Map(_) => None,
    };
    let show = group.is_some().then(|| format!("show {}", subject.text));
    let claim = match (group, &subject.value) {
        (Some(group), _) => text!("As a group, {} is {}.", name(subject), phrases::group(&group)),
        (None, Object::Group(_)) => {
            text!("That is the product of the orbit lengths along a chain of point stabilisers.")
        }
        (None, _) if *order == Value::Infinite => text!("Infinitely many of its elements have different normal forms."),
        (None, _) => text!("That many of its elements have different normal forms."),
    };
    vec![step(claim, show)]
}

pub fn decompose(module: &Operand<Module>, parts: &[Part]) -> Vec<Step> {
    if parts.is_empty() {
        return vec![step(text!("The module is 0, the empty sum."), [giving(format!("order {}", module.text), 1)])];
    }
    let terms: Vec<String> = (1..=parts.len()).map(|number| format!("part({}, {number})", module.text)).collect();
    let sum = format!("iso {}, {}", module.text, terms.join(" + "));
    let direct =
        text!("The parts generate the module, and their orders multiply to its order, so their sum is direct.");
    let local = text!(
        "Every endomorphism of a part is bijective or nilpotent. A projection onto a smaller summand would be neither."
    );
    let is_split = parts.len() > 1;
    let steps = [
        is_split.then(|| step(direct, (sum.len() <= LONGEST_CHECK).then(|| giving(sum, true)))),
        Some(step(local, [giving(format!("decompose {}", terms[0]), 1)])),
    ];
    steps.into_iter().flatten().collect()
}

fn order_of(factors: &[Multiplicity], catalogue: &Catalogue) -> Natural {
    factors.iter().map(|factor| Pow::pow(catalogue.simples()[factor.simple].module.order(), factor.count)).product()
}

pub fn factors(module: &Operand<Module>, factors: &[Multiplicity], catalogue: &Catalogue) -> Vec<Step> {
    let claim = text!(
        "These are the quotients along a chain of submodules that cannot be refined, and their orders multiply to {}. \
         By the Jordan-Hölder theorem, every such chain gives the same.",
        &order_of(factors, catalogue)
    );
    vec![step(
        claim,
        [giving(format!("order {}", module.text), module.value.order()), format!("layers {}", module.text)],
    )]
}

pub fn layers(module: &Operand<Module>, layers: &Layers, catalogue: &Catalogue) -> Vec<Step> {
    const CHECKED: usize = 6;
    let (mut term, mut order) = (module.text.clone(), module.value.order());
    let (mut orders, mut checks) = (vec![Text::from(&order)], Vec::new());
    for layer in layers.iter().take(phrases::ITEMS) {
        term = format!("rad({term})");
        order /= order_of(layer, catalogue);
        orders.push(Text::from(&order));
        checks.push(giving(format!("order {term}"), &order));
    }
    let orders = phrases::list(orders, layers.len() + 1);
    let claim = text!("Taking the radical again and again gives submodules of order {}.", orders);
    vec![step(claim, checks.into_iter().take(CHECKED))]
}

pub fn simple(module: &Operand<Module>) -> Vec<Step> {
    let claim = text!("A module is simple just when it has exactly one composition factor.");
    vec![step(claim, [format!("factors {}", module.text)])]
}

pub fn projective(module: &Operand<Module>) -> Vec<Step> {
    let claim = text!(
        "The projective cover maps onto the module, and no smaller projective does. \
         So the module is projective just when it is as large as the cover."
    );
    vec![step(
        claim,
        [format!("factors top({})", module.text), giving(format!("order {}", module.text), module.value.order())],
    )]
}

pub fn simples(ring: &Operand<Ring>, covers: &[ProjectiveCover]) -> Vec<Step> {
    let claim =
        text!("Every simple module is a quotient of the ring, and so the top of one of its indecomposable summands.");
    let count: usize = covers.iter().map(|cover| cover.copies).sum();
    vec![step(claim, [giving(format!("decompose {}", ring.text), count)])]
}

pub fn submodules(module: &Operand<Module>, lattice: &Lattice) -> Vec<Step> {
    let claim = match lattice.diagram {
        Some(_) => text!(
            "Every submodule but 0 lies one simple factor above another. So all are reached from 0, \
             by adding simple submodules of the quotient in every possible way."
        ),
        None => text!(
            "The submodules of $S^c$, for $S$ simple, match the subspaces of a $c$-dimensional space over the field $End(S)$."
        ),
    };
    vec![step(claim, [format!("layers {}", module.text)])]
}
