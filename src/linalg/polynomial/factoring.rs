//! Factoring over a finite field, by distinct degrees and then Cantor and Zassenhaus's splitting.

use super::Polynomial;
use crate::linalg::{Matrix, Natural, Random};
use num_traits::Pow;

/// A monic irreducible factor, and how often it divides.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Factor {
    pub irreducible: Polynomial,
    pub multiplicity: usize,
}

/// The factors of a monic polynomial by rising degree, each found when it is asked for.
struct Factors {
    rest: Polynomial,
    /// The degree up to which factors have been taken out of `rest`.
    degree: usize,
    max_degree: usize,
    /// x^(p^degree), modulo a multiple of `rest`.
    frobenius: Polynomial,
    found: Vec<Factor>,
}

impl Polynomial {
    /// The irreducible factors of a monic polynomial by rising degree, as far as `max_degree`.
    pub fn factors(&self, max_degree: usize) -> impl Iterator<Item = Factor> + use<> {
        let frobenius = Self::monomial(self.field(), 1);
        Factors { rest: self.clone(), degree: 0, max_degree, frobenius, found: Vec::new() }
    }

    /// Whether a monic polynomial is irreducible.
    pub fn is_irreducible(&self) -> bool {
        self.degree() > 0 && self.factors(self.degree() / 2).next().is_none()
    }

    /// The factors of a product of distinct irreducibles of the given degree.
    fn split_equal_degrees(self, degree: usize, random: &mut Random) -> Vec<Self> {
        if self.degree() <= degree {
            return if self.is_one() { Vec::new() } else { vec![self] };
        }
        let (field, two) = (self.field(), Natural::from(2u8));
        loop {
            let element = Self::from_row(Matrix::random(field, 1, self.degree(), random));
            // In each residue field this is 0 for about half of the elements: the trace, or the quadratic character − 1.
            let test = if !field.value().bit(0) {
                (1..degree * field.degree())
                    .fold(element.clone(), |trace, _| trace.power_modulo(&two, &self).difference(&element))
            } else {
                let half: Natural = Pow::pow(field.value(), degree) >> 1;
                element.power_modulo(&half, &self).difference(&Self::monomial(field, 0))
            };
            let part = self.gcd(&test);
            if (1..self.degree()).contains(&part.degree()) {
                let mut factors = self.divide(&part).0.split_equal_degrees(degree, random);
                factors.extend(part.split_equal_degrees(degree, random));
                return factors;
            }
        }
    }
}

impl Factors {
    fn take_out(&mut self, irreducible: Polynomial) {
        let mut multiplicity = 0;
        while let (quotient, remainder) = self.rest.divide(&irreducible)
            && remainder.is_zero()
        {
            self.rest = quotient;
            multiplicity += 1;
        }
        self.found.push(Factor { irreducible, multiplicity });
    }
}

impl Iterator for Factors {
    type Item = Factor;

    fn next(&mut self) -> Option<Factor> {
        while self.found.is_empty() && self.rest.degree() > 0 && self.degree < self.max_degree {
            self.degree += 1;
            if 2 * self.degree > self.rest.degree() {
                self.degree = self.max_degree;
                if self.rest.degree() <= self.max_degree {
                    self.take_out(self.rest.clone());
                }
                break;
            }
            let field = self.rest.field();
            self.frobenius = self.frobenius.power_modulo(field.value(), &self.rest);
            let product = self.rest.gcd(&self.frobenius.difference(&Polynomial::monomial(field, 1)));
            for irreducible in product.split_equal_degrees(self.degree, &mut Random::new(0)) {
                self.take_out(irreducible);
            }
        }
        self.found.pop()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::linalg::Modulus;

    #[test]
    fn factors_multiply_back_and_kill_the_vector() {
        let mut random = Random::new(5);
        for prime in [2u128, 3, 251, (1 << 31) - 1, (1 << 89) - 1] {
            let field = Modulus::new(prime);
            for size in [1, 2, 5, 9, 30].into_iter().filter(|&size| size < 30 || prime < 256) {
                let block = Matrix::random(&field, size, size, &mut random);
                let mut matrix = Matrix::block_diagonal(&field, &[&block, &block]);
                matrix.paste(0, size, &Matrix::identity(&field, size));
                let vector = Matrix::random(&field, 1, 2 * size, &mut random);
                let (annihilator, _) = Polynomial::annihilating(&vector, &matrix);
                assert!(vector.product(&annihilator.evaluate(&matrix)).is_zero());
                let mut product = Polynomial::monomial(&field, 0);
                for factor in annihilator.factors(usize::MAX) {
                    (0..factor.multiplicity).for_each(|_| product = product.product(&factor.irreducible));
                }
                assert_eq!(product, annihilator);
            }
        }
    }

    #[test]
    fn there_are_as_many_irreducibles_as_gauss_counts() {
        for (prime, degree, expected) in [(2u8, 6, [2, 1, 2, 0, 0, 9].as_slice()), (3, 4, &[3, 3, 0, 18])] {
            let field = Modulus::new(prime);
            let all = Polynomial::monomial(&field, usize::from(prime).pow(degree));
            let mut counts = vec![0; degree as usize];
            let factors = all.difference(&Polynomial::monomial(&field, 1)).factors(usize::MAX);
            factors.for_each(|factor| counts[factor.irreducible.degree() - 1] += factor.multiplicity);
            assert_eq!(counts, expected);
        }
    }
}
