//! Matrix groups. They permute the orbits of the basis vectors, or for a projective group, of their lines.

use super::classical::ClassicalName;
use super::{Group, Origin, Permutation, Points};
use crate::algebra::wording::listed;
use crate::algebra::{Element, Ring, SquareMatrix, limits};
use crate::error::{Error, Result};
use crate::linalg::{Matrix, Subgroup};
use crate::monitor::{checkpoint, stage};
use std::collections::HashMap;
use std::sync::OnceLock;

#[derive(Debug)]
pub struct Linear {
    pub name: Option<ClassicalName>,
    /// At least one, all invertible, of one size and over the same scalars.
    pub generators: Vec<SquareMatrix>,
    orbit: OnceLock<Result<Orbit>>,
}

/// The points, breadth first from the basis vectors.
#[derive(Debug)]
struct Orbit {
    vectors: Vec<Matrix>,
    /// By [`Linear::key`].
    positions: HashMap<Matrix, usize>,
}

impl Group {
    /// The group that invertible matrices over Z/n, GF or GR generate.
    pub fn of_matrices(scalars: &Ring, names: Vec<String>, matrices: Vec<Vec<Vec<Element>>>) -> Result<Self> {
        crate::algebra::names::require_distinct(&names)?;
        Self::require_generators(&names.len().into())?;
        let mut generators: Vec<SquareMatrix> = Vec::new();
        for (name, rows) in names.iter().zip(matrices) {
            let matrix = SquareMatrix::new(scalars, name, rows)?;
            if let Some(first) = generators.first().filter(|first| first.size() != matrix.size()) {
                return Err(Error::Invalid(format!(
                    "the matrices of a group have one size, but {} has {} rows and {name} has {}",
                    names[0],
                    first.size(),
                    matrix.size()
                )));
            }
            if matrix.inverse().is_none() {
                return Err(Error::Invalid(format!("{name} is not invertible over {scalars}, so it is in no group")));
            }
            generators.push(matrix);
        }
        Ok(Self::lazy(Origin::Linear(Linear::new(None, generators)), names))
    }
}

impl Linear {
    pub fn new(name: Option<ClassicalName>, generators: Vec<SquareMatrix>) -> Self {
        Self { name, generators, orbit: OnceLock::new() }
    }

    pub fn is_projective(&self) -> bool {
        self.name.as_ref().is_some_and(|name| name.family.is_projective())
    }

    pub fn scalars(&self) -> &Ring {
        self.generators[0].scalars()
    }

    pub fn size(&self) -> usize {
        self.generators[0].size()
    }

    /// What two vectors share just when they are the same point.
    fn key(&self, vector: &Matrix) -> Matrix {
        if !self.is_projective() {
            return vector.clone();
        }
        let space = &self.generators[0];
        Subgroup::span(&space.group(), &space.scalar_multiples(vector)).generators()
    }

    fn orbit(&self) -> Result<&Orbit> {
        self.orbit.get_or_init(|| self.find_orbit()).as_ref().map_err(Error::clone)
    }

    fn find_orbit(&self) -> Result<Orbit> {
        stage("orbits of the basis vectors");
        let basis = self.generators[0].basis();
        let bytes = Matrix::estimated_bytes(basis.modulus(), 2, basis.columns()).max(1);
        let limit = limits::GROUP_DEGREE.min((limits::ACTION_BYTES / bytes) as usize);
        let too_many =
            || Error::Limit(format!("this matrix group moves its basis among more than the limit of {limit} points"));
        if self.name.as_ref().is_some_and(|name| name.degree() > limit.into()) {
            return Err(too_many());
        }
        let mut orbit = Orbit { vectors: Vec::new(), positions: HashMap::new() };
        let mut found: Vec<Matrix> = basis.each_row().collect();
        for next in 0.. {
            checkpoint();
            for vector in found {
                if *orbit.positions.entry(self.key(&vector)).or_insert(orbit.vectors.len()) == orbit.vectors.len() {
                    orbit.vectors.push(vector);
                }
            }
            if orbit.vectors.len() > limit {
                return Err(too_many());
            }
            let Some(vector) = orbit.vectors.get(next) else { break };
            found = self.generators.iter().map(|generator| vector.product(generator.action())).collect();
        }
        Ok(orbit)
    }

    pub fn points(&self) -> Result<Points> {
        let degree = self.orbit()?.vectors.len();
        limits::within(&(degree * self.generators.len()).into(), limits::GROUP_POINTS, "this group", "stored points")?;
        let permutation = |generator| Ok(self.permutation(generator)?.expect("the orbit is closed"));
        Ok(Points { degree, generators: self.generators.iter().map(permutation).collect::<Result<_>>()? })
    }

    /// How a matrix of the group's size and scalars permutes the points, if it does.
    pub fn permutation(&self, matrix: &SquareMatrix) -> Result<Option<Permutation>> {
        let orbit = self.orbit()?;
        if matrix.inverse().is_none() {
            return Ok(None);
        }
        let image = |vector: &Matrix| {
            checkpoint();
            orbit.positions.get(&self.key(&vector.product(matrix.action()))).copied()
        };
        let images: Option<Vec<usize>> = orbit.vectors.iter().map(image).collect();
        Ok(images.map(|images| Permutation::from_fn(images.len(), |point| images[point])))
    }

    /// The matrix of an element of a group that is not projective.
    pub fn matrix(&self, element: &Permutation) -> SquareMatrix {
        let orbit = self.orbit().expect("the element permutes it");
        let images: Vec<&Matrix> = (0..self.size()).map(|point| &orbit.vectors[element.image(point)]).collect();
        self.generators[0].with_images(&images)
    }

    pub fn is_abelian(&self) -> bool {
        if let Some(name) = self.name.as_ref().filter(|_| self.is_projective()) {
            return name.size == 1;
        }
        let commute =
            |a: &SquareMatrix, b: &SquareMatrix| a.action().product(b.action()) == b.action().product(a.action());
        self.generators.iter().enumerate().all(|(index, a)| self.generators[..index].iter().all(|b| commute(a, b)))
    }

    /// `<a = [[1, 1], [0, 1]]> over Z/4`.
    pub fn written(&self, names: &[String]) -> String {
        let generators = names.iter().zip(&self.generators).map(|(name, matrix)| format!("{name} = {matrix}"));
        format!("<{}> over {}", listed(generators), self.scalars().definition())
    }
}

impl PartialEq for Linear {
    fn eq(&self, other: &Self) -> bool {
        self.generators == other.generators && self.is_projective() == other.is_projective()
    }
}
