//! The ring over which an expression is read.

use super::Evaluator;
use super::builtin::{Parameter, RingOf};
use super::call::Use;
use crate::algebra::Ring;
use crate::lang::diagnostic::{Checked, Fault};
use crate::lang::source::Span;
use crate::lang::syntax::{Expression, Form};
use crate::lang::with_stack;
use crate::value::Kind;

/// The ring for the forms that name none, such as `ideal(x)`, `action(...)` and `Z/4`.
#[derive(Clone)]
pub enum Over {
    /// It stands after `over`.
    Declared(Ring),
    /// It is that of the named rings, modules and maps.
    Named(Ring),
    /// It is that of the last `ring` or `over`.
    Current,
}

impl Evaluator<'_> {
    pub(super) fn with_over(&self, over: Over) -> Self {
        Evaluator { over, ..self.clone() }
    }

    pub fn over(&self, ring: &Ring) -> Self {
        self.with_over(Over::Named(ring.clone()))
    }

    pub(super) fn over_opposite(&self) -> Self {
        self.known_ring().map_or_else(|| self.clone(), |ring| self.with_over(Over::Declared(ring.opposite())))
    }

    /// Over the ring that these expressions name, if they name one and none was declared.
    pub(super) fn over_named<'e>(&self, expressions: impl IntoIterator<Item = &'e Expression>) -> Self {
        match self.over {
            Over::Declared(_) => self.clone(),
            _ => self.named_ring(expressions).map_or_else(|| self.clone(), |ring| self.over(&ring)),
        }
    }

    /// For the `value` of `value over ring`.
    pub(super) fn over_declared(&self, value: &Expression, ring: &Expression) -> Checked<Self> {
        let declared = self.with_over(Over::Current).ring(ring)?;
        let named = if self.changes_ring(value) { None } else { self.named_ring([value]) };
        if let Some(named) = named.filter(|named| *named != declared) {
            let fault = Fault::new(ring.span, format!("what is named here is over {named}, not over {declared}"));
            return Err(fault.hint("`over` gives a ring to forms such as `perm` and `ideal(x)`; it changes no module"));
        }
        Ok(Evaluator { local_ring: Some(declared.clone()), ..self.with_over(Over::Declared(declared)) })
    }

    fn changes_ring(&self, expression: &Expression) -> bool {
        let changes = |used: Use| used.builtin.ring != RingOf::Operands;
        self.builtin_use(expression).is_some_and(changes)
            || with_stack(|| expression.children().into_iter().any(|child| self.changes_ring(child)))
    }

    /// For the arguments of a builtin.
    pub(super) fn inside(&self, used: Use) -> Self {
        let rule = used.builtin.ring_of();
        if rule == RingOf::Operands && matches!(self.over, Over::Declared(_)) {
            return self.clone();
        }
        self.with_over(match (self.ring_of_operands(used), rule, &self.over) {
            (Some(ring), ..) => Over::Named(ring),
            (None, RingOf::Operands, over) => over.clone(),
            (None, RingOf::Opposite, Over::Declared(ring)) => Over::Declared(ring.opposite()),
            (None, RingOf::Opposite, Over::Named(ring)) => Over::Named(ring.opposite()),
            _ => Over::Current,
        })
    }

    /// The ring, if there is one yet.
    pub fn known_ring(&self) -> Option<Ring> {
        match &self.over {
            Over::Declared(ring) | Over::Named(ring) => Some(ring.clone()),
            Over::Current => self.local_ring.clone().or_else(|| self.context.rest_on_current()),
        }
    }

    /// The ring whose generators are known by name, even outside an element.
    pub(super) fn current_ring(&self) -> Option<&Ring> {
        self.local_ring.as_ref().or_else(|| Some(&self.context.environment.current()?.ring))
    }

    /// The ring of the form at `span`.
    pub fn ring_for(&self, span: Span) -> Checked<Ring> {
        self.known_ring().ok_or_else(|| {
            Fault::new(span, format!("{} needs a ring, and there is none yet", self.quote(span)))
                .hint("define one first, as in `ring R = Z/4[x]/(x^2)`, or end the statement with `over` and a ring")
        })
    }

    /// The ring of the first name that stands for a ring, a module or a map. Elements are passed over, as they hide names.
    fn named_ring<'e>(&self, expressions: impl IntoIterator<Item = &'e Expression>) -> Option<Ring> {
        expressions.into_iter().find_map(|expression| with_stack(|| self.ring_named_in(expression.bare())))
    }

    fn ring_of_operands(&self, used: Use) -> Option<Ring> {
        let operands = used.arguments.iter().zip(used.builtin.each_parameter());
        operands.filter(|(_, parameter)| parameter.names_ring()).find_map(|(argument, parameter)| {
            let ring = self.named_ring([argument])?;
            Some(if parameter == Parameter::RightModule { ring.opposite() } else { ring })
        })
    }

    fn ring_named_in(&self, expression: &Expression) -> Option<Ring> {
        let ring_of = |name: &str| self.lookup(name)?.ring();
        if let Some(used) = self.builtin_use(expression) {
            return match used.builtin.ring_of() {
                RingOf::Operands => self.ring_of_operands(used),
                RingOf::Opposite => self.ring_of_operands(used).map(|ring| ring.opposite()),
                RingOf::Another if used.builtin.gives == Kind::Module => self.held(expression).ok()??.ring(),
                RingOf::Another => None,
            };
        }
        match &expression.form {
            Form::Name(name) => ring_of(name).or_else(|| self.maps_in(name)?.into_iter().find_map(ring_of)),
            Form::Residues(_) if self.rebinds_integers(expression) => ring_of("Z"),
            Form::Sum(_) | Form::Beside(_) | Form::Negative(_) | Form::Not(_) | Form::And(_) | Form::Or(_) => {
                self.named_ring(expression.children())
            }
            Form::Compare { left, right, .. } => self.named_ring([&**left, &**right]),
            Form::Power { base, .. } => self.named_ring([&**base]),
            Form::Adjoin { base, .. } if self.is_item(expression) => self.named_ring([&**base]),
            Form::Product { first, rest } => {
                let factors = rest.iter().filter(|factor| !factor.divides).map(|factor| &factor.value);
                self.named_ring([&**first].into_iter().chain(factors))
            }
            Form::Over { ring, .. } => self.with_over(Over::Current).ring(ring).ok(),
            _ => None,
        }
    }
}
