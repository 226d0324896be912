//! Notes on lines that are legal, but probably not what was meant.

use super::Evaluator;
use super::groups::ShortName;
use crate::algebra::{Combination, Draft, Element, Ring};
use crate::lang::diagnostic::quoted;
use crate::lang::syntax::{Expression, Form};

const GAUSSIAN: &str = "i as a variable";
/// The builtins whose results are taken up to isomorphism, even where they are built as submodules.
const SUMMANDS: &[&str] = &["part", "common", "S", "P", "I"];

impl Evaluator<'_> {
    /// `GF(2)[S3]` and `Z[i]`, which are polynomial rings.
    pub(super) fn note_variable(&self, base: &Ring, variables: &[String]) {
        let [variable] = variables else { return };
        let operand = base.as_operand();
        let start = format!("`{operand}[{variable}]` is the ring of polynomials in a variable {variable}");
        if let Some(short) = ShortName::of(variable).filter(ShortName::is_usual) {
            let rings: Vec<String> = short.spellings().iter().map(|group| format!("`{operand}[{group}]`")).collect();
            self.note(
                "a group's name as a variable",
                format!("{start}; for the group ring, write {}", rings.join(" or ")),
            );
        } else if variable == "i" && base.generator_names().is_empty() {
            self.note(GAUSSIAN, format!("{start}; for a square root of -1, write `{operand}[i]/(i^2 + 1)`"));
        }
    }

    /// Looks at the relations that a ring is divided by.
    pub(super) fn note_relations(&self, ring: &Ring, relations: &[Element]) {
        if ring.generator_index("i").is_some_and(|i| relations.iter().any(|relation| relation.degree_in(i) == 2)) {
            self.context.notes.borrow_mut().retain(|note| note.cause != GAUSSIAN);
        }
        let Some(idle) = relations.iter().find(|relation| ring.is_idle_path_relation(relation)) else { return };
        let reversed = idle.reversed();
        let advice = match ring.is_idle_path_relation(&reversed) {
            true => String::new(),
            false => format!(": the other way it is {}", quoted(&ring.display(&reversed))),
        };
        let note = format!(
            "{} is 0 already, so it is no relation. Paths are read from right to left{advice}",
            quoted(&ring.display(idle))
        );
        self.note("a relation that is 0 already", note);
    }

    /// `I + J`, for submodules of one module.
    pub(super) fn note_direct_sum(&self, terms: &[Expression], parts: &[Draft]) {
        let steps = self.settings().steps;
        // No one adds a submodule to itself inside the module.
        let has_repeat = terms.windows(2).any(|pair| self.typed(pair[0].span) == self.typed(pair[1].span));
        let is_sum_of_submodules = !has_repeat
            && terms.iter().zip(parts).all(|(term, part)| self.is_typed_submodule(term, part))
            && parts[1..].iter().all(|part| parts[0].shares_a_module_with(part, steps));
        if is_sum_of_submodules {
            let typed = quoted(&self.typed(terms[0].span.to(terms[terms.len() - 1].span)));
            let inner =
                terms.iter().map(|term| self.typed(term.span)).reduce(|sum, term| format!("sum({sum}, {term})"));
            let meant = quoted(&inner.unwrap_or_default());
            self.note(
                "+ for submodules",
                format!("{typed} is the external direct sum; for the sum inside the module, write {meant}"),
            );
        }
    }

    /// `I^2`, for an ideal.
    pub(super) fn note_power(&self, whole: &Expression, module: &Draft) {
        let Form::Power { base, exponent } = &whole.form else { return };
        let copies = self.natural(exponent).ok().and_then(|copies| usize::try_from(copies).ok()).unwrap_or(0);
        if copies > 1
            && self.is_typed_submodule(base, module)
            && module.is_built_as_ideal()
            && self.is_two_sided(module)
        {
            let product = quoted(&vec![self.typed(base.span); copies.min(40)].join("*"));
            let typed = self.quote(whole.span);
            self.note(
                "^ for an ideal",
                format!(
                    "{typed} is the external direct sum of {copies} copies; for the power of the ideal, write {product}"
                ),
            );
        }
    }

    /// Copies of a left ideal that is no ideal, such as the columns of a matrix ring, are meant as they stand.
    fn is_two_sided(&self, ideal: &Draft) -> bool {
        let ring = ideal.ring();
        if ring.is_commutative_if_quick() == Some(true) {
            return true;
        }
        let steps = self.settings().steps;
        let Ok(generators) = ideal.left_ideal_generators(steps) else { return false };
        let holds = |product: Element| ideal.contains(&Combination::dense([product]), steps) == Ok(true);
        let multipliers = || (0..ring.generator_names().len()).map(Element::generator);
        generators.iter().all(|generator| multipliers().all(|right| holds(generator.clone() * right)))
    }

    fn is_typed_submodule(&self, term: &Expression, module: &Draft) -> bool {
        let term = term.bare();
        let is_summand = self.builtin_use(term).is_some_and(|used| SUMMANDS.contains(&used.builtin.name));
        module.is_built_as_submodule() && !is_summand && !self.is_item(term)
    }
}
