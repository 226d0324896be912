//! The operands of a product, and its division among cores.

use super::{Kernel, Shape, threads};
use crate::monitor::checkpoint;

/// Below this estimate, waking another core takes as long as it saves.
const PARALLEL_NANOSECONDS: f64 = 200e3;
/// About how long a product runs between two looks at the cancellation flag.
const SLAB_NANOSECONDS: f64 = 100e6;

/// The operands of target += left·right.
pub struct Product<'a, C> {
    pub shape: Shape,
    pub target: &'a mut [C],
    pub left: &'a [C],
    pub right: &'a [C],
}

impl<C: Send + Sync> Product<'_, C> {
    /// Runs `multiply` on slabs of rows, given its time for each term. Rows are independent, so the division never
    /// shows in the result.
    #[inline]
    pub fn in_slabs(self, nanoseconds_a_term: f64, multiply: impl Fn(Product<C>) + Sync) {
        let Shape { rows, inner, columns } = self.shape;
        let nanoseconds = nanoseconds_a_term * rows as f64 * inner as f64 * columns as f64;
        if nanoseconds < PARALLEL_NANOSECONDS || rows == 1 {
            return multiply(self);
        }
        let threads = threads::available();
        let height = rows.div_ceil(((nanoseconds / SLAB_NANOSECONDS) as usize + 1).next_multiple_of(threads));
        let (target_stride, left_stride) = (self.target.len() / rows, self.left.len() / rows);
        let slabs = self.target.chunks_mut(height * target_stride).zip(self.left.chunks(height * left_stride));
        let slabs = slabs.map(|(target, left)| Product {
            shape: Shape { rows: left.len() / left_stride, inner, columns },
            target,
            left,
            right: self.right,
        });
        threads::share(slabs.collect(), multiply);
    }
}

impl<C: Copy + Default + PartialEq> Product<'_, C> {
    /// Whether so few entries of the left factor are nonzero that row operations beat a dense product.
    #[inline]
    pub fn is_sparse(&self) -> bool {
        const SPARSITY: usize = 32;
        let (mut count, limit) = (0, self.left.len() / SPARSITY);
        self.shape.inner >= SPARSITY
            && self.left.chunks(128).all(|chunk| {
                count += usize::from(chunk.iter().map(|&cell| u8::from(cell != C::default())).sum::<u8>());
                count <= limit
            })
    }

    /// The product by one row operation for each nonzero entry of the left factor, with an entry to a cell.
    pub fn by_rows(self, kernel: &impl Kernel<Cell = C>, add_multiple: impl Fn(&mut [C], &[C], C)) {
        let Shape { inner, columns, .. } = self.shape;
        for (target, left) in self.target.chunks_exact_mut(columns).zip(self.left.chunks_exact(inner)) {
            checkpoint();
            let mut next = 0;
            while let Some(index) = kernel.first_nonzero(left, next) {
                add_multiple(target, &self.right[index * columns..][..columns], left[index]);
                next = index + 1;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::error::Error;
    use crate::monitor::Monitor;
    use std::sync::Barrier;
    use std::sync::atomic::{AtomicUsize, Ordering};

    #[test]
    fn a_cancellation_in_mid_product_stops_every_thread() {
        let threads = threads::available();
        let monitor = Monitor::default();
        let all_at_work = Barrier::new(threads);
        let carried_on = AtomicUsize::new(0);
        let cells = vec![0u8; 64];
        let shape = Shape { rows: 64, inner: 1, columns: 1 };
        let product = Product { shape, target: &mut cells.clone(), left: &cells, right: &cells };
        let slab = |_: Product<u8>| {
            all_at_work.wait();
            monitor.set_cancelled(true);
            checkpoint();
            carried_on.fetch_add(1, Ordering::Relaxed);
        };
        assert_eq!(monitor.watch(|| product.in_slabs(SLAB_NANOSECONDS, slab)), Err(Error::Interrupted));
        assert_eq!(carried_on.into_inner(), 0);
    }
}
