//! Hom, tensor products and duals, and the modules that only a group ring has.

use super::Module;
use super::scalar_matrix::{FreeSpace, ScalarMatrix};
use crate::algebra::map_space::MapSpace;
use crate::algebra::{Hom, Representation, Ring, limits};
use crate::error::{Error, Result};
use crate::linalg::{AbelianGroup, Matrix, Modulus, Natural, Subgroup, inverse};
use num_integer::Integer;

impl Module {
    /// Hom(self, target), over a commutative ring.
    pub fn hom(&self, target: &Self) -> Result<Self> {
        self.require_commutative(target, "Hom(M, N)")?;
        Ok(Self::from_representation(&self.ring, hom_module(&self.representation, &target.representation)?))
    }

    pub fn endomorphism_ring(&self) -> Result<Ring> {
        self.ring.endomorphisms(&self.representation)
    }

    /// The tensor product over a commutative ring: the characters of Hom(M, N*).
    pub fn tensor(&self, other: &Self) -> Result<Self> {
        self.require_commutative(other, "tensor(M, N)")?;
        Ok(Self::from_representation(
            &self.ring,
            hom_module(&self.representation, &other.representation.dual())?.dual(),
        ))
    }

    fn require_commutative(&self, other: &Self, what: &str) -> Result<()> {
        self.same_ring(other)?;
        if self.ring.is_commutative()? {
            return Ok(());
        }
        Err(Error::Invalid(format!(
            "{what} is a module only over a commutative ring, and {} is not commutative",
            self.ring
        )))
    }

    /// The characters, over the opposite ring.
    pub fn dual(&self) -> Self {
        Self::from_representation(&self.ring.opposite(), self.representation.dual())
    }

    /// The scalars, on which the group acts as 1. Over the opposite of a group ring it is the right module.
    pub fn trivial(ring: &Ring) -> Result<Self> {
        if ring.as_group_ring().is_none() && ring.opposite().as_group_ring().is_some() {
            return Ok(Self { ring: ring.clone(), ..Self::trivial(&ring.opposite())? });
        }
        Self::permuting(ring, 1, &vec![vec![0]; ring.group("trivial")?.generator_count()])
    }

    /// The free module over the scalars on the points that the group permutes.
    pub fn permutation(ring: &Ring) -> Result<Self> {
        let images = ring.group("perm")?.permutation_action()?;
        Self::permuting(ring, images.first().map_or(0, Vec::len), &images)
    }

    /// The tensor product over the scalars, on which the group acts diagonally.
    pub fn kronecker(&self, other: &Self) -> Result<Self> {
        self.same_ring(other)?;
        self.ring.group("kron")?;
        let (Some(left), Some(right)) = (self.free_space(), other.free_space()) else {
            return self.kronecker_of_groups(other);
        };
        let space = FreeSpace::new(&self.ring, &(Natural::from(left.dimension) * right.dimension))?;
        let scalars = &space.scalars;
        let pairs =
            self.representation.actions().iter().zip(other.representation.actions()).skip(scalars.generator_count());
        Ok(space.module(pairs.map(|(left, right)| {
            let [left, right] = [left, right].map(|action| ScalarMatrix::contracted(action, scalars.degree()));
            left.kronecker(&right, scalars)
        })))
    }

    /// The product over Z, modulo z⊗1 − 1⊗z. It needs no basis over the scalars.
    fn kronecker_of_groups(&self, other: &Self) -> Result<Self> {
        let modulus = Modulus::new(self.group().exponent().gcd(other.group().exponent()));
        limits::module_rank(&(Natural::from(self.rank()) * other.rank()), self.ring.generator_count(), &modulus)?;
        let orders =
            self.group().orders().iter().flat_map(|left| other.group().orders().iter().map(|right| left.gcd(right)));
        let group = AbelianGroup::new(orders.collect());
        let product =
            |left: &Matrix, right: &Matrix| group.reduce(left.over(&modulus).kronecker(&right.over(&modulus)));
        let (left, right) = (self.representation.actions(), other.representation.actions());
        let mut actions: Vec<Matrix> = left.iter().zip(right).map(|(left, right)| product(left, right)).collect();
        let mut imbalance = Subgroup::zero(&group);
        if self.ring.scalars()?.degree() > 1 {
            actions[0] = product(&left[0], &other.group().identity());
            imbalance.insert(&actions[0].difference(&product(&self.group().identity(), &right[0])));
        }
        Ok(Self::from_representation(
            &self.ring,
            Representation::new(group.clone(), actions).quotient(&imbalance).module,
        ))
    }

    /// The dual, on which a group element acts as its inverse did.
    pub fn contragredient(&self) -> Result<Self> {
        let (group, generators) = (self.group(), self.ring.group("contragredient")?.generator_count());
        let (scalars, elements) = self.representation.actions().split_at(self.ring.generator_count() - generators);
        let inverses = elements.iter().map(|action| inverse(group, group, action).expect("a group element is a unit"));
        Ok(match self.free_space() {
            Some(space) => {
                space.module(inverses.map(|it| ScalarMatrix::contracted(&it, space.scalars.degree()).transpose()))
            }
            None => {
                let inverted = Representation::new(group.clone(), scalars.iter().cloned().chain(inverses).collect());
                Self::from_representation(&self.ring, inverted.dual())
            }
        })
    }
}

fn hom_module(source: &Representation, target: &Representation) -> Result<Representation> {
    let hom = Hom::new(source, target);
    limits::module_rank(&hom.group().rank().into(), target.actions().len(), hom.group().modulus())?;
    if target.actions().is_empty() {
        return Ok(Representation::new(hom.group().clone(), Vec::new()));
    }
    Ok(MapSpace::new(source, target, hom.group(), hom.maps()).module(target))
}
