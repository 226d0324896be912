//! Integer expressions. Their size is estimated before they are computed.

use crate::lang::diagnostic::{Checked, Fault, quoted};
use crate::lang::source::Span;
use crate::lang::syntax::{Expression, Form};
use crate::lang::{limits, with_stack};
use crate::linalg::Natural;
use crate::monitor;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

const MOST_BITS: u64 = (limits::DIGITS as f64 * std::f64::consts::LOG2_10) as u64 + 1;

pub fn integer(expression: &Expression) -> Checked<BigInt> {
    monitor::checkpoint();
    let span = expression.span;
    with_stack(|| match &expression.bare().form {
        Form::Integer(value) => Ok(value.clone()),
        Form::Negative(value) => Ok(-integer(value)?),
        Form::Sum(terms) => within_limit(terms.iter().map(integer).sum::<Checked<BigInt>>()?, span),
        Form::Beside(factors) => {
            refuse_adjacent_numbers(factors)?;
            factors.iter().try_fold(BigInt::one(), |total, factor| within_limit(total * integer(factor)?, span))
        }
        Form::Product { first, rest } => rest.iter().try_fold(integer(first)?, |total, factor| {
            let value = integer(&factor.value)?;
            match factor.divides {
                false => within_limit(total * value, span),
                true if value.is_zero() => Err(Fault::new(factor.value.span, "division by zero")),
                true if total.is_multiple_of(&value) => Ok(total / value),
                true => Err(Fault::new(first.span.to(factor.value.span), "this quotient is not a whole number")),
            }
        }),
        Form::Power { base, exponent } => power(integer(base)?, &integer(exponent)?, span),
        Form::Name(name) => Err(Fault::new(span, format!("expected an integer, found {}", quoted(name)))),
        _ => Err(Fault::new(span, "expected an integer here")),
    })
}

pub fn natural(expression: &Expression) -> Checked<Natural> {
    integer(expression)?.try_into().map_err(|_| Fault::new(expression.span, "this number cannot be negative"))
}

/// Whether the expression holds nothing but integers.
pub fn is_arithmetic(expression: &Expression) -> bool {
    match &expression.bare().form {
        Form::Integer(_) => true,
        Form::Negative(_) | Form::Sum(_) | Form::Beside(_) | Form::Product { .. } | Form::Power { .. } => {
            with_stack(|| expression.bare().children().into_iter().all(is_arithmetic))
        }
        _ => false,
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
