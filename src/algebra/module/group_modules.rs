//! The standard ways to make modules over a group ring: from subgroups, from matrices, and by fixed points.

use super::Module;
use super::scalar_matrix::{FreeSpace, ScalarMatrix};
use crate::algebra::element::Operators;
use crate::algebra::ring::GroupRing;
use crate::algebra::{Element, Group, Representation, Ring, Scalars, SquareMatrix, limits};
use crate::error::{Error, Result};
use crate::linalg::{Matrix, Natural, Subgroup, kernel};
use crate::monitor::{checkpoint, stage};
use num_integer::Integer;
use num_traits::Pow;

impl Module {
    /// The module whose slots are its basis over the scalars if it has the standard one, or else its additive generators.
    pub(super) fn over_scalars(ring: &Ring, representation: Representation) -> Self {
        let module = Self::from_representation(ring, representation.clone());
        module.free_space().map_or(module.clone(), |space| Self::on_basis(ring, representation, space.scalars.degree()))
    }

    /// The matrices of some elements of the group ring over Z, whose generators come last in this module's ring.
    pub(super) fn group_actions(&self, base: &Ring, elements: &[Element]) -> Vec<Matrix> {
        let elements = Element::moved(elements, base.generator_count(), false);
        let mut operators = Operators::new(&self.representation);
        elements.iter().map(|element| operators.matrix(element)).collect()
    }

    /// The same abelian group, over the group ring of a subgroup.
    pub fn restricted(&self, subgroup: &Group) -> Result<Self> {
        let GroupRing { base, group } = self.ring.require_group_ring("restrict")?;
        let ring = base.group_ring(subgroup)?;
        limits::module_rank(&self.rank().into(), ring.generator_count(), self.group().modulus())?;
        let mut actions = self.representation.actions()[..base.generator_count()].to_vec();
        actions.extend(self.group_actions(base, &group.expressions(&group.embedding(subgroup)?)?));
        Ok(Self::over_scalars(&ring, Representation::new(self.group().clone(), actions)))
    }

    /// B[G] ⊗ M over B[H]: one copy t·M for each coset tH, with M itself first.
    pub fn induced(&self, group: &Group) -> Result<Self> {
        let GroupRing { base, group: subgroup } = self.ring.require_group_ring("induce")?;
        let ring = base.group_ring(group)?;
        let modulus = self.group().modulus();
        group.embedding(subgroup)?;
        if self.representation.is_zero() {
            return Ok(Self::zero(&ring));
        }
        let index = group.order()? / subgroup.order()?;
        let rank = limits::module_rank(&(index * self.rank()), ring.generator_count(), modulus)?;
        let copies = self.group().power(rank / self.rank());
        stage("inducing");
        let induction = group.induction(subgroup)?;
        let blocks = self.group_actions(base, &induction.elements);
        let diagonal = |action| Matrix::block_diagonal(modulus, &vec![action; rank / self.rank()]);
        let mut actions: Vec<Matrix> =
            self.representation.actions()[..base.generator_count()].iter().map(diagonal).collect();
        for (images, factors) in induction.images.iter().zip(&induction.factors) {
            checkpoint();
            let mut action = copies.zeros(rank);
            for (coset, (image, factor)) in images.iter().zip(factors).enumerate() {
                action.paste(coset * self.rank(), image * self.rank(), &blocks[*factor]);
            }
            actions.push(action);
        }
        Ok(Self::over_scalars(&ring, Representation::new(copies, actions)))
    }

    /// The free module over the scalars on the left cosets of a subgroup, of which the first is the subgroup.
    pub fn on_cosets(ring: &Ring, subgroup: &Group) -> Result<Self> {
        let group = ring.group("cosets")?;
        let cosets = group.cosets(&group.embedding(subgroup)?)?;
        Self::permuting(ring, cosets.words.len(), &cosets.images)
    }

    /// The free module over the scalars on points, given the images of the points under each generator of the group.
    pub(super) fn permuting(ring: &Ring, points: usize, images: &[Vec<usize>]) -> Result<Self> {
        let space = FreeSpace::new(ring, &points.into())?;
        let matrix = |images: &Vec<usize>| Matrix::unit_rows(&space.modulus, points, images.iter().copied());
        Ok(space.module(images.iter().map(|images| ScalarMatrix::constant(matrix(images), &space.scalars))))
    }

    /// The column vectors that a matrix group acts on. They are carried to the ring's scalars if those differ.
    pub fn natural(ring: &Ring) -> Result<Self> {
        let group = ring.group("natural")?;
        let Some(matrices) = group.matrices() else {
            let reason = match group.matrix_scalars() {
                Some(_) => "its matrices count only up to scalars",
                None => "it is not given by matrices",
            };
            return Err(Error::Invalid(format!(
                "{group} has no natural module, since {reason}; its permutation module is perm"
            )));
        };
        let scalars = ring.scalars()?;
        let own = matrices[0].scalars().scalars()?;
        let size = matrices[0].size();
        if own == scalars {
            let space = FreeSpace::new(ring, &size.into())?;
            return Ok(space.expanded_module(matrices.iter().map(|matrix| matrix.action().clone())));
        }
        if scalars.degree() == 1 && scalars.characteristic().is_multiple_of(own.characteristic()) {
            let actions = matrices.iter().map(|matrix| matrix.action().clone()).collect();
            return Ok(Self::over_scalars(ring, Representation::new(matrices[0].group(), actions)));
        }
        let target = ring.scalar_ring()?;
        let Some(root) = image_of_root(&own, &target)? else {
            return Err(Error::Invalid(format!(
                "the matrices of {group} are over {own}, which mip cannot map to the scalars {scalars} of the ring"
            )));
        };
        let space = FreeSpace::new(ring, &size.into())?;
        let mut actions = Vec::new();
        for matrix in &matrices {
            let carried = |row: &Vec<Element>| row.iter().map(|entry| entry.substituted(|_| root.clone())).collect();
            actions.push(
                SquareMatrix::new(&target, "a", matrix.entries().iter().map(carried).collect())?.action().clone(),
            );
        }
        Ok(space.expanded_module(actions))
    }

    /// The submodule of the elements that the whole group fixes.
    pub fn fixed_points(&self) -> Result<Self> {
        let first = self.ring.require_group_ring("fixed")?.base.generator_count();
        let group = self.group();
        let mut fixed = Subgroup::whole(group);
        for action in &self.representation.actions()[first..] {
            fixed = fixed.intersection(&kernel(group, group, &group.reduce(action.difference(&group.identity()))));
        }
        Ok(self.submodule(&fixed))
    }
}

/// Where z goes under a map of rings, if it can go to z itself or to the norm of z, as it can between Conway fields.
fn image_of_root(source: &Scalars, target: &Ring) -> Result<Option<Element>> {
    let scalars = target.scalars()?;
    if !source.characteristic().is_multiple_of(scalars.characteristic())
        || !scalars.degree().is_multiple_of(source.degree())
    {
        return Ok(None);
    }
    let Some(prime) = source.prime().filter(|_| source.degree() > 1) else { return Ok(Some(Element::ZERO)) };
    let units = |degree: usize| -> Natural { Pow::pow(prime, degree) - 1u8 };
    let root = target.normal_form(&Element::generator(0).power(units(scalars.degree()) / units(source.degree())))?;
    let lower = source
        .polynomial()
        .iter()
        .enumerate()
        .map(|(power, c)| Element::integer(c.clone()) * root.clone().power(power));
    let value = target.normal_form(&(root.clone().power(source.degree()) + Element::sum(lower)))?;
    Ok(value.is_zero().then_some(root))
}
