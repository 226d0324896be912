//! Elements of groups: words in the generators, permutations and matrices. Generators hide all other names.

use super::{Evaluator, splitting};
use crate::algebra::{GroupWord, Ring};
use crate::lang::diagnostic::{At, Checked, Fault, listed, quoted};
use crate::lang::source::Span;
use crate::lang::syntax::{Expression, Form};
use crate::lang::with_stack;
use crate::monitor;
use num_traits::One;

/// Reads the elements of a group.
pub struct GroupWords<'a> {
    evaluator: &'a Evaluator<'a>,
    names: &'a [String],
    /// The ring of the entries, for a matrix group.
    scalars: Option<&'a Ring>,
}

impl<'a> Evaluator<'a> {
    pub fn words_in(&'a self, names: &'a [String], scalars: Option<&'a Ring>) -> GroupWords<'a> {
        GroupWords { evaluator: self, names, scalars }
    }
}

impl GroupWords<'_> {
    pub fn word(&self, expression: &Expression) -> Checked<GroupWord> {
        let mut factors = Vec::new();
        self.factors(expression, &mut factors)?;
        Ok(if factors.len() == 1 { factors.remove(0) } else { GroupWord::Product(factors) })
    }

    /// The words that are 1: each relation itself, or the quotients of an equation's sides.
    pub fn relators(&self, relations: &[Expression]) -> Checked<Vec<GroupWord>> {
        let mut relators = Vec::new();
        for relation in relations {
            let Form::Equation(sides) = &relation.bare().form else {
                relators.push(self.word(relation)?);
                continue;
            };
            let mut sides = sides.iter().map(|side| self.word(side)).collect::<Checked<Vec<_>>>()?;
            let last = sides.pop().expect("an equation has two sides");
            relators.extend(sides.into_iter().map(|side| match last == GroupWord::IDENTITY {
                true => side,
                false => GroupWord::Product(vec![side, last.clone().inverse()]),
            }));
        }
        Ok(relators)
    }

    /// Whether a relation has a power or a product of generators, as no relation of a module can.
    pub fn multiplies(&self, relation: &Expression) -> bool {
        let is_long = |side: &Expression| {
            let is_ring_element = side.bare().name().is_some_and(|name| self.evaluator.is_current_generator(name));
            !is_ring_element && side.bare().entries().is_none() && self.word(side).is_ok_and(|word| word.multiplies())
        };
        if let Form::Equation(sides) = &relation.bare().form { sides.iter().any(is_long) } else { is_long(relation) }
    }

    fn position(&self, name: &str) -> Option<usize> {
        self.names.iter().position(|known| known == name)
    }

    fn is_number(&self, expression: &Expression) -> bool {
        let is_generator = |part: &Expression| part.name().is_some_and(|name| self.position(name).is_some());
        expression.is_built_from(&|part| !is_generator(part)) && self.evaluator.is_arithmetic(expression)
    }

    /// Appends the factors of a product. A power takes only the last, so `ab^2` is `a*b^2`.
    fn factors(&self, expression: &Expression, factors: &mut Vec<GroupWord>) -> Checked<()> {
        monitor::checkpoint();
        let span = expression.span;
        with_stack(|| {
            match &expression.form {
                Form::Integer(one) if one.is_one() => factors.push(GroupWord::IDENTITY),
                Form::Name(name) if self.position(name).is_none() && self.evaluator.is_list(expression) => {
                    factors.push(self.matrix(expression)?);
                }
                Form::Name(name) => factors.extend(self.letters(name, span)?),
                Form::Round(points) if points.iter().all(|point| self.is_number(point)) => {
                    factors
                        .push(self.evaluator.cycles(expression)?.pop().map_or(GroupWord::IDENTITY, GroupWord::Cycle));
                }
                Form::Round(items) if let [only] = &items[..] => factors.push(self.word(only)?),
                Form::Square(items)
                    if let [left, right] = &items[..]
                        && !self.is_row(left) =>
                {
                    factors.push(self.word(left)?.commutator(self.word(right)?).at(span)?);
                }
                Form::Call { name, brackets } if self.evaluator.builtin_use(expression).is_none() => {
                    factors.extend(self.letters(&name.text, name.span)?);
                    self.factors(brackets, factors)?;
                }
                _ if self.evaluator.is_list(expression) => factors.push(self.matrix(expression)?),
                Form::Beside(_) | Form::Adjoin { .. } => {
                    expression.children().into_iter().try_for_each(|part| self.factors(part, factors))?;
                }
                Form::Product { first, rest } => {
                    self.factors(first, factors)?;
                    for factor in rest {
                        match factor.divides {
                            true => factors.push(self.word(&factor.value)?.inverse()),
                            false => self.factors(&factor.value, factors)?,
                        }
                    }
                }
                Form::Power { base, exponent } => {
                    self.factors(base, factors)?;
                    let last = factors.pop().expect("an expression has a factor");
                    factors.push(self.power(last, exponent)?);
                }
                _ => {
                    let fault = Fault::new(
                        span,
                        format!("expected an element of the group, found {}", self.evaluator.quote(span)),
                    );
                    return Err(
                        fault.hint(format!("multiply the generators {}; the identity is 1", listed(self.names)))
                    );
                }
            }
            Ok(())
        })
    }

    /// Whether the first item in square brackets is a row of a matrix, and not a side of a commutator.
    fn is_row(&self, item: &Expression) -> bool {
        let starts_word = |entry: &Expression| {
            let first = entry.leftmost();
            let name = if let Form::Call { name, .. } = &first.form { Some(name.text.as_str()) } else { first.name() };
            entry.entries().is_some() || name.is_some_and(|name| self.letters(name, first.span).is_ok())
        };
        item.entries().is_some_and(|entries| !entries.first().is_some_and(starts_word))
    }

    /// `a^3`, or the conjugate `a^b`, which is `b^-1*a*b`.
    fn power(&self, base: GroupWord, exponent: &Expression) -> Checked<GroupWord> {
        if !self.is_number(exponent)
            && let Ok(by) = self.word(exponent)
        {
            return base.conjugate(by).at(exponent.span);
        }
        Ok(base.power(self.evaluator.integer(exponent)?))
    }

    fn letters(&self, text: &str, span: Span) -> Checked<Vec<GroupWord>> {
        let Some(names) = splitting::split(text, span, |name| self.position(name).is_some())? else {
            let fault = Fault::new(span, format!("{} is not a generator of the group", quoted(text)));
            let identity = if ["e", "id"].contains(&text) { "; the identity is 1" } else { "" };
            return Err(fault.hint(format!("the generators are: {}{identity}", listed(self.names))));
        };
        Ok(names.into_iter().filter_map(|name| self.position(name)).map(GroupWord::Generator).collect())
    }

    fn matrix(&self, expression: &Expression) -> Checked<GroupWord> {
        let Some(scalars) = self.scalars else {
            let fault = Fault::new(expression.span, "the elements of this group are not matrices");
            return Err(fault.hint(format!("multiply the generators {}", listed(self.names))));
        };
        Ok(GroupWord::Matrix(self.evaluator.in_ring(scalars).matrix(expression)?))
    }
}
