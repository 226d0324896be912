//! Proofs about two modules, or a map between them.

use super::{LONGEST_CHECK, Step, fresh, giving, step};
use crate::algebra::{Hom, Map, Module, Order};
use crate::lang::{Operand, Proof};
use crate::linalg::Matrix;
use crate::render::Reader;
use crate::render::answers::{Pair, telling_element};
use crate::render::markup::text;
use crate::render::phrases::{self, ITEMS, counted, expression, name};
use crate::solve::{CommonSummand, Difference, KernelDifference, Reason, Splitting, Verdict, Witness};
use num_traits::One;

/// Defines a map by its arrows where they are few and short, and otherwise by the command that found it.
fn definition(map_name: &str, pair: Pair, map: &Matrix, command: &str) -> String {
    let (source, target, left, right) = (&pair.left.value, &pair.right.value, &pair.left.text, &pair.right.text);
    let generators = phrases::known_generators(source);
    let spelled_out = (1..=ITEMS).contains(&generators.rows()).then(|| {
        let images = target.display(&target.representation().group().apply(&generators, map));
        let arrows: Vec<String> =
            source.display(&generators).iter().zip(images).map(|(a, b)| format!("{a} -> {b}")).collect();
        format!("map {map_name}: {left} -> {right} = ({})", arrows.join(", "))
    });
    let by_command = || format!("map {map_name} = {command} {left}, {right}");
    spelled_out.filter(|statement| statement.len() <= LONGEST_CHECK).unwrap_or_else(by_command)
}

pub fn iso(pair: Pair, verdict: &Verdict, proof: &Proof, reader: &Reader) -> Vec<Step> {
    match (verdict, proof) {
        (Verdict::Isomorphic(map), _) => {
            let f = fresh(reader, "f");
            let claim = text!("This map respects the relations, its kernel is 0, and it is onto.");
            let orders = ["ker", "coker"].map(|part| giving(format!("order {part}({f})"), 1));
            vec![step(claim, [definition(&f, pair, map, "iso")].into_iter().chain(orders))]
        }
        (_, Proof::NotIsomorphic(Difference::Kernels(difference))) => vec![kernels(pair, difference, reader)],
        (_, Proof::NotIsomorphic(Difference::Maps(witness))) => vec![hom_counts(pair, witness, reader)],
        _ => {
            let claim =
                text!("Isomorphic modules have isomorphic additive groups. But {}", pair.reason(&Reason::Groups));
            vec![step(claim, [pair.left, pair.right].map(|module| format!("show {}", module.text)))]
        }
    }
}

/// The elements that r kills are the images of v under the maps from ⟨v | r·v⟩, which must be finite to be built.
fn kernels(pair: Pair, difference: &KernelDifference, reader: &Reader) -> Step {
    let reason = pair.reason(&Reason::Kernels(difference.clone()));
    let claim = text!("An isomorphism matches up the elements that a ring element kills. But {}", reason);
    let ring = pair.left.value.ring();
    let element = telling_element(ring, difference);
    let mut slot = fresh(reader, "v");
    while ring.generator_index(&slot).is_some() {
        slot.push('\'');
    }
    let is_finite = matches!(ring.order_if_quick(), Some(Order::Finite(_))) && ring.table().is_ok();
    let is_monic = ring.generator_names().len() == 1 && difference.element[0].coefficient.is_one();
    let relations = match element.contains(' ') {
        true => format!("({element})*{slot}"),
        false => format!("{element}*{slot}"),
    };
    let relations = match (is_finite, is_monic) {
        (true, _) => relations,
        (false, true) => format!("{relations}, {}*{slot}", pair.left.value.representation().group().exponent()),
        (false, false) => return step(claim, [pair.left, pair.right].map(|module| format!("show {}", module.text))),
    };
    let count =
        |module: &Operand<Module>, kernel| giving(format!("hom <{slot} | {relations}>, {}", module.text), kernel);
    step(claim, [count(pair.left, &difference.source_kernel), count(pair.right, &difference.target_kernel)])
}

fn hom_counts(pair: Pair, witness: &Witness, reader: &Reader) -> Step {
    let (x, left, right) = (fresh(reader, "X"), &pair.left.text, &pair.right.text);
    let claim = text!(
        "Isomorphic modules have equally many maps to any third one. But to a module {} of order {}, {} has {} and {} has {}.",
        expression(&x),
        &witness.module.order(),
        name(pair.left),
        counted(witness.maps_from_source.clone(), "map"),
        name(pair.right),
        &witness.maps_from_target
    );
    let checks = [
        format!("module {x} = witness({left}, {right})"),
        giving(format!("hom {left}, {x}"), &witness.maps_from_source),
        giving(format!("hom {right}, {x}"), &witness.maps_from_target),
    ];
    step(claim, checks)
}

pub fn summand(pair: Pair, found: &CommonSummand, reader: &Reader) -> Vec<Step> {
    const NO_SPLITTER: &str = "going across and back is nilpotent, whichever maps are taken. A common summand would give \
                               a composite that is the identity on it.";
    let (f, left, right) = (fresh(reader, "f"), &pair.left.text, &pair.right.text);
    if found.order().is_one() {
        let claim = text!("Between these modules, {}", NO_SPLITTER);
        return vec![step(claim, [format!("trace summand {left}, {right} using splitter")])];
    }
    let claim = text!("$f$ carries the summand across and kills its complement, and $gf$ is the projection onto it.");
    let splits = step(
        claim,
        [
            definition(&f, pair, &found.map, "summand"),
            giving(format!("order image({f})"), found.order()),
            giving(format!("iso {left}, image({f}) + ker({f})"), true),
            giving(format!("iso {right}, image({f}) + coker({f})"), true),
        ],
    );
    if found.source_complement.module.is_zero() || found.target_complement.module.is_zero() {
        return vec![splits, step(text!("It is the whole of one module, so none is larger."), [])];
    }
    let claim = text!("Between the two complements, {} So by Krull-Schmidt none is larger.", NO_SPLITTER);
    vec![splits, step(claim, [format!("trace summand ker({f}), coker({f}) using splitter")])]
}

pub fn hom(source: &Operand<Module>, hom: &Hom) -> Vec<Step> {
    let claim = text!(
        "A map is fixed by the images of generators of {}, and these must obey its relations. \
         That is a linear system, whose solutions form the group {}.",
        name(source),
        phrases::cyclic_factors(hom.group().orders())
    );
    vec![step(claim, [format!("show {}", source.text)])]
}

pub fn splitter(map: &Operand<Map>, splitting: Option<&Splitting>) -> Vec<Step> {
    let claim = match splitting {
        Some(splitting) => text!(
            "Following {} by the map back {} is not nilpotent. By Fitting's lemma, that composite is bijective on a summand.",
            name(map),
            phrases::arrows(map.value.target(), map.value.source(), &splitting.back)
        ),
        None => text!(
            "These composites form a left ideal, whose powers reach 0. For a splitter, one would be the identity on a summand."
        ),
    };
    vec![step(claim, [format!("trace splitter {}", map.text)])]
}
