//! Symmetric and exterior powers over the scalars, as quotients of the tensor power.
//!
//! The module is a direct sum of cyclic modules over the scalars, on x_1, …, x_n. Then so is a power, on the monomials
//! in alphabetical order, and a monomial has the greatest common divisor of the orders of its factors for its order.

use super::Module;
use super::scalar_form::scalar_multiples;
use super::scalar_matrix::ScalarMatrix;
use crate::algebra::{Representation, ScalarPolynomial, Scalars, limits};
use crate::error::{Error, Result};
use crate::linalg::{AbelianGroup, Matrix, Natural, Subgroup, inverse};
use crate::monitor::{checkpoint, stage};
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};
use std::collections::HashMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symmetry {
    Symmetric,
    Exterior,
}

/// The variables of a monomial with their exponents, by rising variable.
type Monomial = Vec<[usize; 2]>;

/// The monomials of one degree, and how they come from those of the degree before.
struct Layer {
    monomials: Vec<Monomial>,
    /// For each monomial, the position in the layer before of what is left without its first factor.
    tails: Vec<usize>,
    /// For each variable, its product with each monomial of the layer before, unless that is 0.
    products: Vec<Vec<Option<SignedMonomial>>>,
}

#[derive(Clone, Copy)]
struct SignedMonomial {
    position: usize,
    is_negative: bool,
}

impl Module {
    /// Sym^k(M) or Λ^k(M), on which the group acts diagonally.
    pub fn multilinear_power(&self, symmetry: Symmetry, degree: &Natural) -> Result<Self> {
        let scalars = self.ring.scalars()?;
        if self.ring != self.ring.scalar_ring()? {
            self.ring.group(if symmetry == Symmetry::Symmetric { "sym" } else { "wedge" })?;
        }
        if degree.is_zero() {
            return if self.ring.as_group_ring().is_some() {
                Self::trivial(&self.ring)
            } else {
                Self::regular(&self.ring)
            };
        }
        let module = on_cyclic_summands(&self.representation, &scalars);
        let variables = module.rank() / scalars.degree();
        if variables == 0 || symmetry == Symmetry::Exterior && *degree > variables.into() {
            return Ok(Self::zero(&self.ring));
        }
        let first = scalars.generator_count();
        if variables == 1 {
            let powers = module.actions()[first..].iter().map(|action| action.power(degree));
            let actions = module.actions()[..first].iter().cloned().chain(powers).collect();
            return Ok(Self::over_scalars(&self.ring, Representation::new(module.group().clone(), actions)));
        }
        let past_limit = || {
            Error::Limit(format!("this module has more than the limit of {} additive generators", limits::MODULE_RANK))
        };
        let degree = degree.to_usize().filter(|&degree| degree <= limits::MODULE_RANK).ok_or_else(past_limit)?;
        stage("multiplying out a power");
        let power = match symmetry {
            Symmetry::Exterior if module.group().is_free() && 2 * degree > variables => {
                high_exterior_power(&module, &scalars, degree)?
            }
            _ => power(&module, &scalars, symmetry, degree)?,
        };
        Ok(Self::over_scalars(&self.ring, power))
    }
}

/// The same module on additive generators z^j·x_i, numbered i·degree + j, with no x_i zero.
fn on_cyclic_summands(module: &Representation, scalars: &Scalars) -> Representation {
    let group = module.group();
    let Some(prime) = scalars.prime().filter(|_| scalars.degree() > 1) else {
        return module.modulo(group.exponent()).module;
    };
    // Taken by falling order, generators span a direct sum if their last multiples before 0 are independent.
    let mut candidates: Vec<usize> = (0..group.rank()).filter(|&index| !group.orders()[index].is_one()).collect();
    candidates.sort_by_key(|&index| std::cmp::Reverse(&group.orders()[index]));
    let mut socle = Subgroup::zero(group);
    let mut basis = group.zeros(0);
    let mut orders = Vec::new();
    for index in candidates {
        checkpoint();
        let generator = Matrix::unit_rows(group.modulus(), group.rank(), index..index + 1);
        let last_multiple = |rows: &Matrix| group.reduce(rows.clone().scaled(&(&group.orders()[index] / prime)));
        if socle.contains(&last_multiple(&generator)) {
            continue;
        }
        let multiples = scalar_multiples(module, scalars.degree(), generator);
        socle.insert(&last_multiple(&multiples));
        basis.append(&multiples);
        orders.extend(vec![group.orders()[index].clone(); scalars.degree()]);
    }
    let summands = AbelianGroup::new(orders);
    let back = inverse(&summands, group, &basis).expect("the sum is direct, and has the whole socle");
    module.transported(summands, &basis, &back)
}

/// The power of a module that is on its cyclic summands, with at least one of them.
fn power(module: &Representation, scalars: &Scalars, symmetry: Symmetry, degree: usize) -> Result<Representation> {
    let modulus = module.group().modulus();
    let variables = module.rank() / scalars.degree();
    let largest = match symmetry {
        Symmetry::Symmetric => binomial(variables + degree - 1, degree),
        Symmetry::Exterior => binomial(variables, degree.min(variables / 2)),
    };
    limits::module_rank(&(largest * scalars.degree()), module.actions().len(), modulus)?;
    let contracted = |action: &Matrix| ScalarMatrix::contracted(action, scalars.degree());
    let generators: Vec<ScalarMatrix> = module.actions()[scalars.generator_count()..].iter().map(contracted).collect();
    let mut transposes = vec![ScalarMatrix::constant(Matrix::identity(modulus, 1), scalars); generators.len()];
    let mut monomials: Vec<Monomial> = vec![Vec::new()];
    for _ in 0..degree {
        let layer = Layer::after(&monomials, variables, symmetry);
        for (transpose, generator) in transposes.iter_mut().zip(&generators) {
            *transpose = layer.action(generator, transpose, scalars);
        }
        monomials = layer.monomials;
    }
    let order = |monomial: &Monomial| {
        let orders = monomial.iter().map(|[variable, _]| &module.group().orders()[variable * scalars.degree()]);
        orders.fold(modulus.value().clone(), |gcd, order| gcd.gcd(order))
    };
    let group =
        AbelianGroup::new(monomials.iter().flat_map(|monomial| vec![order(monomial); scalars.degree()]).collect());
    let root = scalars.companion(modulus).map(|block| Matrix::block_diagonal(modulus, &vec![&block; monomials.len()]));
    let actions = transposes.iter().map(|transpose| transpose.transpose().expanded(scalars));
    let power = Representation::new(group, root.into_iter().chain(actions).collect());
    Ok(power.modulo(power.group().exponent()).module)
}

fn binomial(n: usize, k: usize) -> Natural {
    (0..k.min(n - k)).fold(Natural::one(), |product, index| product * (n - index) / (index + 1))
}

/// Λ^k of a free module of rank n from Λ^(n−k), which spares the large powers between. By Jacobi's identity, a minor
/// of A is ±det A times the complementary minor of the transpose of A⁻¹.
fn high_exterior_power(module: &Representation, scalars: &Scalars, degree: usize) -> Result<Representation> {
    let group = module.group();
    let width = scalars.degree();
    let variables = module.rank() / width;
    let first = scalars.generator_count();
    // Changing the sign of every other variable gives the signs.
    let signs = (0..module.rank())
        .map(|index| if (index / width).is_multiple_of(2) { Natural::one() } else { group.exponent() - 1u8 });
    let signs = Matrix::diagonal(group.modulus(), &signs.collect::<Vec<_>>());
    let mut actions = module.actions()[..first].to_vec();
    for action in &module.actions()[first..] {
        let inverse = inverse(group, group, action).expect("a group element is a unit");
        actions.push(
            signs.product(&ScalarMatrix::contracted(&inverse, width).transpose().expanded(scalars)).product(&signs),
        );
    }
    let low = power(&Representation::new(group.clone(), actions), scalars, Symmetry::Exterior, variables - degree)?;
    // Complements come in the reverse of alphabetical order.
    let backwards: Vec<usize> =
        (0..low.rank() / width).rev().flat_map(|index| index * width..(index + 1) * width).collect();
    let mut actions = low.actions()[..first].to_vec();
    for (action, low) in module.actions().iter().zip(low.actions()).skip(first) {
        let constant = ScalarPolynomial::characteristic(action, scalars).coefficients().row(0);
        let determinant = if variables % 2 == 1 { constant.negated() } else { constant };
        let determinant =
            ScalarMatrix { slices: (0..width).map(|power| determinant.column_range(power..power + 1)).collect() };
        let minors = ScalarMatrix::contracted(&low.select_rows(&backwards).select_columns(&backwards), width);
        actions.push(determinant.kronecker(&minors, scalars).expanded(scalars));
    }
    Ok(Representation::new(low.group().clone(), actions))
}

impl Layer {
    fn after(earlier: &[Monomial], variables: usize, symmetry: Symmetry) -> Self {
        let mut layer = Self { monomials: Vec::new(), tails: Vec::new(), products: Vec::new() };
        for variable in 0..variables {
            checkpoint();
            let comes_first = |tail: &&Monomial| tail.first().is_none_or(|first| first[0] >= variable);
            for (position, tail) in earlier.iter().enumerate().filter(|(_, tail)| comes_first(tail)) {
                if let Some(monomial) = times(variable, tail, symmetry) {
                    layer.monomials.push(monomial);
                    layer.tails.push(position);
                }
            }
        }
        let positions: HashMap<&Monomial, usize> = layer.monomials.iter().zip(0..).collect();
        for variable in 0..variables {
            checkpoint();
            let product = |tail: &Monomial| {
                let passed = tail.partition_point(|factor| factor[0] < variable);
                let position = positions[&times(variable, tail, symmetry)?];
                Some(SignedMonomial { position, is_negative: symmetry == Symmetry::Exterior && passed % 2 == 1 })
            };
            layer.products.push(earlier.iter().map(product).collect());
        }
        layer
    }

    /// The transpose of a generator's matrix on this layer, from that on the layer before: g(x·m) = g(x)·g(m).
    fn action(&self, generator: &ScalarMatrix, earlier: &ScalarMatrix, scalars: &Scalars) -> ScalarMatrix {
        let modulus = generator.slices[0].modulus();
        let size = self.monomials.len();
        let mut slices = vec![Matrix::zero(modulus, size, size); scalars.degree()];
        let mut start = 0;
        for run in self.monomials.chunk_by(|left, right| left[0][0] == right[0][0]) {
            let tails = &self.tails[start..start + run.len()];
            let mut images =
                ScalarMatrix { slices: earlier.slices.iter().map(|slice| slice.select_columns(tails)).collect() };
            let mut blocks = vec![Matrix::zero(modulus, size, run.len()); scalars.degree()];
            for (power, coefficients) in generator.slices.iter().enumerate() {
                if power > 0 {
                    images.multiply_by_z(scalars);
                }
                for variable in coefficients.support(run[0][0][0]) {
                    checkpoint();
                    let factor = coefficients.get(run[0][0][0], variable);
                    for (block, images) in blocks.iter_mut().zip(&images.slices) {
                        self.add_products(block, variable, &factor, images);
                    }
                }
            }
            slices.iter_mut().zip(&blocks).for_each(|(slice, block)| slice.paste(0, start, block));
            start += run.len();
        }
        ScalarMatrix { slices }
    }

    /// Adds factor·x·v to each column of `sum`, where x is the variable, and v is that column of `images`.
    fn add_products(&self, sum: &mut Matrix, variable: usize, factor: &Natural, images: &Matrix) {
        let negative = sum.modulus().negate(factor);
        for (row, product) in self.products[variable].iter().enumerate() {
            if let Some(product) = product {
                sum.add_row_multiple(
                    product.position,
                    images,
                    row,
                    if product.is_negative { &negative } else { factor },
                );
            }
        }
    }
}

/// A variable times a monomial, up to its sign, unless that is 0.
fn times(variable: usize, monomial: &Monomial, symmetry: Symmetry) -> Option<Monomial> {
    let mut product = monomial.clone();
    match monomial.binary_search_by_key(&variable, |factor| factor[0]) {
        Ok(_) if symmetry == Symmetry::Exterior => return None,
        Ok(index) => product[index][1] += 1,
        Err(index) => product.insert(index, [variable, 1]),
    }
    Some(product)
}
