//! The polynomials that define finite fields.

use crate::linalg::{Modulus, Natural, Polynomial, primes};
use crate::monitor::{checkpoint, stage};
use num_integer::Integer;
use num_traits::{One, Pow, Zero};

/// Up to this order, fields are defined as in other systems.
const CONWAY_ORDER: u32 = 1 << 16;

/// The coefficients below the leading 1, from the constant up, of the polynomial for the field of order prime^degree.
pub fn field_polynomial(prime: &Natural, degree: usize) -> Vec<Natural> {
    let field = Modulus::new(prime.clone());
    let is_small = Pow::pow(prime, degree) <= CONWAY_ORDER.into();
    let mut coefficients =
        if is_small { conway(&field, degree) } else { first_irreducible(&field, degree) }.coefficients();
    coefficients.pop();
    coefficients
}

/// The monic polynomials in the order of Σ c_i p^i, from the given value of that on.
fn counting(field: &Modulus, degree: usize, start: Natural) -> impl Iterator<Item = Vec<Natural>> {
    std::iter::successors(Some(start), |number| Some(number + 1u8)).map(move |mut number| {
        checkpoint();
        let digit = |_| {
            let digit;
            (number, digit) = number.div_rem(field.value());
            digit
        };
        (0..degree).map(digit).chain([Natural::one()]).collect()
    })
}

fn prime_divisors(number: &Natural) -> Vec<Natural> {
    primes::evident_factors(number).factors.into_iter().map(|power| power.prime).collect()
}

/// The first primitive polynomial whose root's norms to the subfields are roots of their Conway polynomials.
/// The order is that of the coefficients from the top down, with alternating signs.
fn conway(field: &Modulus, degree: usize) -> Polynomial {
    let units = |degree: usize| Pow::pow(field.value(), degree) - 1u8;
    let maximal_divisors =
        prime_divisors(&degree.into()).into_iter().map(|prime| degree / usize::try_from(prime).expect("small"));
    let subfields: Vec<Polynomial> = maximal_divisors.map(|divisor| conway(field, divisor)).collect();
    let (order, one) = (units(degree), Polynomial::monomial(field, 0));
    let divisors = prime_divisors(&order);
    let is_conway = |candidate: &Polynomial| {
        let power = |exponent: &Natural| Polynomial::monomial(field, 1).power_modulo(exponent, candidate);
        subfields.iter().all(|subfield| is_root(subfield, &power(&(&order / units(subfield.degree()))), candidate))
            && power(&order).difference(&one).is_zero()
            && divisors.iter().all(|prime| !power(&(&order / prime)).difference(&one).is_zero())
    };
    // The norm to the prime field fixes the constant, so only one candidate in p needs a test.
    let norm = (degree > 1).then(|| field.negate(&conway(field, 1).coefficients()[0]));
    let candidates =
        counting(field, degree, Natural::ZERO).filter(|digits| norm.as_ref().is_none_or(|norm| digits[0] == *norm));
    let signed = |mut digits: Vec<Natural>| {
        digits.iter_mut().rev().skip(1).step_by(2).for_each(|digit| *digit = field.negate(digit));
        Polynomial::new(field, &digits)
    };
    candidates.map(signed).find(is_conway).expect("every field has one")
}

/// Whether polynomial(value) = 0 modulo `modulus`.
fn is_root(polynomial: &Polynomial, value: &Polynomial, modulus: &Polynomial) -> bool {
    let field = polynomial.field();
    let horner = |total: Polynomial, coefficient: &Natural| {
        total.product(value).difference(&Polynomial::new(field, &[field.negate(coefficient)])).divide(modulus).1
    };
    polynomial.coefficients().iter().rev().fold(Polynomial::new(field, &[]), horner).is_zero()
}

fn first_irreducible(field: &Modulus, degree: usize) -> Polynomial {
    stage("irreducible polynomial");
    // Some x^k + c is irreducible just when p − 1 has each prime of k, and 4 if k has. If none is, p candidates go at once.
    let units = field.value() - 1u8;
    let needed = prime_divisors(&degree.into()).into_iter().chain(degree.is_multiple_of(4).then(|| 4u8.into()));
    let has_binomial = { needed }.all(|divisor| units.is_multiple_of(&divisor));
    let candidates = counting(field, degree, if has_binomial { Natural::ZERO } else { field.value().clone() });
    let candidates = candidates.filter(|digits| !digits[0].is_zero()).map(|digits| Polynomial::new(field, &digits));
    { candidates }.find(Polynomial::is_irreducible).expect("every degree has one")
}
