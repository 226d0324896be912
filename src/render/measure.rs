//! The size of a module: its dimension vector over a quiver, its dimension over a field, and otherwise its order.

use super::json::{List, Object};
use super::markup::{Text, text};
use super::phrases;
use crate::algebra::{Module, Representation, Ring};
use crate::linalg::primes::valuation;
use crate::linalg::{Matrix, Natural, Subgroup};
use std::ops::Range;

/// How the modules over one ring are measured.
#[derive(Clone, Debug)]
pub struct Measure {
    /// The order of the scalars, if they are a field.
    field: Option<Natural>,
    /// The generators that are vertices, if there are several.
    vertices: Option<Range<usize>>,
}

impl Measure {
    pub fn of(ring: &Ring) -> Self {
        let field = ring.scalar_field_order();
        let vertices = ring.vertex_generators().filter(|vertices| field.is_some() && vertices.len() > 1);
        Measure { field, vertices }
    }

    /// The dimension of a space of this order.
    pub fn dimension(&self, order: &Natural) -> Option<usize> {
        self.field.as_ref().map(|field| valuation(order, field) as usize)
    }

    pub fn dimension_vector(&self, module: &Representation) -> Option<Vec<usize>> {
        let at = |vertex: usize| self.dimension(&Subgroup::span(module.group(), &module.actions()[vertex]).order());
        self.vertices.clone()?.map(at).collect()
    }

    /// What [`Self::size`] gives.
    pub fn noun(&self) -> &'static str {
        if self.vertices.is_some() { "dimension vector" } else { self.plain_noun() }
    }

    /// What [`Self::plain_size`] gives.
    pub fn plain_noun(&self) -> &'static str {
        if self.field.is_some() { "dimension" } else { "order" }
    }

    pub fn size(&self, module: &Representation) -> Text {
        match self.dimension_vector(module) {
            Some(vector) => phrases::tuple(&vector),
            None => self.plain_size(&module.order()),
        }
    }

    /// The size of the submodule that the rows generate.
    pub fn size_within(&self, module: &Module, generators: &Matrix) -> Text {
        let whole = module.representation();
        self.size(&whole.submodule(&whole.spin(generators)).module)
    }

    /// The dimension or the order, from the order.
    pub fn plain_size(&self, order: &Natural) -> Text {
        self.dimension(order).map_or_else(|| phrases::number(order), Text::from)
    }

    /// "dimension 3".
    pub fn phrase(&self, module: &Representation) -> Text {
        text!("{} {}", self.noun(), self.size(module))
    }

    pub fn plain_phrase(&self, order: &Natural) -> Text {
        text!("{} {}", self.plain_noun(), self.plain_size(order))
    }

    /// For under a diagram.
    pub fn caption(&self, module: &Representation) -> Text {
        if self.field.is_some() { text!("dim {}", self.size(module)) } else { self.phrase(module) }
    }

    /// Adds `order`, and `dimension` and `dimension_vector` where they apply.
    pub fn json(&self, object: Object, module: &Representation) -> Object {
        let object = object.field("order", &module.order()).optional("dimension", self.dimension(&module.order()));
        object.optional("dimension_vector", self.dimension_vector(module).map(List))
    }
}
