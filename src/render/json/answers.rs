//! The fields that each command has besides its value.

use super::object::{Json, List, Object, Vector, Vectors, map, require_room};
use crate::algebra::{Hom, Module, Order, Ring};
use crate::error::Result;
use crate::lang::{Answer, Layers, Object as Defined, Shown};
use crate::linalg::Matrix;
use crate::render::answers::Pair;
use crate::render::terminal::spelled;
use crate::solve::{CandidateSummary, Catalogue, Diagram, Multiplicity, Nilpotency, Part, ProjectiveCover, Verdict};

pub fn details(object: Object, answer: &Answer) -> Result<Object> {
    Ok(match answer {
        Answer::Iso { result: Verdict::Isomorphic(found), .. } => object.field("map", map(found)),
        Answer::Iso { left, right, result: Verdict::Different(reason) } => {
            object.field("reason", spelled(&Pair { left, right }.reason(reason)).trim_end_matches('.'))
        }
        Answer::Summand { result, .. } => object.field("map", map(&result.map)).field("back", map(&result.back)),
        Answer::Hom { left, right, result } => hom(object, &left.value, &right.value, result)?,
        Answer::Gens { result, .. } | Answer::Cyclic { result, .. } => {
            object.field("generators", rows(&result.elements))
        }
        Answer::Free { result, .. } => match result.generators.as_ref().filter(|_| result.is_free()) {
            Some(found) => object.field("rank", found.elements.rows()).field("basis", rows(&found.elements)),
            None => object,
        },
        Answer::Show(shown) => show(object, &shown.value)?,
        Answer::Nilpotent { result: Nilpotency::Nilpotent { index }, .. } => object.field("index", *index),
        Answer::Nilpotent { result: Nilpotency::NonNilpotent { element, .. }, .. } => {
            object.field("element", Vector(element, 0))
        }
        Answer::Splitter { result: Some(splitting), .. } => object
            .field("back", map(&splitting.back))
            .field("summand", rows(&splitting.summand.inclusion))
            .field("complement", rows(&splitting.complement.inclusion)),
        Answer::Approx { result, .. } => {
            let candidates = List(result.candidates.iter().map(candidate));
            object.field("ideal", Vectors(result.ideal.generators())).field("candidates", candidates)
        }
        Answer::Decompose { result, .. } => object.field("summands", List(result.parts.iter().map(part))),
        Answer::Factors { result, catalogue, .. } => object.field("factors", factors(result, catalogue)),
        Answer::Layers { result, catalogue, .. } => object.field("layers", layers(result, catalogue)),
        Answer::Simples { result, catalogue, .. } => {
            let covers = result.covers.iter().zip(&result.layers);
            object.field("simples", List(covers.map(|(cover, layers)| covered(cover, layers, catalogue))))
        }
        Answer::Submodules { result, catalogue, .. } => {
            object.optional("submodules", result.diagram.as_ref().map(|diagram| lattice(diagram, catalogue)))
        }
        Answer::Order { .. } | Answer::Splitter { .. } | Answer::Simple { .. } | Answer::Projective { .. } => object,
    })
}

fn rows(vectors: &Matrix) -> Vectors {
    Vectors(vectors.clone())
}

fn hom(object: Object, source: &Module, target: &Module, hom: &Hom) -> Result<Object> {
    let entries = hom.group().rank() as u128 * source.rank() as u128 * target.rank() as u128;
    require_room(entries, target.representation().group().modulus())?;
    Ok(object.field("orders", List(hom.group().orders())).field("maps", List(hom.maps().map(|found| map(&found)))))
}

fn candidate(candidate: &CandidateSummary) -> Object {
    Object::default().field("orders", List(candidate.group.orders())).field("a", candidate.a).field("c", candidate.c)
}

fn part(part: &Part) -> Object {
    let object = Object::default().field("order", &part.summand.module.order());
    object.field("class", part.class + 1).field("span", rows(&part.summand.inclusion))
}

fn simple(index: usize, catalogue: &Catalogue) -> Object {
    let simple = &catalogue.simples()[index];
    Object::default().field("label", simple.label.as_str()).field("order", &simple.module.order())
}

fn factors(factors: &[Multiplicity], catalogue: &Catalogue) -> impl Json {
    List(factors.iter().map(|factor| simple(factor.simple, catalogue).field("multiplicity", factor.count)))
}

fn layers(layers: &Layers, catalogue: &Catalogue) -> impl Json {
    List(layers.iter().map(|layer| factors(layer, catalogue)))
}

fn covered(cover: &ProjectiveCover, cover_layers: &Layers, catalogue: &Catalogue) -> Object {
    let described = Object::default().field("order", &cover.module.order()).field("copies", cover.copies);
    simple(cover.simple, catalogue).field("cover", described.field("layers", layers(cover_layers, catalogue)))
}

fn lattice(diagram: &Diagram, catalogue: &Catalogue) -> impl Json {
    let mut below: Vec<Vec<Object>> = diagram.nodes.iter().map(|_| Vec::new()).collect();
    for cover in &diagram.covers {
        let label = catalogue.simples()[cover.simple].label.as_str();
        below[cover.upper].push(Object::default().field("number", cover.lower + 1).field("factor", label));
    }
    List(diagram.nodes.iter().zip(below).map(|(node, below)| {
        Object::default()
            .field("order", &node.order)
            .field("generators", rows(&node.generators))
            .field("maximal", List(below))
    }))
}

fn show(object: Object, shown: &Shown) -> Result<Object> {
    Ok(match shown {
        Shown::Object(Defined::Ring(ring)) => table(object, ring)?,
        Shown::Object(Defined::Group(group)) => object.field("definition", group.definition()),
        Shown::Object(Defined::Module(module)) => action(object, module)?,
        Shown::Object(Defined::Map(shown)) => object.field("map", map(shown.matrix())),
        Shown::Element(ring, element) => object.field("element", ring.display(element)),
        Shown::Vector(module, vector) => {
            object.field("element", module.display(vector).concat()).field("vector", Vector(vector, 0))
        }
        Shown::Integer(integer) => object.field("element", integer.to_string()),
    })
}

fn table(object: Object, ring: &Ring) -> Result<Object> {
    let object = object.field("definition", ring.definition());
    if matches!(ring.order()?, Order::Infinite) {
        return Ok(object);
    }
    let table = ring.table()?;
    let group = table.regular.group();
    require_room((group.rank() as u128).pow(3), group.modulus())?;
    Ok(object
        .field("orders", List(group.orders()))
        .field("basis", List(table.basis.iter().map(|element| ring.display(element))))
        .field("products", List((0..group.rank()).map(|index| Vectors(table.products(index))))))
}

fn action(object: Object, module: &Module) -> Result<Object> {
    let (group, actions) = (module.representation().group(), module.representation().actions());
    require_room(actions.len() as u128 * (group.rank() as u128).pow(2), group.modulus())?;
    let named = module.ring().generator_names().iter().zip(actions);
    let action = named.fold(Object::default(), |object, (name, action)| object.field(name, map(action)));
    Ok(object.field("orders", List(group.orders())).field("action", action))
}
