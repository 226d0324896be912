//! Integer expressions. Their size is estimated before they are computed.

use super::Evaluator;
use crate::lang::diagnostic::{Checked, Fault, quoted};
use crate::lang::source::Span;
use crate::lang::syntax::{Expression, Form};
use crate::lang::{limits, with_stack};
use crate::linalg::Natural;
use crate::monitor;
use crate::value::{Kind, Value};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

const MOST_BITS: u64 = (limits::DIGITS as f64 * std::f64::consts::LOG2_10) as u64 + 1;

impl Evaluator<'_> {
    pub fn integer(&self, expression: &Expression) -> Checked<BigInt> {
        monitor::checkpoint();
        let span = expression.span;
        let inner = expression.bare();
        with_stack(|| match &inner.form {
            Form::Integer(value) => Ok(value.clone()),
            Form::Negative(value) => Ok(-self.integer(value)?),
            Form::Sum(terms) => within_limit(terms.iter().map(|term| self.integer(term)).sum::<Checked<_>>()?, span),
            Form::Beside(factors) => {
                refuse_adjacent_numbers(factors)?;
                factors
                    .iter()
                    .try_fold(BigInt::one(), |total, factor| within_limit(total * self.integer(factor)?, span))
            }
            Form::Product { first, rest } => rest.iter().try_fold(self.integer(first)?, |total, factor| {
                let value = self.integer(&factor.value)?;
                match factor.divides {
                    false => within_limit(total * value, span),
                    true if value.is_zero() => Err(Fault::new(factor.value.span, "division by zero")),
                    true if total.is_multiple_of(&value) => Ok(total / value),
                    true => Err(Fault::new(first.span.to(factor.value.span), "this quotient is not a whole number")),
                }
            }),
            Form::Power { base, exponent } => {
                // `n(n + 1)^2` is `n*(n + 1)^2`.
                let (factor, base) = self.number_and_bracket(base).unwrap_or((BigInt::one(), base));
                within_limit(factor * power(self.integer(base)?, &self.integer(exponent)?, span)?, span)
            }
            _ => match self.number_and_bracket(inner) {
                Some((factor, brackets)) => within_limit(factor * self.integer(brackets)?, span),
                None => self.held_integer(expression),
            },
        })
    }

    fn held_integer(&self, expression: &Expression) -> Checked<BigInt> {
        let span = expression.span;
        let is_number = matches!(self.given(expression.bare()), Some(Kind::Integer | Kind::Count));
        let value = if is_number { self.held(expression.bare())? } else { None };
        match (value.as_ref().map(Value::as_number), expression.bare().name()) {
            (Some(Value::Integer(value)), _) => Ok(value.clone()),
            (Some(Value::Vast(_)), _) => Err(too_large(span)),
            (Some(_), _) => Err(Fault::new(span, "expected an integer, but this is infinite")),
            (None, Some(name)) if !self.is_defined(name) => {
                let fault = Fault::new(span, format!("expected an integer, found {}", quoted(name)));
                Err(fault.hint(format!("a number is named as in `let {name} = 4`")))
            }
            (None, _) if self.kind(expression) == Kind::Element => Err(Fault::new(span, "expected an integer here")),
            (None, _) => Err(self.not_a("an integer", expression)),
        }
    }

    /// The two factors of `n(n + 1)`.
    fn number_and_bracket<'e>(&self, expression: &'e Expression) -> Option<(BigInt, &'e Expression)> {
        let Form::Call { name, brackets } = &expression.form else { return None };
        let Value::Integer(number) = self.peek(&name.text)?.as_number() else { return None };
        self.builtin_use(expression).is_none().then(|| (number.clone(), &**brackets))
    }

    pub fn natural(&self, expression: &Expression) -> Checked<Natural> {
        self.integer(expression)?.try_into().map_err(|_| Fault::new(expression.span, "this number cannot be negative"))
    }

    /// The n of `Z/n` and `Z/nZ`.
    pub fn modulus(&self, n: &Expression) -> Checked<Natural> {
        let undefined = n.bare().name().filter(|name| !self.is_defined(name));
        let integer = match undefined.and_then(|name| self.peek(name.strip_suffix('Z')?)).map(Value::as_number) {
            Some(Value::Integer(integer)) => integer.clone(),
            _ => self.integer(n)?,
        };
        Ok(integer.into_parts().1)
    }

    /// Whether the expression holds nothing but numbers, be they typed, named or computed.
    pub fn is_arithmetic(&self, expression: &Expression) -> bool {
        expression.is_built_from(&|part| match self.number_and_bracket(part) {
            Some((_, brackets)) => self.is_arithmetic(brackets),
            None => {
                let is_number = matches!(self.given(part), Some(Kind::Integer | Kind::Count));
                matches!(part.form, Form::Integer(_)) || is_number && !self.is_product(part)
            }
        })
    }
}

/// `1 000` and `2 3` are never meant as products.
pub fn refuse_adjacent_numbers(factors: &[Expression]) -> Checked<()> {
    let starts_with_number = |factor: &Expression| match &factor.form {
        Form::Power { base, .. } => matches!(base.form, Form::Integer(_)),
        form => matches!(form, Form::Integer(_)),
    };
    match factors.windows(2).find(|pair| pair.iter().all(starts_with_number)) {
        Some(pair) => Err(Fault::new(pair[0].span.to(pair[1].span), "two numbers stand side by side")
            .hint("put a comma or `*` between them, or close up the digits of one number")),
        None => Ok(()),
    }
}

fn too_large(span: Span) -> Fault {
    Fault::limit(span, format!("this integer is past the limit of {} digits", limits::DIGITS))
}

fn within_limit(value: BigInt, span: Span) -> Checked<BigInt> {
    if value.bits() > MOST_BITS { Err(too_large(span)) } else { Ok(value) }
}

fn power(base: BigInt, exponent: &BigInt, span: Span) -> Checked<BigInt> {
    if exponent.is_zero() || base.magnitude().is_one() && exponent.is_even() {
        return Ok(BigInt::one());
    }
    if exponent.is_negative() && !base.magnitude().is_one() {
        return Err(Fault::new(span, "a negative power is not a whole number"));
    }
    if base.bits() <= 1 {
        return Ok(base);
    }
    match exponent.to_u32() {
        Some(exponent) if (base.bits() - 1) * u64::from(exponent) < MOST_BITS => within_limit(base.pow(exponent), span),
        _ => Err(too_large(span)),
    }
}
