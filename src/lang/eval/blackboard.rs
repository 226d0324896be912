//! Errors and notes for blackboard notation that means something else here.

use super::Evaluator;
use crate::algebra::{Parts, Ring};
use crate::error::Error;
use crate::lang::diagnostic::{Fault, quoted};
use crate::lang::source::Span;
use crate::lang::syntax::{Expression, Factor, Form};
use crate::value::Kind;

impl Evaluator<'_> {
    /// Whether this is a list of one or more elements of the ring.
    pub fn are_elements(&self, items: &[Expression], ring: &Ring) -> bool {
        !items.is_empty() && items.iter().all(|item| self.in_ring(ring).element(item).is_ok())
    }

    /// The items as they were typed, with commas between.
    pub fn typed_list<'e>(&self, items: impl IntoIterator<Item = &'e Expression>) -> String {
        items.into_iter().map(|item| self.typed(item.span)).collect::<Vec<_>>().join(", ")
    }

    pub fn ideal_hint<'e>(&self, generators: impl IntoIterator<Item = &'e Expression>) -> String {
        format!("for the left ideal, write {}", quoted(&format!("ideal({})", self.typed_list(generators))))
    }

    /// `<x>` or `<2, x>`.
    pub fn ideal_in_angles(&self, whole: &Expression, items: &[Expression]) -> Fault {
        let message = format!("{} is not an ideal: angle brackets name new generators", self.quote(whole.span));
        let mut hint = self.ideal_hint(items);
        if items.iter().all(|item| item.name().is_some()) {
            hint += &format!("; for the free module, {}", quoted(&format!("<{} | >", self.typed_list(items))));
        }
        Fault::new(whole.span, message).hint(hint)
    }

    /// `(2, 2)` as an element of a product of rings.
    pub fn tuple_in_product(&self, items: &[Expression], ring: &Ring, span: Span) -> Option<Fault> {
        let (Parts::Product(..), [.., left, right]) = (ring.parts(), ring.generator_names()) else { return None };
        let message =
            format!("an element of a product is written with `{left}` and `{right}`, its factors' identities");
        let term = |item: &Expression, identity: &str| match item.form {
            Form::Sum(_) => format!("({})*{identity}", self.typed(item.span)),
            _ => format!("{}*{identity}", self.typed(item.span)),
        };
        Some(match items {
            [first, second] => {
                let meant = quoted(&format!("{} + {}", term(first, left), term(second, right)));
                Fault::new(span, message).hint(format!("write {meant}"))
            }
            _ => Fault::new(span, message).hint("a longer product is read from the left; `show` gives its generators"),
        })
    }

    /// `M × N`, or `M/x*M`.
    pub fn product_of_modules(&self, whole: &Expression, first: &Expression, rest: &[Factor]) -> Fault {
        if let [times, again] = rest
            && times.divides
            && !again.divides
            && (first.name().is_some_and(|name| again.value.name() == Some(name))
                || self.kind(&again.value) == Kind::Module && again.value.name().is_some())
        {
            let (module, times) = (self.typed(first.span), self.typed_list([times.value.bare()]));
            let times = if times.contains(['+', '-']) { format!("({times})") } else { times };
            let meant = quoted(&format!("{module}/({times}*{})", self.typed(again.value.span)));
            return Fault::new(whole.span, "`/` and `*` are read from the left, and a quotient multiplies no module")
                .hint(format!("write {meant} for the quotient by a multiple, or `+` for a direct sum"));
        }
        Fault::new(whole.span, "expected a module, but `*` and `×` make a product of rings").hint(
            "write `M + N` for a direct sum, or `tensor(M, N)`; to work over a product ring, name it first: \
             `ring P = B * C`",
        )
    }

    /// `gens(M)^2` at the start of a statement, which is `gens M^2`.
    pub fn note_bracket_before_operator(&self, command: &Expression) {
        let Form::Command { name, operands } = &command.form else { return };
        let [operand @ Expression { form: Form::Power { .. } | Form::Product { .. }, .. }] = &operands[..] else {
            return;
        };
        let [bracket, number] = operand.children()[..] else { return };
        let gives_number = matches!(self.declared_kind(command), Some(Kind::Integer | Kind::Count));
        if gives_number && bracket.span.start == name.span.end && matches!(number.form, Form::Integer(_)) {
            let rest = self.typed(Span { start: bracket.span.end, end: operand.span.end });
            let call = self.typed(name.span.to(bracket.span));
            let note = format!(
                "here `{}` takes all that follows it; to compute with its value, write `({call}){rest}`",
                name.text
            );
            self.note("a command takes all that follows", note);
        }
    }

    /// Explains why `I + J` was not taken as a submodule.
    pub fn sum_of_submodules(&self, expression: &Expression, fault: Fault) -> Fault {
        let (Form::Sum(terms), Error::Invalid(_), None) = (&expression.bare().form, &fault.error, &fault.hint) else {
            return fault;
        };
        if fault.span != expression.span {
            return fault;
        }
        let advice = match terms.iter().map(|term| self.ideal_generators(term)).collect::<Option<Vec<_>>>() {
            Some(lists) => self.ideal_hint(lists.into_iter().flatten()),
            None => format!("for their sum, write {}", quoted(&format!("sum({})", self.typed_list(terms)))),
        };
        Fault::new(fault.span, "`+` is the external direct sum, so this is not a submodule").hint(advice)
    }
}

/// What became of a generator that the ring's definition seems to promise.
pub fn lost_generator(ring: &Ring, name: &str) -> Option<String> {
    if ring.generator_index(&format!("{name}_1")).is_some() {
        return Some(format!("two generators had that name, and became `{name}_1` and `{name}_2`"));
    }
    ring.left_unused(name)
        .then(|| "a prime field, like any Z/n, has no generator: its elements are integers".to_owned())
}
