//! The way in for the benchmark, which times products at each level.

use super::{Cell, Kernel, Kernels, Level, Shape};
use crate::linalg::{Natural, Random};

/// A product of random square matrices, ready to be run any number of times.
pub struct PreparedProduct {
    /// The instruction set that it uses.
    pub level: &'static str,
    pub run: Box<dyn FnMut()>,
}

/// A product over Z/`modulus` for each level that this processor has, the fastest last.
pub fn prepared_products(modulus: u128, size: usize) -> Vec<PreparedProduct> {
    fn prepare<C: Cell + 'static>(kernel: impl Kernel<Cell = C> + 'static, size: usize) -> Box<dyn FnMut()> {
        let (stride, mut random) = (kernel.stride(size), Random::new(1));
        let [mut target, left, right] = [(); 3].map(|()| {
            let mut cells = vec![C::default(); size * stride];
            cells.chunks_exact_mut(stride).for_each(|row| kernel.fill_random(row, size, &mut random));
            cells
        });
        let shape = Shape { rows: size, inner: size, columns: size };
        Box::new(move || kernel.multiply_add(shape, &mut target, &left, &right))
    }
    let at_level = |level: Level| match Kernels::at_level(&Natural::from(modulus), level) {
        Kernels::Bits(kernel) => prepare(kernel, size),
        Kernels::BitPairs(kernel) => prepare(kernel, size),
        Kernels::Bytes(kernel) => prepare(kernel, size),
        Kernels::Words(kernel) => prepare(kernel, size),
        Kernels::Big(kernel) => prepare(kernel, size),
    };
    Level::available().into_iter().map(|level| PreparedProduct { level: level.name(), run: at_level(level) }).collect()
}
