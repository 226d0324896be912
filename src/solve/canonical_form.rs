//! Similarity of matrices and their canonical forms, from the modules over the polynomial ring that they define.

use super::{Method, Part, Trace, Verdict, decompose, ensure, isomorphism};
use crate::algebra::{Representation, ScalarPolynomial, Scalars, SquareMatrix};
use crate::error::Result;
use crate::linalg::{Matrix, Polynomial, Solver};
use crate::monitor::checkpoint;

/// An irreducible factor f of the characteristic polynomial, and the e of the summands k[x]/(f^e), the largest first.
#[derive(Clone, Debug)]
pub struct PrimaryPart {
    pub irreducible: ScalarPolynomial,
    pub exponents: Vec<usize>,
}

#[derive(Clone, Debug)]
pub struct CanonicalForm {
    /// By rising degree, and then by the coefficients.
    pub parts: Vec<PrimaryPart>,
    /// Each divides the next, and the last is the minimal polynomial.
    pub invariant_factors: Vec<ScalarPolynomial>,
}

/// An isomorphism from the module of A to that of B is a P with P·A = B·P.
pub fn similarity(left: &SquareMatrix, right: &SquareMatrix, method: Method, trace: &mut Trace) -> Result<Verdict> {
    isomorphism(&left.representation()?, &right.representation()?, method, trace)
}

/// The elementary divisors and invariant factors of a matrix over a field.
pub fn canonical_form(matrix: &SquareMatrix) -> Result<CanonicalForm> {
    let scalars = matrix.scalars().scalars()?;
    let mut parts: Vec<PrimaryPart> = Vec::new();
    for class in Part::classes(&decompose(&matrix.representation()?)?) {
        let module = &class[0].summand.module;
        let irreducible = socle_polynomial(module, &scalars);
        let exponents = vec![module.rank() / scalars.degree() / irreducible.degree(); class.len()];
        match parts.iter_mut().find(|part| part.irreducible == irreducible) {
            Some(part) => part.exponents.extend(exponents),
            None => parts.push(PrimaryPart { irreducible, exponents }),
        }
    }
    parts.sort_by_cached_key(|part| {
        let negated = part.irreducible.lower_coefficients().negated();
        (part.irreducible.degree(), negated.row_entries(0).into_iter().rev().collect::<Vec<_>>())
    });
    let count = parts.iter().map(|part| part.exponents.len()).max().unwrap_or(0);
    let invariant_factor = |index: usize| {
        let powers = parts.iter().filter_map(|part| Some(part.irreducible.power(*part.exponents.get(index)?)));
        powers.reduce(|product, power| product.product(&power))
    };
    let invariant_factors: Vec<ScalarPolynomial> = (0..count).rev().filter_map(invariant_factor).collect();
    let degree: usize = invariant_factors.iter().map(ScalarPolynomial::degree).sum();
    ensure(degree == matrix.size(), "the invariant factors fill the matrix")?;
    Ok(CanonicalForm { parts, invariant_factors })
}

/// The f of an indecomposable module k[x]/(f^e).
pub(super) fn socle_polynomial(module: &Representation, scalars: &Scalars) -> ScalarPolynomial {
    let group = module.group();
    let x = &module.actions()[scalars.generator_count()];
    // Over the prime field a vector is killed by a power of one irreducible g, and the kernel of g(x) is the socle.
    let first = Matrix::unit_rows(group.modulus(), group.rank(), 0..1);
    let annihilator = Polynomial::annihilating(&first, x).0;
    let factor = annihilator.factors(usize::MAX).next().expect("the vector is not 0");
    let mut vector = annihilator.without(&factor.irreducible, 1).apply(&first, x);
    let socle_rank = module.spin(&vector).basis().group.rank();
    let mut powers = group.zeros(0);
    while powers.rows() < socle_rank {
        checkpoint();
        powers.append(&vector);
        for _ in 1..scalars.degree() {
            powers.append(&module.act(0, &powers.row(powers.rows() - 1)));
        }
        vector = vector.product(x);
    }
    let lower = Solver::new(group, &powers).solve(&vector).expect("the powers are a basis of the socle");
    ScalarPolynomial::monic(scalars, lower.negated())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{Element, Ring};
    use crate::linalg::Random;

    /// A matrix with repeated blocks that are tied together, so that it is seldom cyclic or semisimple.
    fn random_matrix(ring: &Ring, random: &mut Random) -> SquareMatrix {
        let block = 1 + random.index(3);
        let size = block * (1 + random.index(3));
        let root = if ring.generator_names().is_empty() { Element::one() } else { Element::generator(0) };
        let mut scalar = || Element::integer(random.index(5)) + Element::integer(random.index(3)) * root.clone();
        let entries: Vec<Element> = (0..block * block).map(|_| scalar()).collect();
        let mut entry = |row: usize, column: usize| match column / block {
            own if own == row / block => entries[row % block * block + column % block].clone(),
            own if own == row / block + 1 && own < 2 => scalar(),
            _ => Element::ZERO,
        };
        SquareMatrix::new(
            ring,
            "A",
            (0..size).map(|row| (0..size).map(|column| entry(row, column)).collect()).collect(),
        )
        .unwrap()
    }

    #[test]
    fn a_matrix_is_similar_to_its_form_and_has_its_determinant() {
        let mut random = Random::new(1);
        for order in [2u32, 3, 4, 7, 9, 8, 257 * 257] {
            let field = Ring::field(&order.into(), None).unwrap();
            for _ in 0..12 {
                let matrix = random_matrix(&field, &mut random);
                let factors = canonical_form(&matrix).unwrap().invariant_factors;
                let form = matrix.companions(&factors);
                let Verdict::Isomorphic(map) = similarity(&matrix, &form, Method::Auto, &mut Trace::default()).unwrap()
                else {
                    panic!("{matrix} is not similar to {form}");
                };
                assert_eq!(matrix.action().product(&map), map.product(form.action()));
                let product = factors.iter().cloned().reduce(|left, right| left.product(&right)).unwrap();
                assert_eq!(product, matrix.characteristic_polynomial(), "{matrix}");
                let cyclic = matrix.representation().unwrap();
                let generators = crate::solve::least_generators(&cyclic, Method::Auto, &mut Trace::default()).unwrap();
                assert_eq!(generators.elements.rows(), factors.len(), "{matrix}");
            }
        }
    }

    #[test]
    fn a_matrix_over_a_ring_is_a_root_of_its_characteristic_polynomial() {
        let mut random = Random::new(2);
        for ring in [Ring::residues(12u8.into()), Ring::galois(&4u8.into(), &2u8.into(), None).unwrap()] {
            for _ in 0..12 {
                let matrix = random_matrix(&ring, &mut random);
                let polynomial = matrix.characteristic_polynomial();
                assert_eq!(polynomial.degree(), matrix.size());
                let quotient = ring.polynomials(&["x".to_owned()]).unwrap().quotient(vec![polynomial.element()], 1_000);
                crate::algebra::Module::from_free_matrices(&quotient, matrix.size(), vec![matrix.action().clone()])
                    .unwrap();
            }
        }
    }
}
