//! Many maps with one source and one target, applied at once.

use crate::linalg::{AbelianGroup, Matrix};

/// Additive generators of some maps into a group, side by side, so that one product applies them all.
pub struct MapFamily {
    target: AbelianGroup,
    maps: Matrix,
}

impl MapFamily {
    pub fn new(source: &AbelianGroup, target: &AbelianGroup, maps: &[Matrix]) -> Self {
        Self { target: target.clone(), maps: Matrix::side_by_side(target.modulus(), source.rank(), maps) }
    }

    /// The image of each point under each map, point by point.
    pub fn images(&self, points: &Matrix) -> Matrix {
        let count = self.maps.columns().checked_div(self.target.rank()).unwrap_or(0);
        self.target.apply(points, &self.maps).reshaped(points.rows() * count, self.target.rank())
    }

    /// As [`Self::images`], but map by map.
    pub fn images_by_map(&self, points: &Matrix) -> Matrix {
        let images = self.images(points);
        let count = images.rows().checked_div(points.rows()).unwrap_or(0);
        let order: Vec<usize> =
            (0..count).flat_map(|map| (0..points.rows()).map(move |row| row * count + map)).collect();
        images.select_rows(&order)
    }

    /// The combination of the maps with these coefficients.
    pub fn combination(&self, coefficients: &Matrix) -> Matrix {
        let (rank, mut sum) = (self.target.rank(), self.target.zeros(self.maps.rows()));
        for index in coefficients.support(0) {
            sum.add_multiple(&self.maps.column_range(index * rank..(index + 1) * rank), &coefficients.get(0, index));
        }
        self.target.reduce(sum)
    }
}
