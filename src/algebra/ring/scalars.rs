//! The innermost rings: Z, Z/n, finite fields and Galois rings.

use super::conway::field_polynomial;
use crate::algebra::{Element, limits};
use crate::error::{Error, Result};
use crate::linalg::{Matrix, Modulus, Natural, primes};
use crate::monitor::checkpoint;
use num_traits::{One, Pow, Zero};
use std::fmt;

/// `Z/n[z]` modulo a monic polynomial, or Z/n itself, or Z.
#[derive(Clone, Debug)]
pub struct Scalars {
    characteristic: Natural,
    /// Its coefficients below the leading one, from the constant up. Empty for degree 1.
    polynomial: Vec<Natural>,
    /// The prime of the characteristic, for a field or Galois ring.
    prime: Option<Natural>,
    /// Only how it is written: GF(7) and Z/7 are the same ring.
    typed_as_field: bool,
}

impl Scalars {
    pub(in crate::algebra) fn residues(characteristic: Natural) -> Self {
        Self { characteristic, polynomial: Vec::new(), prime: None, typed_as_field: false }
    }

    pub(super) fn field(order: &Natural) -> Result<Self> {
        let power = prime_power(order, "the order of a finite field")?;
        let galois = Self::galois(&power.prime, &power.exponent.into())?;
        Ok(Self { typed_as_field: true, ..galois })
    }

    pub(super) fn galois(characteristic: &Natural, degree: &Natural) -> Result<Self> {
        let power = prime_power(characteristic, "the characteristic of a Galois ring")?;
        let polynomial =
            match limits::within(degree, limits::FIELD_DEGREE, "this ring", "dimensions over its prime ring")? {
                0 => return Err(Error::Invalid("the degree of a Galois ring must be at least 1".to_owned())),
                1 => Vec::new(),
                degree => {
                    require_small(&Pow::pow(&power.prime, degree), "the order of the residue field")?;
                    field_polynomial(&power.prime, degree)
                }
            };
        let typed_as_field = power.exponent == 1 && !polynomial.is_empty();
        Ok(Self { characteristic: characteristic.clone(), polynomial, prime: Some(power.prime), typed_as_field })
    }

    /// 0 for Z.
    pub fn characteristic(&self) -> &Natural {
        &self.characteristic
    }

    /// The prime of a field or Galois ring. The modulus of Z/n is never factored.
    pub fn prime(&self) -> Option<&Natural> {
        self.prime.as_ref()
    }

    pub fn degree(&self) -> usize {
        self.polynomial.len().max(1)
    }

    /// The c_i in z^k + Σ c_i z^i = 0. There are none for degree 1.
    pub fn polynomial(&self) -> &[Natural] {
        &self.polynomial
    }

    /// 1 if there is a z, which is then generator 0 of every ring with these scalars.
    pub fn generator_count(&self) -> usize {
        usize::from(self.degree() > 1)
    }

    /// Z modulo the characteristic.
    pub fn modulus(&self) -> Result<Modulus> {
        if self.characteristic.is_zero() {
            return Err(Error::Invalid(
                "this needs finite scalars, but the ring's are Z; build the ring over Z/n, GF or GR, \
                 or use action(...) with the additive orders first"
                    .to_owned(),
            ));
        }
        Ok(Modulus::new(self.characteristic.clone()))
    }

    /// The matrix of z on 1, z, z², …, if there is a z.
    pub(in crate::algebra) fn companion(&self, modulus: &Modulus) -> Option<Matrix> {
        let last = self.polynomial.len().checked_sub(1)?;
        Some(Matrix::from_fn(modulus, last + 1, last + 1, |row, column| match row == last {
            true => modulus.negate(&self.polynomial[column]),
            false => Natural::from(column == row + 1),
        }))
    }

    /// 1, z, z², …, up to the degree.
    pub(in crate::algebra) fn powers(&self) -> Vec<Element> {
        (0..self.degree()).map(|exponent| Element::generator(0).power(exponent)).collect()
    }

    pub(super) fn relations(&self) -> Vec<Element> {
        let lower =
            self.polynomial.iter().zip(self.powers()).map(|(factor, power)| Element::integer(factor.clone()) * power);
        let polynomial =
            (self.degree() > 1).then(|| Element::generator(0).power(self.degree()) + Element::sum(lower.rev()));
        let characteristic = (!self.characteristic.is_zero()).then(|| Element::integer(self.characteristic.clone()));
        characteristic.into_iter().chain(polynomial).collect()
    }

    /// The definition, with a name for z if one was chosen.
    pub(super) fn definition(&self, name: Option<&str>) -> String {
        let (n, degree) = (&self.characteristic, self.degree());
        let name = name.map_or_else(String::new, |name| format!(", {name}"));
        match Pow::pow(n, degree) {
            order if self.typed_as_field && (degree == 1 || order.bits() <= 17) => format!("GF({order}{name})"),
            _ if self.typed_as_field => format!("GF({n}^{degree}{name})"),
            _ if degree > 1 => format!("GR({n}, {degree}{name})"),
            _ if n.is_zero() => "Z".to_owned(),
            _ if n.count_ones() == 1 && n.bits() > 17 => format!("Z/2^{}", n.bits() - 1),
            _ => format!("Z/{n}"),
        }
    }
}

fn require_small(number: &Natural, what: &str) -> Result<()> {
    limits::within(&number.bits().into(), limits::FIELD_BITS as usize, what, "bits").map(drop)
}

/// The number as p^k. `what` names it for an error.
fn prime_power(number: &Natural, what: &str) -> Result<primes::PrimePower> {
    require_small(number, what)?;
    let (mut prime, mut exponent) = (number.clone(), 1);
    let mut root = 2;
    while u64::from(root) < prime.bits() {
        checkpoint();
        let smaller = prime.nth_root(root);
        if Pow::pow(&smaller, root) == prime {
            (prime, exponent) = (smaller, exponent * root);
        } else {
            root = (root + 1..).find(|&next| primes::is_prime(&next.into())).expect("there is a next prime");
        }
    }
    if prime > Natural::one() && primes::is_prime(&prime) {
        return Ok(primes::PrimePower { prime, exponent });
    }
    let number = limits::brief(number);
    Err(Error::Invalid(format!("{what} is a power of a prime, and {number} is not; the integers modulo n are Z/n")))
}

impl PartialEq for Scalars {
    fn eq(&self, other: &Self) -> bool {
        self.characteristic == other.characteristic && self.polynomial == other.polynomial
    }
}

impl fmt::Display for Scalars {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.definition(None))
    }
}
