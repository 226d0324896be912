//! The ring over which a statement works.

use super::Evaluator;
use crate::algebra::Ring;
use crate::lang::diagnostic::{Checked, Fault};
use crate::lang::outcome::Object;
use crate::lang::source::Span;
use crate::lang::syntax::{Expression, Form};
use crate::lang::with_stack;

/// The ring for the forms that name none, such as `ideal(x)`, `action(...)` and `Z/4`.
#[derive(Clone)]
pub enum Over {
    /// It stands after `over`.
    Declared(Ring),
    /// It is that of the named rings, modules and maps.
    Named(Ring),
    /// It is that of the last `ring` or `over`.
    Last,
}

impl Evaluator<'_> {
    pub(super) fn over<'e>(&self, expressions: impl IntoIterator<Item = &'e Expression>) -> Over {
        self.named_ring(expressions).map_or(Over::Last, Over::Named)
    }

    /// The ring for the M of `dual(M)`, which is opposite to that of the whole.
    pub(super) fn over_inside_dual(&self, module: &Expression, outside: &Over) -> Over {
        match (self.over([module]), outside) {
            (Over::Last, Over::Declared(ring)) => Over::Declared(ring.opposite()),
            (Over::Last, Over::Named(ring)) => Over::Named(ring.opposite()),
            (inside, _) => inside,
        }
    }

    /// The ring, if there is one yet.
    pub(super) fn known_ring(&self, over: &Over) -> Option<Ring> {
        if let Over::Declared(ring) | Over::Named(ring) = over {
            return Some(ring.clone());
        }
        let last = self.scope.last_ring.as_ref()?;
        self.rest_on(&last.recipe);
        Some(last.ring.clone())
    }

    /// The ring of the form at `span`.
    pub(super) fn ring_for(&self, over: &Over, span: Span) -> Checked<Ring> {
        self.known_ring(over).ok_or_else(|| {
            Fault::new(span, format!("{} needs a ring, and there is none yet", self.quote(span)))
                .hint("define one first, as in `ring R = Z/4[x]/(x^2)`, or write `module M over ... = ...`")
        })
    }

    /// The ring of the first name that stands for a module or a map. Elements are passed over, as they hide names.
    fn named_ring<'e>(&self, expressions: impl IntoIterator<Item = &'e Expression>) -> Option<Ring> {
        expressions.into_iter().find_map(|expression| with_stack(|| self.ring_named_in(expression.bare())))
    }

    fn ring_named_in(&self, expression: &Expression) -> Option<Ring> {
        let ring_of = |name: &str| match self.lookup(name)? {
            Object::Ring(ring) => Some(ring.clone()),
            Object::Module(module) => Some(module.ring().clone()),
            Object::Map(map) => Some(map.source().ring().clone()),
            Object::Group(_) => None,
        };
        match &expression.form {
            Form::Name(name) => ring_of(name).or_else(|| self.maps_in(name)?.into_iter().find_map(ring_of)),
            Form::Residues(_) if self.rebinds_integers(expression) => ring_of("Z"),
            Form::Sum(_) | Form::Beside(_) | Form::Negative(_) => self.named_ring(expression.children()),
            Form::Power { base, .. } => self.named_ring([&**base]),
            Form::Product { first, rest } => {
                let factors = rest.iter().filter(|factor| !factor.divides).map(|factor| &factor.value);
                self.named_ring([&**first].into_iter().chain(factors))
            }
            Form::Call { name, brackets } => match name.text.as_str() {
                "dual" | "op" => self.named_ring(brackets.items()).map(|ring| ring.opposite()),
                "sub" | "part" | "scramble" => self.named_ring(brackets.items().first()),
                "Hom" | "tensor" | "kron" | "contragredient" | "ker" | "image" | "coker" | "rad" | "soc" | "top"
                | "common" | "witness" => self.named_ring(brackets.items()),
                _ => None,
            },
            _ => None,
        }
    }
}
