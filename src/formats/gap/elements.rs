//! Arithmetic on the numbers of scalars, for entries that GAP writes as expressions.

use super::domains::Domain;
use crate::formats::scalars::FiniteScalars;
use crate::linalg::{Natural, primes};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};
use std::cell::OnceCell;

pub struct Elements<'a> {
    pub scalars: &'a FiniteScalars,
    logarithms: OnceCell<Logarithms>,
    primitive_root: OnceCell<Result<Natural, String>>,
}

/// The powers of z, as numbers, and the exponent of each number but 0.
pub struct Logarithms {
    powers: Vec<usize>,
    exponents: Vec<usize>,
}

impl Logarithms {
    pub fn of(&self, number: &Natural) -> usize {
        self.exponents[number.to_usize().expect("a small field")]
    }

    fn power(&self, exponent: usize) -> Natural {
        self.powers[exponent % self.powers.len()].into()
    }
}

impl<'a> Elements<'a> {
    pub fn new(scalars: &'a FiniteScalars) -> Self {
        Self { scalars, logarithms: OnceCell::new(), primitive_root: OnceCell::new() }
    }

    fn base(&self) -> &Natural {
        self.scalars.modulus.value()
    }

    /// Needed only for a scalar that is no integer, which only [`Self::generator`] brings in.
    pub fn logarithms(&self) -> &Logarithms {
        self.logarithms.get_or_init(|| {
            let powers = self.scalars.powers_of_root();
            let mut exponents = vec![0; powers.len() + 1];
            powers.iter().enumerate().for_each(|(exponent, &power)| exponents[power] = exponent);
            Logarithms { powers, exponents }
        })
    }

    pub fn sum(&self, a: &Natural, b: &Natural) -> Natural {
        if a.is_zero() || b.is_zero() {
            return a + b;
        }
        let base = self.base();
        self.sum(&(a / base), &(b / base)) * base + (a + b) % base
    }

    pub fn product(&self, a: &Natural, b: &Natural) -> Natural {
        if a.is_zero() || b.is_zero() || a.max(b) < self.base() {
            return a * b % self.base();
        }
        let logarithms = self.logarithms();
        logarithms.power(logarithms.of(a) + logarithms.of(b))
    }

    pub fn power(&self, a: &Natural, exponent: &BigInt) -> Result<Natural, String> {
        if a >= self.base() {
            let logarithms = self.logarithms();
            let exponent = (exponent * logarithms.of(a)).mod_floor(&logarithms.powers.len().into());
            return Ok(logarithms.power(exponent.to_usize().expect("below the order")));
        }
        let a = if exponent.is_negative() { self.scalars.modulus.inverse(a) } else { Some(a.clone()) };
        let a = a.ok_or_else(|| format!("this divides by a number that has no inverse in {}", self.scalars))?;
        Ok(a.modpow(exponent.magnitude(), self.base()))
    }

    /// GAP's Z(order). Conway's polynomials make it the power of z that generates that subfield's units.
    pub fn generator(&self, order: &Natural) -> Result<Natural, String> {
        Domain::Field(order.clone()).check(self.scalars)?;
        if order == self.base() {
            return self.primitive_root.get_or_init(|| least_primitive_root(order)).clone();
        }
        self.scalars.foreign_root().map_or(Ok(()), Err)?;
        self.power(self.base(), &((&self.scalars.numbers - 1u8) / (order - 1u8)).into())
    }
}

fn least_primitive_root(prime: &Natural) -> Result<Natural, String> {
    let units = prime - 1u8;
    let factors = primes::factor(&units).map_err(|error| format!("Z(p) needs the primes of p - 1: {error}"))?;
    let generates = |root: &Natural| factors.iter().all(|it| !root.modpow(&(&units / &it.prime), prime).is_one());
    Ok((1u64..).map(Natural::from).find(generates).expect("the units of a field are cyclic"))
}
