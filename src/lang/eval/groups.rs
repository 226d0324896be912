//! Group expressions.

use super::Evaluator;
use super::notation::{assignment, new_names};
use crate::algebra::{Group, NamedPermutation};
use crate::lang::diagnostic::{At, Checked, Fault, quoted};
use crate::lang::source::Span;
use crate::lang::syntax::{Expression, Form};
use crate::lang::with_stack;
use crate::linalg::Natural;
use crate::value::{Kind, Value};
use num_integer::Integer;

const EXAMPLE: &str = "for example, `<a = (1,2,3)(4,5), b = (1,2)>`";

/// A group as textbooks abbreviate it: `S4` or `S_4`, and so `A5`, `C6`, `D8`, `Q8` and `V4`.
pub struct ShortName {
    letter: char,
    number: Natural,
}

impl ShortName {
    pub fn of(name: &str) -> Option<Self> {
        let letter = name.chars().next()?;
        let rest = name.strip_prefix(['S', 'A', 'C', 'D', 'Q', 'V'])?;
        let digits = rest.strip_prefix('_').unwrap_or(rest);
        let is_number = digits.bytes().all(|byte| byte.is_ascii_digit()) && !digits.starts_with('0');
        let number: Natural = digits.parse().ok().filter(|_| is_number)?;
        let exists = match letter {
            'V' => number == 4u8.into(),
            'Q' => number >= 8u8.into() && number.is_multiple_of(&4u8.into()),
            _ => true,
        };
        exists.then_some(Self { letter, number })
    }

    /// Whether it is likelier to mean a group than a name that the user forgot to define, such as `A1` or `S2`.
    pub fn is_usual(&self) -> bool {
        self.number >= Natural::from(if self.letter == 'C' { 2u8 } else { 3 })
    }

    /// What it can mean, as that is typed. Only `D8` and the like have two meanings.
    pub fn spellings(&self) -> Vec<String> {
        let n = &self.number;
        match self.letter {
            'S' => vec![format!("Sym({n})")],
            'A' => vec![format!("Alt({n})")],
            'C' => vec![format!("Cyclic({n})")],
            'Q' => vec![format!("Quaternion({n})")],
            'V' => vec!["Cyclic(2) * Cyclic(2)".to_owned()],
            _ if n.is_odd() => vec![format!("Dihedral({n})")],
            _ => vec![format!("Dihedral({})", n / 2u8), format!("Dihedral({n})")],
        }
    }

    fn group(&self, span: Span) -> Checked<Group> {
        let n = &self.number;
        let group = match self.letter {
            'S' => Group::symmetric(n),
            'A' => Group::alternating(n),
            'C' => Group::cyclic(n),
            'Q' => Group::quaternion(n),
            'V' => Ok(Group::klein()),
            _ if n.is_odd() => Group::dihedral(n),
            _ => {
                let message = format!(
                    "`D{n}` is `Dihedral({})`, of order {n}, in some books, and `Dihedral({n})`, of order {}, in others",
                    n / 2u8,
                    n * 2u8
                );
                return Err(Fault::new(span, message).hint("write the one that you mean"));
            }
        };
        group.at(span)
    }
}

impl Evaluator<'_> {
    pub fn group(&self, expression: &Expression) -> Checked<Group> {
        let inner = expression.bare();
        if self.given(inner) == Some(Kind::Group)
            && let Some(Value::Group(group)) = self.held(inner)?
        {
            return Ok(group);
        }
        with_stack(|| match &inner.form {
            Form::Name(name) if let Some(short) = ShortName::of(name).filter(|_| !self.is_defined(name)) => {
                short.group(inner.span)
            }
            Form::Angle { names, relations: Some(relations) } => self.presented(names, relations, inner.span),
            Form::Angle { names, relations: None } => self.generated(names, inner.span),
            Form::Over { value, ring } if matches!(value.bare().form, Form::Angle { .. }) => {
                self.over_declared(value, ring)?.group(value)
            }
            Form::Power { base, exponent } => self.group(base)?.power(&self.natural(exponent)?).at(inner.span),
            Form::Product { first, rest } => match rest.iter().find(|factor| factor.divides) {
                Some(divisor) => Err(Fault::new(divisor.value.span, "mip cannot divide a group by a subgroup")
                    .hint("`cosets(H)` is the permutation module on G/H, and a presentation can have more relations")),
                None => self.direct_product(first, rest.iter().map(|factor| &factor.value)),
            },
            Form::Beside(parts) if is_written_with_x(parts) => {
                self.direct_product(&parts[0], parts[2..].iter().step_by(2))
            }
            _ => Err(self.not_a("a group", expression)),
        })
    }

    fn direct_product<'e>(&self, first: &Expression, mut rest: impl Iterator<Item = &'e Expression>) -> Checked<Group> {
        rest.try_fold(self.group(first)?, |product, factor| product.product(&self.group(factor)?).at(factor.span))
    }

    fn presented(&self, names: &[Expression], relations: &[Expression], span: Span) -> Checked<Group> {
        if let Some(given) = names.iter().find(|name| assignment(name).is_some()) {
            let fault = Fault::new(given.span, "a generator has either a value or relations, and not both");
            return Err(fault.hint("write `<a = (1,2,3), b = (1,2)>`, or `<a, b | a^3, b^2, (a*b)^2>`"));
        }
        let names = new_names(names)?;
        let relators = self.words_in(&names, None).relators(relations)?;
        Group::presented(names, relators, self.settings().coset_steps()).at(span)
    }

    /// `<a = (1,2,3), b = (1,2)>`, or the same with matrices.
    fn generated(&self, generators: &[Expression], span: Span) -> Checked<Group> {
        let unnamed = |span| Fault::new(span, "expected a name, `=` and a permutation or a matrix").hint(EXAMPLE);
        let sides = generators.iter().map(|generator| assignment(generator).ok_or_else(|| unnamed(generator.span)));
        let (names, values): (Vec<_>, Vec<_>) = sides.collect::<Checked<_>>()?;
        let names = new_names(names)?;
        if !values.first().is_some_and(|value| self.is_list(value) && !matches!(value.form, Form::Numbers(_))) {
            let named = names.into_iter().zip(values);
            let permutations = named.map(|(name, value)| Ok(NamedPermutation { name, cycles: self.cycles(value)? }));
            return Group::generated(permutations.collect::<Checked<_>>()?).at(span);
        }
        let no_ring = || {
            let fault = Fault::new(span, "the matrices of a group need a ring for their entries");
            fault.hint(format!("end it with one, as in {}", quoted("<a = [[1, 1], [0, 1]]> over Z/4")))
        };
        let scalars =
            self.over_named(values.iter().copied()).known_ring().ok_or_else(no_ring)?.scalar_ring().at(span)?;
        let matrices = values.into_iter().map(|value| self.in_ring(&scalars).matrix(value)).collect::<Checked<_>>()?;
        Group::of_matrices(&scalars, names, matrices).at(span)
    }

    /// `(1,2,3)(4,5)`, `(1 2 3)*(4 5)` or `()`.
    pub(super) fn cycles(&self, permutation: &Expression) -> Checked<Vec<Vec<Natural>>> {
        match &permutation.form {
            Form::Round(items) => {
                let cycle = items.iter().map(|item| self.points(item)).collect::<Checked<Vec<_>>>()?.concat();
                Ok(if cycle.is_empty() { vec![] } else { vec![cycle] })
            }
            Form::Beside(_) => self.cycle_product(permutation),
            Form::Product { rest, .. } if rest.iter().all(|factor| !factor.divides) => self.cycle_product(permutation),
            _ => Err(Fault::new(permutation.span, "expected a permutation, written in cycles").hint(EXAMPLE)),
        }
    }

    /// What stands between two commas of a cycle. `1 2n` is two points.
    fn points(&self, item: &Expression) -> Checked<Vec<Natural>> {
        let Form::Beside(parts) = &item.form else {
            if has_spaced_factors(item) && !item.is_literal() {
                let fault = Fault::new(item.span, "this could be one point, or several");
                return Err(fault.hint("put commas between the points, as in `(n, n + 1)`"));
            }
            return Ok(vec![self.natural(item)?]);
        };
        let is_product =
            |left: &Expression, right: &Expression| touch(left, right) && !(left.is_literal() && right.is_literal());
        let point = |factors: &[Expression]| {
            let span = factors[0].span.to(factors[factors.len() - 1].span);
            self.natural(&Expression { form: Form::Beside(factors.to_vec()), span })
        };
        parts.chunk_by(is_product).map(point).collect()
    }

    fn cycle_product(&self, permutation: &Expression) -> Checked<Vec<Vec<Natural>>> {
        Ok(permutation.children().into_iter().map(|factor| self.cycles(factor)).collect::<Checked<Vec<_>>>()?.concat())
    }

    /// Whether `<a, b | ...>` can only be a group: its relations are words in its names, and multiply some of them.
    pub(super) fn is_group_presentation(&self, names: &[Expression], relations: &[Expression]) -> bool {
        let Ok(names) = new_names(names) else { return false };
        // `<x | x^2>` beside the ring k[x] is a slip for a module.
        let is_plain_ring = self.current_ring().is_some_and(|ring| ring.as_group_ring().is_none());
        if is_plain_ring && names.len() == 1 && self.is_current_generator(&names[0]) {
            return false;
        }
        let words = self.words_in(&names, None);
        relations.iter().any(|relation| words.multiplies(relation)) && words.relators(relations).is_ok()
    }
}

/// Whether factors side by side are `G x H`.
fn is_written_with_x(parts: &[Expression]) -> bool {
    parts.len() % 2 == 1 && parts.iter().skip(1).step_by(2).all(|part| part.name() == Some("x"))
}

fn touch(left: &Expression, right: &Expression) -> bool {
    left.span.end == right.span.start
}

/// Whether, outside any bracket, two factors have only a space between them, as in `n n + 1`.
fn has_spaced_factors(expression: &Expression) -> bool {
    match &expression.form {
        Form::Beside(factors) => factors.windows(2).any(|pair| !touch(&pair[0], &pair[1])),
        Form::Sum(_) | Form::Negative(_) | Form::Product { .. } => {
            expression.children().into_iter().any(has_spaced_factors)
        }
        _ => false,
    }
}
