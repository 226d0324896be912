//! Group expressions.

use super::Evaluator;
use super::notation::{assignment, new_names};
use crate::algebra::{Group, NamedPermutation};
use crate::lang::diagnostic::{At, Checked, Fault};
use crate::lang::syntax::{Expression, Form};
use crate::linalg::Natural;
use crate::value::{Sort, Value};

const EXAMPLE: &str = "for example, `<a = (1,2,3)(4,5), b = (1,2)>`";

impl Evaluator<'_> {
    pub fn group(&self, expression: &Expression) -> Checked<Group> {
        let inner = expression.bare();
        if self.given(inner) == Some(Sort::Group)
            && let Some(Value::Group(group)) = self.held(inner)?
        {
            return Ok(group);
        }
        if let Form::Angle { names, relations } = &inner.form {
            if relations.is_some() {
                let fault = Fault::new(inner.span, "a group is given by permutations, not by relations");
                return Err(fault.hint("a group ring can have relations: `Z/4<a, b>/(a^3 = 1, b^2 = 1, (a*b)^2 = 1)`"));
            }
            return Group::generated(self.permutations(names)?).at(inner.span);
        }
        Err(self.not_a("a group", expression))
    }

    fn permutations(&self, generators: &[Expression]) -> Checked<Vec<NamedPermutation>> {
        let unnamed = |span| Fault::new(span, "expected a name, `=` and a permutation").hint(EXAMPLE);
        let sides = generators.iter().map(|generator| assignment(generator).ok_or_else(|| unnamed(generator.span)));
        let (names, values): (Vec<_>, Vec<_>) = sides.collect::<Checked<_>>()?;
        let named = new_names(names)?.into_iter().zip(values);
        named.map(|(name, value)| Ok(NamedPermutation { name, cycles: self.cycles(value)? })).collect()
    }

    /// `(1,2,3)(4,5)`, `(1 2 3)*(4 5)` or `()`.
    fn cycles(&self, permutation: &Expression) -> Checked<Vec<Vec<Natural>>> {
        match &permutation.form {
            Form::Round(points) => {
                let spaced = points.iter().flat_map(|point| match &point.form {
                    Form::Beside(points) => &points[..],
                    _ => std::slice::from_ref(point),
                });
                let cycle = spaced.map(|point| self.natural(point)).collect::<Checked<Vec<Natural>>>()?;
                Ok(if cycle.is_empty() { vec![] } else { vec![cycle] })
            }
            Form::Beside(_) => self.cycle_product(permutation),
            Form::Product { rest, .. } if rest.iter().all(|factor| !factor.divides) => self.cycle_product(permutation),
            _ => Err(Fault::new(permutation.span, "expected a permutation, written in cycles").hint(EXAMPLE)),
        }
    }

    fn cycle_product(&self, permutation: &Expression) -> Checked<Vec<Vec<Natural>>> {
        Ok(permutation.children().into_iter().map(|factor| self.cycles(factor)).collect::<Checked<Vec<_>>>()?.concat())
    }
}
