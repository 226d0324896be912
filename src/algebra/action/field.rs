//! Modules on which the first generator acts as the z of GF(p^k) does on its standard basis.
//!
//! Such a module is a vector space over GF(p^k) for the other generators, where products and elimination cost k² and
//! not k³ times those of the same dimension over GF(p). Homomorphisms commute with z, so nothing is lost.

use super::Representation;
use crate::linalg::{AbelianGroup, Matrix, Modulus};

/// On matrices smaller than this, the prime field is faster. Tests use small modules, and must take both ways.
const WORTHWHILE_BYTES: u128 = if cfg!(test) { 190 } else { 100_000 };

impl Representation {
    /// The modules over GF(p^k), without their first generator, if all are of that kind for one field and large.
    pub fn over_their_field<const N: usize>(modules: [&Self; N]) -> Option<[Self; N]> {
        let first = modules.first()?;
        let plain = |module: &&Self| {
            module.group().is_free()
                && module.group().modulus().degree() == 1
                && module.group().modulus() == first.group().modulus()
        };
        let bytes = first.group().matrix_bytes();
        if bytes < WORTHWHILE_BYTES || first.actions().len() < 2 || !modules.iter().all(plain) {
            return None;
        }
        let field = Modulus::of_companion_blocks(&first.actions()[0])?;
        let extended = |module: &Self| {
            let rank = module.rank().is_multiple_of(field.degree()).then_some(module.rank() / field.degree())?;
            let group = AbelianGroup::free(&field, rank);
            let actions = (module.actions()[0] == root_action(&field, rank)).then_some(&module.actions()[1..])?;
            Some(Self::new(group, actions.iter().map(|action| action.extended_map(&field)).collect::<Option<_>>()?))
        };
        modules.into_iter().map(extended).collect::<Option<Vec<Self>>>()?.try_into().ok()
    }

    /// The inverse of [`Self::over_their_field`].
    pub fn over_prime_field(&self) -> Self {
        let field = self.group().modulus();
        let actions =
            std::iter::once(root_action(field, self.rank())).chain(self.actions().iter().map(Matrix::restricted_map));
        Self::new(self.group().over_prime_field(), actions.collect())
    }
}

fn root_action(field: &Modulus, rank: usize) -> Matrix {
    let block = Matrix::identity(field, 1).scaled(field.prime_field().value()).restricted_map();
    Matrix::block_diagonal(&field.prime_field(), &vec![&block; rank])
}
